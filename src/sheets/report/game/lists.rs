//! The plain sheets of a game or a score.

use rust_xlsxwriter::{ConditionalFormatDataBar, Worksheet, XlsxError};

use crate::base::language::tr;
use crate::enforcement::game::Game;
use crate::enforcement::game::planned::Presence;
use crate::enforcement::strategy::Evasion;
use crate::network::{ByLink, LinkId, along};
use crate::sheets::read::controls::CONTROLS;
use crate::sheets::report::network::{PROBABILITY, ends, euros, long_list};
use crate::sheets::report::sheet::{Cell, Column, list};
use crate::sheets::report::style::{AMOUNT, DATE, PALE, TENTHS, WHOLE};

/// Every link, in the network's order, with another strategy beside the one in hand.
pub fn controls(
    game: &Game<'_>,
    chances: &ByLink,
    other: (&'static str, &ByLink),
    evasions: &[Evasion],
) -> Result<Worksheet, XlsxError> {
    let (network, traffic, fines) = (game.network, game.trips.traffic(game.network), game.fines(chances));
    let mut evaders = network.by_link(|_| 0.0);
    for evasion in evasions {
        evasion.route.iter().for_each(|&link| evaders[link] += evasion.trucks);
    }
    let cells = |id: LinkId| {
        let link = &network.links[id];
        let [from, to] = ends(network, [link.from, link.to]);
        let toll_free = if link.is_tolled { tr("no") } else { tr("yes") };
        let figures = [other.1[id], traffic[id], evaders[id], evaders[id] * fines[id]].map(Cell::from);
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
    let (network, fines) = (game.network, game.fines(chances));
    let lost = |evasion: &Evasion| evasion.trucks * game.trips.all[evasion.trip].toll;
    let mut evasions: Vec<&Evasion> = evasions.iter().collect();
    evasions.sort_by(|a, b| lost(b).total_cmp(&lost(a)));
    let cells = |Evasion { trip, trucks, route }: &Evasion| {
        let trip = &game.trips.all[*trip];
        let figures = [*trucks, trip.toll, along(route, &fines), game.detour_km(trip, route)].map(Cell::from);
        let links: Vec<&str> = route.iter().map(|&link| network.links[link].name.as_str()).collect();
        ends(network, [trip.origin, trip.destination])
            .into_iter()
            .chain(figures)
            .chain([links.join(", ").into()])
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
    ];
    long_list(name, &columns, &evasions.into_iter().map(cells).collect::<Vec<_>>())
}

pub fn rosters(rosters: &[Presence]) -> Result<Worksheet, XlsxError> {
    let cells = |roster: &Presence| {
        vec![
            (&roster.area).into(),
            roster.period.first.into(),
            roster.period.last.into(),
            roster.hours.values().sum::<f64>().into(),
            roster.lost_hours.into(),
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
