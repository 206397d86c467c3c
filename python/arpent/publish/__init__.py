"""Hand the marts to readers, whole or not at all."""
