### How CBC or Clp can fail.

solver-not-started = { $program } cannot be started: { $cause }
solver-gave-no-answer = it ended without an answer
