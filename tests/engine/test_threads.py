"""On Windows no extension exports OpenBLAS's symbols. threadpoolctl reads the true counts."""

import sys

import pytest

from mainsizer.engine import threads

threadpoolctl = pytest.importorskip("threadpoolctl")


def counts():
    return {p["num_threads"] for p in threadpoolctl.threadpool_info() if p["user_api"] == "blas"}


@pytest.mark.parametrize("way", ["threadpoolctl", "the wheel's own library"])
def test_blas_keeps_to_one_thread_without_the_extensions_symbols(monkeypatch, way):
    monkeypatch.setattr(threads, "_EXTENSIONS", ())
    monkeypatch.setattr(threads, "_controls", threads._controls.__wrapped__)
    if way == "threadpoolctl":
        monkeypatch.setattr(threads, "_carried_libraries", list)
    elif threads._carried_libraries():
        monkeypatch.setitem(sys.modules, "threadpoolctl", None)
    else:
        pytest.skip("this numpy is not from a wheel")
    with threadpoolctl.threadpool_limits(2, "blas"):
        with threads.one_blas_thread():
            assert counts() == {1}
        assert counts() == {2}
