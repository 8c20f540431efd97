//! `stand-ins`, against trying everybody by hand and asking `check`.

use crate::support::*;

const AREA: &str = "fixtures/rhineland.xlsx";
const ROSTER: &str = "fixtures/rhineland-checked.xlsx";

fn stand_ins(area: &std::path::Path, who: &str, date: &str, flags: &str) -> Run {
    with_flags(&[&"stand-ins", &area, &ROSTER, &"--inspector", &who, &"--date", &date], flags)
}

#[test]
fn the_options_are_those_with_whom_the_roster_passes_the_check() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let staff = Sheets::read(AREA).0["Inspectors"][1..].to_vec();
    let old = Sheets::read(ROSTER);
    let mut legal_ones = 0;
    for duty in old.0["Duties"][1..].iter().filter(|duty| duty[2] != "OFFICE").step_by(97) {
        let [who, date, window] = [0, 1, 2].map(|at| duty[at].as_str());
        let area = Sheets::read(AREA).add("Absences", &[who, date, date, "sick"]).save(path("area.xlsx"));
        let result = stand_ins(&area, who, date, "").json();
        let listed = |key: &str| {
            Vec::from_iter(result[key].as_array().unwrap().iter().map(|it| it["inspector"].as_str().unwrap()))
        };
        let by_hand = |other: &&str| {
            let mut roster = old
                .clone()
                .sheet("Credits", &["Inspector|Date|Hours", &format!("{who}|{date}|8.25")])
                .set("Duties", "D1", "Team");
            roster.rows("Duties").retain(|row| row != duty);
            let roster = roster.add("Duties", &[other, date, window, result["team"].as_str().unwrap()]);
            check(&area, roster.save(path("by-hand.xlsx"))).code == 0
        };
        let mut options = listed("options");
        legal_ones += options.len();
        options.sort_unstable();
        assert_eq!(
            options,
            Vec::from_iter(staff.iter().map(|row| row[0].as_str()).filter(by_hand)),
            "{who} {date}"
        );
        assert!(options.len() + listed("barred").len() + 2 >= staff.len());

        let Some(best) = listed("options").first().copied() else { continue };
        // Without the note in the area, the new roster tells of the sickness itself.
        for area in [area.as_path(), AREA.as_ref()] {
            let chosen =
                stand_ins(area, who, date, &format!("--choose {best} -o {}", path("new.xlsx").display()));
            let checked = check(area, path("new.xlsx"));
            assert_eq!((chosen.code, checked.code), (0, 0), "{}{}", chosen.err, checked.out);
            assert_eq!(checked.json()["objective"], result["options"][0]["objective"]);
            assert_eq!(Sheets::read(path("new.xlsx")).0["Credits"][1][..3], [who, date, "8.25"]);
        }
    }
    assert!(legal_ones > 0);
}

#[test]
fn a_day_without_a_tour_and_a_barred_choice_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("new.xlsx");
    let run = |date: &str, flags: &str| {
        with_flags(&[&"stand-ins", &SMALL, &SMALL_ROSTER, &"--inspector", &"I02", &"--date", &date], flags)
    };
    assert!(run("2027-02-06", "").err.contains("I02 has no tour on Sat 6 February"));
    let barred = run("2027-02-02", &format!("--choose I01 -o {}", output.display()));
    assert!(
        barred.code == 2 && barred.err.contains("I01 cannot stand in: I01 already has E1"),
        "{}",
        barred.err
    );
    assert!(!output.exists());
}
