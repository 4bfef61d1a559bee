"""Writing a network."""

from collections.abc import Iterable, Iterator

from lxml import etree
from lxml.builder import E

from cascade.document.nodes import Element
from cascade.interchange.jnep import names
from cascade.nep.filters import OPEN, SEPARATOR, Contexts, Filter, Members, Regular
from cascade.nep.network import Network, Processor, Stopping
from cascade.nep.rules import Insertion, Leftmost, Rule, Splicing, String, Substitution

_joined = SEPARATOR.join


def _listed(strings: Iterable[String]) -> str:
    return " ".join(sorted(_joined(string) or SEPARATOR for string in strings))


def to_xml(network: Network) -> str:
    processors = network.processors
    rules = [rule for processor in processors for rule in processor.rules]
    implied = frozenset(rule.symbol for rule in rules if isinstance(rule, Leftmost))
    nodes = E.EVOLUTIONARY_PROCESSORS(*(_node(n, p, implied) for n, p in enumerate(processors)))
    strings = nodes.xpath("//@initCond | //@symbol | //@newSymbol | //@string")
    alphabet = {symbol for text in strings for symbol in text.replace(SEPARATOR, " ").split()}
    root = E.NEP(
        E.ALPHABET(symbols=_joined(sorted(alphabet))),
        E.GRAPH(*(E.EDGE(vertex1=str(a), vertex2=str(b)) for a, b in network.edges)),
        nodes,
        E.STOPPING_CONDITION(*_conditions(network.stopping)),
        nodes=str(len(processors)),
    )
    return etree.tostring(root, encoding="unicode", pretty_print=True)


def _node(number: int, processor: Processor, nonterminals: frozenset[str]) -> Element:
    sides = (("INPUT", processor.input), ("OUTPUT", processor.output))
    return E.NODE(
        E.EVOLUTIONARY_RULES(*(e for rule in processor.rules for e in _rule(rule, nonterminals))),
        E.FILTERS(*(E(side, _filter(kind)) for side, kind in sides if kind is not OPEN)),
        {"name": processor.name} if processor.name else {},
        initCond=_listed(processor.initial),
        id=str(number),
    )


def _rule(rule: Rule, implied: frozenset[str]) -> Iterator[Element]:
    match rule:
        case Insertion(symbol, where):
            yield E.RULE(ruleType="insertion", actionType=where, symbol=symbol)
        case Substitution(symbol, (), where):
            yield E.RULE(ruleType="deletion", actionType=where, symbol=symbol)
        case Substitution(symbol, string, where):
            new = _joined(string)
            yield E.RULE(ruleType="substitution", actionType=where, symbol=symbol, newSymbol=new)
        case Leftmost(symbol, strings, nonterminals):
            own = {} if nonterminals == implied else {"nonTerminals": _joined(sorted(nonterminals))}
            for string in strings:
                yield E.RULE(own, ruleType=names.LEFTMOST, symbol=symbol, string=_joined(string))
        case Splicing(x, y, u, v, ignores_indexes):
            words = {
                f"word{name}": _joined(w) for name, w in zip("XYUV", (x, y, u, v), strict=True)
            }
            yield E.RULE(words, ruleType=names.CHOUDHARY if ignores_indexes else names.SPLICING)


def _filter(kind: Filter) -> dict[str, str]:
    match kind:
        case Contexts(number, permitting, forbidding):
            return {
                "type": str(number),
                "permittingContext": _joined(sorted(permitting)),
                "forbiddingContext": _joined(sorted(forbidding)),
            }
        case Members(strings):
            return {"type": names.SET, "wordSet": _listed(strings)}
        case Regular(expression):
            return {"type": names.REGULAR, "regularExpression": expression}
    raise ValueError(f"jNEP has no {type(kind).__name__}")


def _conditions(stopping: Stopping) -> Iterator[Element]:
    yield E.CONDITION(type=names.REPEATS)
    if stopping.max_steps is not None:
        yield E.CONDITION(type=names.STEPS, maximum=str(stopping.max_steps))
    if stopping.disappeared:
        yield E.CONDITION(type=names.DISAPPEAR, words=_listed(stopping.disappeared))
    for number in stopping.non_empty:
        yield E.CONDITION(type=names.NON_EMPTY, nodeID=str(number))
