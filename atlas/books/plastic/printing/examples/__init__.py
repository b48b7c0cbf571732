"""The worked examples of the plastic book: one for each form."""
