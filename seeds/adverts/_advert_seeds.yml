seeds:
  - name: advert_keywords
    description: One row per phrase that means something in an advert. docs/adverts.md explains the tags.
    config:
      column_types: {tag: varchar, phrase: varchar, property_type: varchar}
