//! The transitions of each state against each other, with what tells each two apart.

use std::cmp::Ordering;
use std::ops::Range;

use super::{Check, Event, Examined, source};
use crate::engine::{
    Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::memory::may_read_alike;
use crate::model::{EPSILON, Object, State, Symbol, Transitions, prose};
use crate::views;

/// Of a transition's label in the table, in characters.
const LONGEST_LABEL: usize = 20;
/// No more rules of one state can be in view.
const MOST_COMPARED: usize = 40;

pseudo_code!(mod line {
    EACH: "for each state:",
    COMPARE: "    compare its transitions",
    VERDICT: "deterministic if no two can apply at once",
});

impl Check<'_> {
    fn say_rules(&self, pair: [usize; 2]) -> [Value; 2] {
        pair.map(|rule| Value::formula(self.machine.show_rule(rule)))
    }

    fn say_clash(&self) -> Option<[Value; 2]> {
        self.clash.map(|pair| self.say_rules(pair))
    }

    /// What a rule reads, in a machine that has both an input and a memory.
    fn letter(&self, rule: usize) -> Option<Symbol> {
        match self.object {
            Object::Pushdown(pushdown) => Some(pushdown.machine.rules[rule].label.read),
            Object::Counters(counters) => Some(counters.machine.rules[rule].label.read),
            _ => None,
        }
    }

    /// What tells apart two rules that cannot apply at once.
    fn difference(&self, one: usize, other: usize) -> &'static str {
        let read_alike = self.letter(one).zip(self.letter(other)).is_some_and(|(a, b)| may_read_alike(a, b));
        match self.object {
            Object::Pushdown(_) if read_alike => "stack",
            Object::Counters(_) if read_alike => "counter",
            Object::Turing(_) => "tape",
            _ => "input",
        }
    }

    fn tell_start(&self) -> Sentence {
        match self.object {
            Object::Pushdown(_) | Object::Counters(_) => say!(
                "A deterministic machine never has a choice: any two transitions of a state must need \
                 different letters or a different memory. ε goes with any letter."
            ),
            _ => say!(
                "A deterministic machine never has a choice: any two transitions of a state must need to \
                 read different things."
            ),
        }
    }

    fn tell_clash(&self, pair: [usize; 2]) -> Sentence {
        let [one, other] = self.say_rules(pair);
        match pair.map(|rule| self.letter(rule)) {
            [Some(EPSILON), _] | [_, Some(EPSILON)] => say!(
                "{one} and {other} can apply at once: a move on ε does not look at the input, and some \
                 memory allows both.",
                one,
                other
            ),
            [Some(_), _] => say!(
                "{one} and {other} can apply at once: they read the same letter, and some memory allows \
                 both.",
                one,
                other
            ),
            [None, _] => say!("{one} and {other} can apply at once: what they read allows both.", one, other),
        }
    }

    fn tell_state(&self, q: State) -> Sentence {
        let state = self.machine.states().say_state(q);
        let Examined { rules, clash } = &self.examined[q];
        match (*clash, rules.len()) {
            (Some(pair), _) => self.tell_clash(pair),
            (None, 0) => say!("State {state} has no transition, so it has no choice.", state),
            (None, 1) => say!("State {state} has only one transition, so it has no choice.", state),
            (None, 2) => {
                say!("The two transitions of {state} never apply at once, so it has no choice.", state)
            }
            (None, count) => say!(
                "No two of the {count} transitions of {state} can apply at once, so it has no choice.",
                count,
                state
            ),
        }
    }

    pub(super) fn tell_verdict(&self) -> Sentence {
        let states = self.machine.states();
        match self.say_clash() {
            Some([one, other]) => {
                say!("The machine is not deterministic: {one} and {other} can apply at once.", one, other)
            }
            None if self.holds() => say!("The machine is deterministic: it never has more than one move."),
            None => {
                let starts = states.say_states(states.initial.iter().copied());
                say!("The machine is not deterministic: it can start in {starts}.", starts)
            }
        }
    }

    fn pair_cell(&self, one: usize, other: usize) -> Cell {
        if self.machine.overlap(one, other) {
            cell("both apply").role(Role::Rejected)
        } else {
            cell(format!("{} differs", self.difference(one, other))).role(Role::Accepted)
        }
    }

    /// A triangle, with a cell for each two rules of a state.
    fn draw_pairs(&self, scene: &mut Scene, q: State, rules: Range<usize>, is_examined: bool) {
        let name = self.machine.states().name(q);
        let heading = Heading::with_title("pairs", format!("Transitions of {name}, two by two"));
        if rules.is_empty() {
            scene.table(heading, (1, 1), (0, 0)).cells(|_, _| faint("it has none")).lead();
            return;
        }
        let label =
            |index: usize| cell(prose::clipped(&self.machine.label(rules.start + index), LONGEST_LABEL));
        let clash = self.examined.get(q).and_then(|examined| examined.clash);
        // The first rule has no row, unless it is alone, and the last has no column.
        let skipped = usize::from(rules.len() > 1);
        let side = rules.len() - skipped;
        let focus = clash.map_or((0, 0), |[one, other]| (other - rules.start - skipped, one - rules.start));
        let entry = |row: usize, column: usize| match column.cmp(&(row + skipped)) {
            Ordering::Less if is_examined => {
                self.pair_cell(rules.start + column, rules.start + row + skipped)
            }
            Ordering::Less => cell("?"),
            Ordering::Equal if rules.len() == 1 => faint("no other"),
            Ordering::Equal | Ordering::Greater => Cell::default(),
        };
        scene
            .table(heading, (side, side), focus)
            .head(label)
            .stub(|row| label(row + skipped))
            .cells(entry)
            .lead();
    }

    /// Whether a rule is known to apply at once with another.
    fn clashes(&self, rule: usize) -> bool {
        let Some(Examined { rules, clash: Some(pair) }) = self.examined.get(source(self.machine, rule))
        else {
            return false;
        };
        let mut others = rules.clone().take(MOST_COMPARED).filter(|&other| other != rule);
        pair.contains(&rule) || others.any(|other| self.machine.overlap(rule, other))
    }

    fn draw_machine(&self, scene: &mut Scene, current: Option<State>) {
        let state_role = |q: State| {
            let verdict = self.examined.get(q).map(|examined| Role::verdict(examined.clash.is_none()));
            Role::Current.when(current == Some(q)).or(verdict.unwrap_or_default())
        };
        let rule_role = |rule: usize| {
            let is_current = current == Some(source(self.machine, rule));
            Role::Rejected.when(self.clashes(rule)).or(Role::Used.when(is_current))
        };
        let focus = match current {
            Some(q) => self.examined[q].rules.clone().next(),
            None => self.clash.map(|[one, _]| one),
        };
        let diagram = views::machine_graph(self.machine, current, focus, state_role, rule_role);
        let pane = scene.diagram(views::DIAGRAM, diagram).rank(Rank::Main);
        if let Some(legend) = self.legend() {
            pane.note(legend);
        }
        views::transitions(scene, self.machine, focus, rule_role).rank(Rank::Main);
    }

    /// How to read a transition's label.
    fn legend(&self) -> Option<&'static str> {
        match self.object {
            Object::Pushdown(_) => Some("read,pop/push"),
            Object::Counters(_) => Some("letter read, tests, changes"),
            Object::Turing(_) => Some("read/write,move"),
            _ => None,
        }
    }

    fn ask(&self, scene: &mut Scene, event: Event) {
        let has_pair = |examined: &Examined| examined.rules.len() > 1;
        match event {
            Event::Examine(q) if has_pair(&self.examined[q]) => {
                let question = say!(
                    "Can two transitions of {state} apply at once?",
                    state = self.machine.states().say_state(q)
                );
                scene.ask_whether(question, self.examined[q].clash.is_some()).hint(say!(
                    "Two are told apart only if they need different things. A move on ε goes with any \
                     letter."
                ));
            }
            Event::Done if !self.examined.iter().any(has_pair) => scene
                .ask_whether(say!("Is the machine deterministic?"), self.holds())
                .hint(say!("It must never have a choice, either of its start or of a move.")),
            _ => {}
        }
    }
}

impl Show for Check<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::EACH, self.tell_start()),
            Event::Examine(q) => (line::COMPARE, self.tell_state(q)),
            Event::Done => (line::VERDICT, self.tell_verdict()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let current = if let Event::Examine(q) = event { Some(q) } else { None };
        self.draw_machine(scene, current);
        self.ask(scene, event);
        let witness = self.clash.map(|[one, _]| source(self.machine, one));
        match current.or(witness) {
            Some(q) => self.draw_pairs(scene, q, self.examined[q].rules.clone(), true),
            None if event == Event::Start && self.machine.states().len() > 0 => {
                self.draw_pairs(scene, 0, self.next_rules(), false)
            }
            None => {}
        }
        if event == Event::Done {
            scene.verdict(self.holds());
        }
    }
}
