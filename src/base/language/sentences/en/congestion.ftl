### What assignment and tolls have to report.

## The steps of a run, as its progress names them.

step-equilibrium = equilibrium
step-system-optimum = system optimum
step-tolls = tolls
