select * from {{ raw_rows('subjects') }}
