"""Show a new figure as its notebook cell ends, as pyplot would, without pyplot's global state."""

import sys

from .canvas import PrintFigure


def show_after_cell(figure: PrintFigure) -> None:
    """Unless the cell has shown or saved it by then."""
    shell = sys.modules["IPython"].get_ipython() if "ipykernel" in sys.modules else None
    if shell is None or not hasattr(shell, "kernel"):
        return

    def show() -> None:
        shell.events.unregister("post_execute", show)
        if not figure.seen:
            sys.modules["IPython.display"].display(figure)

    figure.seen = False
    shell.events.register("post_execute", show)
