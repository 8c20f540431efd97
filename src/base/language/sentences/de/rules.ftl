### What the rules say: their statements, breaches, clauses and remedies.

## one-duty-a-day

one-duty-a-day-rule = Niemand beginnt mehr als einen Dienst am Tag.
one-duty-a-day-broken = { $inspector } beginnt am { $date } sowohl { $one } als auch { $other }

## rest

rest-rule = Mindestens { $needed } Ruhe zwischen zwei Diensten.
rest-too-short = { $inspector } hat { $rest } Ruhe vor { $date }, braucht { $needed }
rest-overlap = { $inspector } beginnt am { $date } { $overlap } vor dem Ende des vorigen Dienstes und braucht { $needed } Ruhe
rest-clause = Zwischen zwei Diensten müssen { $needed } liegen

## day-off-rest

day-off-rest-rule = Mindestens { $needed } Ruhe um einen freien Tag.
day-off-too-short = { $inspector } hat { $rest } um den freien Tag vor { $date }, braucht { $needed }
day-off-rest-clause = Ein freier Tag muss { $needed } dauern

## days-in-a-row

days-in-a-row-rule =
    { $most ->
        [one] Höchstens { $most } Arbeitstag in Folge.
       *[other] Höchstens { $most } Arbeitstage in Folge.
    }
days-in-a-row-broken = { $inspector } arbeitet ab { $from } { $days } Tage in Folge, darf { $most }
days-in-a-row-clause =
    { $most ->
        [one] Niemand arbeitet mehr als { $most } Tag in Folge
       *[other] Niemand arbeitet mehr als { $most } Tage in Folge
    }

## weekly-hours

weekly-hours-rule = Höchstens { $most } bezahlte Arbeit von Montag bis Sonntag.
weekly-hours-broken = { $inspector } arbeitet { $paid } in der Woche ab { $monday }, darf { $most }
weekly-hours-clause = Niemand arbeitet mehr als { $most } in der Woche

## absence

absence-rule = Kein Dienst berührt einen Tag der Abwesenheit, auch nicht das Ende einer Nacht.
absence-broken = { $inspector } hat { $window } am { $date }, ist aber am { $absent } abwesend
absence-clause = { $inspector } ist { $dates } abwesend

## night-before-leave

night-before-leave-rule = Kein Nachtdienst beginnt oder endet am Tag vor dem Urlaub.
night-before-leave-broken = { $inspector } hat am { $date } Nachtdienst, vor Urlaub am { $leave }
night-before-leave-clause = Kein Nachtdienst beginnt oder endet am Tag vor dem Urlaub

## crew

crew-rule = Die Kontrolleure eines Teams fahren immer zusammen.
crew-rule-with-solo-tours = Die Kontrolleure eines Teams fahren zusammen. Allein fährt nur, wer es darf, solange der Partner nicht verfügbar ist.
crew-without-tour = { $inspector } hat { $window } am { $date }, aber { $team } hat keine solche Tour
crew-incomplete = { $inspector } fehlt auf der Tour von { $team } in { $window } am { $date }
crew-empty = niemand fährt die Tour von { $team } in { $window } am { $date }
crew-alone = { $inspector } ist allein auf der Tour von { $team } in { $window } am { $date } und darf nicht allein fahren
crew-too-large = die Tour von { $team } in { $window } am { $date } hat { $people } Personen, das Team aber { $seats }

## route

route-rule = Eine Tour bleibt auf den Abschnitten ihres Teams und wechselt nur zu Nachbarn.
route-rule-with-driving = Eine Tour bleibt auf den Abschnitten ihres Teams, wechselt nur zu Nachbarn und beginnt und endet am Standort. Jeder Etappe bleiben { $least } Minuten Kontrolle.
route-has-other-legs =
    { $legs ->
        [one] die Tour von { $team } am { $date } hat { $legs } Etappe, aber { $window } hat { $needed }
       *[other] die Tour von { $team } am { $date } hat { $legs } Etappen, aber { $window } hat { $needed }
    }
route-leaves-sections = die Tour von { $team } am { $date } kontrolliert { $section }, der nicht zu den Abschnitten des Teams gehört
route-jumps = die Tour von { $team } am { $date } springt von { $from } nach { $to }, die keinen Knotenpunkt teilen
route-too-far = die Tour von { $team } am { $date } fährt { $drive } zwischen Standort und { $section }, so bleiben { $control } min Kontrolle statt { $least }

## fixed

fixed-rule = Jeder feste Dienst wird geleistet.
fixed-not-worked = { $inspector } leistet den festen Dienst { $window } am { $date } nicht
fixed-with-other-team = { $inspector } fährt den festen Dienst { $window } am { $date } nicht mit { $team }
fixed-clause-as-stand-in = { $inspector } hat einen festen Dienst mit { $team }, { $window } am { $date }
fixed-clause = { $inspector } hat einen festen Dienst, { $window } am { $date }
fixed-clause-before =
    { $more ->
        [0] { $inspector } hat { $window } am { $date } vor dem Zeitraum
        [one] { $inspector } hat { $window } am { $date } und einen weiteren Dienst vor dem Zeitraum
       *[other] { $inspector } hat { $window } am { $date } und { $more } weitere Dienste vor dem Zeitraum
    }
fixed-clause-after =
    { $more ->
        [0] { $inspector } hat { $window } am { $date } nach dem Zeitraum
        [one] { $inspector } hat { $window } am { $date } und einen weiteren Dienst nach dem Zeitraum
       *[other] { $inspector } hat { $window } am { $date } und { $more } weitere Dienste nach dem Zeitraum
    }
fixed-remedy = entfernen Sie den festen Dienst von { $inspector } am { $date }

## account

account-rule = Jedes Arbeitszeitkonto endet in seinen Grenzen.
account-too-low = { $inspector } endet bei { $end } h, unter dem Minimum von { $limit } h
account-too-high = { $inspector } endet bei { $end } h, über dem Maximum von { $limit } h
account-clause =
    { $side ->
        [min] { $inspector } beginnt bei { $start } h, hat { $owed } h Soll und muss bei { $limit } h oder mehr enden
       *[max] { $inspector } beginnt bei { $start } h, hat { $owed } h Soll und muss bei { $limit } h oder weniger enden
    }

## nights

nights-rule = Niemand hat mehr Nachtdienste als erlaubt.
nights-too-many =
    { $nights ->
        [one] { $inspector } arbeitet { $nights } Nacht, darf { $most }
       *[other] { $inspector } arbeitet { $nights } Nächte, darf { $most }
    }
nights-clause =
    { $most ->
        [one] { $inspector } darf höchstens { $most } Nacht arbeiten
       *[other] { $inspector } darf höchstens { $most } Nächte arbeiten
    }

## free-weekends

free-weekends-rule =
    { $needed ->
        [one] Alle haben mindestens { $needed } freies Wochenende.
       *[other] Alle haben mindestens { $needed } freie Wochenenden.
    }
free-weekends-too-few =
    { $free ->
        [one] { $inspector } hat { $free } freies Wochenende, braucht { $needed }
       *[other] { $inspector } hat { $free } freie Wochenenden, braucht { $needed }
    }
free-weekends-clause =
    { $needed ->
        [one] { $inspector } muss { $needed } freies Wochenende haben
       *[other] { $inspector } muss { $needed } freie Wochenenden haben
    }
free-weekends-remedy = setzen Sie Min. freie Wochenenden auf { $to }

## quota

quota-rule = Jeder Abschnitt erhält seine Mindestzahl an Touren.
quota-missed =
    { $tours ->
        [one] { $section } erhält { $tours } Tour, braucht { $needed }
       *[other] { $section } erhält { $tours } Touren, braucht { $needed }
    }
quota-clause =
    { $needed ->
        [one] { $section } braucht { $needed } Tour, von den Teams { $teams }
       *[other] { $section } braucht { $needed } Touren, von den Teams { $teams }
    }
quota-clause-of-one-team =
    { $needed ->
        [one] { $section } braucht { $needed } Tour, und das Blatt Teams gibt ihn nur { $team }
       *[other] { $section } braucht { $needed } Touren, und das Blatt Teams gibt ihn nur { $team }
    }
quota-clause-without-team =
    { $needed ->
        [one] { $section } braucht { $needed } Tour, und das Blatt Teams gibt ihn keinem Team
       *[other] { $section } braucht { $needed } Touren, und das Blatt Teams gibt ihn keinem Team
    }
quota-remedy =
    { $tours ->
        [one] { $section } kann { $tours } Tour erhalten, nicht { $needed }; senken Sie Min. Touren
       *[other] { $section } kann { $tours } Touren erhalten, nicht { $needed }; senken Sie Min. Touren
    }
quota-remedy-proven =
    { $tours ->
        [one] { $section } kann höchstens { $tours } Tour erhalten, nicht { $needed }; senken Sie Min. Touren
       *[other] { $section } kann höchstens { $tours } Touren erhalten, nicht { $needed }; senken Sie Min. Touren
    }

## duty-mix

duty-mix-rule = Der Anteil jeder Schicht an den Touren liegt in seinen Grenzen.
duty-mix-too-few =
    { $total ->
        [one] { $window } hat { $tours } von { $total } Tour ({ $share } %), braucht mindestens { $limit } %
       *[other] { $window } hat { $tours } von { $total } Touren ({ $share } %), braucht mindestens { $limit } %
    }
duty-mix-too-many =
    { $total ->
        [one] { $window } hat { $tours } von { $total } Tour ({ $share } %), darf höchstens { $limit } % haben
       *[other] { $window } hat { $tours } von { $total } Touren ({ $share } %), darf höchstens { $limit } % haben
    }
duty-mix-clause-min = { $window } braucht mindestens { $limit } % aller Touren
duty-mix-clause-max = { $window } darf höchstens { $limit } % aller Touren haben
duty-mix-remedy = setzen Sie { $column } von { $window } auf { $to } %

## teams-per-section

teams-per-section-rule =
    { $most ->
        [one] Höchstens { $most } Team zugleich auf einem Abschnitt.
       *[other] Höchstens { $most } Teams zugleich auf einem Abschnitt.
    }
teams-per-section-broken =
    { $most ->
        [one] { $section } hat am { $date } um { $time } { $teams }, darf { $most } Team haben
       *[other] { $section } hat am { $date } um { $time } { $teams }, darf { $most } Teams haben
    }
teams-per-section-clause =
    { $most ->
        [one] Auf einem Abschnitt ist Platz für { $most } Team zugleich
       *[other] Auf einem Abschnitt ist Platz für { $most } Teams zugleich
    }
team-has-only = { $team } hat nur { $sections }

## Clashes

set-cell = setzen Sie { $column } von { $of } auf { $to }
set-setting = setzen Sie { $setting } auf { $to }
several-clauses = { $clauses }
inspector-with-partner = { $inspector } (fährt nur mit { $partner })
clash-of-one = Das ist nicht erfüllbar:
clash-smallest = Diese Bedingungen sind nicht zusammen erfüllbar, und jede gehört zum Konflikt:
clash-not-smallest = Diese Bedingungen sind nicht zusammen erfüllbar. Ob schon weniger genügen, war in der Zeit nicht zu klären:
clash-member = - { $statement } ({ $origin }).
clash-member-and-alike = - { $statement } ({ $origin }), und Entsprechendes in { $count ->
    [one] einer weiteren Zeile
   *[other] { $count } weiteren Zeilen
  }.
clash-remedy = { $change } ({ $origin }).
clash-remedy-in-part = { $change } ({ $origin }). Andere Regeln können mehr verlangen.
clash-first-remedy = Abhilfe: { $remedy }
clash-further-remedy = Oder: { $remedy }

## Plain reasons why there is no roster

presolve-fixed-duties = Schon mit den festen Diensten allein gilt: { $breach } (Regel { $rule }).
presolve-too-many-fixed-hours = Das Konto von { $inspector } endet schon mit den festen Diensten allein { $excess } über Konto Maximum.
presolve-no-month = { $inspector } braucht { $least } bis { $most } Dienst, um in den Grenzen des Kontos zu enden, und kein solcher Monat passt zu den Abwesenheiten, den festen Diensten und den Arbeitszeitregeln.
presolve-no-common-month = { $crew } müssen als { $team } zusammen fahren, und kein Monat passt zu beider Konten, Abwesenheiten und festen Diensten.
presolve-section-without-team =
    { $needed ->
        [one] { $section } braucht { $needed } Tour, aber kein Team hat ihn unter seinen Abschnitten.
       *[other] { $section } braucht { $needed } Touren, aber kein Team hat ihn unter seinen Abschnitten.
    }
presolve-too-few-visits =
    { $needed ->
        [one] { $section } braucht { $needed } Tour, aber seine Teams können höchstens { $most } fahren.
       *[other] { $section } braucht { $needed } Touren, aber seine Teams können höchstens { $most } fahren.
    }
presolve-too-few-tours =
    { $needed ->
        [one] Die Schichten { $windows } brauchen am { $date } { $needed } Tour, aber die Teams können höchstens { $most } fahren.
       *[other] Die Schichten { $windows } brauchen am { $date } { $needed } Touren, aber die Teams können höchstens { $most } fahren.
    }
presolve-no-total = Die Abschnitte brauchen Touren, aber keine Zahl von Touren passt zu jedem Min. Anteil und Max. Anteil im Blatt Schichten.
presolve-more-reasons = Es gibt { $more } weitere solche Gründe.

## nights-in-a-row

nights-in-a-row-rule =
    { $most ->
        [one] Höchstens { $most } Nacht in Folge.
       *[other] Höchstens { $most } Nächte in Folge.
    }
nights-in-a-row-rule-by-person = Niemand hat mehr Nächte in Folge als erlaubt.
nights-in-a-row-broken =
    { $nights ->
        [one] { $inspector } arbeitet ab { $from } { $nights } Nacht in Folge, darf { $most }
       *[other] { $inspector } arbeitet ab { $from } { $nights } Nächte in Folge, darf { $most }
    }
nights-in-a-row-clause =
    { $most ->
        [one] Niemand arbeitet mehr als { $most } Nacht in Folge
       *[other] Niemand arbeitet mehr als { $most } Nächte in Folge
    }
nights-in-a-row-clause-of-one =
    { $most ->
        [one] { $inspector } darf höchstens { $most } Nacht in Folge arbeiten
       *[other] { $inspector } darf höchstens { $most } Nächte in Folge arbeiten
    }

## window-limit

window-limit-rule = Niemand arbeitet eine Schicht öfter, als das Blatt Grenzen erlaubt.
window-limit-broken =
    { $duties ->
        [one] { $inspector } hat { $duties } Dienst in { $window }, darf { $most } haben
       *[other] { $inspector } hat { $duties } Dienste in { $window }, darf { $most } haben
    }
window-limit-clause =
    { $most ->
        [0] { $inspector } darf { $window } nicht arbeiten
        [one] { $inspector } darf höchstens { $most } Dienst in { $window } haben
       *[other] { $inspector } darf höchstens { $most } Dienste in { $window } haben
    }
window-limit-remedy = setzen Sie Max. Dienste von { $inspector } in { $window } auf { $to }

## staffing

staffing-rule = Jeder Tag hat so viele Touren, wie das Blatt Besetzung verlangt.
staffing-too-few =
    { $tours ->
        [one] { $date } hat { $tours } Tour in { $windows }, braucht { $least }
       *[other] { $date } hat { $tours } Touren in { $windows }, braucht { $least }
    }
staffing-too-many =
    { $tours ->
        [one] { $date } hat { $tours } Tour in { $windows }, darf { $most } haben
       *[other] { $date } hat { $tours } Touren in { $windows }, darf { $most } haben
    }
staffing-clause-min =
    { $least ->
        [one] { $date } braucht mindestens { $least } Tour in { $windows }
       *[other] { $date } braucht mindestens { $least } Touren in { $windows }
    }
staffing-clause-max =
    { $most ->
        [one] { $date } darf höchstens { $most } Tour in { $windows } haben
       *[other] { $date } darf höchstens { $most } Touren in { $windows } haben
    }
staffing-remedy = setzen Sie { $column } für { $date } auf { $to }

## Values of one person

days-in-a-row-rule-by-person = Niemand arbeitet mehr Tage in Folge, als die eigene Grenze erlaubt.
days-in-a-row-clause-of-one =
    { $most ->
        [one] { $inspector } darf höchstens { $most } Tag in Folge arbeiten
       *[other] { $inspector } darf höchstens { $most } Tage in Folge arbeiten
    }
weekly-hours-rule-by-person = Niemand arbeitet von Montag bis Sonntag mehr, als die eigene Grenze erlaubt.
weekly-hours-clause-of-one = { $inspector } darf höchstens { $most } in der Woche arbeiten
free-weekends-rule-by-person = Alle haben ihre Mindestzahl an freien Wochenenden.

## contract

contract-rule = Jeder Dienst liegt in der Beschäftigungszeit und an einem Arbeitstag des Vertrags.
contract-out-of-service = { $inspector } hat { $window } am { $date }, ist aber am { $out } nicht beschäftigt
contract-other-weekday = { $inspector } hat { $window } am { $date }, doch das ist kein Arbeitstag des Vertrags
contract-clause-service = { $inspector } ist von { $first } bis { $last } beschäftigt
contract-clause-joins = { $inspector } tritt am { $first } ein
contract-clause-leaves = { $inspector } scheidet nach { $last } aus
contract-clause-days = { $inspector } arbeitet nur { $days }
contract-clause-changing-days = { $inspector } arbeitet nur an den Arbeitstagen der eigenen Verträge

## succession

succession-rule = Keine Schicht folgt auf eine, die ihre Spalte Nicht nach nennt.
succession-broken = { $inspector } hat { $window } am { $date }, was nicht auf { $earlier } folgen darf
succession-clause = { $window } darf nicht am Tag nach { $earlier } liegen

## rest-after-nights

rest-after-nights-rule = Mindestens { $needed } Ruhe nach der letzten Nacht einer Folge.
rest-after-nights-rule-by-person = Alle haben ihre Ruhe nach der letzten Nacht einer Folge.
rest-after-nights-too-short = { $inspector } hat { $rest } Ruhe nach der Nacht vom { $date }, braucht { $needed }
rest-after-nights-clause = Auf Nächte müssen { $needed } Ruhe folgen
rest-after-nights-clause-of-one = { $inspector } braucht nach Nächten { $needed } Ruhe

## min-days-in-a-row

min-days-in-a-row-rule =
    { $least ->
        [one] Mindestens { $least } Arbeitstag in Folge.
       *[other] Mindestens { $least } Arbeitstage in Folge.
    }
min-days-in-a-row-rule-by-person = Alle arbeiten ihre Mindestzahl an Tagen in Folge.
min-days-in-a-row-broken =
    { $days ->
        [one] { $inspector } arbeitet ab { $from } nur { $days } Tag in Folge, braucht { $least }
       *[other] { $inspector } arbeitet ab { $from } nur { $days } Tage in Folge, braucht { $least }
    }
min-days-in-a-row-clause =
    { $least ->
        [one] Alle arbeiten mindestens { $least } Tag in Folge
       *[other] Alle arbeiten mindestens { $least } Tage in Folge
    }
min-days-in-a-row-clause-of-one =
    { $least ->
        [one] { $inspector } arbeitet mindestens { $least } Tag in Folge
       *[other] { $inspector } arbeitet mindestens { $least } Tage in Folge
    }

## min-days-off

min-days-off-rule =
    { $least ->
        [one] Mindestens { $least } freier Tag in Folge.
       *[other] Mindestens { $least } freie Tage in Folge.
    }
min-days-off-rule-by-person = Alle haben ihre Mindestzahl an freien Tagen in Folge.
min-days-off-broken =
    { $days ->
        [one] { $inspector } hat ab { $from } nur { $days } freien Tag in Folge, braucht { $least }
       *[other] { $inspector } hat ab { $from } nur { $days } freie Tage in Folge, braucht { $least }
    }
min-days-off-clause =
    { $least ->
        [one] Alle haben mindestens { $least } freien Tag in Folge
       *[other] Alle haben mindestens { $least } freie Tage in Folge
    }
min-days-off-clause-of-one =
    { $least ->
        [one] { $inspector } hat mindestens { $least } freien Tag in Folge
       *[other] { $inspector } hat mindestens { $least } freie Tage in Folge
    }

## pinned days

fixed-free-day-worked = { $inspector } hat am { $date } Dienst, obwohl der Tag als frei festgehalten ist

## Pins

pin-of-free-day = Der freie Tag von { $inspector } am { $date } ist festgehalten
pin-of-duty = { $window } von { $inspector } am { $date } ist festgehalten
pin-breaks-rule = die festgehaltene Zelle von { $inspector } am { $date } verletzt schon für sich eine Regel
pin-breaks-rule-remedy = ändern Sie die Zelle, oder lösen Sie sie
pins-clash = Diese festgehaltenen Zellen passen nicht zusammen. Lösen oder ändern Sie eine davon:
pins-clash-alone = Diese festgehaltene Zelle lässt sich nicht halten. Lösen oder ändern Sie sie:
pins-clash-with = Dagegen stehen diese Regeln:
pins-clash-with-many = Dagegen stehen { $count } andere Zellen der Tabellen zusammen.
pins-suspected = Die Zeit reichte nicht, um zu klären, welche festgehaltenen Zellen sich widersprechen. Sehen Sie zuerst diese an:
pins-member = - { $statement }.
pins-kept = Das gilt für Dienstpläne, die die festgehaltenen Zellen behalten.
