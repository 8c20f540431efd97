//! The first sheet: what the roster is worth and how near the best it is, in plain words.

use rust_xlsxwriter::{Format, Worksheet, XlsxError};

use super::page::Page;
use super::sheet::{Cell, titled_page};
use super::style::WHOLE;
use super::words;
use crate::plan::Plan;
use crate::roster::rules::RULES;
use crate::roster::{Roster, Score, Spread};

pub fn sheet(plan: &Plan<'_>, roster: &Roster<'_>, spread: Option<&Spread>) -> Result<Worksheet, XlsxError> {
    let sheet = titled_page(roster.area, "Summary", "Duty roster", "", false)?;
    let mut page = Page::new(sheet, &words::verdict(plan))?;
    write_worth(&mut page, plan, roster)?;
    write_size(&mut page, roster)?;
    if let Some(spread) = spread {
        page.heading("How near the targets it is")?;
        page.paragraph(&words::spread(spread), &Format::new(), 8.0)?;
    }

    page.heading("Rules checked and kept")?;
    for rule in RULES {
        if let Some(statement) = rule.statement(roster.area) {
            page.entry(rule.name(), &statement)?;
        }
    }
    page.heading("The other sheets")?;
    page.entry("Roster", "Who works when: the page for the wall.")?;
    page.entry("Team tours", "Where each team controls, a page for each team.")?;
    page.entry("Accounts", "Each inspector's hours, against the limits of the account.")?;
    page.entry("By section, hour, weekday", "How control is spread, beside how traffic is.")?;
    page.entry("Duty mix, Quotas", "Tours by window and by section, against their limits.")?;
    if spread.is_some() {
        page.entry("Targets", "Each section's planned share of the legs, beside its target.")?;
    }
    if roster.area.gantries.is_some() {
        page.entry("Activations", "When the area's gantries are on. Keep it from those who are checked.")?;
    }
    page.entry(
        "Duties, Tours",
        "The roster as plain lists. tollplan check reads these two only, so make changes there.",
    )?;
    if roster.area.sections.iter().any(|section| !section.links.is_empty()) {
        page.entry("Section links", "Where the sections lie in the road network, for tollplan score.")?;
    }
    Ok(page.sheet)
}

fn write_worth(page: &mut Page, plan: &Plan<'_>, roster: &Roster<'_>) -> Result<(), XlsxError> {
    let score = Score::of(roster);
    page.heading("How good it is")?;
    let trucks = page.figure(
        "Trucks met",
        score.profit.into(),
        WHOLE,
        "Trucks that pass a section while a team controls it.",
    )?;
    let rotations = format!(
        "For {} later and {} earlier starts than the day before.",
        score.forward_rotations, score.backward_rotations
    );
    let penalty = page.figure("Rotation penalties", score.penalty.into(), WHOLE, &rotations)?;
    let (mut formula, mut meaning) = (format!("=B{trucks}-B{penalty}"), "Trucks");
    if let Some(targets) = &roster.area.targets {
        let each = format!("{} for each leg within its section's target.", words::number(targets.bonus));
        formula += &format!("+B{}", page.figure("Target bonus", score.bonus.into(), WHOLE, &each)?);
        meaning = "Trucks and bonus";
    }
    let meaning = format!("{meaning} less penalties: what planning makes as large as it can.");
    let objective = page.figure("Objective", Cell::formula(formula, score.objective()), WHOLE, &meaning)?;
    let bound = plan
        .progress
        .bound
        .map(|bound| {
            page.figure("Bound", bound.into(), WHOLE, "Proven: no legal roster at all scores more than this.")
        })
        .transpose()?;
    if let (Some(bound), Some(gap)) = (bound, plan.progress.gap) {
        let cell = if gap == 0.0 {
            gap.into()
        } else {
            Cell::formula(format!("=(B{bound}-B{objective})/ABS(B{objective})"), gap)
        };
        page.figure("Gap", cell, "0.000%", "How far the bound lies above the objective.")?;
    }
    page.figure(
        "Seconds of planning",
        plan.progress.seconds.into(),
        "0.0",
        &format!("Planning stopped because {}.", words::ending(plan)),
    )?;
    if let Some(more) = plan.progress.bound.map(|bound| bound - score.objective()).filter(|&more| more > 0.0)
    {
        let tours = more * roster.tours.len() as f64 / (score.profit + score.bonus);
        let comparison = if tours.is_finite() && tours >= 0.05 {
            format!(", about what {tours:.1} average tours earn")
        } else {
            String::new()
        };
        let text = format!(
            "The gap is the most that could still be gained, not a known loss. Even the best possible roster scores at most {} \
             more{comparison}; it may well score no more than this one. More planning time can narrow the gap. It has no bearing on \
             whether the roster is legal.",
            words::number(more.ceil())
        );
        page.paragraph(&text, &Format::new(), 8.0)?;
    }
    plan.notes.iter().try_for_each(|note| page.paragraph(note, &Format::new(), 8.0))
}

fn write_size(page: &mut Page, roster: &Roster<'_>) -> Result<(), XlsxError> {
    let area = roster.area;
    let office = roster.duties.iter().flatten().filter(|duty| !area.windows[duty.window].is_tour()).count();

    let staff = format!(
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
        "Hours that teams spend on their sections.",
    )?;
    page.figure(
        "Office duties",
        office.into(),
        WHOLE,
        "Fixed ones, and those that an account or a rule needs.",
    )?;

    page.figure("Paid hours", roster.paid_hours().into(), WHOLE, "Of all inspectors, without breaks.")?;
    Ok(())
}
