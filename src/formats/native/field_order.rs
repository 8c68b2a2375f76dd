//! Notices transitions whose fields are in another course's order, such as the move before the target.

use rustc_hash::FxHashSet;

use super::File;
use crate::formats::tree::Node;
use crate::model::is_epsilon;
use crate::model::notation::Doubt;

/// The names of a transition's fields. One of them is `to`.
pub type Fields<const N: usize> = [&'static str; N];

/// `[from, symbol, to]`.
pub fn shape(fields: &[&str]) -> String {
    format!("[{}]", fields.join(", "))
}

/// A column that holds states, though the targets belong in another.
pub struct MisplacedTargets {
    fields: Vec<&'static str>,
    /// Counted from 0.
    column: usize,
    first_stray: String,
    line: usize,
}

impl MisplacedTargets {
    /// The cure for an error that it is likely to have caused.
    pub fn hint(&self) -> String {
        format!(
            "the targets seem to be field {}, but nerode's order is {}",
            self.column + 1,
            shape(&self.fields)
        )
    }

    pub fn doubt(&self) -> Doubt {
        let other = format!("targets in field {}", self.column + 1);
        Doubt::new(&self.first_stray, "a target state")
            .or(&other, &format!("put the fields in the order {}", shape(&self.fields)))
            .confirmed_by("list it in `states`")
            .on_line(self.line)
    }
}

/// Such a value is what a transition does, and hardly a state's name.
fn is_action(text: &str) -> bool {
    is_epsilon(text) || matches!(text, "-1" | "+1" | "−1" | "←" | "→")
}

impl<'a> File<'a> {
    pub(super) fn misplaced_targets<const N: usize>(
        &self,
        fields: Fields<N>,
        rows: &[[&'a Node; N]],
    ) -> Option<MisplacedTargets> {
        let text = |node: &'a Node| self.tree.text(node).ok();
        let named =
            ["states", "initial", "final"].into_iter().flat_map(|key| self.items(key).unwrap_or_default());
        let states: FxHashSet<&str> = named.chain(rows.iter().map(|row| row[0])).filter_map(text).collect();
        let target = fields.iter().position(|&field| field == "to")?;
        // An automaton's target may be a list of states.
        let is_stray = |node: &&'a Node| text(node).is_some_and(|name| !states.contains(name));
        let strays: Vec<&Node> = rows.iter().map(|row| row[target]).filter(is_stray).collect();
        let action = strays.iter().find(|node| text(node).is_some_and(is_action));
        let stray = action.or(strays.first().filter(|_| 2 * strays.len() > rows.len()))?;
        let holds_states = |&column: &usize| {
            rows.iter().all(|row| text(row[column]).is_some_and(|name| states.contains(name)))
        };
        Some(MisplacedTargets {
            fields: fields.to_vec(),
            column: (1..N).rev().find(holds_states)?,
            first_stray: text(stray)?.to_owned(),
            line: self.tree.line(stray),
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::Reading;

    /// The error, or else the warnings.
    fn said(kind: &str, transitions: &str) -> String {
        let source = format!("kind: {kind}\ninitial: 0\nfinal: 1\ntransitions: [{transitions}]");
        Reading::default()
            .text(&source, "")
            .map_or_else(|error| error.one_line(), |read| read.warnings.concat())
    }

    #[test]
    fn another_order_gets_a_warning_or_a_hint() {
        for (kind, transitions, expected) in [
            ("two-way", "[0, a, 1, 0], [0, b, 1, 1], [1, a, -1, 0]", "`-1` is read as a target state"),
            ("two-way", "[0, a, R, p], [p, b, L, 1]", "the targets seem to be field 4"),
            ("pushdown", "[0, a, Z, AZ, 0], [0, b, A, ε, 1]", "for targets in field 5"),
            ("turing", "[0, a, b, R, p], [p, _, _, L, 1]", "nerode's order is [from, read, to, write, move]"),
            ("transducer", "[0, a, 0, x], [0, b, 1, y]", "for targets in field 3"),
            ("automaton", "[0, 0, a], [0, 1, b]", "for targets in field 2"),
        ] {
            assert!(said(kind, transitions).contains(expected), "{}", said(kind, transitions));
        }
    }

    #[test]
    fn states_named_like_letters_are_no_reason_for_doubt() {
        assert_eq!(said("automaton", "[0, 0, 0], [0, 1, 1], [1, 0, sink]"), "");
    }
}
