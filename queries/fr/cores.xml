<!-- Boundary rules, after Kinyon (2001). In French a function word nearly always announces a phrase, so
     one pass finds each noun with what precedes it, and each verb with its clitics. -->
<boundaries name="French noun and verb cores"><![CDATA[
  tagmap <determiner: DET, DETWH>;
  tagmap <name: NC, NPP, ET>;
  tagmap <pronoun: PRO, PROWH>;
  tagmap <modifier: ADJ, PREF>;
  tagmap <clitic: CLS, CLO, CLR>;
  tagmap <verbal: V, VS, VIMP, VINF, VPR>;
  tagmap <preposition: P, "P+D">;
  tagmap <other: P, "P+D", "P+PRO", PROREL, CC, CS, PONCT, ADV, ADVWH, ADJWH, VPP, I>;
  tagmap <all: tout, toute, tous, toutes, Tout, Toute, Tous, Toutes, seul, seule, seuls, seules,
               Seul, Seule, Seuls, Seules>;
  tagmap <ne: ne, "n'", "n’", Ne, "N'", "N’", NE>;
  tagmap <inverted: -*>;
  label noun, verb;

  (:$other) then close();

  %% A determiner opens a noun core, unless another has: [le phare], [tous les soirs]
  (:$determiner) then close(), open(noun);
  ($all:ADJ) N(:$determiner) | ($all:ADJ) N(:PRO) then close(), open(noun);
  noun P($all:ADJ) (:$determiner) | P(:DET) (:DET) then doNothing();

  %% So does a bare noun, or an adjective before one: sans [sucre], de [belles pommes]
  !noun (:$name) then close(), open(noun);
  !noun (:$modifier) N(:$name) then close(), open(noun);
  P(:$preposition) (:ADJ) N(:ADJ) then close(), open(noun);

  %% Modifiers belong to the core only before the noun: [un très vieux port] breton
  P(:$name) (:$modifier) | P(:$pronoun) (:ADJ) then close();
  noun P(:DET) (:ADV) | P(:DET) (:VPP) then doNothing();

  %% A pronoun is a core by itself, or with its article: [cela], [les autres]
  (:$pronoun) then close(), open(noun);
  noun P(:DET) (:$pronoun) | P($all:ADJ) (:$pronoun) then doNothing();

  %% A verb core begins at "ne", the first clitic or the verb: [il ne le voit] pas
  !verb (:$clitic) | (:$verbal) | ($ne:ADV) then close(), open(verb);
  verb ($ne:ADV) then doNothing();

  %% After the verb, only a clitic with a hyphen is still its own: [veut -il] [le voir]
  verb P(:$verbal) (:$clitic) | P(:$verbal) (:$verbal) then close(), open(verb);
  verb P(:$verbal) ($inverted:$clitic) then doNothing();
  verb P($inverted:$clitic) (:$verbal) | P($inverted:$clitic) (:$clitic) N(:$verbal)
    then close(), open(verb);
]]>
  <example>
    <input>le/DET vieux/ADJ marin/NC breton/ADJ ne/ADV la/CLO voit/V pas/ADV</input>
    <output>[noun le vieux marin] breton [verb ne la voit] pas</output>
  </example>
</boundaries>
