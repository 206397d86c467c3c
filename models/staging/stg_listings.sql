{{ stage_own_layout(ref('raw_listings'), {'price': parse_price}) }}
