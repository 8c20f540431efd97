
## The sheets Times and Bookings

times-overlap = these times of { $inspector } overlap those in row { $row }
times-overlap-remedy = correct or remove one of the two rows
times-empty = the row ends at the minute at which it starts
times-all-break = the break takes all of the row's { $length }
times-all-break-remedy = write the break in minutes, such as 30
times-long = the row lasts { $length }, and counts so
times-long-remedy = see whether its start and end are swapped
times-while-away = { $inspector } has times on { $date }, and is absent or not in service on that date
times-while-away-remedy = the times count; remove the row, or correct the absence
booking-before-period = the booking of { $date } lies before the period, and does not count in it
booking-before-period-remedy = give it a date of the period, unless an earlier statement has it
bookings-alike = { $inspector } has two bookings on { $date } with one reason, and both count
bookings-alike-remedy = remove one, or give each a reason of its own
sick-since-late = { $date } is not before the period
sick-since-late-remedy = leave it blank, and enter the sickness on the sheet Absences
leave-unknown = the leave of { $inspector } is not counted before the next 1 January, because Leave left is blank
leave-unknown-remedy = fill in the days that are left before the first day
planned-around-times = No duty is planned on a date for which its inspector has a row on the sheet Times, unless it is fixed. The bound holds for such rosters.

## Statements

statute-break-clocked = { $inspector } works { $work } on { $date } with a break of { $pause } minutes, and ArbZG § 4 asks for { $least }
leave-overdrawn = warning: { $inspector } has overdrawn their leave by { $days } days
statement-leave-left = Days of leave left: { $days }.
statement-leave-overdrawn = The leave is overdrawn. Days left: { $days }.
statement-beyond-six-weeks = Calendar days of sickness beyond six weeks: { $days }, from { $date } on.
statement-clocked = By the clock
statement-booking = Booking of { $hours } h

## Doubts about times and bookings

times-further-pair = this column has further times, and only one start and one end of each row can count
times-further-pair-remedy = give each stretch of work a row of its own, or remove the column
times-break-in-hours = the break is written in hours
times-break-tiny = the break counts as so many minutes, though it looks like hours
times-rest-of-night = this row goes on with the night before, and counts as the work of { $date } in the place of that date's duty
times-rest-of-night-remedy = give it the date on which the night starts
times-overlap-duty = warning: the times of { $inspector } overlap a duty on { $date }, so some hours count twice; give a night's times the date on which it starts
booking-sign = these hours are added to the account, though their reason takes hours from it
booking-sign-remedy = write a payout or a forfeit with a minus
