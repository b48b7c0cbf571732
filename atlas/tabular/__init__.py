"""Tables as people save them, and tables for people."""
