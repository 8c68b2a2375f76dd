//! All the factors of a text that are in a language. A run starts at every position, and runs that
//! meet in a state go on as one, so the sweep takes O(|text| · |Q|) plus one step for each factor
//! found; those are then sorted.

use std::sync::Arc;

use serde_json::json;

use crate::algorithms::automata::prepare;
use crate::legacy::old_prelude::*;
use crate::model::Word;
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "match-factors",
    title: "Matching factors",
    chapter: Chapter::Factors,
    summary: "List all the factors of a text that are in a language",
    keywords: "facteurs recherche énumération occurrences regex search all matches",
    options: &[Opt::TEXT.help("The text to search")],
    examples: &["bb-queries", "ab-star"],
    run: |job, trace| {
        let text = job.old_text("text")?;
        let dfa = prepare::dfa(&job.nfa(trace)?, trace)?;
        let text = dfa.alphabet.read_text(text);
        let mut factors = sweep(&dfa, &text, trace)?;
        factors.sort_unstable();
        let (count, factors) = (factors.len(), Arc::new(factors));
        let shared = factors.clone();
        let line = move |&[first, last]: &[u32; 2]| {
            format!("{first}..{last} {}\n", text.spell_factor(first as usize - 1..last as usize))
        };
        Ok(Outcome::lazy(move || shared.iter().map(&line).collect(), move || json!({ "factors": *factors }))
            .size("matches", count))
    },
    ..Entry::ON_A_LANGUAGE
};

/// The runs that are in one state, as a chain of the positions where they started.
#[derive(Clone, Copy)]
struct Bundle {
    state: State,
    head: usize,
    tail: usize,
}

struct Sweep<'a> {
    dfa: &'a Dfa,
    text: &'a Word,
    read: usize,
    bundles: Vec<Bundle>,
    /// For each start, the next in its chain.
    links: Vec<u32>,
    factors: Vec<[u32; 2]>,
    /// For the last letter: how many factors were known before it, and a state where runs met.
    known: usize,
    meeting: Option<State>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Read,
    Done,
}

/// Positions count from 1.
fn sweep(dfa: &Dfa, text: &Word, trace: &mut Trace) -> Result<Vec<[u32; 2]>> {
    let can_accept = dfa.reversed().accessible();
    let mut sweep = Sweep {
        dfa,
        text,
        read: 0,
        bundles: Vec::new(),
        links: vec![0; text.len()],
        factors: Vec::new(),
        known: 0,
        meeting: None,
    };
    let (mut slots, mut old): (Vec<Option<usize>>, _) = (vec![None; dfa.len()], Vec::new());
    trace.step(Event::Start, &sweep)?;
    for (at, &a) in text.letters.iter().enumerate() {
        std::mem::swap(&mut old, &mut sweep.bundles);
        old.push(Bundle { state: dfa.start(), head: at, tail: at });
        (sweep.read, sweep.known, sweep.meeting) = (at + 1, sweep.factors.len(), None);
        let moved = old
            .drain(..)
            .filter(|_| a < dfa.alphabet.len())
            .map(|bundle| Bundle { state: dfa.next(bundle.state, a), ..bundle });
        for bundle in moved.filter(|bundle| can_accept[bundle.state]) {
            if let Some(slot) = slots[bundle.state] {
                sweep.links[std::mem::replace(&mut sweep.bundles[slot].tail, bundle.tail)] =
                    bundle.head as u32;
                sweep.meeting = Some(bundle.state);
            } else {
                slots[bundle.state] = Some(sweep.bundles.len());
                sweep.bundles.push(bundle);
            }
        }
        for bundle in &sweep.bundles {
            slots[bundle.state] = None;
            if dfa.is_final(bundle.state) {
                sweep
                    .factors
                    .extend(starts(&sweep.links, *bundle).map(|start| [start as u32 + 1, at as u32 + 1]));
            }
        }
        trace.limits().check_bytes(16 * sweep.factors.len(), "the list of factors")?;
        trace.step(Event::Read, &sweep)?;
    }
    trace.conclude(Event::Done, &sweep)?;
    Ok(sweep.factors)
}

fn starts(links: &[u32], bundle: Bundle) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(bundle.head), move |&start| {
        (start != bundle.tail).then(|| links[start] as usize)
    })
}

impl Show for Sweep<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "at each position, start a run; move all runs on",
            "    runs in one state go on as one; hopeless ones go",
            "    each run in a final state gives a factor",
            "sort the factors",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let fresh = &self.factors[self.known..];
        match event {
            Event::Start => (
                1,
                "Two runs in the same state have the same future, so it is enough to keep, for each state, \
                 the positions where its runs began."
                    .into(),
            ),
            Event::Read => {
                let letter = format!("Letter {} is {}.", self.read, self.text.name(self.read - 1));
                let meeting = self
                    .meeting
                    .map(|q| format!(" Runs meet in {}, and go on as one.", self.dfa.name(q)))
                    .unwrap_or_default();
                match (fresh.is_empty(), self.bundles.is_empty()) {
                    (_, true) => {
                        (2, format!("{letter} No run can reach a final state after it, so all are dropped."))
                    }
                    (true, _) => (
                        1 + usize::from(self.meeting.is_some()),
                        format!("{letter}{meeting} No run is in a final state, so no factor ends here."),
                    ),
                    (false, _) => (
                        3,
                        format!(
                            "{letter}{meeting} A final state holds the start of each factor that ends here: \
                             {}.",
                            prose::and(fresh.iter().map(|[first, last]| format!("{first}..{last}")))
                        ),
                    ),
                }
            }
            Event::Done => (
                4,
                format!(
                    "One pass over {} found {} in the language.",
                    counted(self.text.len(), "letter"),
                    counted(self.factors.len(), "non-empty factor")
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let is_reading = event == Event::Read;
        let bundle = |q: State| self.bundles.iter().find(|bundle| bundle.state == q).filter(|_| is_reading);
        let begun = |q: State| {
            cell(
                bundle(q)
                    .map(|&bundle| prose::joined(starts(&self.links, bundle).map(|start| start + 1), ","))
                    .unwrap_or_default(),
            )
            .role(Role::Accepted.when(self.dfa.is_final(q)))
        };
        let picture = Picture::of(self.dfa)
            .states(|q| Role::Current.when(bundle(q).is_some()))
            .column("runs begun at", begun)
            .focus(self.bundles.first().map_or(0, |bundle| bundle.state), 0);
        picture.table(scene, "Automaton");
        picture.diagram(scene, "Diagram");
        views::word_under_head(scene, self.text, self.read - usize::from(is_reading), is_reading);
        scene.list("Factors", self.factors.len(), self.factors.len().saturating_sub(1), |index| {
            let [first, last] = self.factors[index].map(|position| position as usize);
            vec![
                cell(format!("{first}..{last}")).role(Role::New.when(is_reading && index >= self.known)),
                faint(format!(" {}", prose::clipped(&self.text.show_factor(first - 1..last), 12))),
            ]
        });
        scene.counter("factors", self.factors.len());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_testing_each_factor(input in nfas(), text in "[aabb é]{0,12}") {
            let letters: Vec<char> = text.chars().collect();
            let ranges = (1..=letters.len()).flat_map(|first| (first..=letters.len()).map(move |last| [first, last]));
            let expected: Vec<_> = ranges.filter(|&[first, last]| accepts(&input, &String::from_iter(&letters[first - 1..last]))).collect();
            prop_assert_eq!(&(outcome_of("match-factors", vec![Object::Automaton(input)], &[("text", &text)]).fields)()["factors"], &json!(expected));
        }
    }
}
