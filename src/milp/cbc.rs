//! One call of CBC, in this process.

use std::ffi::CString;
use std::time::Instant;

// Naming the crate links the CBC that it compiles.
use cbc_src as _;
use coin_cbc::raw::Model;

use super::program::{Column, INFINITY};
use super::{Answer, Limit, Request};

/// CBC's frames are large, and a Windows main thread has only 1 MB.
pub const STACK: usize = 64 << 20;

pub fn solve(request: &Request) -> Answer {
    let started = Instant::now();
    let mut model = load(request);
    model.set_log_level(0);
    let mut set = |name: &str, value: &dyn std::fmt::Display| {
        let [name, value] =
            [name.to_owned(), value.to_string()].map(|text| CString::new(text).expect("no NUL"));
        model.set_parameter(&name, &value);
    };
    set("log", &0);
    set("slog", &0);
    // The default clock is the CPU time of the whole process.
    set("timeMode", &"elapsed");
    match request.limit {
        Limit::Seconds(seconds) => set("sec", &seconds),
        Limit::Nodes(nodes) => set("maxNodes", &nodes.min(i32::MAX as usize)),
    }
    // 0 would mean the time of day.
    set("randomCbcSeed", &(request.seed % 1_000_000 + 1));
    if request.for_proof {
        // The default strategy, 1, may restart the search on a reduced model, which it preprocesses whatever the
        // setting below says. Strategy 0 also resets probing, diving and RINS, so it comes before the cuts and heuristics.
        set("strategy", &0);
    }
    if request.for_proof || request.above.is_some() {
        set("preprocess", &"off");
    }
    if let Some(above) = request.above {
        set("cutoff", &-above);
        // Against a good roster, these cost several times what they save.
        set("cuts", &"off");
        if request.for_proof {
            // A proof must visit the whole tree, so only the tree's size and the cost of a node matter.
            set("heuristics", &"off");
            set("nodeStrategy", &"depth");
            set("strongBranching", &10);
            set("trustPseudoCosts", &10);
        }
    }
    model.solve();

    let values = (model.obj_value().abs() < INFINITY).then(|| model.col_solution().to_vec());
    let values = values.filter(|values| request.program.is_solved_by(values));
    // An LP that the clock cut short can pass for an infeasible one.
    let is_in_time =
        !matches!(request.limit, Limit::Seconds(seconds) if started.elapsed().as_secs_f64() >= seconds);
    let is_proven = if values.is_some() { model.is_proven_optimal() } else { model.is_proven_infeasible() };
    let gains = request.program.columns.iter().map(|column| column.gain);
    Answer {
        objective: values.as_ref().map(|values| gains.zip(values).map(|(gain, value)| gain * value).sum()),
        values,
        is_complete: is_in_time && is_proven,
        iterations: model.iteration_count().max(0) as usize,
    }
}

/// The model minimises the negated objective, because CBC gets signs wrong when it maximises.
fn load(request: &Request) -> Model {
    let (columns, rows) = (&request.program.columns, &request.program.rows);
    let mut starts: Vec<i32> = vec![0];
    starts.extend(columns.iter().scan(0, |end, column| {
        *end += column.entries.len() as i32;
        Some(*end)
    }));
    let (indices, factors): (Vec<i32>, Vec<f64>) =
        columns.iter().flat_map(|column| column.entries.iter().copied()).unzip();
    let each = |value: fn(&Column) -> f64| columns.iter().map(value).collect::<Vec<f64>>();
    let (row_min, row_max): (Vec<f64>, Vec<f64>) = rows.iter().copied().unzip();
    let mut model = Model::new();
    model.load_problem(
        columns.len(),
        rows.len(),
        &starts,
        &indices,
        &factors,
        Some(&each(|column| column.min)),
        Some(&each(|column| column.max)),
        Some(&each(|column| -column.gain)),
        Some(&row_min),
        Some(&row_max),
    );
    for (index, _) in columns.iter().enumerate().filter(|(_, column)| column.is_integer) {
        model.set_integer(index);
    }
    model
}
