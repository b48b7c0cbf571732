"""What the forms of an atlas and of a catalogue share on a web site."""
