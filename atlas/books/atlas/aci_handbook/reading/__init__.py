"""Answers from the store alone."""
