"""A price and a trend for every commune: the hierarchical model of docs/local-prices.md."""
