"""An invented market whose true index is known. Only the communes are real."""
