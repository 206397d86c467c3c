packages:
  - git: "{{ env_var('ARPENT_GIT_URL') }}"
    revision: main
