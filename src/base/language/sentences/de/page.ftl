
## The frame

page-tab-files = Dateien
page-tab-year = Jahr
page-tab-tables = Tabellen
page-tab-plan = Planen
page-tab-roster = Dienstplan
page-tab-map = Karte
page-tab-sick = Krankmeldung
page-tab-papers = Übergabe
page-other-language = English
page-quit = Beenden
page-ended = tollplan ist beendet. Alle Änderungen sind gespeichert, Sie können diesen Tab schließen.
page-unreachable = tollplan antwortet nicht. Ihre Änderungen sind gespeichert; starten Sie es neu und öffnen Sie dasselbe Gebiet.
page-too-large = Das ist größer als { $most } MB. Kopieren Sie die nötigen Tabellen in eine neue Datei.
page-entry = Der Inhalt der markierten Zellen
page-close = Schließen
page-save = Speichern
page-change = Ändern …
page-remove = Entfernen
page-undo = Rückgängig
page-redo = Wiederholen
page-question = Das wurde noch nicht übernommen
page-agree = Trotzdem übernehmen
page-decline = Alles lassen, wie es ist
page-not-taken = Eine Datei oder Tabelle hat Fehler. Bis sie behoben sind, sehen Sie den Monat, wie er war.
page-see-faults = Fehler zeigen
page-unsaved = Geänderte Zeilen, die noch nicht gelten: { $count }
page-restore-question = Diese Abwesenheit hat Dienste gekostet. Sollen sie wiederhergestellt werden?
page-restore = Dienste wiederherstellen
page-keeps-rules = Hält alle Regeln ein
page-breach-count = Verstöße: { $count }
page-trucks = Angetroffene Lkw
page-trucks-help = Die Lkw, die an den Kontrollen vorbeikommen, abzüglich dessen, was Sie für Wechsel, Stunden, verwehrte Wünsche und ungleiche Anteile angesetzt haben.
page-euros = Euro am Tag
page-euros-help = Was dieser Dienstplan an Maut und Bußgeld hinzubringt, gegen Fahrer, die sein Muster kennen.

## Files

page-welcome = Ein Gebiet öffnen
page-welcome-help = Wenn Sie ein Gebiet in Excel haben, ziehen Sie seine Arbeitsmappe oder seinen Ordner mit CSV-Dateien auf diese Seite, auch zusammen mit Dateien der Personalstelle.
page-open-area = Gebiet öffnen …
page-template = In Excel mit der Vorlage beginnen
page-earlier = Weiterarbeiten an:
page-begin-heading = Eine neue Dienststelle auf dieser Seite anlegen
page-begin-help = Fügen Sie jede Liste aus Excel ein, oder tippen Sie sie mit Semikolons zwischen den Zellen. Eine erste Zeile mit Überschriften darf andere Spalten nennen. Wo Sie eine Liste leer lassen, steht ein Beispiel. Alles lässt sich danach ändern.
page-first-month = Erster Monat
page-begin = Anlegen
page-area-is = Das Gebiet wird aus dieser Datei gelesen. Ändern und speichern Sie sie in Excel, dann folgt diese Seite.
page-amended = Ihre Änderungen im Reiter Tabellen gelten zusätzlich, auch wenn diese Datei sie nicht zeigt.
page-area-is-kept = Die Dienststelle enthält alle Tabellen des Gebiets. Sie ändern sie im Reiter Tabellen.
page-area-summary = { $dates }, Kontrolleure: { $inspectors }, Abschnitte: { $sections }
page-show-in-excel = In Excel öffnen
page-paper-area = Alle Tabellen als Arbeitsmappe
page-saved-in = Jede Änderung wird sofort gespeichert, in dieser Datei:
page-go-plan = Weiter: den Monat planen
page-go-grid = Weiter: den Dienstplan ansehen
page-errors = ⚠ Das muss zuerst behoben werden
page-warnings = Bitte ansehen
page-taken = Zuletzt übernommen
page-notes = So wurden Ihre Dateien verstanden
page-file = Datei
page-sheet = Blatt
page-cell = Zelle
page-cause = Was
page-remedy = Was zu tun ist
page-more-files = Weitere Dateien
page-more-files-help = Jede Liste von Abwesenheiten, Zeiten oder Buchungen zählt neben denen des Gebiets, in jedem Monat, bis Sie die Datei entfernen.
page-add-absences = Abwesenheiten der Personalstelle …
page-add-times = Zeiten der Zeiterfassung …
page-add-bookings = Buchungen …
page-add-roster = Dienstplan öffnen …
page-another-area = Anderes Gebiet

## Year

page-calendar = Monate und Abwesenheiten { $year }
page-calendar-help = Jede Zahl sagt, wie viele abwesend sind. Ein Klick darauf zeigt, wer; ein Klick auf einen Monat führt dorthin.
page-most-away = Tage mit ! markieren, an denen mehr fehlen als so viel Prozent
page-enter-absences = Abwesenheiten eintragen …
page-unplanned = nicht geplant
page-away-on = Abwesend am { $date }: { $away } von { $all }
page-people = Konten, Urlaub und Belastung { $year }
page-people-help = Die Zahlen gelten für die Monate mit Dienstplan, bis zum { $date }. Das Konto ist in Stunden angegeben. Die letzten drei Spalten zählen Touren über dem fairen Anteil.

## Tables

page-new-row = Neue Zeile
page-remove-rows = Markierte Zeilen entfernen
page-optional = (freiwillig)
page-own-column = Das ist eine eigene Spalte. Sie ändern sie in Ihrer Datei.
page-holds-from = Eine Änderung in dieser Tabelle gilt ab { $month }.
page-table-keys = Tippen Sie, und drücken Sie Eingabe oder Tab. F2 bearbeitet, Entf leert, Strg+V fügt aus Excel ein. Kopieren Sie die Überschriften mit, dann findet jede Spalte ihren Platz.
page-tables-saved = Die Tabellen sind gespeichert und ohne Fehler.
page-discard = Diese Änderungen verwerfen
page-discard-question = Verwerfen, was eingetragen ist und noch nicht gilt? Zeilen: { $count }
page-columns-left-out = Diese Tabelle hat keine solchen Spalten; ausgelassen wurden daher: { $names }

## Plan

page-plan-heading = Den Monat planen
page-plan-help = Die Planung endet von selbst, sobald kein Plan um mehr als 0,1 % besser sein kann. Sie können früher anhalten und den bisher besten behalten.
page-most-seconds = Höchstens so viele Sekunden
page-relax = Notfalls Planungsregeln lockern (nie die gesetzlichen)
page-plan-anew = Alles neu planen
page-plan-rest = Alles außer Festgehaltenem planen
page-plan-drops-published = Dieser Monat ist schon veröffentlicht.
page-plan-drops-edits = Seit der Planung geänderte Zellen, die nur bleiben, wenn sie festgehalten sind: { $count }.
page-plan-drops-pins = Festgehaltene Zellen, die eine neue Planung aufgibt: { $count }.
page-plan-question = Trotzdem planen? Rückgängig holt den jetzigen Dienstplan zurück.
page-searching = Suche läuft …
page-stop = Anhalten und den besten behalten
page-gap = Der bestmögliche ist höchstens so viel besser
page-seconds = Sekunden
page-falls-short = Ihr jetziger Dienstplan ist besser als der neue und wurde nicht ersetzt.
page-falls-short-figures = { $unit }: jetzt { $old }, mit dem neuen Dienstplan { $new }.
page-keep-mine = Jetzigen Dienstplan behalten
page-take-new = Trotzdem den neuen nehmen
page-aim = Worauf der Plan zielt
page-aim-help = Von sich aus trifft er möglichst viele Lkw an. Mit Vorgaben folgt er dem Rat eines Spiels. Mit einem Straßennetz richtet er sich gegen Fahrer, die sein Muster lernen; dann können Sie Maut und Bußgeld einstellen.
page-add-targets = Vorgaben hinzufügen …
page-add-network = Straßennetz hinzufügen …
page-toll = Maut in Euro je Kilometer
page-fine = Bußgeld in Euro
page-check-rate = Prozent der vorbeifahrenden Lkw, die ein Team prüft
page-replan-heading = Den Monat mit den wenigsten Änderungen ausbessern
page-replan-help = Das behebt alle Verstöße und lässt Festgehaltenes stehen. Sie sehen die Änderungen, bevor Sie sie übernehmen.
page-replan-from = Erster Tag, der sich ändern darf
page-replan = Wenigste Änderungen suchen
page-proposal-cost = Die angetroffenen Lkw ändern sich um { $trucks }.
page-take-changes = Änderungen übernehmen

## Roster

page-with-partner = Partner auch
page-pin = Festhalten
page-account = Konto
page-account-limits = Am Ende des Zeitraums; erlaubt von { $least } bis { $most } h
page-wanted = verlangt: { $least } bis { $most }
page-grid-keys = Pfeile bewegen, mit Umschalt markieren sie. Tippen Sie einen Dienst, und drücken Sie Eingabe. Entf macht frei, die Leertaste hält fest, Strg+C und Strg+V kopieren, Strg+Z nimmt zurück.
page-mark-breach = Verstoß
page-mark-pinned = festgehalten
page-mark-fixed = fester Dienst
page-mark-action = Aktion
page-mark-absent = abwesend
page-mark-barred = offener Dienst
page-mark-half = Teil des Tages
page-mark-out = nicht im Dienst
page-mark-stand-in = in anderem Team
page-mark-doubled = zwei Dienste
page-mark-weekend = Wochenende
page-mark-holiday = Feiertag
page-mark-staffing = zu wenige oder viele Touren
page-no-breach = Der Dienstplan hält alle Ihre Regeln ein.
page-statute = Wo er hinter dem Arbeitszeitgesetz zurückbleibt
page-events = In diesem Monat
page-swap = Tauschen …
page-cover = Ersatz suchen …
page-report-sick = Krank melden
page-one-absence = Abwesenheit
page-one-wish = Wunsch
page-one-closure = Sperrung
page-one-action = Aktion
page-one-time = Istzeit
page-one-booking = Buchung

## Swaps and cover

page-swap-heading = Wer kann { $duty } von { $inspector } am { $date } übernehmen?
page-swap-help = Die Touren bleiben, wie sie sind. Wer eine Tour abgibt und an dem Tag keine fährt, wird als frei eingetragen; das Soll bleibt.
page-no-swap = Niemand kann diesen Dienst übernehmen oder tauschen, ohne eine Regel zu verletzen.
page-colleague = Wer
page-in-return = Im Tausch gegen
page-both-accounts = Beide Konten, h
page-further-away = (weiter entfernt)
page-swap-for-nothing = nichts
page-swap-same-day = { $window } ({ $team }) am selben Tag
page-swap-other-day = { $window } ({ $team }) am { $date }
page-choice = Wahl
page-choose = Wählen
page-choose-anyway = Trotzdem wählen
page-rules = Regeln
page-barred = Wer nicht kann ({ $count })
page-sick-heading = Krankmeldung eintragen
page-no-end = Ende offen
page-no-end-help = Lassen Sie Bis leer, wenn das Ende noch offen ist. Eine Krankmeldung zählt in jedem Monat, den sie berührt.
page-enter = Eintragen
page-take-back = Zurücknehmen
page-gaps = Offene Dienste
page-no-gaps = Kein Dienst ist offen.
page-ways-for = Auswege für { $duty }
page-way = Ausweg
page-what-changes = Was sich ändert
page-kept = eingehalten
page-alone = { $inspector } fährt allein
page-nothing-else = sonst nichts
page-stands-in = { $inspector } springt ein
page-near = aus { $depot }, in Reichweite; Konto am Ende { $account } h
page-far = aus { $depot }, weiter entfernt; Konto am Ende { $account } h
page-dropped = Der Dienst entfällt
page-partner-free = { $inspector } hat frei; Konto am Ende { $account } h
page-partner-office = { $inspector } arbeitet { $window }
page-on-duty = hat an diesem Tag schon { $window }

## Map

page-day-map = Die Touren eines Tages
page-month-map = Touren und Mindesttouren
page-all-teams = alle
page-no-tour = An diesem Tag gibt es keine Tour.
page-sketch = Das ist eine Skizze. Für eine echte Karte geben Sie jedem Knotenpunkt eine Zeile in der Tabelle Knotenpunkte.
page-quota-missed = zu wenige Touren
page-quota-just = gerade genug
page-quota-ample = mehr als genug

## Hand over

page-publishing = Veröffentlichen
page-not-published = Dieser Dienstplan ist noch nicht veröffentlicht.
page-nobody-to-tell = Seit Fassung { $version } hat sich kein Dienst geändert.
page-changed-since-version = Diese Personen müssen erfahren, was sich seit Fassung { $version } geändert hat.
page-changed-since-planned = Das hat sich geändert, seit der Plan erstellt oder geöffnet wurde.
page-publish = Als Fassung { $version } veröffentlichen
page-publish-question = Der Dienstplan hat noch Verstöße: { $count }. Trotzdem veröffentlichen? Das lässt sich nicht zurücknehmen.
page-version = Fassung { $version } vom { $date }
page-version-changes = Die umrahmten Zellen weichen von Fassung { $version } ab.
page-papers = Unterlagen
page-papers-help = Jede Unterlage entsteht aus dem Dienstplan, wie er jetzt ist, und landet in den Downloads Ihres Browsers.
page-papers-breaches = Der Dienstplan hat noch Verstöße: { $count }. Sie sind in seiner Arbeitsmappe rot markiert.
page-paper-roster-help = Für Sie: der Plan, jede Tour, die Konten und die Diagramme.
page-paper-wall = Aushang
page-paper-wall-help = Nur der Plan, ohne Konten, Gründe und Orte, mit einer Zeile für den Personalrat.
page-paper-teams = Für die Teams
page-paper-teams-help = Eine Arbeitsmappe je Team, mit seinen eigenen Diensten und Touren.
page-paper-statements = Arbeitszeitnachweise
page-paper-statements-help = Eine Seite Arbeitszeit je Kontrolleur, für die Personalstelle.
page-paper-payroll = Lohndatei
page-paper-payroll-help = Summen und Zuschläge je Kontrolleur, als CSV.
page-paper-calendars = Kalender
page-paper-calendars-help = Eine Kalenderdatei je Kontrolleur, für Telefon oder Outlook.
page-paper-places = Kalender mit Orten
page-paper-places-help = Dasselbe mit den Kontrollorten, die vertraulich sind.
page-paper-year = Jahresübersicht
page-paper-year-help = Konten, Urlaub, Krankheit, Nächte und Zuschläge, Monat für Monat.
page-paper-next = Gebiet für den nächsten Monat
page-paper-next-help = Nur für die Arbeit in Excel: die Tabellen mit allem, was übertragen wird.
page-closing = Monatsabschluss
page-close-help = Der Abschluss übergibt die Zahlen an die Abrechnung. Sie bleiben dann, wie sie sind, und eine spätere Änderung ist eine Korrektur in der nächsten Lohndatei.
page-is-closed = Dieser Monat ist abgeschlossen. Nachweise und Lohndatei bleiben, wie sie waren, und eine Änderung ist eine Korrektur in der nächsten Lohndatei.
page-close-month = Monat abschließen …
page-close-question = { $month } abschließen? Das lässt sich nicht zurücknehmen.
page-go-on = Weiter zu { $month }

## The states

page-state = { $code ->
    [BB] Brandenburg
    [BE] Berlin
    [BW] Baden-Württemberg
    [BY] Bayern
    [HB] Bremen
    [HE] Hessen
    [HH] Hamburg
    [MV] Mecklenburg-Vorpommern
    [NI] Niedersachsen
    [NW] Nordrhein-Westfalen
    [RP] Rheinland-Pfalz
    [SH] Schleswig-Holstein
    [SL] Saarland
    [SN] Sachsen
    [ST] Sachsen-Anhalt
   *[TH] Thüringen
}

## A new office

page-set-up-staff = Kontrolleure
page-set-up-staff-help = Ein Name genügt. Ohne Stunden hat die Woche 39. Wer kein Team hat, fährt zu zweit, in der Reihenfolge der Liste.
page-set-up-depots = Standorte
page-set-up-depots-help = Jeder ist ein Knotenpunkt Ihrer Abschnitte. Die Teams werden der Reihe nach auf sie verteilt.
page-set-up-sections = Abschnitte
page-set-up-sections-help = Jeder führt von einem Knotenpunkt zu einem anderen, etwa: S1; Kassel; Melsungen; 14000. Die Länge darf fehlen.
page-set-up-windows = Dienstzeiten
page-set-up-windows-help = Eine Etappe sind zwei Stunden auf einem Abschnitt. Ein Dienst ohne Etappen ist Innendienst.
page-set-up-windows-example = Früh; 06:00; 15:00; 45; 4
    Tag; 10:00; 19:00; 45; 4
    Spät; 14:00; 23:00; 45; 4
    Nacht; 22:00; 07:00; 45; 4
    Büro; 08:00; 16:18; 30
page-set-up-law = Die gesetzlichen Grenzen sind eingetragen: 11 Stunden Ruhe, 35 mit einem freien Tag, 48 Stunden in der Woche und sechs Tage in Folge. Sie finden sie unter Einstellungen.
set-up-line-too-long = Die Zeile „{ $line }“ hat mehr Zellen, als es Spalten gibt: { $names }. Kürzen Sie sie, oder geben Sie der Liste eine Zeile mit Überschriften.

## Links

page-add-briefing = Planungsvorgabe der Zentrale hinzufügen …
page-links-heading = Die Abschnitte im Straßennetz
page-links-help = Zum Planen gegen die Fahrer braucht jeder Abschnitt seine Strecken. Der Vorschlag ist der kürzeste Weg zwischen seinen Knotenpunkten. Zeigen Sie auf eine Straße, um den Namen ihrer Strecke zu sehen.
page-links-suggested = Vorschlag
page-links-take = Vorschläge übernehmen, wo Strecken fehlen
page-links-lack-positions = Für einen Vorschlag brauchen beide Enden eines Abschnitts ihre Koordinaten in der Tabelle Knotenpunkte, höchstens 15 km von zwei verschiedenen Knoten des Netzes entfernt.

## Head office

page-tab-country = Zentrale
page-country-help = Planen Sie die Schaltung der Kontrollbrücken und die Dienstpläne aller Gebiete gemeinsam, gegen dieselben Fahrer.
page-country-open = Den Monat des ganzen Landes planen
page-country-files = Ziehen Sie das Straßennetz, die Liste der Kontrollbrücken und die Arbeitsmappen oder Dienststellen aller Gebiete hierher.
page-country-add = Dateien hinzufügen …
page-country-month = Ein Tag im Monat der Dienststellen
page-country-download = Dienstpläne, Planungsvorgaben und Schaltplan
page-country-unpaid = Wo sich Mautprellen noch lohnt
page-country-unpaid-help = Je breiter eine rote Straße, desto mehr Maut entgeht dort. Die Tabelle nennt Euro am Tag.
country-lacks-files = Fügen Sie ein Straßennetz, eine Liste der Kontrollbrücken und mindestens ein Gebiet hinzu, und planen Sie dann.

## Help

page-tab-help = Hilfe
page-guide-planner = Für die Planung
page-guide-hr = Für die Personalstelle
set-up-name-has-number = Der Name „{ $name }“ endet auf eine Zahl. Setzen Sie vor die Stunden ein Semikolon.
