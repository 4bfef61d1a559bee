<!-- Subject-to-subject control: in “дъждът продължаваше да шуми”, it is the rain that babbles. -->
<multiquery name="control">
  <!-- Verbs, subjects and да-complements note which clause they are in. -->
  <set select=".//S | .//CL | .//CLDA | .//CLCHE" attribute="clause" value="{count(ancestor::*)}.{count(preceding::w)}"/>
  <set select=".//V | .//V-da | .//VPS/*[@slot = 'NP'] | .//VPC/CLDA" attribute="in" value="{ancestor::*[@clause][1]/@clause}"/>
  <set select=".//V-da[ancestor::*[@clause][1]/@in = //*[contains(@frame, ':ss')]/@in]"
       attribute="matrix" value="{ancestor::CLDA[1]/@in}"/>

  <!-- A controlled verb has no subject of its own, and agrees with the verb above it. -->
  <constraint select=".//V-da[@matrix]" on-violation="backtrack"
              test="not(@in = //VPS/*/@in[../@slot = 'NP'])
                    and (let $matrix := @matrix return @agr = //*[@frame][@in = $matrix]/@agr)"/>

  <!-- @pro-ss points to the @id of the subject above; where that is dropped, to the verb that implies it. -->
  <set select=".//VPS/*[@slot = 'NP'][@in = //@matrix]
               | .//*[@frame][not(@matrix)][@in = //@matrix][not(@in = //VPS/*[@slot = 'NP']/@in)]"
       attribute="id" value="{count(preceding::w) + 1}"/>
  <constraint mode="insert" select=".//V-da[@matrix]" target="@pro-ss"
              values="let $matrix := @matrix return //*[@in = $matrix]/(@id, @pro-ss)"/>
</multiquery>
