"""The line beside a strength that says how its method fared on like specimens."""

from typing import NamedTuple

from cfslib.design.method import Result
from cfslib.design.registry import METHODS
from cfslib.display.markup import Html, tag
from cfslib.evidence.alike import alike, has_gradient
from cfslib.evidence.paper import PURE
from cfslib.evidence.sources import SOURCES


class TrackRecord(NamedTuple):
    """It draws itself as HTML on a page, and prints as plain text."""

    finding: str
    unsafe: str = ""
    caveats: str = ""
    specimens: str | None = None

    def __html__(self) -> Html:
        unsafe = tag("b", self.unsafe, class_="cfs-over") if self.unsafe else None
        parts = tag("b", "Evidence. "), self.finding, unsafe, self.caveats
        return tag("p", *parts, class_="cfs-record", title=self.specimens)

    def __str__(self) -> str:
        return f"Evidence. {self.finding}{self.unsafe}{self.caveats}"


def track_record(result: Result) -> TrackRecord:
    member, method, options = result.member, result.method, result.options
    found = alike(member, result.load, method, **options) if member and method in METHODS else []
    if member and not found and member.section.shape == "polyline":
        return TrackRecord("Published results are matched to named shapes, and not to your own.")
    if not (member and found):
        text = "None of the published results in the workbook is like this member and load."
        return TrackRecord(text)
    papers = dict.fromkeys(SOURCES[each.specimen.source] for each in found)
    credit, ratios = " and ".join(paper.credit for paper in papers), [each.ratio for each in found]
    origins = {each.specimen.origin for each in found}
    kind = "test" if origins == {"test"} else "FE result" if origins == {"FE"} else "result"
    low, high, unsafe = min(ratios), max(ratios), sum(ratio < 1 for ratio in ratios)
    many = len(found) > 1
    span = f"{low:.2f} to {high:.2f}" if many else f"{low:.2f}"
    mean = f" (mean {sum(ratios) / len(ratios):.2f})" if many else ""
    caveats = []
    if member.ends != found[0].specimen.member.ends:
        caveats.append(f" Their ends were {found[0].specimen.member.ends}; yours are not.")
    if has_gradient(method, options):
        caveats.append(" Their moment was uniform, and is predicted so; yours is not.")
    if any(options.get(name) for name in PURE):
        caveats += [" Where you gave a pure strength, each has its own."]
        caveats += [f" {paper.pure_caveat}" for paper in papers if paper.pure_caveat]
    return TrackRecord(
        f"The {f'{len(found)} {kind}s' if many else f'one {kind}'} most like this, from "
        f"{credit}, carried {span} times this method's prediction{mean}: "
        + "none unsafe."
        * (not unsafe),
        f"{unsafe} on the unsafe side." * bool(unsafe),
        "".join(caveats),
        ", ".join(f"{each.specimen.name}: {each.ratio:.2f}" for each in found),
    )
