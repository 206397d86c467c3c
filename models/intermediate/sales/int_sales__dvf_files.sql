select
    file_id,
    list_contains(read_columns, 'id_mutation') as has_ids,
    list_contains(read_columns, 'nature_mutation') as has_natures,
    -- Rows can only be compared between files that tell premises and land apart in the same way.
    hash(list_sort(list_intersect(read_columns, [
        'id_mutation', 'id_parcelle', 'no_plan', 'lot1_numero', 'nombre_pieces_principales',
        'code_nature_culture', 'code_nature_culture_speciale', 'surface_terrain'
    ]))) as form
from {{ ref('readable_files') }}
