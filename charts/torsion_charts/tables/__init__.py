"""Lookup tables, as CSV and as workbooks."""
