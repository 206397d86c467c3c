models:
  - name: int_adverts__tagged
    description: >
      One row per sale, listing or subject that has a title or a description, as plain words, with each
      phrase of `advert_keywords` replaced by its tag.
  - name: int_adverts__of_home
    description: The same, with `<other>` for each feature that is not the home's, by the macro `advert_owners`.
  - name: int_adverts__floors
    description: One row per text that gives the floor of a flat.
  - name: int_adverts__features
    description: >
      One row per text, with the home's condition, its floor, any special terms of its sale, and each piece of
      equipment, which is true, false if the text denies it, or null.
