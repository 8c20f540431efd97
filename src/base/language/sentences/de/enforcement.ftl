### What the game and the gantries have to report.

## The steps of a run, as its progress names them.

step-strategy = Strategie
step-teams = { $teams } Teams
step-fine-weight = Bußgeldgewicht { $weight }
step-ideal-on-their-links = Ideal auf ihren Strecken
step-ideal-anywhere = Ideal überall
step-perception = Wahrnehmung { $perception }

## Notes on a game.

nash-unfinished = Die Nash-Strategie wurde nicht zu Ende gerechnet; es gilt das beste Gefundene. Erlauben Sie mehr mit --time-limit.
sweep-nash-unfinished = Die Nash-Strategie der Reihe bei { $teams } wurde nicht zu Ende gerechnet; es gilt das beste Gefundene. Erlauben Sie mehr mit --time-limit.
sweep-cut-short = Der Lauf endete vor den letzten Punkten der Reihe.

## Notes on the score of rosters.

links-crowded = Auf { $links } der Strecken ist im Mittel mehr als ein Team; das Spiel zählt eines.
rosters-differ-in-dates = Die Dienstpläne der Gebiete gelten für verschiedene Tage, werden aber als gleichzeitig bewertet.
ideal-on-their-links-unfinished = Das Ideal auf ihren Strecken wurde nicht zu Ende gerechnet; es gilt das beste Gefundene. Erlauben Sie mehr mit --time-limit.
ideal-anywhere-unfinished = Das Ideal überall wurde nicht zu Ende gerechnet; es gilt das beste Gefundene. Erlauben Sie mehr mit --time-limit.

## Notes on the gantries' strategy.

strategy-unfinished = Die Strategie wurde nicht zu Ende gerechnet; es gilt das beste Gefundene. Erlauben Sie mehr mit --time-limit.
guesses-cut-short = Der Lauf endete, bevor alle anderen Annahmen zur Wahrnehmung geprüft waren.

## Notes on bands and margins.

step-margin = Strategie mit Sicherheitszuschlag
bands-outside-the-period = Der Zeitraum hat keine Stunde in { $bands }; dann rechnen die Fahrer mit keiner Kontrolle.

## Warnings about what a stored file was made for.

toll-and-fine = einer Maut von { $toll } Euro je km und einem Bußgeld von { $fine } Euro
made-for-other-rates = diese Datei wurde mit { $then } berechnet, alle Zahlen dieses Laufs beruhen aber auf { $now }
made-for-other-rates-remedy = erstellen Sie sie neu, oder geben Sie { $flags } an
week-is-one-band = { $reason }; daher gilt die ganze Woche als ein Zeitband
planned-without-bands = dieser Dienstplan wurde für Fahrer geplant, die keine Tageszeiten unterscheiden
planned-without-bands-remedy = planen Sie ihn neu, oder geben Sie die Zeitbänder mit --bands an
legs-without-times = dieser Dienstplan nennt nicht für jede Etappe den Beginn
legs-without-times-remedy = schreiben Sie den Dienstplan mit tollplan check -o neu
