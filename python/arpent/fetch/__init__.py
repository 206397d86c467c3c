"""Download the open data that a build needs."""
