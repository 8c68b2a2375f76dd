//! The text with its runs and its factors, and the automaton with the runs in each state.

use super::{Bundle, Event, Match, Sweep};
use crate::engine::{
    Cell, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::{State, Transitions, prose, sorted_set};
use crate::views;
use crate::views::Picture;

const FACTORS: Heading = Heading::new("factors", "Factors");
const RUNS: Heading = Heading::new("runs", "Runs");

const LETTERS_SHOWN: usize = 12;
/// The newest factors are drawn as bars under the text.
const FACTORS_DRAWN: usize = 6;
/// A run that began longer ago is not traced again for the picture.
const LONGEST_RUN_DRAWN: usize = 160;
/// More starts than an answer can list.
const MOST_STARTS_ASKED: usize = 12;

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
            said = said.then(say!(
                "Runs meet in {state}, and go on as one.",
                state = self.dfa.say_state(q).group(q)
            ));
        }
        let fresh = &self.matches[self.known..];
        if fresh.is_empty() {
            let line = if self.meeting.is_some() { line::MERGE } else { line::MOVE };
            return (line, said.then(say!("No run is in a final state, so no factor ends here.")));
        }
        let mut fresh = fresh.to_vec();
        fresh.sort_unstable();
        let factors = Value::list(fresh.iter().map(|found| Value::formula(found.positions())));
        (
            line::MATCH,
            said.then(say!(
                "A final state holds the start of each factor that ends here: {factors}.",
                factors
            )),
        )
    }

    /// The state of the run that began at `start`, unless it has been dropped.
    fn run_from(&self, start: usize) -> Option<State> {
        let letters = self.text.letters.get(start..self.read)?;
        if letters.is_empty() || letters.len() > LONGEST_RUN_DRAWN {
            return None;
        }
        letters.iter().try_fold(self.dfa.start(), |q, &a| {
            (a < self.dfa.alphabet.len()).then(|| self.dfa.next(q, a)).filter(|&next| self.can_accept[next])
        })
    }

    /// Under each letter, where the run that began there is now; under those, a bar for each factor.
    fn draw_text(&self, event: Event, scene: &mut Scene) {
        let current = (event == Event::Read).then(|| self.read - 1);
        let run = |start| self.run_from(start).map_or(Cell::default(), |q| cell(self.dfa.name(q)).group(q));
        let mut pane = scene
            .strips(views::WORD, self.text.len(), self.read.saturating_sub(1))
            .lead()
            .ruler()
            .strip("text", |at| cell(self.text.name(at)).role(Role::Current.when(current == Some(at))))
            .strip("its run is in", run);
        for index in self.matches.len().saturating_sub(FACTORS_DRAWN)..self.matches.len() {
            let found = self.matches[index];
            let letters = prose::clipped(&self.text.show_factor(found.indexes()), LETTERS_SHOWN);
            let role = if current.is_some() && index >= self.known { Role::Used } else { Role::Accepted };
            pane = pane.bars(faint("factor"), [(found.indexes(), cell(letters).role(role))]);
        }
        pane.explain(|_, at| {
            say!("Letter {position} is {letter}.", position = at + 1, letter = self.text.say_letter(at))
        });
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
            .groups(|q| bundle_in(q).map(|_| q))
            .column("runs begun at", starts_in)
            .focus(self.bundles.first().map_or(0, |bundle| bundle.state), 0);
        picture.table(scene, views::AUTOMATON).rank(Rank::Side);
        picture.diagram(scene, views::DIAGRAM);
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let fresh = &self.matches[self.known..];
        if event != Event::Read || fresh.len() > MOST_STARTS_ASKED {
            return;
        }
        let question = say!(
            "Letter {position} is {letter}. Where do the factors in the language that end with it start? \
             Give a set of positions, or none.",
            position = self.read,
            letter = self.text.say_letter(self.read - 1)
        );
        let starts = sorted_set(fresh.iter().map(|found| found.first as usize));
        scene.ask(question, Value::set(starts.into_iter().map(Value::formula))).hint(say!(
            "Start one more run here, and move every run on by this letter. Those in a final state count."
        ));
    }
}

impl Sweep<'_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        match event {
            Event::Start => notes.quote(),
            Event::Read => {
                let starts = |bundle: &Bundle| prose::set(bundle.starts(&self.links).map(|start| start + 1));
                let runs = self
                    .bundles
                    .iter()
                    .map(|bundle| format!("{}: {}", self.dfa.name(bundle.state), starts(bundle)));
                let found = self.matches[self.known..].iter().map(|found| found.positions());
                notes.row(
                    RUNS,
                    [
                        ("read", faint(self.read)),
                        ("letter", cell(self.text.name(self.read - 1))),
                        ("starts, by state", cell(prose::joined(runs, ", "))),
                        ("factors found", cell(prose::joined(found, ", "))),
                    ],
                );
            }
            Event::Done => notes.result(FACTORS),
        }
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
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        let is_reading = event == Event::Read;
        self.draw_automaton(event, scene);
        self.draw_text(event, scene);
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
