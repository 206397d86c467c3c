models:
  - name: int_backtest__subjects
    description: One row per sale drawn for the backtest, as a subject.
  - name: int_backtest__homes
    description: The same, with the variables of the market method.
  - name: int_backtest__estimates
    description: One row per such sale, with its market estimate.
