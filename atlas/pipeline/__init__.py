"""From a config to a store and PDFs, for any kind of book."""
