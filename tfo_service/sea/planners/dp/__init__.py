"""Dynamic programming at sea."""
