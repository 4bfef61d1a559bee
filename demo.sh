#!/bin/sh
# Shows the three uses of Cascade. `make demo` runs this with `cascade` on the PATH.
set -eu
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cp corpora/edition.xml "$folder"
cd "$folder"

show() {
  printf '$ %s\n' "$1"
  sh -ec "$1"
}

echo "1. A rule of your own makes noun phrases."
cat >np.xml <<'END'
<grammar select="//s">
  <rule match='[@pos="DT"]?, [@pos="JJ#"]*, [@pos="NN#"]+'><NP>\w</NP></rule>
</grammar>
END
show "cat np.xml"
show "echo 'The old heron waited at dawn.' | cascade run en-tags - | cascade run np.xml - | cascade show -"

echo
echo "2. A parser proposes trees, and rules veto them. Where no tree passes, the chunks stay."
show "echo 'The ferry left the island. A ferry to the island.' | cascade run en-deep - | cascade show -"

echo
echo "3. Rules mark dates in a TEI edition, and leave its other bytes alone."
show "cascade run tei-dates edition.xml | cascade show - --draw text"

echo
echo "To correct trees in your browser, run:"
echo "  ${CASCADE:-cascade} annotate en-trees corpora/en-tagged.xml"
