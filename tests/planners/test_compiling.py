import os
import platform
import subprocess
import sys

import pytest
from llvmlite.binding import get_host_cpu_features

from tests.support.fingerprint import fingerprints
from tfo_service import Dp, Rhga

# Stored runs are reused by version. If this digest must change, so must the version.
GOLDEN = {"rhga": 1, "dp": 1, "digest": "365f42d8c5b31d76 2fb5a18d900641a4"}


def fingerprint_with(checkout, **environment):
    return subprocess.run(
        [sys.executable, "-m", "tests.support.fingerprint"],
        cwd=checkout,
        env={**os.environ, **environment},
        capture_output=True,
        text=True,
        check=True,
    ).stdout


def test_golden_results_stay_the_same_for_a_version():
    assert {"rhga": Rhga.version, "dp": Dp.version, "digest": fingerprints()} == GOLDEN


def test_golden_results_hold_under_avx2(checkout):
    if platform.machine() != "x86_64" or not get_host_cpu_features().get("avx2"):
        pytest.skip("this CPU cannot run AVX2 code")
    avx2 = {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": "+avx2,+fma"}
    assert fingerprint_with(checkout, **avx2).strip() == GOLDEN["digest"]


def test_golden_results_hold_in_generic_code_and_with_nowhere_to_cache(checkout):
    nowhere = {
        "NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator",
        "NUMBA_CACHE_DIR": "/dev/null/cache",
    }
    output = fingerprint_with(checkout, NUMBA_CPU_NAME="generic", NUMBA_DEBUG_CACHE="1", **nowhere)
    assert output.strip() == GOLDEN["digest"]  # and no line about a cache


def test_second_process_loads_the_kernel_from_the_cache(checkout):
    fingerprints()
    output = fingerprint_with(checkout, NUMBA_DEBUG_CACHE="1")
    assert "data loaded" in output
    assert "data saved" not in output
