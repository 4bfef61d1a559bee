"""Value constraints, in their older and newer forms, and regular-expression constraints."""

from cascade.base.errors import CascadeError
from cascade.document.nodes import Element
from cascade.interchange.clark import markup, tokenizers
from cascade.interchange.clark.expressions import ELEMENTS, Expression, literal
from cascade.interchange.clark.grammars import Reader
from cascade.interchange.clark.patterns import Patterns
from cascade.interchange.clark.reading import is_yes, required, text
from cascade.interchange.clark.translation import NO_TOKENIZER, Job
from cascade.interchange.clark.writing import Settings, block, element

_TARGETS = {"parent": "parent", "some_children": "child", "all_children": "children"}
_INSERTING = (
    "A constraint inserts a single value, in place of an attribute's other value or as the last "
    "child. Where there are several, CLaRK asks the user; here the node is left alone."
)


def content_constraint(job: Job) -> str:
    root, reader = job.element, Reader(job, job.element)
    if not (content := reader.patterns.translate(required(root, "regExpr"))):
        raise CascadeError("its expression needs a category that the tokenizer lacks")
    if not text(root, "defaultXPath"):
        job.assume("A constraint without an XPath applies to the root.")
    select = job.xpath(text(root, "defaultXPath") or "/").elements().text
    settings = {"name": job.name, "select": select, "content": content, **reader.settings}
    return block("constraint", settings, reader.keys())


def value_constraint(job: Job) -> str:
    root, target, select = job.element, _target(job.element), _selected(job)
    if (source := root.find("source")) is None:
        raise CascadeError("it has no <source>")
    if source.get("type") == "external_doc":
        raise CascadeError("its values are in another CLaRK document; write that with doc('file')")
    if any(is_yes(more, "active") for more in root.iterfind("extendedSource")):
        raise CascadeError("there is no translation for <extendedSource>")
    if inserts := root.get("mode") == "insert":
        job.assume(_INSERTING)
    elif "mode" not in root.attrib:
        job.assume("A constraint without a mode validates.")
    if source.get("type") != "xml_data":
        values = job.xpath(required(root, "source")).text
    elif len(data := markup.parse(source.text or "")) and inserts and target == "child":
        return _insertion(job, select, data)
    else:
        values = _literals(data)
    settings = {"name": job.name, "mode": "insert" if inserts else None, "select": select.text}
    return element("constraint", {**settings, "target": target, "values": values, **_tokens(job)})


def _target(root: Element) -> str:
    if (kind := root.get("type", "")) in ("some_attribute", "some_attributes"):
        return f"@{markup.name(required(root, 'targetAttr'))}"
    if kind not in _TARGETS:
        raise CascadeError(f"'{kind}' is no type of value constraint")
    return _TARGETS[kind]


def _selected(job: Job) -> Expression:
    root = job.element
    if text(root, "targetXPath"):
        return job.xpath(text(root, "targetXPath")).elements()
    select = Expression(f"//{markup.name(required(root, 'targetTag'))}", "nodes", ELEMENTS)
    if not text(root, "targetRestr"):
        return select
    test = job.xpath(text(root, "targetRestr"))
    return select.where(f"({test.text}) > 0" if test.type == "number" else test.text)


def _literals(data: Element) -> str:
    """An element stands for its name, or for its text if it has some."""
    values = [data.text or ""]
    for child in data.iterchildren("*"):
        values += [child.xpath("string()").strip() or str(child.tag), child.tail or ""]
    written = [literal(value) for value in values if value.strip() or len(values) == 1]
    return written[0] if len(written) == 1 else f"({', '.join(written)})"


def _insertion(job: Job, select: Expression, data: Element) -> str:
    if len(data) > 1 or (data.text or "").strip() or (data[0].tail or "").strip():
        raise CascadeError("it offers several pieces of markup, for the user to choose from")
    job.assume("Markup is not inserted into an element that has a child of that name.")
    lacking = select.where(f"not({data[0].tag!s})").text
    return element("insert", {"name": job.name, "select": lacking}, markup.translate(data))


def _tokens(job: Job) -> Settings:
    root = job.element
    active = (each for each in root.iterfind("templates") if is_yes(each, "active"))
    templates = [item.text for each in active for item in each.iterfind("item") if item.text]
    if text(root, "tokenizer") in NO_TOKENIZER and not templates:
        return {}
    job.assume("A constraint's tokenizer cuts its source into values; templates choose among them.")
    tokenizer = tokenizers.chosen(job, text(root, "tokenizer"))
    if not templates:
        hidden = tokenizers.filtered(job, root)
        shown = [f"${category}" for category in tokenizer.categories if category not in hidden]
        templates = shown if hidden else ['"#"']
    tokens = Patterns(tokenizer.categories, job.assume).translate("|".join(templates))
    if not tokens:
        raise CascadeError("no token can pass its templates and its filter")
    return {"tokenizer": tokenizer.href, "tokens": tokens}
