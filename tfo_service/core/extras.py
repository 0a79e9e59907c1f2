"""The libraries that only work at sea needs, which are installed on request."""

from importlib.util import find_spec

from tfo_service.errors import TfoError

_SEA = "shapely", "netCDF4", "eccodes", "mpl_toolkits.basemap_data"


def require_sea() -> None:
    if missing := [name for name in _SEA if find_spec(name) is None]:
        raise TfoError(
            f'Land, weather and drift need the extra "sea", and {missing[0]} is not installed. '
            'In the project\'s folder, run: pip install ".[sea]"'
        )
