<?xml version="1.0" encoding="UTF-8"?>
<!-- Valid TEI in which a match falls badly wherever it can. tei.sh tags it. -->
<t:TEI xmlns:t="http://www.tei-c.org/ns/1.0">
  <t:teiHeader>
    <t:fileDesc>
      <t:titleStmt><t:title>Le phare du nord</t:title></t:titleStmt>
      <t:publicationStmt><t:p>Un essai</t:p></t:publicationStmt>
      <t:sourceDesc><t:p>Aucune source</t:p></t:sourceDesc>
    </t:fileDesc>
  </t:teiHeader>
  <t:text>
    <t:body>
      <t:p>Le <t:hi>vieux gardien monte</t:hi> les <t:choice>
          <t:corr>marches</t:corr>
          <t:sic>marhces</t:sic>
        </t:choice> de <t:choice><t:abbr>M.</t:abbr><t:expan>monsieur le</t:expan></t:choice> maire,
        le 3 <t:lb/>mai <t:pb n="2"/>1901<t:note>Une note <t:hi>assez longue</t:hi> suit</t:note> au soir.</t:p>
      <t:p><t:s><t:w>La</t:w> <t:w>lampe</t:w> <t:w><t:m>re</t:m><t:m>brille</t:m></t:w><t:pc>.</t:pc></t:s>
        <t:s><t:w>Elle</t:w> <t:w><t:c>a</t:c></t:w> <t:w>tout à fait raison</t:w></t:s></t:p>
      <t:p>Il lit <t:bibl>un livre <t:author>de Hugo</t:author> très gros</t:bibl> et <t:cit>
          <t:quote>une page entière</t:quote>
        </t:cit> avec <t:code>du code bien laid</t:code> ou <t:app>
          <t:lem>la bonne leçon</t:lem>
          <t:rdg>la mauvaise</t:rdg>
        </t:app> du <t:date>jour de <t:num>deux</t:num> fêtes</t:date> <![CDATA[sous la pluie]]> fine &amp; froide.</t:p>
      <t:figure><t:figDesc>Une tour sur un rocher noir</t:figDesc></t:figure>
      <t:sp>
        <t:speaker>Le gardien</t:speaker>
        <t:l>Je veille sur la mer et sur</t:l>
        <t:l>Les bateaux <t:stage>il tousse fort</t:stage> du soir</t:l>
      </t:sp>
      <p xmlns="http://www.tei-c.org/ns/1.0">La nuit <t:hi>tombe sur</t:hi> le port.</p>
    </t:body>
  </t:text>
</t:TEI>
