"""A method with its settings and operator weights: what a sweep varies, and what a settings file holds."""

import os
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from pydantic import ConfigDict, Field

from criteria.profile import Profile
from criteria.profile_inheritance import overridden_search
from improver.search.job import SearchJob
from improver.search.methods import DEFAULT_METHOD, method_names
from improver.search.operator_set import load_operators, reweighted
from improver.search.settings import SearchSettings
from plans.config.parameters import Amount, Parameters, checked
from plans.errors import InputError
from plans.formats.text import fold_keys, parse_versioned, read_bytes

VERSION = 1


@dataclass(frozen=True)
class Recipe:
    """A recipe is a method with its settings and weights, which is what a sweep varies. What it leaves out is as the
    profile has it.

    Attributes:
        method: A method's name, or several with commas between.
        settings: Search settings, by name.
        weights: Operators' weights, by name.
    """

    method: str = DEFAULT_METHOD
    settings: Mapping[str, int | float | str | None] = field(default_factory=dict)
    weights: Mapping[str, float] = field(default_factory=dict)

    def __hash__(self) -> int:
        return hash((self.method, frozenset(self.values.items())))

    def __str__(self) -> str:
        return " ".join([self.method, *(f"{name}={setting_text(value)}" for name, value in self.values.items())])

    @property
    def values(self) -> dict[str, Any]:
        """Settings and weights in one table, where a weight is named `weight.OPERATOR`."""
        return {**self.settings, **{f"weight.{name}": weight for name, weight in self.weights.items()}}

    @classmethod
    def of(cls, method: str, values: Mapping[str, Any]) -> "Recipe":
        """Make a recipe from one table.

        Parameters:
            method: The method.
            values: Settings, and weights named `weight.OPERATOR`.
        """
        weights = {name.removeprefix("weight."): v for name, v in values.items() if name.startswith("weight.")}
        return cls(method, {name: v for name, v in values.items() if not name.startswith("weight.")}, weights)

    def overridden(self, method: str | Sequence[str] | None, settings: Mapping[str, Any]) -> "Recipe":
        """Make a copy with some values changed.

        Parameters:
            method: Another method, or None to keep this one.
            settings: Settings, and weights named `weight.OPERATOR`.
        """
        chain = ",".join(method_names(self.method if method is None else method))
        given = Recipe.of(chain, settings)
        return Recipe(chain, overridden_search(self.settings, given.settings), {**self.weights, **given.weights})

    def job(self, profile: Profile, seed: int, workers: int) -> SearchJob:
        """Prepare a search, which has no limit of time or moves yet.

        Parameters:
            profile: What the search aims at.
            seed: The seed of the random draws.
            workers: How many searches run side by side.
        """
        checked(SearchSettings, profile.search, f"{profile.origin}, [search]")
        settings = checked(SearchSettings, overridden_search(profile.search, self.settings), "The search settings")
        operators = load_operators(reweighted(profile.operators, self.weights), profile.folder, profile.origin)
        seeds = np.random.SeedSequence(seed).generate_state(workers, np.uint64).tolist()
        return SearchJob(
            profile, method_names(self.method), operators, settings, seeds, None, None, 1, threading.Event()
        )


def setting_text(value: object) -> str:
    return "none" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


class _File(Parameters):
    model_config = ConfigDict(title="plan-improver settings")
    version: int = VERSION
    method: str = DEFAULT_METHOD
    search: SearchSettings = Field(default_factory=SearchSettings.model_construct)
    operators: dict[str, Amount] = {}  # noqa: RUF012


def recipe_schema() -> dict[str, Any]:
    return _File.model_json_schema()


def read_recipe(path: str | os.PathLike[str]) -> Recipe:
    source = os.fspath(path)
    document, _ = parse_versioned(read_bytes(path), source, "settings file", VERSION)
    tables = {key: fold_keys(value, source) for key, value in document.items() if isinstance(value, dict)}
    file = checked(_File, document | tables, source)
    try:
        method = ",".join(method_names(file.method))
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    return Recipe(method, file.search.model_dump(exclude_unset=True), file.operators)


def recipe_text(recipe: Recipe) -> str:
    import tomli_w

    search = {name: "none" if value is None else value for name, value in recipe.settings.items()}
    tables = {name: table for name, table in (("search", search), ("operators", recipe.weights)) if table}
    return tomli_w.dumps({"version": VERSION, "method": recipe.method, **tables})
