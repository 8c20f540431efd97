//! An office as a file: who can read it, kills, a full disk, damage, and the samples of earlier releases.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant, SystemTime};

use serde_json::json;

use crate::desk::Desk;
use crate::small_office::*;
use crate::support::*;

/// So many rows, each of which books one hour to A.
fn write_bookings(office: &Office, count: usize) {
    let rows = (0..count).map(|at| format!("A,2027-06-{:02},1,reason {at}\n", 1 + at % 30));
    office.file("Bookings.csv", &format!("Inspector,Date,Hours,Reason\n{}", String::from_iter(rows)));
}

#[test]
fn a_kill_at_any_moment_leaves_the_office_as_it_was_or_as_it_was_to_be() {
    let office = Office::until(7);
    let mut rng = fastrand::Rng::with_seed(0);
    write_bookings(&office, 100);
    let started = Instant::now();
    office.done(&format!("import {OFFICE} Bookings.csv"));
    let whole_run = started.elapsed();
    let mut booked = 100.0;
    for _ in 0..200 {
        let count = rng.usize(50..150);
        write_bookings(&office, count);
        let mut command = Command::new(env!("CARGO_BIN_EXE_tollplan"));
        command.args(["import", OFFICE, "Bookings.csv"]).current_dir(office.folder());
        let mut program = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        std::thread::sleep(whole_run.mul_f64(1.3 * rng.f64()));
        program.kill().ok();
        let is_acknowledged = program.wait().unwrap().success();
        let now = office.figure(7, "A", "start");
        assert!(
            now == count as f64 || (now == booked && !is_acknowledged),
            "{now} after {booked} and {count}"
        );
        booked = now;
    }
}

#[cfg(unix)]
#[test]
fn a_file_that_cannot_grow_stays_whole_and_only_its_owner_reads_it() {
    use std::os::unix::fs::PermissionsExt;
    let office = Office::until(6);
    write_bookings(&office, 3000);
    let blocks = office.path(OFFICE).metadata().unwrap().len() / 512 + 16;
    let line = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" import {OFFICE} Bookings.csv");
    let run = Command::new("sh")
        .args(["-c", &line, env!("CARGO_BIN_EXE_tollplan")])
        .current_dir(office.folder())
        .output()
        .unwrap();
    assert!(
        run.status.code() == Some(2)
            && String::from_utf8_lossy(&run.stderr).contains("make room on the disk"),
        "{run:?}"
    );
    assert_eq!(office.figure(6, "A", "booked"), 0.0);

    let copy = office.done(&format!("close {OFFICE} --month 2027-06")).json()["copy"].take();
    for name in [OFFICE, copy.as_str().unwrap()] {
        assert_eq!(office.path(name).metadata().unwrap().permissions().mode() & 0o777, 0o600);
    }
}

#[test]
fn a_damaged_or_later_file_is_refused_and_left_alone_and_a_failed_import_leaves_none() {
    let office = Office::until(6);
    let whole = std::fs::read(office.path(OFFICE)).unwrap();
    let changed = |at: usize, byte: u8| [&whole[..at], &[byte], &whole[at + 1..]].concat();
    let hours = b"\"Weekly hours\":40";
    let digit = whole.windows(hours.len()).rposition(|bytes| bytes == hours).unwrap() + hours.len() - 2;
    for (bytes, cause) in [
        (Vec::new(), "damaged"),
        (std::fs::read(SMALL).unwrap(), "damaged"),
        (whole[..whole.len() / 2].to_vec(), "damaged"),
        (changed(digit, b'3'), "damaged"),
        // The last byte of the header's user version.
        (changed(63, 2), "a newer tollplan"),
    ] {
        std::fs::write(office.path(OFFICE), &bytes).unwrap();
        for line in ["accounts area.tollplan --month 2027-06", "import area.tollplan area.xlsx"] {
            let run = office.command(line);
            assert!(run.code == 2 && run.err.contains(cause), "{line}: {}", run.err);
            assert!(std::fs::read(office.path(OFFICE)).unwrap() == bytes);
        }
    }
    let names = file_names(office.folder());
    assert_eq!(office.command("import new.tollplan area.xlsx missing.csv").code, 2);
    assert_eq!(office.command("import area.xlsx roster-6.csv").code, 2);
    assert_eq!(file_names(office.folder()), names);
}

#[test]
fn programs_that_create_and_fill_one_office_at_once_lose_nothing() {
    let office = Office::new();
    office.with_absences(&[]);
    let roster = office.plain_roster(6);
    std::thread::scope(|scope| {
        for at in 0..6 {
            let (office, roster) = (&office, &roster);
            office.file(
                &format!("Bookings-{at}.csv"),
                &format!("Inspector,Date,Hours\nA,2027-06-0{},{}", at + 1, 1 << at),
            );
            scope
                .spawn(move || office.done(&format!("import {OFFICE} area.xlsx {roster} Bookings-{at}.csv")));
        }
    });
    assert_eq!(office.figure(6, "A", "booked"), 63.0);
}

fn copy_all(from: &Path, to: &Path) {
    std::fs::create_dir_all(to).unwrap();
    for name in file_names(from) {
        if from.join(&name).is_dir() {
            copy_all(&from.join(&name), &to.join(&name));
        } else {
            std::fs::write(to.join(&name), std::fs::read(from.join(&name)).unwrap()).unwrap();
        }
    }
}

/// The page of the first release left these files. `payroll.csv` is what it handed over from them.
#[test]
fn the_first_releases_desk_is_taken_in_whole_and_left_as_it_is() {
    let sample = Path::new("fixtures/desk-1");
    let office = Office::new();
    copy_all(sample, office.folder());
    // A copy has a new date, and the roster was older than its draft.
    let roster = std::fs::File::options().write(true).open(office.path("roster.xlsx")).unwrap();
    roster.set_modified(SystemTime::now() - Duration::from_secs(3600)).unwrap();
    drop(roster);
    let desk = Desk::open(office.folder(), &["area.xlsx"]);
    let (roster, files) = (desk.roster(), desk.tab("start"));
    assert!(files.all("#errors").is_empty());
    assert_eq!(
        [&roster["cells"][1][0], &roster["cells"][0][6], &roster["pins"]],
        [&json!("D"), &json!(""), &json!([[0, 6]])]
    );
    assert_eq!(
        desk.sick_notes(),
        [json!({ "inspector": "I04", "first": "2027-02-03", "last": "2027-02-03" })]
    );
    assert_eq!(files.texts(".added span"), ["export.csv"]);
    let payroll = std::fs::read_to_string(desk.download("payroll", office.path("now.csv"))).unwrap();
    let then = std::fs::read_to_string(sample.join("payroll.csv")).unwrap();
    assert!(
        then.lines().count() == 6
            && then.lines().zip(payroll.lines()).all(|(then, now)| now.starts_with(then)),
        "{then}{payroll}"
    );
    // That duty was taken away after the calendars had been handed over.
    assert!(
        parts(desk.download("calendars", office.path("calendars.zip")))["I01.ics"]
            .contains("STATUS:CANCELLED")
    );
    drop(desk);

    assert_eq!(Desk::open(office.folder(), &["area.xlsx", "roster.xlsx"]).roster(), roster);
    for name in [
        "area-sick-notes.xlsx",
        "area-desk/roster-draft.xlsx",
        "area-desk/added/Absences/export.csv",
        "area-desk/calendars/I01.ics",
    ] {
        assert!(
            std::fs::read(office.path(name)).unwrap() == std::fs::read(sample.join(name)).unwrap(),
            "{name}"
        );
    }
}

/// The sample has the [small office](crate::small_office) with a closed June, a correction, and a published July.
#[test]
fn an_office_of_the_first_format_opens_whole() {
    let office = Office::new();
    std::fs::write(office.path(OFFICE), std::fs::read("fixtures/office-1/harbour.tollplan").unwrap())
        .unwrap();
    assert_eq!([office.figure(6, "A", "end"), office.figure(7, "A", "start")], [1.0, -1.0]);
    assert_eq!(office.payroll(7).json()["corrections"][0]["figures"]["booked"], -2.0);
    assert_eq!(office.done(&format!("accounts {OFFICE} --month 2027-06 -o statements.xlsx")).code, 0);
    assert!(Sheets::read(office.path("statements.xlsx")).0.contains_key("A"));
    assert_eq!(office.done(&format!("publish {OFFICE} --month 2027-07")).json()["tell"][1]["inspector"], "B");
    let desk = Desk::open(office.folder(), &[OFFICE]);
    assert_eq!([&desk.roster()["pins"], &desk.sick_notes()[0]["inspector"]], [&json!([[2, 4]]), &json!("B")]);
    assert!(parts(desk.download("calendars", office.path("calendars.zip")))["A.ics"].contains("2027-06-01"));
    assert!(desk.act(json!({ "action": "undo" })).sick_notes().is_empty());
}
