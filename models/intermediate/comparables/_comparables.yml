models:
  - name: int_valuation__pool
    description: One row per sale or listing that may serve as a comparable.
  - name: int_valuation__subjects
    description: One row per usable subject, the user's or the backtest's, with its valuation date and only the features that count for its type.
  - name: int_valuation__searches
    description: One row per subject, with its first search that finds enough. Subjects that ask the same share a `search_key`.
  - name: int_valuation__fallbacks
    description: One row per subject for which no search finds enough, with its département's €/m².
  - name: int_valuation__base_prices
    description: One row per subject that can be valued, with the quartiles and means of its comparables, before adjustment.
  - name: int_valuation__adjustments
    description: One row per subject and adjustment line.
  - name: int_valuation__prices
    description: One row per valued subject, with its factor, final prices and confidence.
