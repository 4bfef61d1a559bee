"""The strings that a field offers to a test: its value, or the features or tags in that."""

from cascade.patterns.features import alternatives, value_in
from cascade.patterns.model import Description, FieldValue, OfType, strings_of
from cascade.patterns.wildcards import Joker, Wildcard

#: The field whose value is several tags with spaces between them.
TAGS = "@tags"
_SEPARATORS = frozenset(";, ")


def split_feature(field: str) -> tuple[str, str]:
    """`@feats/Case` as `@feats` and `Case`. The second is empty for any other field."""
    slash = field.find("/", field.rfind("}") + 1) if field.startswith("@") else -1
    return (field, "") if slash < 0 else (field[:slash], field[slash + 1 :])


def has_several(field: str) -> bool:
    return field == TAGS or bool(split_feature(field)[1])


def joined(field: str, value: FieldValue) -> tuple[str, ...]:
    """What is written for the field, such as `Acc,Nom`."""
    feature = split_feature(field)[1]
    if not feature:
        return strings_of(value)
    values = (value_in(text, feature) for text in strings_of(value))
    return tuple(filter(None, values))


def single(field: str, value: FieldValue) -> tuple[str, ...]:
    """Each of its values, such as `Acc` and `Nom`."""
    if not has_several(field):
        return strings_of(value)
    if field == TAGS:
        return tuple(tag for text in joined(field, value) for tag in text.split(" "))
    return tuple(each for text in joined(field, value) for each in alternatives(text))


def reads_joined(description: Description) -> bool:
    """Whether it is meant for values as they are written together: "DET;PRON" or "#DET#"."""
    if isinstance(description, OfType):
        return False
    if isinstance(description, frozenset):
        return True  # an entry fits joined values only if it is written as they are
    parts = description.parts if isinstance(description, Wildcard) else (description,)
    is_search = len(parts) > 2 and parts[0] is parts[-1] is Joker.ANY
    return is_search or any(_SEPARATORS.intersection(p) for p in parts if isinstance(p, str))
