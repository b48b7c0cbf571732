"""The pages and the chapters."""
