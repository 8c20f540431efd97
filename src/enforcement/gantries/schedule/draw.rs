//! Which gantries are on in each block of time.
//!
//! Each gantry is owed a number of blocks. Its chance in the next block is what it is still owed, over the
//! blocks that are left. So that chance is its probability on average in every block, hardly moves with what an
//! observer has seen, and leaves nothing owed at the end.

use std::ops::Range;

use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::SliceRandom;

use super::{Activation, ScheduleSpec, Stretch};
use crate::base::calendar::Minutes;

/// A block is this many times the shortest activation, which leaves its ends room to move.
const BLOCK: Minutes = 2;

/// The activation that ends, and the one that starts in its place.
pub type Handover = (usize, usize);

pub fn blocks(minutes: &Range<Minutes>, shortest: Minutes) -> usize {
    (minutes.len() / (BLOCK * shortest) as usize).max(1)
}

/// The activations in order of start. A gantry that is drawn again stays on.
pub fn draw(order: &ScheduleSpec, stretch: &Stretch, rng: &mut StdRng) -> (Vec<Activation>, Vec<Handover>) {
    let Stretch { minutes, chances, .. } = stretch;
    let blocks = blocks(minutes, order.shortest);
    let time =
        |block: usize| minutes.start + (block as u64 * minutes.len() as u64 / blocks as u64) as Minutes;
    let mut owed = quotas(chances, blocks, order.active(), rng);
    let mut queue: Vec<usize> = (0..owed.len()).filter(|&gantry| owed[gantry] > 0).collect();
    let (mut activations, mut handovers): (Vec<Activation>, Vec<Handover>) = Default::default();
    let mut running: Vec<Option<usize>> = vec![None; owed.len()];
    for block in 0..blocks {
        // Systematic sampling: marks at equal steps fall on exactly as many gantries as may be on.
        let (left, end) = (blocks - block, time(block + 1));
        let (mut mark, mut ending, mut starting) = (rng.random_range(0..left), Vec::new(), Vec::new());
        queue.shuffle(rng);
        for &gantry in &queue {
            if mark >= owed[gantry] {
                mark -= owed[gantry];
                ending.extend(running[gantry].take());
                continue;
            }
            mark += left - owed[gantry];
            owed[gantry] -= 1;
            let at = *running[gantry].get_or_insert_with(|| {
                starting.push(activations.len());
                activations.push(Activation { gantry, start: time(block), end });
                activations.len() - 1
            });
            activations[at].end = end;
        }
        handovers.extend(ending.into_iter().zip(starting));
    }
    (activations, handovers)
}

/// Whole numbers of blocks, rounded at random. Of those that would get none, the gantries that deserve half
/// an activation are rounded up first.
fn quotas(chances: &[f64], blocks: usize, active: usize, rng: &mut StdRng) -> Vec<usize> {
    let exact: Vec<f64> = chances.iter().map(|chance| chance * blocks as f64).collect();
    let mut quotas: Vec<usize> = exact.iter().map(|&it| it as usize).collect();
    let mut claims: Vec<(f64, usize)> = (0..exact.len())
        .filter(|&gantry| quotas[gantry] < blocks && chances[gantry] > 0.0)
        .map(|gantry| {
            let is_first = (0.5 / f64::from(BLOCK)..1.0).contains(&exact[gantry]);
            (f64::from(is_first) + rng.random::<f64>().powf(1.0 / exact[gantry].fract()), gantry)
        })
        .collect();
    claims.sort_by(|a, b| b.0.total_cmp(&a.0));
    let open = (active * blocks).saturating_sub(quotas.iter().sum());
    claims.into_iter().take(open).for_each(|(_, gantry)| quotas[gantry] += 1);
    quotas
}
