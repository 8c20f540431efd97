### What assignment and tolls have to report.

## The steps of a run, as its progress names them.

step-equilibrium = Gleichgewicht
step-system-optimum = Systemoptimum
step-tolls = Maut
