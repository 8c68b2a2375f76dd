//! The automaton in its classes' hues, and the classes round by round.

use super::{Event, Moore};
use crate::engine::{
    Cell, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, faint, pseudo_code,
    say,
};
use crate::model::{State, Symbol, Transitions, prose, sorted_set};
use crate::views;
use crate::views::Picture;

const ROUNDS: Heading = Heading::new("rounds", "Classes by round");
const ROUNDS_TABLE: Heading = Heading::new("rounds-table", "Rounds");

pseudo_code!(mod line {
    START: "round 0: the final states, and the others",
    CLASSIFY: "in each round, states stay together if they were,",
    CLASSIFY_CONTINUED: "        and each letter sends them into one class",
    COMPARE: "until a round makes no new class",
    MERGE: "merge each class into one state",
});

/// Classes are shown from 1.
fn say_class(class: u32) -> Value {
    Value::number(class + 1).group(class as usize)
}

impl Moore<'_> {
    /// In the hue of its class among `classes`.
    fn say_state(&self, q: State, classes: &[u32]) -> Value {
        self.dfa.say_state(q).group(classes[q] as usize)
    }

    fn tell_start(&self) -> Sentence {
        if self.dfa.finals.is_clear() {
            return say!(
                "After round i, two states share a class if no word of at most i letters tells them apart. \
                 No state is final, so the empty word leaves them all in one."
            );
        }
        let class = self.dfa.finals.minimum().map(|q| self.new_classes()[q] as usize);
        say!(
            "After round i, two states share a class if no word of at most i letters tells them apart. The \
             empty word only sees which are final: {finals}.",
            finals = self.dfa.say_states(self.dfa.finals.ones()).group(class)
        )
    }

    fn tell_signature(&self, q: State) -> Sentence {
        let dfa = self.dfa;
        let old = self.previous_classes();
        if dfa.alphabet.is_empty() {
            return say!("{state} has no letter to read.", state = self.say_state(q, old));
        }
        let say_move = |letter: Value, class: u32| {
            say!("{letter} into class {class}", letter, class = say_class(class)).to_value()
        };
        let class_after = |a: Symbol| old[dfa.next(q, a)];
        let moves = if dfa.alphabet.unfolded().is_wide() {
            Value::list(sorted_set(dfa.alphabet.letters().map(class_after)).into_iter().map(|class| {
                let letters = Vec::from_iter(dfa.alphabet.letters().filter(|&a| class_after(a) == class));
                say_move(Value::letter(dfa.alphabet.show_letters(&letters)), class)
            }))
        } else {
            Value::list(dfa.alphabet.letters().map(|a| say_move(dfa.alphabet.say_letter(a), class_after(a))))
        };
        say!(
            "{state} was in class {class}, and is sent by {moves}.",
            state = self.say_state(q, old),
            class = say_class(old[q]),
            moves
        )
    }

    fn tell_class(&self, q: State) -> Sentence {
        let dfa = self.dfa;
        let old = self.previous_classes();
        let class = say_class(self.new_classes()[q]);
        let first_alike = |classes: &[u32]| (0..q).find(|&p| classes[p] == classes[q]);
        if let Some(twin) = first_alike(self.new_classes()) {
            say!(
                "So is {twin}, and they stay together, in class {class}.",
                twin = self.say_state(twin, old),
                class
            )
        } else if let Some(former) = first_alike(old) {
            let differs = |&a: &Symbol| old[dfa.next(q, a)] != old[dfa.next(former, a)];
            let letter = dfa.alphabet.say_letter(dfa.alphabet.letters().find(differs).unwrap_or(0));
            say!(
                "On {letter} that differs from {former}, so it leaves for a new class, {class}.",
                letter,
                former = self.say_state(former, old),
                class
            )
        } else {
            say!("It is the first of its old class, and opens class {class}.", class)
        }
    }

    fn tell_comparison(&self, gained: usize) -> Sentence {
        let round = self.round;
        let classes = self.signatures.len();
        if gained == 0 {
            say!(
                "Round {round} cuts no class, so no later round would: there {classes:is|are} still \
                 {classes} {classes:class|classes}.",
                round,
                classes
            )
        } else {
            say!(
                "Round {round} ends with {classes} {classes:class|classes}, {gained} more than before. That \
                 may tell more states apart, so there is another round.",
                round,
                classes,
                gained
            )
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            // The first of a class can only open a new one.
            Event::Classify(q) if !self.previous_classes()[..q].contains(&self.previous_classes()[q]) => {
                self.ask_targets(q, scene);
            }
            Event::Classify(q) => {
                let question = say!(
                    "Which class does {state} get in round {round}? A new class takes the next number.",
                    state = self.dfa.say_state(q),
                    round = self.round
                );
                let hint = say!(
                    "Work out its signature: its old class, and those that the letters lead to. Equal \
                     signatures share a class."
                );
                scene.ask(question, say_class(self.new_classes()[q])).hint(hint);
            }
            Event::Compare(gained) => {
                let question = say!("Round {round} is over. Is another needed?", round = self.round);
                let hint = say!("Compare the number of classes with that of the round before.");
                scene.ask_whether(question, gained > 0).hint(hint);
            }
            Event::Start | Event::Done(..) => {}
        }
    }

    fn ask_targets(&self, q: State, scene: &mut Scene) {
        let alphabet = &self.dfa.alphabet;
        let mut classes = self.signature(q).skip(1).map(say_class);
        let answer = match alphabet.len() {
            0 | 1 => classes.next(),
            _ => Some(Value::joined(classes, ", ")),
        };
        let Some(answer) = answer else { return };
        let question = say!(
            "Into which {letters:class|classes} of round {round} {letters:does|do} {letters} send \
             {state}{letters:|, in that order}?",
            round = self.round - 1,
            letters = Value::list(alphabet.letters().map(|a| alphabet.say_letter(a))),
            state = self.dfa.say_state(q)
        );
        let hint = say!("Follow each transition, and look its target up in that round's column.");
        scene.ask(question, answer).hint(hint);
    }

    fn show_signature(&self, q: State) -> String {
        let mut classes = self.signature(q).map(|class| class + 1);
        format!("({}; {})", classes.next().unwrap_or(0), prose::joined(classes, ","))
    }

    /// The first column has the signatures of this round; then comes a column for each round.
    fn draw_rounds(&self, scene: &mut Scene, current: Option<State>, settled: &[u32]) {
        let dfa = self.dfa;
        let last = self.classes.len();
        let role = |q: State, column: usize| match current {
            Some(p) if column == last => Role::New.when(p == q),
            Some(p) => Role::Used.when(column + 1 == last && dfa.edges(p).any(|(_, next)| next == q)),
            None => Role::Plain,
        };
        let class = |q: State, column: usize| {
            self.classes[column - 1]
                .get(q)
                .map(|&class| cell(class + 1).group(class as usize).role(role(q, column)))
        };
        scene
            .table(ROUNDS, (dfa.len(), last + 1), (current.unwrap_or(0), last))
            .head(|column| if column == 0 { faint("signature") } else { cell(self.round + column - last) })
            .margin(|q| dfa.marks(q))
            .stub(|q| cell(dfa.name(q)).group(settled[q] as usize))
            .cells(|q, column| match column {
                0 if last > 1 && q < self.new_classes().len() => faint(self.show_signature(q)),
                0 => Cell::default(),
                _ => class(q, column).unwrap_or_default(),
            })
            .lead()
            .note("(class; targets' classes)");
    }
}

impl Moore<'_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        match event {
            Event::Start => notes.quote(),
            Event::Classify(_) => return,
            Event::Compare(_) => {}
            Event::Done(..) => return notes.keep(ROUNDS),
        }
        let classes = self.new_classes();
        let count = classes.iter().max().map_or(0, |last| last + 1);
        let members = |class| self.dfa.show_set(self.dfa.states().filter(|&q| classes[q] == class));
        notes.row(
            ROUNDS_TABLE,
            [("round", cell(self.round)), ("classes", cell(prose::joined((0..count).map(members), " ")))],
        );
    }
}

impl<'a> Show for Moore<'a> {
    type Event = Event<'a>;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Classify(q) => (line::CLASSIFY, self.tell_signature(q).then(self.tell_class(q))),
            Event::Compare(gained) => (line::COMPARE, self.tell_comparison(gained)),
            Event::Done(quotient, sink) => {
                (line::MERGE, quotient.tell(self.dfa, sink, |q| self.new_classes()[q] as usize))
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        let dfa = self.dfa;
        self.ask(event, scene);
        let current = if let Event::Classify(q) = event { Some(q) } else { None };
        let settled = if current.is_some() { self.previous_classes() } else { self.new_classes() };
        let classified =
            self.round.checked_sub(1).map_or(0, |done| done * dfa.len() + self.new_classes().len());
        scene.counter("states read", classified * dfa.alphabet.len());
        if let Event::Done(quotient, _) = event {
            self.draw_rounds(scene, None, settled);
            return quotient.draw(scene, |q| settled[q] as usize);
        }
        let picture = Picture::of(dfa)
            .groups(|q| Some(settled[q] as usize))
            .states(|q| Role::Current.when(current == Some(q)))
            .cells(|q, _| Role::Used.when(current == Some(q)))
            .focus(current.unwrap_or(0), 0);
        picture.diagram(scene, views::DIAGRAM).rank(Rank::Main);
        self.draw_rounds(scene, current, settled);
        picture.table(scene, views::AUTOMATON).rank(Rank::Side);
    }
}
