import re

from helpers import ROOT

LAYERS = [
    "cli",
    "api",
    "treebank",
    "workbench",
    "interchange",
    "corpus",
    "formats",
    "multiquery",
    "steps",
    "query",
    "bundled",
    "document",
    "cg",
    "learning",
    "nep",
    "parsing",
    "patterns",
    "files",
    "base",
]
WITHOUT_XML = ["cg", "learning", "nep", "parsing", "patterns"]


def sources(layer):
    package = ROOT / "cascade"
    return [
        path.read_text("utf-8")
        for path in [*package.glob(f"{layer}.py"), *package.glob(f"{layer}/**/*.py")]
    ]


def test_imports_point_down():
    for level, layer in enumerate(LAYERS):
        imported = set(re.findall(r"from cascade(?:\.| import )(\w+)", "".join(sources(layer))))
        assert imported <= set(LAYERS[level:]), layer


def test_algorithms_know_nothing_of_xml():
    for layer in WITHOUT_XML:
        assert not re.search(r"(from|import) (lxml|cascade\.document)", "".join(sources(layer)))
