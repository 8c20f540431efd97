//! The plain sheets of a game or a score.

use rust_xlsxwriter::{ConditionalFormatDataBar, Note, Worksheet, XlsxError};

use crate::base::language::{say, tr};
use crate::enforcement::game::Game;
use crate::enforcement::game::presence::Presence;
use crate::enforcement::strategy::{Budget, Evasion};
use crate::network::{ByLink, LinkId, along};
use crate::sheets::read::controls::{CONTROLS, CONTROLS_BY_BAND};
use crate::sheets::report::network::{PROBABILITY, ends, euros, long_list};
use crate::sheets::report::sheet::{Cell, Column, list};
use crate::sheets::report::style::{AMOUNT, DATE, PALE, TENTHS, WHOLE};
use crate::sheets::report::words::number;

/// The list of evaders is cut at the number of pairs, or at this many rows if that is more.
const LEAST_LISTED: usize = 50_000;

/// A strategy beside another, with the drivers' answer to it.
pub struct Strategies<'s> {
    pub game: &'s Game<'s>,
    pub budget: &'s Budget,
    pub chances: &'s ByLink,
    pub other: (&'static str, &'s ByLink),
    pub evasions: &'s [Evasion],
}

impl Strategies<'_> {
    /// The mean over all time of some `chances`, for each of the roads' links.
    pub fn mean(&self, chances: &ByLink) -> ByLink {
        let weighed = chances.iter().zip(&self.budget.spans).map(|(chance, span)| span * chance);
        self.game.summed(&weighed.collect()).iter().map(|mean| mean.min(1.0)).collect()
    }

    /// For each link in each band, on a mean day: the trucks on shortest paths, the evaders, and their fines.
    fn flows(&self) -> [ByLink; 3] {
        let game = self.game;
        let mut evaders = game.network.by_link(|_| 0.0);
        for evasion in self.evasions {
            evasion.route.iter().for_each(|&link| evaders[link] += evasion.trucks);
        }
        let fines =
            game.fines(self.chances).iter().zip(&evaders).map(|(fine, trucks)| fine * trucks).collect();
        [game.trips.traffic(&game.network), evaders, fines]
    }
}

/// Nothing unless the week has several bands.
pub fn controls_by_band(strategies: &Strategies<'_>) -> Result<Option<Worksheet>, XlsxError> {
    let &Strategies { game, chances, other, .. } = strategies;
    if !game.bands.are_several() {
        return Ok(None);
    }
    let [traffic, evaders, fines] = strategies.flows();
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for (road, link) in game.roads.links.iter_enumerated() {
        for (id, band) in game.bands.all.iter_enumerated() {
            let at = game.link_in(id, road);
            let figures = [chances[at], other.1[at], traffic[at], evaders[at], fines[at]].map(Cell::from);
            rows.push([(&link.name).into(), (&band.name).into()].into_iter().chain(figures).collect());
        }
    }
    let columns = [
        Column::text("Link"),
        Column::text("Band"),
        Column::number("Probability", PROBABILITY),
        Column::number(other.0, PROBABILITY),
        Column::number("Trucks on shortest paths", WHOLE),
        Column::number("Evaders", WHOLE),
        euros(tr("Fines")),
    ];
    long_list(CONTROLS_BY_BAND.name, &columns, &rows).map(Some)
}

/// Every link over the whole week, in the network's order.
pub fn controls(strategies: &Strategies<'_>) -> Result<Worksheet, XlsxError> {
    let network = strategies.game.roads;
    let chances = strategies.mean(strategies.chances);
    let other = (strategies.other.0, strategies.mean(strategies.other.1));
    let [traffic, evaders, fines] = strategies.flows().map(|flows| strategies.game.summed(&flows));
    let cells = |id: LinkId| {
        let link = &network.links[id];
        let [from, to] = ends(network, [link.from, link.to]);
        let toll_free = if link.is_tolled { tr("no") } else { tr("yes") };
        let figures = [other.1[id], traffic[id], evaders[id], fines[id]].map(Cell::from);
        [(&link.name).into(), chances[id].into(), from, to, link.km.into(), toll_free.into()]
            .into_iter()
            .chain(figures)
            .collect()
    };
    let columns = [
        Column::text("Link"),
        Column::number("Probability", PROBABILITY).at_least(20.0),
        Column::text("From"),
        Column::text("To"),
        Column::number("Length km", TENTHS),
        Column::text("Toll-free"),
        Column::number(other.0, PROBABILITY),
        Column::number("Trucks on shortest paths", WHOLE),
        Column::number("Evaders", WHOLE),
        euros(tr("Fines")),
    ];
    let mut sheet = list(CONTROLS.name, &columns, &network.links.indices().map(cells).collect::<Vec<_>>())?;
    let bar = ConditionalFormatDataBar::new().set_fill_color(PALE).set_solid_fill(true);
    sheet.add_conditional_format(1, 1, network.links.len() as u32, 1, &bar)?;
    Ok(sheet)
}

pub fn evaders(
    name: &str,
    game: &Game<'_>,
    chances: &ByLink,
    evasions: &[Evasion],
) -> Result<Worksheet, XlsxError> {
    let (network, fines) = (&*game.network, game.fines(chances));
    let lost = |evasion: &Evasion| evasion.trucks * game.trips.all[evasion.trip].toll;
    let mut evasions: Vec<&Evasion> = evasions.iter().collect();
    evasions.sort_by(|a, b| lost(b).total_cmp(&lost(a)));
    // Bands multiply the trips. Those that lose the least toll would only fill the sheet.
    let all = evasions.len();
    evasions.truncate(game.trips.pairs().max(LEAST_LISTED));
    let listed = evasions.len();
    let cells = |Evasion { trip, trucks, route }: &Evasion| {
        let band = &game.bands.all[game.trips.layer_of(*trip)].name;
        let trip = &game.trips.all[*trip];
        let figures = [*trucks, trip.toll, along(route, &fines), game.detour_km(trip, route)].map(Cell::from);
        let links: Vec<&str> = route.iter().map(|&link| network.links[link].name.as_str()).collect();
        ends(network, [trip.origin, trip.destination])
            .into_iter()
            .chain(figures)
            .chain([links.join(", ").into(), band.into()])
            .collect()
    };
    let columns = [
        Column::text("Origin"),
        Column::text("Destination"),
        Column::number("Trucks", TENTHS),
        Column::number("Toll each", AMOUNT),
        Column::number("Fines each", AMOUNT),
        Column::number("Detour km", TENTHS),
        Column::text("Route"),
        Column::text("Band"),
    ];
    let shown = columns.len() - usize::from(!game.bands.are_several());
    let mut sheet = long_list(name, &columns[..shown], &evasions.into_iter().map(cells).collect::<Vec<_>>())?;
    if listed < all {
        let [listed, all] = [listed, all].map(|rows| number(rows as f64));
        let text = say!(
            "Of all {all}, only the {listed} {listed|trip that loses the most toll is|trips that lose the most toll are} listed.",
            listed,
            all
        );
        sheet.insert_note(0, 0, &Note::new(text).add_author_prefix(false))?;
    }
    Ok(sheet)
}

pub fn rosters(rosters: &[Presence]) -> Result<Worksheet, XlsxError> {
    let cells = |roster: &Presence| {
        vec![
            (&roster.area).into(),
            roster.period.first.into(),
            roster.period.last.into(),
            roster.hours().0.into(),
            roster.hours().1.into(),
            roster.file.file_name().map(|name| name.to_string_lossy().into_owned()).into(),
        ]
    };
    let columns = [
        Column::text("Area"),
        Column::date("First day", DATE),
        Column::date("Last day", DATE),
        Column::number("Control hours", WHOLE),
        Column::number("Hours on no link", WHOLE),
        Column::text("Roster"),
    ];
    list("Rosters", &columns, &rosters.iter().map(cells).collect::<Vec<_>>())
}
