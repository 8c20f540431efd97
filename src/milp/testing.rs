//! What the tests of all searches share: their seeds, and efforts that do not depend on the clock.

use std::ops::Range;
use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::base::budget::{Deadline, Effort, Solvers};
use crate::base::message::{Message, Value};

static NOT_INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// `TOLLPLAN_TEST_ROUND=1`, `2` and so on try other instances.
pub fn seeds(count: u64) -> Range<u64> {
    let first =
        std::env::var("TOLLPLAN_TEST_ROUND").map_or(0, |round| 10_000 * round.parse::<u64>().unwrap());
    first..first + count
}

/// The deadline of the longest limit that a caller can ask for.
pub fn never() -> Deadline<'static> {
    Deadline::after(Duration::MAX, &NOT_INTERRUPTED)
}

/// An effort that goes on to the optimum. Each has solvers of its own, so it sees no other test's failures.
pub fn patient() -> Effort<'static> {
    Effort {
        deadline: never(),
        gap: 0.0,
        solvers: Box::leak(Box::<Solvers<'_>>::default()),
        watch: &|_, _| {},
    }
}

/// An effort whose time is up.
pub fn hurried() -> Effort<'static> {
    Effort { deadline: Deadline::after(Duration::ZERO, &NOT_INTERRUPTED), ..patient() }
}

/// A solver program that cannot be started.
pub fn missing_program() -> Option<&'static Path> {
    Some(Path::new("no-such-program"))
}

/// The keys of the causes in those of `notes` that tell of a solver's failure.
pub fn failure_causes(notes: &[Message]) -> Vec<&'static str> {
    let failures = notes.iter().filter(|note| note.key == "search-lost-a-solver");
    let cause = |note: &Message| match &note.arguments[0].1 {
        Value::Quoted(cause) => cause.key,
        other => panic!("{other:?} is no cause"),
    };
    failures.map(cause).collect()
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, seed: u64) {
    assert!((found - expected).abs() <= 1e-6 * (expected.abs() + 1.0), "seed {seed}: {found} for {expected}");
}
