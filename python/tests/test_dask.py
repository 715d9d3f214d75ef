import os
import signal

import dask.array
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
