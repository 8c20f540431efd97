### What planning and replanning have to report.

bound-withdrawn = Ein zulässiger Dienstplan übertraf die Schranke, daher wird sie zurückgezogen.
bends-not-proven = Es ist nicht bewiesen, dass jede Abweichung nötig ist. Mit mehr Zeit genügt vielleicht weniger.
planning-without-solver = Der Löser fiel aus, und die Planung ging ohne sein Ergebnis weiter: { $cause }.

replan-nearest-breaks = Im nächstliegenden gilt: { $breach } (Regel { $rule }).
replan-allow-or-relax = Erlauben Sie das im Gebiet, oder schreiben Sie einen solchen Dienstplan mit --relax.
