"""What the product really says leaves no English in French."""

import re
from dataclasses import replace

import pytest

import improver
from criteria.builtin.costs import WorksPrice
from criteria.task import Task
from improver import InputError, can_translate, load_profile, score, translate, with_heights
from tests.builders import every_criterion, in_a_row, profile, sample
from tests.homes import home

ENGLISH = re.compile(r"\b(the|of|is|are|and|to|with|that|its?|for|by|in|at|no|doors?|walls?|rooms?|toilet|needs)\b")


def assert_french(messages, *plans):
    names = {part.name for plan in plans for part in (*plan.rooms, *plan.floors)}
    messages = [text for text in dict.fromkeys(map(str, messages)) if text]
    assert messages and [text for text in messages if not can_translate(text, names=names)] == []
    for text in messages:
        french = translate(text, "fr", names=names)
        for name in sorted(names, key=len, reverse=True):
            french = french.replace(name, "")
        assert not ENGLISH.search(french), french
        assert "--" not in french + translate(text, "en", names=names)
        assert not re.search(r"\d m\b", translate(text, "en", imperial=True, names=names)), text


def said_in(verdict):
    parts = [text for each in verdict.findings for text in (each, each.message, each.cause, each.clause)]
    return [*parts, *verdict.notes, *verdict.cannot_tell]


def said_of(result):
    works = [text for each in result.alternatives for work in each.works for text in (work, work.purpose)]
    return [*works, *result.obstacles, *result.impossible, *said_in(result.after)]


def test_the_built_in_profiles():
    profiles = [load_profile(name) for name in improver.profile_names()]
    clauses = [each.clause for one in profiles for each in one.requirements]
    assert_french([*clauses, *(text for one in profiles for text in (one.description, *one.not_covered))])


@pytest.mark.parametrize("name", ["wheelchair,ageing", "din-18040-2-r"])
def test_verdicts(name):
    plans = [sample("flat"), with_heights(sample("house"), step=0.3), in_a_row("living", "storage")]
    plans.append(replace(home(), accuracy=0.05))
    assert_french([text for plan in plans for text in said_in(score(plan, name))], *plans)


def test_every_criterion_with_its_finding_and_its_purpose():
    plan = sample("flat")
    wanted = every_criterion(plan)
    wanted = wanted if isinstance(wanted, improver.Profile) else profile(*wanted)
    aims = [
        each.criterion.purpose.format(name=each.criterion.name.replace("_", " "), place=" in X", room="X")
        for each in wanted.requirements
        if not isinstance(each.criterion, Task | WorksPrice)
    ]
    assert_french([*said_in(score(plan, wanted)), *aims], plan)


@pytest.mark.parametrize(("name", "budget"), [("flat", 100), ("house", None)])
def test_results(name, budget):
    plan = with_heights(sample(name), step=0.15)
    result = improver.improve(plan, "wheelchair", moves=3000, workers=1, budget=budget)
    assert_french(said_of(result), plan, *(each.plan for each in result.alternatives))


@pytest.mark.parametrize("suffix", [".dxf", ".sh3d", ".geojson"])
def test_readings_and_refusals(tmp_path, suffix):
    improver.write_plan(sample("house"), path := tmp_path / f"a{suffix}")
    plan, said = improver.read_plan(path), []
    for content, options in ((path.read_bytes(), {"floors": "9"}), (path.read_bytes()[:300], {}), (b"", {})):
        path.write_bytes(content)
        with pytest.raises(InputError) as refusal:
            improver.read_plan(path, **options)
        said.append(str(refusal.value).replace(str(path), "x"))
    assert_french([*plan.notes, *said], plan)


def test_a_french_report(tmp_path):
    plan = with_heights(sample("house"), step=0.15)
    improver.write_report(plan, "france", path := tmp_path / "r.html", language="fr", imperial=True)
    text = re.sub(r"<style>.*</style>|<[^>]*>", " ", path.read_text(encoding="utf-8"), flags=re.DOTALL)
    for name in (plan.name, *(part.name for part in (*plan.rooms, *plan.floors))):
        text = text.replace(name, "")
    assert ENGLISH.findall(text) == [] and "4\u00a0pi 11\u00a0po" in text and not re.search(r"\d\sm\b", text)
