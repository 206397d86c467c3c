models:
  - name: int_market__sales
    description: One row per sale of an existing home, with its variables.
  - name: int_market__markets
    description: >
      One row per département and type that has sales, with the cut-offs to fit. A fit knows the sales
      before its cut-off, and the latest is the day after the last sale.
  - name: int_market__index
    description: One row per market and rolling quarter of the index, with the first cut-off that may use it.
  - name: int_market__terms
    description: One row per type and term of the regression, with its prior, and those of the départements that have their own.
  - name: int_backtest__homes
    description: One row per sale drawn for the backtest, with the variables of the market method.
  - name: int_market__fits
    description: One row per market and cut-off, with the parameters of its regression and its estimates for the backtest.
  - name: int_market__subjects
    description: One row per subject that its market can value, with its cut-off and variables.
  - name: int_market__estimates
    description: One row per such subject, with its estimate, adjustments and comparables, in logs of €/m².
  - name: int_market__calibrations
    description: One row per market, kind of place and date from which its interval has these ends, in deviations.
