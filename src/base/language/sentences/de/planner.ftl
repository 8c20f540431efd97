### What planning and replanning have to report.

bound-withdrawn = Ein zulässiger Dienstplan übertraf die Schranke, daher wird sie zurückgezogen.
bends-not-proven = Es ist nicht bewiesen, dass jede Abweichung nötig ist. Mit mehr Zeit genügt vielleicht weniger.
planning-without-solver = Der Löser fiel aus, und die Planung ging ohne sein Ergebnis weiter: { $cause }.

replan-nearest-breaks = Im Dienstplan, der dem am nächsten kommt, gilt: { $breach } (Regel { $rule }).
replan-allow-or-relax = Erlauben Sie das im Gebiet, etwa indem Sie die Zeile eines festen Dienstes löschen oder eine Grenze lockern. Oder schreiben Sie einen solchen Dienstplan mit --relax.

## Planning against the drivers.

deterrence-interrupted = Die Planung gegen die Fahrer wurde vorzeitig beendet, mit den bis dahin besten Dienstplänen.
deterrence-unmoved = Für { $areas } wurde kein besserer Dienstplan gefunden als der nach dem Verkehr. Erlauben Sie mehr mit --time-limit.
