//! What duties and tours of a tiny area last, pay, earn and cost, worked out afresh from the rules' words.

use super::tiny::{LEG, Person, Tiny};

/// Day and window.
pub type Duty = (i32, usize);

impl Tiny {
    /// Berlin's clocks skip from 02:00 to 03:00 on 28 March 2027, and go back from 03:00 on 31 October.
    fn elapsed(&self, day: i32, minute: i32) -> i32 {
        let clock = day * 1440 + minute;
        let is_after = |date: &str| {
            let change = (date.parse::<chrono::NaiveDate>().unwrap() - self.first).num_days() as i32;
            i32::from(clock >= change * 1440 + 180)
        };
        clock - 60 * is_after("2027-03-28") + 60 * is_after("2027-10-31")
    }

    pub fn paid(&self, (day, window): Duty) -> i32 {
        let window = &self.windows[window];
        self.elapsed(day, window.end) - self.elapsed(day, window.start) - window.pause
    }

    pub fn rest(&self, earlier: Duty, later: Duty) -> i32 {
        self.elapsed(later.0, self.windows[later.1].start)
            - self.elapsed(earlier.0, self.windows[earlier.1].end)
    }

    pub fn touches(&self, (day, window): Duty, other_day: i32) -> bool {
        other_day == day || (other_day == day + 1 && self.windows[window].end > 1440)
    }

    pub fn is_night(&self, window: usize) -> bool {
        (self.windows[window].start..self.windows[window].end)
            .filter(|minute| !(360..1380).contains(&(minute % 1440)))
            .count()
            > 120
    }

    pub fn penalty(&self, earlier: Duty, later: Duty) -> f64 {
        let shift = self.windows[later.1].start - self.windows[earlier.1].start;
        match (later.0 - earlier.0, shift) {
            (1, 1..) => self.penalties.0.into(),
            (1, ..=-1) => self.penalties.1.into(),
            _ => 0.0,
        }
    }

    /// What a month's hours, its wishes, and its changes from an earlier one cost.
    pub fn own_cost(&self, person: &Person, month: &[Option<usize>]) -> f64 {
        let duties = Vec::from_iter((0..).zip(month).filter_map(|(day, &window)| Some((day, window?))));
        let duties_before = person.earlier.iter().filter(|earlier| earlier.0.is_some()).count();
        let mut cost = self.cost_of_hours(person, &duties)
            + person.loss_weight * duties_before.saturating_sub(duties.len()) as f64;
        for (day, &own) in (0..).zip(month) {
            for wish in &person.wishes {
                let (first, last) = wish.days;
                let denials = (first..=last).filter(|&wished| match (wish.window, own) {
                    (None, own) => {
                        let by_last_night = day > 0
                            && month[day as usize - 1]
                                .is_some_and(|last| self.touches((day - 1, last), wished));
                        !by_last_night && own.is_some_and(|own| self.touches((day, own), wished))
                    }
                    (Some((window, false)), own) => wished == day && own == Some(window),
                    (Some((window, true)), own) => {
                        wished == day && own.map_or(first == last, |own| own != window)
                    }
                });
                cost += denials.count() as f64 * f64::from(wish.weight);
            }
            cost += person
                .earlier
                .get(day as usize)
                .filter(|earlier| earlier.0 != own)
                .map_or(0.0, |earlier| earlier.1);
        }
        cost
    }

    fn cost_of_hours(&self, person: &Person, duties: &[Duty]) -> f64 {
        let (weight, tolerance) = self.cost_of_hours;
        let hours = |counts: &dyn Fn(Duty) -> bool| {
            f64::from(duties.iter().filter(|&&duty| counts(duty)).map(|&duty| self.paid(duty)).sum::<i32>())
                / 60.0
        };
        let (start, min, max) = person.account;
        let end =
            f64::from(start) + hours(&|duty| duty.0 < self.written()) - self.owed_in_period(person) / 60.0;
        let miss =
            (end - f64::from(person.terms.account_target.clamp(min, max))).abs() - f64::from(tolerance);
        let idle = hours(&|duty| {
            self.windows[duty.1].legs == 0
                && !self.is_working_day(person, duty.0)
                && !person.fixed.contains(&duty)
        });
        f64::from(weight) * (miss.max(0.0) + 2.0 * idle)
    }

    /// Whether it is a night, a late and a weekend tour.
    pub fn loads(&self, duty: Duty) -> [usize; 3] {
        let is_weekend = (0..=self.days).any(|day| self.weekday(day) >= 5 && self.touches(duty, day));
        let is_night = self.is_night(duty.1);
        [is_night, !is_night && self.windows[duty.1].end > 1200, is_weekend]
            .map(|is| usize::from(is && duty.0 < self.written()))
    }

    /// The minutes that each person owes, for each load that they can drive at all.
    fn claims(&self, at: usize) -> [f64; 3] {
        let person = &self.people[at];
        let may_work = |rider: &Person, (day, window): Duty| {
            !(rider.window_limits.contains(&(window, 0)) && rider.is_limited_on(day)
                || self.is_night(window) && rider.max_nights == Some(0))
        };
        let can_drive = |duty: &Duty| {
            let crew = self.aboard(person.team_on(duty.0), *duty, "").unwrap_or_default();
            let all_may = crew.iter().all(|&rider| may_work(&self.people[rider], *duty));
            crew.contains(&at) && {
                let window = &self.windows[duty.1];
                let alone = person.terms.tours_alone
                    || person.terms.alone_by_day && window.start >= 360 && window.end <= 1200;
                all_may || alone && may_work(person, *duty)
            }
        };
        let tours = Vec::from_iter((0..self.days).flat_map(|day| [(day, 0), (day, 1)]).filter(can_drive));
        [0, 1, 2].map(|load| {
            f64::from(tours.iter().any(|&duty| self.loads(duty)[load] > 0)) * self.owed_in_period(person)
        })
    }

    /// Each person's share of each load.
    pub fn shares(&self) -> Vec<[f64; 3]> {
        let claims = Vec::from_iter((0..self.people.len()).map(|at| self.claims(at)));
        let all = |load: usize| claims.iter().map(|own| own[load]).sum::<f64>().max(1.0);
        claims.iter().map(|own| [0, 1, 2].map(|load| own[load] / all(load))).collect()
    }

    /// `loads` are those of each person. Beyond half a tour, each of the next eight costs one weight more than the last.
    pub fn unfairness(&self, shares: &[[f64; 3]], loads: [[usize; 3]; 4]) -> f64 {
        let Some(weight) = self.fairness else { return 0.0 };
        let mut cost = 0.0;
        for (load, (at, person)) in
            (0..3).flat_map(|load| self.people.iter().enumerate().map(move |person| (load, person)))
        {
            let all: usize = loads.iter().map(|own| own[load]).sum();
            let share = all as f64 * shares[at][load];
            let balance = person.balances[load] + loads[at][load] as f64 - share;
            cost += (0..8).map(|step| (balance.abs() - 0.5 - f64::from(step)).max(0.0)).sum::<f64>();
        }
        f64::from(weight) * cost
    }

    /// The least and the most paid minutes that the account allows.
    pub fn account_minutes(&self, person: &Person) -> (i32, i32) {
        let owed = self.owed_in_period(person);
        let (start, min, max) = person.account;
        let (min, max) = (min.min(start), max.max(start));
        (60 * (min - start) + (owed - 1e-6).ceil() as i32, 60 * (max - start) + (owed + 1e-6).floor() as i32)
    }

    /// Every route of a team in a window.
    pub fn routes(&self, team: usize, window: usize, may_jump: bool) -> Vec<Vec<usize>> {
        (0..self.windows[window].legs).fold(vec![Vec::new()], |routes, _| {
            let longer = routes
                .iter()
                .flat_map(|route| self.teams[team].iter().map(|&next| [&route[..], &[next]].concat()));
            longer
                .filter(|route| may_jump || route.windows(2).all(|pair| pair[0].abs_diff(pair[1]) <= 1))
                .collect()
        })
    }

    /// The half hours of a tour's legs, counted from the start of the period, each with its section.
    pub fn half_hours(&self, (day, window): Duty, route: &[usize]) -> Vec<(i32, usize)> {
        let first = (day * 1440 + self.windows[window].start) / 30;
        let is_placed = self.driving.as_ref().is_some_and(|it| it.has_placed_breaks);
        let wait = |at: i32| if is_placed && at >= LEG / 30 { self.windows[window].pause / 30 } else { 0 };
        (0..route.len() as i32 * LEG / 30)
            .map(|at| (first + at + wait(at), route[(at * 30 / LEG) as usize]))
            .collect()
    }

    /// Those in which the team has arrived and need not yet leave. Nothing if a leg has none.
    pub fn control(&self, team: usize, duty: Duty, route: &[usize]) -> Option<Vec<(i32, usize)>> {
        let window = &self.windows[duty.1];
        let arrives = duty.0 * 1440 + window.start + self.drive(team, route[0]);
        let leaves = duty.0 * 1440 + window.end - self.drive(team, route[route.len() - 1]);
        let half_hours = self.half_hours(duty, route);
        let controls =
            |&&(half_hour, _): &&(i32, usize)| arrives <= 30 * half_hour && 30 * half_hour < leaves;
        let each_leg_controls =
            half_hours.chunks((LEG / 30) as usize).all(|leg| leg.iter().any(|it| controls(&it)));
        each_leg_controls.then(|| half_hours.iter().filter(controls).copied().collect())
    }

    /// Nothing if the route cannot be driven.
    pub fn profit(&self, team: usize, duty: Duty, route: &[usize]) -> Option<f64> {
        let trucks = |(half_hour, section): (i32, usize)| {
            let day = half_hour / 48;
            let kind = if day == self.holiday { 7 } else { self.weekday(day) };
            f64::from(self.traffic[section][kind as usize][half_hour as usize % 48 / 2]) / 2.0
        };
        let is_working_day = self.weekday(duty.0) < 5 && duty.0 != self.holiday;
        let worth = if duty.0 < self.written() { 1.0 } else { 0.5 * f64::from(is_working_day) };
        Some(worth * self.control(team, duty, route)?.into_iter().map(trucks).sum::<f64>())
    }
}
