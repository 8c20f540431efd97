//! The workbook of `gantries strategy`.

use rust_xlsxwriter::{ChartLine, ChartType, Workbook, Worksheet, XlsxError};

use super::{detours, words};
use crate::base::language::{say, tr};
use crate::enforcement::gantries::links_of;
use crate::enforcement::gantries::strategy::study::{Guess, Study};
use crate::enforcement::strategy::Evasion;
use crate::network::{LinkId, along};
use crate::sheets::report::chart::styled;
use crate::sheets::report::map;
use crate::sheets::report::map::Map;
use crate::sheets::report::network;
use crate::sheets::report::network::{NO_ROUTE, PROBABILITY, ends, euros, long_list, no_route};
use crate::sheets::report::page::Page;
use crate::sheets::report::revenue;
use crate::sheets::report::revenue::{Control, Line};
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, headed_page, list, table};
use crate::sheets::report::style::{AMOUNT, FINE_SHARE, SERIES, SHARE, TENTHS, WHOLE};
use crate::sheets::schema::gantries::STRATEGY;

const WRONG_GUESS: &str = "Wrong guess";
const SHEETS: [(&str, &str); 7] = [
    ("Revenue", "Toll and fines, beside those of equal turns for all gantries."),
    ("Map", "How often each gantry is on."),
    ("Top links", "The gantries that are on the most."),
    (WRONG_GUESS, "What it costs if drivers misjudge more, or less, than was planned for."),
    (STRATEGY.name, "Each gantry's probability, for tollplan gantries schedule and tollplan game."),
    ("Evaders", "Who still evades, and past which gantries, with the most toll lost first."),
    NO_ROUTE,
];

pub fn workbook(study: &Study<'_>) -> Result<Workbook, XlsxError> {
    let (game, chances) = (study.game, &study.solution.chances);
    let lines = [(tr("Equal turns"), study.uniform), (tr("This strategy"), study.takings)]
        .map(|(name, takings)| Line::new(name.into(), takings, None));
    let map = Map {
        title: tr("How often the gantries are on"),
        chart_title: tr("Chance that the link's gantry is on"),
        classes: map::by_chance(chances),
    };
    let (map, map_data) = map::sheets(game.network, map)?.unzip();
    let sheets = [
        Some(revenue::sheet(&lines, tr("Revenue against the baseline"), Control::Gantry)?),
        map,
        Some(revenue::top_links(
            game.network,
            Control::Gantry,
            (tr("Probability"), chances),
            (tr("Equal turns"), &game.uniform()),
        )?),
        (!study.guesses.is_empty()).then(|| wrong_guess(&study.guesses)).transpose()?,
        Some(gantries(study)?),
        Some(evaders(study)?),
        no_route(game.network)?,
    ];
    let sheets: Vec<Worksheet> = sheets.into_iter().flatten().collect();
    let summary = summary(study)?.other_sheets(&SHEETS, &sheets)?;
    Ok(crate::sheets::report::workbook(
        "How often each gantry is on",
        [summary].into_iter().chain(sheets).chain(map_data),
    ))
}

fn summary(study: &Study<'_>) -> Result<Page, XlsxError> {
    let (game, terms) = (study.game, study.game.terms);
    let remark = match study.perception {
        Some(1e-9..) => tr(
            "Drivers misjudge how often each gantry is on, and evade where that both seems and is cheaper.",
        ),
        _ => tr("Drivers know how often each gantry is on, and do what is cheapest."),
    };
    let mut page = Page::new(
        headed_page("Summary", "How often each gantry is on", remark, false)?,
        &words::strategy(study),
    )?;
    network::takings(&mut page, game.trips, &study.takings)?;
    network::proof(&mut page, &study.solution, tr("revenue"))?;
    page.text(&words::strategy_proof(study))?;
    study.notes.iter().try_for_each(|note| page.text(&note.to_string()))?;
    page.heading("What it rests on")?;
    let among = say!("At any moment, of {}.", words::gantries(links_of(game.gantries).count()));
    page.figure("Gantries that are on", terms.active.into(), WHOLE, &among)?;
    page.figure(
        "Basic share",
        terms.basic_share.into(),
        SHARE,
        "Every gantry gets at least this much of an equal turn.",
    )?;
    if let Some(perception) = study.perception {
        page.figure(
            "Perception",
            perception.into(),
            AMOUNT,
            "At 0 drivers see the truth. At 1 they take all turns to be equal.",
        )?;
    }
    page.figure(
        "Fine",
        terms.fine.into(),
        AMOUNT,
        "Euros, for each gantry that is on when an evader passes.",
    )?;
    detours(&mut page, terms.detours)?;
    network::margin(&mut page, study.margin)?;
    network::traffic(&mut page, game.network, game.trips)?;
    network::two_credits(&mut page)?;
    Ok(page)
}

/// A block of rows for each guess, and a line in the chart.
fn wrong_guess(guesses: &[Guess]) -> Result<Worksheet, XlsxError> {
    let (count, mut rows) = (guesses.len() as u32, Vec::new());
    let mut chart = styled(ChartType::ScatterStraight, "Revenue lost, by the true perception", SHARE);
    for ((block, guess), colour) in (0..).zip(guesses).zip(SERIES) {
        let first = HEADER_ROW + 1 + block * count;
        for ((at, truth), &revenue) in (0..).zip(guesses).zip(&guess.revenues) {
            let (row, right_row, right) =
                (first + at + 1, HEADER_ROW + 2 + at * (count + 1), truth.revenues[at as usize]);
            let share = (right > 0.0)
                .then(|| Cell::formula(format!("=D{row}/C{right_row}"), (right - revenue) / right));
            let lost = Cell::formula(format!("=C{right_row}-C{row}"), right - revenue);
            rows.push(vec![
                guess.perception.into(),
                truth.perception.into(),
                revenue.into(),
                lost,
                share.into(),
            ]);
        }
        let column = |column: u16| (tr(WRONG_GUESS), first, column, first + count - 1, column);
        let series = chart.add_series().set_name(&say!("planned for {:.2}", guess.perception));
        series
            .set_categories(column(1))
            .set_values(column(4))
            .set_format(ChartLine::new().set_color(colour).set_width(2.0));
    }
    chart
        .x_axis()
        .set_min(0.0)
        .set_max(1.0)
        .set_major_unit(0.25)
        .set_num_format(AMOUNT)
        .set_major_gridlines(false);
    chart.set_width(620).set_height(380).y_axis().set_min(0.0);
    let columns = [
        Column::number("Planned for", AMOUNT),
        Column::number("True perception", AMOUNT),
        euros(tr("Revenue")),
        euros(tr("Lost")),
        Column::number("Share lost", FINE_SHARE),
    ];
    let remark = tr("Euros a day, lost against the best strategy found for the true perception.");
    let mut sheet = headed_page(WRONG_GUESS, "What a wrong guess of the perception costs", remark, true)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    sheet
        .insert_chart_with_offset(HEADER_ROW + 1, columns.len() as u16, &chart, 16, 0)?
        .set_print_fit_to_pages(1, 1);
    Ok(sheet)
}

fn gantries(study: &Study<'_>) -> Result<Worksheet, XlsxError> {
    let (game, network, chances) = (study.game, study.game.network, &study.solution.chances);
    let (traffic, fines, mut evaders) =
        (game.trips.traffic(network), game.fines(chances), network.by_link(|_| 0.0));
    for evasion in &study.evasions {
        evasion.route.iter().for_each(|&link| evaders[link] += evasion.trucks);
    }
    let cells = |id: LinkId| {
        let link = &network.links[id];
        let [from, to] = ends(network, [link.from, link.to]);
        let figures = [link.km, traffic[id], evaders[id], evaders[id] * fines[id]].map(Cell::from);
        [(&link.name).into(), chances[id].into(), from, to].into_iter().chain(figures).collect()
    };
    let [link, from, to] = ["Link", "From", "To"].map(Column::text);
    let [trucks, evading] =
        [tr("Trucks on shortest paths"), "Evaders"].map(|header| Column::number(header, WHOLE));
    let columns = [
        link,
        Column::number("Probability", PROBABILITY),
        from,
        to,
        Column::number("Length km", TENTHS),
        trucks,
        evading,
        euros(tr("Fines")),
    ];
    list(STRATEGY.name, &columns, &links_of(game.gantries).map(cells).collect::<Vec<_>>())
}

fn evaders(study: &Study<'_>) -> Result<Worksheet, XlsxError> {
    let (network, trips, fines) =
        (study.game.network, &study.game.trips.all, study.game.fines(&study.solution.chances));
    let lost = |it: &Evasion| it.trucks * (trips[it.trip].toll - along(&it.route, &fines));
    let mut evasions: Vec<&Evasion> = study.evasions.iter().collect();
    evasions.sort_by(|a, b| lost(b).total_cmp(&lost(a)));
    let cells = |Evasion { trip, trucks, route }: &Evasion| {
        let (trip, passed): (_, Vec<&str>) =
            (&trips[*trip], route.iter().map(|&link| network.links[link].name.as_str()).collect());
        let [origin, destination] = ends(network, [trip.origin, trip.destination]);
        let passed = if passed.is_empty() { Cell::Blank } else { passed.join(", ").into() };
        vec![origin, destination, (*trucks).into(), trip.toll.into(), along(route, &fines).into(), passed]
    };
    let [origin, destination, passed] = ["Origin", "Destination", "Gantries passed"].map(Column::text);
    let [toll, fine] = [tr("Toll each"), tr("Fines each")].map(|header| Column::number(header, AMOUNT));
    let columns = [origin, destination, Column::number("Trucks", TENTHS), toll, fine, passed];
    long_list("Evaders", &columns, &evasions.into_iter().map(cells).collect::<Vec<_>>())
}
