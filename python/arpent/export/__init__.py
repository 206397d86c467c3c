"""`arpent export`: one row a subject, as a workbook or as CSV."""
