//! A word that, read in a circle, has each word of k letters exactly once (Carton, Exercise 1.4). It is
//! an Eulerian cycle of the graph on the words of k−1 letters, found by Hierholzer's method in linear time.

#[cfg(test)]
mod tests;
mod view;

use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome};
use crate::model::{Alphabet, Dfa, Names, Result, State, Symbol, Transitions};

const ORDER: Opt<usize> =
    Opt::number("order", "The length of the words; the letters are 0 and 1, or those of --alphabet")
        .between(1, 1000)
        .random(|dice| dice.number(2..=4).to_string());

pub const ENTRY: Entry = Entry {
    name: "de-bruijn",
    title: "De Bruijn word",
    summary: "Build a circular word that has each word of a length once",
    keywords: "mot de de Bruijn cycle eulérien Hierholzer Eulerian sequence",
    options: &[ORDER.spec],
    examples: &["order-three", "order-four"],
    run,
    ..super::ON_A_WORD
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let declared = job.declared_alphabet();
    let alphabet = if declared.is_empty() { Alphabet::parse("01") } else { declared };
    let k = job.get(ORDER);
    trace.limits().check_count(alphabet.len().saturating_pow(k as u32), "words")?;
    let word = eulerian_cycle(&graph(&alphabet, k), k, trace)?;
    Ok(super::word_outcome(alphabet.spell(&word), ()))
}

/// State q is the word that writes q in base |Σ|.
fn graph(alphabet: &Alphabet, k: usize) -> Dfa {
    let base = alphabet.len();
    let states = base.pow(k as u32 - 1);
    let letters = alphabet.clone();
    let name = move |q: State| {
        let digits: Vec<Symbol> = (0..k - 1).rev().map(|place| q / base.pow(place as u32) % base).collect();
        letters.show(&digits)
    };
    let next = |q, a| (q * base + a) % states;
    Dfa::from_fn(alphabet.clone(), Names::computed(states, name), 0, |_| false, next)
}

#[derive(Clone, Copy, PartialEq)]
struct Edge {
    from: State,
    letter: Symbol,
}

struct Tour<'a> {
    graph: &'a Dfa,
    k: usize,
    /// For each state, how many of its edges have been taken, in alphabet order.
    taken: Vec<u32>,
    /// The edges followed and not yet written.
    trail: Vec<Edge>,
    /// The end of the cycle, backwards.
    written: Vec<Symbol>,
    /// For each edge, state by state.
    is_written: Vec<bool>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Walk(Edge),
    Back(Edge),
    Done,
}

fn eulerian_cycle(graph: &Dfa, k: usize, trace: &mut Trace) -> Result<Vec<Symbol>> {
    let base = graph.alphabet.len();
    let mut tour = Tour {
        graph,
        k,
        taken: vec![0; graph.len()],
        trail: Vec::new(),
        written: Vec::new(),
        is_written: vec![false; graph.len() * base],
    };
    let mut q = 0;
    loop {
        let letter = tour.taken[q] as Symbol;
        if letter < base {
            let edge = Edge { from: q, letter };
            tour.taken[q] += 1;
            tour.trail.push(edge);
            trace.step(Event::Walk(edge), &tour)?;
            q = graph.next(q, letter);
        } else if let Some(edge) = tour.trail.pop() {
            tour.written.push(edge.letter);
            tour.is_written[edge.from * base + edge.letter] = true;
            trace.step(Event::Back(edge), &tour)?;
            q = edge.from;
        } else {
            break;
        }
    }
    trace.round();
    trace.conclude(Event::Done, &tour)?;
    Ok(tour.written.into_iter().rev().collect())
}
