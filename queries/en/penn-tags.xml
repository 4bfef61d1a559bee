<expect select=".//w" attribute="pos" what="Penn Treebank tags"
        remedy='`cascade run en-tags` gives the tags, as does &lt;query href="en-tags"/> in a multiquery'
        values='"CC"|"CD"|"DT"|"EX"|"FW"|"IN"|"JJ@"|"LS"|"MD"|"NN@"|"NNPS"|"PDT"|"POS"|"PRP@"|"RB@"|"RP"
               |"SYM"|"TO"|"UH"|"VB@"|"WDT"|"WP@"|"WRB"|"-%%B-"|"HYPH"|"NFP"|"ADD"|"AFX"|"GW"
               |"."|","|":"|"("|")"|"$"|"^#"|"``"|"&apos;&apos;"'/>
