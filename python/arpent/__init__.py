"""The library behind Arpent's Python models, and the `arpent` command."""
