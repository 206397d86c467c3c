models:
  - name: input_files
    description: One row per file read, for each input that names it.
    data_tests:
      - has_grain: {arguments: {columns: [input_name, source_file]}}
    columns:
      - &input_name
        name: input_name
        data_type: varchar
        description: The setting that names the file, without `_path`, such as `sales`.
      - name: source_file
        data_type: varchar
        description: The file's path, then the member of an archive or the sheet of a workbook.
      - name: layout
        data_type: varchar
        description: The layout that the header shows, such as `geo_dvf`, `dgfip`, `dvf_plus` or `arpent` (our own).
      - name: rows_read
        data_type: bigint
        description: The number of data rows, counted before any model reads them.
      - name: rows_used
        data_type: bigint
        description: The number of rows that belong to a usable sale, listing, subject or setting.
      - name: rows_excluded
        data_type: bigint
        description: The number of rows that are in `excluded_sales` or `excluded_rows`.
      - name: ignored_columns
        data_type: varchar
        description: The file's columns that are not read.
      - name: read_columns
        data_type: varchar
        description: The columns of the layout that the file has.
      - name: renamed_columns
        data_type: varchar
        description: Those that it has under another heading, as `prix = price`.

  - name: excluded_rows
    description: One row per row left out of an input other than sales.
    data_tests:
      - has_grain: {arguments: {columns: [input_name, source_file, row_number]}}
    columns:
      - *input_name
      - name: source_file
        data_type: varchar
        description: The file that it was read from.
      - name: row_number
        data_type: bigint
        description: The position of the row among the file's data rows, from 1.
      - name: id
        data_type: varchar
        description: The id or code that the row is about.
      - name: reason
        data_type: varchar
        description: Why it was left out. docs/inputs.md lists the reasons.

  - name: data_quality
    description: One row per month and département or busy commune, with whether its sales seem to be all there. A gap of a year or more takes one row.
    data_tests:
      - has_grain: {arguments: {columns: [area_level, area_id, month]}}
    columns:
      - name: area_level
        data_type: varchar
        description: "`department` or `commune`."
      - name: area_id
        data_type: varchar
        description: The code of the département or commune.
      - name: month
        data_type: date
        description: The first day of the month.
      - name: sales_count
        data_type: bigint
        description: The number of usable sales.
      - name: expected_count
        data_type: bigint
        description: The number of sales to expect, from the six months on either side and the season.
      - name: status
        data_type: varchar
        description: "`ok`, `partial` or `missing`."
      - name: last_month
        data_type: date
        description: The same as `month`, but for a gap of a year or more, where it is the last month with no sale.

  - name: build_info
    description: One row, for the last build.
    columns:
      - name: version
        data_type: varchar
        description: The version of Arpent.
      - name: built_at
        data_type: timestamp
        description: When the build started, in UTC.
      - name: is_demo
        data_type: boolean
        description: Whether the sales are the invented demo market.
      - name: sales_count
        data_type: bigint
        description: The number of usable sales.
      - name: first_sale_date
        data_type: date
        description: The date of the earliest.
      - name: last_sale_date
        data_type: date
        description: The date of the latest.
      - name: settings
        data_type: varchar
        description: Every setting used, as a JSON object.

  - name: build_notes
    description: One row per thing that the build left out or could not compute.
    data_tests:
      - has_grain: {arguments: {columns: [note_number]}}
    columns:
      - name: note_number
        data_type: bigint
        description: The order in which to read the notes, from 1.
      - name: topic
        data_type: varchar
        description: A stable key to filter on, such as `demo`, `gap` or `thin_stratum`.
      - name: message
        data_type: varchar
        description: The note, in a sentence.
