//! Finding a section's links in a network by their names.

use std::collections::HashMap;

use crate::base::language::say;
use crate::network::{LinkId, Network};
use crate::sheets::table::{Fault, Field};

/// Each link of a network, with its ID if it is tolled.
#[derive(Clone)]
pub struct LinkNames(HashMap<String, Option<LinkId>>);

impl LinkNames {
    pub fn of(network: &Network) -> Self {
        let links = network.links.iter_enumerated();
        Self(links.map(|(id, link)| (link.name.clone(), link.is_tolled.then_some(id))).collect())
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// Those of these links that the network has and that are tolled, each once.
    pub fn tolled(&self, names: &[String]) -> Vec<LinkId> {
        let mut links: Vec<LinkId> = names.iter().filter_map(|name| *self.0.get(name)?).collect();
        links.sort_unstable();
        links.dedup();
        links
    }

    /// Warns at the `field` of each of a section's links that the network lacks, and if none is tolled.
    pub fn warn_of_strangers(&self, section: &str, names: &[String], field: &Field<'_>) {
        for name in names.iter().filter(|name| !self.has(name)) {
            let cause = say!("the network has no link \"{name}\"", name);
            field.warn(Fault::new(cause, "correct it, or add it to the network"));
        }
        if self.tolled(names).is_empty() {
            let cause = say!("section {section} has no tolled link, so its hours earn nothing here", section);
            field.warn(Fault::new(cause, "list its links of the road network"));
        }
    }
}
