"""Record the installed pilecheck in tests/released/VERSION, which later releases are held to.

Run it once for each release, with the Python that has that release and no other plugins.
"""

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

import pilecheck
from pilecheck._sheet.document import template_folder

TESTS = Path(__file__).resolve().parents[1] / "tests"
#: One closed form in uniform ground, so that no correction to a method should change the sheet.
SHEET_CASE = """\
format = 1
project.title = "A released sheet"
soils.sand = { kind = "sand", spt_n = 12 }
boreholes.BH1 = { layers = [{ soil = "sand", bottom = 20 }] }
piles.P1 = { diameter = 0.5, length = 12 }
checks = [{ kind = "subgrade_modulus", depth = 3, displacement = "1 cm", methods = ["jra"] }]
"""


def command(*words):
    done = subprocess.run(
        [sys.executable, "-m", "pilecheck", *words],
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"COLUMNS": "200", "PYTHONUTF8": "1"},
    )
    return SimpleNamespace(code=done.returncode, out=done.stdout, err=done.stderr)


def main():
    sys.path.insert(0, str(TESTS))
    from released.observe import OBSERVERS

    release = TESTS / "released" / pilecheck.__version__
    if release.exists():
        sys.exit(f"{release} exists, and a release is recorded only once.")
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        record = Path("record")
        record.mkdir()
        for name, observe in OBSERVERS.items():
            lines = sorted(set(observe(command)))
            (record / name).write_text("\n".join([*lines, ""]), "utf-8", newline="\n")
        Path("sheet.toml").write_text(SHEET_CASE)
        done = command("check", "sheet.toml", "--length", "summary", "--pdf", record / "sheet.pdf")
        if done.code:
            sys.exit(done.out + done.err)
        shutil.copytree(template_folder(), record / "templates")
        shutil.copytree(record, release)
    print(f"Wrote {release}")


if __name__ == "__main__":
    main()
