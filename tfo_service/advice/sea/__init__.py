"""Advice with land and weather."""
