-- The market method is told the day of the sale, and carries its trend forward to it.
select
    subjects.subject_id,
    subjects.cutoff,
    ln(subjects.price / subjects.surface_m2) as log_price,
    {{ market_columns('subjects', 'subjects.sale_date') }},
    -- These are also valued from their commune and postcode alone, as many subjects must be.
    coalesce(building, neighbourhood) is not null and row_number() over (
        partition by market, subjects.cutoff
        order by hash(subjects.surface_m2, subjects.sale_date, subjects.commune_code, building), subjects.subject_id
    ) <= 200 as is_to_blind
from {{ ref('int_backtest__subjects') }} as subjects
left join {{ ref('communes') }} as communes on subjects.commune_code = communes.commune_code
