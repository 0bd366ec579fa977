"""Running a lecture to its end, whatever goes wrong in a cell."""

from collections.abc import Callable
from typing import Any

from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_output

from relkit._base.language import tr
from relkit.course.client import Client


def about_cell(cell: NotebookNode, number: int, problem: str) -> str:
    """Cells are counted from 1 at the top, text cells too."""
    line = cell.source.strip().partition("\n")[0]
    line = line if len(line) <= 60 else line[:59] + "…"
    return tr("Cell {number} ({line}): {problem}", number=number, line=line, problem=problem)


class LectureClient(Client):
    """Goes on after an error, and names the cell. It also hears errors that a widget captures."""

    def __init__(self, nb: NotebookNode, say: Callable[[str], None], **options: Any) -> None:
        super().__init__(nb, allow_errors=True, coalesce_streams=True, **options)
        self._say, self._is_dead = say, False
        self.failed: set[int] = set()

    def process_message(self, msg: dict[str, Any], cell: NotebookNode, cell_index: int) -> Any:
        if msg["msg_type"] == "error" and "raises-exception" not in cell.metadata.get("tags", []):
            self._report(cell, cell_index, "{ename}: {evalue}".format(**msg["content"]))
        return super().process_message(msg, cell, cell_index)

    async def async_execute_cell(
        self, cell: NotebookNode, cell_index: int, *args: Any, **kwargs: Any
    ) -> Any:
        if cell.cell_type != "code" or not cell.source.strip():
            return cell
        if self._is_dead:
            cell.outputs = [_error("NotRun", tr("The kernel had stopped before this cell."))]
            return cell
        assert self.km is not None
        # A server may replace a dead kernel unnoticed, and the reply would then never come.
        self.km.add_restart_callback(self._stop_waiting)
        try:
            return await super().async_execute_cell(cell, cell_index, *args, **kwargs)
        except (DeadKernelError, CellTimeoutError) as error:
            self._is_dead = True
            problem = tr("The kernel stopped here, so no later code was run.")
            cell.outputs.append(_error(type(error).__name__, problem))
            self._report(cell, cell_index, problem)
            return cell
        finally:
            self.km.remove_restart_callback(self._stop_waiting)

    def _stop_waiting(self) -> None:
        if self.task_poll_for_reply:
            self.task_poll_for_reply.cancel()

    def _report(self, cell: NotebookNode, index: int, problem: str) -> None:
        self.failed.add(index)
        self._say(about_cell(cell, index + 1, problem))


def _error(name: str, problem: str) -> Any:
    return new_output("error", ename=name, evalue=problem, traceback=[])
