//! The small area's known roster, and its leave, as people lay them out.

use chrono::{Datelike, NaiveDate};

use crate::support::*;

type Rows = Vec<Vec<String>>;

const PEOPLE: [&str; 5] = ["I01", "I02", "I03", "I04", "I05"];

fn date(day: u32) -> NaiveDate {
    NaiveDate::from_ymd_opt(2027, 2, day).unwrap()
}

fn weekday(day: u32) -> &'static str {
    ["Mo", "Di", "Mi", "Do", "Fr", "Sa", "So"][date(day).weekday().num_days_from_monday() as usize]
}

fn line(text: &str) -> Vec<String> {
    text.split('|').map(str::to_owned).collect()
}

fn headings(corner: &str, days: impl Iterator<Item = u32>, heading: impl Fn(u32) -> String) -> Vec<String> {
    [corner.to_owned()].into_iter().chain(days.map(heading)).collect()
}

/// A header, and a row for each inspector.
fn block(corner: &str, days: std::ops::RangeInclusive<u32>, heading: impl Fn(u32) -> String) -> Rows {
    let duties = &Sheets::read(SMALL_ROSTER).0["Duties"];
    let duty = |who: &str, day| {
        duties.iter().find(|it| it[0] == who && it[1] == date(day).to_string()).map(|it| it[2].clone())
    };
    let rows = PEOPLE.map(|who| headings(who, days.clone(), |day| duty(who, day).unwrap_or_default()));
    [headings(corner, days.clone(), heading)].into_iter().chain(rows).collect()
}

fn iso(day: u32) -> String {
    date(day).to_string()
}

fn turned(rows: &Rows) -> Rows {
    let width = rows.iter().map(Vec::len).max().unwrap();
    (0..width).map(|at| rows.iter().map(|row| row.get(at).cloned().unwrap_or_default()).collect()).collect()
}

fn titled(title: &str, rows: Rows) -> Rows {
    [vec![line(title)], rows].concat()
}

fn one_sheet(rows: Rows) -> Sheets {
    Sheets([("Plan".to_owned(), rows)].into())
}

fn checked(roster: &Sheets) -> Run {
    let folder = tempfile::tempdir().unwrap();
    check(SMALL, roster.save(folder.path().join("roster.xlsx")))
}

fn layouts() -> Vec<(&'static str, Rows)> {
    let plain = || block("Mitarbeiter", 1..=14, iso);
    let mut groups = plain();
    groups.insert(1, line("GRUPPE NORD"));
    groups.insert(5, line("GRUPPE SÜD"));
    groups.extend([line("Anzahl|3|5|5|4|4|2|0"), vec![], line("Legende"), line("E1|Früh|U|Urlaub")]);
    let mut codes = plain();
    codes[1][4..=6].fill("U".into());
    let names = Vec::from_iter(
        plain()
            .into_iter()
            .map(|row| [vec![row[0].replace("I0", "Inspector 0")], row[1..].to_vec()].concat()),
    );
    let mut two_lines = block("Name", 1..=14, |day| day.to_string());
    two_lines.insert(1, headings("", 1..=14, |day| weekday(day).into()));
    let weeks = |heading: &dyn Fn(u32) -> String| {
        [titled("KW 5", block("", 1..=7, heading)), vec![vec![]], titled("KW 6", block("", 8..=14, heading))]
            .concat()
    };
    // The second week has its people in another order.
    let mut second = block("Person", 8..=14, iso);
    second[1..].reverse();
    let side_by_side = Vec::from_iter(
        block("Person", 1..=7, iso).into_iter().zip(second).map(|(one, other)| [one, other].concat()),
    );
    let duties = Sheets::read(SMALL_ROSTER).0["Duties"][1..].to_vec();
    vec![
        ("weekday and day", block("Person", 1..=14, |day| format!("{}\n{day}.2.", weekday(day)))),
        ("month first", block("Employee", 1..=14, |day| date(day).format("%a %-m/%-d").to_string())),
        ("month names", block("", 1..=14, |day| format!("{day}. Feb"))),
        ("two lines", titled("Dienstplan Februar 2027", two_lines.clone())),
        ("groups", groups),
        ("codes", codes),
        ("names", names),
        ("week blocks", weeks(&iso)),
        ("weeks of bare days", weeks(&|day| day.to_string())),
        ("weeks of weekdays", weeks(&|day| weekday(day).into())),
        ("side by side", side_by_side.clone()),
        ("dates down", turned(&block("Datum", 1..=14, iso))),
        ("days and weekdays down", titled("Februar 2027", turned(&two_lines))),
        ("dates on the right", turned(&block("Datum", 1..=14, iso).into_iter().rev().collect())),
        (
            "small letters",
            plain().iter().map(|row| row.iter().map(|it| it.to_lowercase()).collect()).collect(),
        ),
        ("weeks down", turned(&side_by_side)),
        ("long list", titled("Mitarbeiter|Datum|Dienst", duties)),
    ]
}

#[test]
fn every_layout_gives_the_same_roster_in_a_workbook_and_as_text() {
    let plain = checked(&one_sheet(block("Inspector", 1..=14, iso)));
    assert!(plain.code == 0 && !plain.err.contains("note: "), "{}", plain.err);
    for (name, rows) in layouts() {
        let folder = tempfile::tempdir().unwrap();
        let width = rows.iter().map(Vec::len).max().unwrap();
        let full = rows.iter().map(|row| [row.clone(), vec![String::new(); width - row.len()]].concat());
        let text = one_sheet(full.collect())
            .save_csv(folder.path().join("csv"), b';', |text| format!("sep=;\r\n{text}").into());
        for run in [checked(&one_sheet(rows)), check(SMALL, text.join("Plan.csv"))] {
            assert_eq!(
                (run.code, &run.json()["objective"]),
                (0, &plain.json()["objective"]),
                "{name}: {}",
                run.err
            );
            assert!(!run.other_than_statute().contains("warning"), "{name}: {}", run.err);
        }
    }
    let by_week = Sheets(
        [("KW5".into(), block("Name", 1..=7, iso)), ("KW6".into(), block("Name", 8..=14, iso))].into(),
    );
    let run = checked(&by_week);
    assert_eq!(run.json()["objective"], plain.json()["objective"]);
    assert!(
        run.err.contains("note: ")
            && run.err.contains("dates across, from")
            && run.err.contains("in 2 blocks"),
        "{}",
        run.err
    );
}

#[test]
fn a_heading_that_contradicts_the_dates_is_an_error() {
    let bare = || block("Name", 1..=14, |day| day.to_string());
    let mut shifted = bare();
    shifted.insert(1, headings("", 2..=15, |day| weekday(day).into()));
    let mut stranger = block("Name", 1..=14, iso);
    stranger[2][0] = "Nobody".into();
    for (roster, said) in [
        (one_sheet(titled("März 2027", bare())), "2027-03-01 is outside the period"),
        (Sheets([("März".into(), bare())].into()), "2027-03-01 is outside the period"),
        (one_sheet(titled("Februar 2026", bare())), "2026-02-01 is outside the period"),
        (
            one_sheet(titled("Dienstplan März", block("Name", 1..=14, iso))),
            "cell A1: \"Dienstplan März\" does not fit the dates",
        ),
        (one_sheet(titled("KW 9", block("Name", 1..=14, iso))), "cell A1: \"KW 9\" does not fit the dates"),
        (one_sheet(shifted), "cell B2: this weekday does not fit"),
        (
            one_sheet(block("Name", 1..=14, |day| format!("{} {day}.2.", weekday(day + 1)))),
            "cell B1: this weekday does not fit",
        ),
        (one_sheet(stranger), "cell A3: there is no inspector \"Nobody\""),
        (
            one_sheet(
                [block("Name", 1..=14, iso), vec![line("Name|2027-02-02|2027-02-03"), line("I01|L|E1")]]
                    .concat(),
            ),
            "cell B8: I01 has something else",
        ),
    ] {
        let run = checked(&roster);
        assert!(run.code == 2 && run.err.contains(said), "{said}: {}", run.err);
    }
}

const NAMES: [&str; 5] = ["Ott, Anna", "Ott, Ben", "Öz, Cem", "Lang-Roth, Dora", "von Ahn, Eva"];
const WINDOWS: [&str; 7] = ["E1", "E2", "D", "L", "N1", "N2", "OFFICE"];

/// A header, and a row for each window with the texts that `cell` makes of the digits in its people's IDs, one for each seat.
fn by_duty(days: std::ops::RangeInclusive<u32>, cell: impl Fn(&[&str]) -> Vec<String>) -> Rows {
    let grid = block("Datum", days, iso);
    let mut rows = vec![grid[0].clone()];
    for window in WINDOWS {
        let seats = |day: usize| {
            cell(&Vec::from_iter(grid[1..].iter().filter(|row| row[day] == window).map(|row| &row[0][1..])))
        };
        let days = Vec::from_iter((1..grid[0].len()).map(seats));
        for seat in 0..days.iter().map(Vec::len).max().unwrap() {
            let cells = days.iter().map(|it| it.get(seat).cloned().unwrap_or_default());
            rows.push([window.to_owned()].into_iter().chain(cells).collect());
        }
    }
    rows
}

fn ids(numbers: &[&str]) -> Vec<String> {
    numbers.iter().map(|number| format!("I{number}")).collect()
}

fn names(numbers: &[&str]) -> Vec<String> {
    numbers.iter().map(|number| NAMES[number.parse::<usize>().unwrap() - 1].to_owned()).collect()
}

fn area_with_names(folder: &std::path::Path) -> std::path::PathBuf {
    let named = |area: Sheets, (row, name)| area.set("Inspectors", &format!("B{row}"), name);
    (2..).zip(NAMES).fold(Sheets::read(SMALL), named).save(folder.join("area.xlsx"))
}

fn relabelled(mut rows: Rows, label: impl Fn(&str, bool) -> String) -> Rows {
    for at in (1..rows.len()).rev() {
        rows[at][0] = label(&rows[at][0], rows[at - 1][0] == rows[at][0]);
    }
    rows
}

fn layouts_by_duty() -> Vec<(String, Rows)> {
    let seats = || by_duty(1..=14, ids);
    let first_only = |rows| relabelled(rows, |label, is_again| if is_again { "" } else { label }.to_owned());
    let mut second = by_duty(8..=14, ids);
    second[1..].reverse();
    let weeks =
        [titled("KW 5", first_only(by_duty(1..=7, ids))), vec![vec![]], titled("KW 6", second.clone())];
    let first = by_duty(1..=7, ids);
    let padded = |rows: &Rows, at: usize| rows.get(at).cloned().unwrap_or(vec![String::new(); 8]);
    let side_by_side =
        (0..first.len().max(second.len())).map(|at| [padded(&first, at), padded(&second, at)].concat());
    let together = || by_duty(1..=14, |people| vec![ids(people).join("+")]);
    let two_places = |is_repeated: bool| {
        let two = |cell: &String| match cell.split_once('+') {
            Some((one, others)) => [one.to_owned(), others.to_owned()],
            None if is_repeated && cell.starts_with("2027") => [cell.clone(), cell.clone()],
            None => [cell.clone(), String::new()],
        };
        Vec::from_iter(together().iter().map(|row| row.iter().flat_map(two).collect()))
    };
    let mut bare = seats();
    bare[0] = headings("Dienst", 1..=14, |day| day.to_string());
    bare.insert(1, headings("", 1..=14, |day| weekday(day).into()));
    let extras = ["Urlaub||||I01|I01|I01", "Bemerkung|I02|Messe", "Anzahl|3|5", "", "E1|Früh", "U|Urlaub"];
    let mut layouts: Vec<(String, Rows)> = [
        ("seats", seats()),
        ("first line only", first_only(seats())),
        (
            "times",
            relabelled(seats(), |label, is_again| format!("{label}\n6–14 Uhr ({})", 1 + u8::from(is_again))),
        ),
        ("week blocks", weeks.concat()),
        ("side by side", side_by_side.collect()),
        ("overlap", [by_duty(1..=9, ids), by_duty(8..=14, ids)].concat()),
        ("two places a date", two_places(false)),
        ("repeated dates", two_places(true)),
        ("bare days", titled("Dienstplan Februar 2027", bare)),
        ("extras", [seats(), extras.map(line).into()].concat()),
        ("vacant", by_duty(1..=14, |people| [ids(people), vec!["-".into(), "N.N.".into()]].concat())),
    ]
    .map(|(name, rows)| (name.to_owned(), rows))
    .into();
    for between in [", ", "/", " + ", ";", "\n", " und "] {
        layouts
            .push((format!("names {between}"), by_duty(1..=14, |people| vec![names(people).join(between)])));
    }
    layouts
}

#[test]
fn a_roster_by_duty_is_the_same_as_one_by_person() {
    let plain = checked(&one_sheet(block("Inspector", 1..=14, iso)));
    for (name, rows) in layouts_by_duty() {
        let down = turned(&rows);
        for (way, rows) in [("across", turned(&down)), ("down", down)] {
            let folder = tempfile::tempdir().unwrap();
            let sheet = one_sheet(rows);
            let text = sheet.save_csv(folder.path().join("csv"), b';', |text| text.into());
            let area = area_with_names(folder.path());
            for file in [sheet.save(folder.path().join("roster.xlsx")), text.join("Plan.csv")] {
                let run = check(&area, file);
                assert_eq!(
                    (run.code, &run.json()["objective"]),
                    (0, &plain.json()["objective"]),
                    "{name} {way}: {}",
                    run.err
                );
                assert!(run.err.contains("duties by dates with people"), "{name} {way}: {}", run.err);
                assert!(!run.other_than_statute().contains("warning"), "{name} {way}: {}", run.err);
            }
        }
    }
}

#[test]
fn numbers_in_a_roster_by_duty_are_people_even_where_they_look_like_days() {
    let folder = tempfile::tempdir().unwrap();
    let plain = checked(&one_sheet(block("Inspector", 1..=14, iso)));
    // 46419 is the serial number of 1 February 2027.
    for first in [1, 46_419] {
        let number = |of: &str| (first + of.parse::<u32>().unwrap() - 1).to_string();
        let mut area = Sheets::read(SMALL).set("Inspectors", "I1", "Personnel number");
        for (row, who) in (2..).zip(PEOPLE) {
            area = area.set("Inspectors", &format!("I{row}"), &number(&who[1..]));
        }
        let area = area.save(folder.path().join("area.xlsx"));
        let apart = by_duty(1..=14, |people| people.iter().map(|it| number(it)).collect());
        let together =
            by_duty(1..=14, |people| vec![Vec::from_iter(people.iter().map(|it| number(it))).join(", ")]);
        for rows in [turned(&apart), turned(&together), apart, together] {
            let run = check(&area, one_sheet(rows).save(folder.path().join("roster.xlsx")));
            assert_eq!(run.json()["objective"], plain.json()["objective"], "{first}: {}", run.err);
        }
    }
}

#[test]
fn a_roster_by_duty_says_what_the_same_grid_would() {
    let folder = tempfile::tempdir().unwrap();
    let mut workbook = one_sheet(vec![
        headings("Datum", 1..=14, iso),
        line("|||I04"),
        line("|I02|I02|I04"),
        line("L|I02"),
        line("krank||||I05"),
    ])
    .workbook();
    let sheet = workbook.worksheet_from_index(0).unwrap();
    // A label over two seats, and a name over two seats of two dates.
    for (text, (left, right)) in [("E1", (0, 0)), ("I03", (8, 9))] {
        sheet.merge_range(1, left, 2, right, text, &rust_xlsxwriter::Format::new()).unwrap();
    }
    workbook.save(folder.path().join("by-duty.xlsx")).unwrap();
    let run = check(SMALL, folder.path().join("by-duty.xlsx"));
    let grid = ["I02|E1+L|E1", "I03||||||||E1|E1", "I04|||E1+E1", "I05||||krank"].map(line);
    let expected = checked(&one_sheet([vec![headings("Inspector", 1..=14, iso)], grid.into()].concat()));
    assert_eq!(run.code, 1, "{}", run.err);
    assert!(run.out.contains("one-duty-a-day"), "{}", run.out);
    assert!(expected.json()["violations"].is_array());
    for field in ["violations", "objective"] {
        assert_eq!(run.json()[field], expected.json()[field]);
    }
    assert!(run.err.contains("cell E5: only this roster has the absence of I05"), "{}", run.err);
}

#[test]
fn what_is_unclear_in_a_roster_by_duty_is_an_error_at_its_cell() {
    let folder = tempfile::tempdir().unwrap();
    let area = area_with_names(folder.path());
    for (cell, text, said) in [
        ("C2", "I01, Nobody", "cell C2: there is no inspector \"Nobody\""),
        ("C2", "Ott", "cell C2: \"Ott\" could mean I01 or I02"),
        ("A2", "Früh", "cell A2: people stand under \"Früh\""),
        ("A2", "", "cell A2: there are people here, but no duty"),
        ("C1", "morgen", "cell C1: there are people here, but it is not clear for which date"),
    ] {
        let roster = one_sheet(by_duty(1..=14, ids)).set("Plan", "C2", "I01").set("Plan", cell, text);
        let run = check(&area, roster.save(folder.path().join("roster.xlsx")));
        assert!(run.code == 2 && run.err.contains(said), "{said}: {}", run.err);
    }
    let all_wrong = relabelled(by_duty(1..=14, ids), |_, _| "Tour".into());
    let run = checked(&one_sheet(turned(&all_wrong)));
    assert!(run.code == 2 && run.err.contains("cell B1: people stand under \"Tour\""), "{}", run.err);
}

/// The hours that I04 owes with this leave plan: 78, less 7.8 for each day.
fn with_plan(plan: &Sheets) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let sheet = format!("Absences={}", plan.save(folder.path().join("plan.xlsx")).display());
    with_flags(
        &[
            &"accounts",
            &SMALL,
            &roster_without_duties(folder.path()),
            &"-o",
            &folder.path().join("pay.csv"),
            &"--sheet",
            &sheet,
        ],
        "",
    )
}

#[test]
fn a_leave_plan_is_read_by_its_months() {
    let days = |last: u32| Vec::from_iter((1..=last).map(|day| day.to_string())).join("|");
    let blanks = |count: usize| "|".repeat(count);
    let february = vec![line(&format!("Name|Rest 2026|{}", days(31))), line("I04|12|U|U½|-"), line("I05|3")];
    let january = vec![line(&format!("Name|{}", days(31))), line("I04|U|U|U|U|U|U")];
    let year = vec![
        line("Urlaubsplan 2027"),
        line(&format!("|Januar{}Februar", blanks(31))),
        line(&format!("Mitarbeiter|{}|{}", days(31), days(28))),
        line(&format!("I04|K{}U|U½", blanks(31))),
    ];
    for plan in [
        one_sheet(titled("Monat||Februar", february.clone())),
        one_sheet(turned(&february)),
        one_sheet(
            [titled("Januar 2027", january.clone()), titled("Februar 2027", february.clone())].concat(),
        ),
        Sheets([("Januar".into(), january.clone()), ("Februar".into(), february.clone())].into()),
        // The second group's block has no title of its own.
        one_sheet(
            [
                titled("Februar", february.clone()),
                titled("März", vec![january[0].clone(), line("I05")]),
                january.clone(),
            ]
            .concat(),
        ),
        one_sheet(year),
    ] {
        let run = with_plan(&plan);
        assert_eq!(run.code, 0, "{plan:?}: {}", run.err);
        assert_near(&run.inspector("I04")["owed"], 78.0 - 1.5 * 7.8);
        assert!(run.err.contains("note: "), "{}", run.err);
    }
    assert!(with_plan(&one_sheet(february.clone())).err.contains("the column \"Rest 2026\" is not read"));
    assert!(with_plan(&one_sheet(titled("Januar", january))).err.contains("has no date from 2027-02-01"));
    let unknown = with_plan(&one_sheet(february).set("Plan", "F2", "Z"));
    assert!(unknown.code == 2 && unknown.err.contains("cell F2: \"Z\" is no known kind"), "{}", unknown.err);
}
