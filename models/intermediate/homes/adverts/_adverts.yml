models:
  - name: int_adverts__texts
    description: One row per sale, listing or subject that has a title or a description, as plain words.
  - name: int_adverts__tagged
    description: The same, with each phrase of `advert_keywords` replaced by its tag.
  - name: int_adverts__equipment
    description: One row per text. Each piece of equipment is true, false if the text denies it, or null.
  - name: int_adverts__conditions
    description: One row per text, with the condition that it gives the home.
  - name: int_adverts__floors
    description: One row per text that gives the floor of a flat.
  - name: int_adverts__features
    description: One row per text, with all that it says.
