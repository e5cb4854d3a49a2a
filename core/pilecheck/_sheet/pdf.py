"""Turns the HTML sheet into a PDF, and refuses one from which anything was dropped."""

import gc
import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from io import StringIO
from pathlib import Path
from typing import Any

from pilecheck._kernel.checker.outcomes import CaseResult
from pilecheck._kernel.errors import PilecheckError
from pilecheck._output.embedded import attachments
from pilecheck._sheet.attaching import attach, page_contents
from pilecheck._sheet.document import render_html
from pilecheck._sheet.fonts import FAMILY

_NO_PANGO = """\
A PDF needs the Pango library, which was not found. Install it:
  Debian, Ubuntu  sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  Fedora          sudo dnf install pango
  macOS           brew install pango
  Windows         install MSYS2 from msys2.org; in its UCRT64 shell run
                  pacman -S mingw-w64-ucrt-x86_64-pango
HTML, JSON and TOML output work without it."""

#: The warnings that mean lost text. Every error means lost content.
_LOSSES = ("Font-face", ".notdef")
#: WeasyPrint reports through one logger for the whole process.
_ONE_AT_A_TIME = threading.Lock()


def render_pdf(report: CaseResult, templates: Path | None = None) -> bytes:
    _import_weasyprint()  # before the work of drawing, in case it is missing
    html = render_html(report, templates, pdf=True)

    def embed(document: object, pdf: object) -> None:
        attach(pdf, attachments(report, html, page_contents(pdf)))

    return html_to_pdf(html, embed)


def html_to_pdf(html: str, finisher: Callable[[object, object], None] | None = None) -> bytes:
    weasyprint = _import_weasyprint()
    # The sheet holds all that it needs, so no file and no host is ever opened.
    fetcher = weasyprint.urls.URLFetcher(allowed_protocols={"data"})
    with _ONE_AT_A_TIME, _uncollected(), _logged_losses() as losses:
        fonts = weasyprint.text.fonts.FontConfiguration()
        try:
            document = weasyprint.HTML(string=html, url_fetcher=fetcher).render(fonts)
            # The fonts are subsets already. A second cut would vary with the machine's HarfBuzz.
            pdf: bytes = document.write_pdf(finisher=finisher, full_fonts=True)
        finally:
            fonts.__del__()  # removes its temporary files, as the command exits uncollected
    foreign = sorted({font.family for font in document.fonts.values()} - {FAMILY})
    losses += [f'Text fell back on this machine\'s font "{family}".' for family in foreign]
    if losses:
        listed = "".join(f"\n  {loss[:200]}" for loss in list(dict.fromkeys(losses))[:5])
        raise PilecheckError(
            f"The PDF was not written, because part of the sheet would be lost or changed:{listed}"
        )
    return pdf


def _import_weasyprint() -> Any:
    try:
        with redirect_stdout(StringIO()):  # it prints a banner before it raises
            import weasyprint
    except OSError as error:
        raise PilecheckError(_NO_PANGO) from error
    return weasyprint


@contextmanager
def _uncollected() -> Iterator[None]:
    """Layout makes millions of objects and frees few, so looking for garbage only costs time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@contextmanager
def _logged_losses() -> Iterator[list[str]]:
    losses: list[str] = []

    def note(record: logging.LogRecord) -> bool:
        if record.levelno >= logging.ERROR or str(record.msg).startswith(_LOSSES):
            losses.append(record.getMessage())
        return True

    # A program that silences WeasyPrint must not thereby silence a loss.
    logger = logging.getLogger("weasyprint")
    level, disabled, floor = logger.level, logger.disabled, logger.manager.disable
    logger.disabled = False
    logger.setLevel(min(logger.getEffectiveLevel(), logging.WARNING))
    logging.disable(min(floor, logging.INFO))
    logger.addFilter(note)
    try:
        yield losses
    finally:
        logger.removeFilter(note)
        logger.disabled = disabled
        logger.setLevel(level)
        logging.disable(floor)
