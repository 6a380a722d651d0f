<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="fr">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Le phare de Port-Sablé, du 14 mars 1887 au 2 avril 1887</title></titleStmt>
      <publicationStmt><p>A sample that comes with lacis, under its licence.</p></publicationStmt>
      <sourceDesc><p>Fiction, written by a language model.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <head>Le phare de <placeName>Port-Sablé</placeName></head>
      <p>Le 14 mars 1887, <persName>Jeanne Morel</persName> a reçu une lettre de son oncle.</p>
      <p>Elle a confié la boutique à son frère, puis elle a mis <hi>les voiles</hi>.</p>
      <p><said>Personne ne monte là-haut depuis le 1<hi rend="sup">er</hi> janvier.</said></p>
      <pb n="2"/>
      <p>Dans la nuit du 2 avril 1887, une terrible tempête a frappé la côte.</p>
      <p>Le maire a changé d'avis. L'ingénieur a pris la mouche.</p>
    </body>
  </text>
</TEI>
