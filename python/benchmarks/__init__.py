"""Measurements that the docs report. They are not tests, and CI does not run them."""
