"""The chart forms of the plastic book."""
