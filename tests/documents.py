"""Random XML for property tests."""

from hypothesis import strategies as st

LEAVES = ["a", "b ", " a b", "\n", "&amp;", "<!--<s>-->", "<?pi </s>?>", "<w/>", "<s/>"]


def element(tag, attributes, content):
    return f"<{tag}{attributes}>{''.join(content)}</{tag}>" if content else f"<{tag}{attributes}/>"


def documents(
    leaves=LEAVES, root_attributes=("", ' xmlns="urn:t"', ' xmlns="urn:t" xmlns:x="urn:x"')
):
    attributes = st.sampled_from(["", ' n="1"', ' k="&lt;" n="2"'])
    nodes = st.recursive(
        st.sampled_from(leaves),
        lambda inner: st.builds(
            element, st.sampled_from("swg"), attributes, st.lists(inner, max_size=4)
        ),
        max_leaves=10,
    )
    return st.builds(
        element, st.just("c"), st.sampled_from(root_attributes), st.lists(nodes, max_size=5)
    )
