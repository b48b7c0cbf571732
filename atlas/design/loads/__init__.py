"""From characteristic load cases and a table of sections to a schedule of all their combinations."""
