"""`pilecheck verify`."""

from typing import Annotated

import typer

from pilecheck import PilecheckError
from pilecheck._toolkit import harmless, options
from pilecheck_tools._studies.outputs import StudyOutputs
from pilecheck_tools._studies.study import settings_in
from pilecheck_tools.verify.contract import verify
from pilecheck_tools.verify.report import Verification


def command(
    ids: Annotated[
        list[str] | None, typer.Argument(metavar="[ID]...", help="The methods. Default: all.")
    ] = None,
    pdf: options.Pdf = None,
    html: options.Html = None,
    csv: options.Csv = None,
    json: options.Json = None,
    quick: options.Quick = False,
    plugin: options.PluginFiles = None,
    templates: options.Templates = None,
    language: Annotated[
        str, typer.Option(metavar="en|zh-TW", help="The language of the PDF or HTML.")
    ] = "en",
) -> None:
    """Check methods against their reference values and the contract of a plugin.

    With no output option, only print. Exit with 1 unless every method passes.
    """
    spelt = settings_in({"language": language})["language"]
    if spelt.lower() != language.lower():
        raise PilecheckError(f'--language {language}: Give "en" or "zh-TW".')
    selection = options.selection_of(ids, None, quick, plugin)
    outputs = StudyOutputs(pdf, html, csv, json, templates, selection.plugin_files).checked()
    outcomes = []
    with options.working() as progress:
        registry = selection.registry()
        broken = [each.error for each in registry.values() if each.error]
        if broken and (absent := set(ids or ()) - set(registry)):
            # A file that did not load is known by its name, and not by the id inside it.
            raise PilecheckError(f'No method has the id "{min(absent)}". {" ".join(broken)}')
        names = sorted(selection.ids(registry))
        for done, name in enumerate(names):
            progress(f"Verifying {name}", done / len(names))
            outcomes.append(verify(name, registry))
    found = Verification(outcomes, [] if ids else [name for name in registry if name not in names])
    if not outputs.json_alone:
        width = max(map(len, names), default=0)
        for name, each in zip(names, outcomes, strict=True):
            print(harmless(f"{name:{width}}  {each.status:10}  {each.tally} reference values met"))
            for fault in each.faults:
                print(harmless(f"  {fault}"))
        print(harmless(found.summary()))
    outputs.write_data(found.data(), found.rows())
    outputs.write_document(lambda: found.study(spelt))
    if not found.passed:
        raise typer.Exit(options.EXIT_NOT_PASSED)
