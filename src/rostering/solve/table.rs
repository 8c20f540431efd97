//! The table of all rows that couple teams, by column: what each tour, leg, visit and stay adds to them.
//!
//! The engines know the rules and the objective's terms only as these [rows](crate::rostering::rules::rows). A row's
//! *level* is its offset plus its entries. A family's pool is one more row, which has a level and no cost.

use std::ops::Range;

use index_vec::IndexVec;

use super::slots::{Slot, Slots};
use crate::rostering::area::{Area, SectionId, TeamId};
use crate::rostering::roster::Leg;
use crate::rostering::rules::rows::{Add, Cost, Entries, Family, Repair, Stay, Tuning};

/// A row, and what is added to it.
pub type Entry = (usize, f64);

#[derive(Clone)]
pub struct Row {
    pub offset: f64,
    pub cost: Cost,
    /// Its share of the row `pool`. It is 0 if there is none.
    pub share: f64,
    pub pool: usize,
    /// If it is a pool: the rows that have shares of it.
    pub pooled: Range<usize>,
    pub family: usize,
    /// The last day with an entry.
    pub last_day: usize,
    /// Whether some entry is negative.
    pub can_fall: bool,
    /// No tour moves its level by more.
    most_of_a_tour: f64,
}

pub struct Table<'a> {
    /// The firm rows come last.
    pub rows: Vec<Row>,
    pub first_firm: usize,
    /// Of the rows before those, the ones that bar some excess, and the ones with a finite cost.
    pub hard: Vec<usize>,
    pub soft: Vec<usize>,
    /// Each with the position of its first row.
    pub families: Vec<(usize, Family<'a>)>,
    sections: usize,
    /// By slot.
    of_tours: IndexVec<TeamId, Columns>,
    /// By leg and then section. There is one for all teams, unless some family tells them apart.
    of_legs: Vec<Columns>,
    /// By section.
    of_visits: Columns,
    /// By slot. Their rows are those of the table.
    stays: Vec<Vec<Stay>>,
}

/// The entries of column c are `entries[starts[c]..starts[c + 1]]`.
#[derive(Default)]
struct Columns {
    starts: Vec<u32>,
    entries: Vec<Entry>,
}

impl Columns {
    fn get(&self, column: usize) -> &[Entry] {
        &self.entries[self.starts[column] as usize..self.starts[column + 1] as usize]
    }
}

/// What a column stands for.
#[derive(Clone, Copy)]
enum Item<'s> {
    Tour(TeamId, &'s Slot),
    Leg(Leg, &'s Slot),
    Visit(SectionId),
}

impl<'a> Table<'a> {
    /// The `families` keep their order, but for the firm ones.
    pub fn new(area: &Area, slots: &Slots, mut families: Vec<Family<'a>>) -> Self {
        families.retain(|family| !family.rows.is_empty());
        families.sort_by_key(|family| family.tuning.repair == Repair::Firm);
        let mut table = Self {
            rows: Vec::new(),
            first_firm: 0,
            hard: Vec::new(),
            soft: Vec::new(),
            families: Vec::new(),
            sections: area.sections.len(),
            of_tours: IndexVec::new(),
            of_legs: Vec::new(),
            of_visits: Columns::default(),
            stays: vec![Vec::new(); slots.all().len()],
        };
        families.into_iter().for_each(|family| table.add_rows(family));
        let is_by_team = table.families.iter().any(|(_, it)| matches!(it.entries, Entries::TeamLegs(_)));
        for team in area.teams.indices() {
            let of_tours = table.columns(slots, slots.all().iter().map(|slot| Item::Tour(team, slot)));
            table.of_tours.push(of_tours);
            if is_by_team || table.of_legs.is_empty() {
                let legs = slots.each_leg().flat_map(|(slot, number)| {
                    let leg = move |section| Item::Leg(Leg { team, duty: slot.duty, number, section }, slot);
                    area.sections.indices().map(leg)
                });
                let of_legs = table.columns(slots, legs);
                table.of_legs.push(of_legs);
            }
        }
        table.of_visits = table.columns(slots, area.sections.indices().map(Item::Visit));
        table.add_stays(slots);
        let cost = |&row: &usize| table.rows[row].cost;
        table.hard = (0..table.first_firm).filter(|row| cost(row).is_hard()).collect();
        table.soft =
            (0..table.first_firm).filter(|row| cost(row).of(1.0) + cost(row).of(-1.0) > 0.0).collect();
        table
    }

    fn add_rows(&mut self, mut family: Family<'a>) {
        let first = self.rows.len();
        let end = first + family.rows.len();
        let has_pool = family.rows.iter().any(|row| row.share != 0.0);
        let blank = Row {
            offset: 0.0,
            cost: Cost::NONE,
            share: 0.0,
            pool: if has_pool { end } else { 0 },
            pooled: 0..0,
            family: self.families.len(),
            last_day: 0,
            can_fall: false,
            most_of_a_tour: 0.0,
        };
        for row in std::mem::take(&mut family.rows) {
            self.rows.push(Row { offset: row.offset, cost: row.cost, share: row.share, ..blank.clone() });
        }
        self.rows.extend(has_pool.then_some(Row { pooled: first..end, ..blank }));
        if family.tuning.repair != Repair::Firm {
            self.first_firm = self.rows.len();
        }
        self.families.push((first, family));
    }

    fn add_stays(&mut self, slots: &Slots) {
        for (first, family) in &self.families {
            let Entries::Stays(stays) = &family.entries else { continue };
            for stay in stays {
                let slot = slots.of(stay.duty);
                let row = &mut self.rows[first + stay.row];
                row.last_day = row.last_day.max(slot.day);
                row.can_fall = true;
                row.most_of_a_tour = 1.0;
                self.stays[slot.index].push(Stay { row: first + stay.row, ..stay.clone() });
            }
        }
    }

    /// Asks every family about every item.
    fn columns<'s>(&mut self, slots: &Slots, items: impl Iterator<Item = Item<'s>>) -> Columns {
        let mut columns = Columns { starts: vec![0], entries: Vec::new() };
        for item in items {
            let start = columns.entries.len();
            for (first, family) in &self.families {
                let mut pooled = 0.0;
                item.enter(&family.entries, &mut |row, amount| {
                    columns.entries.push((first + row, amount));
                    pooled += amount;
                });
                let pool = self.rows[*first].pool;
                columns.entries.extend((pool > 0 && pooled != 0.0).then_some((pool, pooled)));
            }
            let (day, times) = match item {
                Item::Tour(_, slot) => (slot.day, 1),
                Item::Leg(_, slot) => (slot.day, slot.legs.len()),
                Item::Visit(_) => (slots.days - 1, 1),
            };
            for &(row, amount) in &columns.entries[start..] {
                let row = &mut self.rows[row];
                row.last_day = row.last_day.max(day);
                row.can_fall |= amount < 0.0;
                row.most_of_a_tour = row.most_of_a_tour.max(amount.abs() * times as f64);
            }
            columns.starts.push(columns.entries.len() as u32);
        }
        columns
    }

    pub fn of_tour(&self, team: TeamId, slot: &Slot) -> &[Entry] {
        self.of_tours[team].get(slot.index)
    }

    /// The entries of one of a slot's [`legs`](Slot::legs), by section.
    pub fn of_leg<'t>(&'t self, team: TeamId, leg: usize) -> impl Fn(SectionId) -> &'t [Entry] {
        let columns = self.of_legs.get(team.index()).unwrap_or(&self.of_legs[0]);
        move |section| columns.get(leg * self.sections + section.index())
    }

    pub fn of_visit(&self, slot: &Slot, section: SectionId) -> &[Entry] {
        if slot.is_ahead { &[] } else { self.of_visits.get(section.index()) }
    }

    /// The stays that a tour in the slot can make, each of which takes 1 from its row.
    pub fn stays(&self, slot: &Slot) -> &[Stay] {
        &self.stays[slot.index]
    }

    /// Whether a model with each inspector's own forms has no need of it.
    pub fn is_implied(&self, row: &Row) -> bool {
        self.families[row.family].1.is_implied
    }

    pub fn tuning(&self, row: &Row) -> Tuning {
        self.families[row.family].1.tuning
    }

    /// Whether its entries belong to legs, of which a model without routes knows nothing.
    pub fn is_on_legs(&self, row: &Row) -> bool {
        matches!(self.families[row.family].1.entries, Entries::Legs(_) | Entries::TeamLegs(_))
    }

    /// The levels of a roster without tours.
    pub fn offsets(&self) -> Vec<f64> {
        self.rows.iter().map(|row| row.offset).collect()
    }

    /// A row's excess at these levels, without the offsets of the mix.
    pub fn excess(&self, row: usize, levels: &[f64]) -> f64 {
        levels[row] - self.rows[row].share * levels[self.rows[row].pool]
    }

    /// The most that all rows can cost a roster with at most so many tours.
    pub fn dearest(&self, tours: usize) -> f64 {
        let of_row = |row: &Row| {
            let size = row.offset.abs() + tours as f64 * self.reach(row);
            row.cost.of(size).max(row.cost.of(-size))
        };
        self.rows.iter().map(of_row).sum()
    }

    /// The most that one tour can cost in one row that stands at zero.
    pub fn dearest_tour(&self) -> f64 {
        let of_row = |row: &Row| row.cost.of(self.reach(row)).max(row.cost.of(-self.reach(row)));
        self.rows.iter().map(of_row).fold(0.0, f64::max)
    }

    /// No tour moves a row's excess by more.
    fn reach(&self, row: &Row) -> f64 {
        row.most_of_a_tour + row.share.abs() * self.rows[row.pool].most_of_a_tour
    }

    /// Whether the rows cost every roster a whole number.
    pub fn is_whole(&self) -> bool {
        let is_whole = |amount: f64| amount.is_infinite() || amount.fract() == 0.0;
        let has_whole_cost = |row: &Row| match row.cost {
            Cost::Linear { under, over } => {
                row.share == 0.0 && [under, over, row.offset].into_iter().all(is_whole)
            }
            Cost::Progressive(_) => false,
        };
        let mut entries = self.of_tours.iter().chain(&self.of_legs).flat_map(|columns| &columns.entries);
        self.soft.iter().all(|&row| has_whole_cost(&self.rows[row])) && entries.all(|entry| is_whole(entry.1))
    }
}

impl Item<'_> {
    fn enter(self, entries: &Entries<'_>, add: Add<'_>) {
        match (self, entries) {
            (Self::Tour(team, slot), Entries::Tours(of)) if !slot.legs.is_empty() => of(team, slot.duty, add),
            (Self::Leg(leg, _), Entries::Legs(of)) => of(leg.duty, leg.number, leg.section, add),
            (Self::Leg(leg, _), Entries::TeamLegs(of)) => of(leg, add),
            (Self::Visit(section), Entries::Visits(of)) => {
                of(section).into_iter().for_each(|row| add(row, -1.0))
            }
            _ => {}
        }
    }
}
