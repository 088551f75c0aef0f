"""Make sure that `plans`, `criteria` and `operators` are this program's packages. Importing this module does so.

These are common names, and Python looks beside the user's script before it looks among installed packages.
"""

import importlib.machinery
import importlib.util
import sys
from pathlib import Path

_ROOT = Path(__file__).resolve().parents[1]


def _claim(name: str) -> None:
    found = importlib.util.find_spec(name)
    if found and found.origin:
        if Path(found.origin).resolve() == _ROOT / name / "__init__.py":
            return
        in_the_way = Path(found.origin).parent if found.submodule_search_locations else found.origin
        raise ImportError(f'{in_the_way} hides the package "{name}" that plan-improver needs. Give it another name.')
    # A folder of data, such as the user's plans, is no module of theirs and can be passed over.
    own = importlib.machinery.PathFinder.find_spec(name, [str(_ROOT)])
    if own and own.loader:
        sys.modules[name] = importlib.util.module_from_spec(own)
        own.loader.exec_module(sys.modules[name])


for _name in ("plans", "criteria", "operators"):
    _claim(_name)
