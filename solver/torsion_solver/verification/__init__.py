"""Whether a beam may be called ok."""
