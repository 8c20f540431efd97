
## The sheets Times and Bookings

times-overlap = diese Zeiten von { $inspector } überschneiden sich mit denen in Zeile { $row }
times-overlap-remedy = korrigieren oder entfernen Sie eine der beiden Zeilen
times-empty = die Zeile endet in der Minute, in der sie beginnt
times-all-break = die Pause füllt die ganzen { $length } der Zeile
times-all-break-remedy = schreiben Sie die Pause in Minuten, etwa 30
times-long = die Zeile dauert { $length } und zählt so
times-long-remedy = prüfen Sie, ob Beginn und Ende vertauscht sind
times-while-away = { $inspector } hat am { $date } Zeiten, ist an diesem Tag aber abwesend oder nicht im Dienst
times-while-away-remedy = die Zeiten zählen; entfernen Sie die Zeile, oder korrigieren Sie die Abwesenheit
booking-before-period = die Buchung vom { $date } liegt vor dem Zeitraum und zählt in ihm nicht
booking-before-period-remedy = geben Sie ihr ein Datum des Zeitraums, wenn kein früherer Nachweis sie enthält
bookings-alike = { $inspector } hat am { $date } zwei Buchungen mit demselben Grund, und beide zählen
bookings-alike-remedy = entfernen Sie eine, oder geben Sie jeder einen eigenen Grund
sick-since-late = { $date } liegt nicht vor dem Zeitraum
sick-since-late-remedy = lassen Sie die Zelle leer, und tragen Sie die Krankheit im Blatt Abwesenheiten ein
leave-unknown = der Urlaub von { $inspector } wird erst ab dem nächsten 1. Januar gezählt, weil Resturlaub leer ist
leave-unknown-remedy = tragen Sie die Tage ein, die vor dem ersten Tag übrig sind
planned-around-times = An Tagen, für die ein Kontrolleur eine Zeile im Blatt Zeiten hat, wird kein Dienst geplant, wenn er nicht fest ist. Die Schranke gilt für solche Pläne.

## Statements

statute-break-clocked = { $inspector } arbeitet am { $date } { $work } mit { $pause } Minuten Pause, und § 4 ArbZG verlangt { $least }
leave-overdrawn = Warnung: { $inspector } hat den Urlaub um { $days } Tage überzogen
statement-leave-left = Resturlaub in Tagen: { $days }.
statement-leave-overdrawn = Der Urlaub ist überzogen. Resturlaub in Tagen: { $days }.
statement-beyond-six-weeks = Kalendertage krank über sechs Wochen hinaus: { $days }, ab { $date }.
statement-clocked = Laut Zeiterfassung
statement-booking = Buchung von { $hours } h

## Doubts about times and bookings

times-further-pair = diese Spalte enthält weitere Zeiten, und von jeder Zeile können nur ein Beginn und ein Ende zählen
times-further-pair-remedy = geben Sie jedem Arbeitsabschnitt eine eigene Zeile, oder entfernen Sie die Spalte
times-break-in-hours = die Pause ist in Stunden angegeben
times-break-tiny = die Pause zählt als so viele Minuten, obwohl sie nach Stunden aussieht
times-rest-of-night = diese Zeile setzt die Nacht davor fort und zählt als Arbeit vom { $date }, anstelle des Dienstes dieses Tages
times-rest-of-night-remedy = geben Sie ihr das Datum, an dem die Nacht beginnt
times-overlap-duty = Warnung: Die Zeiten von { $inspector } überschneiden sich am { $date } mit einem Dienst, deshalb zählen Stunden doppelt; geben Sie den Zeiten einer Nacht das Datum ihres Beginns
booking-sign = diese Stunden werden dem Konto gutgeschrieben, obwohl ihr Grund Stunden abzieht
booking-sign-remedy = schreiben Sie eine Auszahlung oder einen Verfall mit Minus
