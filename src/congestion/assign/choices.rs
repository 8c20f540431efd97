//! What the pairs have to choose between.
//!
//! The links that all routes of a pair share have no bearing on its choice. Without them, routes are short, and
//! many pairs turn out to face the same choice, such as two ways round one block. They are balanced as one.

use std::ops::Range;

use index_vec::{IndexVec, index_vec};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{Pair, Route};
use crate::network::LinkId;

/// Ends each route in a list of [`differences`].
const END: u32 = u32::MAX;
/// So many pairs share one list, as a list for each would spend most of the time on allocation.
const PAIRS_OF_A_LIST: usize = 1000;

pub struct Choices<'a> {
    /// Each stands for all the pairs that face it, and carries their trips.
    pub choices: Vec<Pair>,
    /// The pairs with several routes, and the choice of each.
    members: Vec<(&'a mut Pair, usize)>,
}

impl<'a> Choices<'a> {
    pub fn new(pairs: impl Iterator<Item = &'a mut Pair>, links: usize) -> Self {
        let mut pairs: Vec<&mut Pair> = pairs.filter(|pair| pair.routes.len() > 1).collect();
        let lists: Vec<_> =
            pairs.par_chunks_mut(PAIRS_OF_A_LIST).map(|some| differences(some, links)).collect();
        let all = lists.iter().flat_map(|(list, spans)| spans.iter().map(|span| &list[span.clone()]));
        let mut known: FxHashMap<&[u32], usize> = FxHashMap::default();
        let mut this = Self { choices: Vec::new(), members: Vec::with_capacity(pairs.len()) };
        for (pair, routes) in pairs.into_iter().zip(all) {
            let choice = *known.entry(routes).or_insert_with(|| {
                let route = |links: &[u32]| Route {
                    links: links.iter().copied().map(LinkId::from_raw).collect(),
                    flow: 0.0,
                };
                this.choices.push(Pair {
                    routes: routes.split(|&link| link == END).take(pair.routes.len()).map(route).collect(),
                });
                this.choices.len() - 1
            });
            for (common, own) in this.choices[choice].routes.iter_mut().zip(&pair.routes) {
                common.flow += own.flow;
            }
            this.members.push((pair, choice));
        }
        this
    }

    /// Splits each pair's trips as those of its choice are split.
    pub fn hand_back(self) {
        for (pair, choice) in self.members {
            let choice = &self.choices[choice];
            let share = trips(pair) / trips(choice);
            for (own, common) in pair.routes.iter_mut().zip(&choice.routes) {
                own.flow = share * common.flow;
            }
        }
    }
}

fn trips(pair: &Pair) -> f64 {
    pair.routes.iter().map(|route| route.flow).sum()
}

/// Lists of each route the links that another route of its pair lacks, and says where each pair stands in the list.
/// The routes are sorted first, so that pairs with the same choice list it alike.
fn differences(pairs: &mut [&mut Pair], links: usize) -> (Vec<u32>, Vec<Range<usize>>) {
    let mut uses: IndexVec<LinkId, usize> = index_vec![0; links];
    let (mut list, mut spans) = (Vec::new(), Vec::with_capacity(pairs.len()));
    for pair in pairs {
        pair.routes.sort_unstable_by(|one, other| one.links.cmp(&other.links));
        let start = list.len();
        let links = || pair.routes.iter().flat_map(|route| &route.links);
        links().for_each(|&link| uses[link] += 1);
        for route in &pair.routes {
            list.extend(
                route.links.iter().filter(|&&link| uses[link] < pair.routes.len()).map(|link| link.raw()),
            );
            list.push(END);
        }
        links().for_each(|&link| uses[link] = 0);
        spans.push(start..list.len());
    }
    (list, spans)
}
