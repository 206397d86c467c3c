{{ stage_own_layout(
    homes_ref('raw_subjects'),
    {'radius_km': parse_radius, 'purchase_price': parse_price, 'purchase_date': parse_day_or_month}
) }}
