//! Branch and price, and ADMM, each alone against brute force. In a whole plan another engine could cover for them.

use fastrand::Rng;

use super::office::Staffing;
use super::tiny::Tiny;
use super::{brute_force, by_the_mip_alone, legal_objective, planned, seeds, to_the_end};
use crate::base::budget::Solvers;
use crate::rostering::area::Area;
use crate::rostering::solve::Options;
use crate::rostering::solve::admm::Admm;
use crate::rostering::solve::incumbent::Incumbent;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::multipliers::Multipliers;
use crate::rostering::solve::master::Master;
use crate::rostering::solve::master::tree::Tree;

/// Asks for exactly one tour in a window on every day, and each one more or less costs.
fn with_exact_staffing(mut tiny: Tiny, seed: u64) -> Tiny {
    let mut rng = Rng::with_seed(seed);
    let window = rng.bool().then(|| rng.usize(..2));
    tiny.staffing.push(Staffing {
        day: None,
        window,
        least: Some(1),
        most: Some(1),
        weight: Some(rng.i32(1..600)),
    });
    tiny
}

/// Each kind of row and of subproblem in turn.
fn varied(seed: u64) -> Tiny {
    let tiny = Tiny::random(seed);
    match seed % 6 {
        0 => tiny,
        1 => tiny.with_targets(seed),
        2 => tiny.with_preferences(seed),
        3 => with_exact_staffing(tiny.with_office_rules(seed), seed),
        4 => with_exact_staffing(tiny.with_sequences(seed), seed),
        _ => tiny.with_crews(seed).with_sequences(seed).with_driving(seed),
    }
}

#[test]
fn an_exact_number_of_tours_costs_on_both_sides() {
    let mut changed = 0;
    for seed in seeds(40) {
        let tiny = with_exact_staffing(Tiny::random(seed), seed);
        let optimum = brute_force::optimum(&tiny, "");
        assert_eq!([planned(&tiny.area()), by_the_mip_alone(&tiny.area())], [optimum; 2], "seed {seed}");
        changed += usize::from(optimum != brute_force::optimum(&Tiny::random(seed), ""));
    }
    assert!(changed > 10, "{changed}");
}

/// Holds branch and price against the optimum. Returns whether it has proven it, and how many trees had to branch.
pub fn branch_and_price(area: &Area, optimum: f64, seed: u64) -> (bool, usize) {
    let options = to_the_end();
    let solvers = Solvers::default();
    let instance = Instance::new(area, &|| false).unwrap();
    let incumbent = Incumbent::new(area, &options, &solvers);
    incumbent.open(&instance);
    let mut master = Master::new(&instance, &incumbent).unwrap();
    let mut bound = f64::NEG_INFINITY;
    let mut branched = 0;
    for counts in instance.mix.totals.iter().flatten() {
        let mut tree = Tree::new(&master, &Multipliers::zero(&instance).point);
        let mut nodes = 0;
        while tree.can_close(&master) {
            tree.step(&mut master, counts.total, f64::INFINITY);
            nodes += 1;
        }
        branched += usize::from(nodes > 1);
        bound = bound.max(tree.bound());
    }
    assert!(bound.max(incumbent.cutoff()) >= optimum - 1e-6, "seed {seed}");
    assert_eq!(solvers.failures(), [], "seed {seed}");
    let is_proven = !incumbent.is_open(bound);
    assert!(
        !is_proven || (legal_objective(&incumbent.best().unwrap()) - optimum).abs() < 0.01,
        "seed {seed}"
    );
    (is_proven, branched)
}

/// The best legal draft of a short run of ADMM on each total.
pub fn by_admm(area: &Area, seed: u64) -> Option<f64> {
    let options = Options { work_limit: Some(10.0), ..to_the_end() };
    let solvers = Solvers::default();
    let instance = Instance::new(area, &|| false).unwrap();
    let incumbent = Incumbent::new(area, &options, &solvers);
    let mut admm = Admm::new(&instance, Rng::with_seed(seed));
    let mut worths = Vec::new();
    for counts in instance.mix.totals.iter().flatten() {
        admm.hold(counts.total);
        let draft = admm.run(&incumbent, 0.0005);
        if draft.is_legal(&instance) {
            let worth = legal_objective(&draft.roster(&instance).unwrap());
            assert!(worth >= draft.objective(&instance) - 1e-6, "seed {seed}");
            worths.push(worth);
        }
    }
    worths.into_iter().reduce(f64::max)
}

#[test]
fn branch_and_price_never_cuts_off_the_optimum_and_mostly_proves_it() {
    let (mut with_roster, mut proven, mut branched) = (0, 0, 0);
    for seed in seeds(360) {
        let tiny = varied(seed);
        let Some(optimum) = brute_force::optimum(&tiny, "") else { continue };
        let (is_proven, trees) = branch_and_price(&tiny.area(), optimum, seed);
        with_roster += 1;
        proven += usize::from(is_proven);
        branched += trees;
    }
    assert!(
        with_roster > 120 && 2 * proven > with_roster && branched > 30,
        "{with_roster} {proven} {branched}"
    );
}

#[test]
fn what_admm_calls_legal_is_legal_and_it_mostly_finds_the_optimum() {
    let (mut with_roster, mut optimal) = (0, 0);
    for seed in seeds(240) {
        let tiny = varied(seed);
        let optimum = brute_force::optimum(&tiny, "");
        let best = by_admm(&tiny.area(), seed);
        assert!(best <= optimum.map(|optimum| optimum + 0.01), "seed {seed}");
        with_roster += usize::from(optimum.is_some());
        optimal += usize::from(optimum.is_some_and(|optimum| best >= Some(optimum - 0.01)));
    }
    assert!(with_roster > 80 && 3 * optimal > 2 * with_roster, "{with_roster} {optimal}");
}
