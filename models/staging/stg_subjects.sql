{{ stage_own_layout(homes_ref('raw_subjects'), {'radius_km': parse_radius}) }}
