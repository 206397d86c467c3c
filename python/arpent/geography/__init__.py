"""The communes, their codes and their départements."""

from arpent.geography.seeds import write_seeds

__all__ = ["write_seeds"]
