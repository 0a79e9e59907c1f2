"""Map files, in any of their formats, as geometries in longitude and latitude."""
