"""The handbook on a web site. Its scripts follow `reading`, and share those of a real column with the atlas."""
