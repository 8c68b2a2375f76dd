//! The searches of Morris and Pratt, and of Knuth, Morris and Pratt (Amarilli §6.2). They differ only
//! in the table that they fall back on. Both make at most 2n−1 comparisons; on one letter of the text,
//! the first may make m and the second at most log_φ(m+1).

mod view;

use super::Input;
use super::borders::{Borders, borders, strict_borders};
use super::sweep::{Event, Sweep};
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, Text};

pub const MORRIS_PRATT: Entry = Entry {
    name: "morris-pratt",
    title: "Morris–Pratt",
    summary: "Find a pattern without going back in the text, by its borders",
    keywords: "recherche de motif facteur bords suppléance MP string matching",
    run: run_morris_pratt,
    ..super::SEARCH
};

pub const KMP: Entry = Entry {
    name: "kmp",
    aliases: &["knuth-morris-pratt"],
    title: "Knuth–Morris–Pratt",
    summary: "Find a pattern by its strict borders, which never fail twice alike",
    keywords: "recherche de motif facteur bords stricts disjoints délai string matching",
    run: run_kmp,
    ..super::SEARCH
};

fn run_morris_pratt(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Input { x, t } = Input::of(job, trace)?;
    let border = study(&x, trace)?;
    search(&x, &t, &border, &border, trace)
}

fn run_kmp(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Input { x, t } = Input::of(job, trace)?;
    let border = study(&x, trace)?;
    let why = say!("Its borders are then made strict.");
    let strict = trace.phase("strict borders", why, |trace| strict_borders(&x, &border, trace))?;
    search(&x, &t, &border, &strict, trace)
}

fn study(x: &Text, trace: &mut Trace) -> Result<Borders> {
    trace.phase("borders", say!("The pattern is studied first."), |trace| borders(x, trace))
}

struct Search<'a> {
    sweep: Sweep<'a>,
    /// The longest borders, to say where the strict ones differ.
    border: &'a Borders,
    /// What the search falls back on.
    table: &'a Borders,
}

fn search(x: &Text, t: &Text, border: &Borders, table: &Borders, trace: &mut Trace) -> Result<Outcome> {
    let mut search = Search { sweep: Sweep::new(x, t), border, table };
    trace.step(Event::Start, &search)?;
    loop {
        if search.sweep.k() == x.len() {
            search.sweep.record();
            trace.step(Event::Found, &search)?;
        }
        if search.sweep.j() == t.len() {
            break;
        }
        if search.sweep.k() < x.len() {
            let agrees = search.sweep.compare();
            trace.step(Event::Compare, &search)?;
            if agrees {
                continue;
            }
        }
        search.sweep.fall_back(table.of(search.sweep.k()));
        trace.round();
        trace.step(Event::Shift, &search)?;
    }
    trace.conclude(Event::Done, &search)?;
    let delay = search.sweep.delay;
    Ok(search.sweep.outcome().size("delay", delay))
}
