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
