selectors:
  - name: subjects
    description: Values new subjects against a built warehouse. It reads no sales file and fits nothing again.
    definition:
      union:
        - arpent.staging.files.settings
        - found_subject_files
        - readable_files
        - raw_subjects
        - stg_subjects
        - int_inputs__files
        - int_inputs__notes
        - arpent.intermediate.sales.adverts
        - {method: fqn, value: int_subjects__screened, children: true}

  - name: subjects_by_comparables
    description: The same without the market method, which takes longer.
    definition:
      union:
        - {method: selector, value: subjects}
        - exclude:
            - {method: fqn, value: int_market__subjects, children: true}
