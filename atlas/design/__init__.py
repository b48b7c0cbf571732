"""The design of real columns, in real units."""
