use std::path::Path;

use crate::support::*;

/// Words that no German text has.
const ENGLISH: [&str; 12] =
    ["the", "of", "and", "is", "with", "for", "each", "hours", "share", "trucks", "day", "no"];

fn assert_german(text: &str, place: &str) {
    let word = text.split_whitespace().find(|word| ENGLISH.contains(&word.to_lowercase().as_str()));
    assert!(word.is_none(), "{place}: {text}");
}

fn run(folder: &Path, command: &str) -> std::process::Output {
    let mut program = std::process::Command::new(env!("CARGO_BIN_EXE_tollplan"));
    let output = program.args(command.split(' ')).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{command}: {output:?}");
    output
}

/// Those that the help lists and that write anything for people. The page's languages are tested in a browser.
fn commands(group: &str) -> Vec<String> {
    let help = tollplan_in(Path::new("."), group.split_whitespace().chain(["--help"])).out;
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = listed.filter_map(|line| line.split_whitespace().next());
    names
        .filter(|name| !["help", "completions", "open"].contains(name))
        .map(|name| format!("{group}{name} "))
        .collect()
}

/// Every hour of a week, for each section of the area's template.
fn week_of_counts() -> String {
    let mut counts = "Abschnitt;Zeit;Lkw\n".to_owned();
    for section in &Sheets::read(TEMPLATE).0["Sections"][1..] {
        for hour in 0..7 * 24 {
            counts += &format!("{};{}.06.2026 {:02}:00;100\n", section[0], 15 + hour / 24, hour % 24);
        }
    }
    counts
}

#[test]
fn every_command_writes_german_and_reads_it_back_in_either_language() {
    let folder = tempfile::tempdir().unwrap();
    let chain = [
        "new area a.xlsx",
        "new network n.xlsx",
        "gantries place n.xlsx --count 6 -o p.xlsx",
        "gantries strategy n.xlsx --gantries p.xlsx --active 1 --fine 50 --perception 0.5 --gap 0.05 -o s.xlsx",
        "gantries schedule s.xlsx --from 01.03.2027 --to 31.03.2027 --min-minutes 60 -o z.xlsx",
        "game n.xlsx --gantries s.xlsx --teams 2 --fine 50 --sweep-teams 1:2:1 --sweep-fine-weight 0:1:1 --gap 0.5 -o t.xlsx",
        "plan a.xlsx --targets t.xlsx --gantries z.xlsx --gap 0.05 --time-limit 600 -o r.xlsx",
        "score n.xlsx r.xlsx -o w.xlsx",
        "check a.xlsx r.xlsx --targets t.xlsx --gantries z.xlsx --compare r.xlsx -o c.xlsx",
        "replan a.xlsx c.xlsx --targets t.xlsx --gantries z.xlsx --from 09.03.2027 -o u.xlsx",
        "stand-ins a.xlsx u.xlsx TOUR",
        "accounts a.xlsx u.xlsx -o k.xlsx",
        "calendars a.xlsx u.xlsx --with-places -o kalender",
        "handouts a.xlsx u.xlsx -o aushang",
        "traffic a.xlsx lkw.csv -o v.xlsx",
        "next a.xlsx u.xlsx -o b.xlsx",
        "import d.tollplan a.xlsx u.xlsx",
        "publish d.tollplan --month 03.2027",
        "close d.tollplan --month 03.2027",
        "accounts d.tollplan --year 2027 -o jahr.xlsx",
        "export d.tollplan --month 03.2027 -o ausgabe",
        "import d.tollplan b.xlsx",
        "undo d.tollplan",
        "plan b.xlsx --gap 0.05 --time-limit 600 -o alle",
        "country n.xlsx a.xlsx --gantries p.xlsx --active 1 --fine 50 --time-limit 2 -o land",
        "new city stadt.xlsx",
        "tolls stadt.xlsx --revenue 100 --scheme minsys,mintb --time-limit 600 -o maut.xlsx",
        "assign stadt.xlsx --tolls maut.xlsx -o fluss.xlsx",
        "new scenario spitze.xlsx",
        "dynamic-tolls spitze.xlsx --scheme uniform --same-toll --search grid --time-limit 600 -o raster.xlsx",
    ];
    let all = [commands(""), commands("gantries ")].concat();
    assert!(all.len() > 15, "{all:?}");
    for name in all {
        assert!(chain.iter().any(|command| command.starts_with(&name)), "{name}is not run");
    }
    std::fs::write(folder.path().join("lkw.csv"), week_of_counts()).unwrap();
    for command in chain {
        let command = &match command.strip_suffix("TOUR") {
            Some(start) => {
                let duties = &Sheets::read(folder.path().join("u.xlsx")).0["Dienste"];
                format!("{start}--inspector {} --date {}", duties[1][0], duties[1][1])
            }
            None => command.to_owned(),
        };
        let output = run(folder.path(), &format!("{command} --language de"));
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{command}");
        assert_german(&String::from_utf8_lossy(&output.stdout), command);
    }
    let books = ["", "alle", "aushang"]
        .into_iter()
        .flat_map(|inner| std::fs::read_dir(folder.path().join(inner)).unwrap());
    for path in books
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|it| it == "xlsx"))
    {
        let (sheets, parts) = (Sheets::read(&path).0, parts(&path));
        for (name, rows) in &sheets {
            rows.iter()
                .flatten()
                .chain([name])
                .for_each(|text| assert_german(text, &format!("{path:?} {name}")));
        }
        // Charts, formulas and drop-downs must name the sheets as they are now called.
        for (before, _) in
            parts.values().flat_map(|xml| xml.match_indices("!$").map(|(at, _)| xml.split_at(at)))
        {
            let before = before.trim_end_matches('\'');
            assert!(
                sheets.keys().any(|name| before.ends_with(name.as_str())),
                "{path:?}: {:?}",
                before.rsplit('>').next()
            );
        }
    }
    let objective = |language: &str| {
        let output =
            run(folder.path(), &format!("check a.xlsx u.xlsx --targets t.xlsx --json --language {language}"));
        serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()
    };
    assert_eq!(objective("en"), objective("de"));
    for command in &chain[2..5] {
        run(folder.path(), &command.replace("-o ", "-o english-"));
    }
    run(folder.path(), "score n.xlsx r.xlsx --elsewhere t.xlsx --language en");
    run(folder.path(), "accounts a.xlsx u.xlsx -o k.csv --language de");
    assert!(
        std::fs::read_to_string(folder.path().join("k.csv"))
            .unwrap()
            .contains("I01;Person 1;2027-03-01;2027-03-31;2,50;")
    );
}

#[test]
fn an_area_in_an_offices_own_words_is_the_same_area() {
    let words = [
        ("Inspector", "Personalnummer"),
        ("From", "von"),
        ("To", "BIS"),
        ("Kind", "Art"),
        ("Date", "Datum"),
        ("Window", "Schicht"),
        ("Weekly hours", "Wochenstunden"),
        ("Max nights", "max. Naechte"),
        ("Day", "Wochentag"),
        ("First day", "Erster Tag"),
        ("leave", "Urlaub"),
        ("off", "frei"),
        ("office", "Innendienst"),
        ("Mon", "Mo"),
        ("Tue", "Di."),
        ("Wed", "Mittwoch"),
        ("Thu", "Do"),
        ("Sun", "So"),
        ("Holiday", "Feiertag"),
        ("Min share", "Mindestanteil"),
    ];
    let german = |cell: &str| words.iter().find(|it| it.0 == cell).map_or(cell, |it| it.1).to_owned();
    let area = Sheets::read(SMALL)
        .map(german)
        .rename("Absences", "Abwesenheiten")
        .rename("Inspectors", "Mitarbeiter");
    let folder = tempfile::tempdir().unwrap();
    let run = check(area.save(folder.path().join("area.xlsx")), SMALL_ROSTER);
    assert_eq!(
        (run.code, &*run.other_than_statute(), run.json()["objective"].as_f64()),
        (0, "", Some(SMALL_OBJECTIVE))
    );

    let slip = area.clone().rename("Abwesenheiten", "Abwesenheit").save(folder.path().join("slip.xlsx"));
    assert!(check(slip, SMALL_ROSTER).err.contains("misspelling of \"Abwesenheiten\""));
    let faulty = area
        .set("Mitarbeiter", "C2", "T10")
        .set("Mitarbeiter", "D3", "viel")
        .save(folder.path().join("faulty.xlsx"));
    let said = tollplan(&[&"check", &faulty, &SMALL_ROSTER, &"--language", &"de"]).err;
    assert!(
        said.contains(
            "Blatt Mitarbeiter, Zelle C2: Team „T10“ ist unbekannt\n  Abhilfe: das Blatt Teams hat „T01“"
        ),
        "{said}"
    );
    assert!(said.contains("Zelle D3: „viel“ ist keine Stundenzahl"), "{said}");
}

#[test]
fn breaches_and_clashes_are_told_in_german_and_json_keeps_its_names() {
    let folder = tempfile::tempdir().unwrap();
    let area = Sheets::read(SMALL)
        .add("Fixed", &["I01", "2027-02-05", "OFFICE"])
        .save(folder.path().join("area.xlsx"));
    let breach =
        with_flags(&[&"check", &area, &SMALL_ROSTER], "--language de").json()["violations"][0].clone();
    assert_eq!(
        breach,
        serde_json::json!({ "rule": "fixed", "message": "I01 leistet den festen Dienst OFFICE am Fr 5. Februar nicht" })
    );
    let said =
        with_flags(&[&"plan", &area, &"-o", &folder.path().join("r.xlsx")], "--language de --time-limit 600")
            .err;
    assert!(
        said.contains("- I01 ist von Do 4. Februar bis Sa 6. Februar abwesend (Abwesenheiten Zeile 2)."),
        "{said}"
    );
    assert_german(&said, "plan");
}
