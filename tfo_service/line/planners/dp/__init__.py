"""Dynamic programming, one tug at a time."""
