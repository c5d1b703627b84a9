# language: de
Funktionalität: Eine andere Gherkin-Sprache
  Die Schlüsselwörter sind deutsch; die festen Wörter eines Schritts bleiben englisch.

  Grundlage:
    Angenommen the following $Gerichte
      | id | name        | größe |
      | 1  | Käsespätzle | groß  |

  Szenariogrundriss: Ein Gericht lesen
    Wenn Gast calls 'liesGericht' using GET on '/gerichte/{id}'
    Dann the response must be '#{$Gerichte.findOne(id)}'
    Und 'größe' must be <größe>

    Beispiele:
      | id | größe |
      | 1  | groß  |

  Szenario: Ein Gericht hinzufügen
    Wenn Köchin calls 'fügeHinzu' using POST on '/gerichte' with {"name": "Grießbrei", "größe": "klein"}
    Dann $Gerichte must contain <body>
    Aber 'name' must not be Käsespätzle
