//! The transitions, with those that are compared and those that clash.

use super::{Check, Event, source};
use crate::engine::{Line, Rank, Role, Scene, Sentence, Show, Value, pseudo_code, say};
use crate::model::State;
use crate::views;

pseudo_code!(mod line {
    COMPARE: "compare each two transitions of each state",
    VERDICT: "deterministic if none can apply together",
});

impl Check<'_> {
    fn say_clash(&self) -> Option<[Value; 2]> {
        self.clash.map(|pair| pair.map(|rule| Value::formula(self.machine.show_rule(rule))))
    }

    fn tell_comparison(&self, q: State, count: usize) -> Sentence {
        let state = self.machine.states().say_state(q);
        match self.say_clash() {
            Some([one, other]) => say!(
                "{one} and {other} can apply at once: neither the input nor the memory tells them apart.",
                one,
                other
            ),
            None if count == 1 => say!("State {state} has only one transition.", state),
            None => say!(
                "Any two of the {count} transitions of {state} need different letters, or a different \
                 memory.",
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
}

impl Show for Check<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Compare { first, end } => {
                (line::COMPARE, self.tell_comparison(source(self.machine, first), end - first))
            }
            Event::Done => (line::VERDICT, self.tell_verdict()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let compared = match event {
            Event::Compare { first, end } => first..end,
            Event::Done => 0..0,
        };
        let clashing = self.clash.map(|[_, second]| second);
        let focus = clashing.or(compared.clone().next());
        let role = |rule| {
            Role::Current
                .when(self.clash.is_some_and(|pair| pair.contains(&rule)))
                .or(Role::Used.when(compared.contains(&rule)))
        };
        views::transitions(scene, self.machine, focus, role).rank(Rank::Main);
        let state = focus.map(|rule| source(self.machine, rule));
        views::machine_diagram(scene, self.machine, state, clashing).rank(Rank::Main);
        scene.verdict(self.holds());
    }
}
