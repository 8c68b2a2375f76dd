//! The states and edges of a machine, however its version of JFLAP lists them.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::{File, child, children, part, text};
use crate::model::Result;
use crate::model::prose::clipped;

/// A state, or a block of a Turing machine.
pub struct DrawnState<'a> {
    pub node: Node<'a, 'a>,
    pub name: String,
    pub is_initial: bool,
    pub is_final: bool,
}

/// Its ends are indexes of states.
pub struct DrawnEdge<'a> {
    pub from: usize,
    pub to: usize,
    pub edge: Node<'a, 'a>,
}

/// A machine as its file lists it.
pub struct Diagram<'a> {
    pub states: Vec<DrawnState<'a>>,
    pub edges: Vec<DrawnEdge<'a>>,
}

/// The element that holds the states: version 4 has none of its own.
pub fn holder<'a>(root: Node<'a, 'a>) -> Node<'a, 'a> {
    child(root, "automaton").unwrap_or(root)
}

/// What transitions call a state by.
pub fn id<'a>(state: Node<'a, 'a>) -> &'a str {
    state.attribute("id").or_else(|| child(state, "id")?.text()).or(state.text()).unwrap_or_default().trim()
}

impl<'a> DrawnState<'a> {
    fn of(node: Node<'a, 'a>) -> Self {
        let name = match node.attribute("name").unwrap_or(text(node, "name")) {
            "" => format!("q{}", id(node)),
            name if name.trim().is_empty() => name.into(),
            name => name.trim().into(),
        };
        Self {
            node,
            name,
            is_initial: child(node, "initial").is_some(),
            is_final: child(node, "final").is_some(),
        }
    }
}

impl File<'_> {
    pub(super) fn diagram<'a>(&self, holder: Node<'a, 'a>) -> Result<Diagram<'a>> {
        let mut states = Vec::new();
        let mut indexes = FxHashMap::default();
        let listed = part(holder, "state_set").or(part(holder, "block_set")).unwrap_or(holder).children();
        for node in listed.filter(|node| {
            ["state", "block"].iter().any(|tag| node.tag_name().name().eq_ignore_ascii_case(tag))
        }) {
            if indexes.insert(id(node), states.len()).is_some() {
                return Err(self
                    .fault(node, format!("two states have the id `{}`", clipped(id(node), 40)))
                    .cure("give each its own"));
            }
            states.push(DrawnState::of(node));
        }
        self.reading.limits.check_count(states.len(), "states")?;
        let index = |node: Node| {
            let missing = || {
                self.fault(node, format!("there is no state with the id `{}`", clipped(id(node), 40)))
                    .cure("add that state, or remove what leads to it")
            };
            indexes.get(id(node)).copied().ok_or_else(missing)
        };
        let marked = |kind| {
            part(holder, kind)
                .into_iter()
                .flat_map(|set| children(set, "state"))
                .map(index)
                .collect::<Result<Vec<_>>>()
        };
        for q in marked("start_state")? {
            states[q].is_initial = true;
        }
        for q in marked("final_states")? {
            states[q].is_final = true;
        }
        let edges: Vec<Node> = match part(holder, "transition_set") {
            Some(set) => set.children().filter(Node::is_element).collect(),
            None => children(holder, "transition").collect(),
        };
        let end = |edge, tag| {
            index(child(edge, tag).ok_or_else(|| {
                self.fault(edge, format!("this transition has no `{tag}`")).cure("add one, with a state's id")
            })?)
        };
        let edges = edges
            .into_iter()
            .map(|edge| Ok(DrawnEdge { from: end(edge, "from")?, to: end(edge, "to")?, edge }));
        Ok(Diagram { states, edges: edges.collect::<Result<_>>()? })
    }

    /// For the machines whose states are just the drawn ones.
    pub(super) fn add_states<'a>(&mut self, root: Node<'a, 'a>) -> Result<Diagram<'a>> {
        let diagram = self.diagram(holder(root))?;
        for state in &diagram.states {
            self.builder.add_state(&state.name, state.is_initial, state.is_final);
        }
        for symbol in part(root, "input_alph").into_iter().flat_map(|set| children(set, "symbol")) {
            self.builder.letter(symbol.text().unwrap_or_default());
        }
        Ok(diagram)
    }
}
