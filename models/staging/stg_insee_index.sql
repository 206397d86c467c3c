{{ stage_insee_export('legacy_index') }}
