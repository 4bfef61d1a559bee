"""The network that parses one sentence (Ortega et al. 2009; del Rosal et al. 2010).

A processor for each nonterminal expands it where it is leftmost, and writes the rule's index into
the string. Every string then visits the pruning node, which sends it on. A shallow network marks
the ends of each finished subtree with %, and splices neighbouring subtrees together.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product

from cascade.base.errors import counted
from cascade.nep import pruning
from cascade.nep.alphabet import INDEXES, MARK, alphabet_of, one_of
from cascade.nep.filters import SEPARATOR, Filter, Members, Regular
from cascade.nep.network import DEFAULT_BUDGET, Moment, Network, Processor, Stopping, over_budget
from cascade.nep.rules import Insertion, Leftmost, Splicing, String
from cascade.parsing.chart import Chart
from cascade.parsing.forest import SpanScore
from cascade.parsing.grammar import Grammar, Word
from cascade.parsing.notations import refuse_features
from cascade.parsing.packing import pack
from cascade.parsing.scores import preference
from cascade.parsing.trees import ParsedString

OUTPUT, PRUNING = 0, 1
_MARKED = MARK + SEPARATOR


class Pnep:
    def __init__(
        self,
        grammar: Grammar,
        words: Sequence[Word],
        shallow: bool = False,
        exact: bool = True,
        span_score: SpanScore | None = None,
    ) -> None:
        refuse_features(grammar, "the network")
        self._grammar, self._shallow = grammar, shallow
        self._preference = preference(grammar, span_score)
        self._alphabet = alphabet = alphabet_of(grammar)
        self._sentence = [
            frozenset(alphabet.terminals[symbol] for symbol in grammar.symbols_of(word))
            for word in words
        ]
        self._good = frozenset[str]().union(*self._sentence)
        self._forest = pack(Chart(grammar, words), shallow) if exact else None
        processors = [self._output(), Processor("pruning", input=self._pruning_filter())]
        processors += map(self._deriving, grammar.rules)
        edges = [(PRUNING, number) for number in range(PRUNING + 1, len(processors))]
        if shallow:
            marking, splicing, keeping = range(len(processors), len(processors) + 3)
            processors += self._joining()
            edges += [(PRUNING, marking), (marking, splicing), (marking, keeping)]
            edges += [(splicing, keeping), (splicing, OUTPUT)]
        else:
            edges.append((PRUNING, OUTPUT))
        # A file cannot hold the check for cycles, so there the steps are limited instead.
        limit = self._step_limit() if grammar.cycles and not exact else None
        self.network = Network(processors, edges, Stopping(limit))

    def _output(self) -> Processor:
        parsed = "".join(INDEXES + one_of(symbols) for symbols in self._sentence) + INDEXES
        expression = _MARKED + parsed + _MARKED if self._shallow else parsed
        return Processor("output", input=Regular(expression), output=Members(frozenset()))

    def _pruning_filter(self) -> Filter:
        if self._forest is None:
            return pruning.plain_filter(self._alphabet, self._sentence, self._shallow)
        return pruning.ExactFilter(self._alphabet, self._forest, self._shallow)

    def _deriving(self, symbol: str) -> Processor:
        alphabet = self._alphabet
        name, finished = alphabet.nonterminals[symbol], alphabet.terminals[symbol]
        replacements = alphabet.replacements[symbol] + ((finished,),) * (finished in self._good)
        is_axiom = self._shallow or symbol == self._grammar.start
        return Processor(
            name,
            [Leftmost(name, replacements, alphabet.rewritten)],
            frozenset([(name,)] * is_axiom),
            _LeftmostFilter(self._derived + "*+" + one_of([name]) + ".*", name, alphabet.rewritten),
        )

    @cached_property
    def _derived(self) -> str:
        """An index or a terminal."""
        return rf"(?:\d+{SEPARATOR}|{one_of(self._good)})"

    def _joining(self) -> list[Processor]:
        """Marking; splicing; and a node that hands the splicing node its strings back."""
        sentence = self._sentence
        stretch = f"(?:{pruning.stretches(sentence, range(len(sentence)))}){INDEXES}"
        marks = [Insertion(MARK, "LEFT"), Insertion(MARK, "RIGHT")]
        twice_marked = Regular(f"{_MARKED * 2}.*|{_MARKED}.*{_MARKED}|.*{SEPARATOR}{_MARKED * 2}")
        neighbours = {pair for a, b in pairwise(sentence) for pair in product(a, b)}
        joins = [Splicing((a,), (MARK,), (MARK,), (b,), True) for a, b in sorted(neighbours)]
        marked = Regular(_MARKED + stretch + _MARKED)
        return [
            Processor("marking", marks, input=Regular(stretch), output=twice_marked),
            Processor("splicing", joins, input=marked),
            Processor("keeping", input=marked),
        ]

    def _step_limit(self) -> int:
        """More steps than any derivation without a cycle needs."""
        nonterminals, words = len(self._grammar.rules), len(self._sentence)
        widest = max(len(rule.right) for rule in self._grammar.written)
        empty_tree: int = max(widest, 2) ** min(len(self._grammar.nullable), 10)
        return 4 * (2 * words + 1) * nonterminals * (1 + widest * empty_tree) + 4 * words + 12

    def parsed_strings(self, moment: Moment) -> list[tuple[String, ParsedString]]:
        """What is in the output node, in order of preference."""
        meanings = {
            s: self._alphabet.parsed_string(s) for s in moment.configuration.get(OUTPUT, ())
        }
        return sorted(meanings.items(), key=lambda pair: self._preference(pair[1]))

    def derivations(self, budget: int = DEFAULT_BUDGET) -> list[ParsedString]:
        if self._forest and self._forest.count * len(self._sentence) > budget:
            derivations = counted(self._forest.count, "derivation")
            raise over_budget(budget, f"it would have to hold {derivations}")
        return [parsed for _, parsed in self.parsed_strings(self.network.result(budget))]


@dataclass(frozen=True)
class _LeftmostFilter(Regular):
    """Its expression, without compiling one for each nonterminal and sentence."""

    nonterminals: frozenset[str] = frozenset()

    def passes(self, string: String) -> bool:
        return next(filter(self.nonterminals.__contains__, string), None) == self.needed
