"""The file itself. These tests need no browser."""

import json
import re

import pytest

from earthcharts.reports.explorer.bundle import bundle
from earthcharts.reports.explorer.facts import facts
from earthcharts.reports.explorer.page import explorer_html


def test_one_small_file_that_names_no_other(run, tmp_path):
    run("explore")
    assert [path.name for path in tmp_path.iterdir()] == ["explorer.html"]
    page = (tmp_path / "explorer.html").read_bytes()
    assert len(page) < 400_000
    assert page == explorer_html()
    assert set(re.findall(rb'(?:href|src)="([^#][^"]*)"', page)) == {b"data:,"}
    namespaces = {
        b"http://www.w3.org/2000/svg",
        b"http://www.w3.org/1999/xhtml",
        b"http://www.w3.org/XML/1998/namespace",
    }
    assert set(re.findall(rb"https?://[\w./]+", page)) == namespaces


@pytest.mark.parametrize("name, cause", [("notes.txt", ".html"), ("absent/page.html", "folder does not exist")])
def test_a_bad_output_name_is_refused(run, tmp_path, name, cause):
    assert cause in run("explore -o", name, status=2).stderr
    assert not list(tmp_path.iterdir())


def test_modules_are_joined_once_each_and_after_their_imports():
    sources = {
        "main.js": 'import * as b from "./x/b.js";\nimport {\n  one,\n} from "./a.js";\n',
        "x/b.js": 'import { one } from "../a.js";\nexport function two() {}\n',
        "a.js": "export const one = 1;\nconst hidden = 2;\n",
    }
    script = bundle("main.js", sources.__getitem__)
    assert re.findall(r'^modules\["(.*)"\] =', script, re.M) == ["a.js", "x/b.js", "main.js"]
    assert re.findall(r"^return \{ (.*) \};", script, re.M) == ["one", "two", ""]


@pytest.mark.parametrize(
    "source",
    [
        "export default 1;\n",
        "export let a = 1;\n",
        'import { a } from "lodash";\n',
        'import * as main from "./main.js";\n',
        'const tag = "</script>";\n',
    ],
)
def test_a_module_that_cannot_be_joined_is_refused(source):
    with pytest.raises(ValueError, match=r"cannot be joined|circle"):
        bundle("main.js", lambda path: source)


def test_messages_name_the_methods_as_the_page_does():
    said = json.dumps(facts())
    assert re.findall(r"(?:\b[Uu]se|\b[Tt]he|\btry) (?:usace|jaky|coulomb|rankine|annex-c|wedge method)\b", said) == []
    assert all(name in said for name in ("the USACE method", "the Jaky method", "use Coulomb", "trial-wedge method"))
