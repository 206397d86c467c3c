select communes.commune_code
from {{ ref('communes') }} as communes
left join {{ ref('strata') }} as strata on communes.commune_code = strata.commune_code
group by communes.commune_code
having count(strata.stratum_id) != 2 or count(strata.zone_id) != 2
