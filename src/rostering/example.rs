//! A small month for unit tests, in which an empty roster is legal.

use chrono::NaiveDate;
use index_vec::{IndexVec, index_vec};

use crate::base::calendar::{DAY, Period, State, shift};
use crate::rostering::area::*;
use crate::rostering::roster::{Roster, Tour};

/// Sections S1, S2 and S3 lie in a line. T01 (I01, I02) has all three, T02 (I03) the first two. The tour
/// windows E, D and N have two legs of four hours. A window named by its times is an office window with no
/// break, made on first use. Days count from 1 March, so 0 is the last of February.
pub struct Example {
    pub area: Area,
    duties: IndexVec<InspectorId, Vec<Duty>>,
    tours: Vec<Tour>,
}

impl Example {
    pub fn march_2027() -> Self {
        let settings = Settings {
            name: "Example".into(),
            period: Period { first: date(1), last: date(31) },
            zone: chrono_tz::Europe::Berlin,
            leg: 240,
            min_rest: 660,
            day_off_rest: None,
            max_days_in_a_row: 6,
            max_weekly: None,
            min_free_weekends: None,
            teams_per_section: None,
            forward_penalty: 10.0,
            backward_penalty: 100.0,
            driving_speed: None,
            eves: None,
            breaks_are_paid: false,
            horizon: Default::default(),
            cost_of_hours: Default::default(),
        };
        let section = |n: usize| Section {
            name: format!("S{n}"),
            road: None,
            junctions: vec![format!("J{n}"), format!("J{}", n + 1)],
            length_km: None,
            min_tours: 0,
            typed_tours: 0,
            links: Vec::new(),
            traffic: Traffic(std::array::from_fn(|day| {
                std::array::from_fn(|hour| (n * (100 * day + hour)) as f64)
            })),
        };
        let team = |n: usize, sections: usize, crew: &[usize]| Team {
            name: format!("T0{n}"),
            depot: "J1".into(),
            sections: (0..sections).map(SectionId::new).collect(),
            members: crew.iter().copied().map(InspectorId::new).collect(),
            newcomers: Vec::new(),
            drives: IndexVec::new(),
        };
        let inspector = |n: usize, team: usize| Inspector {
            name: format!("I0{n}"),
            team: TeamId::new(team),
            contract: Contract {
                terms: WorkingWeek { weekly_hours: 40.0, working_days: None },
                ..Contract::default()
            },
            account_min: -999.0,
            account_max: 999.0,
            ..Inspector::default()
        };
        let windows = index_vec![
            window("E", "06:00-15:00", 2),
            window("D", "08:30-17:30", 2),
            window("N", "22:00-07:00", 2)
        ];
        let area = Area {
            sections: (1..=3).map(section).collect(),
            teams: index_vec![team(1, 3, &[0, 1]), team(2, 2, &[2])],
            inspectors: index_vec![inspector(1, 0), inspector(2, 0), inspector(3, 1)],
            holidays: State::from_code("NW")
                .unwrap()
                .holidays(2027)
                .map(|(date, name)| (date, name.into()))
                .collect(),
            truck_bans: State::from_code("NW").unwrap().truck_bans(2027).collect(),
            spans: Spans::new(&settings, &windows),
            windows,
            settings,
            stand_ins: StandIns::new(),
            targets: None,
            fairness: None,
            profits: None,
            file: None,
            gantries: None,
            provisions: Provisions::default(),
            positions: Default::default(),
            absence_kinds: Default::default(),
            sources: Vec::new(),
            warnings: Vec::new(),
        };
        Self { area, duties: index_vec![Vec::new(); 3], tours: Vec::new() }
    }

    pub fn with(mut self, change: impl FnOnce(&mut Area)) -> Self {
        change(&mut self.area);
        self.area.spans = Spans::new(&self.area.settings, &self.area.windows);
        self
    }

    /// Sets a value for everyone, or for one inspector.
    pub fn setting<T: Copy>(
        mut self,
        setting: fn(&mut Provisions) -> &mut Personal<T>,
        who: Option<&str>,
        value: T,
    ) -> Self {
        let whom = who.map(|who| self.inspector(who));
        setting(&mut self.area.provisions).set(whom, Some(value));
        self
    }

    pub fn duty(mut self, who: &str, day: i32, window: &str) -> Self {
        let (id, window) = (self.inspector(who), self.window(window));
        self.duties[id].push(Duty { date: date(day), window });
        self
    }

    pub fn without_duties(mut self, who: &str) -> Self {
        let id = self.inspector(who);
        self.duties[id].clear();
        self
    }

    pub fn fixed(mut self, who: &str, day: i32, window: &str) -> Self {
        let (id, window) = (self.inspector(who), self.window(window));
        self.area.inspectors[id].fixed.insert(date(day), window);
        self
    }

    pub fn absent(mut self, who: &str, day: i32, kind: Absence) -> Self {
        let id = self.inspector(who);
        self.area.inspectors[id].absences.insert(date(day), Away::whole(kind));
        self
    }

    /// A tour with its crew's duties.
    pub fn tour(mut self, team: &str, day: i32, window: &str, legs: &str) -> Self {
        let team = self.area.teams.position(|it| it.name == team).unwrap();
        let duty = Duty { date: date(day), window: self.window(window) };
        let legs =
            legs.split(' ').map(|name| self.area.sections.position(|it| it.name == name).unwrap()).collect();
        self.tours.push(Tour { team, duty, legs });
        for &id in &self.area.teams[team].members {
            self.duties[id].push(duty);
        }
        self
    }

    pub fn roster(&self) -> Roster<'_> {
        Roster::new(&self.area, self.duties.clone(), self.tours.clone())
    }

    pub fn violations(&self) -> Vec<String> {
        self.roster().violations().iter().map(ToString::to_string).collect()
    }

    fn inspector(&self, name: &str) -> InspectorId {
        self.area.inspectors.position(|it| it.name == name).unwrap()
    }

    pub fn window(&mut self, name: &str) -> WindowId {
        self.area.windows.position(|it| it.name == name).unwrap_or_else(|| {
            let id = self.area.windows.push(window(name, name, 0));
            self.area.spans = Spans::new(&self.area.settings, &self.area.windows);
            id
        })
    }
}

pub fn date(day_of_march: i32) -> NaiveDate {
    shift(NaiveDate::from_ymd_opt(2027, 2, 28).unwrap(), day_of_march)
}

fn window(name: &str, times: &str, legs: usize) -> Window {
    let minute = |at: usize| {
        times[at..at + 2].parse::<i32>().unwrap() * 60 + times[at + 3..at + 5].parse::<i32>().unwrap()
    };
    let (start, end) = (minute(0), minute(6));
    let end = if end > start { end } else { end + DAY };
    Window {
        name: name.into(),
        start,
        end,
        break_minutes: 0,
        legs,
        min_share: 0.0,
        max_share: 1.0,
        break_after_leg: None,
        is_only_fixed: false,
        not_after: WindowSet::default(),
    }
}
