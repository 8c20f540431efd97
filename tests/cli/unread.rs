//! Nothing that a file says is overlooked in silence.

use crate::support::*;

/// Headings that HR and planners use, and that must then be understood or named.
const LIKELY: [&str; 24] = [
    "Status",
    "Genehmigt",
    "Dauer",
    "Tage",
    "Zeitraum",
    "Stunden",
    "Name",
    "Vorname",
    "Personalnummer",
    "Eintritt am",
    "Exit date",
    "Datum",
    "Beginn",
    "Ende",
    "Grund",
    "Abteilung",
    "Bemerkung",
    "Einheit",
    "Halber Tag",
    "Storniert",
    "Shift",
    "Person",
    "Kosten",
    "",
];
const VALUES: [&str; 10] =
    ["x", "0.5", "3", "rejected", "vormittags", "2027-02-03", "08:00", "I02", "E1", "text"];

fn with_column(sheets: &Sheets, random: &mut fastrand::Rng) -> (Sheets, String, bool) {
    let mut changed = sheets.clone();
    let filled = Vec::from_iter(sheets.0.iter().filter(|it| it.1.len() > 1 && it.0 != "Help").map(|it| it.0));
    let rows = changed.rows(filled[random.usize(..filled.len())]);
    let is_unknown = random.bool();
    let name = if is_unknown {
        format!("Zq{}", random.u32(..))
    } else {
        LIKELY[random.usize(..LIKELY.len())].to_owned()
    };
    let value = VALUES[random.usize(..VALUES.len())];
    let at = random.usize(..=rows[0].len());
    for (index, row) in rows.iter_mut().enumerate() {
        row.resize(row.len().max(at), String::new());
        row.insert(at, if index == 0 { name.clone() } else { value.to_owned() });
    }
    (changed, name, is_unknown)
}

/// A column of an unknown name is named once and changes nothing. No column changes a result without a word.
fn hold(sheets: &Sheets, seeds: std::ops::Range<u64>, run: impl Fn(&std::path::Path) -> Run) {
    let folder = tempfile::tempdir().unwrap();
    let outcome = |sheets: &Sheets| {
        let run = run(&sheets.save(folder.path().join("input.xlsx")));
        let mut json = run.json();
        json.as_object_mut().unwrap().remove("seconds");
        (json, run.other_than_statute())
    };
    let (before, said_before) = outcome(sheets);
    for seed in seeds {
        let (changed, name, is_unknown) = with_column(sheets, &mut fastrand::Rng::with_seed(seed));
        let (after, said) = outcome(&changed);
        if is_unknown {
            assert_eq!((&after, said.matches(&name).count()), (&before, 1), "seed {seed}: {said}");
        } else {
            // These are read, as the docs say, and so may change a result.
            let is_read = ["Dauer", "Tage", "Zeitraum", "Stunden", "Eintritt am", "Exit date", "Halber Tag"]
                .contains(&name.as_str());
            assert!(after == before || said != said_before || is_read, "seed {seed}: {name}");
        }
    }
}

#[test]
fn a_further_column_of_an_area_or_a_roster_is_understood_or_named() {
    let area = Sheets::read(SMALL)
        .sheet("Wishes", &["Inspector|From|Wish|Weight", "I01|2027-02-02|day off|10"])
        .sheet("Holidays", &["Date|Name", "2027-03-02|Fair"])
        .sheet("Contracts", &["Inspector|From|Weekly hours", "I01|2027-03-01|20"])
        .sheet("Limits", &["Inspector|Window|Max duties", "I01|N2|0"])
        .sheet("Absence kinds", &["Kind|Counts as", "Z|leave"]);
    hold(&area, 0..120, |area| check(area, SMALL_ROSTER));
    hold(&Sheets::read(SMALL_ROSTER), 0..30, |roster| check(SMALL, roster));
}

#[test]
fn a_further_column_of_a_network_or_a_city_is_named() {
    hold(&two_roads(), 0..20, |network| {
        game(network, &network.with_file_name("targets.xlsx"), "--teams 0.5")
    });
    hold(&Sheets::read(CITY), 0..20, |city| {
        with_flags(&[&"assign", &city, &"-o", &city.with_file_name("flows.xlsx")], "")
    });
}

#[test]
fn a_unit_in_a_heading_must_be_ours() {
    let folder = tempfile::tempdir().unwrap();
    let checked = |area: Sheets| check(area.save(folder.path().join("area.xlsx")), SMALL_ROSTER);
    let agreeing = checked(Sheets::read(SMALL).set("Inspectors", "D1", "Wochenstunden (h)").set(
        "Windows",
        "E1",
        "Pause in Minuten",
    ));
    assert_eq!(agreeing.json()["objective"].as_f64(), Some(SMALL_OBJECTIVE));
    let other = checked(Sheets::read(SMALL).set("Inspectors", "E1", "Kontostand (min)"));
    assert!(
        other.code == 2
            && other.err.contains("cell E1: the heading says \"min\", but Account start is read in h"),
        "{}",
        other.err
    );
    let mut titled = Sheets::read(SMALL);
    titled.rows("Inspectors").insert(0, vec!["Alle Angaben in Minuten".into()]);
    assert!(checked(titled).err.contains("cell A1: the heading says \"Minuten\""));
}
