"""Design aids for the user's own sections."""
