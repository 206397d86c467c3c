"""The hedonic regressions of the Notaires-INSEE method, one for each stratum and vintage."""
