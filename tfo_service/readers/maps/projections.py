"""From the coordinate system that a file names to longitude and latitude on WGS 84."""

import re
from functools import lru_cache

from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError

from tfo_service.errors import InputError

# As in EPSG:25833, urn:ogc:def:crs:EPSG:6.3:25833 and http://www.opengis.net/def/crs/EPSG/0/25833.
_EPSG_CODE = re.compile(r"epsg(?:[:/][\d.]*[:/]|:|\.xml#)(\d{4,6})$", re.IGNORECASE)
# ETRS89, which is 4258, lies within a metre of WGS 84.
_PLAIN_DEGREES = re.compile(r"(crs:?84h?|wgs ?84|\D4326|\D4258)$", re.IGNORECASE)
_NAMES_A_FILE = re.compile(r"(grids|init|file)\s*=(?!@null\s)|PARAMETERFILE|_GRIDS", re.IGNORECASE)


def from_name(name: str, where: object) -> Transformer | None:
    """For a system's name, as GeoJSON gives it. None if there is nothing to transform."""
    if _PLAIN_DEGREES.search(name):
        return None
    if (code := _EPSG_CODE.search(name)) and (found := _transformer(f"EPSG:{code[1]}")):
        return found
    raise InputError(
        f'{where}: the coordinate system "{name[:100]}" is not known. '
        "Name it by its EPSG code, such as EPSG:25833."
    )


def from_wkt(text: str, where: object) -> Transformer:
    """For a system's description in well-known text, as a .prj file gives it."""
    if _NAMES_A_FILE.search(text):
        raise InputError(f"{where} refers to another file. Save the map in WGS 84.")
    if found := _transformer(text.strip()):
        return found
    raise InputError(f"{where} describes no known coordinate system. Save the map in WGS 84.")


@lru_cache
def _transformer(system: str) -> Transformer | None:
    try:
        source = CRS.from_string(system) if system.startswith("EPSG:") else CRS.from_wkt(system)
        if not (source.is_geographic or source.is_projected):
            return None
        # These formats put the east first, whatever order the system itself has for its axes.
        return Transformer.from_crs(source, "EPSG:4326", always_xy=True)
    except ProjError:
        return None
