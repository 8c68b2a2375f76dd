//! The searches of Morris and Pratt, and of Knuth, Morris and Pratt (Amarilli §6.2). They differ only
//! in the table that they fall back on. Both make at most 2n−1 comparisons; on one letter of the text,
//! the first may make m and the second at most log_φ(m+1).

use super::borders::{Borders, borders, strict_borders};
use super::sweep::{Event, Sweep};
use crate::legacy::old_prelude::*;

pub const MORRIS_PRATT: Entry = Entry {
    name: "morris-pratt",
    title: "Morris–Pratt",
    summary: "Find a pattern without going back in the text, by its borders",
    keywords: "recherche de motif facteur bords suppléance MP string matching",
    run: |job, trace| search(job, false, trace),
    ..super::SEARCH
};

pub const KMP: Entry = Entry {
    name: "kmp",
    aliases: &["knuth-morris-pratt"],
    title: "Knuth–Morris–Pratt",
    summary: "Find a pattern by its strict borders, which never fail twice alike",
    keywords: "recherche de motif facteur bords stricts disjoints délai string matching",
    run: |job, trace| search(job, true, trace),
    ..super::SEARCH
};

struct Search<'a> {
    sweep: Sweep<'a>,
    border: Borders,
    strict: Option<Borders>,
}

fn search(job: &Job, is_strict: bool, trace: &mut Trace) -> Result<Outcome> {
    let (x, t) = super::pattern_and_text(job, trace)?;
    let border = trace.phase("borders", "The pattern is studied first.", |trace| borders(&x, trace))?;
    let strict = is_strict
        .then(|| {
            trace.phase("strict borders", "Its borders are then made strict.", |trace| {
                strict_borders(&x, &border, trace)
            })
        })
        .transpose()?;
    let mut search = Search { sweep: Sweep::new(&x, &t), border, strict };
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
        let border = search.table().of(search.sweep.k());
        search.sweep.fall_back(border);
        trace.round();
        trace.step(Event::Shift, &search)?;
    }
    trace.conclude(Event::Done, &search)?;
    let delay = search.sweep.delay;
    Ok(search.sweep.outcome().size("delay", delay))
}

impl Search<'_> {
    #[inline]
    fn table(&self) -> &Borders {
        self.strict.as_ref().unwrap_or(&self.border)
    }

    fn tell_shift(&self) -> String {
        let (x, (k, distance)) = (self.sweep.x, self.sweep.last_shift());
        let (agreed, next) = (x.show(0..k), self.sweep.j() + 1);
        let kept = match self.table().of(k) {
            Some(0) => format!("t[{next}] is compared with its first letter"),
            _ => format!("{} is known to agree, so t[{next}] comes next", x.show(0..self.sweep.k())),
        };
        match self.table().of(k) {
            None if k == 0 => format!("Nothing had agreed, so the pattern moves by 1, to {next}."),
            None => format!(
                "Each border of {agreed} is followed by {}, which has just failed. So the pattern moves by \
                 {distance}, past that letter.",
                x.at(k)
            ),
            Some(border) if Some(border) == self.border.of(k) => format!(
                "The longest border of {agreed} is {}. So the pattern moves by {k}−{border} = {distance}, \
                 and {kept}.",
                x.show(0..border)
            ),
            Some(border) => format!(
                "The border {} would try {} again, so the strict one, {}, is kept. The pattern moves by \
                 {k}−{border} = {distance}.",
                x.show(0..self.border.of(k).unwrap_or(0)),
                x.at(k),
                x.show(0..border)
            ),
        }
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        const START: &str = "k ← 0 letters agree;  until t ends:";
        const COMPARE: &str = "    if t's next letter is x[k+1]: k ← k+1";
        const REPORT: &str = "    if k = m, report an occurrence";
        const END: &str = "return the occurrences";
        match self.strict {
            Some(_) => &[START, COMPARE, REPORT, "    if so, or if they differ: k ← strict(k)", END],
            None => &[START, COMPARE, REPORT, "    if so, or if they differ: k ← border(k)", END],
        }
    }

    fn tell(&self, event: Event) -> (usize, String) {
        (event as usize + 1, if event == Event::Shift { self.tell_shift() } else { self.sweep.tell(event) })
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let x = self.sweep.x;
        self.sweep.draw(scene, event);
        let read = (event == Event::Shift).then(|| self.sweep.last_shift().0);
        let entry = |table: &Borders, index: usize| {
            table.cell(index + 1).role(Role::Used.when(read == Some(index + 1)))
        };
        let compared = (event == Event::Compare).then(|| self.sweep.compared());
        let pane = scene
            .strips("Pattern", x.len().max(1), read.unwrap_or(self.sweep.k()).saturating_sub(1))
            .rank(Rank::Side)
            .strip("x", |index| cell(x.at(index)).role(Role::Current.when(compared == Some(index))));
        let golden_ratio = (1.0 + 5f64.sqrt()) / 2.0;
        let (noun, delay) = match self.strict {
            Some(_) => ("strict border", ("logφ(m+1)", ((x.len() + 1) as f64).log(golden_ratio) as usize)),
            None => ("border", ("m", x.len())),
        };
        pane.strip(&noun[..6], |index| entry(self.table(), index))
            .explain(|_, index| self.table().meaning(x, index + 1, noun));
        self.sweep.draw_cost(scene, self.sweep.linear_bound(), Some(delay));
    }
}
