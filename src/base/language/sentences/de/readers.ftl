### What the readers of users' files say.

## Limits

too-many-depots = mit einer Fahrgeschwindigkeit sind { $depots } Standorte zu viele: { $days } Tage × { $legs } Etappen aller Schichten × { $sections } Abschnitte × { $depots } Standorte sind mehr als { $millions } Millionen
too-many-depots-remedy = nehmen Sie höchstens { $most } Standorte, teilen Sie das Gebiet, planen Sie einen kürzeren Zeitraum oder nehmen Sie längere Etappen
too-many-cells = es gibt mehr als { $most } gefüllte Zellen
too-much-text = die Zellen enthalten mehr als { $most } MB Text
too-large-unpacked = entpackt ist die Datei mit ihrem Teil { $part } größer als { $most } MB
too-large-cell = eine einzelne Zelle oder ein Eintrag der Datei ist größer als { $most } MB
too-deep = das XML der Datei ist zu tief verschachtelt; gelesen werden höchstens { $most } Ebenen
too-many-sheets = es gibt mehr als { $most } Blätter
too-many-ranges = es gibt mehr als { $most } verbundene oder benannte Bereiche
too-many-formats = die Datei hat zu viele Zellformate
