//! Simon's search. Of the pattern's automaton it keeps only the arrows that do not lead to state 0:
//! at most 2m, found in time O(m). It never compares more than KMP, and at most 1 + log₂ m times on
//! one letter (Hancart).

mod view;

use super::Input;
use super::borders::{Borders, borders};
use super::sweep::{Event, Sweep};
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, State, Text};

pub const ENTRY: Entry = Entry {
    name: "simon",
    title: "Simon's search",
    summary: "Find a pattern with only the significant arrows of its automaton",
    keywords: "recherche de motif flèches significatives avant arrière Hancart string matching",
    examples: &["nested-borders", "self-overlap", "fibonacci-word-6"],
    run,
    ..super::SEARCH
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Input { x, t } = Input::of(job, trace)?;
    let border = trace.phase("borders", say!("The pattern is studied first."), |trace| borders(&x, trace))?;
    let why = say!("The borders give the arrows.");
    let arrows = trace.phase("arrows", why, |trace| arrows(&x, &border, trace))?;
    search(&arrows, &t, trace)
}

/// An arrow to state k+1 reads x[k+1], so it is stored as k. A state's arrows come furthest first.
struct Arrows<'a> {
    x: &'a Text,
    border: &'a Borders,
    /// All the states' arrows, end to end.
    lists: Vec<u32>,
    /// Where each state's list starts, and where the last ends.
    starts: Vec<u32>,
}

impl Arrows<'_> {
    #[inline]
    fn leaving(&self, q: State) -> &[u32] {
        &self.lists[self.starts[q] as usize..self.starts[q + 1] as usize]
    }
}

#[derive(Clone, Copy)]
enum ArrowsEvent {
    /// This state got its arrows.
    Fill(State),
    Done,
}

fn arrows<'a>(x: &'a Text, border: &'a Borders, trace: &mut Trace) -> Result<Arrows<'a>> {
    let mut arrows = Arrows { x, border, lists: Vec::new(), starts: vec![0] };
    for q in 0..=x.len() {
        let inherited = border.of(q).map_or(Vec::new(), |k| arrows.leaving(k).to_vec());
        if q < x.len() {
            arrows.lists.push(q as u32);
        }
        arrows.lists.extend(inherited.into_iter().filter(|&k| x.get(q) != Some(&x[k as usize])));
        arrows.starts.push(arrows.lists.len() as u32);
        trace.step(ArrowsEvent::Fill(q), &arrows)?;
    }
    trace.conclude(ArrowsEvent::Done, &arrows)?;
    Ok(arrows)
}

struct Search<'a> {
    sweep: Sweep<'a>,
    arrows: &'a Arrows<'a>,
    q: State,
    /// How many letters of the text led to that state.
    j: usize,
    /// Of the pattern, which bounds the delay too.
    alphabet_size: usize,
}

fn search(arrows: &Arrows, t: &Text, trace: &mut Trace) -> Result<Outcome> {
    let x = arrows.x;
    let mut search =
        Search { sweep: Sweep::new(x, t), arrows, q: 0, j: 0, alphabet_size: x.alphabet().len() };
    trace.step(Event::Start, &search)?;
    'text: for j in 0..=t.len() {
        search.q = search.sweep.k();
        search.j = j;
        if search.q == x.len() {
            search.sweep.record();
            trace.step(Event::Found, &search)?;
        }
        if j == t.len() {
            break;
        }
        for k in arrows.leaving(search.q).iter().map(|&k| k as usize) {
            if k < search.q {
                search.sweep.align(k, j);
                trace.round();
                trace.step(Event::Shift, &search)?;
            }
            let agrees = search.sweep.compare();
            trace.step(Event::Compare, &search)?;
            if agrees {
                continue 'text;
            }
        }
        search.sweep.align(0, j + 1);
        trace.round();
        trace.step(Event::Shift, &search)?;
    }
    trace.conclude(Event::Done, &search)?;
    let delay = search.sweep.delay;
    Ok(search.sweep.outcome().size("delay", delay))
}
