//! Finite automata, whose transitions are a table or a list.

use super::{File, MACHINE_KEYS, Roster};
use crate::formats::tree::{Node, Value};
use crate::model::{Automaton, Names, Result, Transitions};

impl<'a> File<'a> {
    /// Each is `[from, label, to]`.
    fn transition_rows(&mut self, states: &mut Roster) -> Result<Vec<[&'a Node; 3]>> {
        let Some(Node { value: Value::Map(table), .. }) = self.field("transitions") else {
            return self.rows(["from", "symbol", "to"]);
        };
        let mut rows = Vec::new();
        for (from, row) in table {
            self.state(states, from)?;
            let cells = self.tree.entries(row, "0: {a: 1, b: [0, 1]}")?;
            rows.extend(cells.iter().map(|(label, to)| [from, label, to]));
        }
        Ok(rows)
    }

    pub(super) fn automaton(&mut self, kind: &str) -> Result<Automaton> {
        self.allow_only(&[&MACHINE_KEYS[..], &["universal"]].concat())?;
        let mut states = self.states()?;
        let mut letters = self.letters()?;
        let rows = self.transition_rows(&mut states)?;
        let sources =
            rows.iter().map(|[from, ..]| self.state(&mut states, from)).collect::<Result<Vec<_>>>()?;
        let mut transitions = Vec::new();
        for (&p, [_, label, to]) in sources.iter().zip(&rows) {
            let symbols = self.label(&mut letters, label)?;
            for target in self.tree.items(to)? {
                let q = self.state(&mut states, target)?;
                transitions.extend(symbols.iter().map(|&a| (p, a, q)));
            }
        }
        let (initial, finals) = self.ends(&mut states)?;
        let universal = self.marked(&mut states, "universal")?;
        let (alphabet, sorted) = letters.names.into_alphabet();
        let transitions =
            transitions.into_iter().map(|(p, a, q)| (p, sorted.get(a).copied().unwrap_or(a), q));
        let mut automaton =
            Automaton::new(alphabet, Names::listed(states.names.into_names()), initial, finals, transitions);
        automaton.universal.extend(universal);
        if automaton.is_alternating() && automaton.has_epsilon() {
            let error = self.fault("universal", "an alternating automaton can have no ε-transition");
            return Err(error.cure("make every transition read a letter"));
        }
        if let Some(reason) = automaton.nondeterminism().filter(|_| kind == "dfa") {
            let culprit = automaton.fork().and_then(|(q, _)| sources.iter().rposition(|&p| p == q));
            let cause = format!("this is not a DFA: {reason}");
            let error = culprit
                .map_or_else(|| self.fault("kind", &cause), |row| self.tree.fault(rows[row][0], &cause));
            return Err(error.cure("mend it, or write `kind: nfa`"));
        }
        Ok(automaton)
    }
}
