//! The columns of an export that say whether a request holds. Only an approved one counts.

use crate::base::language::say;
use crate::sheets::table::parse::{self, Cell};
use crate::sheets::table::{Fault, Field, Row, Table, everyday};

const MOST_LISTED: usize = 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Approved,
    Pending,
    /// Rejected or cancelled.
    Void,
}

fn status(cell: Cell<'_>) -> Result<Status, Fault> {
    let text = parse::text(cell)?;
    let words = [
        ("status:approved", Status::Approved),
        ("status:pending", Status::Pending),
        ("status:void", Status::Void),
    ];
    everyday::meaning(&words, &text).ok_or_else(|| {
        Fault::new(
            say!("it is not clear whether a row with the status \"{text}\" counts", text),
            "write approved, pending, rejected or cancelled",
        )
    })
}

/// Under "Approved", a no may be a request that is still open.
fn approval(cell: Cell<'_>) -> Result<Status, Fault> {
    let ticked =
        parse::tick(cell).map(|is_ticked| if is_ticked { Status::Approved } else { Status::Pending });
    ticked.or_else(|_| status(cell))
}

/// The headers of the columns that are there.
pub struct Statuses<'a> {
    status: Option<Field<'a>>,
    approved: Option<Field<'a>>,
    cancelled: Option<Field<'a>>,
}

impl<'a> Statuses<'a> {
    /// Reports each status that is not known, and tells which rows do not count.
    pub fn of(table: &'a Table<'a>) -> Self {
        let statuses = Self {
            status: table.other_column("heading:status", status),
            approved: table.other_column("heading:approved", approval),
            cancelled: table.other_column("heading:cancelled", parse::tick),
        };
        let Some(header) = statuses.status.or(statuses.approved).or(statuses.cancelled) else {
            return statuses;
        };
        for row in table.rows() {
            statuses.status.and_then(|header| row.under(&header).optional(status));
            statuses.approved.and_then(|header| row.under(&header).optional(approval));
            statuses.cancelled.and_then(|header| row.under(&header).optional(parse::tick));
        }
        let listed = |wanted: Status| {
            let rows = table.rows().filter(|&row| statuses.of_row(row) == wanted);
            let mut numbers: Vec<String> =
                rows.map(|row| row.under(&header).row_number().to_string()).collect();
            let count = numbers.len();
            if count > MOST_LISTED {
                numbers.splice(MOST_LISTED.., ["...".to_owned()]);
            }
            (count > 0).then(|| (count, numbers.join(", ")))
        };
        if let Some((count, rows)) = listed(Status::Void) {
            header.note(Fault::new(
                say!(
                    "{count|row|rows} {rows} {count|is|are} rejected or cancelled, and left out",
                    count,
                    rows
                ),
                "change the status of a row that should count",
            ));
        }
        if let Some((count, rows)) = listed(Status::Pending) {
            header.warn(Fault::new(
                say!("{count|row|rows} {rows} {count|is|are} not yet approved, and left out", count, rows),
                "change the status of a row that should count",
            ));
        }
        statuses
    }

    fn of_row(&self, row: Row<'_>) -> Status {
        let said = self.status.and_then(|header| row.under(&header).attempt(status));
        let ticked =
            self.approved.map(|header| row.under(&header).attempt(approval).unwrap_or(Status::Pending));
        let is_cancelled =
            self.cancelled.and_then(|header| row.under(&header).attempt(parse::tick)) == Some(true);
        said.max(ticked).max(is_cancelled.then_some(Status::Void)).unwrap_or(Status::Approved)
    }

    pub fn counts(&self, row: Row<'_>) -> bool {
        self.of_row(row) == Status::Approved
    }

    pub fn has(&self, header: &Field<'_>) -> bool {
        [self.status, self.approved, self.cancelled].iter().flatten().any(|it| it.column() == header.column())
    }

    pub fn is_pending(&self, row: Row<'_>) -> bool {
        self.of_row(row) == Status::Pending
    }
}
