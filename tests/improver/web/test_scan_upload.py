"""The page takes a folder of scans as a zip."""

from bench.scans import flat
from tests.plans.formats.test_roomplan import text, zipped


def test_a_zip_of_scans_opens_as_one_home(empty):
    view = empty.upload("My home.zip", zipped({f"home/{name}.json": text(each) for name, each in flat().items()}))
    assert sum(part["kind"] == "room" for part in view["floors"][0]["parts"]) == 3
