import pickle
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pytest
import rasterio
import rioxarray  # noqa: F401
import tinz
import xarray
from numpy.testing import assert_array_equal
from rasterio import CRS, Affine

PLACE = Affine(10, 0, 500_000, 0, -10, 5_000_000)
KINDS = {
    "one block": {},
    "format 1": {"block_size": 48, "overviews": False},
    "overviews": {"block_size": 16},
    "cells": {"block_size": 80, "prefer": "bytes", "max_error": 0},
}


def written(path, **keywords):
    """97 by 161 cells, with a void that takes whole blocks of 16."""
    y, x = np.mgrid[:97, :161]
    heights = (np.round(60 * np.sin(x / 17) * np.cos(y / 23)) + x * x * y % 5).astype("f4")
    heights[30:70, 40:85] = np.nan
    defaults = {"max_error": 1, "effort": "fast", "transform": PLACE, "crs": "EPSG:32632"}
    path.write_bytes(tinz.encode(heights, **defaults | keywords))
    return path


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("xarray")
    return {kind: written(folder / f"{kind}.tinz", **keywords) for kind, keywords in KINDS.items()}


class Ranges(BaseHTTPRequestHandler):
    def do_GET(self):
        data = self.server.data
        if data is None:
            return self.send_error(404)
        first, last = self.headers["Range"].removeprefix("bytes=").split("-")
        body = data[int(first) : int(last or len(data)) + 1]
        self.server.sent += len(body)
        self.send_response(206)
        self.send_header("Content-Range", f"bytes {first}-{int(first) + len(body) - 1}/{len(data)}")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def noise():
    """8 by 8 blocks of much the same size."""
    heights = np.random.default_rng(1).integers(0, 9999, (512, 512), "i2")
    return tinz.encode(heights, 0, block_size=64, effort="fast", prefer="bytes")


@pytest.fixture
def server(noise):
    with ThreadingHTTPServer(("127.0.0.1", 0), Ranges) as server:
        server.data, server.sent = noise, 0
        server.url = f"http://127.0.0.1:{server.server_port}/dem.tinz?token=secret"
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def any_index(random, size):
    ends = [None, None, *random.integers(-size - 3, size + 3, 4).tolist()]
    choices = [
        int(random.integers(-size, size)),
        random.integers(-size, size, random.integers(0, 9)),
        *(slice(*random.choice(ends, 2), step) for step in (1, 3, 40, -1, -7)),
    ]
    return choices[random.integers(len(choices))]


@pytest.mark.parametrize("kind", KINDS)
def test_any_index_gives_the_values_of_a_whole_decode(files, kind):
    lazy, random = xarray.open_dataarray(files[kind], cache=False), np.random.default_rng(7)
    whole = xarray.DataArray(tinz.decode(files[kind]).to_raster(), dims=("y", "x"))
    assert whole.isnull().sum() == 40 * 45
    assert_array_equal(lazy, whole, strict=True)
    assert_array_equal(lazy.T[5:, ::-2], whole.T[5:, ::-2], strict=True)
    assert_array_equal(lazy[::-1][3:60:2, -1], whole[::-1][3:60:2, -1], strict=True)
    for _ in range(60):
        key = any_index(random, 97), any_index(random, 161)
        assert_array_equal(lazy[key], whole[key], str(key), strict=True)
    key = tuple(xarray.DataArray(random.integers(-n, n, (5, 9)), dims=("a", "b")) for n in whole.shape)
    assert_array_equal(lazy[key], whole[key], strict=True)
    assert_array_equal(lazy[key[0], 3:50:9], whole[key[0], 3:50:9], strict=True)


@pytest.mark.parametrize("kind", KINDS)
def test_the_detail_is_that_of_decode(files, kind):
    levels = tinz.info(files[kind]).levels
    assert (levels[0].overview, levels[-1].cells) == (kind == "overviews", kind == "cells")
    errors = [{"max_error": level.max_error} for level in levels[1::2]]
    for choice in [{"level": number} for number in range(len(levels))] + errors:
        lazy, whole = xarray.open_dataarray(files[kind], **choice), tinz.decode(files[kind], **choice)
        assert_array_equal(lazy[15:90, 33::2], whole.to_raster()[15:90, 33::2], str(choice))
        assert lazy.max_error == levels[lazy.level].max_error <= choice.get("max_error", np.inf)


def test_a_large_selection_is_read_in_batches(files, monkeypatch):
    monkeypatch.setattr("tinz._cells.BATCH_CELLS", 7 * 16 * 16)
    lazy = xarray.open_dataarray(files["overviews"])
    assert_array_equal(lazy, tinz.decode(files["overviews"]).to_raster())


def test_coordinates_are_cell_centres(files):
    dataset, terrain = xarray.open_dataset(files["overviews"]), tinz.decode(files["overviews"])
    assert (dataset.x[0], dataset.y[-1], dataset.x.units) == (500_005, 4_999_035, "m")
    part = dataset.elevation.sel(x=slice(500_100, 500_200), y=slice(4_999_900, 4_999_850))
    assert_array_equal(part, terrain.to_raster()[10:15, 10:20])
    point = dataset.elevation.sel(x=500_163, y=4_999_838, method="nearest")
    assert point.item() == pytest.approx(terrain.sample(500_165, 4_999_835))


def test_a_url_gives_only_the_bytes_that_are_needed(server, noise):
    dataset = xarray.open_dataset(server.url, max_error=0)
    assert "secret" not in repr(dataset) + dataset.encoding["source"]
    assert server.sent == 4096
    lazy, whole, diagonal = dataset.elevation, tinz.decode(noise).to_raster(), np.arange(0, 512, 64)
    along = xarray.DataArray(diagonal)
    for part, expected, blocks in [
        (lazy[128:192, 255:191:-1], whole[128:192, 255:191:-1], 1),
        (lazy[1::448, 1::448], whole[1::448, 1::448], 4),
        (lazy[along, along], whole[diagonal, diagonal], 6),
    ]:
        server.sent = 0
        assert_array_equal(part, expected)
        assert 0.5 * blocks < server.sent / (len(noise) / 64) < 1.5 * blocks + 0.5


def test_a_failed_download_can_be_tried_again(server, noise):
    lazy = xarray.open_dataarray(server.url)
    server.data = None
    with pytest.raises(OSError, match=r"dem\.tinz.*404") as caught:
        lazy[300, 300].load()
    assert "secret" not in str(caught.value)
    server.data = noise
    assert lazy[300, 300] == tinz.decode(noise).to_raster()[300, 300]


def test_chunks_are_blocks_and_travel_to_another_process(files, monkeypatch):
    monkeypatch.chdir(files["overviews"].parent)
    chunked = xarray.open_dataarray("overviews.tinz", chunks={})
    assert chunked.chunks == ((16,) * 5 + (17,), (16,) * 9 + (17,))
    whole = tinz.decode("overviews.tinz").to_raster()
    assert_array_equal(chunked, whole)
    code = "import pickle, sys; pickle.dump(pickle.load(sys.stdin.buffer).values, sys.stdout.buffer)"
    answer = subprocess.check_output([sys.executable, "-c", code], input=pickle.dumps(chunked), cwd="..")
    assert_array_equal(pickle.loads(answer), whole)


def test_bytes_open_and_pickle(files):
    data = files["cells"].read_bytes()
    with xarray.open_dataarray(data, engine="tinz", decode_coords="all") as lazy:
        copy = pickle.loads(pickle.dumps(lazy))
    assert_array_equal(copy, tinz.decode(data).to_raster())


def test_a_file_that_was_replaced_is_refused(tmp_path):
    lazy = xarray.open_dataarray(written(tmp_path / "a.tinz"))
    lazy.close()
    written(tmp_path / "a.tinz", max_error=9)
    with pytest.raises(tinz.Error, match=r"a\.tinz: it has changed"):
        lazy.load()


SPELT = "GEOKEYS:0;1024=1;2048=4326;3072=32767;3074=32767;3075=1;3076=9001;3080=d7.5;3082=d500000;3092=d1"
MERCATOR = CRS.from_proj4("+proj=tmerc +lon_0=7.5 +x_0=500000 +datum=WGS84")


@pytest.mark.parametrize(
    ("text", "expected", "units", "of_x"),
    [
        ("EPSG:4326", CRS.from_epsg(4326), "m", "degrees_east"),
        ("EPSG:2227", CRS.from_epsg(2227), "US_survey_foot", "US_survey_foot"),
        ("EPSG:26910+8228", CRS.from_user_input("EPSG:26910+8228"), "ft", "m"),
        (MERCATOR.to_wkt(), MERCATOR, "m", "m"),
        (MERCATOR.to_wkt(version="WKT2_2019"), MERCATOR, "m", "m"),
        (SPELT, MERCATOR, "m", "m"),
        (MERCATOR.to_proj4(), MERCATOR, None, None),
        (None, None, None, None),
    ],
)
def test_rioxarray_finds_the_crs_and_the_transform(tmp_path, text, expected, units, of_x):
    lazy = xarray.open_dataarray(written(tmp_path / "a.tinz", crs=text))
    assert (lazy.rio.crs, lazy.rio.transform()) == (expected, PLACE)
    assert (lazy.attrs.get("units"), lazy.x.attrs.get("units")) == (units, of_x)
    lazy[10:, 20:].rio.to_raster(tmp_path / "a.tif")
    with rasterio.open(tmp_path / "a.tif") as raster:
        assert (raster.crs, raster.transform) == (expected, Affine(10, 0, 500_200, 0, -10, 4_999_900))
        assert np.isnan(raster.nodata)
        assert_array_equal(raster.read(1), lazy[10:, 20:])


def test_without_rasterio_the_horizontal_crs_is_kept(tmp_path, monkeypatch):
    path = written(tmp_path / "a.tinz", crs="EPSG:25831+5715")
    monkeypatch.setitem(sys.modules, "rasterio", None)
    lazy = xarray.open_dataarray(path)
    assert CRS.from_wkt(lazy.spatial_ref.crs_wkt).to_epsg() == 25831
    assert (lazy.positive, lazy.spatial_ref.tinz_crs) == ("down", "EPSG:25831+5715")


@pytest.mark.parametrize("text", ["EPSG:99999", "GEOKEYS:x", "my grid"])
def test_an_unknown_crs_is_not_guessed(tmp_path, text):
    path = written(tmp_path / "a.tinz", crs=text)
    with pytest.warns(tinz.DataWarning, match=r"a\.tinz: no WKT"):
        assert xarray.open_dataarray(path).rio.crs is None


def test_a_rotated_grid_has_a_position_for_each_cell(tmp_path):
    turned = Affine(8, 6, 500_000, 6, -8, 5_000_000)
    path = written(tmp_path / "a.tinz", transform=turned, block_size=16)
    lazy, terrain = xarray.open_dataarray(path), tinz.decode(path)
    assert set(lazy.coords) == {"xc", "yc", "spatial_ref"}
    assert lazy.rio.transform() == turned
    cut = lazy.rio.isel_window(rasterio.windows.Window(3, 4, 5, 6))
    assert (cut.xc[0, 0], cut.yc[0, 0]) == rasterio.transform.xy(cut.rio.transform(), 0, 0)
    part = lazy[1:29:3, 150:10:-7]
    assert (part.xc[0, 0], part.yc[0, 0]) == rasterio.transform.xy(turned, 1, 150)
    assert_array_equal(part, terrain.to_raster()[1:29:3, 150:10:-7])
    np.testing.assert_allclose(part, terrain.sample(part.xc, part.yc), atol=1e-6)


def test_refusals_name_the_file_and_the_way_out(files, tmp_path):
    (tmp_path / "points.xyz").write_text("0 0 1\n10 1 2\n3 9 3\n7 5 9\n")
    (tmp_path / "points.tinz").write_bytes(tinz.encode(tmp_path / "points.xyz", 1))
    with pytest.raises(tinz.Error, match=r"points\.tinz: it holds points or a TIN.*sample\(\)"):
        xarray.open_dataarray(tmp_path / "points.tinz")
    (tmp_path / "cut.tinz").write_bytes(files["format 1"].read_bytes()[:-9])
    with pytest.raises(tinz.Truncated, match=r"cut\.tinz: "):
        xarray.open_dataarray(tmp_path / "cut.tinz")
    coarse = tinz.decode(files["format 1"], level=2).to_raster()
    assert_array_equal(xarray.open_dataarray(tmp_path / "cut.tinz", level=2), coarse)
    with pytest.raises(FileNotFoundError, match=r"none\.tinz"):
        xarray.open_dataarray(tmp_path / "none.tinz")
    with pytest.raises(tinz.Error, match="not both"):
        xarray.open_dataarray(files["cells"], level=1, max_error=9)
    with pytest.raises(TypeError, match="bbox"):
        xarray.open_dataarray(files["cells"], bbox=(0, 0, 1, 1))
