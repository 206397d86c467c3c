select area_level, area_id from {{ ref('price_index_monthly') }}
union
select area_level, area_id from {{ ref('market_stats') }}
except
select area_level, area_id from {{ ref('areas') }}
