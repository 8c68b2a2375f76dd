//! The objects that algorithms work on. Nothing here knows about steps, files or screens.

mod alphabet;
mod automaton;
mod components;
mod draft;
mod editable;
mod error;
pub mod expr;
mod failing;
mod generalised;
pub mod grammar;
pub mod graph;
pub mod graphemes;
mod images;
mod interner;
mod letter_classes;
mod lexer;
mod limits;
mod machine;
mod maps;
pub mod memory;
mod monoid;
mod names;
pub mod notation;
mod object;
pub mod presentation;
pub mod prose;
pub mod ranges;
mod state;
mod state_list;
mod state_set;
mod template;
mod term;
pub mod test_words;
mod text;
pub mod tree_automaton;
mod trie;
mod weight;

pub use alphabet::{Alphabet, EPSILON, Interned, LOOKALIKES, Symbol, Word, is_epsilon, split_rank};
pub use automaton::{Automaton, Dfa, Transitions};
pub use components::components;
pub use draft::Draft;
pub use editable::Editable;
pub use error::{CureKind, Error, ErrorKind, Result, nearest};
pub use expr::{Expr, Regex, Syntax};
pub use failing::{FAIL, Failing};
pub use generalised::{GeneralisedAutomaton, Passage};
pub use grammar::Grammar;
pub use images::Images;
pub use interner::Interner;
pub use letter_classes::{LetterClasses, folded_together};
pub use lexer::{Lexer, Token};
pub use limits::Limits;
pub use machine::{AnyMachine, Label, Machine, Move, Rewrite, Rule, Stride, listed_places};
pub use maps::Maps;
pub use monoid::{Element, MonoidTable};
pub use names::Names;
pub use object::{DescribedMachine, Document, Kind, Object};
pub use state::State;
pub use state_set::{StateSet, Subsets};
pub use template::Template;
pub use term::{Term, quoted};
pub use test_words::{Expected, TestWord};
pub use text::{Letter, Text};
pub use tree_automaton::TreeAutomaton;
pub use trie::{Locus, Node, Trie};
pub use weight::{Load, Scale};

/// Reads these values only to have them in the cache. In a loop with no branch the reads overlap, where the
/// code that needs them would wait for each in turn.
#[inline]
pub fn touch(values: impl Iterator<Item = u32>) {
    std::hint::black_box(values.fold(0, |all, value| all ^ value));
}

/// In increasing order, each once.
pub fn sorted_set<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut set = Vec::from_iter(items);
    set.sort_unstable();
    set.dedup();
    set
}
