//! What a model has to say, as data: the key of one whole sentence, and its typed arguments.
//!
//! A model knows no language. The edge words a [`Message`] when it prints or serialises it, from the Fluent files in
//! `language/sentences`.

use chrono::NaiveDate;

use super::calendar::{Minutes, Period};
use super::origin::Origin;

/// One sentence that is not yet worded. [`message!`] makes it.
#[derive(Debug, Clone, PartialEq)]
pub struct Message {
    pub key: &'static str,
    pub arguments: Vec<(&'static str, Value)>,
}

/// An argument of a sentence. Its kind says how a language writes it.
#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    /// A user's text, which is never translated.
    Text(String),
    /// One of our own names, such as that of a rule, a sheet or a column.
    Name(&'static str),
    /// A word by which the sentence picks one of its variants. It is not shown.
    Variant(&'static str),
    /// A whole number, by which the sentence may pick a plural.
    Count(i64),
    /// Written with at most two decimals.
    Number(f64),
    /// Written with exactly so many decimals.
    Decimals(f64, usize),
    /// A length of time: `10:30 h`.
    Hours(Minutes),
    /// A time of day: `06:00`.
    Clock(Minutes),
    /// `Sun 28 March`
    Date(NaiveDate),
    /// Values with commas between them.
    List(Vec<Value>),
    /// Values with "and" between them.
    All(Vec<Value>),
    /// Whole clauses with semicolons between them.
    Clauses(Vec<Value>),
    /// Another whole sentence or clause, which this one quotes.
    Quoted(Box<Message>),
    /// The cells that something was read from.
    Origin(Origin),
}

/// `message!("rest-too-short", inspector = name, date)` makes a [`Message`]. An argument is anything that converts
/// into a [`Value`], and a variable's name may stand for itself. A test holds each call against both languages.
macro_rules! message {
    ($key:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::base::message::Message {
            key: $key,
            arguments: vec![$((stringify!($name), $crate::base::message::message!(@value $name $($value)?).into())),*],
        }
    };
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}
pub(crate) use message;

impl Value {
    /// Users' names with commas between them.
    pub fn list<'a>(names: impl IntoIterator<Item = &'a String>) -> Self {
        Self::List(names.into_iter().map(Self::from).collect())
    }

    /// Users' names with "and" between them.
    pub fn all<'a>(names: impl IntoIterator<Item = &'a String>) -> Self {
        Self::All(names.into_iter().map(Self::from).collect())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&String> for Value {
    fn from(text: &String) -> Self {
        Self::Text(text.clone())
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Count(i64::try_from(count).unwrap_or(i64::MAX))
    }
}

impl From<NaiveDate> for Value {
    fn from(date: NaiveDate) -> Self {
        Self::Date(date)
    }
}

/// `on Tue 2 March`, or `from Tue 2 March to Fri 5 March`.
impl From<Period> for Value {
    fn from(Period { first, last }: Period) -> Self {
        if first == last {
            message!("on-date", date = first)
        } else {
            message!("from-date-to-date", first, last)
        }
        .into()
    }
}

impl From<Message> for Value {
    fn from(message: Message) -> Self {
        Self::Quoted(Box::new(message))
    }
}
