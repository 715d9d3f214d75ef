"""GDAL, as rasterio has it, reads a terrain through the tiles of `tinz serve`."""

import subprocess

import numpy as np
import pytest
import rasterio
import tinz
from rasterio.warp import transform
from rasterio.windows import Window


@pytest.mark.parametrize(
    "place",
    [
        {"crs": "EPSG:4326", "transform": (-84.4, 0.001, 0, 36.7, 0, -0.001)},
        {"crs": "EPSG:32616", "transform": (730_000, 90, 0, 4_070_000, 0, -90)},
    ],
)
def test_gdal_reads_the_heights_of_sample(place, sample, command, tmp_path):
    with rasterio.open(sample) as source:
        heights = source.read(1).astype(float)
    heights[160:180, 190:210] = np.nan
    data = tinz.encode(heights, 5, block_size=128, effort="fast", **place)
    (tmp_path / "dem.tinz").write_bytes(data)
    west, step, _, north, _, _ = place["transform"]
    [x], [y] = transform(place["crs"], "EPSG:3857", [west + 200 * step], [north - 170 * step])
    with subprocess.Popen([command, "serve", tmp_path, "--port", "0"], stdout=subprocess.PIPE) as server:
        try:
            url = server.stdout.readline().decode().strip() + "_tinz/tiles/dem.tinz/gdal.xml"
            with rasterio.open(url) as tiles:
                assert (tiles.crs, tiles.dtypes) == ("EPSG:3857", ("float32",))
                row, column = tiles.index(x, y)
                window = Window(column - 150, row - 150, 300, 300)
                read, placed = tiles.read(1, window=window, masked=True), tiles.window_transform(window)
                coarse = tiles.read(1, out_shape=(tiles.height // 4, tiles.width // 4), masked=True)
        finally:
            server.kill()
    rows, columns = np.mgrid[0:300:7, 0:300:7].reshape(2, -1)
    x, y = transform("EPSG:3857", place["crs"], *rasterio.transform.xy(placed, rows, columns))
    truth = tinz.decode(data).sample(np.array(x), np.array(y))
    assert np.isnan(truth).any() and np.array_equal(read.mask[rows, columns], np.isnan(truth))
    assert np.nanmax(np.abs(read.data[rows, columns] - truth)) < 0.1
    assert abs(coarse.mean() - np.nanmean(heights)) < 2
