### What planning and replanning have to report.

bound-withdrawn = A legal roster exceeded the bound, so the bound is withdrawn.
bends-not-proven = It is not proven that every bend is needed. With more time, less may do.

replan-nearest-breaks = In the nearest roster, { $breach } (rule { $rule }).
replan-allow-or-relax = Change the area to allow that, for example by removing the row of a fixed duty or by widening a limit. Or add --relax to write such a roster.

## Planning against the drivers.

deterrence-interrupted = Planning against the drivers was stopped early, with the best rosters so far.
deterrence-unmoved = For { $areas } no better roster was found than the one for traffic. Allow more with --time-limit.

## The terminal's line of progress, and its line on each of several areas.

progress-step = { $seconds } s  { $step }: best { $best }  (Ctrl-C keeps it)
progress-step-with-gap = { $seconds } s  { $step }: best { $best }  gap { $gap }  (Ctrl-C keeps it)
progress-no-roster = { $seconds } s  no roster yet
progress-roster = { $seconds } s  best { $best }
progress-roster-with-gap = { $seconds } s  best { $best }  gap { $gap }  (Ctrl-C keeps it)
area-standing = { $area }: { $standing }.
area-standing-with-gap = { $area }: { $standing }, gap { $gap }.
