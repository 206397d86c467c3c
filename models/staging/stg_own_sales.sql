{{ stage_own_layout(raw_rows('sales', ['arpent']), {'price': parse_price}) }}
