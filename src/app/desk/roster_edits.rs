//! The edits of a month's roster: typing and pasting duties, pins, swaps and routes.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::{Desk, Month, refusal};
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::base::message::message;
use crate::rostering::area::{Absence, Duty, InspectorId, WindowId};
use crate::rostering::roster::{Cell, Pins, Roster};
use crate::rostering::swap::Outlook;
use crate::sheets::read::area::absences::meaning;
use crate::sheets::read::roster::{Edit, typed};
use crate::sheets::schema::area::ABSENCES;
use crate::sheets::table::document::{Content, Row};

impl Month {
    /// The inspectors, team by team, as the grid has them.
    pub fn order(&self) -> Vec<InspectorId> {
        self.area.iter().flat_map(|area| &area.teams).flat_map(|team| team.members.clone()).collect()
    }

    /// Types texts into cells. With `with_partners`, whoever shares a cell's tour, or its free day, follows.
    pub fn set(&mut self, texts: &BTreeMap<Cell, &str>, with_partners: bool) -> Result<(), Error> {
        let now = self.now()?;
        let roster = now.session.roster();
        let area = roster.area;
        let mut edits: Vec<Edit> = Vec::new();
        for (&(inspector, date), &text) in texts {
            let Some((windows, stand_in)) = typed(area, text) else {
                let names = Vec::from_iter(area.windows.iter().map(|window| window.name.as_str())).join(", ");
                let cause = say!("\"{text}\" is no duty of this area", text);
                return Err(refusal(cause, message!("desk-no-duty-remedy", names)).into());
            };
            let edit = Edit { inspector, date, windows, stand_in };
            let partners = followers(&roster, &now.pins, &edit).into_iter();
            let partners = partners.filter(|&id| with_partners && !texts.contains_key(&(id, date)));
            edits.extend(partners.map(|inspector| Edit { inspector, ..edit.clone() }));
            edits.push(edit);
        }
        // As in the grid of a workbook, an edit takes the place of an absence that was only typed there.
        let mut edited = roster.clone();
        edited.log.own.retain(|cell, _| !texts.contains_key(cell));
        let mut session = now.session.with(edited);
        session.edit(&edits).map_err(|invalid| refusal(invalid.to_string(), ""))?;
        self.commit(now.with(session))
    }

    /// Pastes a block at a cell. Absences in it are passed over, since the grid only shows those.
    pub fn paste(
        &mut self,
        (first, from): Cell,
        block: &[Vec<String>],
        with_partners: bool,
    ) -> Result<(), Error> {
        let area = self.area()?;
        let mut people = self.order().into_iter().skip_while(|&id| id != first);
        let beyond = || refusal(message!("desk-paste-beyond-grid"), "");
        let mut texts = BTreeMap::new();
        for row in block {
            let id = people.next().ok_or_else(beyond)?;
            let mut dates = area.period().dates().skip_while(|&date| date < from);
            for text in row {
                let date = dates.next().ok_or_else(beyond)?;
                if meaning(&area.absence_kinds, text).is_none() || typed(area, text).is_some() {
                    texts.insert((id, date), text.as_str());
                }
            }
        }
        // A copied week may hold absences, which are left out. A block of nothing else gets the refusal that typing would.
        if texts.is_empty() {
            texts.extend(block.iter().flatten().next().map(|text| ((first, from), text.as_str())));
        }
        self.set(&texts, with_partners)
    }

    /// Pins cells, or frees them if all are pinned.
    pub fn pin(&mut self, cells: &[Cell]) -> Result<(), Error> {
        let mut version = self.now()?.clone();
        let cells = Pins::from_iter(cells.iter().copied());
        version.pins =
            if cells.is_subset(&version.pins) { &version.pins - &cells } else { &version.pins | &cells };
        self.commit(version)
    }

    pub fn duty(&self, (id, date): Cell) -> Result<Duty, Problem> {
        let window = self.now()?.session.roster().window(id, date);
        window
            .map(|window| Duty { date, window })
            .ok_or_else(|| refusal(message!("desk-cell-lacks-duty"), ""))
    }

    /// Puts one leg of a cell's tour on a section. Other legs follow only as far as the tour could not be driven otherwise.
    pub fn reroute(&mut self, cell: Cell, leg: usize, section: &str) -> Result<(), Error> {
        let now = self.now()?;
        let mut roster = now.session.roster();
        let area = roster.area;
        let ridden = (roster.team_of(cell.0, cell.1), self.duty(cell)?);
        let unfit = || refusal(message!("desk-no-such-route", section = section.to_owned()), "");
        let tour = roster.tours.iter_mut().find(|tour| (tour.team, tour.duty) == ridden).ok_or_else(unfit)?;
        let to = area.sections.position(|it| it.name == section);
        tour.legs = to.and_then(|to| tour.rerouted(area, leg, to)).ok_or_else(unfit)?;
        self.commit(now.with(now.session.with(roster)))
    }

    /// The swaps of a cell's duty. None changes a pinned cell of another date, or trades a day that is to come for one that is over.
    pub fn swaps(&self, cell: Cell) -> Result<Vec<Outlook>, Problem> {
        let now = self.now()?;
        let duty = self.duty(cell)?;
        let today = chrono::Local::now().date_naive();
        let is_settled = |id, date| now.pins.contains(&(id, date)) || (date < today && today <= duty.date);
        Ok(now.session.roster().swaps(cell.0, duty, is_settled))
    }
}

impl Desk {
    /// The colleague takes a cell's duty, and gives theirs of the date `in_return`. It is one step, with the days off that it needs.
    pub fn swap(
        &mut self,
        cell: (&str, NaiveDate),
        colleague: &str,
        in_return: Option<NaiveDate>,
    ) -> Result<(), Error> {
        self.change(|month| {
            let now = month.now()?;
            let roster = now.session.roster();
            let cell = month.cell(cell.0, cell.1)?;
            let swaps = roster.swaps_with(cell.0, month.duty(cell)?, month.cell(colleague, cell.1)?.0);
            let swap = swaps.into_iter().find(|swap| swap.in_return.map(|duty| duty.date) == in_return);
            let (new, off) = roster.swapped(
                swap.ok_or_else(|| refusal(message!("desk-no-such-swap"), "choose one from the list"))?,
            );
            let day_off = |&(id, date): &Cell| {
                let who = roster.area.inspectors[id].name.as_str();
                let cells =
                    [who.into(), Content::Date(date), Content::Date(date), Absence::Off.word().into()];
                Row::of(ABSENCES.columns.iter().map(|column| column.name).zip(cells))
            };
            let absences = Vec::from_iter(off.iter().map(day_off));
            month.office.save_edit(month.stamp, &now.session.with(new), &now.pins, &absences).map(drop)
        })
    }
}

/// The partners who would follow an edit. Nobody follows from a pinned cell, nor a colleague who is absent.
fn followers(roster: &Roster<'_>, pins: &Pins, edit: &Edit) -> Vec<InspectorId> {
    let area = roster.area;
    let &Edit { inspector, date, .. } = edit;
    let before = roster.window(inspector, date);
    let is_about_a_tour = edit.windows.iter().chain(&before).any(|&window| area.windows[window].is_tour());
    let is_barred = |window: WindowId| roster.barring_absence(inspector, Duty { date, window }).is_some();
    let is_absent = roster.absence(inspector, date).is_some() || before.is_some_and(is_barred);
    if !is_about_a_tour || is_absent || edit.stand_in.is_some() || area.inspectors[inspector].is_trainee {
        return Vec::new();
    }
    let follows = |&partner: &InspectorId| {
        let contract = &area.inspectors[partner].contract;
        !pins.contains(&(partner, date))
            && roster.window(partner, date) == before
            && roster.team_of(partner, date) == roster.team_of(inspector, date)
            && roster.absence(partner, date).is_none()
            && contract.is_in_service(date)
            && contract.allows_weekday(date)
    };
    area.teams[area.inspectors[inspector].team_on(date)].people().filter(follows).collect()
}
