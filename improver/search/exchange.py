"""How workers hand one another their best plans, in an order that does not depend on the threads' timing."""

import threading

from criteria.rank import sort_key
from improver.search.archive import Solution


class Exchange:
    """Each worker posts its best plan at the same points of its search.

    A worker that makes a post gets the others' posts before that one, so it seldom has to wait for them.
    """

    def __init__(self, workers: int) -> None:
        self._posts: list[list[Solution]] = [[] for _ in range(workers)]
        self._gone: set[int] = set()
        self._changed = threading.Condition()

    def swap(self, worker: int, solution: Solution) -> Solution | None:
        """Post a solution. Returns the best of the others' previous posts, if there are any."""
        with self._changed:
            if worker in self._gone:
                return None
            earlier = len(self._posts[worker])
            self._posts[worker].append(solution)
            self._changed.notify_all()
            others = [k for k in range(len(self._posts)) if k != worker]
            self._changed.wait_for(lambda: all(len(self._posts[k]) >= earlier or k in self._gone for k in others))
            offered = [post for k in others for post in self._posts[k][:earlier][-1:]]
        return min(offered, key=lambda post: sort_key(post.rank), default=None)

    def leave(self, worker: int) -> None:
        """A worker posts no more, and none waits for it."""
        with self._changed:
            self._gone.add(worker)
            self._changed.notify_all()
