use std::fmt::Write;
use std::path::{Path, PathBuf};

use chrono::{Datelike, NaiveDate};

use crate::support::*;

/// The small area, in a state whose only holiday in May 2026 on a Thursday is the 14th.
fn area(folder: &Path, stations: [&str; 6]) -> PathBuf {
    let area = Sheets::read(SMALL)
        .setting("State", "NW")
        .setting("First day", "2027-05-01")
        .setting("Last day", "2027-05-14");
    let area = (2..).zip(stations).fold(area.set("Sections", "I1", "Stations"), |area, (row, it)| {
        area.set("Sections", &format!("I{row}"), it)
    });
    area.save(folder.join("area.xlsx"))
}

fn may() -> impl Iterator<Item = (NaiveDate, u32)> {
    "2026-04-30"
        .parse::<NaiveDate>()
        .unwrap()
        .iter_days()
        .take(32)
        .flat_map(|date| (0..24).map(move |hour| (date, hour)))
}

/// Each direction has `factor` times 100 trucks for each day of the month, plus the hour.
fn station(number: u32, factor: u32) -> String {
    let mut text = "TKNR;Zst;Datum;Stunde;Lkw_R1;K_Lkw_R1;Lkw_R2;K_Lkw_R2;Son_R2\r\n".to_owned();
    for (date, hour) in may() {
        let trucks = factor * (100 * date.day() + hour);
        let (first, flag) = match (date.day(), hour) {
            (4, 6) => continue,
            (11, 6) => ("-1".into(), "a"),
            (18, 7) => ("9999".into(), "d"),
            (5, _) => (trucks.to_string(), "s"),
            _ => (trucks.to_string(), "-"),
        };
        writeln!(
            text,
            "4508;{number};{};{:02};{first:>5};{flag};{trucks:>5};-;    0\r",
            date.format("%y%m%d"),
            hour + 1
        )
        .unwrap();
    }
    text
}

fn traffic(area: &Path, counts: &Path, flags: &str) -> (Run, PathBuf) {
    let output = area.with_file_name("traffic.xlsx");
    (with_flags(&[&"traffic", &area, &counts, &"-o", &output], flags), output)
}

fn trucks(sheets: &Sheets, section: &str, day: &str, hour: usize) -> Option<f64> {
    sheets.0["Traffic"].iter().find(|row| row[0] == section && row[1] == day)?[2 + hour].parse().ok()
}

#[test]
fn station_files_give_the_means_that_a_pencil_gives() {
    let folder = tempfile::tempdir().unwrap();
    let (area, counts) = (
        area(folder.path(), ["0101", "101, 102", "103", "", "104", "101, 104"]),
        folder.path().join("counts"),
    );
    std::fs::create_dir(&counts).unwrap();
    std::fs::write(counts.join("zst101.csv"), station(101, 1)).unwrap();
    let mut packed = zip::ZipWriter::new(std::fs::File::create(counts.join("zst102.zip")).unwrap());
    packed.start_file("zst102.csv", zip::write::SimpleFileOptions::default()).unwrap();
    std::io::Write::write_all(&mut packed, station(102, 3).as_bytes()).unwrap();
    packed.finish().unwrap();
    let yearly = b"DZ_Nr;DZ_Name;DTV_SV_MobisSo_Q;Koor_WGS84_N\n101;S\xfcd;1.000;51,5\n102;b;3.000;51,6\n103;c;500;52\n104;d;;52\n";
    std::fs::write(counts.join("Jawe2026.csv"), yearly).unwrap();

    let (run, output) = traffic(&area, &counts, "--period this-month-last-year");
    let (result, sheets) = (run.json(), Sheets::read(&output));
    // The Mondays are the 4th, 11th and 18th. The holidays are the 1st, 14th and 25th.
    assert_eq!([5, 6, 7].map(|hour| trucks(&sheets, "S01", "Mon", hour)), [2210.0, 3612.0, 1514.0].map(Some));
    assert_eq!(trucks(&sheets, "S01", "Thu", 0), Some(3733.33));
    assert_eq!(trucks(&sheets, "S01", "Holiday", 23), Some(2712.67));
    assert_eq!(
        ["S02", "S03", "S04", "S05", "S06"].map(|it| trucks(&sheets, it, "Mon", 5)),
        [Some(4420.0), Some(1105.0), None, None, Some(2210.0)]
    );
    let first = &result["sections"][0];
    assert_eq!(
        ["hours", "estimated", "invalid", "missing"].map(|it| first[it].as_u64().unwrap()),
        [741, 24, 2, 1]
    );
    for said in [
        "S03 borrows",
        "S04 has no station",
        "S05 has no counts in this period from 104",
        "S06 has no counts from 104",
    ] {
        assert!(run.err.contains(said), "{}", run.err);
    }
    let blank = with_flags(&[&"plan", &area, &"--sheet", &format!("Traffic={}", output.display())], "");
    assert!(blank.code == 2 && blank.err.contains("traffic.xlsx, sheet Traffic, cell C26"), "{}", blank.err);
    assert!(
        traffic(&area, &counts, "--period last-month")
            .0
            .err
            .contains("no count from 1 April 2027 to 30 April 2027")
    );
}

#[test]
fn a_long_table_is_the_same_in_csv_of_either_kind_and_in_parquet() {
    let folder = tempfile::tempdir().unwrap();
    let (area, path) = (area(folder.path(), [""; 6]), folder.path().join("long.csv"));
    let from = |header: &str, row: &dyn Fn(NaiveDate, u32, u32) -> String| {
        let rows = may().map(|(date, hour)| row(date, hour, 100 * date.day() + hour) + "\n");
        std::fs::write(&path, header.to_owned() + &rows.collect::<String>()).unwrap();
        let (run, output) = traffic(&area, &path, "--period 2026-05");
        assert_eq!(run.code, 0, "{}", run.err);
        Sheets::read(output)
    };
    let plain =
        from("section,time,trucks\n", &|date, hour, trucks| format!("S01,{date} {hour:02}:00:00,{trucks}"));
    assert_eq!(trucks(&plain, "S01", "Mon", 6), Some(1106.0));
    let german = from("Zählung\n\nLkw;Bemerkung;Zeit;Abschnitt\n", &|date, hour, trucks| {
        let grouped = if trucks < 1000 {
            trucks.to_string()
        } else {
            format!("{}.{:03}", trucks / 1000, trucks % 1000)
        };
        format!("{grouped};\"a;\nb\";{} {hour}:00;S01", date.format("%d.%m.%Y"))
    });
    let utc = from("Section,Time,Trucks\n", &|date, hour, trucks| {
        format!(
            "S01,{}Z,{trucks}.0",
            (date.and_hms_opt(hour, 0, 0).unwrap() - chrono::TimeDelta::hours(2)).format("%FT%T")
        )
    });
    let serial = from("Section\tTime\tTrucks\n", &|date, hour, trucks| {
        format!("S01\t{:.6}\t{trucks}", f64::from(date.num_days_from_ce() - 693_594) + f64::from(hour) / 24.0)
    });
    let untidy = from("\"Note, own\",Section,Time,Trucks\r\n", &|date, hour, trucks| {
        let (note, zone) = [("5\" tyre", "+02"), ("", "+0200"), ("\"A\" shut", " +02:00")][hour as usize % 3];
        format!("{note},S01,{date} {hour:02}:00:00{zone},{trucks},,\r")
    });
    let named_zone = from("Section,Time,Trucks\n", &|date, hour, trucks| {
        format!("S01,{} UTC,{trucks}", date.and_hms_opt(hour, 0, 0).unwrap() - chrono::TimeDelta::hours(2))
    });
    assert_eq!([&german, &utc, &serial, &untidy, &named_zone], [&plain; 5]);
    let (run, written) = traffic(&area, "fixtures/counts.parquet".as_ref(), "--period 2026-05");
    if cfg!(feature = "parquet") {
        assert_eq!(Sheets::read(written), plain);
    } else {
        assert!(run.code == 2 && run.err.contains("built without Parquet"), "{}", run.err);
    }
}

#[test]
fn what_could_be_misread_is_refused_by_its_cell_and_what_is_no_count_is_left_out() {
    let folder = tempfile::tempdir().unwrap();
    let (area, path) = (area(folder.path(), [""; 6]), folder.path().join("long.csv"));
    let run = |rows: &str| {
        std::fs::write(&path, format!("Section,Time,Trucks\nS01,2026-05-04 06:00,5\n{rows}\n")).unwrap();
        traffic(&area, &path, "").0
    };
    for (rows, said) in [
        ("S01,2026-05-04 06:00,7", "cell A3: S01 already has a count"),
        ("S01,2026-05-04 06:15,7", "cell B3: 2026-05-04 06:15:00 is not the start of an hour"),
        ("S01,2026-05-05,7", "cell B3"),
        ("S01,03/04/2026 06:00,7", "cell B3"),
        ("S01,2026-05-04 07:00,1.234", "cell C3: \"1.234\" could mean"),
        (",2026-05-04 07:00,1", "cell A3"),
        ("\nS01,2026-05-04 07:00,1,5", "cell D4: this row has more values"),
        ("S01,2026-05-04 07:00,\"1\nS01,2026-05-04 08:00,1", "cell A3: a quotation mark"),
        ("\"S01\",2026-05-04 07:00,1\n\nS01,x,1", "cell B5"),
        ("S01,04.05.2026 24:00,7", "cell B3: 24:00 shows"),
        ("S01,2026-03-29 02:00,7", "cell B3: the clocks skip"),
        ("S01,2026-10-25 02:00,1\nS01,2026-10-25 02:00,1\nS01,2026-10-25 02:00,1", "cell A5: S01 already"),
    ] {
        let run = run(rows);
        assert!(run.code == 2 && run.err.contains(said), "{said}: {}", run.err);
    }
    let result = run("S01,2026-05-04 07:00,NaN\nS01,2026-05-04 08:00,-1\nS01,2026-05-04 09:00,\nS02,2026-10-25 02:00,1\nS02,2026-10-25 02:00,3").json();
    assert_eq!(["hours", "invalid", "missing"].map(|it| result[it].as_u64().unwrap()), [3, 3, 20 + 23]);
    std::fs::write(&path, "Section,Time,Trucks,Lkw\nS01,2026-05-04 06:00,5,6\n").unwrap();
    assert!(traffic(&area, &path, "").0.err.contains("cell D1: both \"Trucks\" and \"Lkw\""));
    let decimal = traffic(&area, "fixtures/counts-decimal.parquet".as_ref(), "").0.err;
    let cause = if cfg!(feature = "parquet") { "has a type that cannot be read" } else { "without Parquet" };
    assert!(decimal.contains(cause) && !decimal.contains("panic"), "{decimal}");
    std::fs::write(folder.path().join("bad.parquet"), "PAR1 nothing PAR1").unwrap();
    assert_eq!(traffic(&area, &folder.path().join("bad.parquet"), "").0.code, 2);
}

#[test]
fn buses_are_taken_out_and_a_station_without_trucks_borrows() {
    let folder = tempfile::tempdir().unwrap();
    let area = area(folder.path(), ["101", "102", "103", "101, 102", "101", "101"]);
    let counts = folder.path().join("counts");
    std::fs::create_dir(&counts).unwrap();
    for (number, values) in
        [(101, "90;-;110;s;20;-;-1;x"), (102, "0;a;0;a;0;a;0;a"), (103, "-1;x;-1;x;-1;x;-1;x")]
    {
        let rows =
            may().map(|(date, hour)| format!("{number};{};{};{values}\n", date.format("%y%m%d"), hour + 1));
        let header = "Zst;Datum;Stunde;Lkw_R1;K_Lkw_R1;Lkw_R2;K_Lkw_R2;Bus_R1;K_Bus_R1;Bus_R2;K_Bus_R2\n";
        std::fs::write(
            counts.join(format!("zst{number}.csv")),
            rows.fold(header.to_owned(), |all, row| all + &row),
        )
        .unwrap();
    }
    let yearly =
        "DZ_Nr;DTV_SV_MobisSo_Q;DTV_Bus_Ri1;DTV_Bus_Ri2\n101;4800;480;\n102;2160;;\n103;1100;10;10\n";
    std::fs::write(counts.join("Jawe.csv"), yearly).unwrap();
    let (run, output) = traffic(&area, &counts, "");
    let sheets = Sheets::read(output);
    assert_eq!(
        ["S01", "S02", "S03", "S04"].map(|it| trucks(&sheets, it, "Tue", 9)),
        [180.0, 90.0, 45.0, 180.0].map(Some)
    );
    assert_eq!(run.err.matches("The stations 102, 103 count no trucks").count(), 1, "{}", run.err);
}

/// Three lanes, with 10, 20 and 30 heavy vehicles, of which 1, 2 and 3 are buses.
fn raw_station(number: u32) -> String {
    let mut text = format!(
        "H4508{number:04} 05 A 40    Süd                      V2.0;\r\nR02 01 Essen               O Duisburg            W;\r\n"
    );
    text += "S02 06 KFZ SV  PLZ PmA Bus LoA Lzg Son;\r\n";
    for (date, hour) in may() {
        let groups = [1, 2, 3].map(|lane| [1000, 10 * lane]).concat();
        let classes = [1, 2, 3].map(|lane| [900, 7, lane, 4 * lane, 5 * lane, 0]).concat();
        let flag = if (date.day(), hour) == (5, 9) { 'a' } else { '-' };
        let values = Vec::from_iter(groups.iter().chain(&classes).map(|value| format!(" {value:>4}{flag}")));
        write!(text, "{} {:02}:00{}\r\n", date.format("%y%m%d"), hour + 1, values.concat()).unwrap();
    }
    text
}

#[test]
fn raw_files_are_read_alone_and_in_their_archives() {
    let folder = tempfile::tempdir().unwrap();
    let area = area(folder.path(), ["101"; 6]);
    let packed = |parts: &[(&str, &[u8])]| {
        let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        for (name, bytes) in parts {
            archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
            std::io::Write::write_all(&mut archive, bytes).unwrap();
        }
        archive.finish().unwrap().into_inner()
    };
    let ours = raw_station(101);
    let foreign = raw_station(999).replace("S02", "S07");
    let month = packed(&[
        ("NW0101.265", ours.as_bytes()),
        ("NW0999.265", foreign.as_bytes()),
        ("_DZ_Metadaten.csv", b"a;b"),
    ]);
    let year = packed(&[("may.zip", &month)]);
    for (name, bytes) in [("NW0101.265", ours.clone().into_bytes()), ("month.zip", month), ("year.zip", year)]
    {
        std::fs::write(folder.path().join(name), bytes).unwrap();
        let (run, output) = traffic(&area, &folder.path().join(name), "");
        assert_eq!(trucks(&Sheets::read(output), "S01", "Tue", 9), Some(54.0), "{}", run.err);
        assert_eq!(run.json()["sections"][0]["invalid"], 1);
    }
}

/// The trucks on Tuesdays at 09:00 and the valid and invalid hours of the first section, or else the error.
fn of_files(files: &[(&str, &str)]) -> (Option<(f64, u64, u64)>, String) {
    let folder = tempfile::tempdir().unwrap();
    let counts = folder.path().join("counts");
    for (name, text) in files {
        std::fs::create_dir_all(counts.join(name).parent().unwrap()).unwrap();
        std::fs::write(counts.join(name), text).unwrap();
    }
    let (run, output) = traffic(&area(folder.path(), ["101"; 6]), &counts, "");
    if run.code != 0 {
        return (None, run.err);
    }
    let [hours, invalid] = ["hours", "invalid"].map(|it| run.json()["sections"][0][it].as_u64().unwrap());
    (Some((trucks(&Sheets::read(output), "S01", "Tue", 9).unwrap(), hours, invalid)), run.err)
}

#[test]
fn the_trucks_of_a_raw_file_may_have_other_names() {
    let named = |names: &str| of_files(&[("NW0101.265", &raw_station(101).replace("S02 06 KFZ SV ", names))]);
    for group in ["LK", "Lkw", "LKW", "LkwÄ"] {
        assert_eq!(named(&format!("S02 06 KFZ {group}")).0, Some((54.0, 767, 1)), "{group}");
    }
    // Without such a group, the classes LoA and Lzg give the same trucks.
    assert_eq!(named("S02 06 KFZ Pkw").0, Some((54.0, 767, 1)));
    let unknown = raw_station(101).replace("SV  PLZ PmA Bus LoA Lzg", "XY  PLZ PmA Bus Ab1 Ab2");
    assert!(
        of_files(&[("NW0101.265", &unknown)]).1.contains("line 3: it is not clear whether the group \"XY\"")
    );
}

#[test]
fn an_hour_whose_line_is_cut_short_is_invalid() {
    let whole = raw_station(101);
    let last_line = whole.trim_end().rfind('\n').unwrap() + 1;
    for end in [last_line + 3, last_line + 8, last_line + 12, last_line + 30, whole.len() - 3] {
        for after in ["", "\r\n\r\n"] {
            let cut = whole[..end].to_owned() + after;
            assert_eq!(of_files(&[("a.265", &cut)]).0, Some((54.0, 766, 2)), "{}", &cut[last_line..]);
        }
    }
    let cut = &whole[..whole.len() - 20];
    assert_eq!(of_files(&[("a.265", cut), ("b.265", &whole)]).0, Some((54.0, 767, 1)));
    let other_head = whole.replace("R02 01", "R02 02");
    assert!(of_files(&[("a.265", &other_head)]).1.contains("line 4: this line does not have the 32 counts"));

    let table = station(101, 1);
    let (mean, hours, invalid) = of_files(&[("a.csv", &table)]).0.unwrap();
    let last_row = table.trim_end().rfind('\n').unwrap() + 1;
    for length in [7, 12, 17, 28] {
        let cut = &table[..last_row + length];
        assert_eq!(
            of_files(&[("a.csv", cut)]).0,
            Some((mean, hours - 1, invalid + 1)),
            "{}",
            &cut[last_row..]
        );
    }
}

#[test]
fn a_month_that_is_there_twice_counts_once_unless_its_values_differ() {
    let month = raw_station(101);
    for [one, other] in [["a.265", "b.265"], ["may/a.265", "may (1)/a.265"]] {
        let (figures, said) = of_files(&[(one, &month), (other, &month)]);
        assert_eq!(figures, Some((54.0, 767, 1)), "{said}");
        assert_eq!(said.matches("with the same values").count(), 1, "{said}");
    }
    let table = station(101, 1);
    assert_eq!(of_files(&[("a.csv", &table), ("b.csv", &table)]).0, of_files(&[("a.csv", &table)]).0);
    let changed = month.replace("260507 03:00 1000-   10-", "260507 03:00 1000-   11-");
    let (figures, said) = of_files(&[("a.265", &month), ("b.265", &changed)]);
    assert_eq!(figures, None);
    assert!(said.contains("b.265, line 174: 0101 has another count for 2026-05-07, 2:00 in"), "{said}");
    assert!(said.contains("a.265"), "{said}");
}
