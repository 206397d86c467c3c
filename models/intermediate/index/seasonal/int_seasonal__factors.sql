select *, false as is_indirect from {{ ref('int_seasonal__direct_factors') }}
union all by name
select *, true as is_indirect from {{ ref('int_seasonal__indirect_factors') }}
