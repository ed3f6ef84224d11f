"""Write the tables of a sweep as parquet, with one page for each column of a row group.

This is the fast twin of pyarrow's writer, which spends most of its time on the nulls and labels, value by value. A
page here is an Arrow buffer almost as it stands. A test checks that the two files read the same. The columns may be
floats, booleans, or labels with one-byte codes.

The numbered fields are those of parquet.thrift in the Apache Parquet format, and the comments give their names there.
"""

import base64
from types import TracebackType
from typing import BinaryIO, NamedTuple, Self

import numpy as np
import pyarrow as pa

from earthcharts.core.angles import Array
from earthcharts.core.version import __version__
from earthcharts.sweep.thrift import Value, binary, i32, i64, sequence, struct, varint

_MAGIC = b"PAR1"
_BOOLEAN, _DOUBLE, _BYTE_ARRAY = 0, 5, 6  # Type
_UTF8 = 0  # ConvertedType
_REQUIRED, _OPTIONAL = 0, 1  # FieldRepetitionType
_PLAIN, _RLE, _RLE_DICTIONARY = 0, 3, 8  # Encoding
_UNCOMPRESSED, _SNAPPY = 0, 1  # CompressionCodec
_DATA_PAGE, _DICTIONARY_PAGE = 0, 2  # PageType
_BITS_IN_A_CODE = 8


class _Page(NamedTuple):
    """A page as it is stored, and the size that it would have without compression."""

    parts: list[bytes | memoryview]
    uncompressed_size: int


def _physical_type(field: pa.Field) -> int:
    return {pa.float64(): _DOUBLE, pa.bool_(): _BOOLEAN, pa.dictionary(pa.int8(), pa.string()): _BYTE_ARRAY}[field.type]


def _with_length(content: bytes) -> bytes:
    return len(content).to_bytes(4, "little") + content


def _bit_packed_run(packed: bytes, count: int, bits_each: int) -> bytes:
    """Return `count` packed values as one run of the RLE encoding, which holds them in whole groups of eight."""
    groups = -(-count // 8)
    return varint(groups << 1 | 1) + packed.ljust(groups * bits_each, b"\0") if count else b""


def _bits(buffer: pa.Buffer, column: pa.Array) -> Array:
    """Return the column's part of one of its bitmaps, as booleans."""
    bits = np.unpackbits(np.frombuffer(buffer, np.uint8), count=column.offset + len(column), bitorder="little")
    return bits[column.offset :].view(bool)


def _packed(bits: Array) -> bytes:
    return np.packbits(bits, bitorder="little").tobytes()


def _present_values(column: pa.Array) -> tuple[Array, bytes]:
    """Return a column's values or codes without its nulls, and the definition levels that say where they belong."""
    count, (validity, data) = len(column), column.buffers()
    if column.type == pa.bool_():
        values = _bits(data, column)
    else:
        values = np.frombuffer(data, "<f8" if column.type == pa.float64() else np.int8)[column.offset :][:count]
    if not column.null_count:
        return values, varint(count << 1) + b"\1"  # one run of the level 1
    present = _bits(validity, column)
    return values[present], _bit_packed_run(_packed(present), count, 1)


def _page(kind: int, header: dict[int, Value], parts: list[bytes | memoryview], codec: int) -> _Page:
    """Compress a page's content, and put a PageHeader before it. `header` has the fields for this kind of page."""
    size = sum(map(len, parts))
    if codec == _SNAPPY:
        parts = [pa.compress(parts[0] if len(parts) == 1 else b"".join(parts), "snappy", asbytes=True)]
    # type, uncompressed_page_size, compressed_page_size, and data_page_header or dictionary_page_header
    fields = {1: i32(kind), 2: i32(size), 3: i32(sum(map(len, parts))), 5 if kind == _DATA_PAGE else 7: struct(header)}
    encoded = struct(fields).data
    return _Page([encoded, *parts], len(encoded) + size)


def _dictionary_page(labels: list[str], codec: int) -> _Page:
    header = {1: i32(len(labels)), 2: i32(_PLAIN)}  # num_values, encoding
    return _page(_DICTIONARY_PAGE, header, [_with_length(label.encode()) for label in labels], codec)


def _encoded(values: Array, physical_type: int) -> bytes | memoryview:
    if physical_type == _BYTE_ARRAY:
        return bytes([_BITS_IN_A_CODE]) + _bit_packed_run(values.tobytes(), values.size, _BITS_IN_A_CODE)
    return _packed(values) if physical_type == _BOOLEAN else values.view(np.uint8).data


def _statistics(values: Array) -> Value:
    """Return the Statistics of floats without nulls or NaN. The format wants a zero as −0 below and +0 above."""
    least, most = (np.array(value, "<f8").tobytes() for value in (values.min() or -0.0, values.max() or 0.0))
    return struct({3: i64(0), 5: binary(most), 6: binary(least)})  # null_count, max_value, min_value


def _schema_element(field: pa.Field) -> Value:
    # type, repetition_type, name
    fields = {1: i32(_physical_type(field)), 3: i32(_OPTIONAL if field.nullable else _REQUIRED)}
    fields[4] = binary(field.name.encode())
    if _physical_type(field) == _BYTE_ARRAY:
        fields |= {6: i32(_UTF8), 10: struct({1: struct({})})}  # converted_type, logicalType STRING
    return struct(fields)


class SweepWriter:
    """Writes one or more tables of one schema to a new file, each as a row group. Use it in a `with` statement.

    The floats that can be null are the coefficients, which do not compress. The other floats are the inputs, whose
    statistics let a look-up skip row groups.
    """

    def __init__(self, file: BinaryIO, schema: pa.Schema) -> None:
        self._file, self._schema, self._rows = file, schema, 0
        self._row_groups: list[Value] = []
        self._position = file.write(_MAGIC)

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        if error is None:
            footer = self._footer()
            self._file.write(footer + len(footer).to_bytes(4, "little") + _MAGIC)

    def write_table(self, table: pa.Table) -> None:
        """Append a table that has at least one row, as a row group."""
        for batch in table.to_batches():
            chunks, sizes = zip(*map(self._write_column, self._schema, batch.columns), strict=True)
            # columns, total_byte_size, num_rows
            self._row_groups.append(struct({1: sequence(chunks), 2: i64(sum(sizes)), 3: i64(batch.num_rows)}))
            self._rows += batch.num_rows

    def _write_page(self, page: _Page) -> int:
        """Write a page, and return its size without compression."""
        self._position += sum(map(self._file.write, page.parts))
        return page.uncompressed_size

    def _write_column(self, field: pa.Field, column: pa.Array) -> tuple[Value, int]:
        """Write a column's pages, and return its ColumnChunk with its size without compression."""
        if column.null_count and not field.nullable:
            raise ValueError(f"the column {field.name} has nulls, which its schema does not allow")
        physical_type, start, size = _physical_type(field), self._position, 0
        codec = _UNCOMPRESSED if physical_type == _DOUBLE and field.nullable else _SNAPPY
        encoding = _RLE_DICTIONARY if physical_type == _BYTE_ARRAY else _PLAIN
        values, levels = _present_values(column)
        about = {
            1: i32(physical_type),  # type
            2: sequence([i32(used) for used in sorted({_PLAIN, _RLE, encoding})]),  # encodings
            3: sequence([binary(field.name.encode())]),  # path_in_schema
            4: i32(codec),  # codec
            5: i64(len(column)),  # num_values
        }
        if physical_type == _DOUBLE and not field.nullable:
            about[12] = _statistics(values)  # statistics
        if encoding == _RLE_DICTIONARY:
            about[11] = i64(start)  # dictionary_page_offset
            size += self._write_page(_dictionary_page(column.dictionary.to_pylist(), codec))
        about[9] = i64(self._position)  # data_page_offset
        # num_values, encoding, definition_level_encoding, repetition_level_encoding
        header = {1: i32(len(column)), 2: i32(encoding), 3: i32(_RLE), 4: i32(_RLE)}
        content = _encoded(values, physical_type)
        parts = [_with_length(levels), content] if field.nullable else [content]
        size += self._write_page(_page(_DATA_PAGE, header, parts, codec))
        about |= {6: i64(size), 7: i64(self._position - start)}  # total_uncompressed_size, total_compressed_size
        return struct({2: i64(0), 3: struct(about)}), size  # file_offset, which is no longer used; meta_data

    def _footer(self) -> bytes:
        """Return the FileMetaData. Arrow's own schema goes with it, so that labels are read back as categories."""
        schema = self._schema
        root = struct({4: binary(b"schema"), 5: i32(len(schema))})  # name, num_children
        pairs = (schema.metadata or {}) | {b"ARROW:schema": base64.b64encode(schema.serialize())}
        fields = {
            1: i32(2),  # version
            2: sequence([root, *map(_schema_element, schema)]),  # schema
            3: i64(self._rows),  # num_rows
            4: sequence(self._row_groups),  # row_groups
            5: sequence(
                [struct({1: binary(key), 2: binary(text)}) for key, text in pairs.items()]
            ),  # key_value_metadata
            6: binary(f"earthcharts version {__version__}".encode()),  # created_by
            7: sequence([struct({1: struct({})})] * len(schema)),  # column_orders: each type's own
        }
        return struct(fields).data
