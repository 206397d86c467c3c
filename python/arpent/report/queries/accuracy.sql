select *
from valuation_accuracy
where department_code = 'all' and confidence_band = 'all' and property_type != 'all' and not is_trimmed
order by property_type asc, method desc
