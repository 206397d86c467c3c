{{ config(materialized='view') }}

{{ keyed_rows() }}
