"""Completion in a real zsh, set up by the one line in the manual."""

import os
import shutil
import subprocess
import sys

import pytest

# The line is typed into an interactive zsh, with Tab. Ctrl-T then writes out what stands on the command line.
SESSION = r"""
zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell 'eval "$(_EARTHCHARTS_COMPLETE=zsh_source earthcharts)"'
zpty -w shell 'keep() { print -r -- $BUFFER >> lines; BUFFER= }; zle -N keep; bindkey -e; bindkey "^T" keep'
zpty -w shell 'print RE""ADY'
zpty -r shell shown '*READY*'
for line in "$@"; do zpty -w -n shell "$line"$'\t\C-T'; done
zpty -w shell 'print DO""NE'
zpty -r shell shown '*DONE*'
zpty -d shell
"""
COMPLETED = {
    "earthcharts lookup --method=sl": "earthcharts lookup --method=slip-line",
    "earthcharts lookup --from=gr": "earthcharts lookup --from=grid.csv",
    "earthcharts lookup --meth": "earthcharts lookup --method",
}


@pytest.mark.skipif(not shutil.which("zsh"), reason="zsh is not installed")
def test_zsh_completes_after_an_equals_sign_without_compinit(tmp_path):
    (tmp_path / "grid.csv").touch()
    command = tmp_path / "earthcharts"
    command.write_text(f"#!{sys.executable}\nfrom earthcharts.__main__ import run\nrun()\n")
    command.chmod(0o755)
    environment = os.environ | {"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}", "ZDOTDIR": str(tmp_path)}
    subprocess.run(["zsh", "-fc", SESSION, "zsh", *COMPLETED], cwd=tmp_path, env=environment, timeout=60, check=True)
    assert [line.strip() for line in (tmp_path / "lines").read_text().splitlines()] == list(COMPLETED.values())
