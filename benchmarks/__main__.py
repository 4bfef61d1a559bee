import compileall
import os
import platform
import sys
from importlib import import_module
from pathlib import Path

import cascade
from benchmarks.measuring import NoData

NAMES = (
    "pipelines",
    "speed",
    "scaling",
    "lexicon",
    "gazetteer",
    "linear",
    "dependencies",
    "parsing",
    "cg",
    "features",
    "learning",
    "analyses",
    "neighbours",
    "segmentation",
    "shallow",
    "spanish",
    "annotation",
    "clark",
)

compileall.compile_dir(Path(cascade.__file__).parent, quiet=1)  # as an installed package is
print(f"Python {platform.python_version()}, {os.cpu_count()} cores, {platform.machine()}")
for name in sys.argv[1:] or NAMES:
    if name not in NAMES:
        sys.exit(f"unknown benchmark {name}; there are: {', '.join(NAMES)}")
    benchmark = import_module(f"benchmarks.{name}")
    print(f"\n== {name}: {benchmark.__doc__.splitlines()[0]}", flush=True)
    try:
        benchmark.main()
    except NoData as reason:
        print(f"skipped: {reason}")
