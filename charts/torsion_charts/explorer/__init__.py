"""explorer.html, the design sheet as a web page, and its sources."""
