{{ stage_own_layout(raw_rows('listings'), {'price': parse_price}) }}
