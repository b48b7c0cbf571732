"""Maps of each short cut against the general method."""
