"""The catalogue on a web site."""
