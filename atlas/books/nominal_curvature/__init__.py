"""Design charts by nominal curvature."""
