"""Signals at the moments when Python would mishandle them, in a command that stands in for any."""

import os
import subprocess
import sys
import textwrap

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
PROGRAM = """
import signal, sys, time
from torsion_charts.cli import main, running

def stop():
    signal.raise_signal(signal.{name})

def command(*_):
{body}

signal.signal(signal.SIGINT, signal.{start})
running._invoke = command
sys.exit(main(["any"]))
"""
MOMENTS = {
    "while a dataclass is made": """
        try:
            exec("stop()")
        finally:
            print("tidied")
    """,
    "again while tidying": """
        try:
            stop()
        finally:
            stop()
            print("tidied")
    """,
    "in a finaliser": """
        class Dying:
            def __del__(self):
                stop()
        try:
            Dying()
            for _ in range(3000):
                time.sleep(0.01)
        finally:
            print("tidied")
    """,
    "in an import, which must run to its end": """
        open("loading.py", "w").write("import __main__; __main__.stop(); print('tidied')")
        sys.path_importer_cache.clear()
        import loading
        for _ in range(3000):
            time.sleep(0.01)
    """,
}


def ended(folder, body, name, start="default_int_handler"):
    body = textwrap.indent(textwrap.dedent(body), "    ")
    (folder / "program.py").write_text(PROGRAM.format(body=body, name=name, start=start))
    done = subprocess.run([sys.executable, "-m", "program"], cwd=folder, capture_output=True, text=True)
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
@pytest.mark.parametrize("moment", MOMENTS)
def test_one_line_and_status_130(tmp_path, moment, name):
    assert ended(tmp_path, MOMENTS[moment], name) == (130, "tidied\n", "Interrupted; no file was left half-written.\n")


def test_a_background_job_still_ignores_ctrl_c(tmp_path):
    assert ended(tmp_path, "stop(); return 0", "SIGINT", start="SIG_IGN") == (0, "", "")
