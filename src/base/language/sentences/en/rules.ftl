### What the rules say: their statements, breaches, clauses and remedies.

## one-duty-a-day

one-duty-a-day-rule = Nobody starts more than one duty on a date.
one-duty-a-day-broken = { $inspector } starts both { $one } and { $other } on { $date }

## rest

rest-rule = At least { $needed } of rest between two duties.
rest-too-short = { $inspector } has { $rest } before { $date }, needs { $needed }
rest-overlap = { $inspector } starts on { $date } { $overlap } before the last duty ends, and needs { $needed } of rest
rest-clause = Two duties must be { $needed } apart

## day-off-rest

day-off-rest-rule = At least { $needed } of rest around a day off.
day-off-too-short = { $inspector } has { $rest } around the day off before { $date }, needs { $needed }
day-off-rest-clause = A day off must last { $needed }

## days-in-a-row

days-in-a-row-rule =
    { $most ->
        [one] At most { $most } working day in a row.
       *[other] At most { $most } working days in a row.
    }
days-in-a-row-broken = { $inspector } works { $days } days in a row from { $from }, may work { $most }
days-in-a-row-clause =
    { $most ->
        [one] Nobody works more than { $most } day in a row
       *[other] Nobody works more than { $most } days in a row
    }

## weekly-hours

weekly-hours-rule = At most { $most } of paid work from Monday to Sunday.
weekly-hours-broken = { $inspector } works { $paid } in the week from { $monday }, may work { $most }
weekly-hours-clause = Nobody works more than { $most } a week

## absence

absence-rule = No duty touches a day of absence, not even the end of a night.
absence-broken = { $inspector } has { $window } on { $date }, but is absent on { $absent }
absence-clause = { $inspector } is absent { $dates }

## night-before-leave

night-before-leave-rule = No night duty starts or ends on the day before leave.
night-before-leave-broken = { $inspector } has a night duty on { $date }, before leave on { $leave }
night-before-leave-clause = No night duty starts or ends on the day before leave

## crew

crew-rule = A team's inspectors always tour together.
crew-rule-with-solo-tours = A team's inspectors tour together. Somebody who is allowed to tour alone does so only while their partner is not available.
crew-without-tour = { $inspector } has { $window } on { $date }, but { $team } has no such tour
crew-incomplete = { $inspector } is missing from the tour of { $team } in { $window } on { $date }
crew-empty = nobody works the tour of { $team } in { $window } on { $date }
crew-alone = { $inspector } is alone on the tour of { $team } in { $window } on { $date }, and may not tour alone
crew-too-large = the tour of { $team } in { $window } on { $date } has { $people } people, but the team has { $seats }

## route

route-rule = A tour stays on its team's sections and moves only to a neighbouring one.
route-rule-with-driving = A tour stays on its team's sections, moves only to a neighbouring one, and starts and ends at its depot. Each leg keeps { $least } minutes of control.
route-has-other-legs =
    { $legs ->
        [one] the tour of { $team } on { $date } has { $legs } leg, but { $window } has { $needed }
       *[other] the tour of { $team } on { $date } has { $legs } legs, but { $window } has { $needed }
    }
route-leaves-sections = the tour of { $team } on { $date } controls { $section }, which is not one of its sections
route-jumps = the tour of { $team } on { $date } jumps from { $from } to { $to }, which share no junction
route-too-far = the tour of { $team } on { $date } has a drive of { $drive } between its depot and { $section }, which leaves { $control } min of control, not { $least }

## fixed

fixed-rule = Every fixed duty is worked.
fixed-not-worked = { $inspector } does not work the fixed { $window } on { $date }
fixed-with-other-team = { $inspector } does not work the fixed { $window } on { $date } with { $team }
fixed-clause-as-stand-in = { $inspector } has a fixed duty with { $team }, { $window } on { $date }
fixed-clause = { $inspector } has a fixed duty, { $window } on { $date }
fixed-clause-before =
    { $more ->
        [0] { $inspector } has { $window } on { $date } before the period
       *[other] { $inspector } has { $window } on { $date }, and { $more } more before the period
    }
fixed-clause-after =
    { $more ->
        [0] { $inspector } has { $window } on { $date } after the period
       *[other] { $inspector } has { $window } on { $date }, and { $more } more after the period
    }
fixed-remedy = remove the fixed duty of { $inspector } on { $date }

## account

account-rule = Every working-time account ends within its limits.
account-too-low = { $inspector } ends at { $end } h, below the minimum of { $limit } h
account-too-high = { $inspector } ends at { $end } h, above the maximum of { $limit } h
account-clause =
    { $side ->
        [min] { $inspector } starts at { $start } h, owes { $owed } h and must end at { $limit } h or more
       *[max] { $inspector } starts at { $start } h, owes { $owed } h and must end at { $limit } h or less
    }

## nights

nights-rule = Nobody has more night duties than their limit.
nights-too-many =
    { $nights ->
        [one] { $inspector } works { $nights } night, may work { $most }
       *[other] { $inspector } works { $nights } nights, may work { $most }
    }
nights-clause =
    { $most ->
        [one] { $inspector } may work { $most } night at most
       *[other] { $inspector } may work { $most } nights at most
    }

## free-weekends

free-weekends-rule =
    { $needed ->
        [one] Everyone has at least { $needed } free weekend.
       *[other] Everyone has at least { $needed } free weekends.
    }
free-weekends-too-few =
    { $free ->
        [one] { $inspector } has { $free } free weekend, needs { $needed }
       *[other] { $inspector } has { $free } free weekends, needs { $needed }
    }
free-weekends-clause =
    { $needed ->
        [one] { $inspector } must have { $needed } free weekend
       *[other] { $inspector } must have { $needed } free weekends
    }
free-weekends-remedy = set Min free weekends to { $to }

## quota

quota-rule = Every section gets its minimum number of tours.
quota-missed =
    { $tours ->
        [one] { $section } gets { $tours } tour, needs { $needed }
       *[other] { $section } gets { $tours } tours, needs { $needed }
    }
quota-clause =
    { $needed ->
        [one] { $section } needs { $needed } tour, from the teams { $teams }
       *[other] { $section } needs { $needed } tours, from the teams { $teams }
    }
quota-clause-of-one-team =
    { $needed ->
        [one] { $section } needs { $needed } tour, and the Teams sheet gives it to { $team } only
       *[other] { $section } needs { $needed } tours, and the Teams sheet gives it to { $team } only
    }
quota-clause-without-team =
    { $needed ->
        [one] { $section } needs { $needed } tour, and the Teams sheet gives it to no team
       *[other] { $section } needs { $needed } tours, and the Teams sheet gives it to no team
    }
quota-remedy =
    { $tours ->
        [one] { $section } can get { $tours } tour, not { $needed }; lower its Min tours
       *[other] { $section } can get { $tours } tours, not { $needed }; lower its Min tours
    }
quota-remedy-proven =
    { $tours ->
        [one] { $section } can get { $tours } tour at most, not { $needed }; lower its Min tours
       *[other] { $section } can get { $tours } tours at most, not { $needed }; lower its Min tours
    }

## duty-mix

duty-mix-rule = Each window's share of the tours is within its limits.
duty-mix-too-few =
    { $total ->
        [one] { $window } has { $tours } of { $total } tour ({ $share } %), needs at least { $limit } %
       *[other] { $window } has { $tours } of { $total } tours ({ $share } %), needs at least { $limit } %
    }
duty-mix-too-many =
    { $total ->
        [one] { $window } has { $tours } of { $total } tour ({ $share } %), may have at most { $limit } %
       *[other] { $window } has { $tours } of { $total } tours ({ $share } %), may have at most { $limit } %
    }
duty-mix-clause-min = { $window } needs at least { $limit } % of all tours
duty-mix-clause-max = { $window } may have at most { $limit } % of all tours
duty-mix-remedy = set { $column } of { $window } to { $to } %

## teams-per-section

teams-per-section-rule =
    { $most ->
        [one] At most { $most } team on a section at any moment.
       *[other] At most { $most } teams on a section at any moment.
    }
teams-per-section-broken =
    { $most ->
        [one] { $section } has { $teams } at { $time } on { $date }, may have { $most } team
       *[other] { $section } has { $teams } at { $time } on { $date }, may have { $most } teams
    }
teams-per-section-clause =
    { $most ->
        [one] A section takes { $most } team at a time
       *[other] A section takes { $most } teams at a time
    }
team-has-only = { $team } has only { $sections }

## Clashes

set-cell = set { $column } of { $of } to { $to }
set-setting = set { $setting } to { $to }
several-clauses = { $clauses }
inspector-with-partner = { $inspector }, who tours only with { $partner },
clash-of-one = This cannot hold:
clash-smallest = These cannot all hold, and none of them can be left out of the clash:
clash-not-smallest = These cannot all hold. There was no time to see whether fewer clash:
clash-member = - { $statement } ({ $origin }).
clash-member-and-alike = - { $statement } ({ $origin }), and the same in { $count ->
    [one] one more row
   *[other] { $count } more rows
  }.
clash-remedy = { $change } ({ $origin }).
clash-remedy-in-part = { $change } ({ $origin }). Other rules may ask for more.
clash-first-remedy = Remedy: { $remedy }
clash-further-remedy = Or: { $remedy }

## Plain reasons why there is no roster

presolve-fixed-duties = With the duties of the Fixed sheet alone, { $breach } (rule { $rule }).
presolve-too-many-fixed-hours = The account of { $inspector } ends { $excess } above Account max even with no duties but the fixed ones.
presolve-no-month = { $inspector } needs { $least } to { $most } of duties to end within the account's limits, and no such month fits around their absences, their fixed duties and the working-time rules.
presolve-no-common-month = { $crew } must tour together as { $team }, and no month suits both their accounts, absences and fixed duties.
presolve-section-without-team =
    { $needed ->
        [one] { $section } needs { $needed } tour, but no team has it among its sections.
       *[other] { $section } needs { $needed } tours, but no team has it among its sections.
    }
presolve-too-few-visits =
    { $needed ->
        [one] { $section } needs { $needed } tour, but its teams can drive { $most } at most.
       *[other] { $section } needs { $needed } tours, but its teams can drive { $most } at most.
    }
presolve-too-few-tours =
    { $needed ->
        [one] The windows { $windows } need { $needed } tour on { $date }, but the teams can drive { $most } at most.
       *[other] The windows { $windows } need { $needed } tours on { $date }, but the teams can drive { $most } at most.
    }
presolve-no-total = The sections need tours, but no number of tours fits every Min share and Max share on the Windows sheet.
presolve-more-reasons = There are { $more } more reasons like these.

## nights-in-a-row

nights-in-a-row-rule =
    { $most ->
        [one] At most { $most } night in a row.
       *[other] At most { $most } nights in a row.
    }
nights-in-a-row-rule-by-person = Nobody has more nights in a row than their limit.
nights-in-a-row-broken =
    { $nights ->
        [one] { $inspector } works { $nights } night in a row from { $from }, may work { $most }
       *[other] { $inspector } works { $nights } nights in a row from { $from }, may work { $most }
    }
nights-in-a-row-clause =
    { $most ->
        [one] Nobody works more than { $most } night in a row
       *[other] Nobody works more than { $most } nights in a row
    }
nights-in-a-row-clause-of-one =
    { $most ->
        [one] { $inspector } may work { $most } night in a row at most
       *[other] { $inspector } may work { $most } nights in a row at most
    }

## window-limit

window-limit-rule = Nobody works a window more often than the Limits sheet allows.
window-limit-broken =
    { $duties ->
        [one] { $inspector } has { $duties } duty in { $window }, may have { $most }
       *[other] { $inspector } has { $duties } duties in { $window }, may have { $most }
    }
window-limit-clause =
    { $most ->
        [0] { $inspector } may not work { $window }
        [one] { $inspector } may have { $most } duty in { $window } at most
       *[other] { $inspector } may have { $most } duties in { $window } at most
    }
window-limit-remedy = set Max duties of { $inspector } in { $window } to { $to }

## staffing

staffing-rule = Every date has as many tours as the Staffing sheet demands.
staffing-too-few =
    { $tours ->
        [one] { $date } has { $tours } tour in { $windows }, needs { $least }
       *[other] { $date } has { $tours } tours in { $windows }, needs { $least }
    }
staffing-too-many =
    { $tours ->
        [one] { $date } has { $tours } tour in { $windows }, may have { $most }
       *[other] { $date } has { $tours } tours in { $windows }, may have { $most }
    }
staffing-clause-min =
    { $least ->
        [one] { $date } needs at least { $least } tour in { $windows }
       *[other] { $date } needs at least { $least } tours in { $windows }
    }
staffing-clause-max =
    { $most ->
        [one] { $date } may have at most { $most } tour in { $windows }
       *[other] { $date } may have at most { $most } tours in { $windows }
    }
staffing-remedy = set { $column } for { $date } to { $to }

## Values of one person

days-in-a-row-rule-by-person = Nobody works more days in a row than their limit.
days-in-a-row-clause-of-one =
    { $most ->
        [one] { $inspector } may work { $most } day in a row at most
       *[other] { $inspector } may work { $most } days in a row at most
    }
weekly-hours-rule-by-person = Nobody has more paid work from Monday to Sunday than their limit.
weekly-hours-clause-of-one = { $inspector } may work { $most } a week at most
free-weekends-rule-by-person = Everyone has their least number of free weekends.

## contract

contract-rule = Every duty lies within the time of service and on a working day of the contract.
contract-out-of-service = { $inspector } has { $window } on { $date }, but is not in service on { $out }
contract-other-weekday = { $inspector } has { $window } on { $date }, which is not one of their working days
contract-clause-service = { $inspector } is in service from { $first } to { $last }
contract-clause-joins = { $inspector } joins on { $first }
contract-clause-leaves = { $inspector } leaves after { $last }
contract-clause-days = { $inspector } works only on { $days }
contract-clause-changing-days = { $inspector } works only on the working days of their contracts

## succession

succession-rule = No window follows one that its column Not after names.
succession-broken = { $inspector } has { $window } on { $date }, which may not follow { $earlier }
succession-clause = { $window } may not be worked on the day after { $earlier }

## rest-after-nights

rest-after-nights-rule = At least { $needed } of rest after the last night of a run.
rest-after-nights-rule-by-person = Everyone has their rest after the last night of a run.
rest-after-nights-too-short = { $inspector } has { $rest } after the night of { $date }, needs { $needed }
rest-after-nights-clause = Nights must be followed by { $needed } of rest
rest-after-nights-clause-of-one = { $inspector } needs { $needed } of rest after nights

## min-days-in-a-row

min-days-in-a-row-rule =
    { $least ->
        [one] At least { $least } working day in a row.
       *[other] At least { $least } working days in a row.
    }
min-days-in-a-row-rule-by-person = Everyone works their least number of days in a row.
min-days-in-a-row-broken =
    { $days ->
        [one] { $inspector } works only { $days } day in a row from { $from }, needs { $least }
       *[other] { $inspector } works only { $days } days in a row from { $from }, needs { $least }
    }
min-days-in-a-row-clause =
    { $least ->
        [one] Everyone works at least { $least } day in a row
       *[other] Everyone works at least { $least } days in a row
    }
min-days-in-a-row-clause-of-one =
    { $least ->
        [one] { $inspector } works at least { $least } day in a row
       *[other] { $inspector } works at least { $least } days in a row
    }

## min-days-off

min-days-off-rule =
    { $least ->
        [one] At least { $least } day off in a row.
       *[other] At least { $least } days off in a row.
    }
min-days-off-rule-by-person = Everyone has their least number of days off in a row.
min-days-off-broken =
    { $days ->
        [one] { $inspector } has only { $days } day off in a row from { $from }, needs { $least }
       *[other] { $inspector } has only { $days } days off in a row from { $from }, needs { $least }
    }
min-days-off-clause =
    { $least ->
        [one] Everyone has at least { $least } day off in a row
       *[other] Everyone has at least { $least } days off in a row
    }
min-days-off-clause-of-one =
    { $least ->
        [one] { $inspector } has at least { $least } day off in a row
       *[other] { $inspector } has at least { $least } days off in a row
    }

## pinned days

fixed-free-day-worked = { $inspector } has a duty on { $date }, which is pinned as a free day

## Pins

pin-of-free-day = The free day of { $inspector } on { $date } is pinned
pin-of-duty = { $window } of { $inspector } on { $date } is pinned
pin-breaks-rule = the pinned cell of { $inspector } on { $date } breaks a rule by itself
pin-breaks-rule-remedy = change the cell, or take its pin out
pins-clash = These pins cannot all hold. Take one of them out, or change its cell:
pins-clash-alone = This pin cannot hold. Take it out, or change its cell:
pins-clash-with = They clash with these rules:
pins-clash-with-many = They clash with { $count } other cells of the tables taken together.
pins-suspected = There was no time to find out which pins clash. Look at these first:
pins-member = - { $statement }.
pins-kept = This holds for rosters that keep the pinned cells.
