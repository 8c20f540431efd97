use crate::support::*;

#[test]
fn the_kept_templates_are_the_ones_that_are_written() {
    let folder = tempfile::tempdir().unwrap();
    for (kind, kept) in [("area", TEMPLATE), ("network", NETWORK), ("city", CITY), ("scenario", SCENARIO)] {
        let path = folder.path().join(format!("{kind}.xlsx"));
        assert_eq!(tollplan(&[&"new", &kind, &path]).code, 0);
        assert!(
            parts(&path) == parts(kept),
            "delete {kept} and run: cargo run --release -- new {kind} {kept}"
        );
    }
}

#[test]
fn it_plans_as_it_is_without_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let run = plan(TEMPLATE.as_ref(), &folder.path().join("roster.xlsx"));
    assert_eq!((run.code, run.err.as_str()), (0, ""));
}

#[test]
fn every_column_has_help_and_references_have_drop_downs() {
    let sheets = Sheets::read(TEMPLATE).0;
    for (name, rows) in sheets.iter().filter(|(name, _)| *name != "Help") {
        let help: Vec<_> =
            sheets["Help"].iter().skip_while(|row| row[0] != *name || !row[1].contains("It ")).collect();
        for column in rows[0].iter().filter(|column| *column != "Help" && column.parse::<u8>().is_err()) {
            assert!(
                help[1..=rows[0].len().min(help.len() - 1)]
                    .iter()
                    .any(|row| row[0] == *column && row[1].len() > 10),
                "{name} {column}"
            );
        }
    }
    let xml: String = parts(TEMPLATE).into_values().collect();
    for list in [
        "Teams!$A$2",
        "Inspectors!$A$2",
        "Windows!$A$2",
        "Sections!$A$2",
        "tour,office",
        "leave,sick,training,off",
        "BB,BE,BW",
    ] {
        assert!(xml.contains(list), "{list}");
    }
}

#[test]
fn it_never_overwrites_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("area.xlsx");
    std::fs::write(&path, "a month's typing").unwrap();
    assert_eq!(tollplan(&[&"new", &"area", &path]).code, 2);
    assert_eq!(std::fs::read_to_string(path).unwrap(), "a month's typing");
}
