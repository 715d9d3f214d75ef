import dask.array
import numpy as np
import pytest
import tinz.dask


@pytest.fixture(scope="module")
def rough():
    y, x = np.mgrid[:140, :150]
    heights = np.round(60 * np.sin(x / 17) * np.cos(y / 23)) + x * x * y % 5
    return np.ma.masked_array(heights.astype("i2"), (x - 60) ** 2 + (y - 50) ** 2 < 90)


def test_cells_are_smaller_and_exact(rough):
    data = tinz.encode(rough, 0, prefer="bytes")
    assert len(data) < 0.8 * len(tinz.encode(rough, 0, effort="fast"))
    terrain = tinz.decode(data)
    assert terrain.max_error == 0
    np.testing.assert_array_equal(terrain.to_raster(), rough.astype(float).filled(np.nan))
    light = tinz.decode(data, max_error=5)
    assert light.max_error == 5
    assert 2 * len(light.triangles) < len(terrain.triangles)


def test_dask_gives_the_same_bytes(rough, tmp_path):
    array = dask.array.from_array(rough, chunks=64)
    tinz.dask.encode(array, tmp_path / "a.tinz", 1, prefer="bytes", block_size=48, scheduler="sync")
    assert (tmp_path / "a.tinz").read_bytes() == tinz.encode(rough, 1, prefer="bytes", block_size=48)


def test_an_unknown_preference_is_refused(rough):
    with pytest.raises(tinz.Error, match="vertices"):
        tinz.encode(rough, 0, prefer="speed")
