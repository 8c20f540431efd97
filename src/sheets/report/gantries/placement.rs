//! The workbook of `gantries place`.

use rust_xlsxwriter::{ChartType, Workbook, Worksheet, XlsxError};

use super::{detours, words};
use crate::base::language::{say, tr};
use crate::enforcement::gantries::links_of;
use crate::enforcement::gantries::place::{Site, Siting, Wish};
use crate::network::{LinkId, TripId};
use crate::sheets::report::chart::Bars;
use crate::sheets::report::map;
use crate::sheets::report::map::{Class, Map};
use crate::sheets::report::network;
use crate::sheets::report::network::{NO_ROUTE, ends, long_list, no_route};
use crate::sheets::report::page::Page;
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, headed_page, list, table};
use crate::sheets::report::style::{AMOUNT, DARK, FINE_SHARE, PALE, RED, SHARE, TENTHS, WHOLE};
use crate::sheets::schema::gantries::PLACEMENT;

const SHEETS: [(&str, &str); 5] = [
    ("Map", "Where the gantries are."),
    ("By trip length", "Whether short or long trips slip through."),
    (PLACEMENT.name, "The links with a gantry, for tollplan gantries strategy."),
    ("Not covered", "Who can avoid all gantries, and by what detour, with the most trucks first."),
    NO_ROUTE,
];
/// The ends of the bands of trip lengths.
const BANDS_KM: [f64; 7] = [25.0, 50.0, 100.0, 200.0, 400.0, 800.0, f64::INFINITY];

pub fn workbook(siting: &Siting<'_>) -> Result<Workbook, XlsxError> {
    let cover = &siting.cover;
    let new = links_of(&siting.placement.built).filter(|&link| cover.sites[link] != Site::Kept);
    let classes = vec![
        Class::new(tr("standing gantry"), DARK, 3.0, cover.links(Site::Kept)),
        Class::new(tr("new gantry"), RED, 3.0, new),
    ];
    let map = Map { title: tr("Where the gantries are"), chart_title: tr("Links with a gantry"), classes };
    let (map, map_data) = map::sheets(cover.network, map)?.unzip();
    let sheets = [
        map,
        Some(by_length(siting)?),
        Some(gantries(siting)?),
        Some(not_covered(siting)?),
        no_route(cover.network)?,
    ];
    let sheets: Vec<Worksheet> = sheets.into_iter().flatten().collect();
    let summary = summary(siting)?.other_sheets(&SHEETS, &sheets)?;
    Ok(crate::sheets::report::workbook(
        "Where to build gantries",
        [summary].into_iter().chain(sheets).chain(map_data),
    ))
}

fn summary(siting: &Siting<'_>) -> Result<Page, XlsxError> {
    let (cover, placement) = (&siting.cover, &siting.placement);
    let remark = tr("A truck is covered if it cannot avoid all gantries without a long detour.");
    let mut page = Page::new(
        headed_page("Summary", "Where to build gantries", remark, false)?,
        &words::placement(siting),
    )?;
    page.heading("The placement")?;
    page.figure("Gantries", placement.count.into(), WHOLE, &say!("Already standing: {}.", cover.kept))?;
    page.figure(
        "Trucks covered",
        siting.covered_share.into(),
        FINE_SHARE,
        "Of all trucks that have a route.",
    )?;
    let mean_km = (placement.count > 0).then(|| placement.km / placement.count as f64);
    page.figure(
        "Mean link, km",
        mean_km.into(),
        TENTHS,
        "The longer a gantry's link, the dearer the way round it.",
    )?;
    if let Some(sentence) = words::placement_proof(siting) {
        let (format, objective, bound) = match siting.wish {
            Wish::Share(_) => {
                (WHOLE, tr("The number of gantries."), tr("Proven: no placement at all does with fewer."))
            }
            Wish::Profit { .. } => (
                WHOLE,
                tr("Euros a day: the worth of covered trucks, less the cost of new gantries."),
                tr("Proven: no placement at all is worth more."),
            ),
            _ => (
                FINE_SHARE,
                tr("The share covered, with any weight for long trips."),
                tr("Proven: no placement of as many covers more."),
            ),
        };
        page.heading("How good it is")?;
        page.figure("Objective", siting.objective().into(), format, objective)?;
        page.figure("Bound", siting.bound().into(), format, bound)?;
        network::gap(&mut page, siting.gap())?;
        page.text(&sentence)?;
    }
    siting.notes.iter().try_for_each(|note| page.text(&note.to_string()))?;
    page.heading("What it rests on")?;
    match siting.wish {
        Wish::Count { long_trip_weight, .. } => {
            page.figure(
                "Weight of long trips",
                long_trip_weight.into(),
                AMOUNT,
                "0 counts trucks, and 1 their kilometres.",
            )?;
        }
        Wish::Share(share) => {
            page.figure("Share to cover", share.into(), SHARE, "Of all trucks that have a route.")?;
        }
        Wish::Profit { gantry_cost, truck_value } => {
            page.figure("Gantry cost", gantry_cost.into(), AMOUNT, "Euros a day, for each new one.")?;
            page.figure(
                "Truck value",
                truck_value.map_or(tr("its toll").into(), Cell::from),
                AMOUNT,
                "Euros, for each truck that is covered.",
            )?;
        }
        Wish::Score => {}
    }
    detours(&mut page, cover.detours)?;
    network::traffic(&mut page, cover.network, cover.trips)?;
    Ok(page)
}

fn by_length(siting: &Siting<'_>) -> Result<Worksheet, XlsxError> {
    let trips = &siting.cover.trips.all;
    let mut trucks = [[0.0; 2]; BANDS_KM.len()];
    for (trip, escape) in trips.iter().zip(&siting.escapes) {
        trucks[BANDS_KM.partition_point(|&end| end <= trip.km)][usize::from(escape.is_some())] += trip.trucks;
    }
    let bands = (0..BANDS_KM.len()).filter(|&band| trucks[band] != [0.0; 2]);
    let cells = |(row, band): (u32, usize)| {
        let ([covered, open], end) = (trucks[band], BANDS_KM[band]);
        let start = band.checked_sub(1).map_or(0.0, |before| BANDS_KM[before]);
        let name = if end.is_finite() {
            say!("{start} to {end} km", start, end)
        } else {
            say!("{start} km or more", start)
        };
        vec![
            name.into(),
            covered.into(),
            open.into(),
            Cell::formula(format!("=B{row}/(B{row}+C{row})"), covered / (covered + open)),
        ]
    };
    let rows: Vec<Vec<Cell>> = (HEADER_ROW + 2..).zip(bands).map(cells).collect();
    let columns = [
        Column::text("Trip length"),
        Column::number("Covered", WHOLE),
        Column::number("Not covered", WHOLE),
        Column::number("Share covered", SHARE),
    ];
    let mut sheet =
        headed_page("By trip length", "Covered trucks by the length of their trip", "Trucks a day.", true)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    let bars = Bars { title: tr("Trucks a day"), axis_format: WHOLE, series: &[(1, DARK), (2, PALE)] };
    let chart = bars.chart(ChartType::ColumnStacked, "By trip length", rows.len());
    sheet.insert_chart_with_offset(HEADER_ROW + 1, columns.len() as u16, &chart, 16, 0)?;
    Ok(sheet)
}

fn gantries(siting: &Siting<'_>) -> Result<Worksheet, XlsxError> {
    let (cover, network) = (&siting.cover, siting.cover.network);
    let traffic = cover.trips.traffic(network);
    let cells = |id: LinkId| {
        let link = &network.links[id];
        let ([from, to], is_new) = (ends(network, [link.from, link.to]), cover.sites[id] != Site::Kept);
        vec![
            (&link.name).into(),
            from,
            to,
            link.km.into(),
            traffic[id].into(),
            if is_new { tr("yes") } else { tr("no") }.into(),
        ]
    };
    let [link, from, to, new] = ["Link", "From", "To", "New"].map(Column::text);
    let columns = [
        link,
        from,
        to,
        Column::number("Length km", TENTHS),
        Column::number("Trucks on shortest paths", WHOLE),
        new,
    ];
    list(PLACEMENT.name, &columns, &links_of(&siting.placement.built).map(cells).collect::<Vec<_>>())
}

fn not_covered(siting: &Siting<'_>) -> Result<Worksheet, XlsxError> {
    let trips = &siting.cover.trips.all;
    let mut open: Vec<(TripId, f64)> =
        siting.escapes.iter_enumerated().filter_map(|(id, &km)| Some((id, km?))).collect();
    open.sort_by(|a, b| trips[b.0].trucks.total_cmp(&trips[a.0].trucks));
    let cells = |(id, km): (TripId, f64)| {
        let trip = &trips[id];
        let [origin, destination] = ends(siting.cover.network, [trip.origin, trip.destination]);
        vec![origin, destination, trip.trucks.into(), trip.km.into(), (km - trip.km).max(0.0).into()]
    };
    let columns = [
        Column::text("Origin"),
        Column::text("Destination"),
        Column::number("Trucks", TENTHS),
        Column::number("Shortest km", TENTHS),
        Column::number("Detour km", TENTHS),
    ];
    long_list(tr("Not covered"), &columns, &open.into_iter().map(cells).collect::<Vec<_>>())
}
