<!-- Other things being equal, the subject is definite and the object indefinite. An analysis that has
     them the other way round is dropped, but only if they can change places: the object agrees with
     the verb, and has no oblique form. So “Куче видя човека” keeps its one analysis. -->
<constraint name="definiteness preference" on-violation="backtrack"
            select=".//V[ancestor::VPS/*[@article = 'i']/@in = @in]"
            test="let $verb := . return
                  not(ancestor::VPC[@fills = 'NP'][ancestor::*[@clause][1]/@clause = $verb/@in]
                      /*[@article = 'd'][not(@case)]/@agr = @agr)"/>
