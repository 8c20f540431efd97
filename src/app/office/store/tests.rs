use super::*;
use crate::base::calendar::Period;

fn note(text: &str) -> impl Fn(&Record<'_>) -> Result<(), Error> {
    move |record| record.add(Kind::Row, "notes", ALWAYS, &text)
}

fn notes(office: &Office) -> Vec<String> {
    let facts = office.read(|record| record.facts(Kind::Row, Query::OwnedBy("notes"))).unwrap();
    facts.into_iter().map(|it| it.fact).collect()
}

fn new_office() -> (tempfile::TempDir, Office) {
    let folder = tempfile::tempdir().unwrap();
    let (office, ()) = Office::write_or_create(&folder.path().join("area.tollplan"), note("first")).unwrap();
    (folder, office)
}

#[test]
fn a_migration_keeps_a_copy_that_the_earlier_program_opens() {
    let (folder, office) = new_office();
    let later = [FORMATS, &["ALTER TABLE steps ADD COLUMN author TEXT"]].concat();
    assert_eq!(notes(&Office::open_in(office.path(), &later).unwrap()), ["first"]);
    let copy = folder.path().join("area-copies").read_dir().unwrap().next().unwrap().unwrap().path();
    assert_eq!(notes(&Office::open(&copy).unwrap()), ["first"]);

    let bytes = std::fs::read(office.path()).unwrap();
    assert!(Office::open(office.path()).err().unwrap().to_string().contains("newer tollplan"));
    assert!(std::fs::read(office.path()).unwrap() == bytes);
}

#[test]
fn a_full_disk_refuses_the_change_and_keeps_the_rest() {
    let (_folder, office) = new_office();
    office.with_connection(|connection| connection.execute_batch("PRAGMA max_page_count = 40")).unwrap();
    let long = "x".repeat(30_000);
    let kept = std::iter::repeat_with(|| office.write(note(&long))).take_while(Result::is_ok).count();
    assert!(office.write(note(&long)).unwrap_err().to_string().contains("full"));
    assert!(kept > 0);
    assert_eq!(notes(&Office::open(office.path()).unwrap()).len(), 1 + kept);
}

#[test]
fn a_step_after_an_undo_takes_the_place_of_the_undone_one_and_of_what_was_derived() {
    let (_folder, office) = new_office();
    let march = Period { first: "2027-03-01".parse().unwrap(), last: "2027-03-31".parse().unwrap() };
    let derived = || office.read(|record| record.derived::<u8>(Derived::Carry, march)).unwrap();
    let derive = || {
        office
            .read(|record| {
                record.derive(Derived::Carry, march, &7);
                Ok(())
            })
            .unwrap()
    };
    office.write(note("second")).unwrap();
    derive();
    office.write(|record| record.add(Kind::Line, "", march.next(), &0)).unwrap();
    office.write(|record| record.undo()).unwrap();
    assert_eq!(derived(), Some(7));
    office.write(|record| record.undo()).unwrap();
    assert_eq!((notes(&office), derived()), (vec!["first".to_owned()], None));
    assert_eq!(office.write(|record| record.undo()), Ok(None));
    office.write(note("third")).unwrap();
    assert_eq!(office.write(|record| record.redo()), Ok(None));
    assert_eq!(notes(&office), ["first", "third"]);
}
