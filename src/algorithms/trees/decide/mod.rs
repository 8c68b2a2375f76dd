//! Questions about tree automata. Each is a search for a smallest tree that refutes the claim. Inclusion
//! and universality determinise on the way. Past classroom size, [`antichains`] decides them first.

mod ambiguity;
mod antichains;
mod emptiness;
mod inclusion;
#[cfg(test)]
mod tests;
mod universality;
mod witness;

pub use ambiguity::UNAMBIGUOUS;
pub use emptiness::{EMPTY, smallest_run};
pub use inclusion::{ANTICHAINS, EQUIVALENT, INCLUDED, inclusion};
use serde::Serialize;
pub use universality::{ANTICHAINS_UNIVERSAL, UNIVERSAL};
pub use witness::{LARGEST_READ, draw_witness, plant_reading};

use super::growth::{Companion, Growth};
use super::wording::say_tree;
use super::{ON_ONE, ON_TWO};
use crate::engine::{Heading, Sentence, Trace, Value};
use crate::job::Outcome;
use crate::model::{Result, Term, TreeAutomaton};

/// An automaton that a question is about.
pub struct Side<'a> {
    pub automaton: &'a TreeAutomaton,
    /// Of its pane. Sentences call it by that title too.
    pub heading: Heading,
}

impl Side<'_> {
    fn say(&self) -> Value {
        Value::text(&self.heading.title)
    }
}

/// The answer to a question.
pub struct Finding {
    /// A smallest tree that refutes the claim.
    pub witness: Option<Term>,
    sentence: Sentence,
    /// If antichains decided.
    counts: Option<Counts>,
}

/// The pairs of the searches that decided.
#[derive(Clone, Copy, Serialize)]
struct Counts {
    kept: usize,
    pruned: usize,
}

#[derive(Serialize)]
struct Fields {
    witness: Option<String>,
}

impl Finding {
    fn outcome(self) -> Outcome {
        let mut text = self.sentence.to_string();
        let witness = self.witness.as_ref().map(Term::text);
        let is_cut_short = self.witness.as_ref().map(|tree| tree.show(tree.root())) != witness;
        if is_cut_short && let Some(whole) = &witness {
            text += "\n";
            text += whole;
        }
        let outcome = Outcome::stating(text, Fields { witness }).holds(self.witness.is_none());
        match self.counts {
            Some(Counts { kept, pruned }) => outcome.size("kept", kept).size("pruned", pruned),
            None => outcome,
        }
    }

    /// The same, with the counts among its JSON keys.
    fn outcome_with_counts(self) -> Outcome {
        match self.counts {
            Some(counts) => self.outcome().and(counts),
            None => self.outcome(),
        }
    }
}

/// Looks for a smallest tree that reaches a goal. `tell` is given that tree, if there is one.
fn seek(
    leader: &TreeAutomaton,
    companion: &dyn Companion,
    tell: impl FnOnce(Option<Value>) -> Sentence,
    trace: &mut Trace,
) -> Result<Finding> {
    let mut growth = Growth::search(leader, companion, trace)?;
    let witness = growth.witness();
    let sentence = tell(witness.as_ref().map(say_tree));
    growth.conclude(sentence.clone(), trace)?;
    Ok(Finding { witness, sentence, counts: None })
}
