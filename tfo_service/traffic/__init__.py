"""From random numbers, or from ships' reports, to scenarios."""
