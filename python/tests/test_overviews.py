import json
import subprocess
from dataclasses import asdict

import dask.array
import numpy as np
import pytest
import rasterio
import tinz
import tinz.dask

OPTIONS = {"max_error": 2, "block_size": 16, "effort": "fast"}
PLACE = {"transform": rasterio.Affine(10, 0, 500_000, 0, -10, 5_000_000), "crs": "EPSG:32632"}


@pytest.fixture(scope="module")
def heights():
    """10 by 6 blocks of 16, with a void that takes whole blocks."""
    y, x = np.mgrid[:97, :161]
    heights = np.round(x * np.sin(x / 13) * np.cos(y / 17)).astype("f4")
    heights[30:70, 40:85] = np.nan
    return heights


@pytest.fixture(scope="module")
def tif(heights, tmp_path_factory):
    path = tmp_path_factory.mktemp("wide") / "wide.tif"
    with rasterio.open(path, "w", "GTiff", 161, 97, 1, dtype="float32", **PLACE) as raster:
        raster.write(heights, 1)
    return path


@pytest.fixture(scope="module")
def data(tif):
    return tinz.encode(tif, **OPTIONS)


@pytest.mark.parametrize("overviews", [True, False])
def test_every_way_to_encode_gives_the_command_lines_bytes(heights, tif, command, tmp_path, overviews):
    flags = ["-e", "2", "--block-size", "16", "--effort", "fast", *([] if overviews else ["--no-overviews"])]
    expected = subprocess.check_output([command, "encode", tif, "-o", "-", *flags])
    options = {**OPTIONS, "overviews": overviews}
    assert tinz.info(expected).format == (2 if overviews else 1)
    assert tinz.encode(tif, **options) == expected
    for threads in (1, 2):
        assert tinz.encode(heights, **options, **PLACE, threads=threads) == expected
    tinz.dask.encode(dask.array.from_array(heights, 50), tmp_path / "a.tinz", **options, **PLACE)
    assert (tmp_path / "a.tinz").read_bytes() == expected


def test_info_is_the_command_lines(data, command):
    theirs = json.loads(subprocess.check_output([command, "info", "-", "--json"], input=data))
    ours = json.loads(json.dumps(asdict(tinz.info(data))))
    assert ours == {name: theirs[name] for name in ours}
    tilings = {(level.overview, level.blocks, level.block_size) for level in tinz.info(data).levels}
    assert tilings == {(True, 1, (256, 256)), (True, 6, (64, 64)), (False, 60, (16, 16))}


def test_every_call_works_at_an_overview(heights, tif, data, tmp_path):
    levels, valid = tinz.info(data).levels, ~np.isnan(heights)
    level = max(number for number, level in enumerate(levels) if level.overview)
    terrain = tinz.decode(data, level=level)
    raster = terrain.to_raster()
    error = np.abs(raster - heights)[valid].max()
    assert 2 < error <= terrain.max_error == levels[level].max_error
    assert len(terrain.vertices) == levels[level].vertices
    assert terrain.sample(501_505, 4_999_095) == pytest.approx(raster[90, 150])
    assert tinz.contours(data, tmp_path / "a.svg", 20, level=level).lines > 0
    assert tinz.render(data, tmp_path / "a.png", width=50, level=level).max_error == terrain.max_error
    report = tinz.verify(data, tif, level=level)
    assert report.ok
    assert report.levels[level].max_error == pytest.approx(error)
    assert {(found.samples, found.missing) for found in report.levels} == {(valid.sum(), 0)}
