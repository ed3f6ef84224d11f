"""The sweep's own parquet writer, against pyarrow's, in three independent readers."""

import duckdb
import numpy as np
import pandas as pd
import polars
import pyarrow as pa
import pyarrow.parquet
import pytest

from earthcharts.sweep import grid, store
from earthcharts.sweep.parquet_writer import SweepWriter
from earthcharts.theory.registry import find_method

SWEEPS = {
    "one cell": ("active", "coulomb", {"phi": 30}),
    "no solution": ("active", "coulomb", {"phi": 20, "omega": "25:45:1"}),
    "many row groups": ("active", "coulomb", {"phi": "20:40:1", "alpha": "-30:60:7", "omega": "-30:30:4", "delta": 15}),
    "ragged": ("passive", "coulomb", {"phi": "20:40:5", "omega": "-20:0:5", "delta": "0:phi:3", "kh": "0,0.2"}),
    "extras": ("passive", "annex-c", {"phi": "20:40:5", "omega": "0:30:10", "delta": "0:30:10"}),
    "notes": ("active", "wedge", {"phi": "20:40:2", "omega": 30, "delta": "0,25", "slope_height": "0.5,1"}),
    "at rest": ("at-rest", "jaky", {"phi": "20:40:5", "ocr": "1:3:1"}),
}


def layout(path):
    """Return the schema, and for each row group its length and each column's least and greatest value."""
    file = pyarrow.parquet.ParquetFile(path)
    groups = [file.metadata.row_group(number).to_dict() for number in range(file.num_row_groups)]
    return file.schema, [(group["num_rows"], [x["statistics"] for x in group["columns"]]) for group in groups]


@pytest.mark.parametrize("name", SWEEPS)
def test_a_sweep_reads_the_same_as_from_pyarrows_writer(name, tmp_path, monkeypatch):
    monkeypatch.setattr(grid, "CHUNK", 250)
    state, method, ranges = SWEEPS[name]
    sweep = grid.Grid(find_method(state, method), **{"alpha": 0, "omega": 0, "delta": 0, "kh": 0, "kv": 0} | ranges)
    ours, plain = tmp_path / "ours.parquet", tmp_path / "plain.parquet"
    store.write_grid(sweep, ours)
    plain.write_bytes(store.as_bytes(".parquet", store.arrow_tables(sweep)))

    assert layout(ours) == layout(plain)
    assert pyarrow.parquet.read_table(ours).equals(pyarrow.parquet.read_table(plain), check_metadata=True)
    pd.testing.assert_frame_equal(pd.read_parquet(ours), pd.read_parquet(plain), check_exact=True)
    assert polars.read_parquet(ours).schema == polars.read_parquet(plain).schema
    assert polars.read_parquet(ours).rows() == polars.read_parquet(plain).rows()
    for query in ("describe from '{}'", "from '{}'", "from '{}' where phi = 30 and omega >= 0"):
        assert duckdb.sql(query.format(ours)).fetchall() == duckdb.sql(query.format(plain)).fetchall()


def test_slices_of_any_length_and_offset_are_written_whole(tmp_path):
    random = np.random.default_rng(5)
    numbers, (nulls, flags) = random.normal(size=200), random.random((2, 200)) < 0.4
    labels = pa.DictionaryArray.from_arrays(pa.array(flags.astype(np.int8), mask=nulls), ["no", "yes"])
    table = pa.table({"number": pa.array(numbers, mask=nulls), "flag": pa.array(flags, mask=nulls), "label": labels})
    slices = [table.slice(3 * length, length) for length in range(1, 21)]
    with open(tmp_path / "a.parquet", "wb") as file, SweepWriter(file, table.schema) as writer:
        for part in slices:
            writer.write_table(part)
    assert pyarrow.parquet.read_table(tmp_path / "a.parquet").to_pylist() == pa.concat_tables(slices).to_pylist()


def test_a_null_in_a_required_column_is_refused_and_leaves_no_readable_file(tmp_path):
    table = pa.table({"phi": [30.0, None]}, pa.schema([pa.field("phi", pa.float64(), nullable=False)]))
    refused = pytest.raises(ValueError, match="phi has nulls")
    with open(tmp_path / "a.parquet", "wb") as file, refused, SweepWriter(file, table.schema) as writer:
        writer.write_table(table)
    with pytest.raises(pa.ArrowInvalid):
        pyarrow.parquet.read_table(tmp_path / "a.parquet")
