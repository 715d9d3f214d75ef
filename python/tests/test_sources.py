"""A file is read alike by the command line, by `tinz.encode` and by `tinz.dask.encode`."""

import json
import subprocess

import numpy as np
import pytest
import rasterio
import rasterio.shutil
import tinz
import tinz.dask
from rasterio.control import GroundControlPoint

PLACE = {"transform": rasterio.Affine(10, 0, 500_000, 0, -10, 4_000_000), "crs": "EPSG:32610"}
CELLS = np.random.default_rng(1).integers(1, 200, size=(3, 20, 40), dtype="u1")


def write(path, bands=1, units=None, **options):
    shape = {"width": 40, "height": 20, "count": bands, "dtype": "uint8"}
    with rasterio.open(path, "w", driver="GTiff", **shape, **options) as raster:
        raster.write(CELLS[:bands])
        if units:
            raster.units = [units]
    rasterio.shutil.copy(path, path.with_suffix(".vrt"), driver="VRT")
    return path


def on_dask(path, **keywords):
    tinz.dask.encode(path, path.with_suffix(".tinz"), 2, block_size=16, scheduler="threads", **keywords)
    return path.with_suffix(".tinz").read_bytes()


def by_command(command, path, *flags):
    return subprocess.check_output(
        [command, "encode", path, "-o", "-", "-e", "2", "--block-size", "16", *flags]
    )


def refusals(path, words):
    vrt = path.with_suffix(".vrt")
    for source, call in [(path, tinz.encode), (path, on_dask), (vrt, on_dask)]:
        with pytest.raises(tinz.Error, match=f"{source.name}: {words}"):
            call(source)
    assert not path.with_suffix(".tinz").exists()


def test_a_colour_image_needs_a_band_or_an_encoding(command, tmp_path):
    path = write(tmp_path / "rgb.tif", 3, photometric="RGB", **PLACE)
    refusals(path, "a colour image .* give encoding='terrain-rgb' or 'terrarium', or band=1")
    for name, value in [("band", 2), ("encoding", "terrarium")]:
        expected = by_command(command, path, f"--{name}", str(value))
        assert tinz.encode(path, 2, block_size=16, **{name: value}) == expected
        assert on_dask(path, **{name: value}) == expected
    assert on_dask(path.with_suffix(".vrt"), band=2) == on_dask(path, band=2)
    with pytest.raises(tinz.Error, match="only GDAL reads it, so encoding="):
        on_dask(path.with_suffix(".vrt"), encoding="terrarium")


def test_control_points_are_refused(tmp_path):
    points = [GroundControlPoint(row, col, col * 9, -row * 7) for row, col in [(0, 0), (0, 40), (20, 0)]]
    refusals(write(tmp_path / "gcp.tif", gcps=points, crs="EPSG:32610"), "only control points place it")


def test_the_codecs_refusal_names_the_file(tmp_path):
    path = write(tmp_path / "a.tif", **PLACE)
    for call in (lambda: tinz.encode(path, max_bytes=5), lambda: on_dask(path, max_bytes=5)):
        with pytest.raises(tinz.Error, match=r"a\.tif: "):
            call()


def test_the_height_unit_is_kept(command, tmp_path):
    path = write(tmp_path / "feet.tif", units="ft", **PLACE)
    expected = by_command(command, path)
    facts = subprocess.check_output([command, "info", "-", "--json"], input=expected)
    assert json.loads(facts)["height_unit"] == 0.3048
    assert (
        tinz.encode(path, 2, block_size=16) == on_dask(path) == on_dask(path.with_suffix(".vrt")) == expected
    )


def test_keywords_replace_what_a_file_says(command, tmp_path):
    path = write(tmp_path / "a.tif", **PLACE)
    keywords = {"crs": 32611, "nodata": 7, "cell_size": 3, "z_scale": 2, "z_offset": -5}
    flags = ["--crs=EPSG:32611", "--nodata=7", "--cell-size=3", "--z-scale=2", "--z-offset=-5"]
    expected = by_command(command, path, *flags)
    assert tinz.encode(path, 2, block_size=16, **keywords) == on_dask(path, **keywords) == expected
    moved = tinz.decode(tinz.encode(path, 2, transform=(0, 1, 0, 20, 0, -1)))
    assert moved.transform == (0, 1, 0, 20, 0, -1)


def test_a_table_takes_its_keywords(command, tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("h,a,b\n1,0,0\n9,0,0\n2,5,0.5\n3,1,7\n")
    words = [command, "encode", path, "-o", "-", "-e", "0", "--columns", "a,b,h", "--repeats", "highest"]
    ours = tinz.encode(path, 0, columns="a,b,h", repeats="highest", block_size=64)
    assert ours == subprocess.check_output(words)
    assert tinz.decode(ours).vertices[:, 2].max() == 9


def test_heights_come_from_the_height_field(command, tmp_path):
    spots = [[0, 0, 11], [8, 1, 14], [3, 9, 27]]
    features = [
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": [x, y]}, "properties": {"elev": z}}
        for x, y, z in spots
    ]
    path = tmp_path / "spots.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    words = [command, "encode", path, "-o", "-", "-e", "0", "--height-field", "elev"]
    ours = tinz.encode(path, 0, height_field="elev")
    assert ours == subprocess.check_output(words)
    assert sorted(tinz.decode(ours).vertices[:, 2]) == pytest.approx([11, 14, 27])
    with pytest.raises(tinz.Error, match="from an attribute with height_field='elev'"):
        tinz.encode(path, 0)
    with pytest.raises(tinz.Error, match='no feature has a number in "depth"'):
        tinz.encode(path, 0, height_field="depth")
    with pytest.raises(tinz.Error, match="height_field= applies only to a file"):
        tinz.encode(CELLS[0], height_field="elev")


def test_what_only_gdal_reads_is_left_to_it(tmp_path):
    path = write(tmp_path / "a.tif", compress="JPEG", **PLACE)
    with pytest.raises(tinz.Unsupported):
        tinz.encode(path)
    with rasterio.open(path) as raster:
        assert abs(tinz.decode(on_dask(path)).to_raster() - raster.read(1)).max() <= 2
