"""What a handbook prints under any code. The rules, the symbols and the tables are handed in."""
