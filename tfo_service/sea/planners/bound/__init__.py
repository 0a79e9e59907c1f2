"""The lower bound at sea."""
