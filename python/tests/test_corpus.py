from pathlib import Path

import pytest
import tinz

INVALID = Path(__file__).resolve().parents[2] / "corpus" / "invalid"


def test_a_whole_decode_refuses_every_invalid_vector() -> None:
    def is_accepted(path: Path) -> bool:
        try:
            tinz.decode(path.read_bytes())
        except tinz.Error:
            return False
        return True

    vectors = sorted(INVALID.glob("*.tinz"))
    assert len(vectors) > 100
    assert [path.stem for path in vectors if is_accepted(path)] == []


def test_a_partial_decode_need_not_count() -> None:
    data = (INVALID / "wrong-triangle-count.tinz").read_bytes()
    with pytest.raises(tinz.Error, match="triangles"):
        tinz.decode(data)
    assert len(tinz.decode(data, partial=True).triangles) == 7
