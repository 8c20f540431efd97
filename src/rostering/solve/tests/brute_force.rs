//! The optimum of a tiny area, by trying every roster.

use std::collections::BTreeMap;

use super::facts::Duty;
use super::tiny::{Person, Tiny};

/// One team's month, with what the other team needs to know of it.
#[derive(Clone, Default)]
pub struct Month {
    value: f64,
    /// The tour window of each day.
    pub windows: [Option<usize>; 4],
    /// The section of each leg of each day.
    pub routes: [[Option<u8>; 3]; 4],
    tours: [usize; 3],
    visits: [usize; 3],
    legs: [usize; 3],
    /// Of each person.
    loads: [[usize; 3]; 4],
    /// A bit for each half hour on each section.
    presence: [[u128; 2]; 3],
}

/// Nothing if there is no roster. The rule named `ignored` does not apply.
pub fn optimum(area: &Tiny, ignored: &str) -> Option<f64> {
    optimum_under(area, ignored, &|_| Some(0.0))
}

/// The same under a further rule, which says what the teams' months cost together, or that they break it.
pub fn optimum_under(
    area: &Tiny,
    ignored: &str,
    further: &dyn Fn([&Month; 2]) -> Option<f64>,
) -> Option<f64> {
    let firsts = months(area, 0, ignored);
    let seconds = if area.teams.len() > 1 { months(area, 1, ignored) } else { vec![Month::default()] };
    let shares = area.shares();
    let fit = |a: &Month, b: &Month| fit(area, ignored, a, b);
    let busiest = *area.traffic.iter().flatten().flatten().max().unwrap();
    let (eighths, bonus) =
        area.targets.map_or(([0; 3], 0.0), |(eighths, weight)| (eighths, weight * f64::from(2 * busiest)));
    let earned = |a: &Month, b: &Month| {
        let all: usize = a.legs.iter().chain(&b.legs).sum();
        bonus * (0..3).map(|at| (8 * (a.legs[at] + b.legs[at])).min(eighths[at] * all)).sum::<usize>() as f64
            / 8.0
    };
    let most_earned = bonus * (3 * area.days as usize * area.teams.len()) as f64;
    let mut best = None;
    let mut apart = BTreeMap::new();
    for a in &firsts {
        for b in &seconds {
            if Some(a.value + b.value + most_earned) <= best {
                break;
            }
            let (is_staffed, staffing_cost) = area.staffed([&a.windows, &b.windows]);
            let value = further([a, b]).map(|cost| {
                a.value + b.value + earned(a, b)
                    - area.unfairness(&shares, add_loads(a.loads, b.loads))
                    - staffing_cost
                    - cost
            });
            if value > best && fit(a, b) && (is_staffed || ignored == "staffing") {
                let cost = apart
                    .entry([a.windows, b.windows])
                    .or_insert_with(|| cost_of_those_apart(area, ignored, [a, b]));
                let value = value.zip(*cost).map(|(value, cost)| value - cost);
                if value > best {
                    best = value;
                }
            }
        }
    }
    best
}

/// Half hours of control by section, and then before and after noon.
pub type HalfHours = [[u32; 2]; 3];

/// The half hours of every legal roster, each with the best value of one that has them. Driving must not count.
pub fn by_half_hours(area: &Tiny) -> BTreeMap<HalfHours, f64> {
    let firsts = months(area, 0, "");
    let seconds = if area.teams.len() > 1 { months(area, 1, "") } else { vec![Month::default()] };
    let count = |month: &Month| {
        let is_set = |bits: [u128; 2], at: usize| (bits[at / 128] >> (at % 128) & 1) as u32;
        month.presence.map(|bits| {
            [0, 1]
                .map(|half| (0..256).filter(|at| at / 24 % 2 == half).map(|at| is_set(bits, at)).sum::<u32>())
        })
    };
    let shares = area.shares();
    let others: Vec<HalfHours> = seconds.iter().map(count).collect();
    let mut best: BTreeMap<HalfHours, f64> = BTreeMap::new();
    for a in &firsts {
        let own = count(a);
        for (b, other) in seconds.iter().zip(&others).filter(|(b, _)| fit(area, "", a, b)) {
            let (is_staffed, staffing_cost) = area.staffed([&a.windows, &b.windows]);
            if is_staffed {
                let value =
                    a.value + b.value - area.unfairness(&shares, add_loads(a.loads, b.loads)) - staffing_cost;
                let sums = std::array::from_fn(|section| {
                    [0, 1].map(|half| own[section][half] + other[section][half])
                });
                best.entry(sums).and_modify(|known| *known = value.max(*known)).or_insert(value);
            }
        }
    }
    best
}

/// Whether two teams' months keep the rules that couple them, other than staffing.
fn fit(area: &Tiny, ignored: &str, a: &Month, b: &Month) -> bool {
    let total: usize = a.tours.iter().chain(&b.tours).sum();
    let keeps_mix = |at: usize| {
        let (min, max) = area.windows[at].shares;
        (min * total..=max * total).contains(&(100 * (a.tours[at] + b.tours[at])))
    };
    let keeps_apart = || {
        (0..6).all(|word| {
            let shared = a.presence.as_flattened()[word] & b.presence.as_flattened()[word];
            shared == 0
                || (0..128)
                    .all(|bit| shared >> bit & 1 == 0 || area.allows_two(word / 2, word % 2 * 128 + bit))
        })
    };
    (ignored == "quota" || (0..3).all(|at| a.visits[at] + b.visits[at] >= area.quota(at)))
        && (ignored == "action" || area.holds_actions([a, b]))
        && (ignored == "duty-mix" || (0..2).all(keeps_mix))
        && (!area.one_team_a_section || ignored == "teams-per-section" || keeps_apart())
}

/// The least that trainees and those who change teams cost. Nothing if one of them has no legal month.
fn cost_of_those_apart(area: &Tiny, ignored: &str, months: [&Month; 2]) -> Option<f64> {
    let cost = |(at, person): (usize, &Person)| {
        let choices = |day: i32| {
            let team = person.team_on(day);
            match months[team].windows[day as usize] {
                Some(window) if person.terms.is_trainee => vec![None, Some(window)],
                tour => vec![tour.filter(|&window| {
                    area.aboard(team, (day, window), ignored).is_some_and(|crew| crew.contains(&at))
                })],
            }
        };
        combinations((0..area.days).map(choices))
            .iter()
            .filter_map(|tours| least_penalty(area, person, tours, ignored))
            .reduce(f64::min)
    };
    area.people.iter().enumerate().filter(|(_, person)| person.is_apart()).map(cost).sum()
}

/// Every way to fill each day with one of its options.
fn combinations<T: Clone>(options: impl Iterator<Item = Vec<T>>) -> Vec<Vec<T>> {
    options.fold(vec![Vec::new()], |so_far, today| {
        so_far
            .iter()
            .flat_map(|start| today.iter().map(|option| [&start[..], std::slice::from_ref(option)].concat()))
            .collect()
    })
}

/// All legal months of a team, the best first.
fn months(area: &Tiny, team: usize, ignored: &str) -> Vec<Month> {
    let mut months = Vec::new();
    for windows in combinations((0..area.days).map(|_| vec![None, Some(0), Some(1)])) {
        let duties: Vec<Duty> =
            (0..).zip(&windows).filter_map(|(day, &window)| Some((day, window?))).collect();
        let Some(crews) =
            duties.iter().map(|&duty| area.aboard(team, duty, ignored)).collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        let is_aboard = |at: usize, day: i32| {
            duties.iter().zip(&crews).any(|(duty, crew)| duty.0 == day && crew.contains(&at))
        };
        let people = || area.people.iter().enumerate();
        let has_its_guests = people()
            .all(|(at, it)| it.team == team || it.terms.stands_in.is_none_or(|day| is_aboard(at, day)));
        let own_penalty = |(at, person): (usize, &Person)| {
            let tour_on = |day: i32| match person.fixed.iter().find(|duty| duty.0 == day) {
                Some(&(_, window)) if person.terms.stands_in == Some(day) => Some(window),
                _ => windows[day as usize].filter(|_| is_aboard(at, day)),
            };
            least_penalty(area, person, &Vec::from_iter((0..area.days).map(tour_on)), ignored)
        };
        let members = people().filter(|(_, person)| person.team == team && !person.is_apart());
        let Some(penalty) = members.map(own_penalty).sum::<Option<f64>>().filter(|_| has_its_guests) else {
            continue;
        };
        let tours = |(&duty, crew): (&Duty, &Vec<usize>)| {
            area.routes(team, duty.1, ignored == "route")
                .iter()
                .filter(|&route| {
                    area.driven.iter().all(|it| (it.0, it.1) != (team, duty.0) || it.2 == *route)
                })
                .filter(|route| area.may_drive(team, duty, route, ignored))
                .filter_map(|route| month_of_one_tour(area, (team, crew), duty, route))
                .collect()
        };
        let idle = Month { value: -penalty, ..Month::default() };
        months.extend(
            combinations(duties.iter().zip(&crews).map(tours))
                .iter()
                .map(|tours| tours.iter().fold(idle.clone(), add)),
        );
    }
    months.sort_by(|a, b| b.value.total_cmp(&a.value));
    months
}

fn month_of_one_tour(
    area: &Tiny,
    (team, crew): (usize, &[usize]),
    duty: Duty,
    route: &[usize],
) -> Option<Month> {
    let mut month = Month { value: area.profit(team, duty, route)?, ..Month::default() };
    crew.iter().for_each(|&at| month.loads[at] = area.loads(duty));
    month.windows[duty.0 as usize] = Some(duty.1);
    month.routes[duty.0 as usize] = std::array::from_fn(|leg| route.get(leg).map(|&section| section as u8));
    let counts = usize::from(duty.0 < area.written());
    month.tours[duty.1] = counts;
    route.iter().for_each(|&section| month.legs[section] += counts);
    for (half_hour, section) in area.half_hours(duty, route) {
        month.visits[section] = counts;
        month.presence[section][half_hour as usize / 128] |= 1 << (half_hour % 128);
    }
    Some(month)
}

fn add_loads(some: [[usize; 3]; 4], others: [[usize; 3]; 4]) -> [[usize; 3]; 4] {
    std::array::from_fn(|person| std::array::from_fn(|load| some[person][load] + others[person][load]))
}

fn add(mut month: Month, other: &Month) -> Month {
    month.value += other.value;
    month.loads = add_loads(month.loads, other.loads);
    month.windows = std::array::from_fn(|day| month.windows[day].or(other.windows[day]));
    month.routes = std::array::from_fn(|day| month.routes[day].max(other.routes[day]));
    for at in 0..3 {
        month.tours[at] += other.tours[at];
        month.visits[at] += other.visits[at];
        month.legs[at] += other.legs[at];
        month.presence[at] = [0, 1].map(|half| month.presence[at][half] | other.presence[at][half]);
    }
    month
}

/// Over all ways to add office duties to the team's tours.
fn least_penalty(area: &Tiny, person: &Person, tours: &[Option<usize>], ignored: &str) -> Option<f64> {
    let free_day = || [None].into_iter().chain((2..area.windows.len()).map(Some)).collect::<Vec<_>>();
    let months = combinations(tours.iter().map(|&tour| if tour.is_some() { vec![tour] } else { free_day() }));
    let penalty = |month: &Vec<Option<usize>>| {
        let own: Vec<Duty> = (0..).zip(month).filter_map(|(day, &window)| Some((day, window?))).collect();
        let mut all = own.clone();
        all.extend(person.fixed.iter().filter(|(day, _)| !(0..area.days).contains(day)));
        all.sort_unstable();
        let pairs: Vec<(Duty, Duty)> = all
            .windows(2)
            .map(|pair| (pair[0], pair[1]))
            .filter(|(a, b)| b.0 >= 0 && a.0 < area.days)
            .collect();
        let is_legal = verdicts(area, person, &own, &all, &pairs)
            .iter()
            .all(|&(rule, is_kept)| is_kept || rule == ignored);
        is_legal.then(|| {
            pairs.iter().map(|&(a, b)| area.penalty(a, b)).sum::<f64>() + area.own_cost(person, month)
        })
    };
    months.iter().filter_map(penalty).filter(|penalty| penalty.is_finite()).reduce(f64::min)
}

/// `own` are the duties in the period, `all` has those outside it too, and `pairs` follow each other.
fn verdicts(
    area: &Tiny,
    person: &Person,
    own: &[Duty],
    all: &[Duty],
    pairs: &[(Duty, Duty)],
) -> [(&'static str, bool); 17] {
    let works = |day: i32| all.iter().any(|duty| duty.0 == day);
    let monday = |duty: &Duty| duty.0 - area.weekday(duty.0);
    let week_minutes = |of: &Duty| {
        all.iter().filter(|duty| monday(duty) == monday(of)).map(|&duty| area.paid(duty)).sum::<i32>()
    };
    let saturdays: Vec<i32> = (0..area.written() - 1).filter(|&day| area.weekday(day) == 5).collect();
    let free = saturdays
        .iter()
        .filter(|&&day| !all.iter().any(|&duty| area.touches(duty, day) || area.touches(duty, day + 1)))
        .count();
    let (least, most) = area.account_minutes(person);
    let works_night = |day: i32| all.iter().any(|duty| duty.0 == day && area.is_night(duty.1));
    let keeps_nights = |most: i32| (-most..area.days).all(|first| !(first..=first + most).all(works_night));
    // A limit of none also holds for the days ahead.
    let counted = |most: usize| own.iter().filter(move |duty| most == 0 || duty.0 < area.written());
    let keeps_limit = |&(window, most): &(usize, usize)| {
        counted(most).filter(|duty| duty.1 == window && person.is_limited_on(duty.0)).count() <= most
    };
    let eve_of_leave = match person.absence {
        Some((day, true)) if area.no_night_before_leave && area.sick_day(person).is_none() => Some(day - 1),
        _ => None,
    };
    let days_in_a_row = person.terms.days_in_a_row.unwrap_or(area.days_in_a_row);
    let weekly_hours = person.terms.weekly_hours.or(area.weekly_hours).unwrap_or(168);
    let free_weekends = person.terms.free_weekends.or(area.free_weekends).unwrap_or(0);
    let rests_after_night = |&(a, b): &(Duty, Duty)| {
        let goes_on = b.0 == a.0 + 1 && area.is_night(b.1);
        !area.is_night(a.1)
            || goes_on
            || area.rest(a, b) >= 60 * area.sequences.rest_after_nights.unwrap_or(0)
    };
    let is_night_on = |eve: i32| own.iter().any(|&duty| area.is_night(duty.1) && area.touches(duty, eve));
    [
        ("rest", pairs.iter().all(|&(a, b)| area.rest(a, b) >= 60 * area.min_rest)),
        (
            "day-off-rest",
            pairs
                .iter()
                .all(|&(a, b)| b.0 == a.0 + 1 || area.rest(a, b) >= 60 * area.day_off_rest.unwrap_or(0)),
        ),
        (
            "days-in-a-row",
            (-days_in_a_row..area.days).all(|first| !(first..=first + days_in_a_row).all(works)),
        ),
        ("weekly-hours", own.iter().all(|duty| week_minutes(duty) <= 60 * weekly_hours)),
        ("absence", own.iter().all(|&duty| area.keeps_absence(person, duty))),
        ("contract", own.iter().all(|&duty| area.keeps_contract(person, duty))),
        (
            "succession",
            pairs.iter().all(|&(a, b)| b.0 != a.0 + 1 || area.sequences.not_after != Some((b.1, a.1))),
        ),
        ("rest-after-nights", pairs.iter().all(rests_after_night)),
        ("min-days-in-a-row", area.keeps_least_run(person, all, true)),
        ("min-days-off", area.keeps_least_run(person, all, false)),
        ("night-before-leave", !eve_of_leave.is_some_and(is_night_on)),
        ("nights-in-a-row", person.nights_in_a_row.or(area.nights_in_a_row).is_none_or(keeps_nights)),
        ("window-limit", person.window_limits.iter().all(keeps_limit)),
        ("fixed", person.fixed.iter().all(|&duty| all.contains(&duty) || area.is_excused(person, duty))),
        (
            "account",
            (least..=most).contains(
                &own.iter().filter(|duty| duty.0 < area.written()).map(|&duty| area.paid(duty)).sum(),
            ),
        ),
        (
            "nights",
            person
                .max_nights
                .is_none_or(|most| counted(most).filter(|duty| area.is_night(duty.1)).count() <= most),
        ),
        ("free-weekends", free >= free_weekends.min(saturdays.len())),
    ]
}
