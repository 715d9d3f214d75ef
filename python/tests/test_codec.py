import _thread
import signal
import subprocess
import threading

import numpy as np
import pytest
import rasterio
import tinz

Y, X = np.mgrid[:60, :80]
HILLS = (40 * np.sin(X / 9) * np.cos(Y / 7) + 50).round()


@pytest.mark.parametrize("dtype", ["u1", "i2", ">i4", "i8", "f2", "f4", ">f8"])
def test_any_dtype_and_order_gives_the_same_bytes(dtype):
    data = tinz.encode(HILLS, 2)
    assert abs(tinz.decode(data).to_raster() - HILLS).max() <= 2
    for array in (HILLS.astype(dtype), HILLS.astype(dtype, order="F"), HILLS[::-1].astype(dtype)[::-1]):
        assert tinz.encode(array, 2) == data


def test_masks_nan_and_nodata_are_voids():
    void = (X - 30) ** 2 + (Y - 30) ** 2 < 100
    for array, nodata in [
        (np.ma.masked_array(HILLS.astype("i2"), void), None),
        (np.where(void, np.nan, HILLS), None),
        (np.where(void, -9999.9, HILLS).astype("f4"), -9999.9),
    ]:
        raster = tinz.decode(tinz.encode(array, 0, nodata=nodata)).to_raster()
        np.testing.assert_array_equal(raster, np.where(void, np.nan, HILLS))


@pytest.mark.parametrize("dtype", ["u1", "i1", "u2", ">i2", "u4", "i4", "f4"])
def test_samples_reach_the_codec_in_their_own_type(dtype):
    array = np.ma.masked_array(HILLS.astype(dtype), X == Y)
    name, data, _ = tinz._grid._packed(array, 50)
    assert (name, len(data)) == (array.dtype.name, array.data.nbytes)
    doubles = np.where((X == Y) | (HILLS == 50), np.nan, HILLS)
    assert tinz.encode(array, 2, nodata=50) == tinz.encode(doubles, 2, nodata=50)


@pytest.mark.parametrize("heights", [[0, 9], [255, 9], [0, 255]])
def test_no_integer_is_taken_for_a_void(heights):
    array = np.ma.masked_equal(np.array([[*heights, 5], [3, 4, 7], [1, 2, 6]], "u1"), 6)
    raster = tinz.decode(tinz.encode(array, 0)).to_raster()
    np.testing.assert_array_equal(raster, array.astype(float).filled(np.nan))


def test_a_path_and_an_array_give_the_command_lines_bytes(sample, expected):
    assert tinz.encode(sample, 10, block_size=64) == expected
    with rasterio.open(sample) as raster:
        place = {"transform": raster.transform, "crs": raster.crs, "nodata": raster.nodata}
        assert tinz.encode(raster.read(1), 10, block_size=64, threads=3, **place) == expected


def test_a_terrain_samples_and_saves(sample, expected, command, tmp_path):
    terrain = tinz.decode(expected)
    x, y, z = terrain.vertices.T
    np.testing.assert_allclose(terrain.sample(x, y), z, atol=1e-6)
    assert np.isnan(terrain.sample(0, [0, 1])).tolist() == [True, True]
    assert terrain.triangles.max() == len(z) - 1
    terrain.save(tmp_path / "out.tif")
    with rasterio.open(tmp_path / "out.tif") as ours, rasterio.open(sample) as source:
        assert (ours.crs, ours.transform.to_gdal()) == (source.crs, terrain.transform)
        assert abs(ours.read(1) - source.read(1)).max() <= terrain.max_error <= 10
    terrain.save(tmp_path / "out.ply")
    words = [command, "decode", "-", "--format", "ply", "-o", "-"]
    assert (tmp_path / "out.ply").read_bytes() == subprocess.check_output(words, input=expected)
    with pytest.raises(tinz.Error, match="choose ply"):
        terrain.save(tmp_path / "out.doc")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out.ply", "out.tif"]


def test_a_url_with_a_level_and_a_box(expected, command, tmp_path):
    path, choice = tmp_path / "a.tinz", {"max_error": 40, "bbox": (-84.3, 36.5, -84.2, 36.6)}
    path.write_bytes(expected)
    with subprocess.Popen(
        [command, "serve", path, "--port", "0"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            remote = tinz.decode(server.stdout.readline().strip() + path.name, **choice)
        finally:
            server.kill()
    np.testing.assert_array_equal(remote.vertices, tinz.decode(path, **choice).vertices)
    assert 10 < remote.max_error <= 40
    assert max(remote.to_raster().shape) < 125


def test_a_decoder_sharpens(expected):
    decoder, counts = tinz.Decoder(), []
    for start in range(0, len(expected), 4000):
        with pytest.raises(tinz.Truncated):
            decoder.finish()
        decoder.push(memoryview(expected)[start : start + 4000])
        counts.append(len(decoder.terrain().vertices))
    decoder.finish()
    assert counts == sorted(set(counts))
    assert (counts[-1], decoder.max_error) == (len(tinz.decode(expected).vertices), 10)


def test_budgets_and_points(tmp_path):
    assert 400 < len(tinz.encode(HILLS, max_bytes=500, block_size=32)) <= 500
    (tmp_path / "p.csv").write_text("x,y,z\n0,0,1\n5,0.5,2\n1,7,3\n")
    assert tinz.decode(tinz.encode(tmp_path / "p.csv", 0)).triangles.shape == (1, 3)


def test_errors_are_ordinary(expected, tmp_path):
    for call, kind, words in [
        (lambda: tinz.encode(HILLS[:1]), ValueError, "one row"),
        (lambda: tinz.encode(HILLS + 1j), ValueError, "real numbers"),
        (lambda: tinz.encode(HILLS, -1), ValueError, "from 0 up"),
        (lambda: tinz.encode(tmp_path / "none.tif"), OSError, "none.tif"),
        (lambda: tinz.decode(tmp_path / "none.tinz"), FileNotFoundError, "none.tinz"),
        (lambda: tinz.decode(b"GIF89a"), tinz.Error, "not a tinz file"),
        (lambda: tinz.decode(expected[:5000]), tinz.Truncated, "levels are whole"),
    ]:
        with pytest.raises(kind, match=words):
            call()
    with pytest.warns(tinz.DataWarning, match="cut short"):
        assert tinz.decode(expected[:5000], partial=True).max_error > 10


def test_ctrl_c_interrupts_a_long_block():
    # A background job starts with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer's thread can run only if the GIL is released.
    noise = np.random.default_rng(1).normal(size=(250, 250))
    timer = threading.Timer(0.2, _thread.interrupt_main)
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        tinz.encode(noise, 0.5, effort="best")


def test_no_message_has_the_secrets_of_a_url(command, tmp_path):
    with subprocess.Popen(
        [command, "serve", tmp_path, "--port", "0"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            url = server.stdout.readline().strip().replace("://", "://me:hush@") + "a.tinz?key=hush"
            for job in (tinz.decode, tinz.verify):
                with pytest.raises((tinz.Error, OSError), match="404") as refusal:
                    job(url)
                assert "hush" not in str(refusal.value)
        finally:
            server.kill()
