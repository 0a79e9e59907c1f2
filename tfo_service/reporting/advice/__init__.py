"""Advice as tables, as text and as GeoJSON."""
