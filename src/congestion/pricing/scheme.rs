//! The paper's schemes: which member of the toll set each picks.

use super::Target;
use super::booths::{Fewest, fewest};
use super::set::{Lack, TollSet};
use crate::base::budget::Effort;
use crate::congestion::roads::Roads;
use crate::network::{ByLink, LinkId};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scheme {
    /// The least money collected
    Minsys,
    /// Everyone pays the delay that they cause
    Mscp,
    /// Everyone is paid for their time
    Scp,
    /// The lowest highest toll
    Minmax,
    /// Tolls and subsidies that cancel out
    Robinhood,
    /// Tolls and subsidies that add up to a given sum
    Revenue,
    /// Tolls that keep the flows under given bounds
    Bounded,
    /// The fewest toll booths
    Mintb,
    /// The fewest booths, with tolls and subsidies that cancel out
    MintbRobinhood,
    /// The tolls on the tollable links that leave the least total time
    SecondBest,
}

impl Scheme {
    /// In the order in which they are listed and compared.
    pub const ALL: [Self; 10] = [
        Self::Minsys,
        Self::Mscp,
        Self::Scp,
        Self::Minmax,
        Self::Robinhood,
        Self::Revenue,
        Self::Bounded,
        Self::Mintb,
        Self::MintbRobinhood,
        Self::SecondBest,
    ];

    pub fn counts_booths(self) -> bool {
        matches!(self, Self::Mintb | Self::MintbRobinhood)
    }

    pub fn has_subsidies(self) -> bool {
        matches!(self, Self::Scp | Self::Robinhood | Self::Revenue | Self::MintbRobinhood)
    }

    /// Whether it has but one set of tolls.
    pub fn is_formula(self) -> bool {
        matches!(self, Self::Mscp | Self::Scp)
    }

    /// The tolls and, if booths count, a bound on their number. `margin` is as in [`TollSet::new`].
    pub(super) fn tolls(
        self,
        roads: &Roads,
        target: &Target,
        revenue: f64,
        margin: f64,
        effort: Effort<'_>,
    ) -> Result<(ByLink, Option<usize>), Lack> {
        let flows = &target.assignment.flows;
        let is_allowed = |tolls: &ByLink| {
            roads.network.links.iter().zip(tolls).all(|(it, &toll)| it.is_tolled || toll == 0.0)
        };
        let formula = match self {
            Self::Scp => {
                // The paper's line from these tolls to those of MSCP has no ties but at its end.
                let toll = |(cost, harm): (&f64, &f64)| 0.1 * margin * (cost + harm) - cost;
                Some(roads.costs(flows).iter().zip(&target.tolls).map(toll).collect())
            }
            Self::Mscp | Self::SecondBest => Some(target.tolls.clone()),
            Self::Bounded => Some(target.tolls.clone()).filter(is_allowed),
            _ => None,
        };
        if let Some(tolls) = formula {
            return is_allowed(&tolls).then_some((tolls, None)).ok_or(Lack::Impossible);
        }
        let mut set = TollSet::new(roads, target, margin);
        if self.has_subsidies() {
            set.ask_revenue(if self == Self::Revenue { revenue } else { 0.0 });
        }
        if self == Self::Minmax {
            set.add_peak();
            set.set_peak(1.0, f64::INFINITY);
            set.weigh(&set.by_flow(flows, 0.0));
            let peak = set.solve(effort)?.into_iter().fold(0.0, f64::max);
            set.set_peak(0.0, peak);
        } else if self == Self::Revenue {
            // Many tolls raise the same money; these spread it.
            set.add_peak();
            set.set_peak(1e-3, f64::INFINITY);
        }
        let tolls = self.cheapest(&mut set, roads, flows, |_| true, effort)?;
        if !self.counts_booths() {
            return Ok((tolls, None));
        }
        set.allow_subsidies(
            roads.network.by_link(|_| if self.has_subsidies() { f64::INFINITY } else { 0.0 }),
        );
        let (Fewest { booths, bound }, tolls) =
            effort.within(0.97, |effort| fewest(&mut set, &roads.network, tolls, effort));
        let cheapest = self.cheapest(&mut set, roads, flows, |link| booths.contains(&link), effort);
        Ok((cheapest.unwrap_or(tolls), Some(bound)))
    }

    /// The least money that changes hands. If it can be done, no subsidy exceeds what its link costs when empty,
    /// so that no cycle is negative at any traffic.
    fn cheapest(
        self,
        set: &mut TollSet<'_>,
        roads: &Roads,
        flows: &ByLink,
        is_open: impl Fn(LinkId) -> bool,
        effort: Effort<'_>,
    ) -> Result<ByLink, Lack> {
        let none = roads.network.by_link(|_| 0.0);
        set.weigh(&set.by_flow(flows, 1.0));
        let mut down_to = |depths: ByLink| {
            set.allow_subsidies(depths);
            set.open_only(&is_open);
            set.solve(effort)
        };
        if !self.has_subsidies() {
            return down_to(none);
        }
        down_to(roads.costs(&none)).or_else(|_| down_to(roads.network.by_link(|_| f64::INFINITY)))
    }
}
