# Was in einem Monat geschieht.

## dates

from-moment-to-moment = von { $first }, { $start_time } bis { $last }, { $end_time }
on-dates-of-row = { $sentence } ({ $dates })
selection-empty = die Zeile gilt an keinem Tag, denn { $dates } passt keiner zu Tage und Woche im Monat
selection-empty-remedy = füllen Sie Bis aus oder berichtigen Sie die Zeile; Von allein ist ein einzelner Tag
week-of-month-unknown = "{ $text }" ist keine Woche im Monat
week-of-month-remedy = schreiben Sie eine Zahl von 1 bis 5 oder letzte; jede weitere Woche braucht eine eigene Zeile

## closures

closure-rule = Kein Team kontrolliert einen gesperrten Abschnitt oder fährt, solange es kein Fahrzeug hat.
closure-of-section = { $section } ist { $when } gesperrt
closure-of-team = { $team } hat { $when } kein Fahrzeug
closure-broken = { $team } fährt { $window } am { $date }, aber { $closure }
quota-clause-shrunk = { $statement } (Min. Touren { $typed }, gekürzt um die gesperrten Tage)
closure-of-nothing = die Zeile nennt weder einen Abschnitt noch ein Team
closure-of-both = die Zeile nennt einen Abschnitt und ein Team
closure-of-one-remedy = füllen Sie Abschnitt für eine Baustelle oder Team für ein Fahrzeug in der Werkstatt aus; beides braucht zwei Zeilen
closure-ends-first = die Sperrung endet nicht nach ihrem Beginn
closure-ends-first-remedy = schreiben Sie für eine Sperrung über Mitternacht den nächsten Tag in Bis
closures-too-many = die Zeilen bis hier haben mehr als { $most } Sperrungen, jede Wiederholung gezählt

## actions

action-rule = Jede gemeinsame Aktion hat ihre Teams von Beginn bis Ende auf ihrem Abschnitt.
action-missed =
    { $teams ->
        [one] { $name } am { $date } hat { $teams } Team auf { $section }, braucht { $needed }
       *[other] { $name } am { $date } hat { $teams } Teams auf { $section }, braucht { $needed }
    }
action-clause =
    { $needed ->
        [one] { $name } braucht am { $date } von { $start } bis { $end } { $needed } Team auf { $section }
       *[other] { $name } braucht am { $date } von { $start } bis { $end } { $needed } Teams auf { $section }
    }
action-remedy = setzen Sie Teams von { $name } auf { $to }
presolve-too-few-teams = Bei { $name } am { $date } steht Teams auf { $needed }, aber höchstens { $most } können dort sein.
action-before-period = { $name } ist am { $date }, vor dem Zeitraum
action-without-window = keine Tourschicht hat Etappen von { $start } bis { $end }
action-without-window-remedy = kürzen Sie die Aktion, teilen Sie sie in zwei Zeilen oder ergänzen Sie eine Schicht, die sie abdeckt
action-without-team = kein Team hat den Abschnitt { $section }
action-without-team-remedy = ergänzen Sie ihn bei den Abschnitten der Teams, die teilnehmen dürfen
actions-too-many = am { $date } stehen mehr als { $most } Aktionen
actions-too-many-remedy = fassen Sie die auf einem Abschnitt zu einer Zeile zusammen

## appointments

appointment-clause = { $inspector } hat einen Termin, { $window } am { $date }
appointment-remedy = nehmen Sie { $inspector } vom Termin am { $date } aus
appointment-undated = der Termin hat kein Datum
appointment-undated-remedy = füllen Sie Von für einen einzelnen Tag oder Tage für einen wiederkehrenden Termin aus
appointment-stranger = es gibt kein Team und keinen Kontrolleur "{ $name }"
appointment-stranger-remedy = schreiben Sie alle oder Teams und die Kennungen von Kontrolleuren, mit Kommas dazwischen
appointment-on-holiday = der Termin am { $date } fällt auf { $holiday } und wird trotzdem geplant
appointment-on-holiday-remedy = um den Tag auszulassen, beenden Sie die Zeile davor und beginnen Sie danach eine neue
appointments-overlap = Zeile { $row } hat am { $date } für einige dieser Personen einen anderen Termin, und der gilt für sie
appointments-overlap-remedy = ein Kontrolleur beginnt einen Dienst am Tag; verlegen Sie einen der beiden

## routes

fixed-route = { $team } hat in { $window } am { $date } die feste Route { $route }
fixed-route-left = { $statement } und fährt eine andere
fixed-route-remedy = leeren Sie die Route von { $team } am { $date }
fixed-route-fault-remedy = nennen Sie für jede Etappe einen Abschnitt des Teams, in der Reihenfolge der Fahrt
fixed-routes-differ = eine Zeile weiter oben gibt der Tour von { $team } am { $date } eine andere Route
fixed-routes-differ-remedy = gleichen Sie beide an oder lassen Sie eine leer

## crews

team-is-full = Team { $team } hat am { $date } schon { $crew }
team-is-full-remedy = ein Team hat an einem Tag einen oder zwei Kontrolleure; tragen Sie einen Austritt, im Blatt Verträge einen Teamwechsel oder In Ausbildung ein

## the grid and the tours

legend-action = Gemeinsame Aktion
tour-action = Gemeinsame Aktion: { $what }
event-action =
    { $count ->
        [0] Gemeinsame Aktion: { $name }, am { $date } von { $start } bis { $end }. Kein Team nimmt teil.
       *[other] Gemeinsame Aktion: { $name }, am { $date } von { $start } bis { $end }, mit { $teams }.
    }
event-closure = Sperrung: { $closure }.
event-appointment = Termin: { $window } am { $dates }.
event-trainee = { $inspector } ist in Ausbildung und fährt als weitere Person mit.
event-move = { $inspector } gehört ab { $date } zu { $team }.

## outages of gantries

outage-ends-first = der Ausfall endet nicht nach seinem Beginn
outages-too-many = ab { $date }, { $time } arbeiten nur { $left } der Brücken, und { $active } sollen aktiv sein
outages-too-many-remedy = losen Sie diese Zeit für sich aus, nach einer Strategie mit kleinerem --active
outages-hours = Ausfälle nehmen den Brücken, die aktiv gewesen wären, { $hours } Stunden, { $share } % von allen. Die anderen springen ein.
outages-euros = Gegen Fahrer, die davon wissen, kosten die Ausfälle in diesem Zeitraum { $euros }.
outages-gain = Gegen Fahrer, die davon wissen, kosten die Ausfälle in diesem Zeitraum nichts.
outages-euros-need-network = Mit --network nennt tollplan auch ihre Kosten in Euro.
