"""The atlas under ACI 318-19, in K_n, R_n and rho_g, by the moment magnifier."""
