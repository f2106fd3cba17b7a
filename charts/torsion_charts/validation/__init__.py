"""The models against tests."""
