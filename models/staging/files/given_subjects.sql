{{ config(materialized='view') }}

{{ given_rows('subjects') }}
