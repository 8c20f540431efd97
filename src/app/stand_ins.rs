//! Who could take over the tour of an inspector who has fallen ill, and the roster with one of them.

use std::path::PathBuf;

use chrono::NaiveDate;
use serde::Serialize;

use super::Context;
use super::files::{RosterFiles, output};
use super::response::FilePath;
use crate::base::error::{Error, Problem};
use crate::base::language::{date_text, say, tr};
use crate::rostering::area::InspectorId;
use crate::rostering::cover::{Cover, Gap, Way, Ways};
use crate::rostering::roster::Roster;
use crate::rostering::solve::Status;
use crate::rostering::solve::replan::Replan;
use crate::sheets::read::people::People;
use crate::sheets::read::roster::Reading;
use crate::sheets::report::roster::{save_check, save_replan};
use crate::sheets::worded::Violation;

pub struct Request {
    pub files: RosterFiles,
    /// Who is absent. If the area does not say so, they are taken to be sick on that date.
    pub inspector: String,
    pub date: NaiveDate,
    /// The stand-in with whom a new roster is written.
    pub choice: Option<String>,
    /// Without one, the new roster goes beside the old.
    pub output: Option<PathBuf>,
}

#[derive(Serialize)]
pub struct Response {
    pub inspector: String,
    /// The date on which the tour starts.
    pub date: NaiveDate,
    pub window: String,
    pub team: String,
    /// Of the roster as it was.
    pub objective: f64,
    #[serde(flatten)]
    pub ranking: Ranking,
    /// Whether the partner may tour alone instead.
    pub partner_may_tour_alone: bool,
    pub output: Option<FilePath>,
    /// The breaches that the new roster has, as the old one had them.
    pub violations: Vec<Violation>,
}

#[derive(Serialize)]
pub struct Ranking {
    /// The legal ones, the best first.
    pub options: Vec<StandIn>,
    pub barred: Vec<Barred>,
}

#[derive(Serialize)]
pub struct StandIn {
    pub inspector: String,
    pub name: Option<String>,
    pub depot: String,
    pub within_reach: bool,
    /// These two are those of the roster with them. The account is in hours.
    pub objective: f64,
    pub account_end: f64,
}

#[derive(Serialize)]
pub struct Barred {
    pub inspector: String,
    pub name: Option<String>,
    /// The first rule that they would break.
    pub rule: &'static str,
    pub message: String,
}

impl Ranking {
    pub fn of(roster: &Roster<'_>, ways: &Ways) -> Self {
        let area = roster.area;
        let barred = |id: InspectorId, rule, message| {
            let inspector = &area.inspectors[id];
            Barred { inspector: inspector.name.clone(), name: inspector.full_name.clone(), rule, message }
        };
        let mut ranking = Self { options: Vec::new(), barred: Vec::new() };
        for way in &ways.stand_ins {
            let Some((id, account_end)) = way.account else { continue };
            let inspector = &area.inspectors[id];
            match &way.breach {
                Some(breach) => ranking.barred.push(barred(id, breach.rule, breach.message.to_string())),
                None => ranking.options.push(StandIn {
                    inspector: inspector.name.clone(),
                    name: inspector.full_name.clone(),
                    depot: area.teams[inspector.team].depot.clone(),
                    within_reach: way.is_within_reach,
                    objective: way.objective,
                    account_end,
                }),
            }
        }
        for &(id, window) in &ways.on_duty {
            let message =
                say!("{} already has {} on that date", area.inspectors[id].name, area.windows[window].name);
            ranking.barred.push(barred(id, "one-duty-a-day", message));
        }
        ranking
    }
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let files = &request.files;
    let roads = files.additions.read_roads(context)?;
    let opened = files.open(&files.read_area(roads.as_ref(), context)?, context)?;
    let old = opened.session.roster();
    let area = old.area;
    let people = People::new(&area.inspectors, true);
    let find = |name: &str| {
        let cause = say!("there is no {} \"{name}\"", tr("inspector"), name);
        people
            .find(name)
            .ok_or_else(|| Problem::in_file(&files.area, cause, "write the ID or the personnel number"))
    };
    let absent = find(&request.inspector)?;
    let has_tour = |gap: &Gap| old.tour_of(gap.inspector, gap.duty).is_some();
    let gap = old.gap_on(absent, request.date).filter(has_tour).ok_or_else(|| {
        let cause = say!("{} has no tour on {}", people.id(absent), date_text(request.date));
        Problem::in_file(&files.roster, cause, "name a date on which they were to drive")
    })?;
    let ways = old.ways(gap);
    let ranking = Ranking::of(&old, &ways);

    let mut written = None;
    let mut violations = Vec::new();
    if let Some(choice) = request.choice.as_deref().map(find).transpose()? {
        let name = people.id(choice);
        if ranking.options.iter().all(|option| option.inspector != name) {
            let reason = ranking.barred.iter().find(|it| it.inspector == name);
            let reason = reason.map_or(tr("they belong to this tour"), |it| &it.message);
            let cause = say!("{name} cannot stand in: {reason}", name, reason);
            return Err(Problem::in_file(
                &files.roster,
                cause,
                "run the command without --choose to see who can, or use tollplan replan",
            )
            .into());
        }
        if area.barring_absence(absent, gap.duty).is_none() {
            let cause = say!(
                "only the new roster says that {} is sick on {}",
                people.id(absent),
                date_text(gap.duty.date)
            );
            context.warn_of(&[Problem::in_file(&files.area, cause, "add it to the area's Absences sheet")]);
        }
        files.warn_of_lost_sheets(area, true, context);
        let output = output(request.output.as_deref(), &files.paths_from_roster(), "replanned")?;
        let mut new = old.covered(gap, Cover::StandIn(choice));
        violations = new.violations();
        let arena = roads.as_ref().map(|roads| files.arena(roads, area, context)).transpose()?;
        if let Some(arena) = &arena {
            // The stored profits may be those of other bands or rates than the figures that are written beside them.
            new = arena.with_section_profits(new);
        }
        if let Some(month) = &files.month {
            month.keep(&opened.session.with(new.clone()), &month.pins(area), None)?;
        }
        let appraisal = arena.as_ref().map(|arena| arena.appraise(&new, context));
        let earnings =
            arena.as_ref().zip(appraisal.as_ref()).map(|(arena, appraisal)| arena.earnings(appraisal, 0));
        let path = if violations.is_empty() {
            let from = gap.duty.date;
            let replan = Replan {
                old: &old,
                from,
                status: Status::Feasible,
                roster: Some(new),
                solver_failed: false,
                notes: Vec::new(),
            };
            save_replan(&replan, earnings, &output)
        } else {
            save_check(&Reading { roster: new, ..opened.reading() }, None, earnings, &output)
        }?;
        written = Some(context.written(&output, path));
    }
    let is_legal_alone = |way: &Way| way.cover == Cover::Alone && way.breach.is_none();
    Ok(Response {
        inspector: people.id(absent).to_owned(),
        date: gap.duty.date,
        window: area.windows[gap.duty.window].name.clone(),
        team: area.teams[old.team_of(absent, gap.duty.date)].name.clone(),
        objective: old.objective(),
        ranking,
        partner_may_tour_alone: ways.own.iter().any(is_legal_alone),
        output: written,
        violations,
    })
}
