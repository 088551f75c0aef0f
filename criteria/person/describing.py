"""What a profile asks of a home, in a family's words."""

from typing import Any

from criteria.person.phrases import Phrases
from criteria.profile import Profile
from criteria.task import occupants_of


def described(profile: Profile, words: Phrases) -> dict[str, list[dict[str, Any]]]:
    lines: dict[str, list[dict[str, Any]]] = {"person": [], "needs": [], "wishes": [], "rules": [], "money": []}
    for each in occupants_of(profile)[0]:
        texts = [words("footprint", width=words.length(each.width), length=words.length(each.length))]
        texts.append(words("widths", passage=words.length(each.passage), door=words.length(each.door)))
        lines["person"] += [{"text": text, "person": None, "index": None} for text in texts]
    for index, each in enumerate(profile.requirements):
        group = {"need": "needs", "wish": "wishes", "rule": "rules"}[each.role]
        lines[group].append({"text": words.summary(type(each.criterion)), "person": None, "index": index})
    return lines
