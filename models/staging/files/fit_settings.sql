-- All that the fits read of the settings, so that they are kept when another changes.
select entry_p_value, residual_limit, seasonal_method, x13_path, dask_scheduler from {{ ref('settings') }}
