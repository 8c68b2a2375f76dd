//! Squares, cubes and overlaps (Carton §1.3.3). A repetition of period p is a run of at least p positions
//! i with w[i] = w[i+p], and any such run holds a multiple of p. So only those are tried, and extended
//! both ways: n log n checkpoints, and quadratic time at worst.

use std::ops::Range;

use crate::legacy::old_prelude::*;
use crate::model::Text;
use crate::views;

pub const SQUARE: Entry = Entry {
    name: "square-free",
    title: "Square-free?",
    summary: "Look for a factor uu",
    keywords: "carré sans carré répétition Thue tandem repeat",
    examples: &["hidden-square", "thue-morse-prefix"],
    run: |job, trace| search(job, Shape { noun: "square", length: |p| 2 * p }, trace),
    ..super::ON_A_WORD
};

pub const CUBE: Entry = Entry {
    name: "cube-free",
    title: "Cube-free?",
    summary: "Look for a factor uuu",
    keywords: "cube sans cube répétition",
    examples: &["a-cube", "thue-morse-prefix"],
    run: |job, trace| search(job, Shape { noun: "cube", length: |p| 3 * p }, trace),
    ..super::ON_A_WORD
};

pub const OVERLAP: Entry = Entry {
    name: "overlap-free",
    title: "Overlap-free?",
    summary: "Look for a factor auaua",
    keywords: "chevauchement sans chevauchement répétition Thue-Morse",
    examples: &["thue-morse-prefix", "four-periods"],
    run: |job, trace| search(job, Shape { noun: "overlap", length: |p| 2 * p + 1 }, trace),
    ..super::ON_A_WORD
};

struct Shape {
    noun: &'static str,
    /// Of the repetition, given its period.
    length: fn(usize) -> usize,
}

struct Search<'a> {
    w: &'a Text,
    shape: Shape,
    p: usize,
    /// The positions i round the checkpoint with w[i] = w[i+p].
    run: Range<usize>,
    /// The first in alphabet order.
    found: Option<Range<usize>>,
}

fn search(job: &Job, shape: Shape, trace: &mut Trace) -> Result<Outcome> {
    let w = job.letters(old_named("word"), trace)?;
    let mut search = Search { w: &w, shape, p: 0, run: 0..0, found: None };
    while search.found.is_none() && (search.shape.length)(search.p + 1) <= w.len() {
        let (p, length) = (search.p + 1, (search.shape.length)(search.p + 1));
        let mut checkpoint = p - 1;
        search.p = p;
        trace.round();
        while checkpoint + p < w.len() {
            let agrees = |&i: &usize| w[i] == w[i + p];
            let right = (checkpoint..w.len() - p).take_while(agrees).count();
            let left = if right == 0 { 0 } else { (0..checkpoint).rev().take_while(agrees).count() };
            search.run = checkpoint - left..checkpoint + right;
            let repetitions = (search.run.start..(search.run.end + p + 1).saturating_sub(length))
                .take(p)
                .map(|start| start..start + length);
            search.found =
                search.found.take().into_iter().chain(repetitions).min_by_key(|factor| &w[factor.clone()]);
            if search.run.len() >= 64 {
                trace.spend(search.run.len() / 16)?;
            }
            trace.step(Some(checkpoint), &search)?;
            checkpoint += (right / p + 1) * p;
        }
    }
    trace.conclude(None, &search)?;
    let outcome = Outcome::decision(
        search.found.is_none(),
        search.found.clone().map(|factor| w.spell(factor)),
        search.tell(None).1,
    );
    Ok(outcome.old_with("at", search.found.map(|factor| factor.start + 1)))
}

impl Show for Search<'_> {
    /// The checkpoint just tried.
    type Event = Option<usize>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for each period p, until one has a repetition:",
            "    at each multiple of p, compare w with itself p further on",
            "    extend both ways; a long enough run is a repetition",
            "return the first of the shortest",
        ]
    }

    fn tell(&self, event: Option<usize>) -> (usize, String) {
        let (w, p, noun) = (self.w, self.p, self.shape.noun);
        let (factor, needed) = (self.run.start..self.run.end + p, (self.shape.length)(p));
        match (event, &self.found) {
            (Some(at), _) if self.run.is_empty() => (
                2,
                format!(
                    "Period {p}: w[{}] = {} and w[{}] = {} differ, so no {noun} repeats position {0}.",
                    at + 1,
                    w.at(at),
                    at + p + 1,
                    w.at(at + p)
                ),
            ),
            (Some(at), _) => {
                let verdict = if factor.len() >= needed { "enough" } else { "too few" };
                (
                    3,
                    format!(
                        "Round position {}, the period {p} holds on {}. That is {}, and {verdict}: the \
                         {noun} needs {needed}.",
                        at + 1,
                        w.show(factor.clone()),
                        counted(factor.len(), "letter")
                    ),
                )
            }
            (None, Some(found)) => (
                4,
                format!(
                    "{} is not {noun}-free: it has the {noun} {} at {}, with the period {p}.",
                    w.whole(),
                    w.show(found.clone()),
                    found.start + 1
                ),
            ),
            (None, None) => (
                4,
                format!(
                    "{} is {noun}-free: no period that fits in its {} lasts long enough.",
                    w.whole(),
                    counted(w.len(), "letter")
                ),
            ),
        }
    }

    fn draw(&self, event: Option<usize>, scene: &mut Scene) {
        let (w, p, found) = (self.w, self.p, self.found.clone().unwrap_or_default());
        let run = if event.is_some() { self.run.clone() } else { found.start..found.end.saturating_sub(p) };
        let is_break = |at: usize| {
            event.is_some() && at + p < w.len() && (at == run.end || (at + 1 == run.start && !run.is_empty()))
        };
        let tie = |at: usize| match at {
            _ if run.contains(&at) => cell("│").role(Role::Accepted),
            _ if is_break(at) => cell("✗").role(Role::Rejected),
            _ => faint(if event.is_some() && (at + 1).is_multiple_of(p) && at + p < w.len() {
                "·"
            } else {
                ""
            }),
        };
        let block = |at: usize| {
            let start = found.start + at.saturating_sub(found.start) / p.max(1) * p;
            if found.contains(&at) {
                views::underline(&(start..found.end.min(start + p)), at).role(Role::Rejected)
            } else {
                cell("")
            }
        };
        views::text_row(scene, "The word against itself", w, event.unwrap_or(found.start), |at| {
            Role::Current.when(event == Some(at)).or(Role::Accepted.when(run.contains(&at)))
        })
        .strip("", tie)
        .strip(&format!("+{p}"), |at| cell(w.at(at + p)).role(tie(at).role.or(Role::Faint)))
        .strip("", |_| cell(""))
        .strip(self.shape.noun, |at| cell(if found.contains(&at) { w.at(at) } else { String::new() }))
        .strip("", block)
        .note("· checkpoint");
        if let Some(at) = event.filter(|_| !run.is_empty()) {
            let question = format!(
                "What is the longest factor with the period {p} that has positions {} and {}?",
                at + 1,
                at + p + 1
            );
            scene.old_ask(question, w.show(run.start..run.end + p));
        }
        scene.counter("period", p);
        scene.verdict(self.found.is_none());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_trying_each_factor(blocks in prop::collection::vec(prop::sample::select(vec!["ab", "ba", "abc", "acb", "c", "abacb"]), 0..9)) {
            let word = blocks.concat();
            for (name, times, extra) in [("square-free", 2, 0), ("cube-free", 3, 0), ("overlap-free", 2, 1)] {
                let factors = (0..word.len()).flat_map(|start| (start..=word.len()).map(move |end| start..end)).map(|factor| &word[factor]);
                let is_one = |factor: &&str| periods(factor).iter().any(|p| p * times + extra == factor.len());
                let first = factors.filter(is_one).min_by_key(|factor| (factor.len(), *factor)).map(String::from);
                prop_assert_eq!(decided(&outcome_from(name, &[], &[("word", &word)])), (first.is_none(), first));
            }
        }
    }
}
