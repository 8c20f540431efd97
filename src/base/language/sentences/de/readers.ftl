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

## Counts

counts-differ = { $name } hat für { $date }, { $hour }:00 in { $file } eine andere Zählung
counts-differ-remedy = geben Sie nur die richtige Datei an. Enthält jede eine Richtung, addieren Sie beide in einer Datei
counts-twice =
    { $files ->
        [one] { $copy } wiederholt Stunden aus { $original } mit denselben Werten. Jede Stunde zählt einmal.
       *[other] { $files } Dateien wiederholen Stunden aus anderen mit denselben Werten, etwa { $copy } aus { $original }. Jede Stunde zählt einmal.
    }
raw-unknown-group = es ist unklar, ob die Gruppe „{ $group }“ dieser Rohdatei Lkw zählt
raw-unknown-group-remedy = wenn ja, nennen Sie sie SV
