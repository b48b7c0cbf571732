"""Columns as they are built, drawn to scale: one section, and the schedule of all columns as PDF and as DXF."""
