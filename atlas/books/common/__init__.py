"""What the kinds of book share."""
