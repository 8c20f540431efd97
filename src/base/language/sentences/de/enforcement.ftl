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
