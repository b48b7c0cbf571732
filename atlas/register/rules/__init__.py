"""The rules, by subject. Each states its formula, and works an example with the function that applies it."""
