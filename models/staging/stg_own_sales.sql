{{ stage_own_layout(ref('raw_own_sales'), {'price': parse_price}) }}
