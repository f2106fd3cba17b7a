"""The one reader of beams, whether they come from a file, a DataFrame or options."""
