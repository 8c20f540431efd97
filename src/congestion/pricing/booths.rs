//! The fewest toll booths, approached from both sides.
//!
//! From above: LPs whose weights are one over the last tolls drive small tolls to nothing, and booths are then
//! closed one by one. From below: a *need* is a set of links of which any valid tolls use at least one, and the
//! fewest links that meet all known needs are a bound. Unlike the paper's MIP this has no largest toll M, so the
//! bound holds for all tolls.

use std::collections::BTreeSet;

use good_lp::{Expression, ProblemVariables, Variable, variable};
use index_vec::IndexVec;

use super::set::{Lack, TollSet};
use crate::base::budget::{Deadline, Effort, limit_of};
use crate::milp::Program;
use crate::network::{ByLink, LinkId, Network};

type Booths = BTreeSet<LinkId>;

/// Tries from above between two steps from below.
const TRIES: usize = 20;
/// The share of the time that goes to the bound.
const PROOF_SHARE: f64 = 0.25;
/// And to one turn at it.
const PROOF_TURN: f64 = 0.05;

pub struct Fewest {
    pub booths: Booths,
    /// No valid tolls need fewer.
    pub bound: usize,
}

struct Search<'s, 'a> {
    set: &'s mut TollSet<'a>,
    network: &'a Network,
    effort: Effort<'s>,
    random: fastrand::Rng,
    best: ByLink,
    needs: Vec<Vec<LinkId>>,
    /// The fewest links that met all needs when that was last asked. Their number is the bound.
    cover: Booths,
}

pub fn booths_of(tolls: &ByLink) -> Booths {
    tolls.indices().filter(|&link| tolls[link] != 0.0).collect()
}

/// `start` is in the set. Returns the best tolls found, too.
pub fn fewest<'a>(
    set: &mut TollSet<'a>,
    network: &'a Network,
    start: ByLink,
    effort: Effort<'_>,
) -> (Fewest, ByLink) {
    let random = fastrand::Rng::with_seed(0);
    let mut search =
        Search { set, network, effort, random, best: start, needs: Vec::new(), cover: Booths::new() };
    let allowed = effort.deadline.seconds_left();
    let mut proving = 0.0;
    while !search.is_done() {
        for _ in 0..TRIES {
            search.improve().ok();
            (effort.watch)(search.count() as f64, search.cover.len() as f64);
        }
        let left = effort.deadline.seconds_left();
        if !search.is_done() && proving <= PROOF_SHARE * (allowed - left) {
            search.prove(effort.deadline.at_most(limit_of(PROOF_TURN * allowed))).ok();
            proving += left - effort.deadline.seconds_left();
        }
    }
    (Fewest { booths: booths_of(&search.best), bound: search.cover.len() }, search.best)
}

impl Search<'_, '_> {
    fn count(&self) -> usize {
        booths_of(&self.best).len()
    }

    fn is_done(&self) -> bool {
        self.cover.len() >= self.count() || self.effort.is_over()
    }

    fn solve(&mut self, is_open: impl Fn(LinkId) -> bool) -> Result<ByLink, Lack> {
        self.set.open_only(is_open);
        let tolls = self.set.solve(self.effort)?;
        // An equal count is taken too, so that the search moves on.
        if booths_of(&tolls).len() <= self.count() {
            self.best.clone_from(&tolls);
        }
        Ok(tolls)
    }

    /// Starts from the best tolls, of which a few are made dear.
    fn improve(&mut self) -> Result<(), Lack> {
        if self.is_done() {
            return Ok(());
        }
        let (mut tolls, unit) = (self.best.clone(), self.set.unit);
        let (floor, shaken) = (0.02 + 0.3 * self.random.f64(), 1.0 + 5.0 * self.random.f64());
        let chance = shaken / self.count() as f64;
        for round in 0..4 {
            let weight = |toll: &f64| {
                let is_shaken = round == 0 && *toll != 0.0 && self.random.f64() < chance;
                let noise = if round < 2 { 0.5 + self.random.f64() } else { 1.0 };
                if is_shaken {
                    10.0
                } else {
                    noise * floor / (toll.abs() / unit + floor) * if *toll == 0.0 { 1.0 } else { 0.3 }
                }
            };
            let weights: ByLink = tolls.iter().map(weight).collect();
            self.set.weigh(&weights);
            tolls = self.solve(|_| true)?;
        }
        let mut open = booths_of(&tolls);
        if open.len() <= self.count() + 1 {
            let mut order = Vec::from_iter(open.iter().copied());
            order.sort_by(|&a, &b| tolls[a].abs().total_cmp(&tolls[b].abs()));
            for link in order.into_iter().take(10) {
                if open.contains(&link) {
                    open =
                        self.solve(|it| it != link && open.contains(&it)).map_or(open, |it| booths_of(&it));
                }
            }
        }
        Ok(())
    }

    /// Finds needs that the bound's links do not meet, until its `turn` is over, and raises it.
    fn prove(&mut self, turn: Deadline<'_>) -> Result<(), Lack> {
        let mut open = self.cover.clone();
        while open.len() < self.count() && !turn.is_over() && self.is_impossible(&open)? {
            let mut closed: Vec<LinkId> =
                self.network.links.indices().filter(|it| !open.contains(it)).collect();
            closed.retain(|&link| self.network.links[link].is_tolled);
            self.random.shuffle(&mut closed);
            let mut need: Vec<LinkId> = Vec::new();
            self.narrow(&mut open.clone(), &closed, &mut need)?;
            let uses = |link: &&LinkId| self.needs.iter().filter(|need| need.contains(link)).count();
            open.insert(*need.iter().max_by_key(uses).ok_or(Lack::Unknown)?);
            self.needs.push(need);
        }
        self.cover = self.least_cover().ok_or(Lack::Unknown)?;
        Ok(())
    }

    fn is_impossible(&mut self, open: &Booths) -> Result<bool, Lack> {
        match self.solve(|link| open.contains(&link)) {
            Err(Lack::Unknown) => Err(Lack::Unknown),
            tolls => Ok(tolls.is_err()),
        }
    }

    /// Opens as many of `closed` as leave valid tolls impossible. The others are a need.
    fn narrow(&mut self, open: &mut Booths, closed: &[LinkId], need: &mut Vec<LinkId>) -> Result<(), Lack> {
        let wider: Booths = open.iter().chain(closed).copied().collect();
        if self.is_impossible(&wider)? {
            *open = wider;
        } else if closed.len() <= 1 {
            need.extend(closed);
        } else {
            let (first, second) = closed.split_at(closed.len() / 2);
            self.narrow(open, first, need)?;
            self.narrow(open, second, need)?;
        }
        Ok(())
    }

    /// The fewest links that meet every need, if CBC proves them so in its time.
    fn least_cover(&self) -> Option<Booths> {
        if self.needs.is_empty() {
            return Some(Booths::new());
        }
        let mut variables = ProblemVariables::new();
        let booths: IndexVec<LinkId, Variable> =
            self.network.links.iter().map(|_| variables.add(variable().binary())).collect();
        let met = |need: &Vec<LinkId>| need.iter().map(|&link| booths[link]).sum::<Expression>().geq(1);
        let rows = Vec::from_iter(self.needs.iter().map(met));
        let program = Program::maximise(&variables, &-booths.iter().sum::<Expression>(), &rows);
        let answer = self.effort.within(PROOF_SHARE, |effort| effort.prove(program, None));
        let values = answer.values.filter(|_| answer.is_complete)?;
        Some(booths.indices().filter(|link| values[link.index()] > 0.5).collect())
    }
}
