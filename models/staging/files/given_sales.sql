{{ config(materialized='view') }}

{{ given_rows('sales') }}
