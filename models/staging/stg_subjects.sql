{{ stage_own_layout(ref('raw_subjects'), {'radius_km': parse_radius}) }}
