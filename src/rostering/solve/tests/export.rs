//! The MPS files, read and solved by CBC as any other solver would.

use std::ffi::CString;

use super::tiny::Tiny;
use super::{brute_force, seeds};
use crate::rostering::solve::export::{Form, mps};

fn optimum_of(file: &[u8]) -> Option<f64> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model.mps");
    std::fs::write(&path, file).unwrap();
    let _turn = crate::milp::wait_for_turn();
    let mut model = coin_cbc::raw::Model::new();
    model.set_log_level(0);
    model.read_mps(&CString::new(path.to_str().unwrap()).unwrap());
    model.set_parameter(c"log", c"0");
    model.set_parameter(c"preprocess", c"off");
    model.solve();
    assert!(model.is_proven_optimal() || model.is_proven_infeasible());
    model.is_proven_optimal().then(|| -model.obj_value())
}

#[test]
fn both_forms_have_the_optimum_of_brute_force() {
    let mut with_roster = 0;
    for seed in seeds(150) {
        let tiny = if seed % 3 == 0 { Tiny::random(seed).with_preferences(seed) } else { Tiny::random(seed) };
        let tiny = if seed % 4 == 1 { tiny.with_office_rules(seed) } else { tiny };
        let optimum = brute_force::optimum(&tiny, "");
        for form in [Form::Flows, Form::Paper] {
            let found = optimum_of(&mps(&tiny.area(), form).unwrap());
            let rounded = |value: Option<f64>| value.map(|value| (value * 1e4).round());
            assert_eq!(rounded(found), rounded(optimum), "seed {seed}, {form:?}");
        }
        with_roster += usize::from(optimum.is_some());
    }
    assert!((50..140).contains(&with_roster), "{with_roster}: both outcomes should be common");
}
