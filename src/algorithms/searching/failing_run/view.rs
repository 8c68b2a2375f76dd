//! The automaton with its dashed failures, and the word over what each letter has cost.

use super::{Event, Run};
use crate::algorithms::searching::{COST, spine};
use crate::engine::{
    Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Value, cell, faint, mark, pseudo_code, say,
};
use crate::model::{State, Symbol};
use crate::views;
use crate::views::Picture;

const TRANSITIONS: Heading = Heading::new("transitions", "Transitions");
const RUN: Heading = Heading::new("run", "Run");

pseudo_code!(mod line {
    START: "q ← the initial state",
    EACH: "for each letter x of the word:",
    FAIL: "    while q lacks x and can fail: q ← fail(q)",
    READ: "    if q has x: q ← δ(q, x)",
    SKIP: "    else: stay in q",
    ACCEPT: "accept if q is final",
});

impl Run<'_> {
    fn say_state(&self, q: State) -> Value {
        self.automaton.plain.say_state(q)
    }

    /// The place of the letter that the step is about.
    fn place(&self, event: Event) -> Option<usize> {
        match event {
            Event::Fail(_) => Some(self.readings.len()),
            Event::Read(_) | Event::Skip => Some(self.readings.len() - 1),
            Event::Start | Event::Done => None,
        }
    }

    /// The state in which the step finds the run.
    fn source(&self, event: Event) -> State {
        match event {
            Event::Fail(source) | Event::Read(source) => source,
            _ => self.state,
        }
    }

    fn tell_move(&self, event: Event, place: usize) -> (Line, Sentence) {
        let letter = self.word.say_letter(place);
        let source = self.say_state(self.source(event));
        let target = self.say_state(self.state);
        match event {
            Event::Fail(_) => (
                line::FAIL,
                say!(
                    "State {source} lacks {letter}, so it fails to {target}. Nothing is read: {letter} is \
                     tried again from there.",
                    source,
                    letter,
                    target
                ),
            ),
            Event::Read(_) => (
                line::READ,
                say!(
                    "State {source} has a transition on {letter}, so letter {position} is read, and leads \
                     to {target}.",
                    source,
                    letter,
                    position = place + 1,
                    target
                ),
            ),
            _ => (
                line::SKIP,
                say!(
                    "State {source} lacks {letter} and has no failure transition, so letter {position} is \
                     skipped, and the run stays there.",
                    source,
                    letter,
                    position = place + 1
                ),
            ),
        }
    }

    fn tell_verdict(&self) -> Sentence {
        let word = self.word.say();
        let letters = self.readings.len();
        if letters < self.word.len() {
            let letter = self.word.say_letter(letters);
            return say!("The letter {letter} is not in the alphabet: {word} is rejected.", letter, word);
        }
        let last = self.say_state(self.state);
        let verdict = if self.is_accepted() {
            say!("The word is read and {last} is final: {word} is accepted.", last, word)
        } else {
            say!("The word is read and {last} is not final: {word} is rejected.", last, word)
        };
        let cost = say!(
            "It took {failures} {failures:failure|failures} for {letters} {letters:letter|letters}.",
            failures = self.failures,
            letters
        );
        let bound = (self.always_falls_back && self.failures > 0)
            .then(|| say!("Each failure undoes a letter or more, so they cannot outnumber the letters."));
        verdict.then(cost).then(bound.unwrap_or_default())
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let Some(place) = self.place(event) else {
            if event == Event::Done {
                scene
                    .ask_whether(say!("Is {word} accepted?", word = self.word.say()), self.is_accepted())
                    .hint(say!("Only the state after the last letter counts: no failure follows it."));
            }
            return;
        };
        let question = say!(
            "The run is in {state}, and the next letter is {letter}. In which state is it after one move, \
             which may be a failure?",
            state = self.say_state(self.source(event)),
            letter = self.word.say_letter(place)
        );
        scene.ask(question, self.say_state(self.state)).hint(say!(
            "A state fails only if it lacks the letter. If it cannot fail either, the letter is skipped."
        ));
    }

    fn draw_automaton(&self, event: Event, scene: &mut Scene) {
        let automaton = self.automaton;
        let source = self.source(event);
        let letter: Option<Symbol> = self.place(event).map(|place| self.word.letters[place]);
        let failure_role = |q: State| Role::Used.when(event == Event::Fail(q));
        let failure_cell = |q: State| match automaton.failure[q] {
            Some(target) => cell(automaton.plain.name(target)).role(failure_role(q)),
            None => faint("–"),
        };
        let now = if event == Event::Done { Role::verdict(self.is_accepted()) } else { Role::Current };
        let tried = if event == Event::Read(source) { Role::Used } else { Role::Rejected };
        let picture = Picture::of(&automaton.plain)
            .states(|q| now.when(q == self.state))
            .cells(|q, a| tried.when(q == source && letter == Some(a)))
            .column(&automaton.label, failure_cell)
            .focus(source, letter.unwrap_or(0));
        let picture = if self.has_spine {
            picture.places(spine::place)
        } else {
            picture.placed_at(self.layers.as_deref())
        };
        let diagram = views::with_failures(&picture, automaton, |q| Some(failure_role(q)));
        picture.explained(scene, views::AUTOMATON, diagram).lead().note(views::FAILURES);
        picture.table(scene, TRANSITIONS).rank(Rank::Side);
    }

    fn draw_word(&self, event: Event, scene: &mut Scene) {
        let place = self.place(event);
        let read = self.readings.len();
        let letter = |index: usize| {
            let role = Role::Current.when(place == Some(index)).or(Role::Faint.when(index < read));
            cell(self.word.name(index)).role(role)
        };
        let failures = |index: usize| match self.readings.get(index) {
            Some(reading) if reading.failures == 0 => mark("·"),
            Some(reading) => cell(reading.failures),
            None if place == Some(index) => cell(self.failures_here).role(Role::Changed),
            None => cell(""),
        };
        let state = |index: usize| match self.readings.get(index) {
            Some(reading) => cell(self.automaton.plain.name(reading.state as State))
                .role(Role::New.when(place == Some(index))),
            None => cell(""),
        };
        scene
            .strips(views::WORD, self.word.len(), place.unwrap_or(read.saturating_sub(1)))
            .strip("", letter)
            .strip("failures", failures)
            .strip("then in", state);
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        let (Event::Read(_) | Event::Skip, Some(last)) = (event, self.readings.last()) else { return };
        let read = self.readings.len();
        let row = [
            ("read", faint(read)),
            ("letter", cell(self.word.name(read - 1))),
            ("failures", cell(last.failures)),
            ("state", cell(self.automaton.plain.name(self.state))),
        ];
        notes.row(RUN, row);
    }
}

impl Show for Run<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match self.place(event) {
            Some(place) => self.tell_move(event, place),
            None if event == Event::Done => (line::ACCEPT, self.tell_verdict()),
            None => (
                line::START,
                say!(
                    "The run on {word} starts in {state}. A failure transition reads nothing, but unlike ε \
                     it is no choice: it is taken just when the letter is lacking.",
                    word = self.word.say(),
                    state = self.say_state(self.state)
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        self.draw_automaton(event, scene);
        self.draw_word(event, scene);
        if self.always_falls_back {
            let gauge = views::gauge("failures", self.failures, "letters read", self.readings.len());
            scene.paragraphs(COST, gauge.into());
        }
        if event == Event::Done {
            scene.verdict(self.is_accepted());
        }
    }
}
