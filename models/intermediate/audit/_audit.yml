models:
  - name: int_inputs__notes
    description: One row per doubt about how a file was read.
  - name: int_inputs__verdicts
    description: One row per row of the inputs other than sales, with the reason if it is left out.
  - name: int_sales__file_counts
    description: One row per sales file, with how many of its rows are used.
  - name: int_sales__notes
    description: One row per sales file and reason for which identical rows of it were taken for one.
  - name: int_market__notes
    description: One row per thing that the local prices or the revaluations left out.
  - name: int_index__notes
    description: One row per thing that the raw index left out or could not compute.
  - name: int_index__option_notes
    description: The same for seasonal adjustment, coverage and the legacy index.
  - name: int_index__previous_notes
    description: What is kept of the previous build and how its settings differ; or, with none, the settled values that moved.
  - name: int_index__previous_sales_notes
    description: Where the previous build's sales are not those of this one, and where its strata pool départements.
