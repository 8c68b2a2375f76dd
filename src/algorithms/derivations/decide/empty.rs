//! Emptiness, with the first word as the witness.

use crate::algorithms::derivations::sample::short_derivation;
use crate::algorithms::grammars::marking::{Marks, Property, mark};
use crate::algorithms::grammars::words::words;
use crate::engine::{Heading, Rank, Role, Scene, Sentence, Trace, pseudo_code, say};
use crate::job::{Job, Outcome};
use crate::model::grammar::ParseTree;
use crate::model::{Grammar, Result, Symbol};
use crate::views;

const TREE: Heading = Heading::new("tree", "The first word");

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
        let start = grammar.say_variable(grammar.start);
        let tell = || say!("The start {start} is marked, so there is a first word.", start = start.clone());
        trace.tell(line::DECIDE, &tell, &|scene| state.draw(scene))?;
        // The first word may be exponentially long, and the answer is known without it.
        let found = trace.within_limits(|trace| words(grammar, 1, trace))?;
        state.first_word = found.and_then(|mut words| words.pop());
    }
    let draw = |scene: &mut Scene| {
        state.draw(scene);
        state.ask(scene);
    };
    trace.tell_last(line::DECIDE, &|| state.tell(), &draw)?;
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

    fn ask(&self, scene: &mut Scene) {
        if let Some(word) = &self.first_word {
            let question = say!("What is the grammar's first word, by length and then in alphabet order?");
            scene.ask(question, self.grammar.alphabet.say_word(word)).hint(say!(
                "Find a shortest word for each productive variable, in the order of their marks."
            ));
        } else {
            scene
                .ask_whether(say!("Is the language empty?"), self.is_empty())
                .hint(say!("The words of the language are those that the start derives."));
        }
    }

    fn tree_of_first_word(&self) -> Option<ParseTree> {
        let rules = short_derivation(self.grammar, self.first_word.as_ref()?)?;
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
