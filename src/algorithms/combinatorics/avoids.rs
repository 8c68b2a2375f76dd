//! Does a word avoid a pattern (Carton §1.3.3)? It contains xyx if some factor is the image of xyx when
//! each variable is given a non-empty word. The problem is NP-complete; this is backtracking, cut short
//! by the best factor found so far.

use std::ops::Range;

use crate::legacy::old_prelude::*;
use crate::model::Text;
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "avoids",
    title: "Avoids a pattern?",
    summary: "Look for a factor of the shape of a pattern such as xyyx",
    keywords: "motif inévitable éviter contenir variables pattern Zimin",
    options: &[
        Opt::text("pattern", "The pattern: each of its letters is a variable"),
        Opt::WORD.help("The word to look in").random(|dice| dice.word(6..10)),
    ],
    examples: &["hidden-square"],
    run: |job, trace| {
        let (pattern, w) =
            (job.letters(old_named("pattern"), trace)?, job.letters(old_named("word"), trace)?);
        let names = pattern.alphabet();
        trace.limits().check_nesting(names.len(), "the pattern has", "variables")?;
        let variables = pattern.iter().map(|letter| names.partition_point(|name| name < letter)).collect();
        let mut search = Search {
            pattern: &pattern,
            w: &w,
            variables,
            values: vec![None; names.len()],
            cuts: Vec::new(),
            best: None,
        };
        for start in 0..(w.len() + 1).saturating_sub(pattern.len()) {
            search.cuts = vec![start];
            trace.round();
            search.extend(trace)?;
        }
        search.cuts = search.best.clone().unwrap_or_default();
        trace.conclude(Event::Done, &search)?;
        let witness = search.best.as_ref().map(|cuts| w.spell(span(cuts)));
        let images: serde_json::Value = (1..search.cuts.len())
            .map(|index| (pattern.spell(index - 1..index), w.spell(search.block(index - 1))))
            .collect();
        Ok(Outcome::decision(witness.is_none(), witness, search.tell(Event::Done).1)
            .old_with("at", search.cuts.first().map(|start| start + 1))
            .old_with("images", images))
    },
    ..super::ON_A_WORD
};

struct Search<'a> {
    pattern: &'a Text,
    w: &'a Text,
    /// For each letter of the pattern, its variable.
    variables: Vec<usize>,
    values: Vec<Option<Range<usize>>>,
    /// Where each letter of the pattern starts in the word, as far as they fit, and where the last ends.
    cuts: Vec<usize>,
    best: Option<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    /// The last block is not what its variable was given.
    Clash,
    Match,
    Done,
}

fn span(cuts: &[usize]) -> Range<usize> {
    cuts[0]..cuts[cuts.len() - 1]
}

impl Search<'_> {
    /// Where the factor must end at the latest, to be as short as the best.
    fn furthest(&self) -> usize {
        self.best.as_ref().map_or(self.w.len(), |best| self.w.len().min(self.cuts[0] + span(best).len()))
    }

    /// The least that the rest of the pattern needs.
    fn needed(&self) -> usize {
        self.variables[self.cuts.len() - 1..]
            .iter()
            .map(|&x| self.values[x].as_ref().map_or(1, Range::len))
            .sum()
    }

    fn extend(&mut self, trace: &mut Trace) -> Result<()> {
        while let Some(&x) = self.variables.get(self.cuts.len() - 1) {
            let at = span(&self.cuts).end;
            let Some(value) = self.values[x].clone() else { return self.branch(x, trace) };
            self.cuts.push(at + value.len());
            if self.w[at..at + value.len()] != self.w[value] {
                return trace.step(Event::Clash, self);
            }
        }
        let key = |cuts: &[usize]| (span(cuts).len(), &self.w[span(cuts)]);
        if self.best.as_ref().is_none_or(|best| key(&self.cuts) < key(best)) {
            self.best = Some(self.cuts.clone());
        }
        trace.step(Event::Match, self)
    }

    fn branch(&mut self, x: usize, trace: &mut Trace) -> Result<()> {
        let (at, fitted) = (span(&self.cuts).end, self.cuts.len());
        for length in 1.. {
            self.values[x] = Some(at..at + length);
            if at + self.needed() > self.furthest() {
                break;
            }
            trace.spend((self.variables.len() + length) / 64)?;
            self.extend(trace)?;
            self.cuts.truncate(fitted);
        }
        self.values[x] = None;
        Ok(())
    }

    fn block(&self, index: usize) -> Range<usize> {
        self.cuts[index]..self.cuts[index + 1]
    }

    /// The letters of the pattern that fit and are the first of their variable.
    fn firsts(&self) -> impl Iterator<Item = usize> {
        (0..self.cuts.len().saturating_sub(1).min(200))
            .filter(|&index| !self.variables[..index].contains(&self.variables[index]))
    }

    fn equation(&self, index: usize) -> String {
        format!("{} = {}", self.pattern.at(index), self.w.show_up_to(self.block(index), 12))
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "from each start, try each length for each new variable",
            "    a variable met again must read the same",
            "    if all fit, keep the factor if it is the first so far",
            "return the best",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (w, pattern, values) =
            (self.w, self.pattern.whole(), prose::and(self.firsts().map(|index| self.equation(index))));
        match event {
            Event::Clash => {
                let last = self.cuts.len() - 2;
                (
                    2,
                    format!(
                        "From {}, with {values}: the next {} would be {}, which does not fit.",
                        self.cuts[0] + 1,
                        self.pattern.at(last),
                        w.show(self.block(last))
                    ),
                )
            }
            Event::Match => (
                3,
                format!(
                    "From {}, with {values}, {pattern} reads {}. Only factors as short are tried from now \
                     on.",
                    self.cuts[0] + 1,
                    w.show(span(&self.cuts))
                ),
            ),
            Event::Done if self.best.is_none() => {
                (4, format!("{} avoids {pattern}: no words for the variables make it a factor.", w.whole()))
            }
            Event::Done => (
                4,
                format!(
                    "{} contains {pattern}: at {} it has {}, with {values}.",
                    w.whole(),
                    self.cuts[0] + 1,
                    w.show(span(&self.cuts))
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let blocks = self.cuts.len().saturating_sub(1);
        let index_at = |at: usize| {
            self.cuts.partition_point(|&cut| cut <= at).checked_sub(1).filter(|&index| index < blocks)
        };
        let painted = |index: usize, own: Cell| {
            own.group(2 * self.variables[index])
                .role(Role::Rejected.when(event == Event::Clash && index + 1 == blocks))
        };
        let name = |at, index| match at == self.cuts[index] {
            true if event == Event::Clash && index + 1 == blocks => cell("✗"),
            true => cell(self.pattern.at(index)),
            false => cell(""),
        };
        views::text_row(scene, "Word", self.w, self.cuts.first().copied().unwrap_or(0), |at| {
            Role::Faint.when(blocks > 0 && index_at(at).is_none())
        })
        .strip("", |at| {
            index_at(at).map_or(cell(""), |index| painted(index, views::underline(&self.block(index), at)))
        })
        .strip("", |at| index_at(at).map_or(cell(""), |index| painted(index, name(at, index))));
        scene.strips("Pattern", self.pattern.len().max(1), 0).rank(Rank::Side).strip("", |index| {
            cell(self.pattern.at(index))
                .group(self.variables.get(index).map(|x| 2 * x))
                .role(Role::Current.when(event == Event::Clash && index + 1 == blocks))
        });
        let firsts: Vec<usize> = self.firsts().collect();
        scene.list("Variables", firsts.len(), 0, |row| {
            vec![cell(self.equation(firsts[row])).group(2 * self.variables[firsts[row]])]
        });
        if event != Event::Done {
            let values = prose::and(firsts.iter().map(|&index| self.equation(index)));
            let question = format!(
                "From {}, with {values}: does all of {} fit?",
                self.cuts[0] + 1,
                self.pattern.whole()
            );
            scene.ask_whether(question, event == Event::Match);
        }
        scene.verdict(self.best.is_none());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_trying_all_images(pattern in "[xy]{0,5}", word in "[ab]{0,9}") {
            let factors: Vec<&str> = (0..word.len()).flat_map(|start| (start + 1..=word.len()).map(move |end| start..end)).map(|factor| &word[factor]).collect();
            let images = factors.iter().flat_map(|x| factors.iter().map(|y| pattern.replace('x', x).replace('y', y)));
            let first = images.chain(pattern.is_empty().then(String::new)).filter(|image| word.contains(image)).min_by_key(|image| (image.len(), image.clone()));
            prop_assert_eq!(decided(&outcome_from("avoids", &[], &[("pattern", &pattern), ("word", &word)])), (first.is_none(), first));
        }
    }
}
