//! The naive search (Amarilli §6.1): every place is tried from scratch, in at most m(n−m+1) comparisons.

use super::Input;
use super::sweep::{Bound, Event, Room, Sweep};
use crate::engine::{Line, Scene, Sentence, Show, Trace, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, Text};

pub const ENTRY: Entry = Entry {
    name: "naive-search",
    aliases: &["naive"],
    title: "Naive search",
    summary: "Find a pattern by trying it at every place of the text",
    keywords: "recherche naïve de motif facteur brute force string matching",
    examples: &["almost-there", "self-overlap", "fibonacci-word-6"],
    run,
    ..super::SEARCH
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Input { x, t } = Input::of(job, trace)?;
    search(&x, &t, trace)
}

struct Naive<'a> {
    sweep: Sweep<'a>,
    /// Where the pattern fits under the text: n−m+1, or none.
    places: usize,
}

fn search(x: &Text, t: &Text, trace: &mut Trace) -> Result<Outcome> {
    let mut search = Naive { sweep: Sweep::new(x, t), places: (t.len() + 1).saturating_sub(x.len()) };
    trace.step(Event::Start, &search)?;
    for start in 0..search.places {
        if start > 0 {
            search.sweep.align(0, start);
            trace.round();
            trace.step(Event::Shift, &search)?;
        }
        let mut agrees = true;
        while agrees && search.sweep.k() < x.len() {
            agrees = search.sweep.compare();
            trace.step(Event::Compare, &search)?;
        }
        if agrees {
            search.sweep.record();
            trace.step(Event::Found, &search)?;
        }
    }
    trace.conclude(Event::Done, &search)?;
    Ok(search.sweep.outcome())
}

pseudo_code!(mod line {
    EACH: "for each place from 1 to n−m+1:",
    COMPARE: "    compare x with t until letters differ",
    REPORT: "    if none did, report an occurrence",
    DONE: "return the occurrences",
});

fn tell_shift(sweep: &Sweep) -> Sentence {
    let start = sweep.j() + 1;
    match sweep.last_shift().matched {
        _ if sweep.x.is_empty() => say!("The pattern moves by one, to {start}.", start),
        0 | 1 => say!("The pattern moves by one, to {start}, and starts again from its first letter.", start),
        matched => say!(
            "The pattern moves by one, to {start}, and forgets that {prefix} agreed: the text is read again.",
            start,
            prefix = sweep.x.say_factor(0..matched)
        ),
    }
}

impl Show for Naive<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::EACH, self.sweep.tell_start()),
            Event::Shift => (line::EACH, tell_shift(&self.sweep)),
            Event::Compare => (line::COMPARE, self.sweep.tell_comparison()),
            Event::Found => (line::REPORT, self.sweep.tell_found()),
            Event::Done => (line::DONE, self.sweep.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        if event == Event::Compare {
            self.sweep.ask_how_far(scene);
        }
        self.sweep.draw(scene, event, Room::Whole);
        let total = Bound { formula: "m(n−m+1)", value: self.sweep.x.len() * self.places };
        self.sweep.draw_cost(scene, total, None);
    }
}
