//! Telling a roster by duty from one by person, and cutting it into blocks.

use super::words::{Word, Words, is_number};
use crate::sheets::read::layout::blocks::{self, Block, Filled, Sheet};
use crate::sheets::table::{Field, Table};

/// What speaks for each layout, with the dates taken to run one way.
#[derive(Default)]
struct Evidence {
    /// Some line has a person's name beside it, and duties or absences under its dates.
    is_by_person: bool,
    /// Some line has a person's name beside it, and no duty.
    has_line_of_person: bool,
    /// The cells under dates that name somebody, in lines that a duty heads.
    seats: usize,
    /// Lines with people under the dates who are not mere numbers, whatever heads them.
    lines_of_names: usize,
    /// Lines that a duty heads, with texts under the dates that mean nothing else.
    lines_of_strangers: usize,
}

impl Evidence {
    /// Where the labels or the names are all wrong, the layout still counts, so that the reader can say which.
    fn is_by_duty(&self) -> bool {
        self.seats > 0
            || (!self.has_line_of_person && (self.lines_of_names > 1 || self.lines_of_strangers > 0))
    }

    fn add(&mut self, block: &Block<'_>, words: &Words<'_>) {
        let is_dated = |place: u32| {
            block.head.iter().any(|head| {
                let has_day = head.days.binary_search_by_key(&place, |it| it.0).is_ok();
                has_day || (head.is_of_weekdays && place > head.places[0] && head.stores(place))
            })
        };
        let is_text =
            |field: &Field<'_>| field.text().is_some_and(|it| !is_number(&it) && !words.is_vacant(&it));
        for line in block.lines() {
            let (dated, beside): (Vec<_>, Vec<_>) = line.fields().partition(|it| is_dated(it.0));
            let (names, others): (Vec<Field<'_>>, Vec<Field<'_>>) =
                dated.into_iter().map(|it| it.1).partition(|it| words.names_somebody(it));
            let meanings: Vec<Option<Word>> =
                others.iter().filter(|it| is_text(it)).map(|it| (words.meaning)(&it.text()?)).collect();
            let has_label = beside.iter().any(|it| words.is_label(&it.1));
            let has_person = beside.iter().any(|it| words.names_somebody(&it.1));
            let has_duties = meanings.iter().flatten().any(|&word| word == Word::Window || !has_label);
            self.is_by_person |= has_person && has_duties;
            self.has_line_of_person |= has_person && !has_label;
            self.lines_of_names += usize::from(names.iter().any(is_text));
            if has_label {
                self.seats += names.len();
                self.lines_of_strangers += usize::from(meanings.contains(&None));
            }
        }
    }
}

/// Each sheet in blocks, if it is laid out by duty.
pub fn cut<'a>(tables: &'a [Table<'a>], words: &Words<'_>) -> Vec<Option<Sheet<'a>>> {
    let all: Vec<(Sheet<'a>, Evidence)> = tables.iter().map(|table| likelier_way(table, words)).collect();
    let has_sheet_by_person = all.iter().any(|it| it.1.is_by_person);
    let chosen = |(sheet, evidence): (Sheet<'a>, Evidence)| {
        // Beside a roster by person, numbers by duties and dates say how many are on duty.
        let is_of_sums = has_sheet_by_person && evidence.lines_of_names == 0;
        (evidence.is_by_duty() && !evidence.is_by_person && !is_of_sums).then_some(sheet)
    };
    all.into_iter().map(chosen).collect()
}

fn likelier_way<'a>(table: &'a Table<'a>, words: &Words<'_>) -> (Sheet<'a>, Evidence) {
    let across = one_way(table, false, words);
    if across.1.is_by_person {
        return across;
    }
    let down = one_way(table, true, words);
    let weight = |it: &Evidence| (it.is_by_person, it.seats, it.is_by_duty());
    if weight(&down.1) > weight(&across.1) { down } else { across }
}

fn one_way<'a>(table: &'a Table<'a>, has_dates_down: bool, words: &Words<'_>) -> (Sheet<'a>, Evidence) {
    let mut lines: Vec<Filled<'a>> = blocks::lines(table, has_dates_down, words.people).collect();
    // The IDs 1, 2, 3 and 4 look like days, `1, 2` like a date, and a personnel number like a date's serial number.
    let may_be_people =
        |line: &Filled<'_>| line.days.iter().all(|it| words.names_somebody(&line.line.at(it.0)));
    let has_whole_dates =
        lines.iter().any(|line| line.days.iter().any(|it| it.1.month.is_some()) && !may_be_people(line));
    for line in &mut lines {
        let has_label = words.is_label(&line.line.at(line.places[0]));
        if (has_label || has_whole_dates) && may_be_people(line) {
            line.days.clear();
        }
        let has_names = line.fields().any(|it| words.names_somebody(&it.1));
        line.is_of_body = !line.is_head() && (has_label || has_names);
    }
    let blocks = blocks::blocks(lines.into_iter());
    let mut evidence = Evidence::default();
    blocks.iter().for_each(|block| evidence.add(block, words));
    (Sheet { blocks, has_dates_down }, evidence)
}
