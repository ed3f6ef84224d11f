"""Mutation tests: make one small error in the calculations at a time, and see whether a test fails.

Cosmic Ray makes the errors. Each is tried in a temporary copy, against the tests that run its line, the quickest first.
A mutant is named by its file and content, so an edit elsewhere changes neither its name nor its place in a sample.
Needs Linux or macOS.
"""

import argparse
import difflib
import hashlib
import json
import multiprocessing
import os
import re
import resource
import shutil
import signal
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import coverage
import pytest
from cosmic_ray import plugins  # type: ignore[import-untyped]
from cosmic_ray.ast import ast_nodes, get_ast  # type: ignore[import-untyped]
from cosmic_ray.mutating import mutate_code  # type: ignore[import-untyped]

ROOT = Path(__file__).resolve().parent.parent
PACKAGE = Path("src/earthcharts")
COVERAGE_CACHE = ROOT / ".pytest_cache" / "mutate"
CALCULATIONS = ("theory/**/*.py", "walls/**/*.py", "sweep/interpolate.py", "charts/model/notes.py")
CHART_FORMULAS = ("formulas", "direction_of_thrust")
"""The only functions of charts/model/notes.py that are mutated."""
TESTS = (
    *("theory/test_*.py", "walls/test_*.py", "sweep/test_*.py", "charts/test_thrust_formulas.py"),
    *("tables/test_tables.py", "cli/test_compare.py", "cli/test_commands.py"),
    *("reports/wall/test_checkable.py", "reports/wall/test_failures.py"),
)
"""The tests that are run against the mutants. None compares images, which would show only that something changed."""
OPERATORS = re.compile(
    r"core/(ReplaceBinaryOperator_(Add_Sub|Sub_Add|Mul_Div|Div_Mul|Pow_Mul|BitAnd_BitOr|BitOr_BitAnd)"
    r"|ReplaceComparisonOperator_((Eq|NotEq|LtE?|GtE?)_(Eq|NotEq|LtE?|GtE?)|Is_IsNot|IsNot_Is)"
    r"|ReplaceUnaryOperator_Delete_(USub|Not|Invert)|Replace\w+With\w+|AddNot|NumberReplacer|ZeroIterationForLoop)"
)
"""The Cosmic Ray operators that are used. Those that mostly crash, such as << for +, would inflate the score."""
WRONG_NAME = {"min": "max", "minimum": "maximum", "argmin": "argmax", "sin": "cos", "any": "all"}
WRONG_NAME |= {wrong: right for right, wrong in WRONG_NAME.items()} | {"abs": "(lambda x: x)"}
WRONG_TEXT = {"+": "−", "−": "+", "sin": "cos", "cos": "sin"}
AT_IMPORT = ""
MAX_BYTES, MAX_SECONDS, SPARE_SECONDS = 8 * 2**30, 600, 15
PROCESSES = multiprocessing.get_context("forkserver")


class SwapOperator:
    """An operator for errors that Cosmic Ray lacks: min for max, a lost abs, a wrong sign in a printed formula."""

    def __init__(self, in_text: bool) -> None:
        self.in_text = in_text

    def wrong_values(self, node: Any) -> list[str]:
        """Return each mutated text of a syntax node, or [] if this operator does not apply to it."""
        if node.type == "name" and node.value in WRONG_NAME and node.get_next_leaf() == "(":
            is_lost_attribute = node.value == "abs" and node.get_previous_leaf() == "."
            return ["positive" if is_lost_attribute else WRONG_NAME[node.value]]
        if self.in_text and node.type in ("string", "fstring_string"):
            found = re.finditer(r"[+−]|\b(sin|cos)\b", node.value)
            return [node.value[: each.start()] + WRONG_TEXT[each[0]] + node.value[each.end() :] for each in found]
        return []

    def mutation_positions(self, node: Any) -> list[Any]:
        return [(node.start_pos, node.end_pos) for _ in self.wrong_values(node)]

    def mutate(self, node: Any, index: int) -> Any:
        node.value = self.wrong_values(node)[index]
        return node


class Mutant(NamedTuple):
    """One mutation of a source file: the given occurrence of a place at which an operator applies."""

    name: str
    file: str
    lines: range
    """The line numbers of the statement that is mutated."""
    operator: Any
    occurrence: int


class TestCoverage(NamedTuple):
    """The CPU time of one test, and the source lines that it runs."""

    seconds: float
    lines: dict[str, list[int]]
    """The line numbers that the test runs, by file."""


def digest(*parts: object) -> str:
    """Return a SHA-256 hash of the arguments, in hexadecimal."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def is_calculation(node: Any, in_text: bool) -> bool:
    """Return True if a syntax node is part of a calculation, and so worth mutating.

    Annotations, decorators, assertions, messages and the * of a signature are not.
    """
    if node.parent and node.parent.type == "parameters":
        return False
    while parent := node.parent:
        is_annotation = parent.type in ("tfpdef", "annassign", "funcdef") and node.get_previous_sibling() in (":", "->")
        if is_annotation and node.type != "suite":
            return False
        if parent.type in ("decorator", "assert_stmt", "raise_stmt") or (parent.type == "fstring" and not in_text):
            return False
        if parent.type == "argument" and parent.children[0].get_code().strip() == "strict":
            return False
        node = parent
    return True


def mutants_of(file: str, source: str) -> Iterator[Mutant]:
    """Yield every mutant of one source file."""
    in_text = file == "charts/model/notes.py"
    operators = {name: plugins.get_operator(name)() for name in plugins.operator_names() if OPERATORS.fullmatch(name)}
    nodes, text = list(ast_nodes(get_ast(source))), source.splitlines()
    seen: Counter[object] = Counter()
    for kind, operator in {**operators, "swap": SwapOperator(in_text)}.items():
        places = [(node, start[0]) for node in nodes for start, _ in operator.mutation_positions(node)]
        for occurrence, (node, line) in enumerate(places):
            function, statement = node.search_ancestor("funcdef"), node.search_ancestor("simple_stmt")
            inside = function.name.value if function else ""
            if not is_calculation(node, in_text) or (in_text and inside not in CHART_FORMULAS):
                continue
            content = (file, inside, text[line - 1].strip(), kind)
            seen[content] += 1
            lines = range(statement.start_pos[0], statement.end_pos[0]) if statement else range(line, line + 1)
            yield Mutant(f"{file}:{digest(content, seen[content])[:6]}", file, lines, operator, occurrence)


class CoveragePlugin:
    """A pytest plugin that records the lines and the CPU time of each passing test."""

    def __init__(self, package: Path, report: Path) -> None:
        self.package, self.report = package, report
        self.seconds: dict[str, float] = {AT_IMPORT: 0.0}

    @pytest.hookimpl(tryfirst=True)
    def pytest_load_initial_conftests(self) -> None:
        self.coverage = coverage.Coverage(data_file=None, config_file=False, include=f"{self.package}/*")
        self.coverage.start()

    def pytest_runtest_logstart(self, nodeid: str) -> None:
        self.coverage.switch_context(nodeid)
        self.start = time.process_time()

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.when == "call" and report.passed:
            self.seconds[report.nodeid] = time.process_time() - self.start

    def pytest_sessionfinish(self) -> None:
        self.coverage.stop()
        data, tests = self.coverage.get_data(), {name: TestCoverage(took, {}) for name, took in self.seconds.items()}
        for path in data.measured_files():
            file = Path(path).relative_to(self.package).as_posix()
            for line, names in data.contexts_by_lineno(path).items():
                for name in tests.keys() & names:
                    tests[name].lines.setdefault(file, []).append(line)
        self.report.write_text(json.dumps(tests))


class RunnerPlugin:
    """A pytest plugin that runs the given tests in order, each with a CPU time limit, and records the last one."""

    def __init__(self, seconds: dict[str, float], report: Path) -> None:
        self.seconds, self.report = seconds, report

    @pytest.hookimpl(tryfirst=True)
    def pytest_load_initial_conftests(self) -> None:
        self.report.write_text("importing")
        signal.setitimer(signal.ITIMER_PROF, 4 * SPARE_SECONDS)

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        by_name = {item.nodeid: item for item in items}
        items[:] = [by_name[name] for name in self.seconds if name in by_name]

    def pytest_runtest_logstart(self, nodeid: str) -> None:
        self.report.write_text(nodeid)
        signal.setitimer(signal.ITIMER_PROF, SPARE_SECONDS + 3 * self.seconds[nodeid])


def _pytest(copy: Path, src: Path, arguments: list[str], plugin: object) -> None:
    """Run pytest in this process on the source in `src`, with limits on time and memory, and exit with its status."""
    os.chdir(copy)
    sys.path.insert(0, str(src))
    os.environ["PYTHONPATH"] = str(src)
    resource.setrlimit(resource.RLIMIT_CPU, (MAX_SECONDS, MAX_SECONDS))
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (MAX_BYTES, MAX_BYTES))
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    with tempfile.TemporaryDirectory(dir=copy) as scratch:
        sys.exit(pytest.main(["--tb=no", f"--basetemp={scratch}", *arguments], plugins=[plugin]))


def run_pytest(copy: Path, src: Path, arguments: list[str], plugin: object) -> int | None:
    """Run pytest in a child process in the project's temporary `copy`, and return its exit status."""
    process = PROCESSES.Process(target=_pytest, args=(copy, src, arguments, plugin))
    process.start()
    process.join()
    return process.exitcode


def measure_coverage(copy: Path) -> dict[str, TestCoverage]:
    """Return the coverage of every test, by its name.

    The result for a test file is cached until that file, the source or the tests' shared modules change.
    """
    shared = digest([path.read_bytes() for path in sorted([*copy.glob("src/**/*.py"), *copy.glob("tests/*.py")])])
    COVERAGE_CACHE.mkdir(parents=True, exist_ok=True)
    tests: dict[str, TestCoverage] = {}
    for path in sorted(path for pattern in TESTS for path in (copy / "tests").glob(pattern)):
        file = path.relative_to(copy).as_posix()
        kept = COVERAGE_CACHE / f"{digest(shared, file, path.read_bytes())[:16]}.json"
        if not kept.exists():
            print(f"Mapping {file}", file=sys.stderr)
            report = copy / "map.json"
            code = run_pytest(copy, copy / "src", [file], CoveragePlugin(copy / PACKAGE, report))
            if code not in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED):
                sys.exit(f"{file} cannot be run, even without a mutant.")
            if code:
                print(f"{file} fails without a mutant. Only its passing tests are used.", file=sys.stderr)
            shutil.move(report, kept)
        tests |= {name or file: TestCoverage(*test) for name, test in json.loads(kept.read_text()).items()}
    return tests


def covering_tests(file: str, lines: range, tests: dict[str, TestCoverage]) -> dict[str, float]:
    """Return the tests that could detect a mutation of these lines, with their CPU seconds, quickest first.

    The cases of a parametrised test are interleaved with the other tests.
    """
    covering = [name for name, test in tests.items() if any(line in lines for line in test.lines.get(file, ()))]
    if any("::" not in name for name in covering):  # It runs at import, so no map shows who relies on it.
        folder = Path(file).parent.as_posix()
        covering = [name for name, test in tests.items() if any(each.startswith(folder) for each in test.lines)]
    files = {name.partition("::")[0] for name in covering}
    # A test that runs no line at all reads a result that another in its file has cached.
    covering += [name for name, test in tests.items() if not test.lines and name.partition("::")[0] in files]
    spent: dict[str, float] = defaultdict(float)
    turn = {}
    for name in covering:
        function = name.partition("[")[0]
        spent[function] += tests[name].seconds + 0.01
        turn[name] = spent[function] * (1 if file in tests[name].lines else 3)
    return {name: tests[name].seconds for name in sorted(turn, key=turn.__getitem__) if "::" in name}


def first_failing_test(copy: Path, file: str, mutated: str, tests: dict[str, float]) -> str | None:
    """Run the tests with `mutated` as the content of `file`, and return the first that fails, or None."""
    if not tests:
        return None
    with tempfile.TemporaryDirectory(dir=copy) as name:
        folder = Path(name)
        shutil.copytree(copy / "src", folder / "src")
        (folder / PACKAGE / file).write_text(mutated, encoding="utf-8")
        files = sorted({test.partition("::")[0] for test in tests})
        code = run_pytest(copy, folder / "src", ["-x", *files], RunnerPlugin(tests, folder / "last"))
        last = (folder / "last").read_text()
    if code == -signal.SIGPROF:
        return f"the time limit, in {last}"
    return last if code else None


def prepare(copy: Path) -> None:
    """Copy the project into the folder `copy`, and preload the libraries once for all runs of pytest."""
    os.nice(5)
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    libraries = ["pandas", "pyarrow.parquet", "matplotlib.figure", "pydantic.main", "pypdf", "openpyxl", "pytest"]
    PROCESSES.set_forkserver_preload([*libraries, "hypothesis.strategies", "coverage", "cosmic_ray.mutating"])
    for folder in ("src", "tests", "scripts", "examples", "docs", "tables"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", copy)


def main() -> None:
    """Try a sample of mutants, or those named on the command line, and print the share that the tests catch."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="in place of a sample: mutants by name, or all those of a file")
    parser.add_argument("--seed", type=int, default=1, help="of the sample (default: 1)")
    parser.add_argument("--count", type=int, default=150, help="mutants in the sample (default: 150)")
    parser.add_argument("--jobs", type=int, default=1, help="mutants tried at once (default: 1)")
    options = parser.parse_args()
    if min(options.count, options.jobs) < 1:
        parser.error("--count and --jobs must be 1 or more")

    with tempfile.TemporaryDirectory() as name:
        copy = Path(name).resolve()
        prepare(copy)
        paths = [path for pattern in CALCULATIONS for path in sorted((copy / PACKAGE).glob(pattern))]
        sources = {path.relative_to(copy / PACKAGE).as_posix(): path.read_text(encoding="utf-8") for path in paths}
        all_mutants = [mutant for file, source in sources.items() for mutant in mutants_of(file, source)]
        chosen = sorted(all_mutants, key=lambda mutant: digest(options.seed, mutant.name))[: options.count]
        if options.names:
            chosen = [mutant for mutant in all_mutants if {mutant.name, mutant.file} & set(options.names)]
            if unknown := set(options.names) - {word for mutant in chosen for word in (mutant.name, mutant.file)}:
                parser.error(f"no mutant is named {', '.join(sorted(unknown))}; its line may have changed")
        tests = measure_coverage(copy)

        def attempt(mutant: Mutant) -> bool:
            source, covering = sources[mutant.file], covering_tests(mutant.file, mutant.lines, tests)
            mutated = mutate_code(source, mutant.operator, mutant.occurrence)
            if test := first_failing_test(copy, mutant.file, mutated, covering):
                print(f"caught    {mutant.name} by {test}", flush=True)
            else:
                diff = list(difflib.unified_diff(source.splitlines(), mutated.splitlines(), n=2, lineterm=""))
                print(f"SURVIVED  {mutant.name} after {len(covering)} tests", *diff[2:], sep="\n    ", flush=True)
            return bool(test)

        with ThreadPoolExecutor(options.jobs) as pool:
            caught = list(pool.map(attempt, chosen))
    score = sum(caught) / len(chosen)
    print(f"Caught {sum(caught)} of {len(chosen)} ({score:.1%}), drawn from {len(all_mutants)} mutants.")
    if not all(caught):
        print("Survivors:", *(mutant.name for mutant, killed in zip(chosen, caught, strict=True) if not killed))


if __name__ == "__main__":
    main()
