import os
import subprocess
import sys
import tempfile

from llvmlite.binding import get_host_cpu_features
from numpy._core._multiarray_umath import __cpu_dispatch__

from tests.support.fingerprint import NO_CACHE, fingerprints
from tfo_service import Dp, Rhga, SeaDp, SeaRhga
from tfo_service.sea.model import VERSION
from tfo_service.sea.planners.bound.method import SeaBound

# Stored runs are reused by version. If this digest must change, so must the version.
GOLDEN = {
    "rhga": 1,
    "dp": 1,
    "sea": 1,
    "sea-dp": 1,
    "sea-rhga": 1,
    "sea-bound": 1,
    "digest": "365f42d8c5b31d76 2fb5a18d900641a4 b52451e10c27f4d1 8a5c3562c5904e0a "
    "ac36c0db10d3c7c5",
}


def fingerprint_with(checkout, *arguments, **environment):
    with tempfile.TemporaryDirectory() as charts:  # so that it makes its own
        return subprocess.run(
            [sys.executable, "-m", "tests.support.fingerprint", *arguments],
            cwd=checkout,
            env={**os.environ, "TFO_CACHE_DIR": charts, **environment},
            capture_output=True,
            text=True,
            check=True,
        ).stdout


def test_golden_results_stay_the_same_for_a_version():
    versions = {kind.name: kind.version for kind in (Rhga, Dp, SeaDp, SeaRhga, SeaBound)}
    assert {**versions, "sea": VERSION, "digest": fingerprints()} == GOLDEN


def test_golden_results_hold_with_the_other_width_of_register(checkout):
    """Under AVX2 if this CPU has AVX-512, and else in AVX-512's layout."""
    if get_host_cpu_features().get("avx512bw"):
        output = fingerprint_with(
            checkout, NUMBA_CPU_NAME="haswell", NUMBA_CPU_FEATURES="+avx2,+fma"
        )
    else:
        output = fingerprint_with(checkout, "--wide")
    assert output.strip() == GOLDEN["digest"]


def test_golden_results_hold_in_generic_code_and_with_nowhere_to_cache(checkout):
    plain = {  # which also takes NumPy's and the C library's vector code away
        "NUMBA_CPU_NAME": "generic",
        "NPY_DISABLE_CPU_FEATURES": " ".join(__cpu_dispatch__),
        "GLIBC_TUNABLES": "glibc.cpu.hwcaps=-AVX2,-FMA,-AVX512F",
    }
    output = fingerprint_with(checkout, NUMBA_DEBUG_CACHE="1", **plain, **NO_CACHE)
    assert output.strip() == GOLDEN["digest"]  # and no line about a cache


def test_second_process_loads_the_kernel_from_the_cache(checkout):
    fingerprints()
    output = fingerprint_with(checkout, NUMBA_DEBUG_CACHE="1")
    assert "data loaded" in output
    assert "data saved" not in output
