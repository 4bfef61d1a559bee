"""The features of one derivation's phrases, and the readings of its words that fit it."""

from cascade.parsing.features.feats import spell_feats
from cascade.parsing.features.structures import Graph
from cascade.parsing.features.unifier import Category, State, bind, filled, unifier_of
from cascade.parsing.grammar import Grammar, Word
from cascade.parsing.trees import Analysis, ParsedString, Tree, rebuild, walk


def resolve(grammar: Grammar, words: list[Word], parsed: ParsedString, shallow: bool) -> Analysis:
    """Categories go up the tree. Then each keeps the alternatives that its parent can use."""
    unifier, trees = unifier_of(grammar), rebuild(grammar, parsed)
    opened = [tree for tree, opens in walk(trees) if opens]
    categories: dict[int, Category] = {}
    states: dict[int, list[State]] = {}
    for step, tree in reversed(list(zip(parsed, opened, strict=True))):
        if isinstance(step, str):
            categories[id(tree)] = unifier.of_word(words[tree.start], step)
            continue
        passed = states[id(tree)] = [unifier.initial(grammar.rule(step))]
        for child in tree.children or ():
            following = unifier.advance(passed[-1], categories[id(child)])
            assert following is not None
            passed.append(following)
        categories[id(tree)] = unifier.result(passed[-1])

    used = {
        id(tree): {g for g in categories[id(tree)].alternatives if shallow or unifier.is_goal(g)}
        for tree in trees
    }
    readings = []
    for tree in opened:
        if tree.children is None:
            offered = grammar.readings_as(words[tree.start], tree.label).items()
            fitting = used[id(tree)]
            readings.append(
                [at for at, each in offered if fitting.intersection(unifier.read_feats(each.feats))]
            )
        else:
            children = [categories[id(child)] for child in tree.children]
            kept = _used_by(states[id(tree)], children, used[id(tree)])
            used.update(zip(map(id, tree.children), kept, strict=True))

    def with_feats(tree: Tree) -> Tree:
        return tree if tree.children is None else tree._replace(feats=spell_feats(used[id(tree)]))

    for siblings in [trees, *(tree.children for tree in opened if tree.children)]:
        siblings[:] = map(with_feats, siblings)
    return Analysis(trees, readings)


def _used_by(states: list[State], children: list[Category], left: set[Graph]) -> list[set[Graph]]:
    """For each child, the alternatives that lead to one of those in `left`."""
    if all(len(child.alternatives) == 1 for child in children):
        return [set(child.alternatives) for child in children]
    patterns = states[0].rule.patterns
    wanted = {each for each in states[-1].bindings if filled(patterns[:1], each) in left}
    used = []
    for at in reversed(range(len(children))):
        pairs = [
            (bindings, found)
            for bindings in states[at].bindings
            for found in children[at].alternatives
            if bind(patterns[at + 1], bindings, found) in wanted
        ]
        wanted = {bindings for bindings, _ in pairs}
        used.append({found for _, found in pairs})
    return used[::-1]
