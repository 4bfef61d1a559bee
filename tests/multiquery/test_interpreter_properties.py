"""The interpreter against a naive one that recurses, and copies the document at every step."""

from helpers import analyses
from hypothesis import given, settings
from hypothesis import strategies as st

# The naive document is a string of digits, one for each <i> in the real one.
steps = st.one_of(
    st.tuples(st.just("append"), st.sampled_from("123")),
    st.tuples(st.just("drop"), st.sampled_from("123")),
    st.tuples(st.just("pick"), st.sampled_from(["yes", "optional"])),
    st.tuples(st.just("pick"), st.just("yes")),
    st.tuples(st.just("require"), st.sampled_from("123")),
    st.tuples(st.just("cut"), st.sampled_from(["all", "local"])),
    st.tuples(
        st.sampled_from(["if", "if-not", "if-changed", "if-not-changed", "goto", "try"]),
        st.sampled_from([0, 1, 2, 3, "backtrack"]),
    ),
)
programs = st.recursive(
    st.lists(steps, max_size=5),
    lambda inner: st.lists(steps | st.tuples(st.just("call"), inner), max_size=6),
    max_leaves=4,
)


def landing(program, index, skipped):
    return min(index + 1 + skipped, len(program))


def to_xml(program):
    entries = []
    for index, (kind, value) in enumerate(program):
        entries.append(f'<label name="l{index}"/>')
        if kind == "call":
            entries.append(to_xml(value))
            continue
        label = f"l{landing(program, index, value)}" if isinstance(value, int) else value
        entries.append(
            {
                "append": f"<insert at='last'><i>{value}</i></insert>",
                "drop": f"<remove select='i[. = {value}]'/>",
                "pick": "<multiquery><insert at='last'><i/></insert><constraint mode='insert' "
                f"select='i[last()]' target='child' values='1 to 2' backtrack='{value}'/>"
                "<remove select='i[not(text())]'/></multiquery>",
                "require": f"<constraint test='i = {value}' on-violation='backtrack'/>",
                "cut": f"<cut scope='{value}'/>",
                "goto": f"<goto label='{label}'/>",
                "try": f"<try else='{label}'/>",
                "if": f"<if test='count(i) mod 2' goto='{label}'/>",
                "if-not": f"<if-not test='count(i) mod 2' goto='{label}'/>",
            }.get(kind, f"<{kind} goto='{label}'/>")
        )
    return f'<multiquery>{"".join(entries)}<label name="l{len(program)}"/></multiquery>'


def naive(program, index, state, points, then, oldest):
    """A state is the document, the number of edits so far, and whether the last step made one.

    Each choice point on the way here is a list of its untried alternatives; a cut empties it.
    """
    if index == len(program):
        yield from then(state, points)
        return
    (kind, value), (document, edits, changed) = program[index], state

    def go(state, points=points, to=index + 1):
        return naive(program, to, state, points, then, oldest)

    def after(new):
        return go((new, edits + (new != document), new != document))

    def jump():
        return () if value == "backtrack" else go(state, to=landing(program, index, value))

    if kind == "append":
        yield from after(document + value)
    elif kind == "drop":
        yield from after(document.replace(value, ""))
    elif kind == "pick":
        digits = ["1", "2", ""][: 3 if value == "optional" else 2]
        while digits:
            yield from go((document + digits.pop(0), edits + 1, True), [*points, digits])
    elif kind == "require":
        yield from after(document) if value in document else ()
    elif kind == "cut":
        for point in points[oldest if value == "local" else 0 :]:
            point.clear()
        yield from go(state)
    elif kind == "try":
        untried = [value]
        yield from go(state, [*points, untried])
        yield from jump() if untried else ()
    elif kind == "call":

        def back(state, points):
            return go((*state[:2], state[1] > edits), points)

        yield from naive(value, 0, state, points, back, len(points))
    else:
        holds = {"if": len(document) % 2, "if-changed": changed, "goto": True}
        yield from jump() if holds[kind.replace("-not", "")] != ("-not" in kind) else go(state)


@settings(max_examples=250)
@given(programs)
def test_analyses_equal_those_of_a_copying_interpreter(program):
    expected = naive(program, 0, ("3", 0, False), [], lambda state, _: [state[0]], 0)
    found = [
        "".join(filter(str.isdigit, xml)) for xml in analyses(to_xml(program), "<s><i>3</i></s>")
    ]
    assert found == list(dict.fromkeys(expected))
