//! Simon's search. Of the pattern's automaton it keeps only the arrows that do not lead to state 0:
//! at most 2m, found in time O(m). It never compares more than KMP, and at most 1 + log₂ m times on
//! one letter (Hancart).

use super::borders::{Borders, borders};
use super::sweep::{Event, Sweep};
use crate::legacy::old_prelude::*;
use crate::model::Text;

pub const ENTRY: Entry = Entry {
    name: "simon",
    title: "Simon's search",
    summary: "Find a pattern with only the significant arrows of its automaton",
    keywords: "recherche de motif flèches significatives avant arrière Hancart string matching",
    examples: &["nested-borders", "self-overlap", "fibonacci-word-6"],
    run: |job, trace| {
        let (x, t) = super::pattern_and_text(job, trace)?;
        let border = trace.phase("borders", "The pattern is studied first.", |trace| borders(&x, trace))?;
        let arrows =
            trace.phase("arrows", "The borders give the arrows.", |trace| arrows(&x, &border, trace))?;
        search(&arrows, &t, trace)
    },
    ..super::SEARCH
};

/// An arrow to state k+1 reads x[k+1], so k says all. A state's arrows come furthest first.
struct Arrows<'a> {
    x: &'a Text,
    border: &'a Borders,
    lists: Vec<u32>,
    ends: Vec<u32>,
}

impl Arrows<'_> {
    #[inline]
    fn from(&self, q: usize) -> &[u32] {
        &self.lists[self.ends[q] as usize..self.ends[q + 1] as usize]
    }

    fn show(&self, k: u32) -> String {
        format!("{}→{}", self.x.at(k as usize), k + 1)
    }

    fn table(&self, scene: &mut Scene, q: usize, role: impl Fn(usize, usize) -> Role) {
        let states = self.ends.len() - 1;
        let rows = (self.x.len().max(1).ilog2() as usize + 1).min(4).max(self.from(q).len());
        let mut pane = scene
            .strips("Arrows", states, q)
            .rank(Rank::Side)
            .strip("", |p| cell(p).role(Role::Current.when(p == q).or(Role::Faint)));
        for row in 0..rows {
            pane = pane.strip("", |p| {
                self.from(p)
                    .get(row)
                    .map_or(cell(""), |&k| cell(self.show(k).replace('→', "")).role(role(p, k as usize)))
            });
        }
        pane.note("letter and target").explain(|_, p| {
            format!(
                "State {p} has read {}. Its arrows are {}; other letters lead to 0.",
                self.x.show(0..p),
                prose::and(self.from(p).iter().map(|&k| self.show(k)))
            )
        });
    }
}

fn arrows<'a>(x: &'a Text, border: &'a Borders, trace: &mut Trace) -> Result<Arrows<'a>> {
    let mut arrows = Arrows { x, border, lists: Vec::new(), ends: vec![0] };
    for q in 0..=x.len() {
        let inherited = border.of(q).map_or(Vec::new(), |k| arrows.from(k).to_vec());
        arrows.lists.extend((q < x.len()).then_some(q as u32));
        arrows.lists.extend(inherited.into_iter().filter(|&k| x.get(q) != Some(&x[k as usize])));
        arrows.ends.push(arrows.lists.len() as u32);
        trace.step(Some(q), &arrows)?;
    }
    trace.conclude(None, &arrows)?;
    Ok(arrows)
}

impl Show for Arrows<'_> {
    /// The state just dealt with.
    type Event = Option<usize>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for each state q: its forward arrow reads x[q+1]",
            "    add the arrows of border(q) on other letters",
            "all other transitions lead to 0, and are not kept",
        ]
    }

    fn tell(&self, event: Option<usize>) -> (usize, String) {
        let m = self.x.len();
        let Some(q) = event else {
            return (
                3,
                format!(
                    "There are {m} forward and {} backward arrows; there are never more backward ones than \
                     m = {m}.",
                    self.lists.len() - m
                ),
            );
        };
        let back: Vec<String> =
            self.from(q).iter().filter(|&&k| (k as usize) < q).map(|&k| self.show(k)).collect();
        let forward = if q < m {
            format!("has the forward arrow {}", self.show(q as u32))
        } else {
            "has no forward arrow".into()
        };
        match self.border.of(q) {
            None => (1, format!("State 0 {forward}, and no border.")),
            Some(k) => (
                2,
                format!(
                    "State {q} {forward}. On other letters it does as its border, state {k}: it takes over \
                     {}.",
                    prose::and(back)
                ),
            ),
        }
    }

    fn draw(&self, event: Option<usize>, scene: &mut Scene) {
        let border = event.and_then(|q| self.border.of(q));
        crate::views::text_row(scene, "Pattern", self.x, event.unwrap_or(0), |index| {
            Role::Current.when(event == Some(index))
        })
        .strip("border", |index| self.border.cell(index + 1).role(Role::Used.when(event == Some(index + 1))));
        self.table(scene, event.unwrap_or(self.x.len()), |p, _| {
            Role::New.when(event == Some(p)).or(Role::Used.when(border == Some(p)))
        });
    }
}

struct Search<'a> {
    sweep: Sweep<'a>,
    arrows: &'a Arrows<'a>,
    /// The state, and how many letters of the text led to it.
    q: usize,
    j: usize,
    letters: usize,
}

fn search(arrows: &Arrows, t: &Text, trace: &mut Trace) -> Result<Outcome> {
    let x = arrows.x;
    let mut search = Search { sweep: Sweep::new(x, t), arrows, q: 0, j: 0, letters: x.alphabet().len() };
    trace.step(Event::Start, &search)?;
    'text: for j in 0..=t.len() {
        (search.q, search.j) = (search.sweep.k(), j);
        if search.q == x.len() {
            search.sweep.record();
            trace.step(Event::Found, &search)?;
        }
        if j == t.len() {
            break;
        }
        for k in arrows.from(search.q).iter().map(|&k| k as usize) {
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

impl Show for Search<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "q ← 0;  for each letter of t:",
            "    try q's arrows, furthest first",
            "    follow the one that fits, or q ← 0",
            "    if q = m, report an occurrence",
            "return the occurrences",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (sweep, q) = (&self.sweep, self.q);
        let distance = || sweep.last_shift().1;
        match event {
            Event::Shift if sweep.j() > self.j => (
                3,
                format!(
                    "State {q} has no arrow on {}, so it leads to state 0: the pattern moves by {}, past \
                     that letter.",
                    sweep.t.at(self.j),
                    distance()
                ),
            ),
            Event::Shift => (
                2,
                format!(
                    "The next arrow of state {q} is {}. To try it, the pattern moves by {} and keeps {}.",
                    self.arrows.show(sweep.k() as u32),
                    distance(),
                    sweep.x.show(0..sweep.k())
                ),
            ),
            Event::Start => (1, sweep.tell(event)),
            Event::Compare => (2 + usize::from(sweep.j() > self.j), sweep.tell(event)),
            Event::Found => (4, sweep.tell(event)),
            Event::Done => (5, sweep.tell(event)),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.sweep.draw(scene, event);
        let tried = match event {
            Event::Compare => Some(self.sweep.compared()),
            Event::Shift if self.sweep.j() == self.j => Some(self.sweep.k()),
            _ => None,
        };
        self.arrows.table(scene, self.q, |p, k| Role::Used.when(p == self.q && tried == Some(k)));
        let delay = (self.sweep.x.len().max(1).ilog2() as usize + 1).min(self.letters);
        self.sweep.draw_cost(scene, self.sweep.linear_bound(), Some(("1+log₂m, |A|", delay)));
    }
}
