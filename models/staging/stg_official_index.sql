{{ stage_insee_export('official_index') }}
