"""What each edition and annex of a design code prescribes: a TOML file for each, and their formulas."""
