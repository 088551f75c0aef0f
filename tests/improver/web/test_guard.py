"""What the server refuses."""

import socket

import pytest

import improver
from improver.web import guard, server


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "elsewhere.example:8470"},
        {"Host": "127.0.0.1:9"},
        {"Origin": "http://elsewhere.example"},
        {"Origin": "http://127.0.0.1:9"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_another_site_can_neither_read_nor_change_anything(empty, headers):
    assert empty.client.get("/api/view", headers=headers).status_code == 403
    assert empty.client.post("/api/plan/sample", json={"name": "flat"}, headers=headers).status_code == 403
    assert "floors" not in empty.view


def test_the_page_loads_nothing_from_elsewhere(empty):
    response = empty.client.get("/", headers={"Host": "localhost:8470"})
    assert response.status_code == 200 and "default-src 'self'" in response.headers["Content-Security-Policy"]


def test_it_listens_on_loopback_and_names_a_port_in_use():
    with server.listen(0) as first:
        assert first.family == socket.AF_INET and first.getsockname()[0] == "127.0.0.1"
        with pytest.raises(improver.InputError, match="--port"):
            server.listen(first.getsockname()[1])


@pytest.mark.parametrize(
    "body", [lambda: b" " * (2**20 + 1), lambda: iter([b" " * 2**19] * 3)], ids=["told", "streamed"]
)
def test_an_upload_past_the_limit_is_refused(page, monkeypatch, body):
    monkeypatch.setattr(guard, "MAX_UPLOAD", 2**20)
    assert "larger than 1 MB" in page.upload("big.json", body(), status=413)["error"]
    assert page.view["source"] == "sample:flat"


def test_the_name_of_an_upload_is_no_path(empty, tmp_path):
    improver.write_plan(improver.read_plan("sample:flat"), tmp_path / "own.json")
    kept = (tmp_path / "own.json").read_bytes()
    assert "own.json: the file is empty" in empty.upload(str(tmp_path / "own.json"), b"", status=400)["error"]
    assert (tmp_path / "own.json").read_bytes() == kept
    empty.post("plan/sample", 400, name=str(tmp_path / "own"))
    empty.post("profile/built-in", 400, name=str(tmp_path / "own.toml"))


@pytest.mark.parametrize(
    "text",
    [
        "extends = '{folder}/base.toml'",
        "household = ['{folder}/base.toml', 'ageing']",
        "[[wish]]\ncriterion = '{folder}/code.py:Mine'",
        "[operators]\n'{folder}/code.py:Mine' = 1",
    ],
)
def test_an_uploaded_profile_opens_no_file_and_runs_no_code(page, tmp_path, text):
    (tmp_path / "base.toml").write_text("version = 1\nextends = 'ageing'")
    (tmp_path / "code.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    refusal = page.upload("mine.toml", f"version = 1\n{text.format(folder=tmp_path)}", "profile", 400)
    assert "is not built in" in refusal["error"] and not (tmp_path / "ran").exists()


def test_one_search_runs_at_a_time_and_the_server_answers_meanwhile(page):
    assert page.post("search", seconds=600)["searching"]
    page.post("search", 409)
    page.edit(page.part("bathroom,"), 409, locked=True)
    assert page.client.get("/api/search").json()["floors"] and page.view["searching"]
    page.post("search/stop")
    assert page.wait()["result"]
    page.post("search", 400, seconds=601)
