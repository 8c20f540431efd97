//! `tollplan plan` for one area.

use std::path::{Path, PathBuf};
use std::time::Instant;

use super::{Arguments, MpsForm};
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::cli::progress::ProgressLine;
use crate::cli::{
    Exit, output, print, print_json, read_area, seconds_since, tell, tell_notes, warn_if_elsewhere,
};
use crate::rostering::area::Area;
use crate::rostering::roster::{Roster, Spread};
use crate::rostering::solve::Options;
use crate::rostering::solve::export;
use crate::rostering::solve::export::Form;
use crate::sheets::output::Output;
use crate::sheets::report;
use crate::sheets::report::words;
use crate::sheets::worded::Plan;

pub fn run(arguments: &Arguments, path: &Path) -> Result<Exit, Error> {
    let started = Instant::now();
    let area = read_area(path, &arguments.extras()?)?;
    let others = [&arguments.additions.targets, &arguments.additions.gantries]
        .into_iter()
        .filter_map(Option::as_deref);
    let inputs: Vec<&Path> = [path].into_iter().chain(others).chain(arguments.sheets.paths()).collect();
    let output = output(arguments.output.as_deref(), &inputs, "roster")?;
    let reading = started.elapsed();
    if let Some(model) = &arguments.write_mps {
        let written = write_model(&area, model, arguments.mps_form)?;
        if !arguments.json {
            print(say!("Wrote {}", written.display()));
        }
    }
    let mut options = arguments.options(Options::default().threads);
    options.time_limit = options.time_limit.saturating_sub(reading);

    let line = ProgressLine::new(&options, None);
    let plan = crate::app::plan(&area, &options, |progress| line.show(progress));
    drop(line);
    let written = plan.roster.is_some().then(|| report::roster::save_plan(&plan, &output)).transpose()?;
    written.iter().for_each(|written| warn_if_elsewhere(&output, written));
    show(&plan, written.as_deref(), arguments.json, started);
    Ok(if written.is_some() { Exit::Done } else { Exit::NoSolution })
}

fn write_model(area: &Area, path: &Path, form: Option<MpsForm>) -> Result<PathBuf, Error> {
    let output = Output::for_model(path)?;
    let form = if matches!(form, Some(MpsForm::Paper)) { Form::Paper } else { Form::Flows };
    let file = export::mps(area, form).ok_or_else(|| {
        Problem::in_file(path, "the area is too large for the paper's form", "leave out --mps-form")
    })?;
    output.write(&file).inspect(|written| warn_if_elsewhere(&output, written))
}

fn show(plan: &Plan<'_>, written: Option<&Path>, json: bool, started: Instant) {
    if written.is_none() {
        tell(words::verdict(plan));
    }
    if json || written.is_none() {
        tell_notes(&plan.notes);
    }
    let spread = plan.roster.as_ref().and_then(Spread::of);
    let (bends, preferences) =
        (plan.roster.as_ref().map(Roster::violations).unwrap_or_default(), plan.preferences());
    if json {
        print_json(&serde_json::json!({
            "status": plan.status,
            "objective": plan.progress.objective,
            "bound": plan.progress.bound,
            "gap": plan.progress.gap,
            "seconds": seconds_since(started),
            "output": written.map(|path| path.display().to_string()),
            "notes": plan.notes,
            "targets": spread,
            "preferences": preferences,
            "clashes": plan.clashes,
            "bends": bends,
        }));
    } else if let Some(written) = written {
        print(words::verdict(plan));
        bends.iter().for_each(|bend| print(format_args!("  {bend}")));
        tell_notes(&plan.notes);
        print(words::figures(plan));
        spread.iter().for_each(|spread| print(words::spread(spread)));
        plan.roster.iter().zip(preferences).for_each(|(roster, it)| print(words::preferences(roster, &it)));
        print(say!("Wrote {}", written.display()));
    }
}
