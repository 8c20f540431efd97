//! The first sheet: what the roster is worth and how near the best it is, in plain words.

use rust_xlsxwriter::{Worksheet, XlsxError};

use crate::base::language::{say, tr};
use crate::rostering::preferences::{Hours, Preferences};
use crate::rostering::roster::{Roster, Spread};
use crate::rostering::rules::RULES;
use crate::rostering::rules::score::Score;
use crate::rostering::solve::replan::Replan;
use crate::sheets::read::roster::Reading;
use crate::sheets::report::earnings::Earnings;
use crate::sheets::report::page::Page;
use crate::sheets::report::sheet::{Cell, titled_page};
use crate::sheets::report::style::{GAP, TENTHS, WHOLE};
use crate::sheets::report::words;
use crate::sheets::worded::{Plan, StatuteWarning};

const SHEETS: [(&str, &str); 24] = [
    ("Roster", "Who works when. Change its cells, then run tollplan check."),
    ("Changes", "What is different from the earlier roster, by person."),
    ("Breaches", "Each broken rule, with the cells of the grid that it is about."),
    ("Comparison", "This roster beside the other, which the three charts of control show too."),
    ("Statute", "Where the roster falls short of the Arbeitszeitgesetz, by person and date."),
    ("Team tours", "Where each team controls, a page for each team."),
    ("Accounts", "Each inspector's hours, against the limits of the account."),
    ("Wishes", "Each wish, and whether it is met."),
    ("Fairness", "Each inspector's night, late and weekend tours, against their fair share."),
    ("Earnings", "What the month earns, beside a roster for traffic and the ideal."),
    ("Control and evaders", "The hours of control and the evaders, by section and band."),
    ("Evading pays", "Where and when trucks still evade, and the toll that is lost."),
    (
        "By section",
        "Each section's share of the control, beside its share of the traffic. By hour and By weekday show the same.",
    ),
    ("Duty mix", "Tours by window, against their limits."),
    ("Quotas", "Tours by section, against their minimum."),
    ("Targets", "Each section's planned share of the legs, beside its target."),
    ("Targets by band", "The same for each section in each band."),
    ("Activations", "When the area's gantries are on. Keep it from those who are checked."),
    ("Duties", "The grid as a plain list. Changes here count too."),
    ("Tours", "Every leg as a plain list. Change a tour's sections here."),
    ("Credits", "Dates of late absence that stay owed, with the hours of the duty lost. Changes here count."),
    ("Section links", "Where the sections lie in the road network, for tollplan score."),
    (
        "Section profits",
        "What an hour of control is worth against the drivers. New routes and replans go by it.",
    ),
    ("Bands", "The parts of the week that drivers tell apart."),
];

/// Which command the roster comes from.
#[derive(Clone, Copy)]
pub enum Origin<'r> {
    Plan(&'r Plan<'r>),
    Replan(&'r Replan<'r>),
    /// With the roster to compare it to.
    Check(&'r Reading<'r>, Option<&'r Roster<'r>>),
}

pub fn sheet(
    roster: &Roster<'_>,
    (origin, earnings): (Origin<'_>, Option<Earnings<'_>>),
    warnings: &[StatuteWarning],
    spread: Option<&Spread>,
    others: &[Worksheet],
) -> Result<Worksheet, XlsxError> {
    let sheet = titled_page(roster.area, "Summary", "Duty roster", "", false)?;
    let violations = roster.violations();
    let (verdict, notes, preferences) = match origin {
        Origin::Plan(plan) => (words::verdict(plan), plan.notes.clone(), plan.preferences()),
        Origin::Replan(replan) => {
            let notes = replan.notes.iter().map(ToString::to_string).collect();
            (words::replan(replan), notes, Preferences::of(roster, [None; 2]))
        }
        Origin::Check(reading, _) => (
            words::check(&violations),
            Vec::from_iter(words::reading(reading)),
            Preferences::of(roster, [None; 2]),
        ),
    };
    let mut page =
        if violations.is_empty() { Page::new(sheet, &verdict) } else { Page::alarming(sheet, &verdict) }?;
    if !violations.is_empty() {
        // A check has a sheet with all of them.
        let (heading, most) = match origin {
            Origin::Check(..) => (tr("Rules broken"), 10),
            Origin::Replan(replan) if violations.iter().any(|it| it.lies_before(replan.from)) => {
                (tr("Rules broken"), usize::MAX)
            }
            _ => (tr("Rules bent"), usize::MAX),
        };
        page.heading(heading)?;
        violations.iter().take(most).try_for_each(|it| page.entry(it.rule, &it.message))?;
        if violations.len() > most {
            page.entry("", "The sheet Breaches has the others.")?;
        }
    }
    page.heading("The Arbeitszeitgesetz")?;
    if warnings.is_empty() {
        page.text("Nothing falls short of §§ 3 to 6 and 11 in rest, daily hours, breaks, the average, free Sundays or rest days.")?;
    }
    words::statute(warnings).iter().try_for_each(|(topic, line)| page.entry(topic, line))?;
    earnings.iter().try_for_each(|earnings| earnings.summarise(&mut page))?;
    match (origin, earnings) {
        (Origin::Plan(plan), Some(earnings)) => write_deterrence(&mut page, plan, roster, earnings)?,
        (Origin::Plan(plan), None) => {
            let objective = write_worth(&mut page, roster)?;
            write_proof(&mut page, plan, roster, objective)?;
        }
        _ => drop(write_worth(&mut page, roster)?),
    }
    notes.iter().try_for_each(|note| page.text(note))?;
    write_size(&mut page, roster)?;
    if let Some(spread) = spread {
        page.heading("How near the targets it is")?;
        page.text(&words::spread(spread))?;
    }
    if let Some(hours) = Hours::of(roster) {
        page.heading("The hours that people owe")?;
        page.text(&words::hours(roster.area, hours))?;
    }
    if let Some(preferences) = preferences {
        page.heading("Wishes and fairness")?;
        page.text(&words::preferences(roster, &preferences))?;
    }
    earnings.iter().try_for_each(|earnings| earnings.state_terms(&mut page))?;
    page.heading("Rules checked and kept")?;
    for rule in RULES.iter().filter(|rule| violations.iter().all(|violation| violation.rule != rule.name())) {
        if let Some(statement) = rule.statement(roster.area) {
            page.entry(rule.name(), &statement.to_string())?;
        }
    }
    page.other_sheets(&SHEETS, others)
}

/// Returns the objective's row.
fn write_worth(page: &mut Page, roster: &Roster<'_>) -> Result<u32, XlsxError> {
    let area = roster.area;
    let score = Score::of(roster);
    page.heading("How good it is")?;
    let trucks = page.figure(
        "Trucks met",
        score.profit.into(),
        WHOLE,
        "Trucks that pass a section while a team controls it.",
    )?;
    let penalty = page.figure("Rotation penalties", score.penalty.into(), WHOLE, &rotations(score))?;
    let mut formula = format!("=B{trucks}-B{penalty}");
    for (is_on, label, penalty, meaning) in [
        (
            score.missed_limits > 0.0,
            tr("Limit penalties"),
            score.missed_limits,
            tr("For the limits with a weight that are missed."),
        ),
        (
            area.settings.cost_of_hours.weight > 0.0,
            tr("Cost of hours"),
            score.hours,
            tr("For accounts off their target, and desk duty on free days."),
        ),
        (
            area.wish_weights().next().is_some(),
            tr("Wish penalties"),
            score.wishes,
            tr("For the wishes that are denied."),
        ),
        (
            area.weighed_fairness().is_some(),
            tr("Fairness penalties"),
            score.unfairness,
            tr("For the shares that are uneven."),
        ),
    ] {
        if is_on {
            formula += &format!("-B{}", page.figure(label, penalty.into(), WHOLE, meaning)?);
        }
    }
    if let Some(targets) = &area.targets {
        let each = say!("{} for each leg within its section's target.", words::number(targets.bonus));
        formula += &format!("+B{}", page.figure("Target bonus", score.bonus.into(), WHOLE, &each)?);
    }
    let meaning = if area.targets.is_some() {
        "Trucks and bonus less penalties: what planning makes as large as it can."
    } else {
        "Trucks less penalties: what planning makes as large as it can."
    };
    page.figure("Objective", Cell::formula(formula, score.objective()), WHOLE, meaning)
}

fn rotations(score: Score) -> String {
    say!(
        "For {} later and {} earlier {1|start|starts} than the day before.",
        score.forward_rotations,
        score.backward_rotations
    )
}

/// The objective of planning against the drivers, which is that of all the areas that were planned together.
fn write_deterrence(
    page: &mut Page,
    plan: &Plan<'_>,
    roster: &Roster<'_>,
    earnings: Earnings<'_>,
) -> Result<(), XlsxError> {
    let score = Score::of(roster);
    page.heading("How good it is")?;
    page.figure(
        "Trucks met",
        score.profit.into(),
        WHOLE,
        "They do not count here: the burden on the drivers does.",
    )?;
    page.figure("Rotation penalties", score.penalty.into(), WHOLE, &rotations(score))?;
    if score.penalties() > score.penalty {
        let others = score.penalties() - score.penalty;
        page.figure(
            "Other penalties",
            others.into(),
            WHOLE,
            "For limits with a weight, hours, wishes and fairness.",
        )?;
    }
    let count = earnings.appraisal.rosters.len();
    let meaning =
        say!("In trucks: the burden that {count|the roster adds|all rosters add}, less penalties.", count);
    page.figure("Objective", plan.progress.objective.into(), WHOLE, &meaning)?;
    if let Some(bound) = plan.progress.bound {
        page.figure("Bound", bound.into(), WHOLE, meaning_of_bound(roster))?;
        page.figure(
            "Gap",
            plan.progress.gap.into(),
            GAP,
            "The most that could still be gained, not a known loss.",
        )?;
    }
    page.figure("Seconds of planning", plan.progress.seconds.into(), TENTHS, words::ending(plan)).map(drop)
}

fn write_proof(
    page: &mut Page,
    plan: &Plan<'_>,
    roster: &Roster<'_>,
    objective: u32,
) -> Result<(), XlsxError> {
    let score = Score::of(roster);
    let meaning = meaning_of_bound(roster);
    let bound =
        plan.progress.bound.map(|bound| page.figure("Bound", bound.into(), WHOLE, meaning)).transpose()?;
    if let (Some(bound), Some(gap)) = (bound, plan.progress.gap) {
        let cell = if gap == 0.0 {
            gap.into()
        } else {
            Cell::formula(format!("=(B{bound}-B{objective})/ABS(B{objective})"), gap)
        };
        page.figure("Gap", cell, GAP, "How far the bound lies above the objective.")?;
    }
    page.figure("Seconds of planning", plan.progress.seconds.into(), TENTHS, words::ending(plan))?;
    if let Some(more) = plan.progress.bound.map(|bound| bound - score.objective()).filter(|&more| more > 0.0)
    {
        let tours = more * roster.tours.len() as f64 / (score.profit + score.bonus);
        page.text(&meaning_of_gap(more, tours))?;
    }
    Ok(())
}

fn meaning_of_bound(roster: &Roster<'_>) -> &'static str {
    if roster.area.settings.horizon.days_ahead > 0 {
        "Proven: with the days ahead, no legal roster does better than this."
    } else {
        "Proven: no legal roster at all scores more than this."
    }
}

/// The bound lies `more` above the objective, which is what so many average `tours` earn.
fn meaning_of_gap(more: f64, tours: f64) -> String {
    let more = words::number(more.ceil());
    let at_most = if tours.is_finite() && tours >= 0.05 {
        say!(
            "Even the best possible roster scores at most {more} more, about what {tours:.1} \
             average tours earn; it may well score no more than this one.",
            more,
            tours
        )
    } else {
        say!(
            "Even the best possible roster scores at most {more} more; it may well score no more \
             than this one.",
            more
        )
    };
    let sentences = [
        tr("The gap is the most that could still be gained, not a known loss."),
        &at_most,
        tr("More planning time can narrow the gap. It has no bearing on whether the rules are kept."),
    ];
    sentences.join(" ")
}

fn write_size(page: &mut Page, roster: &Roster<'_>) -> Result<(), XlsxError> {
    let area = roster.area;
    let office = roster.duties.iter().flatten().filter(|duty| !area.windows[duty.window].is_tour()).count();

    let staff = say!(
        "Teams: {}. Inspectors: {}. Sections: {}.",
        area.teams.len(),
        area.inspectors.len(),
        area.sections.len()
    );
    page.heading("What is planned")?;
    page.figure("Tours", roster.tours.len().into(), WHOLE, &staff)?;
    page.figure(
        "Control hours",
        roster.control_hours().into(),
        WHOLE,
        "Hours in which teams control, without drives and breaks.",
    )?;
    page.figure(
        "Office duties",
        office.into(),
        WHOLE,
        "Fixed ones, and those that an account or a rule needs.",
    )?;

    page.figure(
        "Paid hours",
        roster.paid_hours().into(),
        WHOLE,
        "Of all inspectors, without unpaid breaks.",
    )?;
    Ok(())
}
