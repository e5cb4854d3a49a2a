"""The steps with which every study of one case opens and closes."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

import attrs

from pilecheck import Case
from pilecheck._toolkit import (
    Plugins,
    Registry,
    Selection,
    Source,
    case_from,
    family_of,
    json_head,
    options,
    plugin_records,
    read_document,
    source_of,
)
from pilecheck_tools._studies.brief import Record
from pilecheck_tools._studies.jobs import Item
from pilecheck_tools._studies.journal import Journal
from pilecheck_tools._studies.journalled import run_to_journal
from pilecheck_tools._studies.outputs import StudyOutputs
from pilecheck_tools._studies.sources import file_records, hashes_of, without_contents
from pilecheck_tools._studies.study import Section, Study, names_in


@attrs.frozen
class OpenedCase:
    #: The subcommand.
    command: str
    selection: Selection
    registry: Registry
    selected: set[str]
    outputs: StudyOutputs
    #: As it was read, for a study to alter.
    document: dict[str, Any]
    #: Without the files' contents, so that it can go to a worker.
    source: Source
    case: Case

    def plugins(self, kinds: Collection[str], ran: Iterable[str]) -> Plugins:
        """The selected methods of these kinds, and any other that ran, as a companion's does."""
        chosen = {name for name in self.selected if any(map(self.registry[name].serves, kinds))}
        return {name: self.registry[name] for name in sorted({*chosen, *map(family_of, ran)})}

    def run_all(
        self,
        variant_at: Callable[[int], tuple[Record, dict[str, Any] | None]],
        count: int,
        identity: object,
        *,
        chunk: int,
        jobs: int | None,
        scheduler: str | None,
    ) -> AbstractContextManager[Journal]:
        """Run each label and altered document. `identity` is all else that decides them."""
        return run_to_journal(
            lambda number: Item(*variant_at(number), self.source),
            count,
            (self.command, self.source.sha256, self.document, identity),
            self.selection,
            self.registry,
            self.outputs,
            chunk=chunk,
            jobs=jobs,
            scheduler=scheduler,
        )

    def json_head(self, plugins: Plugins, **about: object) -> Record:
        case = {"case": file_records(source_of(self.case))}
        return json_head(kind=self.command) | case | about | {"plugins": plugin_records(plugins)}

    def write_document(
        self,
        title: str,
        sections: Callable[[], Iterable[Section]],
        plugins: Plugins,
        more_files: Mapping[str, str] = {},
        more_names: Sequence[str] = (),
    ) -> None:
        files, project = hashes_of(source_of(self.case)) | dict(more_files), self.case.project
        self.outputs.write_document(
            lambda: Study(
                kind=title,
                project=project,
                sections=[*sections()],
                files=files,
                plugins=plugins,
                names=[*names_in(self.case), *files, *more_names],
            )
        )


def open_case(command: str, path: Path, selection: Selection, outputs: StudyOutputs) -> OpenedCase:
    """Refuse faulty plugins, outputs and cases before any work."""
    registry = options.check_plugins(selection)
    outputs = attrs.evolve(outputs, inputs=[path, *outputs.inputs, *selection.plugin_files])
    outputs = outputs.checked(f"{path.stem}-{command}")
    selected = selection.ids(registry)
    with options.working():
        document, source = read_document(path, registry)
        outputs = outputs.sparing([source])
        case = case_from(document, source, registry, shown_as=path)
    light = without_contents(source)
    return OpenedCase(command, selection, registry, selected, outputs, document, light, case)
