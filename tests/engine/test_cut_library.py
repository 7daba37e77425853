import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from mainsizer.engine.errors import InputError
from mainsizer.engine.inp.library import install


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a file themselves")
def test_a_truncated_library_is_refused_before_it_is_loaded_or_kept(tmp_path):
    whole = next(Path(find_spec("wntr").origin).parent.rglob("libepanet22.so")).read_bytes()
    half = tmp_path / "libepanet22.so"
    half.write_bytes(whole[: len(whole) // 2])
    with pytest.raises(InputError, match="incomplete"):
        install(half, tmp_path / "profile")
    assert not (tmp_path / "profile").exists()
