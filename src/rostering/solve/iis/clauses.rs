//! An area's clauses as their rules explain them, and the area with some of them loosened.

use std::ops::{Index, Range};

use crate::rostering::area::{Area, Clause, Source};
use crate::rostering::roster::Roster;
use crate::rostering::rules::RULES;
use crate::rostering::rules::citation::{Citation, Loosening};

/// How far each clause is loosened.
pub type Steps = Vec<u32>;

/// A clause with its rule.
pub struct Explained<'a> {
    pub rule: &'static str,
    pub source: &'a Source,
    pub citation: Citation<'a>,
}

impl Explained<'_> {
    /// Nothing if a planner may not bend it.
    pub fn precedence(&self) -> Option<u8> {
        self.citation.bend.as_ref().map(|bend| bend.precedence)
    }
}

/// In the order of their sheets and rows.
pub struct Clauses<'a> {
    area: &'a Area,
    all: Vec<Explained<'a>>,
}

impl<'a> Clauses<'a> {
    /// A cell that no rule cites restricts nothing. A limit with a weight is one.
    pub fn of(area: &'a Area) -> Self {
        let explain = |source: &'a Source| {
            RULES.iter().find_map(|rule| {
                Some(Explained { rule: rule.name(), source, citation: rule.cite(area, source.clause)? })
            })
        };
        Self { area, all: area.sources.iter().filter_map(explain).collect() }
    }

    pub fn positions(&self) -> Range<usize> {
        0..self.all.len()
    }

    /// The steps that keep the clauses of law, and drop by `steps` all that a planner may bend.
    pub fn all_bent_by(&self, steps: u32) -> Steps {
        self.all.iter().map(|clause| if clause.citation.bend.is_some() { steps } else { 0 }).collect()
    }

    /// An area that has all the rosters of the original, and perhaps more.
    pub fn loosened(&self, steps: &Steps) -> Area {
        let with_steps = || self.all.iter().zip(steps.iter().copied());
        let kept: Vec<Clause> =
            with_steps().filter(|&(_, steps)| steps == 0).map(|(it, _)| it.source.clause).collect();
        let mut area = self.area.clone();
        for (clause, steps) in with_steps().filter(|&(_, steps)| steps > 0) {
            (clause.citation.loosen)(&mut area, Loosening { steps, kept: &kept });
        }
        area.keep_crews_of(self.area);
        area
    }

    /// How far a clause must be bent for `roster` to keep it.
    pub fn steps_needed(&self, at: usize, roster: &Roster<'_>) -> u32 {
        self.all[at].citation.bend.as_ref().map_or(0, |bend| (bend.excess)(roster).ceil() as u32)
    }
}

impl<'a> Index<usize> for Clauses<'a> {
    type Output = Explained<'a>;

    fn index(&self, at: usize) -> &Self::Output {
        &self.all[at]
    }
}
