### How CBC or Clp can fail.

solver-not-started = { $program } cannot be started: { $cause }
solver-gave-no-answer = it ended without an answer
solver-lost-accuracy = Clp ran into numerical difficulties

## A note on a result of the game, the gantries or the tolls. The cause is one of the clauses above.

search-lost-a-solver = A solver failed, and the search went on without its result: { $cause }.
