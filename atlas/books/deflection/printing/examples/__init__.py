"""The worked examples of the deflection book: one for each form."""
