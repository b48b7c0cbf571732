"""The atlas of columns to ACI 318-19, in K_n and R_n. It is bound, read and measured as `volumes` is."""
