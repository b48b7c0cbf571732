"""Results in the language of a workbook. Standard output, JSON and CSV stay English, for scripts."""
