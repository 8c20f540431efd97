//! Keeping every draft within its area. A change of the area that would take duties from one is a question.

use super::Importer;
use crate::app::office::draft::Draft;
use crate::app::office::tables::{Scope, Succession, Tables};
use crate::app::office::timeline::Timeline;
use crate::app::session::Session;
use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use crate::base::message::{Value, message};
use crate::rostering::roster::Roster;
use crate::sheets::read::roster::Edit;
use crate::sheets::report::words;

/// A question names so many of the things that the area lacks.
const MOST_NAMED: usize = 12;

impl Importer<'_> {
    /// Asks about, and drops, what the periods from the first touched one on can no longer hold.
    pub(super) fn fit_rosters(&mut self) -> Result<(), Error> {
        let Some(&from) = self.touched.keys().next() else { return Ok(()) };
        let timeline = Timeline::of(self.record)?;
        let mut succession = Succession::new(self.record)?;
        for &drafted in &timeline.drafted {
            let month = words::month(drafted);
            let Some(period) = timeline.containing(drafted.first).filter(|it| it.first == drafted.first)
            else {
                self.questions.push(Problem::in_file(
                    self.record.path,
                    message!("import-drops-month", month),
                    message!("import-drops-month-remedy"),
                ));
                Draft::remove(self.record, drafted)?;
                continue;
            };
            let Some(draft) =
                (drafted.last >= from).then(|| Draft::load(self.record, period)).transpose()?.flatten()
            else {
                continue;
            };
            let strays = draft.strays(succession.sheets(self.record, &timeline, period)?, period);
            if strays.is_empty() {
                continue;
            }
            let more = (strays.len() > MOST_NAMED).then(|| "…".to_owned());
            let names = Value::list(strays.keys().take(MOST_NAMED).chain(&more));
            let cause = message!("import-drops-duties", month, names, count = strays.values().sum::<usize>());
            self.questions.push(Problem::in_file(
                self.record.path,
                cause,
                message!("import-drops-duties-remedy"),
            ));
            if self.request.accept {
                self.drop_strays(&draft, &timeline, period)?;
            }
        }
        Ok(())
    }

    /// A tour goes with the last of its crew, and one that has lost a section gets a new route.
    fn drop_strays(&self, draft: &Draft, timeline: &Timeline, period: Period) -> Result<(), Error> {
        let area = Tables::of(self.record, timeline, period, Scope::Period)?.area(self.record)?;
        let (roster, _) = draft.roster(&area, self.record.path);
        if roster.each_duty().next().is_none() {
            return Draft::remove(self.record, period);
        }
        let tours = roster
            .tours
            .iter()
            .filter(|tour| !roster.aboard(tour.team, tour.duty).is_empty())
            .cloned()
            .collect();
        let unrouted = roster
            .each_duty()
            .filter(|&(id, duty)| area.windows[duty.window].is_tour() && roster.tour_of(id, duty).is_none());
        let edits = Vec::from_iter(unrouted.map(|(inspector, duty)| Edit {
            inspector,
            date: duty.date,
            windows: vec![duty.window],
            stand_in: roster.stand_in(inspector, duty.date),
        }));
        let mut session = Session::new(Roster { tours, ..roster });
        session.edit(&edits).expect("edits from the roster itself");
        Draft::of(&session.roster(), &draft.pins(&area)).save(self.record, period)
    }
}
