"""The library behind Arpent's Python models."""
