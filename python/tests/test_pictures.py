import json
import subprocess

import numpy as np
import pytest
import rasterio
import tinz

BOX = (-84.3, 36.5, -84.2, 36.6)


def test_a_rendered_map_can_be_draped(expected, tmp_path):
    picture, mesh = tmp_path / "map.png", tmp_path / "a.glb"
    tinz.render(expected, picture, width=100, bbox=BOX, wgs84=True)
    west = float((tmp_path / "map.pgw").read_text().split()[4])
    assert west == pytest.approx(BOX[0], abs=0.002)

    terrain = tinz.decode(expected)
    with pytest.warns(tinz.DataWarning, match="only a part"):
        terrain.save(mesh, texture=picture)
    data = mesh.read_bytes()
    described = json.loads(data[20 : 20 + int.from_bytes(data[12:16], "little")])
    assert "TEXCOORD_0" in described["meshes"][0]["primitives"][0]["attributes"]
    assert b"\x89PNG" in data
    with pytest.raises(tinz.Error, match="only to glb"):
        terrain.save(tmp_path / "a.ply", texture=picture)


def test_a_box_may_be_in_wgs84():
    heights = [[float(x * y % 7) for x in range(40)] for y in range(40)]
    data = tinz.encode(heights, 0, transform=(498_000, 100, 0, 2_000, 0, -100), crs=32632)
    part = tinz.decode(data, bbox=(9, -1, 10, 0), wgs84=True)
    assert part.transform == tinz.decode(data, bbox=(500_000, -9e3, 6e5, 0)).transform
    assert part.to_raster().shape == (21, 21)
    with pytest.raises(tinz.Error, match="bbox="):
        tinz.decode(data, wgs84=True)


def test_concavity_is_the_command_lines(expected, command, tmp_path):
    path, output = tmp_path / "a.tinz", tmp_path / "a.geojson"
    path.write_bytes(expected)
    tinz.contours(path, output, 200, concavity=500)
    words = [command, "contours", path, "-o", "-", "--interval", "200", "--concavity", "500"]
    assert output.read_bytes() == subprocess.check_output(words)
    disks = [piece["properties"]["disk"] or 0 for piece in json.loads(output.read_bytes())["features"]]
    assert -1 <= min(disks) < 0 < max(disks) <= 1


def test_vertices_take_the_colours_of_a_picture(sample, expected, command, tmp_path):
    ortho = tmp_path / "colours.tif"
    with rasterio.open(sample) as source:
        shape, place = dict(width=source.width, height=source.height), source.transform
    rows, columns = np.indices((shape["height"], shape["width"]))
    picture = np.array([columns // 2, rows // 2, rows % 7], np.uint8)
    with rasterio.open(ortho, "w", count=3, dtype="uint8", transform=place, **shape) as file:
        file.write(picture)
    data = tinz.encode(sample, 60, effort="fast", colors=ortho, color_weight=0.01)
    flags = ["-e", "60", "--effort", "fast", "--colors", ortho, "--color-weight", "0.01"]
    assert data == subprocess.check_output([command, "encode", sample, "-o", "-", *flags])
    terrain = tinz.decode(data)
    rows, columns = rasterio.transform.rowcol(place, *terrain.vertices[:, :2].T)
    assert np.array_equal(terrain.colors, picture[:, rows, columns].T)
    assert tinz.decode(expected).colors is None
