"""The files that `atlas design` writes, and their options."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from atlas.cli.options import Language, Paper, checked_language
from atlas.design.title_block import TitleBlock
from atlas.tools.problems import InputError

if TYPE_CHECKING:
    from atlas.design.designs import ColumnDesign
    from atlas.paper.edition import Edition
    from atlas.tabular.output import Report
    from atlas.tools.workers import Workers


@dataclass(frozen=True)
class TitleOptions:
    project: Annotated[str, Option(envvar="ATLAS_PROJECT", help="For the title block of sheets and drawings.")] = ""
    office: Annotated[str, Option(envvar="ATLAS_OFFICE", help="For the title block.")] = ""
    author: Annotated[str, Option(envvar="ATLAS_AUTHOR", help="For the title block.")] = ""
    date: Annotated[str, Option(help="For the title block; by default today's.")] = ""
    logo: Annotated[Path | None, Option(envvar="ATLAS_LOGO", help="A PNG or JPEG file for the title block.")] = None
    first_page: Annotated[int, Option(min=1, help="The number of the first page of each PDF.")] = 1

    @property
    def block(self) -> TitleBlock:
        if self.logo:
            from atlas.design.proof.logo import check_logo

            check_logo(self.logo)
        date = self.date or datetime.date.today().isoformat()
        return TitleBlock(self.project, self.office, self.author, date, self.logo, self.first_page)


@dataclass(frozen=True)
class DesignFiles:
    out: Annotated[Path | None, Option(help="Write the rows of the load cases to this .csv file too.")] = None
    xlsx: Annotated[Path | None, Option(help="Write the results and the quantities to this workbook.")] = None
    pdf: Annotated[Path | None, Option(help="Write the calculation sheets, one page a column, to this file.")] = None
    long: Annotated[bool, Option("--long", help="With --pdf: every step of every case, and the charts.")] = False
    drawing: Annotated[Path | None, Option(help="Draw the column schedule into this .pdf file.")] = None
    dxf: Annotated[Path | None, Option(help="Draw the column schedule into this .dxf file.")] = None
    language: Language = None
    paper: Paper = None
    font: Annotated[str, Option(help="A font, or its file, for names that the sheet's own fonts lack.")] = ""

    def check(self, schedule: Path | None) -> None:
        """Before any work is done."""
        from atlas.tools.files import check_output

        suffixes = {"out": ".csv", "xlsx": ".xlsx", "pdf": ".pdf", "drawing": ".pdf", "dxf": ".dxf"}
        paths = {option: path for option in suffixes if (path := getattr(self, option))}
        if schedule and any(path.resolve() == schedule.resolve() for path in paths.values()):
            raise InputError(f"{schedule}: the results would overwrite the schedule; choose another name")
        if self.pdf and self.drawing and self.pdf.resolve() == self.drawing.resolve():
            raise InputError(f"{self.pdf}: the drawing would overwrite the sheets; choose another name")
        if self.long and not self.pdf:
            raise InputError("--long is a form of the calculation sheets; add --pdf FILE")
        for option, path in paths.items():
            check_output(f"--{option}", path, suffixes[option])
        if self.font:
            from atlas.paper.charts.fonts import find_font

            find_font(self.font)

    @property
    def edition(self) -> "Edition":
        from atlas.paper.edition import Edition

        return Edition(language=checked_language(self.language) or "en", paper=self.paper or "A4", font=self.font)

    def written(
        self,
        designs: "list[ColumnDesign]",
        reports: "tuple[Report, Report]",
        schedule: Path | None,
        edition: "Edition",
        title: TitleBlock,
        workers: "Workers",
    ) -> Iterator[Path]:
        """`reports` are the English ones, by column and by case."""
        from atlas.members.units import US
        from atlas.tabular.output import write_csv

        if self.paper is None and designs[0].governing.case.units == US:
            edition = edition.model_copy(update={"paper": "Letter"})
        if self.out:
            yield write_csv(reports[1], self.out, edition.locale)
        if self.xlsx:
            yield _workbook(designs, reports, edition, self.xlsx)
        if self.pdf and self.long:
            from atlas.design.comparing import compared
            from atlas.design.sheet import write_sheet

            is_compared = any(case.others for design in designs for case in design.cases)
            shown = designs if is_compared else compared(designs, by_all=False)
            yield write_sheet(shown, _source(schedule, self.pdf), edition, self.pdf, workers, title)
        elif self.pdf:
            from atlas.design.proof.document import write_proofs

            yield write_proofs(designs, _source(schedule, self.pdf), title, edition, self.pdf, workers)
        if self.drawing:
            from atlas.design.drawing.pdf import write_drawing

            yield write_drawing(designs, _source(schedule, self.drawing), title, edition, self.drawing, workers)
        if self.dxf:
            from atlas.design.drawing.dxf import write_dxf

            yield write_dxf(designs, _source(schedule, self.dxf), title, edition, self.dxf)


def _source(schedule: Path | None, result: Path) -> str:
    return schedule.name if schedule else result.stem


def _workbook(designs: "list[ColumnDesign]", reports: "tuple[Report, Report]", edition: "Edition", path: Path) -> Path:
    from atlas.design.quantities import quantity_report
    from atlas.design.results import case_report, column_report
    from atlas.design.workbook.translation import in_language
    from atlas.paper.catalogues import ENGLISH
    from atlas.tabular.output import write_workbook

    if edition.language != ENGLISH:
        reports = column_report(designs, edition), case_report(designs, edition)
    return write_workbook([in_language(each, edition) for each in (*reports, quantity_report(designs, edition))], path)
