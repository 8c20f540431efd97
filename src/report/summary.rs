//! The first sheet: what the roster is worth and how near the best it is, in plain words.

use rust_xlsxwriter::{Format, FormatAlign, Worksheet, XlsxError};

use super::sheet::{Cell, HEADER_ROW, titled_page};
use super::style::{self, WHOLE};
use super::words;
use crate::plan::Plan;
use crate::roster::rules::RULES;
use crate::roster::{Roster, Score};

const WIDTHS: [f64; 3] = [24.0, 13.0, 62.0];

pub fn sheet(plan: &Plan<'_>, roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let mut sheet = titled_page(roster.area, "Summary", "Duty roster", "", false)?;
    for (column, width) in (0..).zip(WIDTHS) {
        sheet.set_column_width(column, width)?;
    }
    sheet.set_freeze_panes(2, 0)?.set_print_fit_to_pages(1, 1);
    let mut page = Page { sheet, row: HEADER_ROW };
    page.paragraph(
        &words::verdict(plan),
        &style::heading().set_background_color(0xE4F2DF).set_indent(1),
        14.0,
    )?;
    write_worth(&mut page, plan, roster)?;
    write_size(&mut page, roster)?;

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
    page.entry(
        "Duties, Tours",
        "The roster as plain lists. tollplan check reads these two only, so make changes there.",
    )?;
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
    let objective = Cell::formula(format!("=B{trucks}-B{penalty}"), score.objective());
    let objective = page.figure(
        "Objective",
        objective,
        WHOLE,
        "Trucks less penalties: what planning makes as large as it can.",
    )?;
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
        let tours = more * roster.tours.len() as f64 / score.profit;
        let comparison = if tours.is_finite() && tours >= 0.05 {
            format!(", about what {tours:.1} average tours meet")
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

/// The sheet, written from the top down.
struct Page {
    sheet: Worksheet,
    row: u32,
}

impl Page {
    fn heading(&mut self, text: &str) -> Result<(), XlsxError> {
        self.sheet.set_row_height(self.row, 30)?.write_string_with_format(
            self.row,
            0,
            text,
            &style::heading(),
        )?;
        self.row += 1;
        Ok(())
    }

    fn paragraph(&mut self, text: &str, format: &Format, padding: f64) -> Result<(), XlsxError> {
        let lines = (text.chars().count() as f64 / WIDTHS.iter().sum::<f64>()).ceil();
        let format = format.clone().set_text_wrap().set_align(FormatAlign::VerticalCenter);
        self.sheet
            .merge_range(self.row, 0, self.row, 2, "", &format)?
            .set_row_height(self.row, (15.0 * lines + padding).min(400.0))?;
        Cell::from(text).write(&mut self.sheet, self.row, 0, &format)?;
        self.row += 1;
        Ok(())
    }

    /// Returns the row's number, for formulas.
    fn figure(
        &mut self,
        label: &str,
        value: Cell,
        number_format: &str,
        meaning: &str,
    ) -> Result<u32, XlsxError> {
        self.sheet.write_string_with_format(self.row, 0, label, &style::body())?;
        value.write(&mut self.sheet, self.row, 1, &style::body().set_bold().set_num_format(number_format))?;
        self.sheet.write_string_with_format(
            self.row,
            2,
            meaning,
            &style::body().set_font_color(style::GREY).set_indent(1),
        )?;
        self.row += 1;
        Ok(self.row)
    }

    fn entry(&mut self, label: &str, text: &str) -> Result<(), XlsxError> {
        self.sheet.write_string_with_format(self.row, 0, label, &style::body())?;
        self.sheet.merge_range(self.row, 1, self.row, 2, text, &style::body())?;
        self.row += 1;
        Ok(())
    }
}
