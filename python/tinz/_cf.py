"""A grid's CRS and units as attributes, in the CF conventions and those of GDAL and rioxarray."""

import math
import re
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from ._cells import Facts
from ._decode import decode
from ._encode import encode
from ._native import DataWarning

#: The names that UDUNITS has for so many metres.
_LENGTHS = {1.0: "m", 0.3048: "ft", 1200 / 3937: "US_survey_foot", 1e3: "km", 1e-2: "cm", 1e-3: "mm"}


def grid_mapping(facts: Facts, name: str) -> dict[str, str]:
    """`name` is what a warning calls the file."""
    attributes = {"GeoTransform": " ".join(map(repr, facts.transform))}
    if facts.crs is None:
        return attributes
    attributes["tinz_crs"] = facts.crs
    if wkt := _wkt_by_gdal(facts.crs) or facts.horizontal_wkt:
        return attributes | {"crs_wkt": wkt, "spatial_ref": wkt}
    words = f"{name}: no WKT is known for the CRS, so the array has none; give it one with rio.write_crs()"
    warnings.warn(words, DataWarning, stacklevel=2)
    return attributes


def of_heights(facts: Facts) -> dict[str, str | float]:
    stated: dict[str, str | float] = {"max_error": facts.max_error, "level": facts.level}
    return stated | _length(facts.height_unit) | ({"positive": "down"} if facts.is_depth else {})


def of_axes(facts: Facts) -> tuple[dict[str, str], dict[str, str]]:
    """Those of x and of y."""
    if facts.unit is not None:
        x, y = ({"standard_name": f"projection_{axis}_coordinate"} | _length(facts.unit) for axis in "xy")
        return x, y
    radians = re.findall(r'(?<!LENGTH)UNIT\["[^"]*",\s*(\d*\.?\d+)', facts.horizontal_wkt or "")
    if facts.is_geographic and radians and math.isclose(float(radians[-1]), math.pi / 180, rel_tol=1e-7):
        return (
            {"standard_name": "longitude", "units": "degrees_east"},
            {"standard_name": "latitude", "units": "degrees_north"},
        )
    return {}, {}


def _length(metres: float | None) -> dict[str, str]:
    if metres is None:
        return {}
    # The two feet differ by two parts in a million.
    names = (name for size, name in _LENGTHS.items() if math.isclose(size, metres, rel_tol=1e-7))
    return {"units": next(names, f"{metres!r} m")}


def _wkt_by_gdal(text: str) -> str | None:
    """GDAL knows the vertical part too, and more projections than tinz does."""
    try:
        import rasterio
    except ImportError:
        return None
    try:
        with rasterio.Env(GTIFF_REPORT_COMPD_CS=True):
            if text.startswith("GEOKEYS:"):
                # GDAL reads such keys only from a GeoTIFF.
                with TemporaryDirectory() as folder:
                    path = Path(folder) / "keys.tif"
                    decode(encode(np.zeros((2, 2)), 1, crs=text, transform=(0, 2, 0, 0, 0, -2))).save(path)
                    with rasterio.open(path) as raster:
                        crs = raster.crs
            elif re.fullmatch(r"(EPSG|ESRI):\d+(\+\d+)?", text, re.IGNORECASE):
                crs = rasterio.CRS.from_user_input(text)
            elif text.startswith("+proj="):
                crs = rasterio.CRS.from_proj4(text)
            else:
                # Not as user input, which GDAL may take for a path or a URL to open.
                crs = rasterio.CRS.from_wkt(text)
            return str(crs.to_wkt()) if crs else None
    except (ValueError, OSError):
        return None
