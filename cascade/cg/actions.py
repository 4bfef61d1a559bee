"""What rules do to the readings that have passed their tests."""

from collections.abc import Collection, Sequence

from cascade.cg.cohorts import SPACING, Cohort, Reading, is_form, is_lemma, with_mappings
from cascade.cg.grammar import Rule
from cascade.cg.matching import Attempt, texts
from cascade.cg.tags import ANY, Tag, fits, groups_of


def without(readings: Sequence[Reading], places: Collection[int]) -> tuple[Reading, ...]:
    """As in VISL CG-3, the last reading fills each gap. NOT with C and $$ can see that order."""
    kept = list(readings)
    for place in sorted(places, reverse=True):
        kept[place] = kept[-1]
        kept.pop()
    return tuple(kept)


def unmapped(reading: Reading, prefix: str) -> Reading:
    plain = tuple(tag for tag in reading.tags if not tag.startswith(prefix))
    return reading._replace(tags=plain, is_closed=False)


def new_cohort(rule: Rule, attempt: Attempt, prefix: str) -> Cohort:
    form, *tags = texts(attempt.tags(rule.new))
    return Cohort(form, tuple(_new_readings(tags, 0, prefix)))


def edited(rule: Rule, cohort: Cohort, passed: dict[int, Attempt], prefix: str) -> Cohort:
    readings, form = list(cohort.readings), cohort.form
    if rule.kind == "APPEND":
        tags = texts(next(iter(passed.values())).tags(rule.new))
        added = _new_readings(tags, max(reading.number for reading in readings), prefix)
        return cohort._replace(readings=(*(r for r in readings if r.tags), *added))
    if rule.kind == "UNMAP" and len(readings) > 1 and "UNSAFE" not in rule.flags:
        return cohort
    level = 0 if rule.kind == "COPY" else rule.level
    for place, attempt in passed.items():
        whole = readings[place]
        part = whole.at_level(level)
        if rule.kind in ("PROTECT", "UNPROTECT"):
            part = part._replace(is_protected=rule.kind == "PROTECT")
            readings[place] = whole.with_level(level, part)
            continue
        old = _present(attempt.tags(rule.old), [*part.tags, form], attempt)
        new = texts(attempt.tags(rule.new))
        if rule.kind == "SUBSTITUTE":
            form = next(filter(is_form, new), form) if old else form
            new = [tag for tag in new if not is_form(tag)]
            new = new[: new.index(ANY)] if ANY in new else new
        if not part.tags:
            if rule.kind in ("SUBSTITUTE", "UNMAP"):
                continue
            part = part._replace(tags=(f'"{form[2:-2]}"',))
        first, *copies = (
            whole.with_level(level, each) for each in _edit(rule, part, old, new, attempt, prefix)
        )
        if rule.kind == "COPY":
            readings += [r._replace(number=r.number + 100) for r in (first, *copies)]
        else:
            readings[place] = first
            if copies:
                present = {frozenset(reading.tags) for reading in readings}
                readings += [r for r in copies if level or frozenset(r.tags) not in present]
    return cohort._replace(form=form, readings=tuple(readings))


def _edit(
    rule: Rule, reading: Reading, old: set[str], new: list[str], attempt: Attempt, prefix: str
) -> list[Reading]:
    if rule.kind == "UNMAP":
        return [unmapped(reading, prefix)]
    mappings = [tag for tag in new if tag.startswith(prefix)]
    plain = [tag for tag in new if not tag.startswith(prefix)]
    tags, unwanted = list(reading.tags), attempt.tags(rule.old)
    if rule.kind == "SUBSTITUTE":
        places = [place for place, tag in enumerate(tags) if tag in old]
        if not places:
            return [reading]
        spots = places if len(unwanted) == 1 else places[-1:]
        for place in reversed(places):
            tags[place : place + 1] = plain if place in spots else []
    elif rule.kind == "REPLACE":
        tags = [tags[0], *plain]
    else:
        tags = [tag for tag in tags if tag not in old]
        spot = 1 if rule.beside and "BEFORE" in rule.flags else len(tags)
        if unwanted and reading.sub:
            reading = reading._replace(sub=_stripped(reading.sub, unwanted))
        neighbours = _present(attempt.tags(rule.beside), tags, attempt)
        if beside := [place for place, tag in enumerate(tags) if tag in neighbours]:
            spot = beside[-1] + 1 if "AFTER" in rule.flags else beside[0]
        tags[spot:spot] = plain
    lemma = next(filter(is_lemma, tags), reading.tags[0])
    closes = rule.kind == "MAP" or (rule.kind != "ADD" and bool(mappings))
    is_closed = closes or reading.is_closed
    others = (tag for tag in tags if tag != lemma)
    reading = reading._replace(tags=(lemma, *others), is_closed=is_closed)
    return with_mappings(reading, mappings, prefix) if mappings else [reading]


def _stripped(reading: Reading, old: list[Tag]) -> Reading:
    lemma, *tags = reading.tags
    kept = (tag for tag in tags if not any(fits(each, tag) for each in old))
    return Reading((lemma, *kept), _stripped(reading.sub, old) if reading.sub else None)


def _present(wanted: list[Tag], tags: list[str], attempt: Attempt) -> set[str]:
    """Find the first tag that fits each wanted one, and add what it captures to the attempt."""
    found = set()
    for each in wanted:
        if tag := next((tag for tag in tags if fits(each, tag)), None):
            found.add(tag)
            attempt.groups += groups_of(each, tag)
    return found


def _new_readings(tags: list[str], last_number: int, prefix: str) -> list[Reading]:
    """Each lemma begins a reading."""
    rows: list[list[str]] = []
    for tag in tags:
        if is_lemma(tag) or not rows:
            rows.append([])
        rows[-1].append(tag)
    readings = []
    for count, row in enumerate(rows, 1):
        mappings = [tag for tag in row if tag.startswith(prefix)]
        plain = tuple(tag for tag in row if tag not in mappings)
        reading = Reading(plain, None, last_number + count * SPACING, bool(mappings))
        readings += sorted(with_mappings(reading, mappings, prefix), key=lambda r: r.number)
    return readings or [Reading(())]
