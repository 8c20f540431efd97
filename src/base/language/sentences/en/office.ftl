### Absences, accounts and the papers that an office hands out.

## Absences and the roster

absence-of-area-counts = the area has another entry for { $inspector } on { $date }, and that counts
absence-only-in-roster = only this roster has the absence of { $inspector } { $dates }; it counts here, but not in a month that is planned anew
absence-add-to-area = add it to the area's Absences sheet, or name the file that has it with --more-absences
    .page = add it to the table Absences
absence-gone = the roster was written with an absence of { $inspector } { $dates } that the area no longer has, so it does not count
absence-gone-remedy = if it has not been withdrawn, give the same --more-absences and --sheet as before
    .page = if it has not been withdrawn, enter it again
absence-taken-as-known = the roster is taken to have known that { $inspector } is absent { $dates }, so those days owe no hours
absence-taken-as-known-remedy = if they were free days when the absence came, list them on a sheet Credits with 0 hours
absence-taken-as-late = { $inspector } has about the hours that they owe, so they are taken to have been free { $dates } before the absence came, and those hours stay owed
absence-taken-as-late-remedy = if the roster was made with the absence in mind, write it into those cells
credit-without-absence = { $inspector } has no absence on { $date } that lifts hours, so the row on the sheet Credits does not count
credit-without-absence-remedy = enter the absence, or remove the row
credited-dates = Absences that came after the roster was out are credited on { $dates ->
    [one] one date
   *[other] { $dates } dates
    }.
mark-own-absence = Only this roster has this absence. The area lacks it.
legend-absent = Not available

## Lists of absences

absences-none-in-period = this file has no absence { $dates }
absences-none-in-period-remedy = if you expected some, check that it is the export for this period
absences-of-strangers = { $rows ->
    [one] this row lies outside the period and names a person or a kind that the area does not know, so it is
   *[other] this row and others, { $rows } in all, lie outside the period and name people or kinds that the area does not know, so they are
    } left out
absences-of-strangers-remedy = nothing is to be done if the person has left; otherwise correct the row before its month is planned
absence-open = the absence from { $first } has no end yet, so it counts beyond the end of the period
absence-open-remedy = enter its last date once that is known
absence-midnight-excluded = the absence ends at 00:00, so { $date } is no part of it
absence-midnight-included = the absence ends at 00:00, which may mean no time at all; { $date } is counted as a part of it
absence-midnight-remedy = if that is not meant, write the last date of the absence, without a time

## The history

history-lost = { $inspector } is absent on { $absent }, which this duty of { $date } touches; it earns no supplement, and the statement of the period before has changed
history-lost-remedy = enter the absence in that period too, write its statements again, and remove this row; if the duty was worked, correct the absence

## Statements

statement-number = Personnel number { $number }.
statement-scheme = Pay scheme: { $scheme }.
statement-dates = Worked hours stand on the date on which a duty starts, and the hours of a supplement on the date on which they fall. A break without a time lies in the middle of its duty.
statement-classes-tvoed = TVöD § 8: an hour counts in the first that fits of holiday, eve (24 and 31 December from 06:00), Sunday and Saturday (13:00 to 21:00). Night (21:00 to 06:00) comes on top.
statement-classes-civil-servant = EZulV §§ 3 and 4: an hour counts in the first that fits of holiday, eve (from 12:00), Sunday, Saturday (13:00 to 20:00) and night (20:00 to 06:00).
statement-credited = Credited is a duty lost to an absence that came after the roster was out. Its day stays owed, and it earns no supplement.

## Hand-outs

handout-date = Issued on { $date }.
handout-approval = Approved by the works council:   date ____________________   signature ________________________________________
handouts-written = Wrote the roster for the wall and { $teams ->
    [one] a workbook for one team
   *[other] workbooks for { $teams } teams
    } into { $folder }
handouts-routes-not-saved = warning: { $tours ->
    [one] one tour has
   *[other] { $tours } tours have
    } no saved route, and the hand-outs show the best found; tollplan check -o saves the same routes

## Files at risk

output-not-ours = the result would overwrite a file that tollplan did not write, which may be a roster or a list made by hand
output-not-ours-remedy = give the result another name, or delete that file first

## Dates within a sentence

on-date = on { $date }
from-date-to-date = from { $first } to { $last }

## Planning for the year

account-starts-beyond-limit = the account of { $inspector } starts at { $start } h, beyond its limit of { $limit } h, so it may end that far out, but no further
account-starts-beyond-limit-remedy = check the figure; planning brings the account back towards its target
only-fixed-has-share = a window that is only fixed has no part in the duty mix, so its shares do not count
only-fixed-has-share-remedy = leave its shares blank, or write no here
days-ahead-understaffed = The days after the period may not be staffed as you ask: { $breach }.
days-ahead-impossible = No roster keeps the rules in the days after the period, so the period was planned without them.
days-ahead-not-found = No roster for the days after the period was found in time, so the period was planned without them.
replan-keeps-old-breaches = The roster broke rules before the absence came. It still does, but no worse.
replan-unmended = No legal roster was found in time, though one may exist. The nearest roster that was found breaks the rules below.
hours-on-target = Every account ends within { $tolerance } hours of its target.
hours-off-target = The accounts miss their targets by { $hours } hours in all, beyond the { $tolerance } that each may.
hours-idle-desk = Desk duty takes { $hours } hours on days that owe nothing, and these count twice.
hours-cost = An hour counts as { $weight } trucks, which makes { $penalty }.
wishes-cost = The denied ones count as { $penalty } trucks.
fairness-cost = The first tour beyond a share counts as { $weight } trucks, and all uneven shares as { $penalty }.
preferences-give-up = Against a roster that ignores { $ahead ->
        [yes] wishes, fairness and the days ahead
       *[no] wishes and fairness
    }, this one gives up about { $trucks } trucks{ $part }.
preferences-give-up-at-most = It is proven that they are at most { $most }.
