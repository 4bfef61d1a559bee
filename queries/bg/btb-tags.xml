<expect select=".//w[not(parent::mw)] | .//mw" attribute="pos" what="Bulgarian words with BulTreeBank tags"
        values='"Nc#"|"Np#"|"H%%%#"|"A"|"A-%#"|"Am#"|"Af#"|"An#"|"M"|"Mc#"|"Mo#"|"Md#"|"My#"
               |"Vp#"|"Vn#"|"Vx#"|"Vy#"|"Vi#"|"Pp#"|"Ps#"|"Pd#"|"Pr#"|"Pc#"|"Pi#"|"Pf#"|"Pn#"
               |"Dd"|"Dl"|"Dm"|"Dq"|"Dt"|"Cc"|"Cp"|"Cr"|"Cs"|"R"|"I"
               |"T"|"Ta"|"Te"|"Tg"|"Ti"|"Tm"|"Tn"|"Tt"|"Tv"|"Tx"|"punct"'/>
