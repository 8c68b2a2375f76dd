//! The input, the table of what may follow what, and the local automaton that this table is. A letter has
//! one hue in all three.

use super::{Event, Local, START};
use crate::engine::{
    Cell, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, remark,
    say,
};
use crate::model::{State, Symbol, Transitions, sorted_set};
use crate::views::{self, Picture};

const ALLOWED: Heading = Heading::new("allowed", "What can come next");
const LOCAL: Heading = Heading::new("local-automaton", "Local automaton");

pseudo_code!(mod line {
    START: "a start, and a state for each letter",
    FIRST: "first: the letters that leave initial states",
    FOLLOW: "xy is a factor if y leaves a state x enters",
    LAST: "last: the letters that enter final states",
    DONE: "local if all that these allow is accepted",
});

impl Local<'_> {
    fn say_letter(&self, a: Symbol) -> Value {
        self.input.alphabet.say_letter(a).group(a)
    }

    fn say_letters(&self, letters: &[Symbol]) -> Value {
        Value::list(letters.iter().map(|&a| self.say_letter(a)))
    }

    fn last(&self) -> &[Symbol] {
        self.last.as_deref().unwrap_or_default()
    }

    fn tell_first(&self) -> Sentence {
        if self.next[START].is_empty() {
            return say!("No transition leaves an initial state, so no word has a first letter.");
        }
        say!(
            "The first {letters:letter is|letters are} {letters}, which {letters:leaves|leave} the initial \
             {states:state|states} {states}.",
            letters = self.say_letters(&self.next[START]),
            states = self.input.say_states(self.input.initial.iter().copied())
        )
    }

    fn tell_follow(&self, a: Symbol) -> Sentence {
        let letter = self.say_letter(a);
        let states = self.input.say_states(self.entered[a].iter().copied());
        let next = &self.next[a + 1];
        if self.entered[a].is_empty() {
            return say!("No transition reads {letter}, so it is in no word of the language.", letter);
        }
        if next.is_empty() {
            return say!(
                "{letter} enters only {states}, which no transition leaves: nothing can follow it.",
                letter,
                states
            );
        }
        say!(
            "{letter} enters {states}, from where {next} can be read. So {factors} {factors:is a factor|are \
             factors} of some word.",
            letter,
            states,
            next = self.say_letters(next),
            factors = Value::list(next.iter().map(|&b| self.input.alphabet.say_word(&[a, b])))
        )
    }

    fn tell_last(&self) -> Sentence {
        let letters = match self.last() {
            [] => say!("No transition enters a final state, so no word has a last letter."),
            last => say!(
                "The last {letters:letter is|letters are} {letters}, which can enter a final state, so \
                 {letters:its state is|their states are} final in the local automaton.",
                letters = self.say_letters(last)
            ),
        };
        let start = Value::state(self.names.get(START));
        letters.then(if self.has_empty_word() {
            say!("The start {start} is final, as ε is in the language.", start)
        } else {
            say!("The start {start} is not final, as ε is not in the language.", start)
        })
    }

    fn tell_end(&self) -> Sentence {
        let Some(word) = &self.witness else {
            return say!(
                "The language is local: it has every word that its first letters, last letters and factors \
                 of two letters allow. So the local automaton accepts exactly it."
            );
        };
        let verdict =
            say!("The language is not local: it lacks {word}.", word = self.input.alphabet.say_word(word));
        verdict.then(match word[..] {
            [first, .., last] => say!(
                "Yet some of its words start with {first}, some end with {last}, and {factors} \
                 {factors:occurs|occur} in them.",
                first = self.say_letter(first),
                last = self.say_letter(last),
                factors = self.say_factors(word)
            ),
            _ => say!("Yet some of its words start with that letter, and some end with it."),
        })
    }

    /// Those of two letters, each once.
    fn say_factors(&self, word: &[Symbol]) -> Value {
        let factors = sorted_set(word.windows(2));
        Value::list(factors.into_iter().map(|factor| self.input.alphabet.say_word(factor)))
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let (question, letters, hint) = match event {
            Event::First => (
                say!("Which letters can start a word of the language? Answer as a set."),
                &self.next[START][..],
                say!("Every run starts in an initial state, and here every transition is of use."),
            ),
            Event::Follow(a) => (
                say!(
                    "Which letters can follow {letter} in a word? Answer as a set.",
                    letter = self.say_letter(a)
                ),
                &self.next[a + 1][..],
                say!("Find every state that the letter enters, and see what can be read from there."),
            ),
            Event::Last => (
                say!("Which letters can end a word of the language? Answer as a set."),
                self.last(),
                say!("Look at the transitions that enter a final state."),
            ),
            // The inclusion asks for the verdict.
            Event::Start | Event::Built | Event::Done => return,
        };
        scene
            .ask(question, Value::set(letters.iter().map(|&a| self.input.alphabet.say_letter(a))))
            .hint(hint);
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        match event {
            Event::First | Event::Follow(_) => notes.quote(),
            Event::Last => {
                notes.quote();
                notes.keep(ALLOWED);
                notes.keep(LOCAL);
            }
            Event::Built => notes.result(LOCAL),
            Event::Start | Event::Done => {}
        }
    }
}

impl Event {
    /// The state of the local automaton that gets its transitions.
    fn row(self) -> Option<State> {
        match self {
            Self::First => Some(START),
            Self::Follow(a) => Some(a + 1),
            _ => None,
        }
    }
}

impl Local<'_> {
    fn letter_cell(&self, a: Symbol) -> Cell {
        cell(self.input.alphabet.sign(a)).group(a)
    }

    /// Whether the witness, read by the local automaton, has `a` from `p`; or with no letter, ends in `p`.
    fn is_on_witness(&self, p: State, a: Option<Symbol>) -> bool {
        let Some(word) = &self.witness else { return false };
        let states = [START].into_iter().chain(word.iter().map(|b| b + 1));
        states.zip(word.iter().copied().map(Some).chain([None])).any(|step| step == (p, a))
    }

    fn draw_input(&self, event: Event, scene: &mut Scene) {
        let input = self.input;
        let is_met = |q: State| match event {
            Event::First => input.is_initial(q),
            Event::Follow(a) => self.entered[a].binary_search(&q).is_ok(),
            Event::Last => input.is_final(q),
            _ => false,
        };
        let role = |p: State, a: Symbol, q: State| match event {
            Event::Last => Role::Current.when(is_met(q)),
            _ => Role::Current.when(is_met(p)).or(Role::Used.when(event == Event::Follow(a))),
        };
        let focus = match event {
            Event::Follow(a) => self.entered[a].first().copied(),
            Event::Last => input.finals.ones().next(),
            _ => input.initial.first().copied(),
        };
        Picture::of(input)
            .states(|q| Role::Used.when(is_met(q)))
            .edges(role)
            .focus(focus.unwrap_or(0), 0)
            .diagram(scene, views::AUTOMATON)
            .lead();
    }

    /// A row for each state of the local automaton, a column for each letter, and one for the end.
    fn draw_table(&self, event: Event, scene: &mut Scene) {
        let end = self.input.alphabet.len();
        let is_allowed = |p: State, column: usize| match column {
            _ if column == end => self.last.as_ref().map(|_| self.is_final(p)),
            a => self.next.get(p).map(|letters| letters.binary_search(&a).is_ok()),
        };
        let entry = |p: State, column: usize| {
            let is_new = if column == end { event == Event::Last } else { event.row() == Some(p) };
            let is_used = self.is_on_witness(p, (column < end).then_some(column));
            match is_allowed(p, column) {
                None => cell(""),
                Some(true) => cell("✓").role(Role::New.when(is_new).or(Role::Current.when(is_used))),
                Some(false) => faint("–"),
            }
        };
        scene
            .table(ALLOWED, (self.len(), end + 1), (event.row().unwrap_or(START), 0))
            .rank(Rank::Side)
            .corner("after")
            .head(|column| if column == end { faint("end") } else { self.letter_cell(column) })
            .stub(|p| p.checked_sub(1).map_or_else(|| remark("start"), |a| self.letter_cell(a)))
            .cells(entry)
            .explain(|p, _| match (self.next.get(p), p.checked_sub(1)) {
                (None, _) => say!("This row is not known yet."),
                (Some(next), None) => say!("A word can start with {next}.", next = self.say_letters(next)),
                (Some(next), Some(a)) => {
                    say!(
                        "{letter} can be followed by {next}.",
                        letter = self.say_letter(a),
                        next = self.say_letters(next)
                    )
                }
            });
    }

    fn draw_local(&self, event: Event, scene: &mut Scene) {
        let role = |p: State, a: Symbol| {
            Role::New.when(event.row() == Some(p)).or(Role::Current.when(self.is_on_witness(p, Some(a))))
        };
        let picture = Picture::named(self, |q| self.names.get(q))
            .groups(|q| q.checked_sub(1))
            .states(|q| Role::Used.when(event.row() == Some(q)))
            .edges(|p, a, _| role(p, a))
            .focus(event.row().unwrap_or(START), 0);
        let mut diagram = picture.graph();
        diagram.nodes.retain(|vertex| vertex.id.checked_sub(1).is_none_or(|a| !self.entered[a].is_empty()));
        picture.explained(scene, LOCAL, diagram).rank(Rank::Main);
    }
}

impl Show for Local<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::START,
                say!(
                    "A local automaton remembers only the letter that it has just read. To build one, note \
                     which letters start a word, follow one another, and end a word."
                ),
            ),
            Event::First => (line::FIRST, self.tell_first()),
            Event::Follow(a) => (line::FOLLOW, self.tell_follow(a)),
            Event::Last => (line::LAST, self.tell_last()),
            Event::Built => (
                line::DONE,
                say!(
                    "The local automaton accepts every word that these sets allow. That is the least local \
                     language that contains the given one."
                ),
            ),
            Event::Done => (line::DONE, self.tell_end()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        self.draw_input(event, scene);
        self.draw_local(event, scene);
        self.draw_table(event, scene);
        if event == Event::Done {
            scene.verdict(self.witness.is_none());
        }
    }
}
