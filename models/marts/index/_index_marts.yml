models:
  - name: price_index_quarterly
    description: One row per area, type and quarter of the hedonic price index.
    data_tests:
      - has_grain: {arguments: {columns: [area_level, area_id, property_type, period]}}
    columns:
      - &area_level
        name: area_level
        data_type: varchar
        description: "`stratum`, `city`, `department`, `region`, `group`, `custom` or `country`."
      - &area_id
        name: area_id
        data_type: varchar
        description: The INSEE code of the city, département or region; `FR`; or the id of the stratum, group or custom area.
      - &area_name
        name: area_name
        data_type: varchar
        description: The area's name. A stratum bears that of its main commune, and the number of others.
      - &property_type
        name: property_type
        data_type: varchar
        description: "`apartment`, `house`, or `all` for both."
      - name: period
        data_type: date
        description: The first day of the quarter.
      - &index_raw
        name: index_raw
        data_type: double
        description: The chained index, not seasonally adjusted, in index points. It is 100 in `base_period`.
      - &index_sa
        name: index_sa
        data_type: double
        description: The seasonally adjusted index, in index points. Where it is null, `seasonal_status` says why.
      - &standard_error
        name: standard_error
        data_type: double
        description: The sampling error of `index_raw` against its base, in index points. Null for a legacy value.
      - &quarterly_change_sa
        name: quarterly_change_sa
        data_type: double
        description: The change of `index_sa` over three months, as a fraction.
      - &seasonal_method
        name: seasonal_method
        data_type: varchar
        description: "`x13` or `stl`."
      - &seasonal_status
        name: seasonal_status
        data_type: varchar
        description: "`ok`, or why there is no adjusted value. docs/seasonal.md lists the reasons."
      - &is_legacy
        name: is_legacy
        data_type: boolean
        description: Whether the value comes from `legacy_index_path`, and not from the sales.
      - &base_period
        name: base_period
        data_type: varchar
        description: The year whose four quarters average 100, such as `2015`; else the first quarter, such as `2025-Q1`; or `legacy`.
      - &quarterly_change
        name: quarterly_change
        data_type: double
        description: The change over three months, as a fraction. Null after a gap.
      - &yearly_change
        name: yearly_change
        data_type: double
        description: The change over twelve months, as a fraction. Null after a gap.
      - &sales_count
        name: sales_count
        data_type: bigint
        description: The number of the area's sales in the period that are in the index's scope, before the trim.
      - &is_provisional
        name: is_provisional
        data_type: boolean
        description: Whether the period reaches the last quarter of one of the area's départements, whose sales are still arriving.
      - &is_backcast
        name: is_backcast
        data_type: boolean
        description: Whether some stratum used a reference period that does not precede it by the method's lag.
      - &is_imputed
        name: is_imputed
        data_type: boolean
        description: Whether the stratum had no sale, or the area none but absurd ones, so that it followed its parent.
      - &imputed_share
        name: imputed_share
        data_type: double
        description: The share of the area's weight that lies in strata with no sale in the period, as a fraction.
      - &is_partial
        name: is_partial
        data_type: boolean
        description: Whether the data covers only part of the area, by population, by lacking a whole département, or by half its weight in this period.
      - &population_coverage
        name: population_coverage
        data_type: double
        description: The share of the area's population that lives in communes with a sale in the index, as a fraction.
      - &months_of_data
        name: months_of_data
        data_type: integer
        description: The number of the period's three months that have a sale in the area's départements.
      - &reliability
        name: reliability
        data_type: varchar
        description: "`good`, `fair` or `poor`, from the value's error and from whose sales it rests on. Null for a legacy value."
      - &yearly_change_error
        name: yearly_change_error
        data_type: double
        description: The standard error of `yearly_change`, as a fraction.
      - &own_share
        name: own_share
        data_type: double
        description: Of the sales behind the value, the share that is in the area itself, as a fraction.
      - &base_error
        name: base_error
        data_type: double
        description: The part of the standard error that comes from the base and from links between releases, as a fraction of the index.
      - &seasonal_source
        name: seasonal_source
        data_type: varchar
        description: "Whose seasonal factor served: `own`, `components`, a parent such as `region/52`, or `none`, which leaves the raw value."

  - name: price_index_monthly
    description: One row per area, type and rolling quarter of the hedonic price index.
    data_tests:
      - has_grain: {arguments: {columns: [area_level, area_id, property_type, period]}}
    columns:
      - *area_level
      - *area_id
      - *area_name
      - *property_type
      - name: period
        data_type: date
        description: The first day of the rolling quarter's last month.
      - *index_raw
      - *index_sa
      - *standard_error
      - *quarterly_change_sa
      - *seasonal_method
      - *seasonal_status
      - *is_legacy
      - *base_period
      - *quarterly_change
      - *yearly_change
      - *sales_count
      - *is_provisional
      - *is_backcast
      - *is_imputed
      - *imputed_share
      - *is_partial
      - *population_coverage
      - *months_of_data
      - *reliability
      - *yearly_change_error
      - *own_share
      - *base_error
      - *seasonal_source

  - name: strata
    description: One row per commune and type, with or without sales. Saved as a file, it pins them through `strata_path`.
    data_tests:
      - has_grain: {arguments: {columns: [commune_code, property_type]}}
    columns:
      - &commune_code
        name: commune_code
        data_type: varchar
        description: The INSEE code of the present commune, or of the arrondissement in Paris, Lyon and Marseille.
      - &plain_property_type
        name: property_type
        data_type: varchar
        description: "`apartment` or `house`."
      - &stratum_id
        name: stratum_id
        data_type: varchar
        description: The stratum. With `property_type`, it is the `area_id` of its index.
      - name: zone_id
        data_type: varchar
        description: The zone within the stratum. One that ends in `/*` is split further by neighbourhood, as `zones` shows.

  - name: zones
    description: One row per type, commune and neighbourhood that has a sale in the index.
    data_tests:
      - has_grain: {arguments: {columns: [property_type, commune_code, neighbourhood]}}
    columns:
      - *plain_property_type
      - *commune_code
      - name: neighbourhood
        data_type: varchar
        description: The district, else the cadastral section; null where the sales give neither.
      - *stratum_id
      - name: zone_id
        data_type: varchar
        description: The zone within the stratum.
      - name: zone_number
        data_type: integer
        description: The zone's rank in its stratum by sales, from 1, as in the `zone_rooms` variables.
      - name: zone_yearly_sales
        data_type: double
        description: The zone's number of sales a year in the first reference period.

  - name: hedonic_fits
    description: One row per stratum and vintage. The statistics are those of the final fit.
    data_tests:
      - has_grain: {arguments: {columns: [stratum_id, property_type, vintage]}}
    columns:
      - *stratum_id
      - *plain_property_type
      - &vintage
        name: vintage
        data_type: integer
        description: The first year that the fit is meant for, three years after its reference period starts.
      - name: reference_start
        data_type: date
        description: The first day of the reference period.
      - name: reference_end
        data_type: date
        description: The last day of the reference period.
      - name: sales_count
        data_type: bigint
        description: The number of sales in the first fit.
      - name: sales_dropped
        data_type: bigint
        description: The number of sales dropped for their standardized residual.
      - name: sales_kept
        data_type: bigint
        description: The number of sales that remain, as the reference stock.
      - name: share_dropped
        data_type: double
        description: The share that was dropped, as a fraction.
      - name: variables_selected
        data_type: bigint
        description: The number of variables that forward selection put in the final fit.
      - name: r_squared
        data_type: double
        description: R², from 0 to 1. Null if all prices are equal.
      - name: press
        data_type: double
        description: The sum of squared leave-one-out errors, in natural logs squared, over the sales whose leverage is under 1.
      - name: sigma
        data_type: double
        description: The residual standard deviation, in natural logs. Null with no degree of freedom.
      - name: is_fixed_model
        data_type: boolean
        description: Whether the sales were too few for a selection, so that a small fixed model served.

  - name: hedonic_coefficients
    description: One row per stratum, vintage and variable of the final fit.
    data_tests:
      - has_grain: {arguments: {columns: [stratum_id, property_type, vintage, variable]}}
    columns:
      - *stratum_id
      - *plain_property_type
      - *vintage
      - name: variable
        data_type: varchar
        description: "`constant`, a continuous characteristic, or `characteristic=class`."
      - name: characteristic
        data_type: varchar
        description: The characteristic alone.
      - name: class_name
        data_type: varchar
        description: The class alone; null for the constant and continuous variables.
      - name: entry_order
        data_type: integer
        description: The step of forward selection at which it entered, from 1; 0 for the constant, the time indicators and all of a fixed model.
      - name: estimate
        data_type: double
        description: "The effect on the price, in natural logs: on the €/m² for flats, on the whole price for houses."
      - name: standard_error
        data_type: double
        description: The estimate's standard error, in natural logs.
      - name: p_value
        data_type: double
        description: The two-sided p-value in the final fit, from 0 to 1. Null for a perfect fit.

  - name: hedonic_outliers
    description: One row per sale that a fit dropped from its reference stock.
    data_tests:
      - has_grain: {arguments: {columns: [stratum_id, property_type, vintage, sale_id]}}
    columns:
      - *stratum_id
      - *plain_property_type
      - *vintage
      - name: sale_id
        data_type: varchar
        description: The sale, in `sales`.
      - name: standardized_residual
        data_type: double
        description: Its standardized residual in the first fit, in standard deviations.
      - name: leverage
        data_type: double
        description: Its leverage in the first fit, from 0 to 1.

  - name: index_weights
    description: One row per stratum, département and two-year link of the chain.
    data_tests:
      - has_grain: {arguments: {columns: [stratum_id, property_type, department_code, link_year]}}
    columns:
      - *stratum_id
      - *plain_property_type
      - name: department_code
        data_type: varchar
        description: The département, such as `75`, `2A` or `974`.
      - name: link_year
        data_type: integer
        description: The first year of the link's two.
      - name: vintage
        data_type: integer
        description: The year that names the fit serving the link.
      - name: stock_value
        data_type: double
        description: The value of the reference stock in the last quarter of the reference period, corrected for coverage, in euros.

  - name: coverage_coefficients
    description: One row per département and year with sales.
    data_tests:
      - has_grain: {arguments: {columns: [department_code, year]}}
    columns:
      - name: department_code
        data_type: varchar
        description: The département.
      - name: year
        data_type: integer
        description: The year of the sales.
      - name: months_compared
        data_type: integer
        description: The number of months that have both sales and a tax total.
      - name: taxed_amount
        data_type: double
        description: The base of transfer duties for those months, in euros.
      - name: recorded_amount
        data_type: double
        description: The prices of their usable sales of existing homes, in euros.
      - name: coefficient
        data_type: double
        description: The first over the second, as a ratio, by which weights are multiplied; 1 with no tax total.
