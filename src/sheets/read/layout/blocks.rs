//! Cutting a sheet into blocks.

use std::collections::{BTreeMap, BTreeSet};

use super::dating::Dated;
use super::days::{self, Day};
use crate::sheets::read::people::{People, heading_rank};
use crate::sheets::table::{Field, Line, Table, everyday, is_called, parse};

/// Fewer numbers in a row may be sums that happen to rise.
const LEAST_BARE_DAYS: usize = 4;
/// The heading of a place is sought in so many lines.
const MOST_HEADINGS: usize = 10;

/// A line that has something in it.
#[derive(Clone)]
pub struct Filled<'a> {
    pub line: Line<'a>,
    pub places: Vec<u32>,
    /// The headings of days, if it is a line of them.
    pub days: Vec<(u32, Day)>,
    pub is_of_weekdays: bool,
    /// Whether it has a heading such as Inspector or Date.
    pub is_labelled: bool,
    /// Whether it names somebody or, in a roster by duty, has a duty as its label. The head ends there.
    pub is_of_body: bool,
}

#[derive(Default)]
pub struct Block<'a> {
    /// The lines of days and of weekdays. There is at least one.
    pub head: Vec<Filled<'a>>,
    /// The other lines between the block before and this one's first person.
    pub titles: Vec<Filled<'a>>,
    /// All other lines up to the next head.
    pub body: Vec<Filled<'a>>,
}

pub struct Sheet<'a> {
    pub blocks: Vec<Block<'a>>,
    pub has_dates_down: bool,
}

impl<'a> Filled<'a> {
    fn new(line: Line<'a>, places: Vec<u32>, people: &People) -> Self {
        let mut days: Vec<(u32, Day)> = Vec::new();
        let mut texts: Vec<String> = Vec::new();
        for &place in &places {
            let field = line.at(place);
            match Day::of(&field) {
                Some(day) => days.push((place, day)),
                None => texts.extend(field.text()),
            }
        }
        days::settle_order(&mut days);
        let is_person = |text: &String| {
            !people.matching(text).is_empty()
                && parse::month_named(text).is_none()
                && days::weekday_named(text).is_none()
        };
        let is_label = |text: &String| {
            heading_rank(text).is_some() || is_called("Date", text) || everyday::means("Date", text)
        };
        let has_name = texts.iter().any(is_person);
        let is_labelled = !has_name && texts.iter().any(is_label);
        let steps = days::steps(&days);
        let is_run = if days.iter().all(|it| it.1.month.is_none() && it.1.weekday.is_none()) {
            days.len() >= LEAST_BARE_DAYS && steps + 1 == days.len()
        } else {
            // A date may be repeated for each seat of a duty.
            steps > 0 && 2 * steps + 1 >= days.chunk_by(|one, next| one.1 == next.1).count()
        };
        let is_of_days = !has_name && (is_run || is_labelled);
        // An ID may look like a day.
        let has_number =
            !is_of_days && days.iter().filter_map(|it| line.at(it.0).text()).any(|it| is_person(&it));
        let names_somebody = has_name || has_number;
        let is_of_weekdays = !names_somebody && are_weekdays(&texts);
        days.retain(|_| is_of_days);
        Self { line, places, days, is_of_weekdays, is_labelled, is_of_body: names_somebody }
    }

    pub fn is_head(&self) -> bool {
        !self.days.is_empty() || self.is_of_weekdays
    }

    /// Whether the cell has a value of its own, and does not only show that of a merged block.
    pub fn stores(&self, place: u32) -> bool {
        self.places.binary_search(&place).is_ok()
    }

    pub fn fields(&self) -> impl Iterator<Item = (u32, Field<'a>)> {
        self.places.iter().map(|&place| (place, self.line.at(place)))
    }
}

impl<'a> Block<'a> {
    /// Its body, up to a legend.
    pub fn lines(&self) -> &[Filled<'a>] {
        let is_legend = |line: &Filled<'_>| {
            line.line.at(line.places[0]).text().is_some_and(|it| everyday::means("heading:legend", &it))
        };
        &self.body[..self.body.iter().position(is_legend).unwrap_or(self.body.len())]
    }

    /// The cell that heads a place: one that names people, or else the one in the head that is nearest to the body.
    pub fn heading(&self, place: u32) -> Field<'a> {
        let cells = |lines: &[Filled<'a>]| {
            Vec::from_iter(lines.iter().rev().take(MOST_HEADINGS).map(|it| it.line.at(place)))
        };
        let [head, titles] = [&self.head, &self.titles].map(|lines| cells(lines));
        let of_people =
            head.iter().chain(&titles).find(|it| it.text().is_some_and(|it| heading_rank(&it).is_some()));
        *of_people.or(head.iter().find(|it| !it.is_blank())).unwrap_or(&head[0])
    }
}

/// The places that have none of the `dates`, each with its filled cells.
pub fn cells_beside<'a>(lines: &[Filled<'a>], dates: &[Dated<'a>]) -> BTreeMap<u32, Vec<Field<'a>>> {
    let mut others: BTreeMap<u32, Vec<Field<'a>>> = BTreeMap::new();
    for (place, field) in lines.iter().flat_map(Filled::fields) {
        if dates.binary_search_by_key(&place, |it| it.place).is_err() {
            others.entry(place).or_default().push(field);
        }
    }
    others
}

/// The places that name the lines, and the dates for which they do.
type Segment<'s, 'a, T> = (&'s [(u32, T)], &'s [Dated<'a>]);

/// Blocks that stand side by side each have their own places that name the lines. Each date goes with the `places`
/// that stand before it or, if there are none, with the first after it.
pub fn segments<'s, 'a, T>(places: &'s [(u32, T)], dates: &'s [Dated<'a>]) -> Vec<Segment<'s, 'a, T>> {
    let dates_before = |place: u32| dates.partition_point(|it| it.place < place);
    let groups: Vec<_> = places.chunk_by(|one, next| dates_before(one.0) == dates_before(next.0)).collect();
    let mut segments = Vec::new();
    for (at, &group) in groups.iter().enumerate() {
        let first = if at == 0 { 0 } else { dates_before(group[0].0) };
        let end = groups.get(at + 1).map_or(dates.len(), |next| dates_before(next[0].0));
        if first < end {
            segments.push((group, &dates[first..end]));
        }
    }
    segments
}

/// Names of weekdays, or their first letters.
fn are_weekdays(texts: &[String]) -> bool {
    let names: BTreeSet<usize> = texts.iter().filter_map(|text| days::weekday_named(text)).collect();
    let is_initial = |text: &&String| (0..7).any(|weekday| days::is_initial(text, weekday));
    names.len() >= 3 || texts.iter().filter(is_initial).collect::<BTreeSet<_>>().len() >= 4
}

/// With the dates across or down the side, whichever leaves people under them.
pub fn cut<'a>(table: &'a Table<'a>, people: &People) -> Sheet<'a> {
    let has_people = |blocks: &[Block<'_>]| blocks.iter().flat_map(|it| &it.body).any(|it| it.is_of_body);
    let across = blocks(lines(table, false, people));
    if has_people(&across) {
        return Sheet { blocks: across, has_dates_down: false };
    }
    let down = blocks(lines(table, true, people));
    // A list has dates down its side too, but only one column of people.
    let is_named_in_head = |block: &Block<'_>| {
        let first_day = block.head.iter().flat_map(|it| &it.days).map(|it| it.0).min();
        let above = |line: &Filled<'_>| {
            line.fields()
                .take_while(|it| Some(it.0) < first_day)
                .filter_map(|it| it.1.text())
                .collect::<Vec<_>>()
        };
        block.body.iter().any(|line| {
            let texts = above(line);
            texts.iter().any(|text| !people.matching(text).is_empty())
                || !people.matching(&texts.join(" ")).is_empty()
        })
    };
    if down.iter().any(is_named_in_head) {
        return Sheet { blocks: down, has_dates_down: true };
    }
    // Its people are all strangers, which the reader will say.
    let is_labelled = across.iter().flat_map(|it| &it.head).any(|it| it.is_labelled);
    Sheet { blocks: if is_labelled { across } else { Vec::new() }, has_dates_down: false }
}

pub fn lines<'a>(
    table: &'a Table<'a>,
    are_columns: bool,
    people: &People,
) -> impl Iterator<Item = Filled<'a>> {
    let mut places: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
    for (row, column) in table.filled() {
        let (line, place) = if are_columns { (column, row) } else { (row, column) };
        places.entry(line).or_default().push(place);
    }
    places
        .into_iter()
        .map(move |(index, places)| Filled::new(Line::new(table, index, are_columns), places, people))
}

pub fn blocks<'a>(lines: impl Iterator<Item = Filled<'a>>) -> Vec<Block<'a>> {
    let mut blocks: Vec<Block<'a>> = Vec::new();
    // The lines since the last person or head.
    let mut loose: Vec<Filled<'a>> = Vec::new();
    let mut is_in_head = false;
    for line in lines {
        if line.is_head() && !is_in_head {
            blocks.push(Block::default());
            is_in_head = true;
        }
        let Some(block) = blocks.last_mut() else {
            loose.push(line);
            continue;
        };
        if is_in_head {
            // The column of dates may stand to the right of some people.
            block.body.extend(loose.extract_if(.., |it| it.line.is_column && it.is_of_body));
            block.titles.append(&mut loose);
        }
        if line.is_head() {
            block.head.push(line);
            continue;
        }
        if line.is_of_body {
            is_in_head = false;
            loose.clear();
        } else {
            loose.push(line.clone());
        }
        block.body.push(line);
    }
    blocks
}
