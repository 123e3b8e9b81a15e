"""Pictures of terms: a scatter plot, or a heat map for a table."""

import io
import math
import textwrap
import warnings
from pathlib import Path
from statistics import median
from typing import TYPE_CHECKING

from oeisgen.bfile.terms import Terms
from oeisgen.errors import IncompleteError, InputError
from oeisgen.support.files import write_atomically
from oeisgen.support.text import printable
from oeisgen.support.triangles import position

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

_MAX_VECTOR_POINTS = 20_000  # more make an SVG that viewers choke on


def check_can_plot(path: Path) -> None:
    """Fail before any term is computed."""
    if path.suffix.lower() not in (".png", ".svg"):
        raise InputError(f"--out {path} must end in .png or .svg.")
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise IncompleteError(
            "plot needs matplotlib: run `pip install matplotlib`, or in a clone `pip install '.[plot]'`."
        ) from None


def draw(terms: Terms, title: str, table: str | None, path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 5.5), dpi=110, layout="constrained")
    axes = figure.add_subplot()
    axes.set_title(textwrap.fill(printable(title), 90, max_lines=3), fontsize=11, parse_math=False)
    logarithmic = grows_fast(terms.values)
    heights = list(map(signed_log if logarithmic else float, terms.values))
    scale = _heat_map(axes, terms, heights, table) if table else _scatter(axes, terms, heights)
    scale.set_label_text("a(n), logarithmic scale" if logarithmic else "a(n)")
    _integer_ticks(scale, logarithmic)
    picture = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a name in a script that the font lacks
        figure.savefig(picture, format=path.suffix.lower()[1:])
    write_atomically(path, [picture.getvalue()])


def signed_log(term: str) -> float:
    """1 + log10 |term| with the term's sign, and 0 for 0. Taken from the text, so that nothing overflows.

    >>> signed_log("1" + "0" * 999), signed_log("-10"), signed_log("0")
    (1000.0, -2.0, 0.0)
    """
    digits = term.lstrip("-")
    size = 0.0 if digits == "0" else 1 + math.log10(int(digits[:15])) + max(len(digits) - 15, 0)
    return -size if term[0] == "-" else size


def grows_fast(values: list[str]) -> bool:
    """Whether a linear scale would flatten most terms against the axis, or overflow."""
    sizes = [abs(signed_log(value)) for value in values]
    return max(sizes) > 100 or max(sizes) - max(median(sizes), 1) > 3


def _scatter(axes: "Axes", terms: Terms, heights: list[float]) -> "Axis":
    size = 5 if len(terms) <= 300 else 2.5 if len(terms) <= 3000 else 1.2
    indices = list(map(float, terms.indices))
    axes.plot(indices, heights, "o", markersize=size, markeredgewidth=0, rasterized=len(terms) > _MAX_VECTOR_POINTS)
    axes.set_xlabel("n")
    axes.grid(alpha=0.25)
    _integer_ticks(axes.xaxis)
    return axes.yaxis


def _heat_map(axes: "Axes", terms: Terms, heights: list[float], table: str) -> "Axis":
    side = position(len(terms) - 1)[0] + 1
    grid = [[math.nan] * side for _ in range(side)]
    for i, height in enumerate(heights):
        line, place = position(i)
        row, column = {
            "rows": (line, place),
            "antidiagonals": (place, line - place),
            "upward antidiagonals": (line - place, place),
        }[table]
        grid[row][column] = height
    low, high = terms.first - 0.5, terms.first + side - 0.5
    image = axes.imshow(grid, interpolation="nearest", aspect="auto", extent=(low, high, high, low))
    axes.set(xlabel="column", ylabel="row")
    _integer_ticks(axes.xaxis)
    _integer_ticks(axes.yaxis)
    return axes.figure.colorbar(image).ax.yaxis


def _integer_ticks(axis: "Axis", logarithmic: bool = False) -> None:
    from matplotlib.ticker import FixedLocator, MaxNLocator

    locator = MaxNLocator(integer=True, min_n_ticks=1, steps=[1, 2, 5, 10])
    if not logarithmic:
        axis.set_major_locator(locator)
        return
    # A height is one more than the exponent, and it is the exponents that should be round.
    low, high = axis.get_view_interval()
    ticks = [tick + math.copysign(1, tick) for tick in locator.tick_values(low, high)]
    if low < -1 and high - low < 20:  # both signs, and room between them
        ticks += [-1, 0]
    axis.set_major_locator(FixedLocator(ticks))
    axis.set_major_formatter(lambda at, _: f"${'-' * int(at < 0)}10^{{{abs(at) - 1:.0f}}}$" if at else "0")
