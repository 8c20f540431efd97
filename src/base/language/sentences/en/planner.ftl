### What planning and replanning have to report.

bound-withdrawn = A legal roster exceeded the bound, so the bound is withdrawn.
bends-not-proven = It is not proven that every bend is needed. With more time, less may do.

replan-nearest-breaks = In the nearest roster, { $breach } (rule { $rule }).
replan-allow-or-relax = Change the area to allow that, for example by removing the row of a fixed duty or by widening a limit. Or add --relax to write such a roster.
    .page = Change the tables to allow that, for example by removing a fixed duty or by widening a limit. Or take out a pin, or let the planning rules bend.

## Planning against the drivers.

deterrence-interrupted = Planning against the drivers was stopped early, with the best rosters so far.
deterrence-unmoved = For { $areas } no better roster was found than the one for traffic. Allow more with --time-limit.
    .page = For { $areas } no better roster was found than the one for traffic. Allow more seconds.

## The terminal's line of progress, and its line on each of several areas.

progress-step = { $seconds } s  { $step }: best { $best }  (Ctrl-C keeps it)
progress-step-with-gap = { $seconds } s  { $step }: best { $best }  gap { $gap }  (Ctrl-C keeps it)
progress-no-roster = { $seconds } s  no roster yet
progress-roster = { $seconds } s  best { $best }
progress-roster-with-gap = { $seconds } s  best { $best }  gap { $gap }  (Ctrl-C keeps it)
area-standing = { $area }: { $standing }.
area-standing-with-gap = { $area }: { $standing }, gap { $gap }.

## Verdicts without a roster

plan-impossible = No roster can keep all the rules; this is proven. Try lower Min tours, wider shares of the windows or wider account limits, or add --relax.
    .page = No roster can keep all the rules; this is proven. Try lower Min tours, wider shares of the windows or wider account limits, or let the planning rules bend.
plan-not-found = No legal roster was found in the time allowed, though one may exist. Allow more with { $flag }, or loosen Min tours, the shares of the windows or the account limits, or add --relax.
    .page = No legal roster was found in the time, though one may exist. Allow more seconds, or let the planning rules bend.
