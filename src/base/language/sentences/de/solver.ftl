### How CBC or Clp can fail.

solver-not-started = { $program } lässt sich nicht starten: { $cause }
solver-gave-no-answer = er endete ohne Antwort
