"""The watched page, which a browser reloads by itself whenever it is replaced.

A page opened from a file may not read files, but may load a script. So a hidden one beside it
names the present version, and the page asks that twice a second.
"""

import time
from collections.abc import Iterable
from contextlib import suppress
from html import escape
from pathlib import Path
from urllib.parse import quote

from pilecheck import PilecheckError
from pilecheck._toolkit import harmless, say, write_atomically

_NOTICE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>{title}</title></head>
<body style="font-family: sans-serif; margin: 2em"><h1 style="color: #a00">{title}</h1>
<pre style="white-space: pre-wrap">{text}</pre></body></html>
"""
_MARK = b"<script id=follower>"
_FOLLOWER = """
function present(version) {{ if (version !== "{version}") location.reload() }}
setInterval(() => {{
  const ask = document.head.appendChild(document.createElement("script"));
  ask.onload = ask.onerror = () => ask.remove();
  ask.src = "{name}?" + Date.now();
}}, 500);
</script>
"""


def notice(title: str, text: str) -> bytes:
    # With a template's braces in it, the page would pass for one, and not be replaced.
    shown = escape(harmless(text)).replace("{", "&#123;")
    return _NOTICE.format(title=title, text=shown).encode(errors="replace")


def publish(html: Path, page: bytes, inputs: Iterable[Path]) -> None:
    version, script = time.time_ns(), _script_of(html)
    follower = _FOLLOWER.format(version=version, name=quote(script.name, errors="replace"))
    try:
        write_atomically(html, page + _MARK + follower.encode(), inputs)
        write_atomically(script, f'present("{version}")'.encode(), inputs)
    except PilecheckError as error:
        say(f"warning: the page is out of date. {error}")


def leave(html: Path) -> None:
    """What stays is a plain sheet, with no script."""
    with suppress(OSError, PilecheckError):
        page, mark, _ = html.read_bytes().rpartition(_MARK)
        if mark:
            write_atomically(html, page)
        _script_of(html).unlink()


def _script_of(html: Path) -> Path:
    return html.with_name(f".{html.name}.js")
