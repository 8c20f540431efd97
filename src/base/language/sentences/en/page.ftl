
## The frame

page-tab-files = Files
page-tab-year = Year
page-tab-tables = Tables
page-tab-plan = Plan
page-tab-roster = Roster
page-tab-map = Map
page-tab-sick = Sick note
page-tab-papers = Hand over
page-other-language = Deutsch
page-quit = Quit
page-ended = tollplan has ended. All your edits are saved, and you can close this tab.
page-unreachable = tollplan does not answer. Your edits are saved; start it again and open the same area.
page-too-large = This is larger than { $most } MB. Copy the tables that are needed into a new file.
page-entry = The content of the selected cells
page-close = Close
page-save = Save
page-change = Change…
page-remove = Remove
page-undo = Undo
page-redo = Redo
page-question = This has not been taken in yet
page-agree = Take it all the same
page-decline = Leave things as they are
page-not-taken = A file or a table has faults. Until they are mended, you see the month as it was.
page-see-faults = Show the faults
page-unsaved = Changed rows that do not count yet: { $count }
page-restore-question = That absence has cost duties. Shall they be restored?
page-restore = Restore the duties
page-keeps-rules = Keeps all rules
page-breach-count = Breaches: { $count }
page-trucks = Trucks met
page-trucks-help = The trucks that pass the controls, less what you have set for rotations, hours, denied wishes and uneven shares.
page-euros = Euros a day
page-euros-help = The tolls and fines that this roster adds, against drivers who know its pattern.

## Files

page-welcome = Open an area
page-welcome-help = If you have an area in Excel, drop its workbook or its folder of CSV files on this page, with any files from HR.
page-open-area = Open an area…
page-template = Begin in Excel, from the template
page-earlier = Go on with:
page-begin-heading = Begin a new office on this page
page-begin-help = Paste each list from Excel, or type it with semicolons between the cells. A first line with headings may name other columns. Where you leave a list empty, an example stands in for it. You can change everything afterwards.
page-first-month = First month
page-begin = Begin
page-area-is = The area is read from this file. Change it in Excel and save, and this page follows.
page-amended = The changes that you have made on the tab Tables count too, although that file does not show them.
page-area-is-kept = The office holds all tables of the area. You change them on the tab Tables.
page-area-summary = { $dates }, inspectors: { $inspectors }, sections: { $sections }
page-show-in-excel = Open in Excel
page-paper-area = All tables as a workbook
page-saved-in = Every edit is saved at once, in this file:
page-go-plan = Next: plan the month
page-go-grid = Next: look at the roster
page-errors = ⚠ These must be mended first
page-warnings = Worth a look
page-taken = What was last taken in
page-notes = How your files were understood
page-file = File
page-sheet = Sheet
page-cell = Cell
page-cause = What
page-remedy = What to do
page-more-files = More files
page-more-files-help = Each list of absences, times or bookings counts besides the area's own, in every month, until you remove it.
page-add-absences = Add HR's absences…
page-add-times = Add clock times…
page-add-bookings = Add bookings…
page-add-roster = Open a roster…
page-another-area = Another area

## Year

page-calendar = Months and absences in { $year }
page-calendar-help = Each figure is the number of people who are away. Click it to see who they are, or click a month to go there.
page-most-away = Mark a day with ! if more are away than so many per cent
page-enter-absences = Enter absences…
page-unplanned = not planned
page-away-on = Away on { $date }: { $away } of { $all }
page-people = Accounts, leave and loads in { $year }
page-people-help = The figures are those of the months with a roster, up to { $date }. The account is in hours. The last three columns count tours beyond a person's fair share.

## Tables

page-new-row = New row
page-remove-rows = Remove the selected rows
page-optional = (optional)
page-own-column = This is a column of your own. You change it in your file.
page-holds-from = A change in this table holds from { $month } on.
page-table-keys = Type and press Enter or Tab. F2 edits, Delete clears, and Ctrl+V pastes from Excel. If you copy the headings too, each column finds its place.
page-tables-saved = The tables are saved, and have no fault.
page-discard = Discard these changes
page-discard-question = Discard what has been typed and does not count yet? Rows: { $count }
page-columns-left-out = This table has no such columns, so these were left out: { $names }

## Plan

page-plan-heading = Plan the month
page-plan-help = Planning stops by itself once no roster can be more than 0.1 % better. You can stop sooner and keep the best so far.
page-most-seconds = At most so many seconds
page-relax = If need be, bend the planning rules (never those of law)
page-plan-anew = Plan everything anew
page-plan-rest = Plan all but the pins
page-plan-drops-published = This month has been published.
page-plan-drops-edits = Cells that have changed since it was planned, and that only a pin keeps: { $count }.
page-plan-drops-pins = Pins that a new plan drops: { $count }.
page-plan-question = Plan all the same? Undo brings the present roster back.
page-searching = Searching…
page-stop = Stop and keep the best
page-gap = The best possible is at most this much better
page-seconds = Seconds
page-falls-short = Your present roster is better than the new one, and has not been replaced.
page-falls-short-figures = { $unit }: { $old } now, and { $new } with the new roster.
page-keep-mine = Keep the present roster
page-take-new = Take the new one all the same
page-aim = What the roster aims at
page-aim-help = By itself it meets as many trucks as it can. With targets it follows a game's advice. With a road network it is set against drivers who learn its pattern, and you can then set their toll and fine.
page-add-targets = Add targets…
page-add-network = Add a road network…
page-toll = Toll in euros a kilometre
page-fine = Fine in euros
page-check-rate = Per cent of passing trucks that a team checks
page-replan-heading = Mend the month with the fewest changes
page-replan-help = This mends all breaches and keeps your pins. You see the changes before you take them.
page-replan-from = First date that may change
page-replan = Find the fewest changes
page-proposal-cost = The trucks met change by { $trucks }.
page-take-changes = Take these changes

## Roster

page-with-partner = Partner too
page-pin = Pin
page-account = Account
page-account-limits = At the end of the period; allowed from { $least } to { $most } h
page-wanted = wanted: { $least } to { $most }
page-grid-keys = Arrows move, and with Shift they select. Type a duty and press Enter. Delete frees, Space pins, Ctrl+C and Ctrl+V copy, and Ctrl+Z undoes.
page-mark-breach = breach
page-mark-pinned = pinned
page-mark-fixed = fixed
page-mark-action = joint action
page-mark-absent = absent
page-mark-barred = needs cover
page-mark-half = part of the day
page-mark-out = not in service
page-mark-stand-in = with another team
page-mark-doubled = two duties
page-mark-weekend = weekend
page-mark-holiday = holiday
page-mark-staffing = too few or many tours
page-no-breach = The roster keeps all your rules.
page-statute = Where it falls short of the Arbeitszeitgesetz
page-events = In this month
page-swap = Swap…
page-cover = Find cover…
page-report-sick = Report sick
page-one-absence = Absence
page-one-wish = Wish
page-one-closure = Closure
page-one-action = Action
page-one-time = Clock time
page-one-booking = Booking

## Swaps and cover

page-swap-heading = Who can take { $duty } of { $inspector } on { $date }?
page-swap-help = The tours stay as they are. Whoever gives a tour away and drives none that day is entered as off, with the hours still owed.
page-no-swap = Nobody can take this duty or swap with it without breaking a rule.
page-colleague = Colleague
page-in-return = In return
page-both-accounts = Both accounts, h
page-further-away = (further away)
page-swap-for-nothing = nothing
page-swap-same-day = { $window } ({ $team }) on the same day
page-swap-other-day = { $window } ({ $team }) on { $date }
page-choice = Choice
page-choose = Choose
page-choose-anyway = Choose anyway
page-rules = Rules
page-barred = Those who cannot ({ $count })
page-sick-heading = Enter a sick note
page-no-end = no end yet
page-no-end-help = Leave To empty if the end is not yet known. A note counts in every month that it touches.
page-enter = Enter
page-take-back = Take back
page-gaps = Duties to cover
page-no-gaps = No duty needs cover.
page-ways-for = Ways out for { $duty }
page-way = Way out
page-what-changes = What changes
page-kept = kept
page-alone = { $inspector } tours alone
page-nothing-else = nothing else
page-stands-in = { $inspector } stands in
page-near = from { $depot }, within reach; their account ends at { $account } h
page-far = from { $depot }, further away; their account ends at { $account } h
page-dropped = The duty is dropped
page-partner-free = { $inspector } has the day off; their account ends at { $account } h
page-partner-office = { $inspector } works { $window }
page-on-duty = already has { $window } on that date

## Map

page-day-map = The tours of one day
page-month-map = Tours against the quotas
page-all-teams = all
page-no-tour = There is no tour on this date.
page-sketch = This is a sketch. For a true map, give each junction a row in the table Junctions.
page-quota-missed = too few tours
page-quota-just = just enough
page-quota-ample = more than enough

## Hand over

page-publishing = Publishing
page-not-published = This roster has not been published yet.
page-nobody-to-tell = No duty has changed since version { $version }.
page-changed-since-version = These people must be told what has changed since version { $version }.
page-changed-since-planned = This has changed since the roster was planned or opened.
page-publish = Publish as version { $version }
page-publish-question = The roster still has breaches: { $count }. Publish it all the same? That cannot be undone.
page-version = Version { $version } of { $date }
page-version-changes = The framed cells differ from version { $version }.
page-papers = Papers
page-papers-help = Each paper is made from the roster as it stands now, and goes to your browser's downloads.
page-papers-breaches = The roster still has breaches: { $count }. They are marked red in its workbook.
page-paper-roster-help = For you: the grid, every tour, the accounts and the charts.
page-paper-wall = For the wall
page-paper-wall-help = The grid alone, with no balance, reason or place, and a line for the works council.
page-paper-teams = For the teams
page-paper-teams-help = A workbook for each team, with its own duties and tours.
page-paper-statements = Statements
page-paper-statements-help = A page of working time for each inspector, for HR.
page-paper-payroll = Payroll file
page-paper-payroll-help = Each inspector's totals and supplements, as CSV.
page-paper-calendars = Calendars
page-paper-calendars-help = A calendar file for each inspector's phone or Outlook.
page-paper-places = Calendars with places
page-paper-places-help = The same with the places of control, which are confidential.
page-paper-year = The year
page-paper-year-help = Balances, leave, sickness, nights and supplements, month by month.
page-paper-next = Next month's area
page-paper-next-help = Only for work in Excel: the tables with all that is carried over.
page-closing = The end of the month
page-close-help = Closing hands the figures over to payroll. They then stay as they are, and a later change is a correction in the next payroll file.
page-is-closed = This month is closed. Its statements and payroll file stay as they were, and a change is a correction in the next payroll file.
page-close-month = Close the month…
page-close-question = Close { $month }? That cannot be undone.
page-go-on = Go on to { $month }

## The states

page-state = { $code ->
    [BB] Brandenburg
    [BE] Berlin
    [BW] Baden-Württemberg
    [BY] Bavaria
    [HB] Bremen
    [HE] Hesse
    [HH] Hamburg
    [MV] Mecklenburg-Western Pomerania
    [NI] Lower Saxony
    [NW] North Rhine-Westphalia
    [RP] Rhineland-Palatinate
    [SH] Schleswig-Holstein
    [SL] Saarland
    [SN] Saxony
    [ST] Saxony-Anhalt
   *[TH] Thuringia
}

## A new office

page-set-up-staff = Staff
page-set-up-staff-help = A name is enough. Without hours, a week has 39. Those without a team drive in pairs, in the order of the list.
page-set-up-depots = Depots
page-set-up-depots-help = Each is a junction of your sections. The teams take them in turn.
page-set-up-sections = Sections
page-set-up-sections-help = Each runs from one junction to another, as in: S1; Kassel; Melsungen; 14000. The length may be left out.
page-set-up-windows = Duty times
page-set-up-windows-help = A leg is two hours on one section. A duty without legs is one at the desk.
page-set-up-windows-example = Early; 06:00; 15:00; 45; 4
    Day; 10:00; 19:00; 45; 4
    Late; 14:00; 23:00; 45; 4
    Night; 22:00; 07:00; 45; 4
    Office; 08:00; 16:18; 30
page-set-up-law = The law's limits are filled in: 11 hours of rest, 35 with a day off, 48 hours a week and six days in a row. You find them under Settings.
set-up-line-too-long = The line "{ $line }" has more cells than there are columns: { $names }. Shorten it, or give the list a line of headings.

## Links

page-add-briefing = Add head office's briefing …
page-links-heading = The sections on the road network
page-links-help = To plan against the drivers, each section needs its links. The suggestion is the shortest way between its junctions. Point at a road to see its link's name.
page-links-suggested = Suggested
page-links-take = Take the suggestions where links are missing
page-links-lack-positions = For a suggestion, both ends of a section need their coordinates in the table Junctions, within 15 km of two different nodes of the network.

## Head office

page-tab-country = Head office
page-country-help = Plan the gantries' turns and every area's roster together, against the same drivers.
page-country-open = Plan the country's month
page-country-files = Drop the road network, the list of gantries, and the workbooks or offices of all areas here.
page-country-add = Add files …
page-country-month = A date of the offices' month
page-country-download = Rosters, briefings and the schedule
page-country-unpaid = Where evading still pays
page-country-unpaid-help = The wider a red road, the more toll goes unpaid on it. The table is in euros a day.
country-lacks-files = Add a road network, a list of gantries and at least one area, and then plan.

## Help

page-tab-help = Help
page-guide-planner = For planners
page-guide-hr = For HR
set-up-name-has-number = The name "{ $name }" ends in a number. Put a semicolon before the hours.
