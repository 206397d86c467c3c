"""A robust hedonic fit, then kriging of its residuals. Prices are logs of €/m²."""
