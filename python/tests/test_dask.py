import os
import signal
import subprocess

import dask.array
import laspy
import numpy as np
import pytest
import rasterio
import rasterio.shutil
import tinz.dask
from distributed import Client, LocalCluster


@pytest.fixture(scope="module")
def client():
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, processes=True, **options) as cluster, Client(cluster) as client:
        yield client


def test_a_raster_and_a_vrt_give_the_command_lines_bytes(client, sample, expected, tmp_path):
    rasterio.shutil.copy(sample, tmp_path / "a.vrt", driver="VRT")
    for source in (sample, tmp_path / "a.vrt"):
        tinz.dask.encode(source, tmp_path / "a.tinz", 10, block_size=64)
        assert (tmp_path / "a.tinz").read_bytes() == expected


def test_a_killed_worker_changes_nothing(client, sample, expected, tmp_path, monkeypatch):
    marker = tmp_path / "killed"

    def dying(plan, nodata, number, samples):
        if number == 20 and not marker.exists():
            marker.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return tinz._grid._code(plan, nodata, number, samples)

    workers = client.run(os.getpid).values()
    monkeypatch.setattr(tinz._grid, "_code", dying)
    monkeypatch.setattr(tinz.dask, "BATCH", 16)
    with rasterio.open(sample) as raster:
        array = dask.array.from_array(raster.read(1), chunks=(100, 70))
        place = {"transform": raster.transform, "crs": raster.crs, "nodata": raster.nodata}
    tinz.dask.encode(array, tmp_path / "a.tinz", 10, block_size=64, **place)
    assert int(marker.read_text()) in workers
    assert (tmp_path / "a.tinz").read_bytes() == expected


@pytest.fixture
def tiles(tmp_path):
    """Three overlapping strips of ground and trees."""
    random, folder = np.random.default_rng(7), tmp_path / "tiles"
    folder.mkdir()
    for strip in range(3):
        tile = laspy.create(point_format=6)
        x, y = random.uniform([20 * strip, 0], [20 * strip + 25, 60], (4000, 2)).T
        tile.x, tile.y, tile.z = x, y, 3 * np.sin(x / 7) * np.cos(y / 9)
        tile.classification = random.choice([2, 2, 2, 5], len(x))
        tile.write(folder / f"{strip}.las")
    return folder


@pytest.mark.parametrize(
    ("keywords", "flags"),
    [
        ({"block_size": 16}, "--block-size 16"),
        ({"block_size": 32, "max_vertices": 900}, "--block-size 32 --max-vertices 900"),
        ({"max_error": 0.1, "bbox": [5, 5, 40, 50]}, "-e 0.1 --bbox 5,5,40,50"),
    ],
)
def test_lidar_gives_the_command_lines_bytes(client, command, tiles, tmp_path, keywords, flags):
    words = [command, "encode", tiles, "-o", "-", "--class", "2", *flags.split()]
    expected = subprocess.run(words, check=True, capture_output=True).stdout
    for source in (tiles, list(tiles.iterdir())):
        tinz.dask.encode(source, tmp_path / "a.tinz", classes=[2], **keywords)
        assert (tmp_path / "a.tinz").read_bytes() == expected
    assert tinz.encode(tiles, classes=[2], **keywords) == expected
    assert sorted(os.listdir(tmp_path)) == ["a.tinz", "tiles"]


def test_a_workers_error_names_its_tile_and_leaves_nothing(client, tiles, tmp_path):
    tile = laspy.read(tiles / "1.las")
    tile.write(tiles / "1.laz")
    data = bytearray((tiles / "1.laz").read_bytes())
    # The size of the first layer of the first chunk.
    data[int.from_bytes(data[96:100], "little") + 45] = 0xFF
    (tiles / "1.laz").write_bytes(data)
    with pytest.raises(tinz.Error, match=r"1\.laz.*damaged"):
        tinz.dask.encode(tiles, tmp_path / "a.tinz", 0.1, block_size=16)
    assert os.listdir(tmp_path) == ["tiles"]
