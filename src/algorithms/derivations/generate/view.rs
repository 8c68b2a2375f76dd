//! The words so far, and the newest one's tree and derivation.

use super::{Event, Listing};
use crate::algorithms::derivations::sample::short_derivation;
use crate::algorithms::grammars::phrases::LONGEST_LIST;
use crate::engine::{
    Cells, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, relation, say,
    sign,
};
use crate::model::grammar::{ParseTree, Sym};
use crate::model::{Grammar, prose};
use crate::views;

const WORDS: Heading = Heading::new("words", "Words");
const DERIVATION: Heading = Heading::new("derivation", "Derivation");

const LONGEST_WORD: usize = 30;
const MOST_FORMS: usize = 16;

pseudo_code!(mod line {
    EACH: "for each length, from 0 up:",
    LIST: "    list the words that have a tree",
    STOP: "stop at enough, or at the last",
});

/// The forms that the rules of a leftmost derivation lead through, with arrows between them.
fn derivation_line(grammar: &Grammar, rules: &[usize]) -> Cells {
    let mut form = vec![Sym::Variable(grammar.start)];
    let mut line = vec![cell(grammar.show(&form))];
    for &rule in rules.iter().take(MOST_FORMS) {
        let Some(at) = form.iter().position(|sym| sym.variable().is_some()) else { break };
        form.splice(at..=at, grammar.rules[rule].right.iter().copied());
        line.extend([relation(" ⇒ "), cell(grammar.show(&form))]);
    }
    if rules.len() > MOST_FORMS {
        line.push(sign(" ⇒ …"));
    }
    line
}

impl Listing<'_> {
    fn show(&self, index: usize) -> String {
        prose::clipped(&self.grammar.alphabet.show(&self.words[index]), LONGEST_WORD)
    }

    /// Where a word stands among the lengths.
    fn tell_place(&self, index: usize) -> Sentence {
        let word = self.grammar.alphabet.say_word(&self.words[index]);
        let length = self.words[index].len();
        let previous_length = index.checked_sub(1).map(|previous| self.words[previous].len());
        match previous_length {
            None if length == 0 => say!("The first word is the empty one, {word}.", word),
            None => say!("The first word, and a shortest one, is {word}.", word),
            Some(previous) if previous == length => {
                say!("The next word of {length} {length:letter|letters} is {word}.", length, word)
            }
            Some(_) => say!(
                "No shorter word is left, so the next has {length} {length:letter|letters}: {word}.",
                length,
                word
            ),
        }
    }

    fn tell_listed(&self, index: usize) -> Sentence {
        let derived = short_derivation(self.grammar, &self.words[index]).map(|rules| {
            say!(
                "It is derived in {steps} {steps:step|steps}, from {rule}.",
                steps = rules.len(),
                rule = self.grammar.say_rule(rules[0])
            )
        });
        self.tell_place(index).then(derived.unwrap_or_default())
    }

    fn tell_result(&self) -> Sentence {
        let words = self.words.iter().map(|word| self.grammar.alphabet.say_word(word));
        let words = Value::short_list(words, LONGEST_LIST);
        match self.words.len() {
            _ if self.wanted == 0 => say!("No word was asked for."),
            count if count == self.wanted => say!("The list begins with {words}.", words),
            0 => say!("The grammar generates no word."),
            count => say!("The language is finite, with {count} {count:word|words}: {words}.", count, words),
        }
    }

    fn draw_words(&self, scene: &mut Scene, count: usize, event: Event) {
        let entry =
            |index: usize, _| cell(self.show(index)).role(Role::New.when(event == Event::Listed { index }));
        let length = |index: usize| {
            if self.is_first_of_its_length(index) { faint(self.words[index].len()) } else { faint("") }
        };
        scene
            .table(WORDS, (count, 1), (count.saturating_sub(1), 0))
            .stub(length)
            .cells(entry)
            .note("by length");
    }

    /// `rules` are none if the derivation is too large.
    fn draw_word(&self, scene: &mut Scene, index: usize, rules: Option<&[usize]>) {
        let grammar = self.grammar;
        let heading = Heading::with_title("tree", format!("A tree of {}", self.show(index)));
        let note = if rules.is_none() { "too large to draw" } else { "" };
        let rules = rules.unwrap_or_default();
        views::parse_tree(scene, heading, grammar, &ParseTree::of_leftmost(grammar, rules), &[0], None)
            .note(note)
            .lead();
        scene.paragraphs(DERIVATION, vec![derivation_line(grammar, rules)]).note(note);
    }

    fn ask(&self, scene: &mut Scene, index: usize) {
        let Some(previous) = index.checked_sub(1) else { return };
        let say_word = |index: usize| self.grammar.alphabet.say_word(&self.words[index]);
        let question = say!(
            "Which word of the grammar comes after {word}, by length and then in alphabet order?",
            word = say_word(previous)
        );
        scene.ask(question, say_word(index)).hint(say!(
            "Derive from the start in every way, and drop a form once it has too many terminals."
        ));
    }
}

impl Show for Listing<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Listed { index } => (line::LIST, self.tell_listed(index)),
            Event::Done => (line::STOP, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| notes.result(WORDS));
        let count = match event {
            Event::Listed { index } => index + 1,
            Event::Done => self.words.len(),
        };
        let newest = count.checked_sub(1);
        let rules = newest.and_then(|index| short_derivation(self.grammar, &self.words[index]));
        let is_used =
            |rule: usize| event != Event::Done && rules.as_ref().is_some_and(|rules| rules.contains(&rule));
        views::rules(scene, views::GRAMMAR, self.grammar, |rule| Role::Used.when(is_used(rule)))
            .rank(Rank::Main);
        if let Some(index) = newest {
            self.draw_word(scene, index, rules.as_deref());
            self.draw_words(scene, count, event);
        }
        if let Event::Listed { index } = event {
            self.ask(scene, index);
        }
    }
}
