import json
import subprocess

import numpy as np
import pytest
import tinz


def square(low, high):
    return [[low, low], [high, low], [high, high], [low, high], [low, low]]


FRAME = {"type": "Polygon", "coordinates": [square(1.5, 8.5), square(3.5, 6.5)]}
RAMP = np.tile(np.arange(11.0), (11, 1))
INSIDE = np.zeros((11, 11), bool)
INSIDE[2:9, 2:9] = True
INSIDE[4:7, 4:7] = False


def test_a_decoded_terrain_is_cut():
    terrain = tinz.decode(tinz.encode(RAMP, 0), clip=FRAME)
    a, b, c = terrain.vertices[terrain.triangles].transpose(1, 0, 2)
    assert np.cross(b - a, c - a)[:, 2].sum() / 2 == pytest.approx(40)
    assert terrain.vertices[:, 2] == pytest.approx(terrain.vertices[:, 0])
    np.testing.assert_allclose(terrain.sample([1, 2.5, 5], 5), [np.nan, 2.5, np.nan])
    np.testing.assert_allclose(terrain.to_raster(), np.where(INSIDE, RAMP, np.nan)[1:10, 1:10])


def test_an_array_is_void_outside():
    data = tinz.encode(RAMP.astype(np.int16), 0, clip=FRAME)
    np.testing.assert_allclose(tinz.decode(data).to_raster(), np.where(INSIDE, RAMP, np.nan))


def test_a_file_is_clipped_as_on_the_command_line(sample, command, tmp_path):
    ring = [[-84.3, 36.5], [-84.2, 36.52], [-84.26, 36.6], [-84.3, 36.5]]
    polygon, path = {"type": "Polygon", "coordinates": [ring]}, tmp_path / "plot.geojson"
    path.write_text(json.dumps(polygon))
    data = tinz.encode(sample, 10, clip=polygon)
    assert data == subprocess.check_output([command, "encode", sample, "-o", "-", "-e", "10", "--clip", path])
    assert tinz.verify(data, against=sample, clip=polygon).ok
    assert not tinz.verify(data, against=sample).ok
    with pytest.raises(tinz.Error, match="lies outside"):
        tinz.decode(data, clip=FRAME)
