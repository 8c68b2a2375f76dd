//! The linked trie as an automaton with failure transitions. It accepts the words that end with a pattern.

use super::Machine;
use crate::algorithms::tries::automaton::{as_automaton, places};
use crate::engine::{
    Line, Place, Rank, Role, Scene, Sentence, Show, Trace, Value, cell, faint, pseudo_code, say,
};
use crate::model::{Alphabet, FAIL, Failing, Node, Result, State, Transitions};
use crate::views;
use crate::views::Picture;

pseudo_code!(mod line {
    STATES: "nodes are states; links are failures",
    FINALS: "final: a pattern ends its word",
    DONE: "return the automaton",
});

struct Reading {
    automaton: Failing,
    places: Vec<Place>,
    /// The final states that are no pattern themselves.
    heirs: Vec<State>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    States,
    Finals,
    Done,
}

/// Its alphabet has the letters of the patterns, and `more`.
pub(super) fn to_automaton(machine: &Machine, more: &Alphabet, trace: &mut Trace) -> Result<Failing> {
    let trie = &machine.dictionary.trie;
    let patterns = as_automaton(trie, |node| machine.dictionary.word(node).is_some(), more);
    let failure = patterns.states().map(|q| (q > 0).then(|| trie.link(Node::numbered(q)).index())).collect();
    let heirs = patterns.states().filter(|&q| !patterns.is_final(q) && machine.output[q].is_some()).collect();
    let mut reading =
        Reading { automaton: Failing::new(patterns, failure, FAIL), places: places(trie), heirs };
    trace.step(Event::States, &reading)?;
    reading.automaton.plain.finals.extend(reading.heirs.iter().copied());
    trace.step(Event::Finals, &reading)?;
    trace.conclude(Event::Done, &reading)?;
    Ok(reading.automaton)
}

impl Reading {
    fn say_heirs(&self) -> impl Iterator<Item = Value> {
        self.heirs.iter().map(|&q| self.automaton.plain.say_state(q))
    }

    fn tell_finals(&self) -> Sentence {
        if self.heirs.is_empty() {
            return say!(
                "No other state fails to a pattern, at once or later, so only the patterns are final."
            );
        }
        say!(
            "{heirs} {heirs:is|are} final too: {heirs:its|their} failures lead to a pattern, which ends \
             {heirs:its word|their words}.",
            heirs = Value::list(self.say_heirs())
        )
    }

    fn tell_done(&self) -> Sentence {
        let plain = &self.automaton.plain;
        say!(
            "With {size}, and {failures} {failures:failure|failures}, the result accepts the words that end \
             with a pattern.",
            size = views::say_size(plain.len(), plain.transition_count()),
            failures = self.automaton.failure_count()
        )
    }
}

impl Show for Reading {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::States => (
                line::STATES,
                say!(
                    "Each node is a state, each link is a failure transition, and the patterns are final. \
                     The root cannot fail, so it skips the letters that it lacks."
                ),
            ),
            Event::Finals => (line::FINALS, self.tell_finals()),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let automaton = &self.automaton;
        if event == Event::Finals {
            scene
                .ask(say!("Which set of other states must be final too?"), Value::set(self.say_heirs()))
                .hint(say!("A pattern may end inside a longer one. Follow each state's failures."));
        }
        let is_new = |q: State| event == Event::Finals && self.heirs.binary_search(&q).is_ok();
        let failure =
            |q: State| automaton.failure[q].map_or(faint("–"), |to| cell(automaton.plain.name(to)));
        let picture = Picture::of(&automaton.plain)
            .states(|q| Role::New.when(is_new(q)))
            .column(&automaton.label, failure)
            .placed_at(Some(&self.places));
        let role = |q: State| (automaton.failure[q] != Some(0)).then(|| Role::Used.when(is_new(q)));
        let diagram = views::with_failures(&picture, automaton, role);
        picture
            .explained(scene, scene.result_heading(), diagram)
            .lead()
            .note(views::FAILURES)
            .note("the others fail to the root");
        picture.table(scene, views::AUTOMATON).rank(Rank::Side);
        scene.counter("states", automaton.plain.len());
    }
}
