selectors:
  - name: valuation_by_comparables
    description: The comparables method alone, which fits nothing.
    definition:
      union:
        - {method: fqn, value: arpent.marts.sales, parents: true, indirect_selection: cautious}
        - {method: fqn, value: arpent.marts.valuation, parents: true, indirect_selection: cautious}
        - {method: fqn, value: arpent.marts.build.build_info, indirect_selection: cautious}

  - name: valuation
    description: Both valuation methods, local prices and revaluations, and no table of the index. The market method still needs the index's raw chain.
    definition:
      union:
        - {method: selector, value: valuation_by_comparables}
        - {method: fqn, value: arpent.marts.market, parents: true, indirect_selection: cautious}
        - {method: fqn, value: arpent.marts.areas, parents: true, indirect_selection: cautious}
        - {method: fqn, value: arpent.marts.local, parents: true, indirect_selection: cautious}

  - name: index
    description: The index and its evidence, and no valuation.
    definition:
      union:
        - {method: fqn, value: arpent.marts.sales, parents: true, indirect_selection: cautious}
        - {method: fqn, value: arpent.marts.areas, parents: true, indirect_selection: cautious}
        - {method: fqn, value: arpent.marts.index, parents: true, indirect_selection: cautious}
        - {method: fqn, value: arpent.marts.evidence, parents: true, indirect_selection: cautious}
        - {method: fqn, value: arpent.marts.build.build_info, indirect_selection: cautious}

  - name: subjects
    description: Values and revalues new subjects against a built warehouse. It reads no sales file and fits nothing again.
    definition:
      union:
        - tag:arpent_subject_inputs
        - {method: fqn, value: int_subjects__screened, children: true}

  - name: subjects_by_comparables
    description: The same without the market method, which takes longer.
    definition:
      union:
        - {method: selector, value: subjects}
        - exclude:
            - {method: fqn, value: int_market__subjects, children: true}
