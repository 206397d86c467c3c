-- All that the fits read of the settings, so that they are kept when another changes.
-- `render` keeps the row under `--empty`.
select entry_p_value, residual_limit, dask_scheduler from {{ ref('settings').render() }}
