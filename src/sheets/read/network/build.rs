//! A network as it grows from a file, link by link.

use std::collections::HashMap;

use crate::base::language::say;
use crate::network::{Network, NodeId};
use crate::sheets::table::{Fault, Field, Spellings, parse};

pub const MAX_LINKS: usize = 200_000;

pub fn too_many_links() -> Fault {
    let cause = say!("there are more than {MAX_LINKS} links", MAX_LINKS);
    Fault::new(cause, "join links that have no junction between them")
}

pub struct Builder {
    pub network: Network,
    ids: HashMap<String, NodeId>,
    spellings: Spellings,
}

impl Default for Builder {
    fn default() -> Self {
        Self { network: Network::default(), ids: HashMap::new(), spellings: Spellings::new("node") }
    }
}

impl Builder {
    /// The node that a cell names, which is new if no cell has named it yet.
    pub fn node(&mut self, field: &Field<'_>) -> Option<NodeId> {
        let name = field.required(parse::text)?;
        self.spellings.note(&name, field);
        Some(self.named(name))
    }

    /// The node of this name, which is added if there is none yet.
    pub fn named(&mut self, name: String) -> NodeId {
        *self.ids.entry(name).or_insert_with_key(|name| self.network.add_node(name.clone()))
    }

    /// Whether one more link would be too many, which is then reported at `field`.
    pub fn is_full(&self, field: &Field<'_>) -> bool {
        let is_full = self.network.links.len() == MAX_LINKS;
        if is_full {
            field.report(too_many_links());
        }
        is_full
    }
}
