-- The market method is told the day of the sale, and carries its trend forward to it.
select
    subjects.subject_id,
    subjects.cutoff,
    ln(subjects.price / subjects.surface_m2) as log_price,
    {{ market_columns('subjects', 'subjects.sale_date') }}
from {{ ref('int_backtest__subjects') }} as subjects
left join {{ ref('communes') }} as communes on subjects.commune_code = communes.commune_code
