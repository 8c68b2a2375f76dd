//! Finite automata, whose transitions are a table or a list.

use super::{File, MACHINE_KEYS, Roster};
use crate::formats::tree::{Node, Value};
use crate::model::prose::{clipped, counted};
use crate::model::{Automaton, EPSILON, FAIL, Failing, Names, Result, Transitions, is_epsilon};

impl<'a> File<'a> {
    /// Each is `[from, label, to]`.
    pub(super) fn transition_rows(&mut self, states: &mut Roster) -> Result<Vec<[&'a Node; 3]>> {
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
        self.automaton_over(self.letters()?, kind)
    }

    /// One whose key `failure` says which label marks its failure transitions.
    pub(super) fn failing(&mut self) -> Result<Failing> {
        let label = self.text("failure")?.unwrap_or(FAIL).trim();
        let is_by_epsilon = is_epsilon(label);
        let mut letters = self.letters()?;
        if !is_by_epsilon {
            letters.names.intern(label);
        }
        let marked = self.automaton_over(letters, "automaton")?;
        let mark = marked.alphabet.find(label).unwrap_or(EPSILON);
        let refusal = |key: &str, lack: &str| self.fault(key, format!("an automaton that fails has {lack}"));
        if marked.is_alternating() {
            return Err(refusal("universal", "no universal state").cure("remove one of the two keys"));
        } else if marked.has_epsilon() && !is_by_epsilon {
            return Err(refusal("failure", "no ε-transition").cure("give it the label of a failure"));
        } else if marked.initial.len() != 1 {
            let lack = format!("one start, but this has {}", counted(marked.initial.len(), "initial state"));
            return Err(refusal("initial", &lack).cure("write one, as in `initial: 0`"));
        }
        let failing = Failing::of(&marked, &[mark], if is_by_epsilon { FAIL } else { label })
            .map_err(|error| self.fault("transitions", &error.cause).cure_of(&error))?;
        if failing.failure_count() == 0 && self.field("alphabet").is_none() {
            self.warnings.push(format!("no transition has the label `{}` of a failure", clipped(label, 40)));
        }
        Ok(failing)
    }

    fn automaton_over(&mut self, mut letters: Roster, kind: &str) -> Result<Automaton> {
        self.allow_only(&[&MACHINE_KEYS[..], &["universal", "failure"]].concat())?;
        let mut states = self.states()?;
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
