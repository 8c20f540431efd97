### What planning and replanning have to report.

bound-withdrawn = Ein zulässiger Dienstplan übertraf die Schranke, daher wird sie zurückgezogen.
bends-not-proven = Es ist nicht bewiesen, dass jede Abweichung nötig ist. Mit mehr Zeit genügt vielleicht weniger.

replan-nearest-breaks = Im Dienstplan, der dem am nächsten kommt, gilt: { $breach } (Regel { $rule }).
replan-allow-or-relax = Erlauben Sie das im Gebiet, etwa indem Sie die Zeile eines festen Dienstes löschen oder eine Grenze lockern. Oder schreiben Sie einen solchen Dienstplan mit --relax.
    .page = Erlauben Sie das in den Tabellen, etwa indem Sie einen festen Dienst löschen oder eine Grenze lockern. Oder lösen Sie eine festgehaltene Zelle, oder lassen Sie Planungsregeln lockern.

## Planning against the drivers.

deterrence-interrupted = Die Planung gegen die Fahrer wurde vorzeitig beendet, mit den bis dahin besten Dienstplänen.
deterrence-unmoved = Für { $areas } wurde kein besserer Dienstplan gefunden als der nach dem Verkehr. Erlauben Sie mehr mit --time-limit.
    .page = Für { $areas } wurde kein besserer Dienstplan gefunden als der nach dem Verkehr. Geben Sie mehr Sekunden.

## The terminal's line of progress, and its line on each of several areas.

progress-step = { $seconds } s  { $step }: bester Wert { $best }  (Strg-C behält ihn)
progress-step-with-gap = { $seconds } s  { $step }: bester Wert { $best }  Lücke { $gap }  (Strg-C behält ihn)
progress-no-roster = { $seconds } s  noch kein Dienstplan
progress-roster = { $seconds } s  bester Wert { $best }
progress-roster-with-gap = { $seconds } s  bester Wert { $best }  Lücke { $gap }  (Strg-C behält ihn)
area-standing = { $area }: { $standing }.
area-standing-with-gap = { $area }: { $standing }, Lücke { $gap }.

## Verdicts without a roster

plan-impossible = Kein Dienstplan kann alle Regeln einhalten; das ist bewiesen. Senken Sie Min. Touren, lockern Sie die Anteile der Schichten oder die Kontogrenzen, oder ergänzen Sie --relax.
    .page = Kein Dienstplan kann alle Regeln einhalten; das ist bewiesen. Senken Sie Min. Touren, lockern Sie die Anteile der Schichten oder die Kontogrenzen, oder lassen Sie Planungsregeln lockern.
plan-not-found = In der erlaubten Zeit wurde kein zulässiger Dienstplan gefunden; es kann aber einen geben. Erlauben Sie mit { $flag } mehr, lockern Sie Min. Touren, die Anteile der Schichten oder die Kontogrenzen, oder ergänzen Sie --relax.
    .page = In dieser Zeit wurde kein zulässiger Dienstplan gefunden; es kann aber einen geben. Geben Sie mehr Sekunden, oder lassen Sie Planungsregeln lockern.
