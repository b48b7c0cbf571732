"""A user's choice of materials, and the stress-strain laws that follow from it under its code."""
