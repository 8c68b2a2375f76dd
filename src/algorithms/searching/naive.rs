//! The naive search (Amarilli §6.1): every place is tried from scratch, in at most m(n−m+1) comparisons.

use super::sweep::{Event, Sweep};
use crate::legacy::old_prelude::*;

pub const ENTRY: Entry = Entry {
    name: "naive-search",
    title: "Naive search",
    summary: "Find a pattern by trying it at every place of the text",
    keywords: "recherche naïve de motif facteur brute force string matching",
    examples: &["almost-there", "self-overlap", "fibonacci-word-6"],
    run: |job, trace| {
        let (x, t) = super::pattern_and_text(job, trace)?;
        let mut search = Naive(Sweep::new(&x, &t));
        trace.step(Event::Start, &search)?;
        for start in 0..search.places() {
            if start > 0 {
                search.0.align(0, start);
                trace.round();
                trace.step(Event::Shift, &search)?;
            }
            let mut agrees = true;
            while agrees && search.0.k() < x.len() {
                agrees = search.0.compare();
                trace.step(Event::Compare, &search)?;
            }
            if agrees {
                search.0.record();
                trace.step(Event::Found, &search)?;
            }
        }
        trace.conclude(Event::Done, &search)?;
        Ok(search.0.outcome())
    },
    ..super::SEARCH
};

struct Naive<'a>(Sweep<'a>);

impl Naive<'_> {
    fn places(&self) -> usize {
        (self.0.t.len() + 1).saturating_sub(self.0.x.len())
    }
}

impl Show for Naive<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for each place from 1 to n−m+1:",
            "    compare x with t until letters differ",
            "    if none did, report an occurrence",
            "return the occurrences",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let line = match event {
            Event::Shift => {
                let forgotten = match self.0.last_shift().0 {
                    0 | 1 => "and starts again from its first letter".into(),
                    known => {
                        format!("and forgets that {} agreed: the text is read again", self.0.x.show(0..known))
                    }
                };
                return (1, format!("The pattern moves by one, to {}, {forgotten}.", self.0.j() + 1));
            }
            Event::Start => 1,
            Event::Compare => 2,
            Event::Found => 3,
            Event::Done => 4,
        };
        (line, self.0.tell(event))
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.0.draw(scene, event);
        self.0.draw_cost(scene, ("m(n−m+1)", self.0.x.len() * self.places()), None);
    }
}
