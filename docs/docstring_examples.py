"""Lets the site show a docstring's example as code."""

from typing import Any

import griffe


class ExamplesAsCode(griffe.Extension):
    """Griffe reads a section as a Python session only if its title is in the plural."""

    def on_instance(self, *, obj: griffe.Object, **_: Any) -> None:
        if obj.docstring:
            obj.docstring.value = obj.docstring.value.replace("\nExample:\n", "\nExamples:\n")
