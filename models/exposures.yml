# An exposure fails on a mart that is disabled, so a project that installs Arpent must ask for them.
exposures:
  - name: arpent_value
    label: The command line
    type: application
    description: "`arpent value`, which runs the queries of these marts on one home."
    owner: &owner {name: Arpent}
    config: &config
      enabled: "{{ var('show_exposures', target.profile_name == 'arpent') | as_bool }}"
    depends_on:
      - ref('valuation_warnings')
      - ref('valuations')
      - ref('valuation_adjustments')
      - ref('valuation_comparables')
      - ref('market_valuations')
      - ref('market_breakdown')
      - ref('market_comparables')
      - ref('revaluations')
      - ref('build_info')
      - ref('areas')
      - ref('listings')
      - ref('sales')

  - name: arpent_report
    label: The report
    type: dashboard
    description: "`arpent report`, one HTML file with the index, a map of prices, accuracy, exclusions, valuations and their totals."
    owner: *owner
    config: *config
    depends_on:
      - ref('areas')
      - ref('build_info')
      - ref('build_notes')
      - ref('excluded_rows')
      - ref('excluded_sales')
      - ref('listings')
      - ref('local_prices')
      - ref('market_breakdown')
      - ref('market_comparables')
      - ref('market_stats')
      - ref('market_valuations')
      - ref('price_index_quarterly')
      - ref('revaluations')
      - ref('sales')
      - ref('subjects')
      - ref('valuation_accuracy')
      - ref('valuation_adjustments')
      - ref('valuation_backtest')
      - ref('valuation_comparables')
      - ref('valuation_warnings')
      - ref('valuations')

  - name: arpent_export
    label: The export
    type: application
    description: "`arpent export`, one row a subject in a workbook or a CSV file."
    owner: *owner
    config: *config
    depends_on:
      - ref('areas')
      - ref('build_info')
      - ref('market_valuations')
      - ref('revaluations')
      - ref('subjects')
      - ref('valuation_warnings')
      - ref('valuations')

  - name: arpent_publication
    label: The published tables
    type: application
    description: Every mart, as `publish_path` or `arpent publish` copies it to a folder or to PostgreSQL for BI tools.
    owner: *owner
    config: *config
    depends_on:
      - ref('areas')
      - ref('build_info')
      - ref('build_notes')
      - ref('coverage_coefficients')
      - ref('data_quality')
      - ref('excluded_rows')
      - ref('excluded_sales')
      - ref('hedonic_coefficients')
      - ref('hedonic_fits')
      - ref('hedonic_outliers')
      - ref('index_comparison')
      - ref('index_comparison_scores')
      - ref('index_contributions')
      - ref('index_revisions')
      - ref('index_weights')
      - ref('input_files')
      - ref('listings')
      - ref('local_prices')
      - ref('market_breakdown')
      - ref('market_coefficients')
      - ref('market_comparables')
      - ref('market_stats')
      - ref('market_valuations')
      - ref('price_index_monthly')
      - ref('price_index_quarterly')
      - ref('revaluations')
      - ref('sales')
      - ref('seasonal_diagnostics')
      - ref('seasonal_factors')
      - ref('strata')
      - ref('subjects')
      - ref('valuation_accuracy')
      - ref('valuation_adjustments')
      - ref('valuation_backtest')
      - ref('valuation_comparables')
      - ref('valuation_warnings')
      - ref('valuations')
      - ref('zones')
