//! Emptiness, with the first word as the witness.

use crate::algorithms::grammars::marking::{Marks, Property, mark};
use crate::algorithms::grammars::words::words;
use crate::algorithms::parsing::earley::leftmost_derivation;
use crate::engine::{Heading, Rank, Role, Scene, Sentence, Trace, pseudo_code, say};
use crate::job::{Job, Outcome};
use crate::model::grammar::ParseTree;
use crate::model::{Grammar, Limits, Result, Symbol};
use crate::views;

const TREE: Heading = Heading::new("tree", "The first word");
/// The word is parsed for each frame, so it and its parse must be short.
const LONGEST_DRAWN: usize = 16;
const MOST_STEPS: u64 = 100_000;

pseudo_code!(mod line {
    MARK: "mark the productive variables",
    DECIDE: "the language is empty unless the start is marked",
});

struct Emptiness<'a> {
    grammar: &'a Grammar,
    productive: Marks,
    first_word: Option<Vec<Symbol>>,
}

pub(super) fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = &job.context_free(trace)?;
    let productive = trace.part("productive", |trace| mark(grammar, Property::Productive, trace))?;
    let mut state = Emptiness { grammar, productive, first_word: None };
    if !state.is_empty() {
        // The first word may be exponentially long, and the answer is known without it.
        let why = say!("The start is productive, so there is a first word.");
        let found =
            trace.within_limits(|trace| trace.phase("first word", why, |trace| words(grammar, 1, trace)))?;
        state.first_word = found.and_then(|mut words| words.pop());
    }
    trace.tell_last(line::DECIDE, &|| state.tell(), &|scene| state.draw(scene))?;
    let witness = state.first_word.as_ref().map(|word| grammar.alphabet.spell(word));
    Ok(Outcome::decision(state.is_empty(), witness, state.tell()))
}

impl Emptiness<'_> {
    fn is_empty(&self) -> bool {
        !self.productive.has(self.grammar.start)
    }

    fn tell(&self) -> Sentence {
        let start = self.grammar.say_variable(self.grammar.start);
        match &self.first_word {
            Some(word) => say!(
                "The language is not empty: {start} is productive, and its first word is {word}.",
                start,
                word = self.grammar.alphabet.say_word(word)
            ),
            None if self.is_empty() => say!(
                "The language is empty: no derivation from {start} gets rid of all its variables.",
                start
            ),
            None => say!(
                "The language is not empty: {start} is productive. Its first word is too long to find.",
                start
            ),
        }
    }

    fn tree_of_first_word(&self) -> Option<ParseTree> {
        let letters = self.first_word.as_ref().filter(|word| word.len() <= LONGEST_DRAWN)?;
        let word = self.grammar.alphabet.word(letters.clone());
        let mut trace = Trace::unwatched(Limits { steps: MOST_STEPS, ..Limits::default() });
        let rules = leftmost_derivation(self.grammar, &word, &mut trace).ok()??;
        Some(ParseTree::of_leftmost(self.grammar, &rules))
    }

    fn draw(&self, scene: &mut Scene) {
        let grammar = self.grammar;
        let role = |rule: usize| {
            Role::Accepted.when(self.productive.reason(grammar.rules[rule].head()) == Some(rule))
        };
        views::rules(scene, views::GRAMMAR, grammar, role).rank(Rank::Main);
        self.productive.draw(scene, grammar, None);
        if let Some(tree) = self.tree_of_first_word() {
            views::parse_tree(scene, TREE, grammar, &tree, &[0], None);
        }
        scene.verdict(self.is_empty());
    }
}
