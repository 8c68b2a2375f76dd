//! The table of classes, each with its answer and the reason.

use super::{CLASSES, Class, Classification, Counterexample, Event, Finding, Relation};
use crate::algorithms::algebra::MINIMAL_AUTOMATON;
use crate::algorithms::algebra::monoid::IDENTITY;
use crate::engine::{
    Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, Spot, Value, cell, pseudo_code, say,
};
use crate::model::prose;
use crate::views::Picture;

const CLASS_TABLE: Heading = Heading::new("classes", "Classes");

pseudo_code!(mod line {
    FINITE: "finite: no useful cycle",
    COMMUTATIVE: "commutative: xy = yx",
    GROUP: "group: all have inverses",
    STAR_FREE: "star-free: xⁿ = xⁿ⁺¹",
    PIECEWISE: "piecewise: J is equality",
    R_TRIVIAL: "R-trivial: R is equality",
    L_TRIVIAL: "L-trivial: L is equality",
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
            Self::Trivial(Relation::J) => line::PIECEWISE,
            Self::Trivial(Relation::R) => line::R_TRIVIAL,
            Self::Trivial(Relation::L) => line::L_TRIVIAL,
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

    fn tell_finding(&self, finding: Finding) -> Sentence {
        let class = finding.class.say();
        let reason = self.say_reason(finding);
        if finding.holds() {
            say!("The language is {class}: {reason}.", class, reason)
        } else {
            say!("The language is not {class}: {reason}.", class, reason)
        }
    }

    fn tell_result(&self) -> Sentence {
        let held = self.findings.iter().filter(|finding| finding.holds());
        let classes: Vec<Value> = held.map(|finding| finding.class.say()).collect();
        if classes.is_empty() {
            return say!("The language is in none of these classes.");
        }
        say!("The language is {classes}.", classes = Value::list(classes))
    }

    fn draw_table(&self, event: Event, scene: &mut Scene) {
        let newest = self.findings.len() - 1;
        let answer = |holds| cell(if holds { "✓ yes" } else { "✗ no" }).role(Role::verdict(holds));
        // The answer, then the reason.
        let columns = 2;
        scene
            .table(CLASS_TABLE, (CLASSES.len(), columns), (newest, 0))
            .stub(|row| {
                cell(CLASSES[row].name()).role(Role::Current.when(row == newest && event == Event::Test))
            })
            .cells(|row, column| match self.findings.get(row) {
                Some(finding) if column == 0 => answer(finding.holds()),
                Some(&finding) => cell(self.say_reason(finding)),
                None => Cell::default(),
            })
            .lead();
    }

    /// The two products that differ, if the step has found letters that do not commute.
    fn products_read(&self, event: Event) -> Vec<Spot> {
        match self.newest().counterexample {
            Some(Counterexample::NotCommuting(a, b)) if event == Event::Test => {
                let [x, y] = [a, b].map(|letter| self.monoid.read(IDENTITY, &[letter]).unwrap_or(IDENTITY));
                vec![(x, y), (y, x)]
            }
            _ => Vec::new(),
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
        if event == Event::Test {
            let newest = self.newest();
            scene.ask_whether(say!("Is the language {class}?", class = newest.class.say()), newest.holds());
        }
        self.draw_table(event, scene);
        if self.monoid.is_small() {
            self.monoid.draw_cayley_table(scene, &self.products_read(event)).rank(Rank::Side);
        }
        Picture::of(&self.monoid.automaton).diagram(scene, MINIMAL_AUTOMATON);
    }
}
