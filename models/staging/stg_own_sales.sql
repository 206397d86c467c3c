{{ stage_own_layout(raw_rows('sales', ['arpent']), {'id': parse_id, 'page': parse_text, 'price': parse_price}) }}
