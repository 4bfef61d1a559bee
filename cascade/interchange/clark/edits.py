"""The remove, rename, insert and sort queries."""

from xml.sax.saxutils import escape

from cascade.base.errors import CascadeError
from cascade.document.nodes import Element
from cascade.interchange.clark import markup, tokenizers
from cascade.interchange.clark.expressions import Expression
from cascade.interchange.clark.reading import is_yes, required
from cascade.interchange.clark.translation import Job
from cascade.interchange.clark.writing import Settings, block, element


def _selected(job: Job) -> Expression:
    return job.xpath(required(job.element, "xpath"))


def _details(job: Job, tag: str) -> Element:
    if (found := job.element.find(tag)) is None:
        raise CascadeError(f"it has no <{tag}>")
    return found


def remove(job: Job) -> str:
    select = _selected(job)
    settings: dict[str, str | None] = {"name": job.name, "select": select.text}
    if "element" in select.kinds and not is_yes(job.element, "remtree"):
        settings["keep-content"] = "yes"
    if "element" in select.kinds and is_yes(job.element, "addspace"):
        job.assume("addspace puts a space between two texts that a removal would join.")
        settings["separator"] = " "
    return element("remove", settings)


def rename(job: Job) -> str:
    new = required(job.element, "newTag")
    to = f"{{{job.xpath(new).text}}}" if is_yes(job.element, "isNameXPath") else markup.name(new)
    return element("rename", {"name": job.name, "select": _selected(job).elements().text, "to": to})


def insert_attribute(job: Job) -> str:
    details, select = _details(job, "attrInfo"), _selected(job).elements()
    name, value = markup.name(details.get("name", "")), markup.plain(details.get("value", ""))
    if is_yes(details, "skipExisting", "y"):
        select = select.where(f"not(@{name})")
    return element(
        "set", {"name": job.name, "select": select.text, "attribute": name, "value": value}
    )


def _insert(job: Job, select: str, at: str, details: Element) -> str:
    data = details.get("data", "")
    is_text = details.get("type") == "text"
    new = escape(markup.plain(data)) if is_text else element(markup.name(data), {})
    return element("insert", {"name": job.name, "select": select, "at": at}, new)


def insert_child(job: Job) -> str:
    details, select = _details(job, "childInfo"), _selected(job).elements().text
    job.assume("A new child goes after as many children as pos says, and without pos at the end.")
    if not (position := details.get("pos", "").strip()):
        return _insert(job, select, "last", details)
    if not position.isdecimal():
        raise CascadeError(f"'{position}' is not a position")
    if not position.strip("0"):
        return _insert(job, select, "first", details)
    job.assume("An element with fewer children than pos gets no new one.")
    return _insert(job, f"({select})/node()[{position}]", "after", details)


def insert_sibling(job: Job) -> str:
    details = _details(job, "siblingInfo")
    return _insert(
        job, _selected(job).text, "before" if details.get("dir") == "p" else "after", details
    )


def insert_parent(job: Job) -> str:
    job.assume("Each selected node gets a new parent of its own.")
    new = element(markup.name(required(job.element, "parentTag")), {}, r"\w")
    return element("insert", {"name": job.name, "select": _selected(job).text, "at": "around"}, new)


def sort(job: Job) -> str:
    if not (keys := job.element.findall("keys/key")):
        raise CascadeError("its sort keys are in a DTD, which is not read")
    select = _selected(job).elements().text
    if len(keys) == 1:
        return element("sort", {"name": job.name, "select": select, **_order(job, keys[0])})
    # Sorting is stable, so the least important key goes first.
    sorts = [element("sort", {"select": select, **_order(job, key)}) for key in reversed(keys)]
    return block("multiquery", {"name": job.name}, sorts)


def _order(job: Job, key: Element) -> Settings:
    order = "descending" if key.get("order") == "desc" else None
    settings = {"by": job.xpath(key.get("expr", "")).text, "order": order}
    if is_yes(key, "number"):
        return settings | {"compare": "number"}
    job.assume("Sort keys are trimmed and normalized, whatever the query says.")
    compare = "endings" if is_yes(key, "reverse") else None
    tokenizer = tokenizers.chosen(job, key.get("tokenizer", "")).href
    return settings | {"compare": compare, "tokenizer": tokenizer}
