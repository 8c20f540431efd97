### How CBC or Clp can fail.

solver-not-started = { $program } lässt sich nicht starten: { $cause }
solver-gave-no-answer = er endete ohne Antwort
solver-lost-accuracy = Clp stieß auf numerische Schwierigkeiten

## A note on a result of the game, the gantries or the tolls. The cause is one of the clauses above.

search-lost-a-solver = Ein Löser fiel aus, und die Suche ging ohne sein Ergebnis weiter: { $cause }.
