"""Every sentence's status at once, with the replays left for later."""

import time

from cascade.treebank.project.project import Project


class Statuses:
    def __init__(self, project: Project) -> None:
        self._project = project
        known = [project.known_status(number) for number in range(len(project))]
        self.all = [each.status for each in known]
        #: The sentences that a replay may yet find ambiguous or in conflict.
        self.unchecked = dict.fromkeys(n for n, each in enumerate(known) if not each.is_checked)

    def check(self, number: int) -> None:
        self.unchecked.pop(number, None)
        self.all[number] = self._project.status(number)

    def check_for(self, seconds: float) -> None:
        """No replay begins after that time."""
        deadline = time.monotonic() + seconds
        while self.unchecked and time.monotonic() < deadline:
            self.check(next(iter(self.unchecked)))
