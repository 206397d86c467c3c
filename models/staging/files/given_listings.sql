{{ config(materialized='view') }}

{{ given_rows('listings') }}
