"""Where every libxml2 parser is made. None of them loads a file or an address by itself.

DTDs are read by `dtd.py`, which knows what a document may reach. libxml2 does not, so it is never
shown a DOCTYPE, and its resolver refuses in case one slips through.
"""

from typing import Any

from lxml import etree

from cascade.base.errors import CascadeError

# huge_tree allows long texts and deep trees. Its danger is entities, which need a DOCTYPE.
_SETTINGS: dict[str, Any] = {"huge_tree": True, "no_network": True, "load_dtd": False}


class _Refusal(etree.Resolver):
    def resolve(self, url: str | None, public_id: str | None, context: object) -> Any:
        raise CascadeError(f"'{url}' is named in a place from which nothing is loaded")


def tree_parser(collect_ids: bool = False, recover: bool = False) -> etree.XMLParser:
    """For text, or for bytes in UTF-8 whatever they declare."""
    parser: etree.XMLParser = etree.XMLParser(
        encoding="utf-8",
        collect_ids=collect_ids,
        recover=recover,
        # When it is fed and resolves none, lxml overlooks an undefined entity.
        resolve_entities=False if recover else "internal",
        **_SETTINGS,
    )
    parser.resolvers.add(_Refusal())
    return parser


def stylesheet_parser(reader: etree.Resolver) -> etree.XMLParser:
    """libxslt asks this reader for whatever the stylesheet includes or reads."""
    parser: etree.XMLParser = etree.XMLParser(
        collect_ids=False, resolve_entities=False, **_SETTINGS
    )
    parser.resolvers.add(reader)
    return parser


def pull_parser() -> etree.XMLPullParser:
    """It tells of start tags, end tags, comments and instructions."""
    parser = etree.XMLPullParser(
        ("start", "end", "comment", "pi"), collect_ids=False, resolve_entities=False, **_SETTINGS
    )
    parser.resolvers.add(_Refusal())
    return parser
