//! The searches of Morris and Pratt, and of Knuth, Morris and Pratt (Amarilli §6.2). They differ only
//! in the table that they fall back on. Both make at most 2n−1 comparisons; on one letter of the text,
//! the first may make m and the second at most log_φ(m+1). Stopping once the pattern no longer fits under
//! the text brings the total down to 2n−m (the slides).

mod view;

use super::Input;
use super::borders::{Borders, borders, strict_borders};
use super::sweep::{Event, Sweep};
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Opt, OptSpec, Outcome, options};
use crate::model::{Result, Text};

const EARLY_STOP: Opt<bool> =
    Opt::flag("early-stop", "Stop once the pattern sticks out past the end of the text");
const OPTIONS: &[OptSpec] = &[options::PATTERN.spec, options::TEXT.spec, EARLY_STOP.spec];

pub const MORRIS_PRATT: Entry = Entry {
    name: "morris-pratt",
    title: "Morris–Pratt",
    summary: "Find a pattern without going back in the text, by its borders",
    keywords: "recherche de motif facteur bords suppléance MP string matching",
    options: OPTIONS,
    run: run_morris_pratt,
    ..super::SEARCH
};

pub const KMP: Entry = Entry {
    name: "kmp",
    aliases: &["knuth-morris-pratt"],
    title: "Knuth–Morris–Pratt",
    summary: "Find a pattern by its strict borders, which never fail twice alike",
    keywords: "recherche de motif facteur bords stricts disjoints délai string matching",
    options: OPTIONS,
    run: run_kmp,
    ..super::SEARCH
};

fn run_morris_pratt(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Input { x, t } = Input::of(job, trace)?;
    let border = study(&x, trace)?;
    let stops_early = job.get(EARLY_STOP);
    search(Search { sweep: Sweep::new(&x, &t), border: &border, table: &border, stops_early }, trace)
}

fn run_kmp(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Input { x, t } = Input::of(job, trace)?;
    let border = study(&x, trace)?;
    let why = say!("Its borders are then made strict.");
    let strict = trace.phase("strict borders", why, |trace| strict_borders(&x, &border, trace))?;
    let stops_early = job.get(EARLY_STOP);
    search(Search { sweep: Sweep::new(&x, &t), border: &border, table: &strict, stops_early }, trace)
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
    stops_early: bool,
}

impl Search<'_> {
    /// Whether it stops here, with text still unread.
    fn is_cut_short(&self) -> bool {
        let Sweep { x, t, .. } = self.sweep;
        self.stops_early && (1..x.len() - self.sweep.k()).contains(&(t.len() - self.sweep.j()))
    }
}

fn search(mut search: Search, trace: &mut Trace) -> Result<Outcome> {
    let Sweep { x, t, .. } = search.sweep;
    trace.step(Event::Start, &search)?;
    loop {
        if search.sweep.k() == x.len() {
            search.sweep.record();
            trace.step(Event::Found, &search)?;
        }
        if search.sweep.j() == t.len() || search.is_cut_short() {
            break;
        }
        if search.sweep.k() < x.len() {
            let agrees = search.sweep.compare();
            trace.step(Event::Compare, &search)?;
            if agrees {
                continue;
            }
        }
        search.sweep.fall_back(search.table.of(search.sweep.k()));
        trace.round();
        trace.step(Event::Shift, &search)?;
    }
    trace.conclude(Event::Done, &search)?;
    let delay = search.sweep.delay;
    Ok(search.sweep.outcome().size("delay", delay))
}
