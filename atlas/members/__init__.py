"""The real column, beneath the books and the design that use it."""
