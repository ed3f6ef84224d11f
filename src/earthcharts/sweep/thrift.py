"""Encode values in Thrift's compact protocol, in which parquet keeps its page headers and its footer.

Only the types that those need are here. Each function returns a `Value`, and values nest.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

_I32, _I64, _BINARY, _LIST, _STRUCT = 5, 6, 8, 9, 12
_LONG_LIST = 15
"""A list of this many items or more gives its length apart from its type."""


class Value(NamedTuple):
    """An encoded value, with the protocol's code for its type."""

    kind: int
    data: bytes


def varint(number: int) -> bytes:
    """Encode a number that is not negative, seven bits to a byte with the lowest first."""
    encoded = bytearray()
    while number >= 0x80:
        encoded.append(number & 0x7F | 0x80)
        number >>= 7
    encoded.append(number)
    return bytes(encoded)


def i32(number: int) -> Value:
    """Encode a 32-bit integer that is not negative. The protocol keeps the sign in the lowest bit."""
    return Value(_I32, varint(number << 1))


def i64(number: int) -> Value:
    """Encode a 64-bit integer that is not negative."""
    return Value(_I64, varint(number << 1))


def binary(content: bytes) -> Value:
    """Encode bytes, or text in UTF-8."""
    return Value(_BINARY, varint(len(content)) + content)


def sequence(items: Sequence[Value]) -> Value:
    """Encode a list of one or more values of one type."""
    count = len(items)
    header = bytes([min(count, _LONG_LIST) << 4 | items[0].kind]) + (varint(count) if count >= _LONG_LIST else b"")
    return Value(_LIST, header + b"".join(item.data for item in items))


def struct(fields: Mapping[int, Value]) -> Value:
    """Encode a structure from its fields by number. No number may be more than 15 above the one before it."""
    encoded, previous = bytearray(), 0
    for number, value in sorted(fields.items()):
        encoded += bytes([(number - previous) << 4 | value.kind]) + value.data
        previous = number
    return Value(_STRUCT, bytes(encoded) + b"\0")
