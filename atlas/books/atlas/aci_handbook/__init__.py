"""The handbook under ACI 318-19, in which a column is read from one page without iteration."""
