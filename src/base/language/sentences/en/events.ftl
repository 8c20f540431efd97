# What happens in a month.

## dates

from-moment-to-moment = from { $start_time } on { $first } to { $end_time } on { $last }
on-dates-of-row = { $sentence } ({ $dates })
selection-empty = the row holds on no date, because none { $dates } fits its Days and Week of month
selection-empty-remedy = fill in To, or correct the row; From alone is one date
week-of-month-unknown = "{ $text }" is no week of the month
week-of-month-remedy = write one number from 1 to 5, or last; each further week needs a row of its own

## closures

closure-rule = No team controls a closed section, or tours while it has no car.
closure-of-section = { $section } is closed { $when }
closure-of-team = { $team } has no car { $when }
closure-broken = { $team } tours in { $window } on { $date }, but { $closure }
quota-clause-shrunk = { $statement } (its Min tours of { $typed }, less its closed dates)
closure-of-nothing = the row names neither a section nor a team
closure-of-both = the row names both a section and a team
closure-of-one-remedy = fill in Section for roadworks, or Team for a car in the workshop; both need two rows
closure-ends-first = the closure does not end after it starts
closure-ends-first-remedy = for a closure over midnight, write the next date in To
closures-too-many = the rows up to here have more than { $most } closures, counted for each repeat

## actions

action-rule = Each joint action has its teams on its section from start to end.
action-missed =
    { $teams ->
        [one] { $name } on { $date } has { $teams } team on { $section }, needs { $needed }
       *[other] { $name } on { $date } has { $teams } teams on { $section }, needs { $needed }
    }
action-clause =
    { $needed ->
        [one] { $name } needs { $needed } team on { $section } from { $start } to { $end } on { $date }
       *[other] { $name } needs { $needed } teams on { $section } from { $start } to { $end } on { $date }
    }
action-remedy = set Teams of { $name } to { $to }
presolve-too-few-teams = { $name } on { $date } has Teams set to { $needed }, but at most { $most } can be there.
action-before-period = { $name } is on { $date }, before the period
action-without-window = no tour window has legs from { $start } to { $end }
action-without-window-remedy = shorten the action, split it into two rows, or add a window that spans it
action-without-team = no team has the section { $section }
action-without-team-remedy = add it to the Sections of the teams that may take part
actions-too-many = { $date } has more than { $most } actions
actions-too-many-remedy = join those on one section into one row

## appointments

appointment-clause = { $inspector } has an appointment, { $window } on { $date }
appointment-remedy = leave { $inspector } out of the appointment on { $date }
appointment-undated = the appointment has no date
appointment-undated-remedy = fill in From for one date, or Days for one that repeats
appointment-stranger = there is no team or inspector "{ $name }"
appointment-stranger-remedy = write all, or teams and the IDs of inspectors, with commas between them
appointment-on-holiday = the appointment of { $date } falls on { $holiday }, and is planned all the same
appointment-on-holiday-remedy = to leave that date out, end the row before it and start another after it
appointments-overlap = row { $row } has another appointment on { $date } for some of these people, and that one counts for them
appointments-overlap-remedy = an inspector starts one duty a day; move one of the two

## routes

fixed-route = { $team } has the fixed route { $route } in { $window } on { $date }
fixed-route-left = { $statement }, and drives another
fixed-route-remedy = clear the Route of { $team } on { $date }
fixed-route-fault-remedy = name one of the team's sections for each leg, in the order in which they are driven
fixed-routes-differ = a row above gives the tour of { $team } on { $date } another route
fixed-routes-differ-remedy = make the two agree, or leave one blank

## crews

team-is-full = team { $team } already has { $crew } on { $date }
team-is-full-remedy = a team has one or two inspectors on a date; fill in Leaves, move one on the sheet Contracts, or mark a Trainee

## the grid and the tours

legend-action = In a joint action
tour-action = Joint action: { $what }
event-action =
    { $count ->
        [0] Joint action: { $name }, on { $date } from { $start } to { $end }. No team takes part.
       *[other] Joint action: { $name }, on { $date } from { $start } to { $end }, with { $teams }.
    }
event-closure = Closure: { $closure }.
event-appointment = Appointment: { $window } on { $dates }.
event-trainee = { $inspector } is a trainee, and rides as a further person.
event-move = { $inspector } belongs to { $team } from { $date } on.

## outages of gantries

outage-ends-first = the outage does not end after it starts
outages-too-many = from { $time } on { $date }, only { $left } of the gantries work, and { $active } should be on
outages-too-many-remedy = draw that time by itself, from a strategy with a lower --active
outages-hours = Outages take { $hours } hours from the gantries that would have been on, { $share } % of all. The others make up for them.
outages-euros = Against drivers who know of them, the outages cost { $euros } in this period.
outages-gain = Against drivers who know of them, the outages cost nothing in this period.
outages-euros-need-network = With --network, tollplan also says what they cost in euros.
