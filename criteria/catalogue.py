"""The built-in criteria, by the names that profiles use. Every module in `criteria/builtin` is searched."""

import pkgutil
from importlib import import_module

from criteria import builtin
from criteria.criterion import Criterion
from plans.config.parameters import catalogue

_FAMILIES = [import_module(f"criteria.builtin.{module.name}") for module in pkgutil.iter_modules(builtin.__path__)]
CRITERIA = catalogue(Criterion, *_FAMILIES)
