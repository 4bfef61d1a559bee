"""Refusing rules that can be read, but of which some part would have no effect or no meaning."""

from cascade.base.errors import CascadeError, log
from cascade.cg.cohorts import is_form, is_lemma
from cascade.cg.grammar import ALL_LEVELS, Rule, Set
from cascade.cg.matching import texts
from cascade.cg.tags import ANY

_EXCLUSIVE = (
    {"SAFE", "UNSAFE"},
    {"SAFE", "UNMAPLAST"},
    {"ITERATE", "NOITERATE"},
    {"KEEPORDER", "VARYORDER"},
    {"REMEMBERX", "RESETX"},
    {"BEFORE", "AFTER"},
    {"ENCL_INNER", "ENCL_OUTER", "ENCL_FINAL", "ENCL_ANY"},
)
_EDITING = ("ADD", "MAP", "REPLACE", "SUBSTITUTE", "COPY", "UNMAP", "PROTECT", "UNPROTECT")


def check(rule: Rule, signs: set[str]) -> None:
    """`signs` are the flags of the grammar's positions. Most have none that need checking."""
    may_have_faulty_tests = "A" in signs or "?" in signs
    if fault := _in_flags(rule) or _in_tags(rule) or (may_have_faulty_tests and _in_tests(rule)):
        raise CascadeError(fault, rule.location)
    for tag in rule.form.all_tags() if rule.form else ():
        if isinstance(tag, str) and not is_form(tag):
            log.warning("%s: the rule never applies, since %s is no word form", rule.location, tag)


def _in_flags(rule: Rule) -> str | None:
    kind, flags = rule.kind, rule.flags
    for group in _EXCLUSIVE if len(flags) > 1 else ():
        if len(flags & group) > 1:
            return f"{' and '.join(sorted(flags & group))} exclude each other"
    if rule.level == ALL_LEVELS and kind in _EDITING:
        return f"SUB:* is not supported with {kind}; write a rule for each level"
    is_placed = "BEFORE" in flags or "AFTER" in flags
    if kind == "ADDCOHORT":
        return None if is_placed else "ADDCOHORT needs BEFORE or AFTER"
    if is_placed and not rule.beside:
        return "BEFORE and AFTER stand after the new tags, as in ADD (x) BEFORE (y) Noun"
    return None


def _in_tags(rule: Rule) -> str | None:
    if rule.new is None:
        return None
    if not all(_is_list(each) for each in (rule.new, rule.old, rule.beside) if each):
        return f"the tags of {rule.kind} are a list, and cannot be joined by +, - or ^"
    tags = rule.new.all_tags()
    first, *others = [tag if isinstance(tag, str) else None for tag in tags] or [""]
    if rule.kind == "APPEND" and first is not None and not is_lemma(first):
        return 'the tags of APPEND begin with a lemma, such as "word"'
    if rule.kind != "ADDCOHORT":
        return None
    if first is not None and not is_form(first):
        return 'the tags of ADDCOHORT begin with a word form, such as "<word>"'
    if ANY in texts([*tags]):
        return "* is not supported among the tags of ADDCOHORT"
    if others and others[0] and not is_lemma(others[0]):
        return 'in the tags of ADDCOHORT, a lemma such as "word" follows the word form'
    if any(tag and is_form(tag) for tag in others):
        return "ADDCOHORT adds one word, so its tags have one word form"
    return None


def _is_list(tags: Set) -> bool:
    return tags.kind in ("$$", "&&") or (tags.kind == "or" and all(map(_is_list, tags.parts)))


def _in_tests(rule: Rule) -> str | None:
    signs = rule.signs
    if "?" in signs:
        return "a template with the position ? needs another before it, as in (1 T:name)"
    if "A" not in signs:
        return None
    if rule.kind in ("IFF", "DELIMIT"):
        return f"A is not supported with {rule.kind}"
    tests = [test for first in rule.tests for test in first.walk()]
    has_level = rule.level or any(t.position.level and "A" in t.position.flags for t in tests)
    if has_level or any(sign in signs for sign in "W<>D"):
        return "A is not supported with sub-readings, nor in a rule that has W, <, > or D"
    for test in tests:
        offset, scan, flags, _ = test.position
        if test.is_negated and any("A" in each.position.flags for each in test.walk()):
            return "A is not supported under NEGATE"
        is_elsewhere = offset or scan or test not in rule.tests
        if rule.kind == "SELECT" and test.is_not and "A" in flags and is_elsewhere:
            return "A is not supported under NOT in SELECT, where it would leave no reading"
    return None
