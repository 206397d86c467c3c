"""What every part of the library stands on: errors, types, the dbt project and its workers."""
