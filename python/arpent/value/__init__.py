"""Value one home against a built warehouse."""
