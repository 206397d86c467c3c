models:
  - name: int_valuation__homes
    description: One row per usable subject, the user's or the backtest's.
  - name: int_valuation__pool
    description: One row per sale or listing that may serve as a comparable.
  - name: int_valuation__subjects
    description: One row per valid subject, with its valuation date and only the features that count for its type.
  - name: int_valuation__searches
    description: One row per subject, with its first search that finds enough. Subjects that ask the same share a `search_key`.
  - name: int_valuation__comparables
    description: One row per subject of the user's and comparable, unless `list_comparables` is off.
  - name: int_valuation__statistics
    description: One row per subject that has comparables, with their quartiles and means.
  - name: int_valuation__fallbacks
    description: One row per subject that has none, with its département's €/m².
  - name: int_valuation__base_prices
    description: One row per subject that can be valued, with its €/m² before adjustment.
  - name: int_valuation__adjustments
    description: One row per subject and adjustment line.
  - name: int_valuation__prices
    description: One row per valued subject, with its factor and final prices.
  - name: int_valuation__confidence
    description: One row per valued subject, with its confidence.
