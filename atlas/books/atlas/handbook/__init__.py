"""The handbook, in which any ordinary column is read from one page."""
