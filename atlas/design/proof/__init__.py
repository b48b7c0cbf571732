"""One page a column, which a checker can follow from the forces to the utilisation of its bars."""
