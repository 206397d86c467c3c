"""The fits of the price index: hedonic regressions, seasonal factors and repeat sales."""
