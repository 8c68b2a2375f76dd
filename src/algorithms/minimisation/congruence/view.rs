//! The automaton with a hue for each class, its table class by class, and the quotient as it grows.

use super::{Check, Class, Event, Split};
use crate::engine::{
    Cell, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::{Alphabet, State, Symbol, Transitions, prose};
use crate::views::{self, Picture};

const TRANSITIONS: Heading = Heading::new("transitions", "Transitions");
const QUOTIENT: Heading = Heading::new("quotient", "Quotient");
const TESTS: Heading = Heading::new("tests", "Tests");

pseudo_code!(mod line {
    EACH: "for each class C:",
    FINALITY: "    all of C is final, or none; else no",
    LETTER: "    each x sends C into one class; else no",
    DONE: "yes: make each class one state",
});

/// What the tests have established of the quotient.
struct SoFar<'a> {
    check: &'a Check<'a>,
    /// Whether a class is final is known for so many.
    settled: usize,
}

impl Transitions for SoFar<'_> {
    fn alphabet(&self) -> &Alphabet {
        &self.check.quotient.alphabet
    }

    fn len(&self) -> usize {
        self.check.quotient.len()
    }

    fn is_initial(&self, class: Class) -> bool {
        self.check.quotient.is_initial(class)
    }

    fn is_final(&self, class: Class) -> bool {
        class < self.settled && self.check.quotient.is_final(class)
    }

    fn edges(&self, class: Class) -> impl Iterator<Item = (Symbol, State)> {
        self.check.quotient.edges(class).filter(move |&(a, _)| (class, a) < self.check.passed)
    }

    fn has_epsilon(&self) -> bool {
        false
    }
}

impl Check<'_> {
    fn say_state(&self, q: State) -> Value {
        self.dfa.say_state(q).group(self.class_of[q])
    }

    fn say_class(&self, class: Class) -> Value {
        self.dfa.say_set(self.members(class).iter().copied()).group(class)
    }

    /// Where `a` sends the first state of `class`.
    fn target(&self, class: Class, a: Symbol) -> Class {
        self.class_of[self.dfa.next(self.members(class)[0], a)]
    }

    fn tell_start(&self) -> Sentence {
        let count = self.quotient.len();
        let classes = Value::list(self.quotient.states().map(|class| self.say_class(class)));
        let given = match self.unlisted {
            0 => say!("The {count:class is|classes are} {classes}.", count, classes),
            _ => say!(
                "A state that is not listed stays alone, so the {count:class is|classes are} {classes}.",
                count,
                classes
            ),
        };
        given.then(say!("A class can become one state only if its states all behave alike."))
    }

    fn tell_split(&self, Split { letter, pair }: Split) -> Sentence {
        let [p, q] = pair.map(|state| self.say_state(state));
        let Some(a) = letter else {
            let (accepting, other) = if self.dfa.is_final(pair[0]) { (p, q) } else { (q, p) };
            return say!(
                "{accepting} is final and {other} is not, though they are in one class.",
                accepting,
                other
            );
        };
        let targets = pair.map(|state| self.dfa.next(state, a));
        let [from_p, from_q] = targets.map(|target| self.say_state(target));
        let [one, other] = targets.map(|target| self.say_class(self.class_of[target]));
        say!(
            "{p} and {q} are in one class, but {letter} sends {p} to {from_p}, in {one}, and {q} to \
             {from_q}, in {other}.",
            p,
            q,
            letter = self.dfa.alphabet.say_letter(a),
            from_p,
            from_q,
            one,
            other
        )
    }

    fn tell_finality(&self, class: Class) -> Sentence {
        let is_final = self.quotient.is_final(class);
        let class = self.say_class(class);
        if is_final {
            say!("Every state of {class} is final, so the class is a final state of the quotient.", class)
        } else {
            say!("No state of {class} is final, so they agree on ε, and the class is not final.", class)
        }
    }

    fn tell_letter(&self, class: Class, a: Symbol) -> Sentence {
        let moves = self.members(class).iter().map(|&q| {
            let pair = [q, self.dfa.next(q, a)].map(|state| self.say_state(state));
            Value::joined(pair, " to ")
        });
        say!(
            "{letter} sends {moves}: all into {target}. So it leads from {class} to {target} in the \
             quotient.",
            letter = self.dfa.alphabet.say_letter(a),
            moves = Value::list(moves),
            target = self.say_class(self.target(class, a)),
            class = self.say_class(class)
        )
    }

    fn tell_end(&self) -> Sentence {
        match self.split {
            Some(split) => {
                say!("This is no congruence, so there is no quotient.").then(self.tell_split(split))
            }
            None => say!(
                "No test fails, so this is a congruence. The quotient accepts the same words, with {after} \
                 {after:state|states} for the automaton's {before}.",
                after = self.quotient.len(),
                before = self.dfa.len()
            ),
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let (class, a) = match event {
            Event::Letter(class, a) => (class, a),
            Event::Finality(class) => {
                let question =
                    say!("Which states of the class {class} are final?", class = self.say_class(class));
                let finals = self.members(class).iter().copied().filter(|&q| self.dfa.is_final(q));
                let hint =
                    say!("A class passes only if that is all of it, or none. Look for the double borders.");
                return scene.ask(question, self.dfa.say_set(finals)).hint(hint);
            }
            Event::Start | Event::Alone(_) | Event::Done => return,
        };
        let question = say!(
            "Into which class does {letter} send all of {class}? Give its states, or none if no class will \
             do.",
            letter = self.dfa.alphabet.say_letter(a),
            class = self.say_class(class)
        );
        let target = self.split.is_none().then(|| self.say_class(self.target(class, a)));
        let hint = say!("Follow the letter from each state of the class, and compare the targets' classes.");
        scene.ask(question, Value::or_none(target)).hint(hint);
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        let show = |class: Class| cell(self.dfa.show_set(self.members(class).iter().copied())).group(class);
        match event {
            Event::Start => notes.quote(),
            Event::Letter(class, a) => {
                let targets = prose::joined(
                    self.members(class).iter().map(|&q| self.dfa.name(self.dfa.next(q, a))),
                    ", ",
                );
                let within =
                    if self.split.is_none() { show(self.target(class, a)) } else { cell("no class") };
                let letter = cell(self.dfa.alphabet.sign(a));
                notes.row(
                    TESTS,
                    [("class", show(class)), ("on", letter), ("goes to", cell(targets)), ("all in", within)],
                );
            }
            Event::Finality(class) => {
                let verdict = match self.split {
                    Some(_) => "only some final",
                    None if self.quotient.is_final(class) => "all final",
                    None => "none final",
                };
                notes.row(
                    TESTS,
                    [
                        ("class", show(class)),
                        ("on", cell("ε")),
                        ("goes to", cell(verdict)),
                        ("all in", faint("–")),
                    ],
                );
            }
            Event::Done if self.split.is_none() => notes.result(QUOTIENT),
            Event::Alone(_) | Event::Done => {}
        }
    }
}

/// What a step looks at.
#[derive(Clone, Copy)]
struct Focus {
    class: Option<Class>,
    letter: Option<Symbol>,
}

impl Check<'_> {
    fn focus(&self, event: Event) -> Focus {
        match (event, self.split) {
            (_, Some(Split { letter, pair })) => Focus { class: Some(self.class_of[pair[0]]), letter },
            (Event::Alone(class) | Event::Finality(class), _) => Focus { class: Some(class), letter: None },
            (Event::Letter(class, a), _) => Focus { class: Some(class), letter: Some(a) },
            (Event::Start | Event::Done, _) => Focus { class: None, letter: None },
        }
    }

    /// Of a state in the test, or of its transition.
    fn role(&self, focus: Focus, q: State, passing: Role) -> Role {
        match self.split {
            Some(Split { pair, .. }) => Role::Rejected.when(pair.contains(&q)),
            None => passing.when(focus.class == Some(self.class_of[q])),
        }
    }

    fn state_cell(&self, q: State) -> Cell {
        cell(self.dfa.name(q)).group(self.class_of[q])
    }

    fn draw_table(&self, focus: Focus, scene: &mut Scene) {
        let letters = self.dfa.alphabet.len();
        let spot = (focus.class.map_or(0, |class| self.starts[class]), focus.letter.unwrap_or(0));
        let entry = |row: usize, column: usize| {
            let q = self.order[row];
            let class = self.class_of[q];
            if column < letters {
                let role = self.role(focus, q, Role::Used).when(focus.letter == Some(column));
                self.state_cell(self.dfa.next(q, column)).role(role)
            } else if row == self.starts[class] {
                cell(self.quotient.name(class)).group(class)
            } else {
                cell("")
            }
        };
        scene
            .table(TRANSITIONS, (self.order.len(), letters + 1), spot)
            .rank(Rank::Side)
            .head(
                |column| if column < letters { cell(self.dfa.alphabet.sign(column)) } else { faint("class") },
            )
            .margin(|row| self.dfa.marks(self.order[row]))
            .stub(|row| self.state_cell(self.order[row]).role(self.role(focus, self.order[row], Role::Used)))
            .cells(entry)
            .explain(|row, _| {
                let q = self.order[row];
                say!(
                    "{state} is in the class {class}.",
                    state = self.say_state(q),
                    class = self.say_class(self.class_of[q])
                )
            });
    }

    fn draw_quotient(&self, event: Event, focus: Focus, scene: &mut Scene) {
        let settled = match (focus.class, self.split) {
            (Some(class), Some(Split { letter: None, .. })) => class,
            (Some(class), _) => class + 1,
            (None, _) if event == Event::Start => 0,
            (None, _) => self.quotient.len(),
        };
        let is_new = |class, a| {
            focus.class == Some(class) && focus.letter.map_or(event == Event::Alone(class), |x| x == a)
        };
        Picture::named(&SoFar { check: self, settled }, |class| self.quotient.name(class))
            .groups(Some)
            .states(|class| Role::Used.when(focus.class == Some(class)))
            .edges(|class, a, _| Role::New.when(is_new(class, a)))
            .focus(focus.class.unwrap_or(0), 0)
            .diagram(scene, QUOTIENT)
            .rank(Rank::Main);
    }
}

impl Show for Check<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let failed_line =
            self.split.map(|split| if split.letter.is_some() { line::LETTER } else { line::FINALITY });
        let (line, sentence) = match (event, self.split) {
            (Event::Start, _) => (line::EACH, self.tell_start()),
            (Event::Done, _) => (line::DONE, self.tell_end()),
            (_, Some(split)) => (line::EACH, self.tell_split(split)),
            (Event::Alone(class), _) => (
                line::EACH,
                say!(
                    "{state} is alone in its class, so it has no other state to agree with. It does in the \
                     quotient what it does here.",
                    state = self.say_state(self.members(class)[0])
                ),
            ),
            (Event::Finality(class), _) => (line::FINALITY, self.tell_finality(class)),
            (Event::Letter(class, a), _) => (line::LETTER, self.tell_letter(class, a)),
        };
        (failed_line.unwrap_or(line), sentence)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        let focus = self.focus(event);
        Picture::of(self.dfa)
            .groups(|q| Some(self.class_of[q]))
            .states(|q| self.role(focus, q, Role::Used))
            .cells(|q, a| self.role(focus, q, Role::Current).when(focus.letter == Some(a)))
            .focus(focus.class.map_or(0, |class| self.members(class)[0]), 0)
            .diagram(scene, views::AUTOMATON)
            .lead();
        self.draw_quotient(event, focus, scene);
        self.draw_table(focus, scene);
        scene.counter("classes", self.quotient.len());
        if event == Event::Done {
            scene.verdict(self.split.is_none());
        }
    }
}
