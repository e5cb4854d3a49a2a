"""Writes the outputs of the subcommands that make a study."""

import json
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import attrs

from pilecheck._toolkit import Source, html_to_pdf, options, render_study, say, write_atomically
from pilecheck_tools._studies.spreadsheet import Cell, csv_chunks
from pilecheck_tools._studies.study import Study


@attrs.frozen
class StudyOutputs:
    pdf: Path | None
    html: Path | None
    csv: Path | None
    json: Path | None
    templates: Path | None
    inputs: Sequence[Path] = ()

    @property
    def json_alone(self) -> bool:
        return self.json == options.STANDARD_OUTPUT

    @property
    def files(self) -> tuple[Path | None, ...]:
        return self.pdf, self.html, self.csv, None if self.json_alone else self.json

    def checked(self, stem: str | None = None) -> "StudyOutputs":
        """With no output named, a PDF, a CSV and a JSON file of this stem, if there is one."""
        outputs = self
        if stem and not (self.pdf or self.html or self.csv or self.json):
            named = {suffix: Path(f"{stem}.{suffix}") for suffix in ("pdf", "csv", "json")}
            outputs = attrs.evolve(self, pdf=named["pdf"], csv=named["csv"], json=named["json"])
        options.check_outputs(outputs.files, self.inputs, self.templates)
        if outputs.pdf or outputs.html:
            options.check_templates(self.templates)
        return outputs

    def sparing(self, sources: Iterable[Source]) -> "StudyOutputs":
        """Refuse outputs over the data files of these cases."""
        files = [Path(each.path) for source in sources for each in source.files]
        spared = attrs.evolve(self, inputs=[*self.inputs, *files])
        options.check_outputs(self.files, files)
        return spared

    def write_data(self, data: object, rows: Iterable[Iterable[Cell]]) -> None:
        self.write_streams([json.dumps(data, allow_nan=False, indent=1), "\n"], rows)

    def write_streams(self, json_chunks: Iterable[str], rows: Iterable[Iterable[Cell]]) -> None:
        self._write(self.csv, lambda: csv_chunks(rows))
        if self.json_alone:
            sys.stdout.writelines(json_chunks)
        else:
            self._write(self.json, lambda: map(str.encode, json_chunks))

    def write_document(self, study: Callable[[], Study]) -> None:
        if not (self.html or self.pdf):
            return
        with options.working(0.9, 1) as progress:
            progress("Drawing", None)
            html = render_study(study(), self.templates)
            progress("Writing", 0.5)
            self._write(self.html, html.encode)
            self._write(self.pdf, lambda: html_to_pdf(html))

    def _write(self, path: Path | None, content: Callable[[], bytes | Iterable[bytes]]) -> None:
        if path:
            write_atomically(path, content(), self.inputs)
            say(f"Wrote {path}")
