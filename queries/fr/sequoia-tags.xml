<expect select=".//w" attribute="pos" what="the Sequoia treebank's tags"
        remedy='`cascade run fr-tags` gives the tags, as does &lt;query href="fr-tags"/> in a multiquery'
        values='"ADJ"|"ADJWH"|"ADV"|"ADVWH"|"CC"|"CLO"|"CLR"|"CLS"|"CS"|"DET"|"DETWH"|"ET"|"I"|"NC"|"NPP"
               |"P"|"P+D"|"P+PRO"|"PONCT"|"PREF"|"PRO"|"PROREL"|"PROWH"|"V"|"VIMP"|"VINF"|"VPP"|"VPR"|"VS"'/>
