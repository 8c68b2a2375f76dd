//! A row for each class, with a dot for each subword that it has. A class has the hue of its state.

use super::{Clash, Classes, Event, Witness};
use crate::algorithms::algebra::MINIMAL_AUTOMATON;
use crate::engine::{
    Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::{State, Symbol, Transitions};
use crate::views::Picture;

const CLASSES: Heading = Heading::new("classes", "Classes");

/// Before those of the subwords: the state, and whether the class is in the language.
const FIRST_COLUMNS: usize = 2;

pseudo_code!(pub mod line {
    START: "for n = 0, 1, 2, …, from the class of ε:",
    NEW: "    add letters; new subwords, new class",
    CLASH: "    two states in one class: n is too small",
    COMPLETE: "    otherwise L is a union of classes",
    COVER: "to write L, cover its classes by terms:",
    CONDITIONS: "    each asks to have or lack some subwords",
});

/// What a step does to the table of classes.
pub struct Marks<'a> {
    pub focus: usize,
    pub class: &'a dyn Fn(usize) -> Role,
    pub subword: &'a dyn Fn(usize) -> Role,
    /// By class and subword.
    pub dot: &'a dyn Fn(usize, usize) -> Role,
}

impl Classes<'_> {
    fn say(&self, word: &[Symbol]) -> Value {
        self.dfa.alphabet.say_word(word)
    }

    fn say_state(&self, q: State) -> Value {
        self.dfa.say_state(q).group(q)
    }

    /// By its first word, in its hue.
    pub fn say_class(&self, class: usize) -> Value {
        self.say(&self.word(class)).group(self.found[class].state)
    }

    pub fn say_subword(&self, subword: usize) -> Value {
        self.say(&self.subwords.word(subword))
    }

    /// The subwords that a class has, and the one that it was found from has not.
    fn say_gained(&self, class: usize, parent: usize) -> Value {
        let gained = self.found[class].subwords.difference(&self.found[parent].subwords);
        Value::set(gained.map(|subword| self.say_subword(subword)))
    }

    fn tell_start(&self) -> Sentence {
        let n = self.subwords.n;
        let letters = self.subwords.letters;
        if n > 0 {
            return say!(
                "Try n = {n}: two words are in one class if they have the same subwords of up to {n} \
                 {n:letter|letters}. The first class is that of ε.",
                n
            );
        }
        let start = say!("Try n = 0: no subword tells two words apart, so all are in the class of ε.");
        if letters.len() == self.dfa.alphabet.len() {
            return start;
        }
        let kept = (0..letters.len()).map(|letter| self.dfa.alphabet.say_letter(letters.symbol(letter)));
        start.then(say!(
            "Only the letters {kept} are used: any other acts as one of them, or does nothing.",
            kept = Value::set(kept)
        ))
    }

    fn tell_new(&self) -> Sentence {
        let class = self.found.len() - 1;
        let parent = self.found[class].origin.map_or(0, |origin| origin.class);
        say!(
            "{word} has the subwords of {prefix}, and also {gained}. No class has just these, so it starts \
             one, which leads to {state}.",
            word = self.say_class(class),
            prefix = self.say_class(parent),
            gained = self.say_gained(class, parent),
            state = self.say_state(self.found[class].state)
        )
    }

    fn tell_clash(&self, clash: Clash) -> Sentence {
        let Witness { accepted, rejected } = self.witness(clash);
        let state = self.state_after(clash.word);
        say!(
            "{word} is in the class of {known}, but leads to {state}, not {other}. So n = {n} is too small: \
             it cannot tell {accepted}, which is in L, from {rejected}, which is not.",
            word = self.say(&self.spell(clash.word)).group(state),
            known = self.say_class(clash.class),
            state = self.say_state(state),
            other = self.say_state(self.found[clash.class].state),
            n = self.subwords.n,
            accepted = self.say(&accepted),
            rejected = self.say(&rejected)
        )
    }

    fn accepted_count(&self) -> usize {
        (0..self.found.len()).filter(|&class| self.is_accepted(class)).count()
    }

    fn tell_complete(&self) -> Sentence {
        say!(
            "No letter gives a new class, or a second state to an old one. So for n = {n} there \
             {count:is|are} {count} {count:class|classes}, and L is the union of {accepted} of them.",
            n = self.subwords.n,
            count = self.found.len(),
            accepted = self.accepted_count()
        )
    }

    /// That n is the least, and why.
    pub fn tell_least(&self) -> Sentence {
        let Some(Witness { accepted, rejected }) = &self.shorter else {
            return say!("The language is piecewise testable with n = 0: it has every word, or none.");
        };
        say!(
            "The language is piecewise testable, and the least n is {n}. With n = {less}, {accepted} in L \
             has the same subwords as {rejected} outside it.",
            n = self.subwords.n,
            less = self.subwords.n - 1,
            accepted = self.say(accepted),
            rejected = self.say(rejected)
        )
    }

    fn explain(&self, class: usize) -> Sentence {
        let subwords = self.found[class].subwords.ones().map(|subword| self.say_subword(subword));
        say!(
            "The class of {word} holds the words whose subwords up to length {n} are {subwords}.",
            word = self.say_class(class),
            n = self.subwords.n,
            subwords = Value::set(subwords)
        )
    }

    /// A clash adds a last row, for the word that joins a class with another state.
    pub fn draw_classes(&self, marks: &Marks, scene: &mut Scene) {
        let clash_in = |row: usize| self.clash.filter(|_| row == self.found.len());
        let class_in = |row| clash_in(row).map_or(row, |clash| clash.class);
        let state_in =
            |row| clash_in(row).map_or_else(|| self.found[row].state, |at| self.state_after(at.word));
        let word_in = |row| clash_in(row).map_or_else(|| self.word(row), |clash| self.spell(clash.word));
        // Every word has ε, which gets no column.
        let subword_in = |column: usize| column + 1 - FIRST_COLUMNS;
        let head = |column: usize| match column {
            0 => faint("state"),
            1 => faint("in L"),
            _ => cell(self.dfa.alphabet.show(&self.subwords.word(subword_in(column))))
                .role((marks.subword)(subword_in(column))),
        };
        let entry = |row: usize, column: usize| -> Cell {
            let state = state_in(row);
            let role = || (marks.dot)(row, subword_in(column));
            match column {
                0 => cell(self.dfa.name(state)).group(state),
                1 if self.dfa.is_final(state) => cell("✓").role(Role::Accepted),
                1 => faint("–"),
                _ if self.found[class_in(row)].subwords[subword_in(column)] => {
                    cell("●").group(state).role(role())
                }
                _ => cell("·").role(role().or(Role::Faint)),
            }
        };
        let rows = self.found.len() + usize::from(self.clash.is_some());
        scene
            .table(CLASSES, (rows, self.subwords.len() - 1 + FIRST_COLUMNS), (marks.focus, 0))
            .head(head)
            .stub(|row| {
                cell(self.dfa.alphabet.show(&word_in(row))).group(state_in(row)).role((marks.class)(row))
            })
            .cells(entry)
            .lead()
            .note("● has this subword")
            .explain(|row, _| self.explain(class_in(row)));
        scene.counter("classes", self.found.len());
    }

    /// The minimal automaton, with the transition just taken.
    pub fn draw_automaton(&self, taken: Option<(State, Symbol)>, scene: &mut Scene) {
        let (q, a) = taken.unwrap_or_default();
        Picture::of(&self.dfa)
            .groups(Some)
            .cells(|q, a| Role::Used.when(taken == Some((q, a))))
            .focus(q, a)
            .diagram(scene, MINIMAL_AUTOMATON)
            .rank(Rank::Side);
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let n = self.subwords.n;
        let newest = self.found.len() - 1;
        match (event, self.found[newest].origin, self.clash) {
            (Event::New, Some(origin), _) if origin.class > 0 => {
                let question = say!(
                    "Which subwords up to length {n} does {word} have that {prefix} lacks? Answer with a \
                     set.",
                    n,
                    word = self.say(&self.word(newest)),
                    prefix = self.say(&self.word(origin.class))
                );
                scene
                    .ask(question, self.say_gained(newest, origin.class))
                    .hint(say!("A new subword is an old one followed by the last letter."));
            }
            (Event::Clash, _, Some(clash)) if n > 0 => {
                let question = say!(
                    "Which word of the table has the same subwords up to length {n} as {word}?",
                    n,
                    word = self.say(&self.spell(clash.word))
                );
                scene.ask(question, self.say(&self.word(clash.class))).hint(say!(
                    "List its subwords, whose letters need not be adjacent, and look for that row."
                ));
            }
            (Event::Complete, ..) => scene
                .ask(
                    say!("These are all the classes for n = {n}. How many make up L?", n),
                    self.accepted_count(),
                )
                .hint(say!("A class lies in L if its words lead to a final state.")),
            _ => {}
        }
    }
}

impl Show for Classes<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match (event, self.clash) {
            (_, Some(clash)) => (line::CLASH, self.tell_clash(clash)),
            (Event::Start, _) => (line::START, self.tell_start()),
            (Event::New, _) => (line::NEW, self.tell_new()),
            (Event::Least, _) => (line::COMPLETE, self.tell_least()),
            _ => (line::COMPLETE, self.tell_complete()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        scene.summarise(|notes| match event {
            Event::Clash => notes.quote(),
            Event::Complete => {
                notes.keep(CLASSES);
                notes.quote();
            }
            _ => notes.no_panes(),
        });
        let newest = self.found.len() - 1;
        let origin = self.found[newest].origin.filter(|_| event == Event::New);
        let class = |row: usize| match self.clash {
            Some(clash) if row == clash.class => Role::Used,
            Some(_) => Role::New.when(row > newest),
            None => Role::New.when(row == newest && matches!(event, Event::Start | Event::New)),
        };
        let is_gained = |subword: usize| {
            origin.is_some_and(|origin| {
                self.found[newest].subwords[subword] && !self.found[origin.class].subwords[subword]
            })
        };
        let marks = Marks {
            focus: newest + usize::from(self.clash.is_some()),
            class: &class,
            subword: &|subword| Role::Used.when(is_gained(subword)),
            dot: &|row, subword| Role::New.when(row == newest && is_gained(subword)),
        };
        self.draw_classes(&marks, scene);
        let last = self.clash.map(|clash| clash.word).or(origin);
        let taken =
            last.map(|word| (self.found[word.class].state, self.subwords.letters.symbol(word.letter)));
        self.draw_automaton(taken, scene);
        if event == Event::Least {
            scene.verdict(true);
        }
    }
}
