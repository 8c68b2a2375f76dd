//! The classes with their answers, beside the picture that shows the newest reason, and at last all reasons.

use super::{CLASSES, Class, Classification, Counterexample, Event, Finding, Relation};
use crate::algorithms::algebra::MINIMAL_AUTOMATON;
use crate::algorithms::algebra::monoid::{IDENTITY, element_group};
use crate::engine::{
    Cell, Heading, Line, PaneBuilder, Rank, Role, Scene, Sentence, Show, Spot, Value, cell, faint,
    pseudo_code, say,
};
use crate::model::{Transitions, prose};
use crate::views::Picture;

const ANSWERS: Heading = Heading::new("answers", "Answers");
const REASONS: Heading = Heading::new("classes", "Classes");

/// Of a larger monoid, the table and the egg-boxes do not fit a small screen.
const MOST_DRAWN_WHOLE: usize = 8;

pseudo_code!(mod line {
    FINITE: "finite: no useful cycle",
    COMMUTATIVE: "commutative: xy = yx",
    GROUP: "group: all have inverses",
    STAR_FREE: "star-free: xⁿ = xⁿ⁺¹",
    TRIVIAL: "J, R or L: is it equality?",
});

impl Class {
    /// What a language in it is called.
    fn name(self) -> &'static str {
        match self {
            Self::Finite => "finite",
            Self::Commutative => "commutative",
            Self::Group => "a group language",
            Self::StarFree => "star-free",
            Self::Trivial(Relation::J) => "piecewise testable",
            Self::Trivial(Relation::R) => "R-trivial",
            Self::Trivial(Relation::L) => "L-trivial",
        }
    }

    fn say(self) -> Value {
        Value::text(self.name())
    }

    fn line(self) -> Line {
        match self {
            Self::Finite => line::FINITE,
            Self::Commutative => line::COMMUTATIVE,
            Self::Group => line::GROUP,
            Self::StarFree => line::STAR_FREE,
            Self::Trivial(_) => line::TRIVIAL,
        }
    }

    fn tell_success(self) -> Sentence {
        match self {
            Self::Finite => say!("The language is finite: no accepting run comes to a state twice."),
            Self::Commutative => {
                say!("The language is commutative: swapping two letters never changes what a word does.")
            }
            Self::Group => {
                say!("It is a group language: each letter permutes the states, so it can be undone.")
            }
            Self::StarFree => {
                say!("The language is star-free: the powers of each element settle on one value.")
            }
            Self::Trivial(Relation::J) => {
                say!("The language is piecewise testable: each box, or J-class, has only one element.")
            }
            Self::Trivial(Relation::R) => {
                say!("The language is R-trivial: each row of a box, or R-class, has only one element.")
            }
            Self::Trivial(Relation::L) => {
                say!("The language is L-trivial: each column of a box, or L-class, has only one element.")
            }
        }
    }

    fn hint(self) -> Sentence {
        match self {
            Self::Finite => say!("Look for a cycle on the way from the initial state to a final one."),
            Self::Commutative => say!("For each two letters x and y, compare the products xy and yx."),
            Self::Group => say!("In a group each letter can be undone, so none sends two states to one."),
            Self::StarFree => say!("Multiply each element by itself again and again: does it always settle?"),
            Self::Trivial(Relation::J) => {
                say!("Look for two elements that products, on either side, turn into each other.")
            }
            Self::Trivial(Relation::R) => {
                say!("The R-classes are the rows of the boxes. Each must be one element.")
            }
            Self::Trivial(Relation::L) => {
                say!("The L-classes are the columns of the boxes. Each must be one element.")
            }
        }
    }

    fn say_rule(self) -> Sentence {
        match self {
            Self::Finite => say!("no accepting run repeats a state"),
            Self::Commutative => say!("any two letters commute"),
            Self::Group => say!("each letter permutes the states"),
            Self::StarFree => say!("the powers of each element settle"),
            Self::Trivial(relation) => {
                say!("each {relation}-class has one element", relation = Value::name(relation.name()))
            }
        }
    }
}

impl Finding {
    fn answer(self) -> Cell {
        cell(if self.holds() { "✓ yes" } else { "✗ no" }).role(Role::verdict(self.holds()))
    }
}

impl Classification<'_> {
    /// The counterexample, or else the rule that holds. It stands alone in the table and in the result.
    pub(super) fn say_reason(&self, finding: Finding) -> Sentence {
        let Some(counterexample) = finding.counterexample else { return finding.class.say_rule() };
        let monoid = self.monoid;
        let alphabet = &monoid.automaton.alphabet;
        match counterexample {
            Counterexample::UsefulCycle => say!("an accepting run can go round a cycle"),
            Counterexample::NotCommuting(a, b) => say!(
                "{ab} and {ba} act differently",
                ab = alphabet.say_word(&[a, b]),
                ba = alphabet.say_word(&[b, a])
            ),
            Counterexample::NoInverse(a) => {
                say!("{letter} merges two states, and nothing undoes that", letter = alphabet.say_letter(a))
            }
            Counterexample::Counter(x) => {
                say!("the powers of {x} go round a cycle", x = monoid.say_in_hue(x))
            }
            Counterexample::Related(relation, x, y) => say!(
                "{x} and {y} differ, but are {relation}-related",
                x = monoid.say_in_hue(x),
                y = monoid.say_in_hue(y),
                relation = Value::name(relation.name())
            ),
        }
    }

    /// The result, for printing.
    pub(super) fn listing(&self) -> String {
        let row = |&finding: &Finding| {
            let answer = if finding.holds() { "yes" } else { "no" };
            vec![finding.class.name().into(), answer.into(), self.say_reason(finding).to_string()]
        };
        prose::aligned(&self.findings.iter().map(row).collect::<Vec<_>>())
    }

    fn newest(&self) -> Finding {
        self.findings[self.findings.len() - 1]
    }

    fn tell_failure(&self, counterexample: Counterexample) -> Sentence {
        let alphabet = &self.monoid.automaton.alphabet;
        match counterexample {
            Counterexample::UsefulCycle => {
                say!("The language is infinite: an accepting run can go round a cycle as often as it likes.")
            }
            Counterexample::NotCommuting(a, b) => say!(
                "The language is not commutative: {ab} and {ba} act differently on the states, so the order \
                 of letters matters.",
                ab = alphabet.say_word(&[a, b]),
                ba = alphabet.say_word(&[b, a])
            ),
            Counterexample::NoInverse(a) => say!(
                "It is not a group language: {letter} sends two states to the same one, and no word undoes \
                 that.",
                letter = alphabet.say_letter(a)
            ),
            Counterexample::Counter(x) => say!(
                "The language is not star-free: the powers of {x} go round a cycle, and never settle.",
                x = self.monoid.say_in_hue(x)
            ),
            Counterexample::Related(relation, x, y) => {
                let [x, y] = [x, y].map(|element| self.monoid.say_in_hue(element));
                match relation {
                    Relation::J => say!(
                        "The language is not piecewise testable: {x} and {y} share a box, since products \
                         lead from each to the other.",
                        x,
                        y
                    ),
                    Relation::R => say!(
                        "The language is not R-trivial: {x} and {y} share a row, since products on the \
                         right lead from each to the other.",
                        x,
                        y
                    ),
                    Relation::L => say!(
                        "The language is not L-trivial: {x} and {y} share a column, since products on the \
                         left lead from each to the other.",
                        x,
                        y
                    ),
                }
            }
        }
    }

    fn tell_finding(&self, finding: Finding) -> Sentence {
        finding.counterexample.map_or_else(|| finding.class.tell_success(), |found| self.tell_failure(found))
    }

    fn tell_result(&self) -> Sentence {
        let held = self.findings.iter().filter(|finding| finding.holds());
        let classes: Vec<Value> = held.map(|finding| finding.class.say()).collect();
        if classes.is_empty() {
            say!("The language is in none of these classes.")
        } else if classes.len() == CLASSES.len() {
            say!("The language is in all of these classes.")
        } else {
            say!("The language is {classes}.", classes = Value::list(classes))
        }
    }

    /// It leaves out the reasons, since a test's sentence has its own, and its picture needs the room.
    fn draw_answers<'s>(&self, event: Event, scene: &'s mut Scene) -> PaneBuilder<'s> {
        let newest = self.findings.len() - 1;
        scene
            .table(ANSWERS, (CLASSES.len(), 1), (newest, 0))
            .stub(|row| {
                cell(CLASSES[row].name()).role(Role::Current.when(row == newest && event == Event::Test))
            })
            .cells(|row, _| self.findings.get(row).map_or(faint("?"), |finding| finding.answer()))
    }

    fn draw_reasons(&self, scene: &mut Scene) {
        let line = |&finding: &Finding| {
            let name = format!(" {}: ", finding.class.name());
            vec![finding.answer(), faint(name), cell(self.say_reason(finding))]
        };
        scene.paragraphs(REASONS, self.findings.iter().map(line).collect()).lead();
    }

    /// The products that a counterexample is about.
    fn products_read(&self, counterexample: Option<Counterexample>) -> Vec<Spot> {
        let graphs = &self.green.graphs;
        match counterexample {
            Some(Counterexample::NotCommuting(a, b)) => {
                let [x, y] = [a, b].map(|letter| graphs.of_letter(letter));
                vec![(x, y), (y, x)]
            }
            Some(Counterexample::Counter(x)) => {
                let word = self.monoid.word(x);
                let powers = std::iter::successors(Some(x), |&power| Some(graphs.read(power, &word)));
                powers.take(self.monoid.len()).map(|power| (power, x)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The picture of the monoid in which the newest class is decided.
    fn draw_monoid<'s>(
        &self,
        counterexample: Option<Counterexample>,
        scene: &'s mut Scene,
    ) -> PaneBuilder<'s> {
        if !matches!(self.newest().class, Class::Trivial(_)) {
            return self.monoid.draw_cayley_table(scene, &self.products_read(counterexample));
        }
        let related = match counterexample {
            Some(Counterexample::Related(_, x, y)) => vec![x, y],
            _ => Vec::new(),
        };
        let shares_cell =
            |x, y| [Relation::R, Relation::L].iter().all(|&by| self.green.are_related(by, x, y));
        let dress = |x, shown: Cell| {
            shown.group(element_group(x)).role(Role::Current.when(related.iter().any(|&y| shares_cell(x, y))))
        };
        self.green.draw_egg_boxes(scene, related.first().copied().unwrap_or(IDENTITY), dress)
    }

    /// A letter with no inverse has its edges lit, where two of them meet.
    fn draw_automaton<'s>(
        &self,
        counterexample: Option<Counterexample>,
        scene: &'s mut Scene,
    ) -> PaneBuilder<'s> {
        let automaton = &self.monoid.automaton;
        let letter = if let Some(Counterexample::NoInverse(a)) = counterexample { Some(a) } else { None };
        let mut arrivals = vec![0; automaton.len()];
        for q in
            letter.into_iter().flat_map(|a| automaton.states().flat_map(move |p| automaton.targets(p, a)))
        {
            arrivals[q] += 1;
        }
        let meeting = arrivals.iter().position(|&count| count > 1);
        Picture::of(automaton)
            .states(|q| Role::Current.when(meeting == Some(q)))
            .edges(|_, a, q| Role::Used.when(letter == Some(a) && meeting == Some(q)))
            .focus(meeting.unwrap_or(0), 0)
            .diagram(scene, MINIMAL_AUTOMATON)
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        if event == Event::Test {
            let newest = self.newest();
            scene
                .ask_whether(say!("Is the language {class}?", class = newest.class.say()), newest.holds())
                .hint(newest.class.hint());
        }
    }
}

impl Show for Classification<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let said = match event {
            Event::Test => self.tell_finding(self.newest()),
            Event::Done => self.tell_result(),
        };
        (self.newest().class.line(), said)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| {
            notes.no_sentences();
            notes.result(REASONS);
        });
        self.ask(event, scene);
        let answers = self.draw_answers(event, scene);
        let counterexample = self.newest().counterexample.filter(|_| event == Event::Test);
        if event == Event::Done || !self.monoid.is_small() {
            self.draw_reasons(scene);
        } else if self.monoid.len() <= MOST_DRAWN_WHOLE {
            self.draw_monoid(counterexample, scene).lead();
        } else {
            answers.lead();
            self.draw_witness(counterexample, scene);
            if matches!(self.newest().class, Class::Trivial(_)) {
                self.draw_monoid(counterexample, scene).rank(Rank::Extra);
            }
        }
        let gives_way = event == Event::Done && self.monoid.len() > MOST_DRAWN_WHOLE;
        self.draw_automaton(counterexample, scene).rank(if gives_way { Rank::Extra } else { Rank::Main });
    }
}
