//! Copies of a network side by side, with no link between them, so that several games can be played as one.
//!
//! With L links, copy c of link l has the ID  c · L + l. Nodes and trips are numbered in the same way.

use super::{Link, LinkId, Network, NodeId};

impl Network {
    /// So many copies of its nodes and links. They have no demands.
    pub fn layered(&self, layers: usize) -> Self {
        let mut layered = Self::default();
        for layer in 0..layers {
            for node in &self.nodes {
                let id = layered.add_node(node.name.clone());
                layered.nodes[id].is_zone = node.is_zone;
            }
            for link in &self.links {
                let from = self.node_in(layer, link.from);
                let to = self.node_in(layer, link.to);
                layered.add_link(Link { from, to, name: link.name.clone(), ..*link });
            }
        }
        layered
    }

    /// The copy of one of its nodes in a layer.
    pub fn node_in(&self, layer: usize, node: NodeId) -> NodeId {
        node + layer * self.nodes.len()
    }

    /// The copy of one of its links in a layer.
    pub fn link_in(&self, layer: usize, link: LinkId) -> LinkId {
        link + layer * self.links.len()
    }

    /// The layer of a `copy`, and the link that it is a copy of.
    pub fn original_of(&self, copy: LinkId) -> (usize, LinkId) {
        (copy.index() / self.links.len(), copy % self.links.len())
    }
}
