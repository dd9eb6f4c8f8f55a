"""CSV files and workbooks as rows of cells. Start with `table`."""
