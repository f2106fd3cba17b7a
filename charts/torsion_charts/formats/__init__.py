"""A table of results as text, CSV, JSON or a workbook."""
