"""The defaults of a watch, which its command's help shows without loading any library."""

EVERY_MINUTES, LEAST_GAIN, KEEP_DAYS = 10, 0.002, 30
