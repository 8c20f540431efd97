//! Files beyond a limit are refused with its name, and numbers beyond reason by their cell.

use std::io::Write;
use std::path::{Path, PathBuf};

use crate::support::*;

fn refusal(area: impl AsRef<Path>) -> String {
    let run = check(area, SMALL_ROSTER);
    assert_eq!(run.code, 2, "{}", run.err);
    run.err
}

fn archive(path: PathBuf, part: &str, start: &str, (filling, times): (&str, usize)) -> PathBuf {
    let mut archive = zip::ZipWriter::new(std::fs::File::create(&path).unwrap());
    archive.start_file(part, zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
    archive.write_all(start.as_bytes()).unwrap();
    (0..times).for_each(|_| archive.write_all(filling.as_bytes()).unwrap());
    archive.finish().unwrap();
    path
}

#[test]
fn files_that_are_too_large_packed_or_unpacked() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    std::fs::File::create(path("big.xlsx")).unwrap().set_len(101 << 20).unwrap();
    assert!(refusal(path("big.xlsx")).contains("larger than 100 MB"));
    let csv = Sheets::read(SMALL).save_csv(path("csv"), b',', |text| text.into());
    std::fs::File::create(csv.join("Fixed.csv")).unwrap().set_len(33 << 20).unwrap();
    assert!(refusal(&csv).contains("Fixed.csv: the file is larger than 32 MB"));

    std::fs::write(csv.join("Fixed.csv"), ",".repeat(200_000)).unwrap();
    assert!(refusal(csv).contains("more than 100000 separators"));

    let spaces = " ".repeat(1 << 20);
    assert!(
        refusal(archive(path("a.xlsx"), "xl/worksheets/sheet1.xml", "", (&spaces, 257)))
            .contains("larger than 256 MB")
    );
    assert!(
        refusal(archive(path("b.xlsx"), "xl/sharedStrings.xml", "", (&spaces, 33)))
            .contains("larger than 32 MB")
    );
    let repeated = |cell: &str| {
        let rows =
            "<table:table table:name=\"Fixed\"><table:table-row table:number-rows-repeated=\"1000000\">";
        let row = format!(
            "{rows}<table:table-cell table:number-columns-repeated=\"9999\"><text:p>{cell}</text:p></table:table-cell></table:table-row>"
        );
        refusal(archive(path("c.ods"), "content.xml", &row, ("", 0)))
    };
    assert!(repeated("x").contains("more than 2000000 filled cells"));
    assert!(repeated(&"x".repeat(9000)).contains("more than 64 MB of text"));
}

#[test]
fn a_small_workbook_cannot_unpack_into_more_than_memory_holds() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let letters = "x".repeat(1 << 20);
    let run_of_text = format!("<r><t>{}</t></r>", &letters[..1000]);
    let long_font = format!("<font><name val=\"{letters}\"/></font>");
    let sheet = "xl/worksheets/sheet1.xml";
    for (part, start, filling, said) in [
        (sheet, "<c><is><t>", (&letters[..], 5), "larger than 4 MB"),
        (sheet, "<c><is>", (&run_of_text, 5000), "larger than 4 MB"),
        (sheet, "<row r=\"", (&letters, 5), "larger than 4 MB"),
        (sheet, "", ("<a>", 2_000_000), "nested too deeply"),
        (sheet, "", ("<mergeCell/>", 2_000_001), "more than 2000000 merged"),
        ("xl/sharedStrings.xml", "<sst><si><t>", (&letters, 5), "larger than 4 MB"),
        ("xl/styles.xml", "<cellXfs>", ("<xf/>", 250_001), "too many cell formats"),
        ("xl/styles.xml", &long_font, ("<xf/>", 1000), "too many cell formats"),
        ("xl/workbook.xml", "", ("<sheet/>", 10_001), "more than 10000 sheets"),
        // These bytes announce a record of 256 MB.
        ("xl/workbook.bin", "\u{1}\u{800}\u{7f}", ("", 0), "larger than 4 MB"),
        ("content.xml", "<table:table-cell><text:p>", (&letters, 5), "larger than 4 MB"),
        ("content.xml", "", ("<a>", 2_000_000), "nested too deeply"),
        ("content.xml", "", ("<table:table/>", 400_000), "more than 10000 sheets"),
    ] {
        let error = refusal(archive(path("a.xlsx"), part, start, filling));
        assert!(error.contains(said), "{part}, {said}: {error}");
    }
}

#[test]
fn a_part_counts_by_the_link_to_it_and_not_by_its_folder() {
    let folder = tempfile::tempdir().unwrap();
    let with_part = |is_linked: bool| {
        let path = folder.path().join("area.xlsx");
        std::fs::copy(SMALL, &path).unwrap();
        if is_linked {
            patch(&path, |text| text.replace("worksheets/sheet1.xml", "media/image1.png"));
        }
        let file = std::fs::File::options().read(true).write(true).open(&path).unwrap();
        let mut archive = zip::ZipWriter::new_append(file).unwrap();
        archive.start_file("xl/media/image1.png", zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all("<a>".repeat(2_000_000).as_bytes()).unwrap();
        archive.finish().unwrap();
        path
    };
    assert_eq!(check(with_part(false), SMALL_ROSTER).code, 0);
    assert!(refusal(with_part(true)).contains("nested too deeply"));
}

#[test]
fn too_many_depots_are_named_as_such() {
    let folder = tempfile::tempdir().unwrap();
    let mut area = Sheets::read(SMALL).setting("Driving speed km/h", "80").setting("Last day", "2027-12-31");
    for at in 0..100 {
        let [section, from, to, team] = ["X", "A", "B", "Y"].map(|letter| format!("{letter}{at}"));
        area = area
            .add("Sections", &[&section, "A1", &from, &to, "", "10"])
            .add("Teams", &[&team, &from, &section]);
        area = area.add("Inspectors", &[&team, "", &team, "39", "0", "-10", "10"]);
        let copies = Vec::from_iter(area.0["Traffic"].iter().filter(|row| row[0] == "S01").cloned());
        area.rows("Traffic")
            .extend(copies.into_iter().map(|row| [vec![section.clone()], row[1..].to_vec()].concat()));
    }
    let error = refusal(area.save(folder.path().join("area.xlsx")));
    let product = "334 days × 24 legs of all windows × 106 sections × 102 depots are more than 40 million";
    assert!(error.contains(product) && error.contains("at most 47 depots"), "{error}");
}

#[test]
fn too_many_of_anything_and_absurd_numbers() {
    let folder = tempfile::tempdir().unwrap();
    let said = |area: Sheets| refusal(area.save(folder.path().join("area.xlsx")));
    let many = (0..1000).fold(Sheets::read(SMALL), |area, at| {
        area.add("Inspectors", &[&format!("X{at}"), "", "T01", "39", "0", "0", "0"])
    });
    assert!(
        check(many.save(folder.path().join("many.xlsx")), SMALL_ROSTER)
            .out
            .contains("more than 1000 inspectors")
    );
    assert!(
        said(Sheets::read(SMALL).set("Windows", "F2", "25"))
            .contains("cell F2: 25 is not in the allowed range")
    );
    for text in ["NaN", "inf", "-1", "1e300", "2000000"] {
        assert!(
            said(Sheets::read(SMALL).set("Traffic", "D2", text)).contains("sheet Traffic, cell D2"),
            "{text}"
        );
    }
    let faulty =
        (0..3000).fold(Sheets::read(SMALL), |area, _| area.add("Fixed", &["nobody", "never", "none"]));
    assert_eq!(
        check(faulty.save(folder.path().join("faulty.xlsx")), SMALL_ROSTER).json()["errors"]
            .as_array()
            .unwrap()
            .len(),
        1000
    );

    let mut network = two_roads();
    network
        .rows("Links")
        .extend((0..200_000).map(|at| [format!("X{at}"), "A".into(), "B".into(), "1".into()].into()));
    let run =
        game(network.save(folder.path().join("roads.xlsx")), &folder.path().join("out.xlsx"), "--teams 1");
    assert!(run.code == 2 && run.err.contains("more than 200000 links"), "{}", run.err);
}
