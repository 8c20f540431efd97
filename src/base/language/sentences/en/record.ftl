
## An office's file

office-damaged = this is no office of tollplan, or it is damaged; nothing was written to it
office-damaged-remedy = go on from a backup, or from the latest copy in the folder beside it whose name ends in -copies
office-of-later-format = a newer tollplan wrote this office, in format { $format }; this one reads up to format { $known }
office-busy = another program has been changing the office for minutes, so this was not done
office-busy-remedy = wait for it to end, and try again
office-failed = the office cannot be read or written ({ $error }), and is as it was before
office-failed-remedy = make room on the disk, and check that you may write to the file and its folder
office-overtaken = another program has changed the office meanwhile; its change stays, and this one was not made
office-overtaken-remedy = look at the month, and try again
office-ending = this is not the name of an office, which comes first
no-office = this needs one office, and no other file in its place
no-office-remedy = name a file that ends in .tollplan; tollplan import makes one from an area
office-needs-month = an office has many months, and none is named
office-needs-month-remedy = name one, as in: --month { $latest }
office-with-roster = an office holds its own rosters
office-with-roster-remedy = take this one in with tollplan import, and name its month with --month
roster-not-named = no roster is named after the area
roster-not-named-remedy = name the area first, and then its roster

## Months

office-lacks-month = the office has no { $month }; it runs from { $dates }
office-lacks-month-remedy = name one of its months, or import an area for that one
office-no-roster = { $month } has no roster yet
office-no-roster-remedy = plan it, or import one
    .page = plan it, or open a roster on the tab Files
office-unplanned = { $month } has no roster, so everybody is taken to have worked the hours that they owe in it
office-unplanned-remedy = plan that month or import its roster, and all later balances follow
    .page = plan that month or open its roster, and all later balances follow
office-strangers = the absences, times or bookings of { $names } are left out, because the month's area has nobody of that name
office-strangers-remedy = if they should count, add the person to the sheet Inspectors or correct the name
office-history-lacks = the month before ends with duties in { $names }, which this month's area lacks; no rest or supplement follows from them
office-history-lacks-remedy = keep these windows for one more month, with yes under Only fixed
office-file-differs = this file is not as the office has it, and the office counts
office-file-differs-remedy = import it again, or save it while the page is open
office-plan-drops = { $month } is published or has pinned cells, and a new plan would replace all of it
office-plan-drops-remedy = use tollplan replan, or add --anew
nothing-to-undo = there is no such step
nothing-to-undo-remedy = the first import cannot be undone, and an undone step is gone after the next change
undone = The last step, in { $month }, is undone.
redone = The step in { $month } is done again.

## Imports

office-lacks-area = the office has no area
office-lacks-area-remedy = import an area's workbook first, or together with the other files
office-lacks-file = the office has no file { $name }
office-lacks-file-remedy = it has { $names }
office-keeps-no-folder = an office keeps a network or targets only as one file
office-keeps-no-folder-remedy = put the tables into one workbook
import-needs-accept = nothing was imported; { $remedy }. tollplan import with --accept takes the files as they are
import-other-area = this is the area "{ $name }", and the office is that of "{ $own }"
import-other-area-remedy = another area needs an office of its own, unless this one has only been renamed
import-other-start = { $inspector } starts at { $after } h here and at { $before } h in the office, on which all later balances rest
import-other-start-remedy = unless the earlier figure was wrong, keep it and enter the difference on the sheet Bookings
import-start-ignored = Account start of { $inspector } is { $typed } h here, but { $month } ends at { $end } h, and that counts
import-start-ignored-remedy = if the account should change, enter the difference on the sheet Bookings
import-drops-duties = the area no longer has { $names }, so the roster of { $month } would lose these duties or tours: { $count }
import-drops-duties-remedy = to keep them, put the name back; somebody who goes gets a date under Leaves
import-drops-month = no period would begin where { $month } does, so its roster would be dropped
import-drops-month-remedy = to keep it, correct First day and Last day
import-other-months = this file covers other months than { $name } did, so the rows of that one stay: { $months }
import-other-months-remedy = if they should go, import with --remove { $name }
    .page = if they should go, remove { $name } on the tab Files
import-draft-unfit = this draft no longer fits its area, and is not taken in: { $fault }
import-draft-unfit-remedy = the file is unchanged; mend it or the area, and then open it as a roster
import-file = { $file } ({ $role }) counts from { $month } on.
import-counts = { $file } ({ $role }, { $month }): { $added } added, { $changed } changed, { $removed } removed.
import-added = { $sheet }, added: { $row }
import-removed = { $sheet }, removed: { $row }
import-changed = { $sheet }, { $row }: { $cells }
import-more = ... and { $count } more
export-replaces = this file is not as an export has left it, and nothing was written
export-replaces-remedy = choose another folder, or delete the file first
desk-copy-edited = this copy has been edited, and the file that has just come lacks those edits
desk-copy-edited-remedy = if you take the new file, the edited copy is kept under a numbered name
desk-office-dropped = an office cannot be dropped here, because the page would work on a copy of it
desk-office-dropped-remedy = open it with a double click, or drop it on the program

## Publishing and closing

published-first = { $month } is published as version 1. Everybody needs the whole roster.
published = { $month } is published as version { $version }. Inspectors to tell: { $count }.
published-unchanged = { $month } has not changed since version { $version }, so there is no new one.
notice-duty = { $date }: { $after }, was { $before }
notice-dropped = { $date }: no duty, was { $before }
notice-crew = { $date }: { $duty }, now with { $crew }
notice-alone = { $date }: { $duty }, now alone
notice-route = { $date }: { $duty }, on another route
closed-month = { $month } is closed. The office as it was before is kept in { $copy }.
correction-line = Correction to { $month } for { $inspector }: { $figures }.
office-closed-already = { $month } is closed already
office-closed-already-remedy = tollplan accounts writes its payroll file again, and the next month's lists any correction
    .page = download its payroll file again; the next month's lists any correction
office-closed-changed = { $month } has changed since it was closed on { $closed }; these are the figures that were handed over then
office-closed-changed-remedy = the payroll file of the next open month lists the corrections, and the view of the year has today's figures
year-title = Working time in { $year }: { $of }
year-remark = As the months stand today, with all corrections. Accounts and supplements are in hours. Leave left is that at the end.

## Files that speak of the same

office-booking-replaced = the booking of { $inspector } on { $date } does not count, because { $name } has a later one with the same reason
office-booking-replaced-remedy = if both should count, give each a reason of its own
import-sheet-replaced = the changes to the sheet { $sheet } do not count, because { $name } takes its place
import-sheet-replaced-remedy = make them in { $name }, or remove that file from the office
import-read-as-absences = this file does not say what it is, so it was read as a list of absences
import-read-as-absences-remedy = if it is something else, put Times, Bookings or Roster into its name
import-list-unsure = this file does not tell its month, and would remove so many rows of { $months }: { $count }
import-list-unsure-remedy = name its month with --month
    .page = show its month, and then add the file again
import-rows-before = so many rows lie before the office's first month, and count in no account: { $count }
import-rows-before-remedy = if they should count, correct their dates
undo-takes-roster = that would leave { $month } without a roster, although it is published or closed; nothing was undone
undo-takes-roster-remedy = change the roster instead; publishing and closing cannot be undone

## The tables on the page

import-overrules-page = so many changes to { $sheet } that were made on the page have since been overruled by this file: { $count }
import-overrules-entry = { $sheet }: the row of { $inspector } for { $date } that was changed on the page has since changed in its file, which now counts
import-overrules-page-remedy = if the page's value was right, type it there again
editor-setting-locked = The settings and their names are given. Clear a value to switch its rule off.
editor-period-locked = These dates are those of the month that is shown. Each month follows the one before.
editor-carried = This follows from the month before. To change an account, enter a booking.
editor-beyond-table = That reaches beyond the table, so nothing was entered. Begin at another cell, or copy the headings too.
editor-stranger = the staff has nobody called "{ $name }"
editor-stranger-remedy = write their ID, or add them to the table Inspectors
editor-id-has-account = { $id } has an account from the month before, which another ID would not get
editor-id-has-account-remedy = keep the ID; a new colleague gets a new row, and somebody who goes gets a date under Leaves
paste-too-long = At most { $most } rows can be pasted at once.
paste-open-quote = Row { $row } of what was pasted opens a quotation mark and does not close it. Remove that mark, and paste again.

## The desk

desk-no-duty-remedy = type one of { $names }, or nothing for a free day; an absence is entered with the buttons below the grid
desk-paste-beyond-grid = That reaches beyond the grid, so nothing was entered.
desk-cell-lacks-duty = This cell has no duty.
desk-no-such-route = No route of this team can have that leg on { $section }.
desk-no-such-swap = these duties cannot be swapped
desk-row-not-shown = That is saved. A row whose dates lie in another month is shown in that month, and a repeated row counts once.
desk-unsaved-first = So many changes to the tables do not count yet: { $count }. Mend or discard them on the tab Tables first.
desk-closed-month-changed = That is saved. This month is closed, so the next open month gets the difference as a correction.
desk-terms-out-of-range = The toll and the fine must lie between 0 and a million euros, and the share that is checked between 0 and 100 %.

## Scoring

score-first-result = The rosters bring { $added } a day. The search for the ideal follows; Ctrl-C ends it.

## Trucks a day

section-lacks-traffic = section { $section } has no traffic
section-lacks-traffic-remedy = fill in its Trucks a day, or give it a row on Traffic for each day from Mon to Sun
traffic-rows-count = this is not used, for { $section } has rows on Traffic, with { $trucks } trucks a day
traffic-rows-count-remedy = remove those rows, or clear this cell
counts-need-stations = write the numbers of each section's stations under Stations on the sheet Sections, as the yearly file has them under DZ_Nr
counts-yearly-written = Wrote { $file }. Copy the figures of its sheet Trucks a day into that column of the sheet Sections.
counts-no-station-known = the file has none of the sections' stations

## Head office's month

too-few-gantries-remedy = add gantries, or lower --active
    .page = add gantries, or let fewer be on
no-briefing = this is no briefing with one row of terms
briefing-remedy = take the file for your area from head office's folder briefings
briefing-of-other-area = this briefing is for { $meant }, and not for { $own }
briefing-lacks-links = no section has its Links, so the briefing does not count yet and rosters follow the traffic
briefing-lacks-links-remedy = fill in that column of Sections; the page's tab Plan suggests the links
country-other-period = this area is for { $own }, and the run is for { $wanted }
country-other-period-remedy = take areas of one period only
country-bound = Even with other turns of the gantries, the revenue cannot exceed { $euros } euros a day.
country-written = The gantries' strategy, their schedule and a briefing for each area are in { $folder }.
country-folder-has-others = this folder has rosters of areas that are not named now: { $names }
country-folder-has-others-remedy = name those too or choose another folder, for they would not fit the new schedule
country-unknown-file = this is no road network, no list of gantries, no area and no office
country-unknown-file-remedy = a list of gantries needs a column Link
counts-yearly-lacks = The yearly file has no figure of { $stations }, which { $section } names.
counts-yearly-no-station = { $section } has no station, so it gets no figure.
few-trucks-a-day = this reads as only { $trucks } trucks a day
few-trucks-a-day-remedy = write thousands without a dot or a comma, as in 12300
