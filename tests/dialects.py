"""One sentence in each dialect."""

WORDS = [("The", "DT", 2, "det"), ("heron", "NN", 3, "nsubj"), ("waits", "VBZ", 0, "root")]


def each(template):
    return "".join(
        template.format(n=n, form=form, tag=tag, head=head, rel=rel, start=n - 1)
        for n, (form, tag, head, rel) in enumerate(WORDS, 1)
    )


CORPORA = {
    "bnc": "<bncDoc><s>" + each('<w c5="{tag}" hw="x">{form} </w>') + "</s></bncDoc>",
    "tei": '<TEI xmlns="http://www.tei-c.org/ns/1.0"><s xml:id="w0">'
    + each('<w xml:id="w{n}" ana="{tag}">\n {form}\n</w>')
    + '<note>a remark</note><linkGrp type="UD-SYN">'
    + each('<link ana="ud-syn:{rel}" target="#w{head} #w{n}"/>')
    + "</linkGrp></s></TEI>",
    "folia": '<FoLiA xmlns="http://ilk.uvt.nl/folia"><s><t>The heron waits</t>'
    + each('<w xml:id="w{n}"><t class="ocr">?</t><t>{form}</t><pos class="{tag}"/></w>')
    + '<dependencies><dependency class="det"><hd><wref id="w2"/></hd><dep><wref id="w1"/></dep>'
    '</dependency><dependency class="nsubj"><hd><wref id="w3"/></hd><dep><wref id="w2"/></dep>'
    "</dependency></dependencies></s></FoLiA>",
    "tiger": "<corpus><s><graph><terminals>"
    + each('<t id="t{n}" word="{form}" pos="{tag}"/>')
    + "</terminals><nonterminals/></graph></s></corpus>",
    "alpino": '<alpino_ds><node cat="top">'
    + each('<node begin="{start}" word="{form}" pt="{tag}"/>')
    + "</node><sentence>The heron waits</sentence></alpino_ds>",
    "proiel": '<proiel><sentence><token id="0" empty-token-sort="V" relation="pred"/>'
    + each(
        '<token id="{n}" form="{form}" part-of-speech="{tag}" head-id="{head}" relation="{rel}"/>'
    )
    + "</sentence></proiel>",
    "perseus": "<treebank><sentence>"
    + each('<word id="{n}" form="{form}" postag="{tag}" head="{head}" relation="{rel}"/>')
    + '<word id="4" form="[0]" artificial="elliptic"/></sentence></treebank>',
    "opencorpora": "<annotation><sentence><source>The heron waits</source><tokens>"
    + each('<token text="{form}"><tfr><v><l t="x"><g v="{tag}"/><g v="y"/></l></v></tfr></token>')
    + "</tokens></sentence></annotation>",
    "corenlp": "<root><sentence><tokens>"
    + each('<token id="{n}"><word>{form}</word><POS>{tag}</POS><NER>O</NER></token>')
    + '</tokens><dependencies type="basic-dependencies">'
    + each(
        '<dep type="{rel}"><governor idx="{head}"/><dependent idx="{n}">{form}</dependent></dep>'
    )
    + "</dependencies></sentence></root>",
    "tokens": "<text><sentence>" + each('<tok tag="{tag}">{form}</tok>') + "</sentence></text>",
}
