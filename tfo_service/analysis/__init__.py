"""Statistics on a study's scores. Numbers come out, and `reporting` puts them in words."""
