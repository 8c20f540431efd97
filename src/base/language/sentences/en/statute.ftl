### Where a roster falls short of the Arbeitszeitgesetz.

statute-setting-rest = the setting { $setting } allows { $value } of rest, and ArbZG § 5 asks for { $least }
statute-setting-run = the setting { $setting } allows { $value } days, and ArbZG § 11 asks for a rest day within two weeks of each Sunday with work
statute-setting-week = the setting { $setting } allows { $value }, and six days under ArbZG § 3 have { $most }
statute-rest = { $inspector } has { $rest } of rest before { $date }, and ArbZG § 5 asks for { $least }
statute-day = { $inspector } works { $work } on { $date }, and ArbZG § 3 allows { $most }
statute-average-missed = { $inspector } ends { $hours } h above the average of 8 h a working day from { $since } to { $date }, against ArbZG § { $paragraph }
statute-average-due = { $inspector } is { $hours } h above the average of 8 h a working day since { $since }; ArbZG § { $paragraph } asks to even that out by { $due }
statute-sundays = { $inspector } can reach only { $most } of the { $least } free Sundays a year that ArbZG § 11 asks for
statute-rest-day-missed = { $inspector } works on { $date } and has no rest day for it by { $due }, against ArbZG § 11
statute-rest-day-due = { $inspector } works on { $date } and has no rest day for it yet; ArbZG § 11 asks for one by { $due }
statute-rest-day-carried = { $inspector } still lacks the rest day that is due by { $due } (ArbZG § 11)
statute-break = { $fault } ({ $duties ->
    [one] one duty, on { $date }
   *[other] { $duties } duties, the first on { $date }
    })
statute-break-short = { $window } has { $work } of work with a break of { $pause } minutes, and ArbZG § 4 asks for { $least }
statute-break-without-room = the legs of { $window } leave no room for its break of { $pause } minutes, against ArbZG § 4
statute-break-not-placed = { $window } has { $legs } of legs without a break, and ArbZG § 4 allows 6:00 h; fill in Break after leg
statute-break-late = { $window } has { $work } of work without a break, and ArbZG § 4 allows 6:00 h
