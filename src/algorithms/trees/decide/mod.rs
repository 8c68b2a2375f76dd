//! Questions about tree automata. Each is a search for a smallest tree that refutes the claim. Inclusion
//! determinises on the way, and keeps only the smallest sets (antichains).

mod ambiguity;
mod emptiness;
mod inclusion;
#[cfg(test)]
mod tests;
mod universality;
mod witness;

pub use ambiguity::UNAMBIGUOUS;
pub use emptiness::{EMPTY, smallest_run};
pub use inclusion::{EQUIVALENT, INCLUDED, Side, inclusion};
use serde::Serialize;
pub use universality::UNIVERSAL;
pub use witness::{LARGEST_READ, draw_witness, plant_reading};

use super::growth::{Companion, Growth};
use super::wording::say_tree;
use super::{ON_ONE, ON_TWO};
use crate::engine::{Sentence, Trace, Value};
use crate::job::Outcome;
use crate::model::{Result, Term, TreeAutomaton};

/// The answer to a question.
pub struct Finding {
    /// A smallest tree that refutes the claim.
    pub witness: Option<Term>,
    sentence: Sentence,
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
        Outcome::stating(text, Fields { witness }).holds(self.witness.is_none())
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
    Ok(Finding { witness, sentence })
}
