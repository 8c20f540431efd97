### What the game and the gantries have to report.

## The steps of a run, as its progress names them.

step-strategy = strategy
step-teams = { $teams } teams
step-fine-weight = fine weight { $weight }
step-ideal-on-their-links = ideal on their links
step-ideal-anywhere = ideal anywhere
step-perception = perception { $perception }

## Notes on a game.

nash-unfinished = The Nash strategy was not finished, and is the best found. Allow more with --time-limit.
sweep-nash-unfinished = The sweep's Nash strategy at { $teams } was not finished, and is the best found. Allow more with --time-limit.
sweep-cut-short = The run ended before the last points of the sweep.

## Notes on the score of rosters.

links-crowded = On { $links } of the links there is more than one team on average; the game counts one.
rosters-differ-in-dates = The areas' rosters cover different dates, but are scored as if they ran together.
ideal-on-their-links-unfinished = The ideal on their links was not finished, and is the best found. Allow more with --time-limit.
ideal-anywhere-unfinished = The ideal anywhere was not finished, and is the best found. Allow more with --time-limit.

## Notes on the gantries' strategy.

strategy-unfinished = The strategy was not finished, and is the best found. Allow more with --time-limit.
guesses-cut-short = The run ended before all other guesses of the perception were tried.

## Notes on bands and margins.

step-margin = strategy with the margin
bands-outside-the-period = The period has no hour in { $bands }, so drivers expect no control then.

## Warnings about what a stored file was made for.

toll-and-fine = a toll of { $toll } euros a km and a fine of { $fine } euros
made-for-other-rates = this file was made for { $then }, but all figures of this run rest on { $now }
made-for-other-rates-remedy = make it anew, or give { $flags }
week-is-one-band = { $reason }, so the whole week counts as one band
planned-without-bands = this roster was planned for drivers who know no time of day
planned-without-bands-remedy = plan it anew, or name the bands with --bands
legs-without-times = this roster does not say when each leg starts
legs-without-times-remedy = write the roster anew with tollplan check -o
