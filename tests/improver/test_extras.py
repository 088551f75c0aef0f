"""A missing extra is answered with the command that installs it."""

import pytest

from improver import InputError
from plans.config.extras import needing


@pytest.mark.parametrize(
    ("extra", "told"), [("web", r'pip install "fastapi>=[\d.]+" "uvicorn>=[\d.]+"$'), (None, 'pip install "absent"$')]
)
def test_the_hint_names_the_libraries(extra, told):
    with pytest.raises(InputError, match=f"^The job needs absent. .*{told}"), needing(extra, "The job"):
        raise ModuleNotFoundError(name="absent.part")
