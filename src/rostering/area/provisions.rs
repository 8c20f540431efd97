//! What an area says for the rules that have no field of their own: settings, personal columns and rows of sheets.
//!
//! The schema lists their names and kinds. The reader fills them in, and only their own rule looks at them. So a new
//! rule needs no new type here, and no new reader.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use index_vec::{IndexVec, define_index_type};

use super::{Clause, InspectorId, WindowSet};

define_index_type! { pub(crate) struct ProvisionId = u32; }

/// The one field of a setting.
pub(crate) const VALUE: &str = "Value";

/// One setting, one inspector's own value of it, or one row of a rule's sheet on one date.
#[derive(Debug, Clone, Default)]
pub(crate) struct Provision {
    /// The name of the setting or the sheet.
    pub name: &'static str,
    /// Whom it is for, unless it is for all.
    pub inspector: Option<InspectorId>,
    /// The date that it is for, if its sheet has dates.
    pub date: Option<NaiveDate>,
    /// The windows that it is about, if its sheet has such a column.
    pub windows: WindowSet,
    /// Its limits, by name. Yes is 1, hours are in minutes, and a blank or a no is left out.
    pub limits: BTreeMap<&'static str, usize>,
    /// Its weights, by name, in trucks.
    pub weights: BTreeMap<&'static str, f64>,
}

/// One limit of one provision.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct LimitId {
    pub provision: ProvisionId,
    pub field: &'static str,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Provisions(pub IndexVec<ProvisionId, Provision>);

impl Provision {
    pub fn limit(&self, field: &str) -> Option<usize> {
        self.limits.get(field).copied()
    }
}

impl Provisions {
    /// Those of one setting or sheet.
    pub fn named(&self, name: &'static str) -> impl Iterator<Item = &Provision> {
        self.0.iter().filter(move |provision| provision.name == name)
    }

    /// An inspector's own value of a setting, or else the area's. Nothing if it is switched off.
    pub fn setting(&self, name: &'static str, inspector: Option<InspectorId>) -> Option<usize> {
        self.of(name, inspector).or_else(|| self.of(name, None))?.limit(VALUE)
    }

    /// The same for a setting whose value for the area is `common`, and no provision.
    pub fn own_or(&self, name: &'static str, inspector: InspectorId, common: Option<usize>) -> Option<usize> {
        self.of(name, Some(inspector)).map_or(common, |own| own.limit(VALUE))
    }

    /// The provision of a setting for one inspector, or for all.
    pub fn of(&self, name: &'static str, whom: Option<InspectorId>) -> Option<&Provision> {
        self.named(name).find(|provision| provision.inspector == whom)
    }

    /// Whether any inspector has their own value of a setting.
    pub fn is_personal(&self, name: &'static str) -> bool {
        self.named(name).any(|provision| provision.inspector.is_some())
    }

    /// The limit that a clause stands for, with its provision, if that is of the named setting or sheet.
    pub fn cited(&self, name: &str, clause: Clause) -> Option<(LimitId, &Provision)> {
        let Clause::Limit(id) = clause else { return None };
        let provision = &self.0[id.provision];
        (provision.name == name).then_some((id, provision))
    }

    /// Changes a limit, or drops it. Its provision stays, so an inspector's own value that is dropped does not give
    /// way to the area's, which may be tighter.
    pub fn set(&mut self, id: LimitId, value: Option<usize>) {
        let limits = &mut self.0[id.provision].limits;
        match value {
            Some(value) => limits.insert(id.field, value),
            None => limits.remove(id.field),
        };
    }
}
