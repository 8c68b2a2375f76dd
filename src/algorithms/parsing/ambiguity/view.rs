//! The trees of the word being tried, and the words before it.

use super::{Event, Search};
use crate::algorithms::grammars::questions::ask_right_sides;
use crate::algorithms::parsing::choices;
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::grammar::{ParseTree, Sym};
use crate::model::prose;
use crate::views;

const ONLY_TREE: Heading = Heading::new("tree", "Its tree");
const FIRST_TREE: Heading = Heading::new("tree", "One tree");
const SECOND_TREE: Heading = Heading::new("second-tree", "Another");
const WORDS: Heading = Heading::new("words", "Words");
const LONGEST_WORD: usize = 24;

pseudo_code!(mod line {
    PARSE: "parse the words, shortest first",
    STOP: "stop at the first with two trees",
});

/// Where two leftmost derivations part.
struct Fork {
    /// How many rules they share before it.
    shared: usize,
    rules: [usize; 2],
}

/// The node that a leftmost derivation rewrites after so many rules.
fn node_rewritten(tree: &ParseTree, earlier_rules: usize) -> Option<usize> {
    // Children are numbered in the order in which they were made.
    let is_first_child = |&(node, parent): &(usize, usize)| tree.nodes[parent].children[0] == node;
    let links = tree.nodes.iter().enumerate().filter_map(|(index, node)| Some((index, node.parent?)));
    links.filter(is_first_child).nth(earlier_rules).map(|(_, parent)| parent)
}

impl Search<'_> {
    fn fork(&self) -> Option<Fork> {
        let [first, second] = &self.derivations[..] else { return None };
        let shared = first.iter().zip(second).position(|(one, other)| one != other)?;
        Some(Fork { shared, rules: [first[shared], second[shared]] })
    }

    fn tell_fork(&self) -> Sentence {
        let Some(Fork { rules, .. }) = self.fork() else { return Sentence::default() };
        let [one, other] = rules.map(|rule| self.grammar.say_rule(rule));
        say!("They part where one has {one} and the other {other}.", one, other)
    }

    fn say_last_word(&self) -> Value {
        self.grammar.alphabet.say_word(self.last_word())
    }

    pub(super) fn tell_result(&self) -> Sentence {
        let count = self.tried;
        match self.is_unambiguous() {
            Some(false) => say!(
                "The grammar is ambiguous: {word} is its first word with two parse trees.",
                word = self.say_last_word()
            ),
            Some(true) if count == 0 => say!("The language is empty, so the grammar is unambiguous."),
            None if count == 0 => say!("Undecided: no word was tried. --first tries more."),
            None if count == 1 => {
                say!(
                    "Undecided: the first word has one tree, but a later one may have two. --first tries \
                     more."
                )
            }
            Some(true) if count == 1 => {
                say!("The language has only one word, which has one tree: the grammar is unambiguous.")
            }
            Some(true) => say!(
                "The language has only {count} words, and none has two trees: the grammar is unambiguous.",
                count
            ),
            None => say!(
                "Undecided: each of the first {count} words has one tree, but a later one may have two. \
                 --first tries more.",
                count
            ),
        }
    }

    /// The form at which the two derivations part, or else the start.
    fn form_at_fork(&self) -> Vec<Sym> {
        let mut form = vec![Sym::Variable(self.grammar.start)];
        let shared = self.fork().map_or(&[][..], |fork| &self.derivations[0][..fork.shared]);
        for &rule in shared {
            let Some(at) = form.iter().position(|sym| sym.variable().is_some()) else { break };
            form.splice(at..=at, self.grammar.rules[rule].right.iter().copied());
        }
        form
    }

    fn ask(&self, scene: &mut Scene) {
        let grammar = self.grammar;
        let form = self.form_at_fork();
        let word = grammar.alphabet.word(self.last_word().to_vec());
        if let Some(working) = choices::rules_towards(grammar, &form, &word) {
            let question = say!(
                "To get from {form} to {word}, which right sides can replace the leftmost variable?",
                form = grammar.say_form(&form),
                word = word.say()
            );
            ask_right_sides(scene, question, grammar, working, choices::hint());
        } else {
            scene
                .ask_whether(say!("Has {word} two parse trees?", word = word.say()), self.has_two_trees())
                .hint(say!(
                    "Each leftmost derivation gives a tree of its own. Look for a step that has a choice."
                ));
        }
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::PARSE,
                say!(
                    "A grammar is ambiguous if some word has two parse trees. Its words are tried in order."
                ),
            ),
            Event::Tried if self.has_two_trees() => (
                line::PARSE,
                say!("{word} has this parse tree, and it is not the only one.", word = self.say_last_word()),
            ),
            Event::Tried => {
                (line::PARSE, say!("{word} has only one parse tree.", word = self.say_last_word()))
            }
            Event::Done => (line::STOP, self.tell_result().then(self.tell_fork())),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let first = if self.has_two_trees() { FIRST_TREE } else { ONLY_TREE };
        // The second tree waits for the conclusion, so that the search has no empty pane.
        let fork = self.fork().filter(|_| event == Event::Done);
        let shown = if fork.is_some() { 2 } else { 1 };
        if event == Event::Start {
            views::parse_tree(scene, ONLY_TREE, self.grammar, &ParseTree::of_start(self.grammar), &[0], None);
        }
        for (tree, heading) in self.trees().zip([first, SECOND_TREE]).take(shown) {
            let focus = fork.as_ref().and_then(|fork| node_rewritten(&tree, fork.shared));
            views::parse_tree(scene, heading, self.grammar, &tree, &[0], focus);
        }
        let rank = if fork.is_some() { Rank::Extra } else { Rank::Side };
        let word_line = |index: usize| {
            let word = prose::clipped(&self.grammar.alphabet.show(&self.words[index]), LONGEST_WORD);
            vec![cell(word).role(Role::Current.when(index + 1 == self.tried))]
        };
        scene.list(WORDS, self.tried, self.tried.saturating_sub(1), word_line).rank(rank);
        views::rules(scene, views::GRAMMAR, self.grammar, |rule| {
            Role::Used.when(fork.as_ref().is_some_and(|fork| fork.rules.contains(&rule)))
        })
        .rank(Rank::Main);
        if event == Event::Tried {
            self.ask(scene);
        }
        if let Some(holds) = self.is_unambiguous() {
            scene.verdict(holds);
        }
    }
}
