with markets as (

    select * from {{ ref_if_built('int_local__markets', dict(
        department_code='varchar', property_type='varchar', stray_sales='bigint', reason='varchar'
    )) }}

),

official_files as (

    select files.source_file
    from {{ ref('readable_files') }} as files
    where files.input_name = 'official_index' and files.file_id not in (
        select given.file_id from {{ ref('int_revaluation__official_values') }} as given
        where given.reason is null
    )

)

select
    'unrevalued_purchases' as topic,
    format(
        '{} purchases are not revalued: {}.{}', count(*), status,
        case
            when regexp_matches(status, 'index|indices')
                then ' INSEE''s series may cover them: arpent fetch gets the latest, for official_index_path.'
            else ''
        end
    ) as message
from {{ ref('int_revaluation__changes') }}
where status != 'ok'
group by status
union all
select
    'official_index' as topic,
    source_file || ' holds no series of existing homes for an area of the seed insee_geographies.' as message
from official_files
union all
select
    'no_local_prices' as topic,
    format(
        'No local prices for {}s in {}: a market needs {} sales.',
        property_type, string_agg(department_code, ', ' order by department_code), {{ setting('min_reference_sales') }}
    ) as message
from markets
where reason = 'too_few_sales'
group by property_type
union all
select
    'stray_sales' as topic,
    format(
        'Local prices leave out {} sales in {}: a year or more parts them from the rest of their market.',
        sum(stray_sales), string_agg(distinct department_code, ', ' order by department_code)
    ) as message
from markets
where stray_sales > 0
having count(*) > 0
