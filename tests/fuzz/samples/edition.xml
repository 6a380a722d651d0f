<!DOCTYPE TEI SYSTEM "tei.dtd" [<!ENTITY c "<hi n='>'>chat</hi>">]>
<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><title>Le chat</title></teiHeader><text><body>
<p>Le <choice> <sic>chta</sic> <corr>chat</corr> </choice><note>Le &c; <fw>2</fw>dort.</note> dort sur la mai-
<lb break="no"/>son, <subst><del>le</del><add>la</add></subst> cha<pc force="weak">-</pc><pb break="no"/>tte.</p>
<sp who="#a"><l>le petit</l><stage>Bas.</stage><l><app><lem>chat</lem><rdg>chien</rdg></app></l></sp>
<p><w lemma="le" pos="DET">L'</w>
<w lemma="été" pos="NOUN" msd="Gender=Masc">&eacute;t<hi>é</hi></w><w join="left">-là</w><pc>.</pc></p>
</body></text></TEI>
