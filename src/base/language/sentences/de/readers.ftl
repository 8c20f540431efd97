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

## Rosters by duty

by-duty-layout =
    { $blocks ->
        [one] gelesen werden Dienste und Daten mit den Personen in den Zellen, vom { $first } bis { $last }
       *[other] gelesen werden Dienste und Daten mit den Personen in den Zellen, vom { $first } bis { $last }, in { $blocks } Blöcken
    }
by-duty-unknown-label = bei „{ $label }“ stehen Personen, aber das ist nicht eindeutig eine Schicht oder eine Abwesenheitsart
by-duty-no-label = hier stehen Personen, aber kein Dienst
by-duty-loose-label = „{ $label }“ wird als { $duty } gelesen
by-duty-label-remedy = schreiben Sie eine der Schichten { $windows } oder eine Abwesenheitsart; sollen die Namen nicht zählen, schreiben Sie Bemerkung
by-duty-no-date = hier stehen Personen, aber es ist unklar, für welches Datum
by-duty-no-date-remedy = schreiben Sie das Datum mit Tag, Monat und Jahr; sollen die Namen nicht zählen, schreiben Sie Bemerkung
by-duty-passed-over = dies gilt als Überschrift oder Bemerkung und nicht als Dienst: { $labels }
by-duty-passed-over-remedy = ist ein Dienst darunter, schreiben Sie seinen Namen aus dem Blatt Schichten

## Files beside the area

typed-shares-unused-remedy = lassen Sie --targets weg, damit sie gelten
    .page = entfernen Sie die Vorgaben im Reiter Planen, damit sie gelten
too-many-bands-remedy = fassen Sie Zeitbänder mit ähnlichem Verkehr zusammen, oder senken Sie --traffic-share
    .page = fassen Sie Zeitbänder mit ähnlichem Verkehr zusammen
gantry-times-differ-remedy = für den Dienstplan gelten die UTC-Zeiten; ändern Sie beide, oder erstellen Sie den Schaltplan mit dieser --time-zone
    .page = für den Dienstplan gelten die UTC-Zeiten; ändern Sie beide, oder bitten Sie um einen Schaltplan in der Zeitzone des Gebiets
