"""Measurements that the docs report. They are not tests: CI checks none of their times."""
