"""The chart forms of the deflection book."""
