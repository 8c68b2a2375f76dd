//! Fine and Wilf's theorem (Carton, Theorem 1.11) at work. The freest word with periods p and q is
//! grown letter by letter, with a union-find of the positions that must be equal. At length
//! p + q − gcd(p, q), and not before, only gcd(p, q) letters are left.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome};
use crate::model::Result;

/// The words of each length are kept for the screen while they are this short.
const LONGEST_KEPT: usize = 60;

const PERIODS: Opt<[usize; 2]> = Opt::pair("periods", "The two periods, as in 5,8")
    .random(|dice| format!("{},{}", dice.number(3..6), dice.number(6..10)));

pub const ENTRY: Entry = Entry {
    name: "fine-wilf",
    title: "Fine and Wilf",
    summary: "Watch two periods force their gcd as a word grows",
    keywords: "théorème de Fine et Wilf périodes pgcd periodicity lemma",
    options: &[PERIODS.spec],
    examples: &["five-and-eight"],
    run,
    ..super::ON_A_WORD
};

#[derive(Serialize)]
struct Theorem {
    bound: usize,
    gcd: usize,
    witness: Option<String>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let [first, second] = job.get(PERIODS);
    trace.limits().check_count(first.saturating_add(second), "letters")?;
    let growth = fine_wilf(first.min(second), first.max(second), trace)?;
    let bound = growth.bound();
    let Growth { p, q, gcd, witness, .. } = growth;
    let witness = witness.map(|letters| spell(&letters));
    let mut text = format!("from length {bound}, a word with periods {p} and {q} has the period {gcd}");
    if let Some(word) = &witness {
        text += &format!("; one letter shorter, {word} does not");
    }
    Ok(Outcome::stating(text, Theorem { bound, gcd, witness }))
}

/// The freest word so far. A letter is known by the first position that holds it.
struct Growth {
    /// The shorter period.
    p: usize,
    q: usize,
    gcd: usize,
    /// For each position, one no later that must hold the same letter.
    leaders: Vec<usize>,
    letters: usize,
    history: Vec<Vec<usize>>,
    /// The longest word with both periods but not their gcd.
    witness: Option<Vec<usize>>,
}

/// The letters that the periods ask for at a new position, where they reach it.
#[derive(Clone, Copy)]
struct Demands {
    of_p: Option<usize>,
    of_q: Option<usize>,
}

#[derive(Clone, Copy)]
enum Event {
    Grow(Demands),
    Done,
}

fn fine_wilf(p: usize, q: usize, trace: &mut Trace) -> Result<Growth> {
    let mut growth =
        Growth { p, q, gcd: gcd(p, q), leaders: Vec::new(), letters: 0, history: Vec::new(), witness: None };
    for length in 1..=growth.bound() {
        if length == growth.bound() && growth.letters > growth.gcd {
            growth.witness = Some(growth.word());
        }
        let demands = growth.grow();
        trace.step(Event::Grow(demands), &growth)?;
    }
    trace.conclude(Event::Done, &growth)?;
    Ok(growth)
}

fn gcd(x: usize, y: usize) -> usize {
    if y == 0 { x } else { gcd(y, x % y) }
}

/// After the Latin letters come the Chinese ones, which are many and in a row.
fn letter_name(letter: usize) -> char {
    let mut names =
        ('a'..='z').chain('A'..='Z').chain('\u{4e00}'..='\u{9fff}').chain('\u{20000}'..=char::MAX);
    names.nth(letter).unwrap_or('?')
}

fn spell(letters: &[usize]) -> String {
    letters.iter().copied().map(letter_name).collect()
}

impl Growth {
    fn bound(&self) -> usize {
        self.p + self.q - self.gcd
    }

    /// Adds a position.
    fn grow(&mut self) -> Demands {
        let at = self.leaders.len();
        let of_p = at.checked_sub(self.p).map(|earlier| self.find(earlier));
        let of_q = at.checked_sub(self.q).map(|earlier| self.find(earlier));
        self.leaders.push(of_p.unwrap_or(at));
        match (of_p, of_q) {
            (None, _) => self.letters += 1,
            (Some(x), Some(y)) if x != y => {
                self.leaders[x.max(y)] = x.min(y);
                self.letters -= 1;
            }
            _ => {}
        }
        if at < LONGEST_KEPT {
            self.history.push((0..=at).map(|at| self.letter(at)).collect());
        }
        Demands { of_p, of_q }
    }

    fn letter(&self, mut at: usize) -> usize {
        while self.leaders[at] != at {
            at = self.leaders[at];
        }
        at
    }

    /// The same, halving the path on the way.
    fn find(&mut self, mut at: usize) -> usize {
        while self.leaders[at] != at {
            self.leaders[at] = self.leaders[self.leaders[at]];
            at = self.leaders[at];
        }
        at
    }

    /// With its letters numbered in order of appearance.
    fn word(&self) -> Vec<usize> {
        let mut word = Vec::new();
        let mut named = 0;
        for (at, &leader) in self.leaders.iter().enumerate() {
            if leader == at {
                word.push(named);
                named += 1;
            } else {
                word.push(word[leader]);
            }
        }
        word
    }
}
