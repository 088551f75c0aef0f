"""Optional content, which is how a PDF keeps the layers of a CAD drawing."""

from dataclasses import dataclass
from typing import Any

from pdfminer.pdftypes import resolve1

from plans.formats.pdf.document import array, dictionary, words


@dataclass(frozen=True)
class Layer:
    name: str = "0"
    is_on: bool = True


class Layers:
    """The layers as the file is set to show them when it is opened."""

    def __init__(self, catalogue: dict[str, Any]) -> None:
        properties = dictionary(catalogue.get("OCProperties"))
        default = dictionary(properties.get("D"))
        self._is_on_by_default = words(default.get("BaseState")) != "OFF"
        self._on, self._off = ({_key(group) for group in array(default.get(state))} for state in ("ON", "OFF"))
        self._names_on = {"0", *(_name(group) for group in array(properties.get("OCGs")) if self._is_on(group))}

    def within(self, outer: Layer, content: Any) -> Layer:
        """The layer of what belongs to a group, or to a membership of groups, inside another layer."""
        if not outer.is_on or not dictionary(content):
            return outer
        groups = array(dictionary(content).get("OCGs")) or [content]
        name = _name(groups[0]) or outer.name
        if self._is_on(content):
            return Layer(name)
        return Layer(f"{name} (off)" if name in self._names_on or name == outer.name else name, is_on=False)

    def _is_on(self, content: Any) -> bool:
        if isinstance(expression := resolve1(content), list):
            operator, states = words(expression[0]), [self._is_on(each) for each in expression[1:]]
            return all(states) if operator == "And" else any(states) if operator == "Or" else not states[0]
        entries = dictionary(content)
        if words(entries.get("Type")) != "OCMD":
            return _key(content) not in self._off and (self._is_on_by_default or _key(content) in self._on)
        if "VE" in entries:
            return self._is_on(entries["VE"])
        states = [self._is_on(group) for group in array(entries.get("OCGs"))]
        policies = {"AllOn": all(states), "AnyOff": not all(states), "AllOff": not any(states)}
        return not states or policies.get(words(entries.get("P")), any(states))


def _key(reference: Any) -> int | None:
    return getattr(reference, "objid", None)


def _name(group: Any) -> str:
    return " ".join(words(dictionary(group).get("Name")).split())
