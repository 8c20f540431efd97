//! What each place of a block is for: a date, the labels of the lines, or something else.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::words::{Label, Words, is_number};
use crate::base::message::message;
use crate::sheets::read::layout::blocks::{Block, Filled, cells_beside};
use crate::sheets::read::layout::dating::Dated;
use crate::sheets::read::layout::days::{tokens, weekday_named};
use crate::sheets::table::everyday::means;
use crate::sheets::table::{Fault, Field, not_read, unread_remedy};

pub struct Frame<'a> {
    /// In order of place. A date that has a place for each seat is there several times.
    pub dates: Vec<Dated<'a>>,
    /// In order, each with the number of duties that it names.
    pub labels: Vec<(u32, usize)>,
    /// The place under a heading Team.
    pub team: Option<u32>,
    /// All other places, each with its filled cells.
    others: BTreeMap<u32, Vec<Field<'a>>>,
}

impl<'a> Frame<'a> {
    pub fn of(block: &Block<'a>, lines: &[Filled<'a>], dated: &[Dated<'a>], words: &Words<'_>) -> Self {
        let dates: Vec<Dated<'a>> = dated.iter().filter(|it| it.date.is_some()).copied().collect();
        let mut others = cells_beside(lines, &dates);
        let is_of_remarks =
            |place: u32| block.heading(place).text().is_some_and(|it| means("heading:remark", &it));
        others.retain(|&place, _| !is_of_remarks(place));
        let team = others.keys().copied().find(|&place| block.heading(place).is_called("Team"));
        others.retain(|&place, _| Some(place) != team);
        let mut frame = Self { dates, labels: Vec::new(), team, others };
        frame.find_labels(words);
        frame.add_further_seats(block, words);
        frame
    }

    /// The places with more duties than names. If there is none, the fullest before the dates stands in.
    fn find_labels(&mut self, words: &Words<'_>) {
        let is_duty = |field: &&Field<'_>| {
            words.is_label(field) && field.text().is_some_and(|it| !words.is_vacant(&it))
        };
        for (&place, fields) in &self.others {
            let (duties, rest): (Vec<&Field<'_>>, Vec<&Field<'_>>) = fields.iter().partition(is_duty);
            if duties.len() > rest.iter().filter(|it| words.names_somebody(it)).count() {
                self.labels.push((place, duties.len()));
            }
        }
        let first_date = self.dates.first().map_or(0, |it| it.place);
        if self.labels.is_empty() {
            let fullest = self
                .others
                .range(..first_date)
                .max_by_key(|(place, fields)| (fields.len(), Reverse(**place)));
            self.labels.push((fullest.map_or(first_date.saturating_sub(1), |it| *it.0), 0));
        }
        for (place, _) in &self.labels {
            self.others.remove(place);
        }
    }

    /// A date may be merged over the places of its seats, or stand only on the first of them.
    fn add_further_seats(&mut self, block: &Block<'a>, words: &Words<'_>) {
        let spacing = self.dates.windows(2).map(|pair| pair[1].place - pair[0].place).min().unwrap_or(1);
        let is_headed = |place: u32| {
            let mut headings = block.head.iter().filter(|it| it.stores(place)).map(|it| it.line.at(place));
            headings.any(|it| it.text().is_none_or(|text| weekday_named(&text).is_none()))
        };
        let mut all: Vec<Dated<'a>> = Vec::new();
        for (at, &date) in self.dates.iter().enumerate() {
            all.push(date);
            let next = self.dates.get(at + 1).map_or(u32::MAX, |it| it.place);
            let mut last = date.place;
            for (&place, fields) in self.others.range(date.place..next) {
                let is_seat = place - date.place < spacing || (place == last + 1 && has_name(fields, words));
                if !is_seat || is_headed(place) {
                    break;
                }
                all.push(Dated { place, ..date });
                last = place;
            }
        }
        for dated in &all {
            self.others.remove(&dated.place);
        }
        self.dates = all;
    }

    /// People among the dates must have a date. Those who stand further off are named as not read.
    pub fn tell_of_others(&self, block: &Block<'a>, dated: &[Dated<'a>], words: &Words<'_>) {
        let places = || dated.iter().chain(&self.dates).map(|it| it.place);
        let Some((first, last)) = places().min().zip(places().max()) else { return };
        let mut unread: Vec<(String, Field<'a>)> = Vec::new();
        for (&place, fields) in self.others.range(first..) {
            let heading = block.heading(place);
            let name = heading.text().unwrap_or_default();
            let is_of_sums = words.label(&name) == Label::Aside;
            let has_people = !is_of_sums && fields.iter().any(|it| words.names_somebody(it));
            let is_signature = tokens(&name).first().is_some_and(|word| means("heading:issued", word));
            let may_be_date = place == last + 1 && !is_signature && has_name(fields, words);
            if has_people && (place <= last || may_be_date) {
                let remedy = message!("by-duty-no-date-remedy");
                heading.report(Fault::new(message!("by-duty-no-date").to_string(), remedy.to_string()));
            } else if has_people {
                unread.push((name, heading));
            }
        }
        if let Some((_, first)) = unread.first() {
            let places =
                Vec::from_iter(unread.iter().map(|(name, heading)| (name.as_str(), heading.address())));
            first.warn(Fault::new(not_read(&places), unread_remedy()));
        }
    }
}

/// Whether a cell names somebody by more than a number.
fn has_name(fields: &[Field<'_>], words: &Words<'_>) -> bool {
    fields.iter().any(|field| words.names_somebody(field) && field.text().is_some_and(|it| !is_number(&it)))
}
