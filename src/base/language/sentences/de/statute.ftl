### Where a roster falls short of the Arbeitszeitgesetz.

statute-setting-rest = die Einstellung { $setting } erlaubt { $value } Ruhe, ArbZG § 5 verlangt { $least }
statute-setting-run = die Einstellung { $setting } erlaubt { $value } Tage, ArbZG § 11 verlangt für jeden Sonntag mit Arbeit einen Ruhetag binnen zwei Wochen
statute-setting-week = die Einstellung { $setting } erlaubt { $value }, sechs Tage nach ArbZG § 3 haben { $most }
statute-rest = { $inspector } hat { $rest } Ruhe vor { $date }, ArbZG § 5 verlangt { $least }
statute-day = { $inspector } arbeitet am { $date } { $work }, ArbZG § 3 erlaubt { $most }
statute-average-missed = { $inspector } liegt von { $since } bis { $date } um { $hours } h über dem Schnitt von 8 h je Werktag, entgegen ArbZG § { $paragraph }
statute-average-due = { $inspector } liegt seit { $since } um { $hours } h über dem Schnitt von 8 h je Werktag; ArbZG § { $paragraph } verlangt den Ausgleich bis { $due }
statute-sundays = { $inspector } erreicht nur noch { $most } der { $least } freien Sonntage im Jahr, die ArbZG § 11 verlangt
statute-rest-day-missed = { $inspector } arbeitet am { $date } und hat bis { $due } keinen Ersatzruhetag, entgegen ArbZG § 11
statute-rest-day-due = { $inspector } arbeitet am { $date } und hat noch keinen Ersatzruhetag; ArbZG § 11 verlangt ihn bis { $due }
statute-rest-day-carried = { $inspector } fehlt weiter der Ersatzruhetag, der bis { $due } fällig ist (ArbZG § 11)
statute-break = { $fault } ({ $duties ->
    [one] ein Dienst, am { $date }
   *[other] { $duties } Dienste, der erste am { $date }
    })
statute-break-short = { $window } hat { $work } Arbeit mit { $pause } Minuten Pause, ArbZG § 4 verlangt { $least }
statute-break-without-room = die Etappen von { $window } lassen keinen Platz für die Pause von { $pause } Minuten, entgegen ArbZG § 4
statute-break-not-placed = { $window } hat { $legs } Etappen ohne Pause, ArbZG § 4 erlaubt 6:00 h; füllen Sie Pause nach Etappe aus
statute-break-late = { $window } hat { $work } Arbeit ohne Pause, ArbZG § 4 erlaubt 6:00 h
