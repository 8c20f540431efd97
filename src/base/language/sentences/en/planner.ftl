### What planning and replanning have to report.

bound-withdrawn = A legal roster exceeded the bound, so the bound is withdrawn.
bends-not-proven = It is not proven that every bend is needed. With more time, less may do.
planning-without-solver = The MIP solver failed, and planning went on without its result: { $cause }.

replan-nearest-breaks = In the nearest roster, { $breach } (rule { $rule }).
replan-allow-or-relax = Change the area to allow that, for example by removing the row of a fixed duty or by widening a limit. Or add --relax to write such a roster.

## Planning against the drivers.

deterrence-interrupted = Planning against the drivers was stopped early, with the best rosters so far.
deterrence-unmoved = For { $areas } no better roster was found than the one for traffic. Allow more with --time-limit.
