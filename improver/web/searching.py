"""A search on its own thread, which the page watches."""

import logging
import threading
from collections.abc import Callable

import improver
from improver import InputError, Plan, Progress, Result
from improver.web import requests
from improver.web.draft import Draft
from improver.web.scene import scene
from improver.web.scene_parts import Json
from improver.web.view import curve_view


class BackgroundSearch:
    def __init__(
        self, draft: Draft, request: requests.SearchRequest, seed: int, on_end: Callable[[Result | str], None]
    ) -> None:
        """`on_end` is called with the result, or with the reason why there is none."""
        self.stop = threading.Event()
        self._draft = draft
        self._on_end = on_end
        self._history: list[Progress] = []
        self._best = draft.original if request.afresh else draft.shown
        self._cached_scene: tuple[Plan, list[Json]] = (draft.shown, [])
        self._thread = threading.Thread(target=self._run, args=(request, seed), daemon=True)

    def start(self) -> None:
        self._thread.start()

    def view(self) -> Json:
        """The plan is drawn here and not on the search's thread, so a page that is closed costs nothing."""
        history, best = self._history[:], self._best
        cached_plan, floors = self._cached_scene
        if cached_plan is not best or not floors:
            floors = scene(best, self._draft.home)
            self._cached_scene = best, floors
        return {
            "share": history[-1].share if history else None,
            "moves": history[-1].scored_moves if history else 0,
            "curve": curve_view(history),
            "floors": floors,
        }

    def _set_best(self, plan: Plan) -> None:
        self._best = plan

    def _run(self, request: requests.SearchRequest, seed: int) -> None:
        draft = self._draft
        try:
            outcome: Result | str = improver.improve(
                draft.original,
                draft.profile,
                **request.model_dump(exclude={"without", "afresh"}),
                without=(*draft.without, *request.without),
                refused=draft.refused,
                seed=seed,
                start=None if request.afresh else draft.proposal,
                progress=self._history.append,
                preview=self._set_best,
                stop=self.stop,
            )
        except InputError as error:
            outcome = str(error)
        except Exception as error:  # else the page would wait for ever
            logging.getLogger(__name__).exception("The search failed")
            outcome = f"The search failed: {error}"
        self._on_end(outcome)
