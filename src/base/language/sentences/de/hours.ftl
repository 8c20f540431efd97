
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
