import pytest

import tfo_service


@pytest.fixture
def db(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tfo_service.Database()
