"""Tables of real beams and one-way slabs."""
