//! Rules that are declared here alone. No engine has heard of them, and each must keep them as brute force does.

use fastrand::Rng;

use super::brute_force::{self, Month};
use super::engines::{branch_and_price, by_admm};
use super::tiny::Tiny;
use super::{annealed, by_the_mip_alone, over_flows, planned, priced_bound, seeds};
use crate::base::message::{Message, message};
use crate::rostering::area::{Area, Duty, SectionId};
use crate::rostering::roster::{Leg, Roster, Tour};
use crate::rostering::rules::forms::Form;
use crate::rostering::rules::rows::{Add, Cost, Entries, Family, Row, Tuning};
use crate::rostering::rules::trial::with_rule;
use crate::rostering::rules::{Finding, Rule};
use crate::rostering::solve::instance::Instance;

/// Its forms, and its check: what a roster costs, or nothing if it is in breach.
struct Declared<Forms, Check>(Forms, Check);

fn declared<Forms, Check>(area: Area, forms: Forms, check: Check) -> Area
where
    Forms: for<'a> Fn(&'a Area) -> Vec<Form<'a>> + Sync + 'static,
    Check: Fn(&Roster<'_>) -> Option<f64> + Sync + 'static,
{
    with_rule(area, Declared(forms, check))
}

impl<Forms, Check> Rule for Declared<Forms, Check>
where
    Forms: for<'a> Fn(&'a Area) -> Vec<Form<'a>> + Sync,
    Check: Fn(&Roster<'_>) -> Option<f64> + Sync,
{
    fn name(&self) -> &'static str {
        "declared"
    }

    fn statement(&self, _: &Area) -> Option<Message> {
        None
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        Vec::from_iter(self.1(roster).is_none().then(|| (message!("quota-rule"), Vec::new())))
    }

    fn cost(&self, roster: &Roster<'_>) -> f64 {
        self.1(roster).unwrap_or(0.0)
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        self.0(area)
    }
}

/// How many areas had a roster, how many had lost theirs to the rule, and how often each engine reached the optimum alone.
#[derive(Debug, Default)]
pub struct Tally {
    with_roster: usize,
    without: usize,
    changed: usize,
    reached: [usize; 3],
}

impl Tally {
    /// `plain` is the same area without the rule.
    pub fn compare(&mut self, tiny: &Tiny, plain: &Tiny, seed: u64) {
        self.hold(&tiny.area(), brute_force::optimum(tiny, ""), brute_force::optimum(plain, ""), seed);
    }

    /// `plain` is the optimum without the rule.
    pub fn hold(&mut self, area: &Area, optimum: Option<f64>, plain: Option<f64>, seed: u64) {
        let is_optimum = |found: Option<f64>| match (found, optimum) {
            (Some(found), Some(optimum)) => (found - optimum).abs() < 0.01,
            _ => found == optimum,
        };
        for found in [planned(area), by_the_mip_alone(area), over_flows(area)] {
            assert!(is_optimum(found), "seed {seed}: {found:?} for {optimum:?}");
        }
        let searched = [annealed(area), by_admm(area, seed)];
        assert!(searched.iter().all(|&found| found < optimum || is_optimum(found)), "seed {seed}");
        let Some(optimum) = optimum else {
            self.without += usize::from(plain.is_some());
            return;
        };
        assert!(priced_bound(area) >= optimum - 1e-6, "seed {seed}");
        assert!(Instance::new(area, &|| false).unwrap().floor() <= optimum, "seed {seed}");
        self.with_roster += 1;
        self.changed += usize::from(!is_optimum(plain));
        let reached =
            [is_optimum(searched[0]), is_optimum(searched[1]), branch_and_price(area, optimum, seed).0];
        self.reached.iter_mut().zip(reached).for_each(|(sum, reached)| *sum += usize::from(reached));
    }

    pub fn assert_that_it_mattered(&self) {
        assert!(self.with_roster > 15 && 4 * self.changed > self.with_roster, "{self:?}");
        // Branch and price cannot close a tree in which the bound underrates the cost of office duties.
        let [annealed, by_admm, by_branching] = self.reached;
        assert!(3 * annealed.min(by_admm) > self.with_roster && by_branching >= 5, "{self:?}");
    }
}

fn day_of(area: &Area, duty: Duty) -> usize {
    area.period().offset(duty.date) as usize
}

/// Each leg beyond the floor costs. Some weights are so heavy that every roster is worth less than all else can cost.
#[test]
fn a_row_over_legs_with_a_floor_and_a_cost_is_kept_by_every_engine() {
    let mut tally = Tally::default();
    for seed in seeds(80) {
        let mut rng = Rng::with_seed(seed);
        let tiny = Tiny::random(seed);
        let amounts: [[[u8; 3]; 3]; 4] = [(); 4].map(|()| [(); 3].map(|()| [(); 3].map(|()| rng.u8(..3))));
        let floor = f64::from(rng.u8(1..14));
        let weight = [30.0, 200.0, 1e6][rng.usize(..3)];
        let cost_of = move |sum: f64| (sum >= floor).then_some(weight * (sum - floor));

        let of_months = |months: [&Month; 2]| {
            let legs = months
                .iter()
                .flat_map(|month| month.routes.iter().zip(amounts))
                .flat_map(|(route, of_day)| route.iter().zip(of_day));
            cost_of(
                legs.filter_map(|(section, of_leg)| Some(f64::from(of_leg[usize::from((*section)?)]))).sum(),
            )
        };
        let area = declared(
            tiny.area(),
            move |area| {
                let entries = move |duty: Duty, leg: usize, section: SectionId, add: Add<'_>| {
                    add(0, -f64::from(amounts[day_of(area, duty)][leg][section.index()]));
                };
                let row = Row::new(floor, Cost::Linear { under: weight, over: f64::INFINITY });
                vec![Form::Rows(Family::new(vec![row], Entries::Legs(Box::new(entries)), Tuning::default()))]
            },
            move |roster| {
                let amount =
                    |leg: Leg| amounts[day_of(roster.area, leg.duty)][leg.number][leg.section.index()];
                cost_of(roster.tours.iter().flat_map(Tour::each_leg).map(amount).map(f64::from).sum())
            },
        );
        tally.hold(
            &area,
            brute_force::optimum_under(&tiny, "", &of_months),
            brute_force::optimum(&tiny, ""),
            seed,
        );
    }
    tally.assert_that_it_mattered();
    assert!(tally.without > 5, "{tally:?}");
}

#[test]
fn a_mask_on_legs_is_kept_by_every_engine() {
    let mut tally = Tally::default();
    for seed in seeds(50) {
        let mut rng = Rng::with_seed(seed);
        let tiny = Tiny::random(seed);
        let barred = [(); 4].map(|()| [(); 3].map(|()| [(); 3].map(|()| rng.u8(..3) == 0)));
        let is_barred =
            move |area: &Area, leg: Leg| barred[day_of(area, leg.duty)][leg.number][leg.section.index()];
        let of_months = |months: [&Month; 2]| {
            let mut legs = months
                .iter()
                .flat_map(|month| month.routes.iter().zip(barred))
                .flat_map(|(route, of_day)| route.iter().zip(of_day));
            legs.all(|(section, of_leg)| section.is_none_or(|at| !of_leg[usize::from(at)])).then_some(0.0)
        };
        let area = declared(
            tiny.area(),
            move |area| vec![Form::ForbiddenLeg(Box::new(move |leg| is_barred(area, leg)))],
            move |roster| {
                roster
                    .tours
                    .iter()
                    .flat_map(Tour::each_leg)
                    .all(|leg| !is_barred(roster.area, leg))
                    .then_some(0.0)
            },
        );
        tally.hold(
            &area,
            brute_force::optimum_under(&tiny, "", &of_months),
            brute_force::optimum(&tiny, ""),
            seed,
        );
    }
    tally.assert_that_it_mattered();
}
