# Written by `make geography` from Etalab's decoupage-administratif (INSEE and La Poste data,
# Licence Ouverte) and, for the centres, from GeoNames (CC BY 4.0). Do not edit by hand.
seeds:
  - name: communes
    description: >
      Present communes, and the arrondissements of Paris, Lyon and Marseille, whose `city_code` is
      their city's.
    config:
      column_types:
        commune_code: varchar
        commune_name: varchar
        department_code: varchar
        city_code: varchar
        population: integer

  - name: postal_codes
    description: Each postcode of each commune.
    config:
      column_types: {postal_code: varchar, commune_code: varchar}

  - name: former_communes
    description: Codes that are no longer in use, each with the commune that took it over.
    config:
      column_types: {former_code: varchar, commune_code: varchar}

  - name: former_names
    description: The names that each commune, or one that it absorbed, has had since 1970, and in which département.
    config:
      column_types: {commune_code: varchar, former_department_code: varchar, former_name: varchar}

  - name: departments
    description: >
      Départements, with their present region and the one they had until 2015. Saint-Barthélemy and Saint-Martin
      each stand as a département and a region.
    config:
      column_types:
        department_code: varchar
        department_name: varchar
        region_code: varchar
        region_name: varchar
        former_region_code: varchar
        former_region_name: varchar
        is_in_dvf: boolean

  - name: epcis
    description: Intercommunalités (EPCI à fiscalité propre), by their SIREN number.
    config:
      column_types: {epci_code: varchar, epci_name: varchar}

  - name: epci_communes
    description: The intercommunalité of each commune. Six islands have none.
    config:
      column_types: {commune_code: varchar, epci_code: varchar}

  - name: large_cities
    description: The centre of each commune of 50,000 people, from GeoNames.
    config:
      column_types: {commune_code: varchar, latitude: double, longitude: double}

  - name: town_centres
    description: The centre of most communes of 1,000 people, from GeoNames. It serves the warnings alone.
    config:
      column_types: {commune_code: varchar, latitude: double, longitude: double}
