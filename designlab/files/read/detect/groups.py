"""Which columns say who answered a set, and which block it is in."""

import numpy as np

from designlab.core.arrays import IntArray
from designlab.files.read.detect import names
from designlab.files.read.detect.long import MOSTLY
from designlab.files.read.grid import Column, group_numbers
from designlab.files.read.stacking import Stack


class Groups:
    """Of the columns that have one value for each set."""

    def __init__(self, stack: Stack, given: str | None, own: bool) -> None:
        self.stack, self.count = stack, len(stack.rows)
        self.of_set = {x: stack.codes(x)[:, 0] for x in stack.table.columns if self._is_shared(x)}
        given = given or ("block" if own else None)
        self.block = stack.table[given] if given else self._named_block()
        self.respondent = None if own else self._named_respondent() or self._unnamed_group()
        if self.respondent and not self.block and not self._is_named(self.respondent):
            self.block, self.respondent = self.respondent, None  # it may be either

    def changes_with_the_respondent(self, column: Column) -> bool | None:
        """Whether it often differs when a task comes again. None if that cannot be told."""
        tasks = [self.of_set[x] for x in names.named(list(self.of_set), names.SET)]
        if self.respondent is None or not tasks:
            return None
        keys = [min(tasks, key=np.max), *(self.stack.codes(x)[:, 0] for x in [self.block] if x)]
        task, codes = group_numbers(keys, self.count), self.stack.codes(column)
        first = np.unique(task, return_index=True)[1]
        changed = len(np.unique(task[(codes != codes[first][task]).any(axis=1)]))
        return None if len(first) == self.count or changed == 1 else changed > 0  # 1 is a slip

    def describes_a_group(self, column: Column) -> bool:
        """Whether it never changes within a respondent's or a block's sets, as an age would not."""
        group = self.respondent or self.block
        return (
            group in self.of_set and self._groups(group, column) == self._groups(group) < self.count
        )

    def _is_shared(self, column: Column) -> bool:
        codes = self.stack.codes(column)
        return bool((codes == codes[:, :1]).all())

    def _is_named(self, column: Column) -> bool:
        return names.stem(column.name) in names.RESPONDENT

    def _groups(self, *columns: Column) -> int:
        return int(group_numbers([self.of_set[x] for x in columns], self.count).max()) + 1

    def _named_block(self) -> Column | None:
        for column in names.named(self.stack.table.columns, names.BLOCK):
            codes = self.stack.codes(column)
            split = (codes != codes[:, :1]).any(axis=1).mean()
            is_slip = 0 < split <= 1 - MOSTLY and names.stem(column.name) in names.BLOCK[:4]
            if is_slip or (split == 0 and codes.min() < codes.max()):
                return column  # applying the layout names the slip
        return None

    def _named_respondent(self) -> Column | None:
        for column in names.named(list(self.of_set), names.RESPONDENT):
            groups = self._groups(column)
            numbers_the_sets = groups == self.count and names.stem(column.name) in ("id", "case")
            if groups > 1 and not numbers_the_sets:
                return column
        return None

    def _unnamed_group(self) -> Column | None:
        """The finest column under which the tasks are counted anew, or the same sets recur."""
        floor = self._groups(self.block) if self.block in self.of_set else 1
        columns = [x for x in self.of_set if 1 < self._groups(x) < self.count][:12]
        tasks = names.named(columns, names.SET)
        found = [
            column
            for column in columns
            if self._groups(column) > floor
            and column not in tasks
            and (self._restarts(column, columns, tasks) or self._repeats_the_sets(column))
        ]
        return max(found, key=self._groups, default=None)

    def _restarts(self, column: Column, columns: list[Column], tasks: list[Column]) -> bool:
        for other in columns:
            cells = self._groups(column) * self._groups(other)
            if self._groups(column, other) == self.count and self.count >= MOSTLY * cells:
                return other in tasks or _changes(self.of_set[column]) < _changes(
                    self.of_set[other]
                )
        return False

    def _repeats_the_sets(self, column: Column) -> bool:
        """Whether its values come in stretches, most of which hold the same sets as another."""
        if _changes(self.of_set[column]) >= self._groups(column):
            return False
        varying = [x for x in self.stack.table.columns if x not in self.of_set]
        few = [self.stack.codes(x) for x in varying if not names.ANSWER.search(x.name.lower())]
        sets = group_numbers([side for x in few if x.max() < 50 for side in x.T], self.count)
        stretches = np.split(sets, np.flatnonzero(np.diff(self.of_set[column])) + 1)
        return 2 * len({np.sort(x).tobytes() for x in stretches}) <= len(stretches)


def _changes(values: IntArray) -> int:
    return int(np.count_nonzero(np.diff(values)))
