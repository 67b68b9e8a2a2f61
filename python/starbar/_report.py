"""The statistics of some bases of a fan, and their sums."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, NamedTuple


class Shape(NamedTuple):
    size: int
    facets: int
    degree: int


class Orbits(NamedTuple):
    orbit_count: int
    group_order: int


@dataclass(frozen=True)
class Report:
    edges: int = 0
    shapes: Counter[Shape] = field(default_factory=Counter)
    orbits: Orbits | None = None

    @property
    def bases(self) -> int:
        return self.shapes.total()

    def __add__(self, other: "Report") -> "Report":
        return Report(self.edges + other.edges, self.shapes + other.shapes)

    def to_json(self) -> dict[str, Any]:
        shapes = [shape._asdict() | {"count": count} for shape, count in sorted(self.shapes.items())]
        orbits = self.orbits._asdict() if self.orbits else {}
        return {"count": self.bases, "edge_count": self.edges, **orbits, "shapes": shapes}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Report":
        """Raises KeyError, TypeError or ValueError unless to_json could have returned the data."""
        shapes = {
            Shape(*(_natural(row[key]) for key in Shape._fields)): _natural(row["count"]) for row in data["shapes"]
        }
        report = cls(_natural(data["edge_count"]), Counter(shapes))
        if report.bases != data["count"]:
            raise ValueError("the counts do not add up")
        return report

    def __str__(self) -> str:
        lines = [f"bases   {self.bases}", f"edges   {self.edges}"]
        if self.orbits:
            lines.append(f"orbits  {self.orbits.orbit_count}, under a group of order {self.orbits.group_order}")
        for name, values in zip(Shape._fields, zip(*self.shapes, strict=True), strict=False):
            lines.append(f"{name:<8}{min(values)} to {max(values)}")
        return "\n".join(lines)


def _natural(value: object) -> int:
    if not isinstance(value, int) or value < 0:
        raise ValueError(f"{value!r} is not a count")
    return value
