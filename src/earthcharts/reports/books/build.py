"""This module builds a book into a folder of PDFs, SVGs and data files."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import ExitStack
from itertools import accumulate, groupby
from pathlib import Path
from typing import Any

from earthcharts.charts.argument_types import PaperName
from earthcharts.core.errors import warn
from earthcharts.core.progress import progress_task
from earthcharts.files.disk import PathLike, provisional_folder, write_all
from earthcharts.pages.page import Page, TitleBlock, with_page_numbers
from earthcharts.reports.books.book import Book
from earthcharts.reports.books.figure_pages import example_page, figure_page
from earthcharts.reports.books.front_matter import front_pages
from earthcharts.reports.books.rendering import PageBatch, SvgPage, render_batch, render_pool
from earthcharts.reports.books.section import Figure
from earthcharts.tables import typeset
from earthcharts.tables.text import long_form_bytes

_PAGES_PER_BATCH = 10
_OPTIONAL_FILE = re.compile(
    r"(reference-tables|chart-book)\.pdf|(coefficients|curves)\.(csv|parquet)"
    r"|charts/fig-\d+_section\d+\.(svg|pdf)"
    r"|charts/fig-\d+_phi[\d.]+_omega-?[\d.]+(_k[hv][-\d.e]+)*(_[a-z]+)?\.(svg|pdf)"
    r"|tables/table-[\d.]+\.(csv|parquet|svg|pdf)"
)
"""The names of the files that one book writes and another may not, which can be left over from an earlier build."""
_MAX_NAMED_FILES = 3


def _bookmark(figure: Figure, several_series: bool) -> tuple[str, ...]:
    """Return the path of a figure's bookmark in the PDF outline, from the top level down."""
    if figure.section.number:
        return *figure.section.path, figure.title
    path = (figure.chart.inputs.fixed["omega"].label, figure.title)
    return (figure.series.replace("_", ""), *path) if several_series else path


def _body_pages(book: Book, figures: list[Figure]) -> Iterator[tuple[Page, Figure | None]]:
    """Yield each page after the front matter, with its figure, or with None if it is a worked example."""
    for section, group in groupby(figures, lambda figure: figure.section):
        section_figures = list(group)
        if section.has_example_page:
            yield example_page(book, section), None
        several_series = len({figure.series for figure in section_figures}) > 1
        for figure in section_figures:
            page = figure_page(book, figure)
            page.bookmarks.append(_bookmark(figure, several_series))
            yield page, figure


class _PageLayout:
    """The pages of a book's tables and charts, which are laid out batch by batch.

    `documents` maps the name of each PDF to its title block, its range in `pages`, and whether it has bookmarks and
    links.
    """

    def __init__(self, book: Book) -> None:
        self.book, self.figures = book, book.figures()
        self.pages: list[Page] = []
        self.documents: dict[str, tuple[TitleBlock, range, bool]] = {}

    def _add(self, pages: list[Page], pictures: list[SvgPage]) -> PageBatch:
        """Record some laid-out pages, and return them as a batch to render."""
        self.pages += pages
        return PageBatch(pages, pictures)

    def _table_batch(self) -> PageBatch:
        """Lay out all the reference tables as one batch."""
        book = self.book
        block = book.title_block._replace(title="Earth pressure reference tables")
        pages_by_table = []
        with progress_task("Tables", len(book.tables)) as task:
            for table in book.tables:
                pages_by_table.append(typeset.table_pages(table, book.size))
                task.advance()
        starts = list(accumulate(map(len, pages_by_table), initial=1))
        pages = [
            typeset.contents_page(book.tables, starts[:-1], book.size),
            *(page for table_pages in pages_by_table for page in table_pages),
        ]
        pages = with_page_numbers(pages + typeset.closing_pages(book.tables, book.size), block)
        self.documents["reference-tables.pdf"] = (block, range(len(pages)), True)
        pictures = []
        for table, start, end in zip(book.tables, starts, starts[1:], strict=False):
            name, title = f"tables/table-{table.number}", f"Table {table.number}: {table.title}"
            self.documents[f"{name}.pdf"] = (block._replace(title=title), range(start, end), False)
            pictures.append(
                SvgPage(f"{name}.svg", typeset.table_on_one_page(table, book.size[0]).with_footer(block), title)
            )
        return self._add(pages, pictures)

    def _chart_batches(self) -> Iterator[PageBatch]:
        """Lay out the front matter and the charts, and yield them in batches so that rendering can start early."""
        book, first = self.book, len(self.pages)
        front = front_pages(book, self.figures)
        total = len(front) + len(self.figures) + sum(x.has_example_page for x in book.sections)
        self.documents["chart-book.pdf"] = (book.title_block, range(first, first + total), True)
        pages = [page.with_footer(book.title_block, f"page {i} of {total}") for i, page in enumerate(front, 1)]
        pictures: list[SvgPage] = []
        for number, (page, figure) in enumerate(_body_pages(book, self.figures), len(front) + 1):
            pages.append(page.with_footer(book.title_block, f"page {number} of {total}"))
            if figure:
                name, own = f"charts/{figure.file_name}", range(first + number - 1, first + number)
                pictures.append(SvgPage(f"{name}.svg", page.with_footer(book.title_block), figure.title))
                self.documents[f"{name}.pdf"] = (book.title_block._replace(title=figure.title), own, False)
            if len(pages) >= _PAGES_PER_BATCH or number == total:
                yield self._add(pages, pictures)
                pages, pictures = [], []

    def batches(self) -> Iterator[PageBatch]:
        """Yield all the pages in batches: first the tables, and then the charts."""
        if self.book.tables:
            yield self._table_batch()
        if self.figures:
            yield from self._chart_batches()


def whole_pdfs(book: Book) -> dict[str, bytes]:
    """Return chart-book.pdf and reference-tables.pdf as a build writes them, without the cost of the other files."""
    from earthcharts.pages.pdf_document import assemble_pdf, read_pages

    layout = _PageLayout(book)
    pdfs = [render_batch(PageBatch(batch.pages, pictures=()))[0] for batch in layout.batches()]
    rendered = [page for pdf in pdfs for page in read_pages(pdf)]
    return {
        name: assemble_pdf(rendered[span.start : span.stop], block, layout.pages[span.start : span.stop])
        for name, (block, span, whole) in layout.documents.items()
        if whole
    }


def data_files(book: Book) -> dict[str, bytes]:
    """Return the contents of the book's CSV and parquet files, by their paths in the output folder."""
    from earthcharts.sweep.store import arrow_tables, as_bytes

    data = {}
    if book.file.ranges:
        data["coefficients"] = list(arrow_tables(book.grid))
    if book.file.sections:
        from earthcharts.reports.books.curve_data import curve_table

        data["curves"] = [curve_table(book.figures())]
    files: dict[str, bytes] = {}
    for suffix in (".parquet", ".csv"):
        files |= {f"{name}{suffix}": as_bytes(suffix, tables) for name, tables in data.items()}
        files |= {f"tables/table-{table.number}{suffix}": long_form_bytes(table, suffix) for table in book.tables}
    return files


def _all_files(book: Book, jobs: int) -> dict[str, bytes]:
    """Render the whole book in `jobs` processes, and return the contents of each file by its relative path."""
    with render_pool(jobs) as pool, progress_task("Pages") as task:
        layout = _PageLayout(book)
        task.total = len(layout.pages)
        pending = [pool.submit(render_batch, batch) for batch in layout.batches()]
        files = data_files(book)

        from earthcharts.pages.pdf_document import assemble_pdf, read_pages
        from earthcharts.reports.explorer.page import explorer_html

        files["explorer.html"] = explorer_html()
        rendered = []
        for future in pending:
            pdf, pictures = future.result()
            rendered += read_pages(pdf)
            files |= pictures
            for name, (block, span, whole) in layout.documents.items():
                if name not in files and span.stop <= len(rendered):
                    part = slice(span.start, span.stop)
                    files[name] = assemble_pdf(rendered[part], block, layout.pages[part] if whole else ())
            task.advance(len(rendered) - task.done)
    return files


def _warn_of_leftovers(folder: Path, written: Collection[str]) -> None:
    """Warn if the folder holds files of an earlier book that this build did not replace."""
    present = (
        path.relative_to(folder).as_posix() for glob in ("*", "charts/*", "tables/*") for path in folder.glob(glob)
    )
    leftovers = sorted(name for name in present if _OPTIONAL_FILE.fullmatch(name) and name not in written)
    if leftovers:
        more = f" and {len(leftovers) - _MAX_NAMED_FILES:,} more" if len(leftovers) > _MAX_NAMED_FILES else ""
        warn(
            f"'{folder}' still holds files of an earlier book, which are no part of this one: "
            f"{', '.join(leftovers[:_MAX_NAMED_FILES])}{more}. "
            "Nothing was deleted; remove them, or build into an empty folder"
        )


@progress_task("Building the book")
def build(book: Book, folder: Path, jobs: int) -> list[Path]:
    """Render a book, write all its files into `folder` or none of them, and return their paths."""
    with ExitStack() as folders:
        folders.enter_context(provisional_folder(folder))  # first, so that a bad name is refused before the work
        files = _all_files(book, jobs)
        contents = {folder / name: data for name, data in sorted(files.items())}
        for parent in {path.parent for path in contents}:
            folders.enter_context(provisional_folder(parent))
        write_all(contents)
    _warn_of_leftovers(folder, files)
    return list(contents)


def build_book(
    book: PathLike | Mapping[str, Any] | None = None,
    *,
    folder: PathLike = "output",
    paper: PaperName | None = None,
    jobs: int = 1,
) -> list[Path]:
    """Build a book file, or a mapping with the same keys, and return the files written.

    `book` may also name a built-in book: ``"benson"``, which is the default, or ``"handbook"``.

    With `jobs` above 1 the pages are rendered in that many processes, so a calling script needs Python's usual
    ``if __name__ == "__main__":`` guard. The output is the same for any number.
    """
    return build(Book(book, paper), Path(folder), jobs)
