"""Names that released notebooks and docs import, and where each is now.

New code uses none of them. An entry is never removed: users' copies rest on it.
"""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# Old module: the modules that now hold its names. All are within cfslib.
MODULES = {
    "design.aisi_s100": "design.codes.aisi_s100",
    "design.chs_study": "design.chs.study",
    "design.ehs_study": "design.ehs.study",
    "design.pure_strengths": "design.dsm.pure_strengths",
    "design.table": "design.registry",
    "design.terms": "design.working.terms",
    "ui.answer": "display.cards",
    "ui.beam_column_inputs": "ui.pages.beam_columns.inputs",
    "ui.beam_column_page": "ui.pages.beam_columns.page",
    "ui.canvas": "display.canvas",
    "ui.charts": "display.charts",
    "ui.chs_page": "ui.pages.chs_beam_columns",
    "ui.collapse_inputs": "ui.pages.collapse_analysis.inputs",
    "ui.collapse_page": "ui.pages.collapse_analysis.page",
    "ui.curves": "display.curves",
    "ui.drawings": "display.drawings",
    "ui.dsm_curves": "display.curves design.dsm.curves",
    "ui.ehs_page": "ui.pages.ehs_beams",
    "ui.evidence_inputs": "ui.pages.evidence.inputs",
    "ui.evidence_page": "ui.pages.evidence.page",
    "ui.fields": "ui.frame.fields",
    "ui.first_lesson": "ui.pages.first_lesson",
    "ui.index": "ui.pages.index",
    "ui.ld_inputs": "ui.pages.local_distortional.inputs",
    "ui.ld_page": "ui.pages.local_distortional.page",
    "ui.markup": "display.markup ui.frame.assets",
    "ui.member_figure": "display.member_figure",
    "ui.model_page": "ui.pages.your_models",
    "ui.page": "ui.frame.page",
    "ui.panel": "ui.frame.panel",
    "ui.plot": "ui.frame.plot display.charts",
    "ui.schedule_page": "ui.pages.schedules",
    "ui.sections_page": "ui.pages.sections_and_buckling",
    "ui.tables": "display.tables",
    "ui.theme": "display.theme",
    "ui.working_view": "display.steps",
}
RENAMED = {
    "design.chs_study.Study": "ChsStudy",
    "design.ehs_study.Study": "EhsStudy",
    "ui.beam_column_page.Analysis": "BeamColumnCheck",
    "ui.chs_page.Analysis": "TubeCheck",
    "ui.evidence_inputs.Study": "Assessment",
    "ui.first_lesson.Analysis": "FirstColumn",
    "ui.ld_page.Analysis": "ColumnCheck",
    "ui.sections_page.Analysis": "SectionCheck",
}


class _Finder:
    """Makes an old module on demand, from the names of its heirs."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        is_moved = name.startswith("cfslib.") and name.removeprefix("cfslib.") in MODULES
        return ModuleSpec(name, self) if is_moved else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        old, names = module.__name__.removeprefix("cfslib."), vars(module)
        for heir in reversed(MODULES[old].split()):
            found = vars(import_module(f"cfslib.{heir}"))
            names.update({name: value for name, value in found.items() if name[:2] != "__"})
        for path, new in RENAMED.items():
            if path.startswith(f"{old}."):
                names[path.rpartition(".")[2]] = names[new]


def submodules_of(package: str) -> Callable[[str], ModuleType]:
    """A package's `__getattr__`, so that `ui.charts` works without an import, as it did."""

    def find(name: str) -> ModuleType:
        if f"{package}.{name}".removeprefix("cfslib.") not in MODULES:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return import_module(f"{package}.{name}")

    return find


sys.meta_path.append(_Finder())
