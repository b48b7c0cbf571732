"""The charts P1 to P9, and their pages."""
