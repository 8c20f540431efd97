//! The parsers that we wrote, fed with damaged copies of good input. None may panic, hang or run out of memory.
//!
//! Each test tries a few hundred inputs with a fixed seed. With `TOLLPLAN_FUZZ_SECONDS` set, it goes on for that long
//! with a new seed, and leaves the input that it is working on in the system's temporary folder.

use std::path::Path;
use std::time::{Duration, Instant};

use super::counts::{Span, survey};
use super::read::area::{Counting, Extras};
use super::read::roads::tntp;
use super::schema::area::{ABSENCES, FIXED};
use super::table::parse::{self, Style};
use super::table::{Book, load_ods};
use crate::congestion::roads::Weights;
use crate::rostering::area::Area;

const SMALL: &str = "fixtures/small.xlsx";
const QUICK_INPUTS: usize = 300;
/// In a long run, an input that takes longer counts as a hang.
const PATIENCE: Duration = Duration::from_secs(5);

/// What is put into the inputs, besides their own pieces and random bytes.
const PIECES: [&str; 44] = [
    ";",
    ",",
    "\t",
    "\n",
    "\r\n",
    "\"",
    " ",
    ":",
    ".",
    "/",
    "-",
    "~",
    "<",
    ">",
    "0",
    "1",
    "29",
    "31",
    "99999999999",
    "4294967295",
    "1e308",
    "-1",
    "NaN",
    "inf",
    "ä",
    "½",
    "İ",
    "\u{feff}",
    "\0",
    "%",
    "Mo",
    "So",
    "KW 53",
    "Dezember",
    "2098",
    "31.12.9999",
    "24:00",
    "I01",
    "E1",
    "U",
    "@",
    "+",
    "Name",
    "Datum",
];

fn damage(input: &mut Vec<u8>, others: &[&str], random: &mut fastrand::Rng) {
    let at = random.usize(..=input.len());
    let end = (at + random.usize(..12)).min(input.len());
    let other = others[random.usize(..others.len())].as_bytes();
    let from = random.usize(..other.len());
    let is_mark = |byte: &u8| b";\n\t \"".contains(byte);
    let field = input[..at].iter().rposition(is_mark).map_or(0, |mark| mark + 1)
        ..at + input[at..].iter().position(is_mark).unwrap_or(0);
    let piece = PIECES[random.usize(..PIECES.len())].as_bytes();
    let (replaced, new) = match random.u8(..16) {
        0..=4 => (field, piece.to_vec()),
        5..=7 => (at..at, piece.to_vec()),
        8..=9 => (at..end, Vec::new()),
        10..=12 => (at..end, other[from..(from + random.usize(..120)).min(other.len())].to_vec()),
        13 => (at..at, input[at..end].repeat(random.usize(..200))),
        14 => (at..end, vec![random.u8(..)]),
        _ => (at..input.len(), Vec::new()),
    };
    input.splice(replaced, new);
}

/// `read` gets a file with each input, and says whether it was accepted. An accepted one may be damaged further.
fn fuzz(name: &str, good: &[&str], read: impl Fn(&Path) -> bool) {
    let seconds = std::env::var("TOLLPLAN_FUZZ_SECONDS").ok().map(|it| it.parse().unwrap());
    let folder = tempfile::tempdir().unwrap();
    let file = if seconds.is_some() { std::env::temp_dir() } else { folder.path().to_owned() }
        .join(format!("fuzz-{name}.csv"));
    let mut random = if seconds.is_some() { fastrand::Rng::new() } else { fastrand::Rng::with_seed(1) };
    let mut pool: Vec<Vec<u8>> = good.iter().map(|text| text.as_bytes().to_vec()).collect();
    for (input, text) in pool.iter().zip(good) {
        std::fs::write(&file, input).unwrap();
        assert!(read(&file), "{text}");
    }
    let started = Instant::now();
    let mut tried = 0;
    let mut slowest = Duration::ZERO;
    while seconds.map_or(tried < QUICK_INPUTS, |it| started.elapsed() < Duration::from_secs(it)) {
        let among = if random.bool() { good.len() } else { pool.len() };
        let mut input = pool[random.usize(..among)].clone();
        (0..random.usize(1..6)).for_each(|_| damage(&mut input, good, &mut random));
        std::fs::write(&file, &input).unwrap();
        let before = Instant::now();
        let is_accepted = read(&file);
        slowest = slowest.max(before.elapsed());
        assert!(seconds.is_none() || slowest < PATIENCE, "{} took {slowest:?}", file.display());
        if is_accepted && input.len() < 1 << 14 {
            pool.truncate(if pool.len() > 2000 { good.len() } else { pool.len() });
            pool.push(input);
        }
        tried += 1;
    }
    println!("{name}: {tried} inputs, of which the slowest took {slowest:?}");
}

#[test]
fn cells() {
    let good = [
        "Mo., 22. März 2027, 06:00 Uhr",
        "2027-03-01T06:00:00.000",
        "14/03/2027",
        "-1.234,5",
        "38:30",
        "20 %",
        "6:00 PM",
        "Mo-Fr, So",
    ];
    fuzz("cells", &good, |file| {
        let text = String::from_utf8_lossy(&std::fs::read(file).unwrap()).into_owned();
        let style = Style::of(&[(vec![&text], true)], false);
        let read = |cell: parse::Cell<'_>| {
            let dates =
                [parse::dates(cell).is_ok(), parse::distant_date(cell).is_ok(), parse::moment(cell).is_ok()];
            let numbers = [
                parse::whole(-9, 9999)(cell).is_ok(),
                parse::minutes(-1e4, 1e4)(cell).is_ok(),
                parse::share(cell).is_ok(),
            ];
            let others =
                [parse::time(cell).is_ok(), parse::weekdays(cell).is_ok(), parse::tick(cell).is_ok()];
            Ok([dates, numbers, others].concat().contains(&true))
        };
        style.read(&text, read) == Some(Ok(true))
    });
}

#[test]
fn csv() {
    let good = [
        "Title\nInspector;Date;Window;Note (h)\r\nI01;1.2.2027;E1;\"a\n\"\"b\"\"\"\n",
        "\u{feff}Person\tTag\tDienst\nI01\t46419\tE1\n",
    ];
    fuzz("csv", &good, |file| {
        let Ok(book) = Book::open_one(file, &FIXED) else { return false };
        book.table(&FIXED).iter().flat_map(|table| table.rows()).for_each(|row| {
            row.field("Date").required(parse::date);
        });
        book.finish().is_ok()
    });
}

#[test]
fn ods() {
    let good = [r#"<table:table table:name="Fixed"><table:table-row table:number-rows-repeated="2">
        <table:table-cell table:number-columns-repeated="3" table:number-rows-spanned="2" table:number-columns-spanned="2">
        <text:p>a<text:s text:c="3"/>&amp;&#228;</text:p></table:table-cell><table:covered-table-cell/>
        <table:table-cell office:value-type="date" office:date-value="2027-03-01T06:00:00"/>
        <table:table-cell office:value-type="time" office:time-value="PT39H30M00S"/>
        <table:table-cell office:value-type="float" office:value="1.5" table:formula="x"/></table:table-row></table:table>"#];
    fuzz("ods", &good, |file| load_ods(file, &std::fs::read(file).unwrap()[..]).is_ok());
}

#[test]
fn tntp() {
    let good = ["<NUMBER OF NODES> 3\n<FIRST THRU NODE> 1\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n\
        ~ init node term node capacity (veh/h) length free flow time b power speed toll type ;\n\
        1 2 10 1 1 0.15 4 0 2 1 ;\n2 3 10 1 1 0.15 4 0 0 1 ;\n\
        |<NUMBER OF ZONES> 3\n<TOTAL OD FLOW> 35\n<END OF METADATA>\nOrigin 1\n 2 : 5.0; 3 : 30;\n"];
    let folder = tempfile::tempdir().unwrap();
    let files = ["net", "trips"].map(|name| folder.path().join(name));
    fuzz("tntp", &good, |both| {
        let bytes = std::fs::read(both).unwrap();
        files
            .iter()
            .zip(bytes.split(|&byte| byte == b'|'))
            .for_each(|(file, part)| std::fs::write(file, part).unwrap());
        tntp::read(&files[0], &files[1], Weights { toll: 1.0, length: 1.0 }).is_ok()
    });
}

#[test]
fn grids() {
    let area = Area::read(SMALL).unwrap();
    let good = [
        "Dienstplan Februar 2027;;;;;\nTeam;Name;1;2;3;4\n;;Mo;Di;Mi;Do\nNord;;;;;\nT01;I01;E1;E1+N2;L@T02;U\nT02;Inspector 02;D;;-;K\n",
        "KW 5;;;\n;Mo;Di;Mi\nI01;E1;;D\n;;;\nKW 6;;;\nPerson;Mo 8.2.;Di 9.2.;Mi 10.2.\nI01;E1;;D\n",
        "Datum;I01;I02\n01.02.2027;E1;L\n02.02.2027;;D\n",
        "Datum;Schicht;Mitarbeiter;Team\n01.02.2027;E1;I01;T02\n02.02.2027;krank;I01;\n",
    ];
    fuzz("grids", &good, |file| super::read::roster::read(&area, file).is_ok());
}

#[test]
fn absences() {
    let good = [
        "Personalnummer;Vorname;Nachname;Von;Bis;Zeitraum;Art;Dauer;Einheit;Status\n\
         I04;Inspector;04;01.02.2027 08:00;01.02.2027 11:54;vormittags;Urlaub;0,5;Tage;genehmigt\n\
         I01;;;01.02.2027 13:00;03.02.2027;;K;19,5;h;genehmigt\n",
        "Urlaub 2027;;;;;;\n;;Januar;;Februar;;\nName;Rest;30;31;1;2;3\nI04;12;U;U;U½;-;EZ\n",
    ];
    let folder = tempfile::tempdir().unwrap();
    // As text, the area is read faster.
    let mut workbook: calamine::Xlsx<_> = calamine::open_workbook(SMALL).unwrap();
    for (name, range) in calamine::Reader::worksheets(&mut workbook) {
        let text = |cell: &calamine::Data| match cell {
            calamine::Data::DateTime(moment) if moment.as_f64() < 1.0 => format!("{:.6}", moment.as_f64()),
            calamine::Data::DateTime(moment) => moment.as_f64().to_string(),
            other => other.to_string(),
        };
        let lines = Vec::from_iter(range.rows().map(|row| Vec::from_iter(row.iter().map(text)).join("\t")));
        std::fs::write(folder.path().join(format!("{name}.csv")), lines.join("\n")).unwrap();
    }
    fuzz("absences", &good, |file| {
        Area::read_with(
            folder.path(),
            &Extras { sheets: vec![(&ABSENCES, file.to_owned())], ..Extras::default() },
        )
        .is_ok()
    });
}

#[test]
fn counts() {
    let mut area = Counting::read(SMALL.as_ref(), &[]).unwrap();
    area.sections[0].1 = vec!["101".into()];
    let good = [
        "Zst;Datum;Stunde;Lkw_R1;K_Lkw_R1;Lkw_R2;K_Lkw_R2;Bus_R1;K_Bus_R1;Bus_R2;K_Bus_R2\n101;260501;01;90;-;80;s;3;-;-1;x\n",
        "H45080101 05 A 40 V2.0;\nR01 01 A O B W;\nS02 01 KFZ SV  Bus;\n260501 01:00  500-  100-  520-  110k    3-    4-\n",
        "Section,Time,Trucks\nS01,2026-03-29 03:00+02:00,12\nS02,01.05.2026 06:00,\"1,5\"\nS03,46143.25,7\n",
        "DZ_Nr;DTV_SV_MobisSo_Q;Koor_WGS84_N;DTV_Bus_Ri1\n101;4.800;51,5;30\n",
    ];
    fuzz("counts", &good, |file| survey(&area, &[file.to_owned()], Span::All).is_ok());
}
