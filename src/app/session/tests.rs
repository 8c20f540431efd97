use std::path::Path;

use super::*;

const PLANNED: &str = "fixtures/small-checked.xlsx";
/// The same roster after two edits in LibreOffice: I01 has L on 1 February, and OFFICE on the 4th, a day of leave.
const EDITED: &str = "fixtures/small-edited.xlsx";

fn open(roster: &str) -> Session {
    Session::open(&Area::read("fixtures/small.xlsx").unwrap(), Path::new(roster)).unwrap().session
}

fn february(day: u32) -> NaiveDate {
    NaiveDate::from_ymd_opt(2027, 2, day).unwrap()
}

fn set(area: &Area, inspector: &str, day: u32, window: &str) -> Edit {
    Edit {
        inspector: area.inspectors.position(|it| it.name == inspector).unwrap(),
        date: february(day),
        windows: vec![area.windows.position(|it| it.name == window).unwrap()],
        stand_in: None,
    }
}

fn balances(session: &Session) -> Vec<f64> {
    session.accounts().iter().map(|statement| statement.account.end()).collect()
}

#[test]
fn an_edit_in_memory_equals_the_same_edit_in_a_file() {
    let mut session = open(PLANNED);
    assert_eq!(session.check().violations, []);
    let balances_before = balances(&session);
    let edits = [set(session.area(), "I01", 1, "L"), set(session.area(), "I01", 4, "OFFICE")];
    assert_eq!(session.edit(&edits).map(|routed| routed.len()), Ok(1));

    let from_file = open(EDITED);
    assert_eq!(session.duties, from_file.duties);
    assert_eq!(session.tours, from_file.tours);
    assert_eq!(session.check().objective, from_file.check().objective);
    assert_eq!(session.check().violations, from_file.check().violations);
    assert!(session.check().violations.iter().any(|violation| violation.rule == "absence"));
    assert_eq!(balances(&session), balances(&from_file));
    assert_ne!(balances(&session), balances_before);
}

#[test]
fn a_tour_goes_with_the_last_of_its_crew_and_comes_back_with_all() {
    let mut session = open(PLANNED);
    let teams = &session.area().teams;
    let Tour { team, duty, .. } =
        *session.tours.iter().find(|tour| teams[tour.team].members.len() == 2).unwrap();
    let crew = teams[team].members.clone();
    let clear = |member: usize| Edit {
        inspector: crew[member],
        date: duty.date,
        windows: Vec::new(),
        stand_in: None,
    };
    let restore = |member: usize| Edit { windows: vec![duty.window], ..clear(member) };
    let duties_before = session.roster().duties;
    let tours_before = session.tours.len();

    assert_eq!(session.edit(&[clear(0)]).map(|routed| routed.len()), Ok(0));
    assert!(session.roster().tour(team, duty).is_some());
    assert_eq!(session.edit(&[clear(1)]).map(|routed| routed.len()), Ok(0));
    assert!(session.roster().tour(team, duty).is_none());
    assert_eq!(session.tours.len(), tours_before - 1);

    assert_eq!(session.edit(&[restore(0)]).map(|routed| routed.len()), Ok(0));
    assert_eq!(session.edit(&[restore(1)]).map(|routed| routed.len()), Ok(1));
    assert_eq!(
        session.roster().tour(team, duty).unwrap().legs.len(),
        session.area().windows[duty.window].legs
    );
    assert_eq!(session.duties, duties_before);
}

#[test]
fn an_invalid_edit_is_named_and_changes_nothing() {
    let mut session = open(PLANNED);
    let duties_before = session.duties.clone();
    let valid = set(session.area(), "I01", 4, "OFFICE");
    let stranger = session.area().inspectors.next_idx();
    let no_window = session.area().windows.next_idx();
    let period = session.area().period();
    let date = period.last.succ_opt().unwrap();
    for (edit, error) in [
        (Edit { inspector: stranger, ..valid.clone() }, InvalidEdit::UnknownInspector(stranger)),
        (Edit { windows: vec![no_window], ..valid.clone() }, InvalidEdit::UnknownWindow(no_window)),
        (Edit { date, ..valid.clone() }, InvalidEdit::OutsidePeriod { date, period }),
    ] {
        assert_eq!(session.edit(&[valid.clone(), edit]), Err(error));
        assert_eq!(session.duties, duties_before);
    }
}

#[test]
fn reading_a_file_routes_nothing_and_names_the_outing_that_lacks_a_route() {
    let area = Area::read("fixtures/small.xlsx").unwrap();
    let contents = crate::sheets::read::roster::read(&area, Path::new(EDITED)).unwrap();
    let unrouted = apply(contents.roster, &contents.edits);
    let edit = set(&area, "I01", 1, "L");
    let team = area.inspectors[edit.inspector].team;
    let duty = Duty { date: edit.date, window: edit.windows[0] };
    assert_eq!(unrouted.outings, [(team, duty)]);
    assert!(unrouted.roster.tour(team, duty).is_none());
    assert!(Roster::read(&area, EDITED).unwrap().tour(team, duty).is_some());
}
