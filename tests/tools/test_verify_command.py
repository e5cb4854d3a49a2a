"""`pilecheck verify`: its exit code and its reports."""

import csv
import json
import subprocess
import sys

import pytest
from pypdf import PdfReader

import toy
from pilecheck._plugins.discovery import discover
from pilecheck.testing import verify_method

FILE = '''
from pilecheck import Method, ReferenceValue, hookimpl
VALUES = [ReferenceValue(case="""{case}""", value={value}, source="=1+2 <b>")]
METHOD = Method(id="mine", title="Mine", source="Ours", range="Sand", reference_values={values})

@hookimpl
def lateral_force(calc):
    print("noise")
    return calc.result(3.0)
'''


def verify(folder, *arguments):
    line = [sys.executable, "-m", "pilecheck", "verify", *arguments]
    return subprocess.run(line, cwd=folder, capture_output=True, encoding="utf-8", check=False)


def test_every_quick_method_passes_and_the_slow_ones_have_values(tmp_path):
    done = verify(tmp_path, "--quick", "--json", "-")
    data, registry = json.loads(done.stdout), discover()
    assert {each["method"]: each["faults"] for each in data["methods"] if each["faults"]} == {}
    assert done.returncode == 0 and len(data["methods"]) + len(data["left_out"]) == len(registry)
    assert all(registry[name].method.reference_values() for name in data["left_out"])


@pytest.mark.parametrize(
    ("value", "values", "status"),
    [(3, "VALUES", "passed"), (4, "VALUES", "failed"), (3, "()", "unverified")],
)
def test_the_command_and_its_outputs(command, tmp_path, value, values, status):
    path = tmp_path / "mine.py"
    path.write_text(FILE.format(case=toy.case(), value=value, values=values), encoding="utf-8")
    done = verify(tmp_path, "mine", "--plugin", "mine.py")
    assert (done.returncode, done.stdout.split()[:2]) == (status != "passed", ["mine", status])
    assert list(tmp_path.iterdir()) == [path]
    if status == "passed":
        verify_method(path)
    else:
        with pytest.raises(AssertionError, match=f"mine: {status}\n- "):
            verify_method(str(path))

    command("verify", "mine", "--plugin", "mine.py", "--csv", "v.csv", "--pdf", "v.pdf")
    rows = list(csv.DictReader((tmp_path / "v.csv").read_text("utf-8-sig").splitlines()))
    assert rows[0]["status"] == status
    assert not any(row["source"].startswith("=") for row in rows)
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "v.pdf").pages)
    assert f"1 {status}" in text and ("Not passed" in text) == (status != "passed")
    assert ("<b>" in text) == (status != "unverified")


def test_an_id_in_a_file_that_does_not_load_gets_the_reason(tmp_path):
    (tmp_path / "draft.py").write_text("def (", encoding="utf-8")
    done = verify(tmp_path, "mine", "--plugin", "draft.py")
    assert done.returncode == 2 and "SyntaxError" in done.stderr
