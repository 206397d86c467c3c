-- One row a subject. The export puts the file's own columns after `subject_id`, and words the warnings.
with warnings as (

    select
        subject_id,
        string_agg(code, ', ' order by warning_number) as warning_codes,
        list({ 'code': code, 'message': message, 'cause': cause, 'details': details } order by warning_number)
            as warning_messages
    from valuation_warnings
    group by subject_id

)

select
    subjects.subject_number,
    subjects.other_columns,
    subjects.subject_id,
    subjects.property_type,
    subjects.surface_m2,
    subjects.postal_code,
    subjects.commune_code,
    communes.area_name as commune_name,
    subjects.department_code,
    coalesce(market.status, fixed.status) as status,
    coalesce(market.valuation_date, fixed.valuation_date) as valuation_date,
    market.price_estimate,
    market.price_low,
    market.price_high,
    fixed.price_median as price_by_comparables,
    subjects.purchase_price,
    subjects.purchase_date,
    revaluations.status as revaluation_status,
    revaluations.valuation_date as revaluation_date,
    revaluations.indexed_value,
    revaluations.value_low,
    revaluations.value_high,
    revaluations.prudent_value,
    revaluations.prudent_years,
    revaluations.index_source,
    subjects.ignored_fields,
    subjects.address_match,
    warnings.warning_codes,
    warnings.warning_messages
from subjects
left join market_valuations as market on subjects.subject_id = market.subject_id
left join valuations as fixed on subjects.subject_id = fixed.subject_id
left join revaluations on subjects.subject_id = revaluations.subject_id
left join warnings on subjects.subject_id = warnings.subject_id
left join areas as communes on subjects.commune_code = communes.area_id and communes.area_level = 'commune'
