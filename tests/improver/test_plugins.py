"""A user's own criteria and operators, in their own file or package."""

import sys

import pytest
from pytest import approx

from improver import InputError, improve, load_profile, score
from tests.builders import in_a_row, turned
from tests.oracles.validity import check_renovation

ROW = in_a_row("living", "bedroom")  # each is 3.95 m wide
OWN = """
from improver import Criterion, Curve, Operator, RoomCriterion, compiled, kernel


class Wide(RoomCriterion):
    least: float = 4.0

    @staticmethod
    @compiled
    def measure(state, room, given):
        return state.rooms[room].east - state.rooms[room].west

    def curve(self, setting, room):
        return Curve.at_least(self.least, zero_at=0)

    def explain(self, reading):
        return f"{reading.value:.2f} m wide, needs {self.least:.2f} m"


class PlainWide(Wide):
    def measure(self, view, room):
        west, _, east, _ = view.outline(room).bounds
        return east - west


class Floorage(Criterion):
    def measure(self, view, room):
        assert room is None
        return sum(view.area(each.name) for each in view.plan().rooms)

    def curve(self, setting, room):
        return Curve.at_least(40, zero_at=0)


class Nudge(Operator):
    step: float = 0.1

    @staticmethod
    @compiled
    def apply(state, room, given):
        side = kernel.movable_side(state, room)
        return side != kernel.NONE and kernel.slide_wall(state, side, given.step)


class Raises(Wide):
    def measure(self, view, room):
        return 1 / 0


class RaisesLater(Wide):
    def measure(self, view, room):
        return 1 / (abs(view.area(room) - 15.8) < 1e-6)


class Misspelt(Wide):
    @staticmethod
    @compiled
    def measure(state, room, given):
        return state.rooms[room].aera


class NoCurve(Criterion):
    def measure(self, view, room):
        return 1


class NoMeasure(Criterion):
    def curve(self, setting, room):
        return Curve.at_least(1)


class PlainNudge(Operator):
    def apply(state, room, given):
        return False


class NoApply(Operator):
    pass


class Stranger:
    pass
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Not the working folder: a class is sought beside the profile that names it."""
    path = tmp_path_factory.mktemp("own")
    (path / "own.py").write_text(OWN)
    return path


@pytest.fixture
def needing(folder):
    def write_and_load(criterion, *lines):
        (folder / "p.toml").write_text("\n".join(["[[need]]", f'criterion = "{criterion}"', *lines]))
        return load_profile(folder / "p.toml")

    return write_and_load


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """A distribution with entry points, as pip would leave it."""
    (tmp_path / "own_package.py").write_text(OWN)
    (about := tmp_path / "own_package-1.0.dist-info").mkdir()
    (about / "METADATA").write_text("Metadata-Version: 2.1\nName: own-package\nVersion: 1.0\n")
    (about / "entry_points.txt").write_text(
        "[improver.criteria]\nwide = own_package:Wide\nplain_wide = own_package:PlainWide\n"
        "very-wide = own_package:PlainWide\ngone = own_package:Gone\n"
        "[improver.operators]\nnudge = own_package:Nudge\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    yield
    sys.modules.pop("own_package", None)


def searched(wanted, **about):
    return improve(ROW, wanted, **{"method": "fihc", "moves": 600, "workers": 1} | about)


@pytest.mark.parametrize(("kind", "name"), [("Wide", "wide"), ("PlainWide", "plain_wide")])
def test_a_criterion_in_a_file_is_scored_and_explained(needing, kind, name):
    (found,) = score(ROW, needing(f"own.py:{kind}", 'rooms = "bedroom"', "least = 5")).failures
    assert (found.criterion, found.grade, str(found)) == (name, approx(3.95 / 5), "b: 3.95 m wide, needs 5.00 m")


@pytest.mark.parametrize("workers", [1, 2])
def test_the_search_meets_a_plain_criterion_exactly_as_it_does_a_compiled_one(needing, workers):
    compiled, plain = (
        searched(needing(f"own.py:{kind}", 'rooms = "a"', "least = 5"), operators={"slide_wall": 1}, workers=workers)
        for kind in ("Wide", "PlainWide")
    )
    assert compiled.needs_met and not compiled.before.needs_met
    assert (compiled.plan, compiled.scored_moves) == (plain.plan, plain.scored_moves)


def test_a_plain_criterion_sees_the_users_coordinates(needing):
    """At 30°, a room of 3.95 by 4 m spans 3.95 cos 30° + 4 sin 30°."""
    (found,) = score(turned(ROW, 30), needing("own.py:PlainWide", 'rooms = "a"')).findings
    assert found.value == approx(3.95 * 0.75**0.5 + 2, abs=0.002)


def test_a_criterion_on_the_whole_dwelling_needs_no_explanation_of_its_own(needing):
    (found,) = score(ROW, needing("own.py:Floorage")).findings
    assert (found.room, found.message, found.grade) == (None, "floorage 31.60", approx(31.6 / 40))


def test_an_operator_in_a_file_moves_the_plan_by_its_own_parameter(needing):
    """In steps of 0.4 m from 15.8 m², only 20.6 m² is within the bounds."""
    lines = 'rooms = "a"', "least = 20", "most = 21", "[operators]", '"own.py:Nudge" = {step = 0.4}'
    result = searched(needing("area_between", *lines))
    assert [(tally.name, tally.accepted) for tally in result.operators] == [("nudge", 3)]
    assert result.after.findings[0].value == approx(20.6)
    check_renovation(ROW, result.plan)


def test_an_edit_to_a_compiled_criterion_takes_effect(tmp_path):
    (tmp_path / "p.toml").write_text('[[need]]\ncriterion = "own.py:Wide"\nrooms = "a"')
    figures = []
    for source in (OWN, OWN.replace("[room].east - state.rooms[room].west", "[room].north - state.rooms[room].south")):
        (tmp_path / "own.py").write_text(source)
        figures.append(score(ROW, tmp_path / "p.toml").findings[0].value)
    assert figures == approx([3.95, 4])


@pytest.mark.usefixtures("installed")
def test_a_compiled_criterion_and_an_operator_by_entry_point(needing):
    result = searched(needing("wide", 'rooms = "a"', "least = 4.2", "[operators]", "nudge = 1"))
    assert result.after.findings[0].value == approx(4.25)


@pytest.mark.usefixtures("installed")
@pytest.mark.parametrize("name", ["plain_wide", "Plain Wide", "very-wide", "own_package:PlainWide"])
def test_a_plain_criterion_by_entry_point_or_module(needing, name):
    assert score(ROW, needing(name, 'rooms = "a"')).findings[0].value == approx(3.95)


@pytest.mark.usefixtures("installed")
@pytest.mark.parametrize(
    ("name", "told"),
    [
        ("plain_wid", 'Did you mean "plain_wide"'),
        ("gone", "does not load: AttributeError"),
        ("nudge", 'unknown criterion "nudge"'),
        ("absent.py:Wide", "does not load: FileNotFoundError.*absent.py"),
        ("absent_package:Wide", "No module named 'absent_package'"),
        ("own.py:Narrow", "does not load: AttributeError.*Narrow"),
        ("own.py:Stranger", "Derive it from improver.Criterion"),
        ("own.py:Nudge", "Derive it from improver.Criterion"),
    ],
)
def test_a_class_that_cannot_be_found_is_told_with_its_place_in_the_profile(needing, name, told):
    with pytest.raises(InputError, match=rf"p\.toml, need 1: .*{told}"):
        needing(name)


@pytest.mark.parametrize(
    ("source", "told"), [("\nclass Wide(:", r"SyntaxError.*line 2"), ("import absent_package", "ModuleNotFoundError")]
)
def test_a_file_that_does_not_run_is_told_each_time(folder, needing, source, told):
    (folder / "broken.py").write_text(source)
    for _ in range(2):
        with pytest.raises(InputError, match=rf'"broken\.py:Wide" does not load: {told}'):
            needing("broken.py:Wide")


@pytest.mark.parametrize(("line", "told"), [("laest = 5", 'Did you mean "least"'), ('least = "much"', "valid number")])
def test_its_parameters_are_checked_like_any_others(needing, line, told):
    with pytest.raises(InputError, match=rf"need 1 \(wide\): .*{told}"):
        needing("own.py:Wide", line)


def test_an_exception_in_a_plain_measure_reaches_the_caller_with_its_line(needing):
    with pytest.raises(ZeroDivisionError) as raised:
        score(ROW, needing("own.py:Raises"))
    assert raised.traceback[-1].path.name == "own.py"


@pytest.mark.parametrize("workers", [1, 2])
def test_an_exception_in_the_middle_of_a_search_ends_it(needing, workers):
    wanted = needing("own.py:RaisesLater")
    assert score(ROW, wanted).findings[0].value == 1
    with pytest.raises(ZeroDivisionError):
        searched(wanted, workers=workers)


def test_a_measure_that_does_not_compile_is_told_with_its_file_and_its_fault(needing):
    with pytest.raises(Exception, match=r"(?s)(?=.*aera)(?=.*own\.py)") as raised:
        score(ROW, needing("own.py:Misspelt"))
    assert len(str(raised.value)) < 2000, "the message is buried in the State's type"


@pytest.mark.parametrize(("kind", "lacks"), [("NoCurve", "curve"), ("NoMeasure", "measure")])
def test_an_unfinished_criterion_is_told_what_it_lacks(needing, kind, lacks):
    with pytest.raises((InputError, NotImplementedError), match=lacks):
        score(ROW, needing(f"own.py:{kind}"))


@pytest.mark.parametrize(
    ("kind", "told"),
    [("PlainNudge", "Put @compiled on its apply"), ("NoApply", "apply"), ("Wide", "improver.Operator")],
)
def test_an_unfit_operator_is_refused(needing, kind, told):
    with pytest.raises(InputError, match=told):
        searched(needing("largest", "[operators]", f'"own.py:{kind}" = 1'))
