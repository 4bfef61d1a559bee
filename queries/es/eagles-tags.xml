<expect select=".//w" attribute="pos" what="EAGLES tags"
        values='"A%%%%#"|"D%%%%#"|"N%%%%#"|"P%%%%#"|"V%%%%#"|"CC"|"CS"|"F@@@"|"I"|"RG"|"RN"|"SP#"|"W"|"Z@"
               |"a%%%%#"|"d%%%%#"|"n%%%%#"|"p%%%%#"|"v%%%%#"|"cc"|"cs"|"f@@@"|"i"|"rg"|"rn"|"sp#"|"w"|"z@"
               |"td%%%"|"mc%%%#"'/>
