### Absences, accounts and the papers that an office hands out.

## Absences and the roster

absence-of-area-counts = das Gebiet hat für { $inspector } am { $date } einen anderen Eintrag, und der zählt
absence-only-in-roster = nur dieser Dienstplan kennt die Abwesenheit von { $inspector } { $dates }; sie zählt hier, aber nicht in einem neu geplanten Monat
absence-add-to-area = tragen Sie sie im Blatt Abwesenheiten des Gebiets ein, oder nennen Sie die Datei, die sie enthält, mit --more-absences
    .page = tragen Sie sie in der Tabelle Abwesenheiten ein
absence-gone = der Dienstplan wurde mit einer Abwesenheit von { $inspector } { $dates } geschrieben, die das Gebiet nicht mehr hat; sie zählt daher nicht
absence-gone-remedy = wenn sie nicht zurückgenommen wurde, geben Sie dieselben --more-absences und --sheet an wie zuvor
    .page = wenn sie nicht zurückgenommen wurde, tragen Sie sie wieder ein
absence-taken-as-known = es wird angenommen, dass der Dienstplan die Abwesenheit von { $inspector } { $dates } kannte; diese Tage haben daher kein Soll
absence-taken-as-known-remedy = wenn es freie Tage waren, als die Abwesenheit kam, tragen Sie sie mit 0 Stunden in ein Blatt Gutschriften ein
absence-taken-as-late = { $inspector } hat etwa die geschuldeten Stunden; daher wird angenommen, dass { $dates } schon vor der Abwesenheit frei war, und das Soll bleibt
absence-taken-as-late-remedy = wenn der Dienstplan die Abwesenheit schon berücksichtigt, tragen Sie sie in diese Zellen ein
credit-without-absence = { $inspector } hat am { $date } keine Abwesenheit, die das Soll mindert; die Zeile im Blatt Gutschriften zählt daher nicht
credit-without-absence-remedy = tragen Sie die Abwesenheit ein, oder entfernen Sie die Zeile
credited-dates = Nachträgliche Abwesenheiten sind an { $dates ->
    [one] einem Tag
   *[other] { $dates } Tagen
    } gutgeschrieben.
mark-own-absence = Nur dieser Dienstplan kennt diese Abwesenheit. Im Gebiet fehlt sie.
legend-absent = Nicht verfügbar

## Lists of absences

absences-none-in-period = diese Datei enthält keine Abwesenheit { $dates }
absences-none-in-period-remedy = wenn Sie welche erwartet haben, prüfen Sie, ob es der Export für diesen Zeitraum ist
absences-of-strangers = { $rows ->
    [one] diese Zeile liegt außerhalb des Zeitraums und nennt eine Person oder Art, die das Gebiet nicht kennt; sie bleibt
   *[other] diese Zeile und weitere, insgesamt { $rows }, liegen außerhalb des Zeitraums und nennen Personen oder Arten, die das Gebiet nicht kennt; sie bleiben
    } unberücksichtigt
absences-of-strangers-remedy = wenn die Person ausgeschieden ist, ist nichts zu tun; sonst berichtigen Sie die Zeile, bevor ihr Monat geplant wird
absence-open = die Abwesenheit ab { $first } hat noch kein Ende und zählt daher über das Ende des Zeitraums hinaus
absence-open-remedy = tragen Sie ihren letzten Tag ein, sobald er feststeht
absence-midnight-excluded = die Abwesenheit endet um 00:00 Uhr; { $date } gehört daher nicht mehr dazu
absence-midnight-included = die Abwesenheit endet um 00:00 Uhr, was auch „keine Uhrzeit“ heißen kann; { $date } wird mitgezählt
absence-midnight-remedy = wenn das nicht gemeint ist, schreiben Sie den letzten Tag der Abwesenheit ohne Uhrzeit

## The history

history-lost = { $inspector } ist am { $absent } abwesend, und dieser Dienst vom { $date } berührt den Tag; er bringt keinen Zuschlag, und der Nachweis des vorigen Zeitraums hat sich geändert
history-lost-remedy = tragen Sie die Abwesenheit auch in jenem Zeitraum ein, schreiben Sie dessen Nachweise neu, und entfernen Sie diese Zeile; wurde der Dienst geleistet, berichtigen Sie die Abwesenheit

## Statements

statement-number = Personalnummer { $number }.
statement-scheme = Vergütung: { $scheme }.
statement-dates = Geleistete Stunden stehen am Tag des Dienstbeginns, die Stunden eines Zuschlags an dem Tag, auf den sie fallen. Eine Pause ohne Uhrzeit liegt in der Mitte des Dienstes.
statement-classes-tvoed = TVöD § 8: Eine Stunde zählt einmal, als Feiertag, Vorfesttag (24. und 31. Dezember ab 06:00), Sonntag oder Samstag (13:00 bis 21:00). Nacht (21:00 bis 06:00) kommt hinzu.
statement-classes-civil-servant = EZulV §§ 3 und 4: Eine Stunde zählt einmal, als Feiertag, Vorfesttag (ab 12:00), Sonntag, Samstag (13:00 bis 20:00) oder Nacht (20:00 bis 06:00).
statement-credited = Gutgeschrieben wird ein Dienst, der durch eine nachträgliche Abwesenheit ausfiel. Sein Tag behält das Soll, und er bringt keinen Zuschlag.

## Hand-outs

handout-date = Stand: { $date }.
handout-approval = Zustimmung des Personal- oder Betriebsrats:   Datum ____________________   Unterschrift ________________________________________
handouts-written = Der Aushang und { $teams ->
    [one] die Arbeitsmappe eines Teams
   *[other] die Arbeitsmappen von { $teams } Teams
    } stehen in { $folder }
handouts-routes-not-saved = Warnung: { $tours ->
    [one] Eine Tour hat
   *[other] { $tours } Touren haben
    } keine gespeicherte Route, und die Handzettel zeigen die beste gefundene; tollplan check -o speichert dieselben Routen

## Files at risk

output-not-ours = das Ergebnis würde eine Datei überschreiben, die tollplan nicht geschrieben hat und die ein Dienstplan oder eine Liste von Hand sein kann
output-not-ours-remedy = geben Sie dem Ergebnis einen anderen Namen, oder löschen Sie die Datei zuerst

## Dates within a sentence

on-date = am { $date }
from-date-to-date = von { $first } bis { $last }

## Planning for the year

account-starts-beyond-limit = das Konto von { $inspector } beginnt bei { $start } h, jenseits seiner Grenze von { $limit } h; es darf so weit außerhalb enden, aber nicht weiter
account-starts-beyond-limit-remedy = prüfen Sie die Zahl; die Planung führt das Konto zu seinem Ziel zurück
only-fixed-has-share = eine Schicht, die nur fest vorkommt, gehört nicht zum Schichtmix; ihre Anteile zählen nicht
only-fixed-has-share-remedy = lassen Sie ihre Anteile leer, oder schreiben Sie hier nein
days-ahead-understaffed = Die Tage nach dem Zeitraum lassen sich womöglich nicht wie verlangt besetzen: { $breach }.
days-ahead-impossible = Kein Dienstplan hält die Regeln an den Tagen nach dem Zeitraum ein; der Zeitraum wurde daher ohne sie geplant.
days-ahead-not-found = Für die Tage nach dem Zeitraum wurde nicht rechtzeitig ein Dienstplan gefunden; der Zeitraum wurde daher ohne sie geplant.
replan-keeps-old-breaches = Der Dienstplan verletzte schon vor der Abwesenheit Regeln. Das tut er weiterhin, aber nicht stärker.
replan-unmended = In der Zeit wurde kein zulässiger Dienstplan gefunden, obwohl es einen geben kann. Der nächstliegende gefundene verletzt die Regeln unten.
hours-on-target = Jedes Konto endet höchstens { $tolerance } Stunden neben seinem Ziel.
hours-off-target = Die Konten verfehlen ihre Ziele um zusammen { $hours } Stunden mehr als die je { $tolerance }, die frei sind.
hours-idle-desk = Auf Tage ohne Soll fallen { $hours } Stunden Bürodienst; sie zählen doppelt.
hours-cost = Eine Stunde zählt wie { $weight } Lkw, das macht { $penalty }.
wishes-cost = Die abgelehnten zählen wie { $penalty } Lkw.
fairness-cost = Die erste Tour über einem Anteil zählt wie { $weight } Lkw, alle ungleichen Anteile zusammen wie { $penalty }.
preferences-give-up = Gegenüber einem Dienstplan ohne Rücksicht auf { $ahead ->
        [yes] Wünsche, Fairness und die Folgetage
       *[no] Wünsche und Fairness
    } verzichtet dieser auf etwa { $trucks } Lkw{ $part }.
preferences-give-up-at-most = Es sind nachweislich höchstens { $most }.
