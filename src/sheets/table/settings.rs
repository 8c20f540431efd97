//! A Settings sheet: a row for each setting, under the columns Setting and Value.

use std::collections::HashMap;

use super::parse::{self, Cell};
use super::{ColumnSpec, Fault, Field, HELP_SHEET, Table, closest_of_ours, is_called};
use crate::base::language::{say, tr};

/// The Value cell of each setting that has a row.
pub struct Values<'a> {
    specs: &'a [ColumnSpec],
    fields: HashMap<&'static str, Field<'a>>,
}

impl<'a> Values<'a> {
    pub fn new(table: &'a Table<'a>, specs: &'a [ColumnSpec]) -> Self {
        let mut fields: HashMap<&'static str, Field<'a>> = HashMap::new();
        table.pass_over(&[HELP_SHEET]);
        let mut misspelt: Vec<&str> = Vec::new();
        for row in table.rows() {
            let field = row.field("Setting");
            let Some(name) = field.required(parse::text) else { continue };
            let Some(&spec) = specs.iter().find(|spec| is_called(spec.name, &name)) else {
                let names = specs.iter().map(|spec| spec.name);
                let near = closest_of_ours(&name, names.clone());
                misspelt.extend(near.map(|it| it.0));
                let remedy = match near {
                    Some((_, near)) => say!("write \"{near}\"", near),
                    None => {
                        say!("remove the row, or write one of: {}", Vec::from_iter(names.map(tr)).join(", "))
                    }
                };
                field.report(Fault::new(say!("there is no setting \"{name}\"", name), remedy));
                continue;
            };
            if let Some(earlier) = fields.insert(spec.name, row.field("Value").named(spec)) {
                let cause = say!("\"{}\" is already set in row {}", tr(spec.name), earlier.row_number());
                field.report(Fault::new(cause, "remove one of the two rows"));
            }
        }
        for spec in specs {
            if spec.required && !fields.contains_key(spec.name) && !misspelt.contains(&spec.name) {
                let cause = say!("the setting \"{}\" is missing", tr(spec.name));
                table.report_at_end(Fault::new(cause, say!("add a row for it. {}", tr(spec.help))));
            }
        }
        Self { specs, fields }
    }

    pub fn field(&self, name: &str) -> Option<&Field<'a>> {
        self.fields.get(name)
    }

    pub fn get<T>(&self, name: &str, parse: impl Fn(Cell<'_>) -> Result<T, Fault>) -> Option<T> {
        let spec = self.specs.iter().find(|spec| spec.name == name).expect("a setting of the schema");
        let field = self.field(name)?;
        if spec.required { field.required(parse) } else { field.optional(parse) }
    }
}
