"""The table of papers. A new one is a module that declares its `PAPER`, and one entry here."""

from cfslib.errors import one_of
from cfslib.evidence import aisi_manual, chen2019, hasanali2022, ma2022, martins2022
from cfslib.evidence.paper import Paper
from cfslib.evidence.simulated import ld_study
from cfslib.evidence.specimen import Specimen

PAPERS: dict[str, Paper] = {
    module.PAPER.name: module.PAPER
    for module in (martins2022, hasanali2022, chen2019, ma2022, aisi_manual, ld_study)
}
SOURCES = {name: paper for name, paper in PAPERS.items() if paper.methods}  # that give strengths


def specimens(source: str) -> tuple[Specimen, ...]:
    """The tests and finite element results of a `source`, such as "hasanali2022", "chen2019" or
    "ma2022"; or "ld-study", the workbook's own simulations of local-distortional interaction.

    >>> len(evidence.specimens("chen2019"))
    245
    """
    return SOURCES[one_of("source", source, SOURCES)].specimens()
