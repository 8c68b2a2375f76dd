//! Fine and Wilf's theorem (Carton, Theorem 1.11) at work. The freest word with periods p and q is
//! grown letter by letter, with a union-find of the positions that must be equal. At length
//! p + q − gcd(p, q), and not before, only gcd(p, q) letters are left.

use serde_json::json;

use crate::legacy::old_prelude::*;

/// The words of each length are kept for the screen while they are this short.
const LONGEST_KEPT: usize = 60;

pub const ENTRY: Entry = Entry {
    name: "fine-wilf",
    title: "Fine and Wilf",
    summary: "Watch two periods force their gcd as a word grows",
    keywords: "théorème de Fine et Wilf périodes pgcd periodicity lemma",
    options: &[Opt::text("periods", "The two periods, as in 5,8")
        .random(|dice| format!("{},{}", dice.number(3..6), dice.number(6..10)))],
    examples: &["five-and-eight"],
    run: |job, trace| {
        let mut periods = job.old_pair("periods", 1..=usize::MAX >> 2)?;
        periods.sort_unstable();
        let [p, q] = periods;
        trace.limits().check_count(p + q, "letters")?;
        let gcd = std::iter::successors(Some((q, p)), |&(x, y)| (y > 0).then(|| (y, x % y)))
            .last()
            .map_or(p, |pair| pair.0);
        let mut growth =
            Growth { periods, gcd, leaders: Vec::new(), letters: 0, history: Vec::new(), witness: None };
        for length in 1..=p + q - gcd {
            if length == p + q - gcd && growth.letters > gcd {
                growth.witness = Some(growth.word());
            }
            let merged = growth.grow();
            trace.step(Some(merged), &growth)?;
        }
        trace.conclude(None, &growth)?;
        let shorter = growth
            .witness
            .as_ref()
            .map(|word| format!("; one letter shorter, {word} does not"))
            .unwrap_or_default();
        let text = format!(
            "from length {}, a word with periods {p} and {q} has the period {gcd}{shorter}",
            p + q - gcd
        );
        Ok(Outcome::stating(text, json!({ "bound": p + q - gcd, "gcd": gcd, "witness": growth.witness })))
    },
    ..super::ON_A_WORD
};

struct Growth {
    periods: [usize; 2],
    gcd: usize,
    /// For each position, one no later that must hold the same letter.
    leaders: Vec<usize>,
    letters: usize,
    history: Vec<Vec<usize>>,
    /// The longest word with both periods but not their gcd.
    witness: Option<String>,
}

fn name(letter: usize) -> char {
    let beyond = || ('\u{4e00}'..='\u{9fff}').chain('\u{20000}'..).nth(letter - 52).unwrap_or('?');
    ('a'..='z').chain('A'..='Z').nth(letter).unwrap_or_else(beyond)
}

impl Growth {
    fn letter(&self, mut at: usize) -> usize {
        while self.leaders[at] != at {
            at = self.leaders[at];
        }
        at
    }

    fn shortened(&mut self, mut at: usize) -> usize {
        while self.leaders[at] != at {
            self.leaders[at] = self.leaders[self.leaders[at]];
            at = self.leaders[at];
        }
        at
    }

    /// Adds a position. Returns the letters that each period asks for there.
    fn grow(&mut self) -> [Option<usize>; 2] {
        let at = self.leaders.len();
        let asked = self.periods.map(|period| at.checked_sub(period).map(|earlier| self.shortened(earlier)));
        self.leaders.push(asked[0].unwrap_or(at));
        match asked {
            [None, _] => self.letters += 1,
            [Some(x), Some(y)] if x != y => {
                (self.leaders[x.max(y)], self.letters) = (x.min(y), self.letters - 1)
            }
            _ => {}
        }
        if at < LONGEST_KEPT {
            self.history.push((0..=at).map(|at| self.letter(at)).collect());
        }
        asked
    }

    /// With its letters named in order of appearance.
    fn word(&self) -> String {
        let (mut word, mut fresh): (Vec<char>, _) = (Vec::new(), (0..).map(name));
        for (at, &leader) in self.leaders.iter().enumerate() {
            word.extend(if leader == at { fresh.next() } else { Some(word[leader]) });
        }
        word.into_iter().collect()
    }
}

impl Show for Growth {
    /// What each period asked of the newest position.
    type Event = Option<[Option<usize>; 2]>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "add a position n: a new letter,",
            "    or the letter at n − p,",
            "    and make that at n − q the same",
            "stop at n = p + q − gcd(p, q)",
        ]
    }

    fn tell(&self, event: Self::Event) -> (usize, String) {
        let ([p, q], n, gcd) = (self.periods, self.leaders.len(), self.gcd);
        match event.map(|asked| asked.map(|letter| letter.map(name))) {
            Some([None, _]) => (
                1,
                format!(
                    "Position {n} is less than a period from the start, so it is free: it gets a letter of \
                     its own."
                ),
            ),
            Some([Some(x), None]) => (
                2,
                format!(
                    "The period {p} makes position {n} equal to position {}, which holds {x}. The period \
                     {q} says nothing yet.",
                    n - p
                ),
            ),
            Some([Some(x), Some(y)]) if x == y => (3, format!("Both periods ask for {x} at position {n}.")),
            Some([Some(x), Some(y)]) => (
                3,
                format!(
                    "Position {n} must equal position {} and position {}. So {x} and {y} are one letter, \
                     and {} left.",
                    n - p,
                    n - q,
                    counted(self.letters, "letter") + agree(self.letters, " is", " are")
                ),
            ),
            None => {
                let shorter = self.witness.as_ref().map(|word| {
                    format!(
                        " One letter shorter, {} has both periods and not that one.",
                        prose::word(word, 24)
                    )
                });
                (
                    4,
                    format!(
                        "At length {p}+{q}−{gcd} = {n}, the word has the period gcd({p},{q}) = {gcd}.{}",
                        shorter.unwrap_or_default()
                    ),
                )
            }
        }
    }

    fn draw(&self, event: Self::Event, scene: &mut Scene) {
        let (n, [p, q]) = (self.leaders.len(), self.periods);
        let lit =
            |at: usize| Role::New.when(at + 1 == n).or(Role::Used.when(self.periods.contains(&(n - 1 - at))));
        let letter = |at: usize| match at < n {
            true => cell(name(self.letter(at))).group(self.letter(at)).role(if event.is_some() {
                lit(at)
            } else {
                Role::Plain
            }),
            false => faint("·"),
        };
        let span = |period: usize| if event.is_some() && n > period { n - 1 - period..n } else { 0..0 };
        scene
            .strips("The freest word", p + q - self.gcd, n - 1)
            .ruler()
            .strip("", letter)
            .strip(&format!("p={p}"), |at| crate::views::underline(&span(p), at).role(Role::Faint))
            .strip(&format!("q={q}"), |at| crate::views::underline(&span(q), at).role(Role::Faint));
        scene
            .list("At each length", self.history.len(), self.history.len() - 1, |index| {
                [faint(format!("{:>2} ", index + 1))]
                    .into_iter()
                    .chain(self.history[index].iter().map(|&letter| cell(name(letter)).group(letter)))
                    .collect()
            })
            .rank(Rank::Main);
        scene.counter("letters", self.letters);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn the_extremal_word_of_5_and_8_is_fibonacci() {
        assert_eq!(
            json_from("fine-wilf", &[], &[("periods", "8,5")]),
            json!({ "bound": 12, "gcd": 1, "witness": "abaababaaba" })
        );
    }

    #[test]
    fn the_bound_is_tight_unless_one_period_divides_the_other() {
        for (p, q) in (1..15).flat_map(|p| (p..15).map(move |q| (p, q))) {
            let found = json_from("fine-wilf", &[], &[("periods", &format!("{p},{q}"))]);
            let gcd = (1..=p).rfind(|d| p % d == 0 && q % d == 0).unwrap();
            assert_eq!((&found["bound"], found["witness"].is_null()), (&json!(p + q - gcd), q % p == 0));
            if let Some(word) = found["witness"].as_str() {
                let own = periods(word);
                assert!(
                    word.len() == p + q - gcd - 1
                        && own.contains(&p)
                        && own.contains(&q)
                        && !own.contains(&gcd)
                );
            }
        }
    }
}
