"""A search on its own thread, which the page watches."""

import logging
import threading
from collections.abc import Callable

import improver
from improver import InputError, Plan, Progress, Result
from improver.web import requests
from improver.web.draft import Draft
from improver.web.scene import Json, scene
from improver.web.view import curve_view


class Search:
    def __init__(self, draft: Draft, wanted: requests.Search, seed: int, end: Callable[[Result | str], None]) -> None:
        """`end` is given the result, or why there is none."""
        self.stop, self._draft, self._end = threading.Event(), draft, end
        self._history, self._best, self._drawn = list[Progress](), draft.shown, (draft.shown, list[Json]())
        self._thread = threading.Thread(target=self._run, args=(wanted, seed), daemon=True)

    def start(self) -> None:
        self._thread.start()

    def view(self) -> Json:
        """The plan is drawn here and not on the search's thread, so a page that is closed costs nothing."""
        history, best = self._history[:], self._best
        if self._drawn[0] is not best or not self._drawn[1]:
            self._drawn = best, scene(best, self._draft.plan)
        return {
            "share": history[-1].share if history else None,
            "moves": history[-1].scored_moves if history else 0,
            "curve": curve_view(history),
            "floors": self._drawn[1],
        }

    def _show(self, plan: Plan) -> None:
        self._best = plan

    def _run(self, wanted: requests.Search, seed: int) -> None:
        draft = self._draft
        try:
            outcome: Result | str = improver.improve(
                draft.home,
                draft.profile,
                **wanted.model_dump(),
                seed=seed,
                budget=draft.budget,
                start=draft.outcome,
                progress=self._history.append,
                preview=self._show,
                stop=self.stop,
            )
        except InputError as error:
            outcome = str(error)
        except Exception as error:  # else the page would wait for ever
            logging.getLogger(__name__).exception("The search failed")
            outcome = f"The search failed: {error}"
        self._end(outcome)
