-- These name their package: a generic test would be given the user's own model of the same name.
with subjects as (

    select * from {{ ref('arpent', 'subjects') }}

),

revaluations as (

    select * from {{ ref('arpent', 'revaluations') }}

)

select subjects.subject_id, 'one row a subject' as rule
from subjects
left join revaluations on subjects.subject_id = revaluations.subject_id
group by subjects.subject_id
having count(*) > 1 or count(subjects.purchase_price) > count(revaluations.status)
union all
select subject_id, 'a value has a range, a cap and a source' as rule
from revaluations
where case
    when status = 'ok'
        then (
            indexed_value between value_low and value_high
            and prudent_value between least(indexed_value, floor(purchase_price)) and indexed_value
            and purchase_date <= valuation_date
            and index_source != ''
        ) is not true
    else coalesce(indexed_value, value_low, value_high, prudent_value) is not null
end
