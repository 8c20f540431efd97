//! The use cases as a front end meets them. Their time limits are a year, so only cancelling ends a search that
//! cannot finish.

use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::files::{Additions, RosterFiles};
use super::game_terms::GameTerms;
use super::limits::Limits;
use super::planning::Settings;
use super::*;
use crate::rostering::roster::Roster;
use crate::rostering::solve::Status;
use crate::sheets::outcome::Standing;

const A_YEAR: Duration = Duration::from_secs(365 * 24 * 3600);
const SMALL: &str = "fixtures/small.xlsx";
/// Proving a gap of zero takes the planner far longer than finding its first roster.
const ENDLESS: Settings =
    Settings { time_limit: A_YEAR, work_limit: None, gap: 0.0, seed: 0, threads: Some(NonZeroUsize::MIN) };

/// Keeps the kind of each event, without repeats in a row, and cancels at the first that `cancels_at` picks.
struct Recorder {
    kinds: Mutex<Vec<&'static str>>,
    cancel: Arc<AtomicBool>,
    cancels_at: fn(&Event<'_>) -> bool,
}

impl Recorder {
    fn cancelling_at(cancels_at: fn(&Event<'_>) -> bool) -> Self {
        Self { kinds: Mutex::default(), cancel: Arc::default(), cancels_at }
    }

    fn context(&self) -> Context<'_> {
        Context { observer: self, cancel: Arc::clone(&self.cancel), solver_program: None }
    }

    fn kinds(&self) -> Vec<&'static str> {
        self.kinds.lock().unwrap().clone()
    }
}

impl Observer for Recorder {
    fn observe(&self, event: Event<'_>) {
        if (self.cancels_at)(&event) {
            self.cancel.store(true, Ordering::Relaxed);
        }
        let mut kinds = self.kinds.lock().unwrap();
        kinds.push(match event {
            Event::FileWarnings(_) => "file warnings",
            Event::Warning(Warning::IllegalRoster { .. }) => "illegal roster",
            Event::Warning(_) => "warning",
            Event::Edits { .. } => "edits",
            Event::Notes(_) | Event::FirstResult(_) => "notes",
            Event::ModelWritten(_) => "model",
            Event::SearchStarted { .. } => "started",
            Event::Planning { .. } | Event::Step { .. } => "progress",
            Event::SearchEnded { .. } => "ended",
            Event::AreaEnded(_) => "area ended",
        });
        kinds.dedup();
    }
}

fn is_start(event: &Event<'_>) -> bool {
    matches!(event, Event::SearchStarted { .. })
}

fn plan_request(folder: &Path) -> plan_one::Request {
    plan_one::Request {
        area: SMALL.into(),
        additions: Additions::default(),
        month: None,
        output: Some(folder.join("roster.xlsx")),
        settings: ENDLESS,
        relax: false,
        model: None,
    }
}

fn edited_roster() -> RosterFiles {
    RosterFiles {
        area: SMALL.into(),
        roster: "fixtures/small-edited.xlsx".into(),
        month: None,
        additions: Additions::default(),
    }
}

#[test]
fn a_plan_reports_its_progress_and_keeps_its_best_roster_when_cancelled() {
    let folder = tempfile::tempdir().unwrap();
    let recorder = Recorder::cancelling_at(
        |event| matches!(event, Event::Planning { progress, .. } if progress.objective.is_some()),
    );
    let response = plan_one::run(&plan_request(folder.path()), &recorder.context()).unwrap();
    assert_eq!(recorder.kinds(), ["started", "progress", "ended"]);
    assert!(response.summary[0].ends_with("because it was interrupted."), "{:?}", response.summary);

    let area = crate::Area::read(SMALL).unwrap();
    let roster = Roster::read(&area, response.output.unwrap().0).unwrap();
    assert_eq!(roster.violations(), []);
    assert_eq!(response.objective, Some(roster.objective()));
}

#[test]
fn a_plan_that_is_cancelled_at_once_responds_without_a_roster() {
    let folder = tempfile::tempdir().unwrap();
    let recorder = Recorder::cancelling_at(is_start);
    let response = plan_one::run(&plan_request(folder.path()), &recorder.context()).unwrap();
    assert_eq!(response.status, Status::Unknown);
    assert_eq!(response.output, None);
    assert_eq!(response.verdict, "Planning was stopped before a legal roster was found.");
}

#[test]
fn cancelling_many_areas_skips_those_to_come_and_still_writes_the_summary() {
    let folder = tempfile::tempdir().unwrap();
    let request = plan_many::Request {
        areas: vec![SMALL.into(), "templates/area.xlsx".into()],
        additions: Additions::default(),
        folder: folder.path().to_owned(),
        settings: ENDLESS,
    };
    let recorder = Recorder::cancelling_at(is_start);
    let response = plan_many::run(&request, &recorder.context()).unwrap();
    assert_eq!(recorder.kinds().iter().filter(|&&kind| kind == "started").count(), 1);
    assert_eq!(recorder.kinds().last(), Some(&"area ended"));
    assert_eq!(response.areas[1].status, Standing::Unknown);
    assert_eq!(response.areas[1].notes, ["The run was stopped before this area's turn."]);
    assert!(response.summary.unwrap().0.exists());
}

#[test]
fn a_game_reports_its_steps_and_drops_its_sweep_when_cancelled() {
    let folder = tempfile::tempdir().unwrap();
    let request = game::Request {
        network: "templates/network.xlsx".into(),
        game: GameTerms::USUAL,
        teams: 2.0,
        strategy: game::StrategyName::Nash,
        goal: None,
        fine_weight: None,
        margin: 0.0,
        basic_share: 0.0,
        sweep_teams: vec![1.0, 2.0, 3.0],
        sweep_fine_weight: Vec::new(),
        output: Some(folder.path().join("targets.xlsx")),
        limits: Limits { time_limit: Some(A_YEAR), gap: 0.0 },
    };
    let recorder = Recorder::cancelling_at(|event| matches!(event, Event::Step { .. }));
    let response = game::run(&request, &recorder.context()).unwrap();
    assert_eq!(recorder.kinds(), ["started", "progress", "ended", "notes"]);
    assert!(response.sweep_teams.is_empty());
    assert_eq!(response.notes.last().unwrap(), "The run ended before the last points of the sweep.");
    assert!(response.takings.revenue > 0.0 && response.output.0.exists());
}

#[test]
fn warnings_arrive_in_order_even_if_a_later_step_fails() {
    let folder = tempfile::tempdir().unwrap();
    let request = accounts::Request { files: edited_roster(), output: Some(folder.path().join("no-ending")) };
    let recorder = Recorder::cancelling_at(|_| false);
    let error = accounts::run(&request, &recorder.context()).err().unwrap();
    assert_eq!(error.problems()[0].cause, "the name has no ending");
    assert!(recorder.kinds().ends_with(&["edits", "illegal roster"]), "{:?}", recorder.kinds());
}
