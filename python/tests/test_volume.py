import dataclasses
import json
import subprocess

import numpy as np
import pytest
import tinz


def square(low, high):
    return [[low, low], [high, low], [high, high], [low, high], [low, low]]


FRAME = {"type": "Polygon", "coordinates": [square(1.5, 8.5), square(3.5, 6.5)]}
RAMP = np.tile(np.arange(11.0), (11, 1))


def test_a_ramp_makes_two_wedges():
    ramp, level = tinz.encode(RAMP, 0), tinz.encode(np.full((11, 11), 4.0), 0)
    for found in tinz.volume(ramp, plane=4), tinz.volume(ramp, level):
        assert (found.cut, found.fill, found.net, found.area) == pytest.approx((180, 80, 100, 100))
    assert tinz.volume(ramp, plane=0, within=FRAME).cut == pytest.approx(5 * 40)


def test_volume_is_the_command_lines(expected, command, tmp_path):
    path, ours, theirs = tmp_path / "a.tinz", tmp_path / "ours.tif", tmp_path / "theirs.tif"
    path.write_bytes(expected)
    found = dataclasses.asdict(tinz.volume(path, plane=600, max_error=40, difference_map=ours))
    flags = ["--plane", "600", "--max-error", "40", "--json", "--difference-map", theirs]
    printed = json.loads(subprocess.check_output([command, "volume", path, *flags]))
    assert printed == dict(found, max_errors=list(found["max_errors"]))
    assert found["units"] == "cubic metres"
    assert ours.read_bytes() == theirs.read_bytes()


def test_mistakes_are_named():
    ramp = tinz.encode(RAMP, 0)
    with pytest.raises(tinz.Error, match="plane="):
        tinz.volume(ramp)
    with pytest.raises(tinz.Error, match=r"the GeoJSON: .* is not closed"):
        tinz.volume(ramp, plane=0, within={"type": "Polygon", "coordinates": [square(1, 2)[:4]]})
