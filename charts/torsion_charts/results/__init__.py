"""Results for beams: worked out as tables, then shown as text, CSV, JSON, workbooks, plots and reports."""
