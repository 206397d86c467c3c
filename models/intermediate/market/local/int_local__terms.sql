select
    terms.*,
    case terms.variable
        when 'surface_m2' then homes.surface_m2
        when 'rooms' then homes.rooms
        when 'm2_per_room' then homes.surface_m2 / homes.rooms
        when 'land_m2' then homes.land_m2
    end as reference
from {{ ref('int_market__terms') }} as terms
left join {{ ref('reference_homes') }} as homes on terms.property_type = homes.property_type
where terms.adjustment != 'place'
