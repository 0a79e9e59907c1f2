"""Reading AIS files."""
