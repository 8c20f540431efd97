//! How near a roster's legs come to the targets, and how near they could come.
//!
//! The distance is half the sum of the differences between planned and target shares. That is the share
//! of legs that lie beyond their section's target, so a flow of legs into the targets bounds it.

use std::collections::BTreeMap;

use petgraph::algo::dinics;
use petgraph::graph::{DiGraph, NodeIndex};
use serde::{Deserialize, Serialize};

use super::{Roster, Tour};
use crate::base::calendar::Minutes;
use crate::rostering::area::{SectionId, Targets};

/// Flows count in these parts of a leg, so that they are whole numbers.
const PARTS: f64 = 1e6;

/// Each floor takes in the ones before it.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Spread {
    pub distance: f64,
    /// The same over sections and bands, if the targets have several. It is never the smaller.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub distance_by_band: Option<f64>,
    /// No roster with as many legs comes nearer, since every tour of a quota takes a leg.
    pub forced_by_quotas: f64,
    /// Nor one in which each team drives as many legs as here, on its own sections.
    pub forced_by_reach: f64,
    /// Nor one with these duties that keeps to `Teams per section`.
    pub forced_by_crowding: f64,
}

impl Spread {
    /// Nothing without targets, or without a leg.
    pub fn of(roster: &Roster<'_>) -> Option<Self> {
        let targets = roster.area.targets.as_ref()?;
        let legs = roster.legs_by_section();
        let all = Some(legs.iter().sum::<usize>() as f64).filter(|&all| all > 0.0)?;
        let shares = targets.by_section();
        let sections = roster.area.sections.iter().zip(&shares);
        let by_quotas: f64 = sections.map(|(it, share)| (it.min_tours as f64 - share * all).max(0.0)).sum();
        let within: f64 = shares.iter().zip(&legs).map(|(share, &legs)| (share * all).min(legs as f64)).sum();
        let distance = (1.0 - within / all).max(0.0);
        let by_band = || (1.0 - targets.legs_within(&roster.legs_by_band(targets)) / all).max(distance);
        let floor = |most_teams: Option<usize>| {
            ((by_quotas + (all - placeable(roster, targets, all, most_teams)).max(0.0)) / all).min(distance)
        };
        Some(Self {
            distance,
            distance_by_band: targets.bands.are_several().then(by_band),
            forced_by_quotas: (by_quotas / all).min(distance),
            forced_by_reach: floor(None),
            forced_by_crowding: floor(roster.area.settings.teams_per_section),
        })
    }
}

/// The most legs that fit within targets or quotas if each may go to any section of its team.
fn placeable(roster: &Roster<'_>, targets: &Targets, all: f64, most_teams: Option<usize>) -> f64 {
    let area = roster.area;
    let parts = |legs: f64| (legs * PARTS).ceil() as u64;
    let mut graph: DiGraph<(), u64> = DiGraph::new();
    let source = graph.add_node(());
    let sink = graph.add_node(());
    let sections: Vec<NodeIndex> = area.sections.iter().map(|_| graph.add_node(())).collect();
    for ((&node, section), share) in sections.iter().zip(&area.sections).zip(targets.by_section()) {
        graph.add_edge(node, sink, parts((share * all).max(section.min_tours as f64)));
    }
    let mut legs: Vec<_> = roster.tours.iter().flat_map(Tour::each_leg).collect();
    legs.sort_by_key(|leg| area.timeline(leg.duty).leg(leg.number).start);
    // Legs are equally long, so all that start during one are under way in its last minute.
    let mut moment = Minutes::MIN;
    let mut places: BTreeMap<(SectionId, Minutes), NodeIndex> = BTreeMap::new();
    for leg in legs {
        let minutes = area.timeline(leg.duty).leg(leg.number);
        let node = graph.add_node(());
        if minutes.start > moment {
            moment = minutes.end - 1;
        }
        graph.add_edge(source, node, parts(1.0));
        for &section in &area.teams[leg.team].sections {
            let place = *places.entry((section, moment)).or_insert_with(|| {
                let place = graph.add_node(());
                graph.add_edge(
                    place,
                    sections[section.index()],
                    parts(most_teams.map_or(all, |most| most as f64)),
                );
                place
            });
            graph.add_edge(node, place, parts(1.0));
        }
    }
    dinics(&graph, source, sink).0 as f64 / PARTS
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rostering::example::Example;

    fn figures(shares: [f64; 3], quota_of_s2: usize) -> [f64; 4] {
        let month = Example::march_2027()
            .with(|area| {
                area.targets = {
                    let shares = shares.into_iter().map(|share| index_vec::index_vec![share]).collect();
                    Some(Targets { bands: crate::base::calendar::Bands::whole_week(), shares, bonus: 1.0 })
                };
                (area.settings.teams_per_section, area.sections[1].min_tours) = (Some(1), quota_of_s2);
            })
            .tour("T01", 2, "E", "S2 S2")
            .tour("T02", 2, "E", "S1 S1");
        let it = Spread::of(&month.roster()).unwrap();
        [it.distance, it.forced_by_quotas, it.forced_by_reach, it.forced_by_crowding]
    }

    #[test]
    fn each_floor_names_its_own_cause() {
        assert_eq!(figures([0.5, 0.5, 0.0], 1), [0.0; 4]);
        assert_eq!(figures([0.5, 0.0, 0.5], 0), [0.5, 0.0, 0.0, 0.0], "T01 could go to S3");
        assert_eq!(figures([0.5, 0.0, 0.5], 1), [0.5, 0.25, 0.25, 0.25]);
        assert_eq!(figures([0.0, 0.0, 1.0], 0), [1.0, 0.0, 0.5, 0.5], "T02 cannot reach S3");
        assert_eq!(figures([1.0, 0.0, 0.0], 0), [0.5, 0.0, 0.0, 0.5], "both are out at once");
    }
}
