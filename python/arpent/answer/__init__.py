"""One answer for a home: what the terminal and the report's sheet both say, in the same words."""
