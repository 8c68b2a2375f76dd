//! The automaton with the runs in each state, the text, and the factors found.

use super::{Event, Match, Sweep};
use crate::engine::{Heading, Line, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say};
use crate::model::{State, Transitions, prose};
use crate::views;
use crate::views::Picture;

const FACTORS: Heading = Heading::new("factors", "Factors");

const LETTERS_SHOWN: usize = 12;

pseudo_code!(mod line {
    MOVE: "at each position, start a run; move all runs on",
    MERGE: "    runs in one state go on as one; hopeless ones go",
    MATCH: "    each run in a final state gives a factor",
    SORT: "sort the factors",
});

impl Match {
    fn positions(self) -> String {
        format!("{}..{}", self.first, self.last)
    }
}

impl Sweep<'_> {
    fn tell_letter(&self) -> (Line, Sentence) {
        let mut said = say!(
            "Letter {position} is {letter}.",
            position = self.read,
            letter = self.text.say_letter(self.read - 1)
        );
        if self.bundles.is_empty() {
            return (
                line::MERGE,
                said.then(say!("No run can reach a final state after it, so all are dropped.")),
            );
        }
        if let Some(q) = self.meeting {
            said = said.then(say!("Runs meet in {state}, and go on as one.", state = self.dfa.say_state(q)));
        }
        let fresh = &self.matches[self.known..];
        if fresh.is_empty() {
            let line = if self.meeting.is_some() { line::MERGE } else { line::MOVE };
            return (line, said.then(say!("No run is in a final state, so no factor ends here.")));
        }
        let factors = Value::list(fresh.iter().map(|found| Value::formula(found.positions())));
        (
            line::MATCH,
            said.then(say!(
                "A final state holds the start of each factor that ends here: {factors}.",
                factors
            )),
        )
    }

    fn draw_automaton(&self, event: Event, scene: &mut Scene) {
        let bundles = if event == Event::Read { &self.bundles[..] } else { &[] };
        let bundle_in = |q: State| bundles.iter().find(|bundle| bundle.state == q);
        let starts_in = |q: State| {
            let starts = bundle_in(q).into_iter().flat_map(|bundle| bundle.starts(&self.links));
            cell(prose::joined(starts.map(|start| start + 1), ","))
                .role(Role::Accepted.when(self.dfa.is_final(q)))
        };
        let picture = Picture::of(self.dfa)
            .states(|q| Role::Current.when(bundle_in(q).is_some()))
            .column("runs begun at", starts_in)
            .focus(self.bundles.first().map_or(0, |bundle| bundle.state), 0);
        picture.table(scene, views::AUTOMATON);
        picture.diagram(scene, views::DIAGRAM);
    }
}

impl Show for Sweep<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::MOVE,
                say!(
                    "Two runs in the same state have the same future, so it is enough to keep, for each \
                     state, the positions where its runs began."
                ),
            ),
            Event::Read => self.tell_letter(),
            Event::Done => (
                line::SORT,
                say!(
                    "One pass over {length} {length:letter|letters} found {count} non-empty \
                     {count:factor|factors} in the language.",
                    length = self.text.len(),
                    count = self.matches.len()
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let is_reading = event == Event::Read;
        self.draw_automaton(event, scene);
        views::word_under_head(scene, self.text, self.read - usize::from(is_reading), is_reading);
        scene.list(FACTORS, self.matches.len(), self.matches.len().saturating_sub(1), |index| {
            let found = self.matches[index];
            let letters = prose::clipped(&self.text.show_factor(found.indexes()), LETTERS_SHOWN);
            vec![
                cell(found.positions()).role(Role::New.when(is_reading && index >= self.known)),
                faint(format!(" {letters}")),
            ]
        });
        scene.counter("factors", self.matches.len());
    }
}
