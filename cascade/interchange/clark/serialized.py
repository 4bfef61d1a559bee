"""Java's serialization format, read as plain data. Nothing in it is ever run."""

from typing import Any, NamedTuple

from cascade.base.errors import CascadeError

_MAGIC, _FIRST_HANDLE, _HAS_EXTRAS = b"\xac\xed\x00\x05", 0x7E0000, 1
_NULL, _REFERENCE, _CLASS, _OBJECT, _STRING, _BLOCK, _END = b"pqrstwx"
_SIZES = dict(zip("BZCSFIDJ", (1, 1, 2, 2, 4, 4, 8, 8), strict=True))


class Instance(NamedTuple):
    fields: dict[str, Any]
    #: The objects that a collection wrote after its fields: its members.
    members: list[Any]


class _Class(NamedTuple):
    has_extras: bool
    fields: list[tuple[str, str]]
    parents: "list[_Class]"


def read(data: bytes) -> Any:
    """The first object: strings, instances and None."""
    if not data.startswith(_MAGIC):
        raise CascadeError("this is not a file of serialized Java objects")
    try:
        return _Stream(data).value()
    except (IndexError, AttributeError, UnicodeError, RecursionError):
        raise CascadeError("its serialized Java objects are damaged") from None


class _Stream:
    def __init__(self, data: bytes) -> None:
        self.data, self.at = data, len(_MAGIC)
        self.handles: list[Any] = []

    def take(self, size: int) -> bytes:
        self.at += size
        if self.at > len(self.data):
            raise IndexError
        return self.data[self.at - size : self.at]

    def number(self, size: int) -> int:
        return int.from_bytes(self.take(size))

    def text(self) -> str:
        return self.take(self.number(2)).decode()

    def value(self) -> Any:
        code = self.number(1)
        if code == _NULL:
            return None
        if code == _REFERENCE:
            return self.handles[self.number(4) - _FIRST_HANDLE]
        if code == _STRING:
            self.handles.append(self.text())
            return self.handles[-1]
        if code == _CLASS:
            return self.description()
        if code == _OBJECT:
            return self.instance()
        raise CascadeError(f"byte {self.at} begins a kind of Java object that cannot be read")

    def members(self) -> list[Any]:
        members = []
        while (code := self.data[self.at]) != _END:
            if code == _BLOCK:
                self.take(self.take(2)[1])
            else:
                members.append(self.value())
        self.take(1)
        return members

    def description(self) -> _Class:
        self.text()  # the name
        self.take(8)  # the version
        described = _Class(bool(self.number(1) & _HAS_EXTRAS), [], [])
        self.handles.append(described)
        for _ in range(self.number(2)):
            kind = chr(self.number(1))
            described.fields.append((kind, self.text()))
            if kind not in _SIZES:
                self.value()  # the field's class
        self.members()
        if parent := self.value():
            described.parents.extend([*parent.parents, parent])
        return described

    def instance(self) -> Instance:
        described, instance = self.value(), Instance({}, [])
        self.handles.append(instance)
        for level in (*described.parents, described):
            for kind, name in level.fields:
                instance.fields[name] = self.take(_SIZES[kind]) if kind in _SIZES else self.value()
            if level.has_extras:
                instance.members.extend(self.members())
        return instance
