import json
import logging
import subprocess

import numpy as np
import pytest
import tinz

BOX = (-84.3, 36.5, -84.2, 36.6)
IN_BOX = ["--bbox", "-84.3,36.5,-84.2,36.6"]


@pytest.fixture
def path(expected, tmp_path):
    (tmp_path / "a.tinz").write_bytes(expected)
    return tmp_path / "a.tinz"


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_tiles_are_the_command_lines(path, command, tmp_path):
    options = dict(max_zoom=8, normals=True, height_offset=-30, fill=5, geoid="egm96", bridge=3)
    report = tinz.tiles(path, tmp_path / "ours", **options)
    flags = ["--max-zoom", "8", "--normals", "--height-offset", "-30", "--fill", "5"]
    flags += ["--geoid", "egm96", "--bridge", "3"]
    assert report.has_geoid
    subprocess.run([command, "tiles", path, "-o", tmp_path / "theirs", *flags], check=True)
    ours = files(tmp_path / "ours")
    assert ours == files(tmp_path / "theirs")
    assert (report.tiles, report.max_zoom) == (sum(name.suffix == ".terrain" for name in ours), 8)


def test_contours_are_the_command_lines(expected, path, command, tmp_path):
    output = tmp_path / "a.geojson"
    report = tinz.contours(expected, output, 100, offset=5, simplify=20, max_error=40, bbox=BOX)
    flags = ["--interval", "100", "--offset", "5", "--simplify", "20", "--max-error", "40", *IN_BOX]
    assert output.read_bytes() == subprocess.check_output([command, "contours", path, "-o", "-", *flags])
    assert report.lines == len(json.loads(output.read_bytes())["features"]) > 0
    assert 10 < report.max_error <= 40
    tinz.contours(path, tmp_path / "a.map", heights=np.array([500.0]), format="svg", level=2)
    assert b"<svg" in (tmp_path / "a.map").read_bytes()
    for name in ("dxf", "shp"):
        ours, theirs = tmp_path / f"a.{name}", tmp_path / f"b.{name}"
        tinz.contours(path, ours, 100, format=name, level=2)
        subprocess.check_call([command, "contours", path, "-o", theirs, "-i", "100", "--level", "2"])
        assert ours.read_bytes() == theirs.read_bytes()


def test_a_picture_is_the_command_lines(path, command, tmp_path):
    output = tmp_path / "a.png"
    report = tinz.render(path, output, width=200, perspective=True, pitch=50, exaggerate=2, contours=100)
    flags = ["--width", "200", "--perspective", "--pitch", "50", "--exaggerate", "2", "--contours", "100"]
    assert output.read_bytes() == subprocess.check_output([command, "render", path, "-o", "-", *flags])
    assert report.width == 200


def test_verify_measures_as_the_command_line_does(path, sample, command, tmp_path):
    report = tinz.verify(path, sample, level=3, error_map=tmp_path / "errors.tif")
    words = [command, "verify", path, "--against", sample, "--level", "3", "--json"]
    theirs = json.loads(subprocess.check_output(words))
    assert report.ok and (tmp_path / "errors.tif").exists()
    assert [vars(level) for level in report.levels] == theirs["levels"]
    assert (report.level, report.sliveriness) == (3, theirs["sliveriness"])


def test_verify_reports_faults(expected, sample):
    assert tinz.verify(expected)
    assert "cut short" in tinz.verify(expected[:5000]).faults[0]
    assert not tinz.verify(expected, sample, z_offset=50)


def test_a_way_out_names_a_keyword(expected, path, sample, tmp_path):
    unplaced, png = tinz.encode(np.eye(3), 0), tmp_path / "a.png"
    for call, kind, words in [
        (lambda: tinz.tiles(unplaced, tmp_path / "t"), tinz.Error, "give crs='EPSG:n'"),
        (lambda: tinz.render(expected[:5000], png, level=5), tinz.Truncated, "partial=True"),
        (lambda: tinz.render(path, png, limit_cells=9), tinz.Error, "raise limit_cells="),
        (lambda: tinz.render(path, png, pitch=9), tinz.Error, "perspective=True"),
        (lambda: tinz.render(tmp_path / "none.tinz", png), FileNotFoundError, "none.tinz"),
        (lambda: tinz.render(path, png, colour=1), TypeError, "colour"),
        (lambda: tinz.contours(path, tmp_path / "a.svg", 1e-9), tinz.Error, r"give interval=[\d.]+ or"),
        (lambda: tinz.verify(path, band=1), tinz.Error, "against="),
        (lambda: tinz.decode(expected[:5000]), tinz.Truncated, "partial=True"),
        (lambda: tinz.decode(path, limit_blocks=9), tinz.Error, "a.tinz: .* raise limit_blocks="),
        (lambda: tinz.decode(path, timeout=-1), tinz.Error, "timeout="),
        (lambda: tinz.encode(sample, classes=[2]), tinz.Error, "classes= applies only"),
        (lambda: tinz.encode(np.eye(3), band=2), tinz.Error, "band= applies only to a file"),
    ]:
        with pytest.raises(kind, match=words) as raised:
            call()
        assert " --" not in str(raised.value)
    assert [file.name for file in tmp_path.iterdir()] == ["a.tinz"]


def test_warnings_blame_the_caller(expected, tmp_path):
    heights = np.array([[1.0, 2.0], [3.0, -9999.0]])
    (tmp_path / "a.asc").write_text("ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n3 -32768\n")
    noise = np.random.default_rng(1).normal(size=(20, 20))
    for call, words in [
        (lambda: tinz.encode(heights, 1), "looks like nodata; if it is, give nodata=-9999"),
        (lambda: tinz.encode(tmp_path / "a.asc", 1), "give nodata=-32768"),
        (lambda: tinz.encode(heights * np.nan, 1), "every cell is nodata"),
        (lambda: tinz.encode(noise, 0.01, max_vertices=50), "the budget came first"),
        (lambda: tinz.decode(expected[:5000], partial=True), "cut short"),
        (lambda: tinz.contours(expected, tmp_path / "a.svg", heights=[9000], level=1), "no lines"),
    ]:
        with pytest.warns(tinz.DataWarning, match=words) as caught:
            call()
        assert [warning.filename for warning in caught] == [__file__]


def test_a_guess_is_logged(caplog):
    with caplog.at_level(logging.INFO, "tinz"):
        tinz.encode(np.array([[0, 1000], [0, 0]]))
    assert caplog.messages == ["no limit given: using max_error=1, 0.1% of the height range"]
