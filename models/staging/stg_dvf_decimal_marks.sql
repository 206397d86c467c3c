{{ decimal_marks(ref('raw_dvf'), ['valeur_fonciere', 'surface_terrain']) }}
