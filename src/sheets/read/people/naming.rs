//! The cells by which a line of a table names its person. An export may have a number, a first name and a last name.

use super::People;
use crate::base::language::{german_names, say};
use crate::rostering::area::InspectorId;
use crate::sheets::table::everyday::{means, plain};
use crate::sheets::table::{Fault, Field, Line, OF_PEOPLE, is_called};

const OURS: usize = 0;
const NAME: usize = 3;
const LAST_NAME: usize = 4;
const FIRST_NAME: usize = 5;

/// How surely a heading names a person, if it does. The lower is the surer.
pub fn heading_rank(heading: &str) -> Option<usize> {
    if german_names("Inspector").take(1).chain(["Inspector"]).any(|ours| plain(ours) == plain(heading)) {
        return Some(OURS);
    }
    let is_synonym = |key: &str| key == "Inspector" && is_called(key, heading);
    OF_PEOPLE.iter().position(|key| means(key, heading) || is_synonym(key)).map(|at| at + 1)
}

/// The places whose texts, together, name a person.
type Way = Vec<u32>;

pub struct Naming {
    /// The first counts, and stands for the others. There is at least one.
    ways: Vec<Way>,
    /// Whether the first has our own heading. Nothing then stands in for a blank there.
    is_ours: bool,
}

impl Naming {
    /// `places` are not empty, and each has its heading. The surest way counts by which any line names somebody.
    pub fn choose<'a>(people: &People, places: &[(u32, Field<'_>)], lines: &[Line<'a>]) -> Self {
        let rank = |heading: &Field<'_>| heading.text().and_then(|it| heading_rank(&it)).unwrap_or(NAME);
        let mut ranked: Vec<(usize, u32)> =
            places.iter().map(|(place, heading)| (rank(heading), *place)).collect();
        ranked.sort_unstable();
        let of_rank = |rank: usize| ranked.iter().find(|it| it.0 == rank).map(|it| it.1);
        // Beside "Vorname", "Name" is the last name.
        let pair = of_rank(FIRST_NAME).zip(of_rank(LAST_NAME).or(of_rank(NAME)));
        let way = |&(_, place): &(usize, u32)| match pair {
            Some((first, last)) if place == last => Some(vec![first, last]),
            Some((first, _)) if place == first => None,
            _ => Some(vec![place]),
        };
        let mut ways: Vec<Way> = ranked.iter().filter_map(way).collect();
        let names_somebody = |way: &Way| {
            lines.iter().any(|&line| text(way, line).is_some_and(|it| !people.matching(&it).is_empty()))
        };
        let counting = ways.iter().position(names_somebody).filter(|_| ranked[0].0 != OURS).unwrap_or(0);
        for way in ways.drain(..counting) {
            let heading = places.iter().find(|it| it.0 == way[0]).map(|it| it.1);
            let Some((heading, name)) = heading.and_then(|it| Some((it, it.text()?))) else { continue };
            heading.note(Fault::new(
                say!(
                    "nobody under \"{name}\" is known to the area, so people are found by another column",
                    name
                ),
                "to go by personnel numbers, add a column Personnel number to the Inspectors sheet",
            ));
        }
        Self { ways, is_ours: ranked[0].0 == OURS }
    }

    /// The cell at which a line's person is named.
    pub fn field<'a>(&self, line: Line<'a>) -> Field<'a> {
        line.at(self.way(line)[0])
    }

    fn way(&self, line: Line<'_>) -> &Way {
        let is_filled = |way: &&Way| way.iter().any(|&place| !line.at(place).is_blank());
        self.ways.iter().find(is_filled).filter(|_| !self.is_ours).unwrap_or(&self.ways[0])
    }

    /// Nothing if the line names nobody.
    pub fn text(&self, line: Line<'_>) -> Option<String> {
        text(self.way(line), line)
    }

    /// Reports a stranger, and warns if the line's other cells name somebody else.
    pub fn read(&self, people: &People, line: Line<'_>) -> Option<InspectorId> {
        let id = people.read(&self.text(line)?, &self.field(line))?;
        for way in &self.ways[1..] {
            let Some(text) = text(way, line) else { continue };
            if let Some(other) = people.find(&text).filter(|&other| other != id) {
                let [other, counting] = [other, id].map(|it| people.id(it));
                let cause =
                    say!("\"{text}\" is {other}, but this counts for {counting}", text, other, counting);
                line.at(way[0]).warn(Fault::new(cause, "make the two agree"));
            }
        }
        Some(id)
    }
}

fn text(way: &Way, line: Line<'_>) -> Option<String> {
    let words: Vec<String> = way.iter().filter_map(|&place| line.at(place).text()).collect();
    (!words.is_empty()).then(|| words.join(" "))
}
