"""What each chart holds: these modules solve, and return a `Chart` for `figures` to draw."""
