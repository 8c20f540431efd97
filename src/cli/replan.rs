//! `tollplan replan`

use std::path::PathBuf;
use std::time::{Duration, Instant};

use chrono::NaiveDate;
use serde_json::json;

use super::progress::ProgressLine;
use super::roster_input::{self, Input};
use super::sheets::Additions;
use super::values::positive;
use super::{
    Exit, output, print, print_json, seconds_since, stop_on_ctrl_c, tell, tell_notes, warn_if_elsewhere,
};
use crate::base::error::{Error, Problem};
use crate::base::language::date_text;
use crate::base::language::{say, tr};
use crate::rostering::area::{Area, WindowId};
use crate::rostering::roster::Roster;
use crate::rostering::solve::Options;
use crate::rostering::solve::replan::{Change, replan};
use crate::sheets::report::roster::save_replan;
use crate::sheets::report::words;
use crate::sheets::table::parse;

/// Mend a roster after its area has changed, with as few changes as possible
#[derive(clap::Args)]
#[command(
    after_help = "First enter the news, such as a sick note, in the area. Ctrl-C stops early and writes the best roster so far.

Example:
  tollplan replan march.xlsx march-roster.xlsx --from 2027-03-09 -o march-new.xlsx"
)]
pub struct Arguments {
    #[command(flatten)]
    pub input: Input,
    /// The first date that may change, such as 2027-03-09 or 09.03.2027
    #[arg(long, value_name = "DATE", value_parser = |text: &str| parse::flag(text, parse::date))]
    from: NaiveDate,
    /// The workbook to write [default: ROSTER-replanned.xlsx beside the roster]
    #[arg(short, long, value_name = "NEW.xlsx")]
    output: Option<PathBuf>,
    /// If no legal roster is left, bend the planning rules as little as will do
    #[arg(long)]
    relax: bool,
    #[command(flatten)]
    additions: Additions,
    /// Stop after this much wall-clock time, or after an eighth of it once there is a legal roster
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0, value_parser = positive, allow_negative_numbers = true)]
    time_limit: f64,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let (Arguments { input, from, additions: Additions { targets, gantries }, .. }, started) =
        (arguments, Instant::now());
    let area = input.read_area(targets.as_deref(), gantries.as_deref())?;
    let period = area.period();
    if !period.contains(*from) {
        let cause = say!("--from {from} is outside the period, {} to {}", period.first, period.last, from);
        return Err(Problem::in_file(&input.area, cause, "give the first date that may change").into());
    }
    let old = roster_input::read(&area, &input.roster)?.roster;
    input.warn_of_lost_sheets(&area, true);
    let inputs = input
        .paths_from_roster()
        .into_iter()
        .chain([targets, gantries].into_iter().filter_map(Option::as_deref));
    let output = output(arguments.output.as_deref(), &inputs.collect::<Vec<_>>(), "replanned")?;
    let options = Options {
        time_limit: Duration::from_secs_f64(arguments.time_limit).saturating_sub(started.elapsed()),
        relax: arguments.relax,
        solver_program: std::env::current_exe().ok(),
        ..Options::default()
    };
    stop_on_ctrl_c(options.interrupt.clone());

    let line = ProgressLine::ticking(options.time_limit).saying(tr("replanning"));
    let replan = replan(&old, *from, &options);
    drop(line);
    let written = replan.roster.is_some().then(|| save_replan(&replan, &output)).transpose()?;
    match &written {
        Some(written) => warn_if_elsewhere(&output, written),
        None => tell(words::replan(&replan)),
    }
    tell_notes(&replan.notes);
    let (duties, routes): (Vec<Change>, Vec<Change>) =
        replan.changes().into_iter().partition(Change::is_of_duty);
    let bends = replan.roster.as_ref().map(Roster::violations).unwrap_or_default();
    if input.json {
        print_json(&json!({
            "status": replan.status,
            "objective": replan.roster.as_ref().map(Roster::objective),
            "bound": null,
            "gap": null,
            "changes": written.as_ref().map(|_| duties.len()),
            "route_changes": written.as_ref().map(|_| routes.len()),
            "changed": duties.iter().map(|change| change_json(&area, change)).collect::<Vec<_>>(),
            "bends": bends,
            "seconds": seconds_since(started),
            "output": written.as_ref().map(|path| path.display().to_string()),
            "notes": replan.notes,
        }));
    } else if let Some(written) = &written {
        print(words::replan(&replan));
        bends.iter().for_each(|bend| print(format_args!("  {bend}")));
        for change in &duties {
            let inspector = &area.inspectors[change.inspector];
            let none = inspector.absences.get(&change.date).map_or(tr("free"), |absence| absence.word());
            let (before, after) = (
                words::windows(&area, &change.before, tr("free")),
                words::windows(&area, &change.after, none),
            );
            print(say!(
                "  {}, {}: {after}, was {before}",
                inspector.name,
                date_text(change.date),
                after,
                before
            ));
        }
        print(say!("Wrote {}", written.display()));
    }
    Ok(if written.is_some() { Exit::Done } else { Exit::NoSolution })
}

fn change_json(area: &Area, change: &Change) -> serde_json::Value {
    let name = |windows: &[WindowId]| (!windows.is_empty()).then(|| words::windows(area, windows, ""));
    let inspector = &area.inspectors[change.inspector].name;
    json!({ "inspector": inspector, "date": change.date, "before": name(&change.before), "after": name(&change.after) })
}
