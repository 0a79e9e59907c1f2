"""A choice of bases, in words and in a figure."""
