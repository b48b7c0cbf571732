"""The blocks of work. They run in workers, and load nothing that draws."""
