//! Where the operating systems differ: paths, files that are held open, permissions, and processes.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use sysinfo::{Pid, ProcessRefreshKind, ProcessStatus, ProcessesToUpdate, System};

use crate::support::*;

/// A folder with spaces and umlauts, whose path has more than Windows' old limit of 260 characters.
fn deep_folder(root: &Path) -> PathBuf {
    let folder = (0..8).fold(root.to_owned(), |path, _| path.join("Dienstpläne für März, Außenstelle Süd"));
    assert!(folder.to_str().unwrap().chars().count() > 300);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

#[test]
fn every_kind_of_output_is_written_and_replaced_under_a_long_path_with_spaces_and_umlauts() {
    let root = tempfile::tempdir().unwrap();
    let folder = deep_folder(root.path());
    let area = folder.join("Gebiet Köln.xlsx");
    assert_eq!(tollplan(&[&"new", &"area", &area]).code, 0);
    let roster = folder.join("Plan für Köln.xlsx");
    for _ in 0..2 {
        let planned = plan(&area, &roster);
        assert_eq!((planned.code, planned.err.as_str()), (0, ""));
        assert_eq!(planned.json()["output"], roster.to_str().unwrap());
        for (command, name) in [("calendars", "Kalender"), ("accounts", "Konten März.xlsx")] {
            let run = from_roster(command, &area, &roster, &folder.join(name), "");
            assert_eq!((run.code, run.err.as_str()), (0, ""), "{command}");
        }
    }
    assert_eq!(check(&area, &roster).code, 0);
    let many = with_flags(&[&"plan", &area, &SMALL, &"-o", &folder.join("Pläne")], "--gap 0.5");
    assert_eq!(many.code, 0, "{}", many.err);
    assert!(folder.join("Pläne").join("Gebiet Köln-roster.xlsx").is_file());
    assert!(file_names(&folder).iter().all(|name| !name.ends_with(".tmp")));
}

#[test]
fn messages_keep_their_umlauts_and_json_is_the_same_in_every_code_page() {
    let run = tollplan(&[&"check", &"Köln 🚚.xlsx", &SMALL_ROSTER, &"--language", &"de", &"--json"]);
    assert!(run.err.contains("Köln 🚚.xlsx") && run.err.contains("prüfen Sie"), "{}", run.err);
    assert!(run.out.is_ascii(), "{}", run.out);
    assert_eq!(run.json()["errors"][0]["file"], "Köln 🚚.xlsx");
}

/// The live processes that `parent` has started.
fn children(system: &mut System, parent: Pid) -> Vec<Pid> {
    system.refresh_processes_specifics(
        ProcessesToUpdate::All,
        true,
        ProcessRefreshKind::nothing().without_tasks(),
    );
    let processes = system.processes().values();
    processes.filter(|process| process.parent() == Some(parent)).map(|process| process.pid()).collect()
}

fn is_alive(system: &mut System, pid: Pid) -> bool {
    system.refresh_processes_specifics(
        ProcessesToUpdate::All,
        true,
        ProcessRefreshKind::nothing().without_tasks(),
    );
    system.process(pid).is_some_and(|process| process.status() != ProcessStatus::Zombie)
}

/// Asks again and again, for longer than any machine needs.
fn eventually<T>(mut ask: impl FnMut() -> Option<T>) -> Option<T> {
    (0..6000).find_map(|_| {
        std::thread::sleep(Duration::from_millis(50));
        ask()
    })
}

#[test]
fn a_solver_process_ends_when_the_program_is_killed() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_tollplan"));
    // This area is never proven, and a work limit calls CBC at a point that no clock decides.
    command.args(["plan", "fixtures/rhineland.xlsx", "--gap", "0", "--work-limit", "6", "-o"]);
    command.arg(folder.path().join("roster.xlsx")).stdout(Stdio::null()).stderr(Stdio::null());
    let mut program = command.spawn().unwrap();
    let parent = Pid::from_u32(program.id());
    let mut system = System::new();
    let solver = eventually(|| {
        assert!(program.try_wait().unwrap().is_none(), "the run ended before a solver was seen");
        children(&mut system, parent).pop()
    });
    program.kill().unwrap();
    program.wait().unwrap();
    let solver = solver.expect("a solver process");
    assert!(eventually(|| (!is_alive(&mut system, solver)).then_some(())).is_some());
}

#[cfg(unix)]
#[test]
fn a_replaced_roster_keeps_its_mode() {
    use std::os::unix::fs::PermissionsExt;
    let folder = tempfile::tempdir().unwrap();
    let roster = folder.path().join("roster.xlsx");
    std::fs::copy(SMALL_ROSTER, &roster).unwrap();
    std::fs::set_permissions(&roster, std::fs::Permissions::from_mode(0o640)).unwrap();
    assert_eq!(plan(SMALL.as_ref(), &roster).json()["output"], roster.to_str().unwrap());
    assert_eq!(roster.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(target_os = "linux")]
mod launchers {
    use std::fs::{File, Permissions};
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::CommandExt;
    use std::process::Child;

    use super::*;

    /// Runs `open` with only these scripts on the path. They work in `folder`, where its standard error is `said`.
    fn open_with(folder: &Path, scripts: &[(&str, &str)]) -> Child {
        for (name, script) in scripts {
            std::fs::write(folder.join(name), format!("#!/bin/sh\n{script}\n")).unwrap();
            std::fs::set_permissions(folder.join(name), Permissions::from_mode(0o755)).unwrap();
        }
        let mut command = Command::new(env!("CARGO_BIN_EXE_tollplan"));
        command.arg("open").current_dir(folder).env("PATH", folder).process_group(0);
        command.stdout(Stdio::null()).stderr(File::create(folder.join("said")).unwrap()).spawn().unwrap()
    }

    fn wait_for(file: &Path, text: &str) -> Option<String> {
        eventually(|| std::fs::read_to_string(file).ok().filter(|it| it.contains(text)))
    }

    #[test]
    fn the_user_is_told_if_every_launcher_fails() {
        let folder = tempfile::tempdir().unwrap();
        let mut program = open_with(folder.path(), &[("xdg-open", "exit 3")]);
        let said = wait_for(&folder.path().join("said"), "no browser could be opened");
        program.kill().unwrap();
        program.wait().unwrap();
        assert!(said.is_some());
    }

    #[test]
    fn the_next_launcher_follows_one_that_fails_and_outlives_ctrl_c() {
        let folder = tempfile::tempdir().unwrap();
        let stays = "echo $$ > browser; while [ -f browser ]; do /bin/sleep 0.1; done";
        let mut program = open_with(folder.path(), &[("xdg-open", "exit 3"), ("gio", stays)]);
        let browser = wait_for(&folder.path().join("browser"), "\n");
        // A terminal sends Ctrl-C to the whole group of processes.
        Command::new("sh").arg("-c").arg(format!("kill -INT -{}", program.id())).status().unwrap();
        program.kill().unwrap();
        program.wait().unwrap();
        let browser = Pid::from_u32(browser.expect("the second launcher").trim().parse().unwrap());
        assert!(is_alive(&mut System::new(), browser));
    }
}

#[cfg(windows)]
mod windows {
    use std::fs::File;
    use std::os::windows::fs::OpenOptionsExt;

    use super::*;

    /// As Excel opens a workbook: others may read it, and nothing more.
    fn open_in_excel(path: &Path) -> File {
        const FILE_SHARE_READ: u32 = 1;
        File::options().read(true).write(true).share_mode(FILE_SHARE_READ).open(path).unwrap()
    }

    #[test]
    fn a_workbook_that_excel_holds_open_is_read_but_refused_as_the_output() {
        let folder = tempfile::tempdir().unwrap();
        let [area, roster] = ["area.xlsx", "roster.xlsx"].map(|name| folder.path().join(name));
        std::fs::copy(SMALL, &area).unwrap();
        std::fs::copy(SMALL_ROSTER, &roster).unwrap();
        let _open = [&area, &roster].map(|path| open_in_excel(path));
        assert_eq!(check(&area, &roster).code, 0);
        let run = plan(&area, &roster);
        assert!(run.code == 2 && run.err.contains("close it if it is open in Excel"), "{}", run.err);
        assert_eq!(std::fs::read(&roster).unwrap(), std::fs::read(SMALL_ROSTER).unwrap());
    }

    #[test]
    fn a_roster_that_is_opened_in_excel_while_planning_is_spared_and_the_result_is_kept() {
        let folder = tempfile::tempdir().unwrap();
        let [roster, model] = ["roster.xlsx", "model.mps"].map(|name| folder.path().join(name));
        std::fs::copy(SMALL_ROSTER, &roster).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_tollplan"));
        command.args(["plan", "fixtures/rhineland.xlsx", "--gap", "0", "--work-limit", "3", "--json"]);
        command.arg("-o").arg(&roster).arg("--write-mps").arg(&model);
        let program = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // The model is written after the output has been tested, and before the search.
        eventually(|| model.exists().then_some(())).unwrap();
        let _open = open_in_excel(&roster);
        let output = program.wait_with_output().unwrap();
        assert!(String::from_utf8(output.stderr).unwrap().contains("so the file is"));
        assert_eq!(std::fs::read(&roster).unwrap(), std::fs::read(SMALL_ROSTER).unwrap());
        assert_eq!(check("fixtures/rhineland.xlsx", folder.path().join("roster-2.xlsx")).code, 0);
        assert_eq!(file_names(folder.path()), ["model.mps", "roster-2.xlsx", "roster.xlsx"]);
    }

    #[test]
    fn a_replaced_roster_keeps_its_access_list() {
        let folder = tempfile::tempdir().unwrap();
        let roster = folder.path().join("roster.xlsx");
        std::fs::copy(SMALL_ROSTER, &roster).unwrap();
        let icacls =
            |flags: &[&str]| Command::new("icacls").arg(&roster).args(flags).output().unwrap().stdout;
        let inherited = icacls(&[]);
        // Full control for the file's owner and for users who have signed in, and nothing from the folder.
        icacls(&["/inheritance:r", "/grant:r", "*S-1-3-4:F", "*S-1-5-11:F"]);
        let restricted = icacls(&[]);
        assert_ne!(restricted, inherited);
        assert_eq!(plan(SMALL.as_ref(), &roster).json()["output"], roster.to_str().unwrap());
        assert_eq!(icacls(&[]), restricted);
    }
}
