//! Wording a model's [`Message`] in the chosen language.

use std::fmt;
use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use super::{OF_PAGE, clock_text, date_text, hours_text, is_german, marks, say, tr};
use crate::base::message::{Message, Value};
use crate::base::origin::{Origin, Place};

/// The files in the folder `sentences` of one language.
macro_rules! sentences {
    ($language:literal) => {
        [
            include_str!(concat!("sentences/", $language, "/rules.ftl")),
            include_str!(concat!("sentences/", $language, "/statute.ftl")),
            include_str!(concat!("sentences/", $language, "/planner.ftl")),
            include_str!(concat!("sentences/", $language, "/solver.ftl")),
            include_str!(concat!("sentences/", $language, "/enforcement.ftl")),
            include_str!(concat!("sentences/", $language, "/congestion.ftl")),
            include_str!(concat!("sentences/", $language, "/readers.ftl")),
            include_str!(concat!("sentences/", $language, "/office.ftl")),
            include_str!(concat!("sentences/", $language, "/events.ftl")),
            include_str!(concat!("sentences/", $language, "/hours.ftl")),
            include_str!(concat!("sentences/", $language, "/record.ftl")),
            include_str!(concat!("sentences/", $language, "/page.ftl")),
        ]
    };
}

pub const ENGLISH_FILES: [&str; 12] = sentences!("en");
pub const GERMAN_FILES: [&str; 12] = sentences!("de");

type Bundle = FluentBundle<FluentResource>;

static ENGLISH: LazyLock<Bundle> = LazyLock::new(|| bundle("en", &ENGLISH_FILES));
static GERMAN: LazyLock<Bundle> = LazyLock::new(|| bundle("de", &GERMAN_FILES));

fn bundle(language: &str, files: &[&str]) -> Bundle {
    let language: unic_langid::LanguageIdentifier = language.parse().expect("a language's code");
    let mut bundle = Bundle::new_concurrent(vec![language]);
    // The marks for text that runs from right to left would show in a console.
    bundle.set_use_isolating(false);
    let resource = FluentResource::try_new(files.join("\n")).expect("a test parses these files");
    bundle.add_resource(resource).expect("a test finds repeated keys");
    bundle
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bundle = if is_german() { &GERMAN } else { &ENGLISH };
        let sentence = bundle.get_message(self.key);
        // A sentence that names a flag or a command has another form for the page.
        let for_page = OF_PAGE.get().and_then(|_| Some(sentence.as_ref()?.get_attribute("page")?.value()));
        let Some(pattern) = for_page.or_else(|| sentence?.value()) else {
            debug_assert!(false, "no sentence has the key {}", self.key);
            return f.write_str(self.key);
        };
        let argument = |value: &Value| match value {
            Value::Count(count) => FluentValue::from(count),
            _ => FluentValue::from(value.to_string()),
        };
        let arguments: FluentArgs<'_> =
            self.arguments.iter().map(|(name, value)| (*name, argument(value))).collect();
        let mut faults = Vec::new();
        let sentence = bundle.format_pattern(pattern, Some(&arguments), &mut faults);
        debug_assert!(faults.is_empty(), "{}: {faults:?}", self.key);
        f.write_str(&sentence)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined = |values: &[Self], between: &str| {
            values.iter().map(Self::to_string).collect::<Vec<_>>().join(between)
        };
        f.write_str(&match self {
            Self::Text(text) => text.clone(),
            Self::Name(name) => tr(name).to_owned(),
            Self::Variant(word) => (*word).to_owned(),
            Self::Count(count) => count.to_string(),
            // Adding zero turns -0 into 0.
            Self::Number(number) => marks(((number * 100.0).round() / 100.0 + 0.0).to_string()),
            Self::Decimals(number, digits) => marks(format!("{number:.digits$}")),
            Self::Hours(minutes) => hours_text(*minutes),
            Self::Clock(minute) => clock_text(*minute),
            Self::Date(date) => date_text(*date),
            Self::List(values) => joined(values, ", "),
            Self::All(values) => joined(values, tr(" and ")),
            Self::Clauses(values) => joined(values, "; "),
            Self::Quoted(message) => message.to_string(),
            Self::Origin(origin) => format!("{} {}", tr(origin.sheet), cells(origin)).trim_end().to_owned(),
        })
    }
}

/// `G13`, or `row 4, row 7`.
fn cells(origin: &Origin) -> String {
    let text = |place: &Place| match place {
        Place::Cell(address) => address.clone(),
        Place::Row(number) => say!("row {}", number),
    };
    origin.places.iter().map(text).collect::<Vec<_>>().join(", ")
}

impl Serialize for Message {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Serialize for Origin {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Origin", 2)?;
        fields.serialize_field("sheet", tr(self.sheet))?;
        fields.serialize_field("cells", &cells(self))?;
        fields.end()
    }
}

impl From<Message> for String {
    fn from(message: Message) -> Self {
        message.to_string()
    }
}
