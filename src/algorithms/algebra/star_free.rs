//! A language is star-free exactly if its syntactic monoid is aperiodic (Schützenberger; Amarilli
//! 7.7–7.8). Each element is raised to its powers: at most |Q| of them, unless it is the witness.

use serde_json::json;

use super::monoid::{Element, Monoid};
use super::powers::Powers;
use crate::legacy::old_prelude::*;

pub const ENTRY: Entry = Entry {
    name: "star-free",
    title: "Star-free?",
    chapter: Chapter::Varieties,
    summary: "Can the language do without a star? Test for aperiodicity",
    keywords: "sans étoile apériodique compteur Schützenberger McNaughton Papert counter-free first-order",
    examples: &["counts-to-three", "counter-free", "hidden-counter", "ab-star", "ab-or-ba"],
    run: |job, trace| Ok(Aperiodicity::of(&Monoid::of(job, job.object(), true, trace)?, trace)?.outcome()),
    ..Entry::ON_A_LANGUAGE
};

pub struct Aperiodicity<'a> {
    monoid: &'a Monoid,
    /// For each element tested, the first n with xⁿ = xⁿ⁺¹.
    indexes: Vec<u32>,
    powers: Powers<'a>,
}

impl<'a> Aperiodicity<'a> {
    /// The monoid is that of a complete DFA.
    pub fn of(monoid: &'a Monoid, trace: &mut Trace) -> Result<Self> {
        let powers = |x, trace: &mut Trace| trace.quietly(|trace| Powers::of(monoid, x, trace));
        let mut state = Self { monoid, indexes: Vec::new(), powers: powers(0, trace)? };
        for x in 0..monoid.len() {
            state.powers = powers(x, trace)?;
            state.indexes.extend(state.witness().is_none().then_some(state.powers.index as u32));
            trace.step(false, &state)?;
            if state.witness().is_some() {
                break;
            }
        }
        trace.round();
        trace.conclude(true, &state)?;
        Ok(state)
    }

    /// The first element whose powers go round.
    pub fn witness(&self) -> Option<Element> {
        (self.powers.period() > 1).then(|| self.powers.powers[0])
    }

    fn index(&self) -> u32 {
        self.indexes.iter().copied().max().unwrap_or(1)
    }

    /// The states of a cycle, longer than one, of the witness.
    fn counter(&self) -> Vec<State> {
        let Some(x) = self.witness() else { return Vec::new() };
        let next = |q: State| self.monoid.image(x, q)[0];
        let mut on_cycles =
            self.monoid.automaton.states().map(|q| self.monoid.image(self.powers.idempotent(), q)[0]);
        let start = on_cycles.find(|&q| next(q) != q).unwrap_or(0);
        std::iter::successors(Some(start), |&q| Some(next(q)).filter(|&q| q != start)).collect()
    }

    pub fn outcome(&self) -> Outcome {
        let counter = self
            .witness()
            .map(|_| self.counter().into_iter().map(|q| self.monoid.automaton.name(q)).collect::<Vec<_>>());
        let fields = json!({"witness": self.witness().map(|x| self.monoid.spell(x)), "counter": counter, "index": self.witness().is_none().then(|| self.index())});
        Outcome::stating(self.tell(true).1, fields).old_verdict("holds", self.witness().is_none())
    }
}

impl Show for Aperiodicity<'_> {
    /// Whether the test is over.
    type Event = bool;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for each element x of the syntactic monoid:",
            "    its powers must settle: xⁿ = xⁿ⁺¹ for some n",
            "    if they go round instead, x is a counter",
            "with no counter, the language is star-free",
        ]
    }

    fn tell(&self, is_over: bool) -> (usize, String) {
        let (name, powers) = (self.monoid.name(self.powers.powers[0]), &self.powers);
        let [n, next] = [powers.index, powers.index + powers.period()].map(prose::superscript);
        match (is_over, self.witness()) {
            (false, None) if powers.index == 1 => {
                (2, format!("x = {name} is idempotent, so its powers settle at once: x¹ = x²."))
            }
            (false, None) => (
                2,
                format!(
                    "For x = {name}, the powers settle at index {}: x{n} = x{next} = {}.",
                    powers.index,
                    self.monoid.name(powers.idempotent())
                ),
            ),
            (false, Some(_)) => (
                3,
                format!(
                    "For x = {name}, the powers never settle: x{n} comes back only as x{next}, so they form \
                     a group of {}.",
                    counted(powers.period(), "element")
                ),
            ),
            (true, None) => (
                4,
                format!(
                    "The language is star-free: with n = {}, every one of its monoid's elements has xⁿ = \
                     xⁿ⁺¹, so nothing is counted modulo anything.",
                    self.index()
                ),
            ),
            (true, Some(_)) => {
                let counter = self.counter();
                let round = prose::joined(
                    counter.iter().chain(&counter[..1]).map(|&q| self.monoid.automaton.name(q)),
                    " → ",
                );
                (
                    3,
                    format!(
                        "The language is not star-free: reading {name} again and again goes round {round}, \
                         so the minimal automaton counts modulo {}.",
                        counter.len()
                    ),
                )
            }
        }
    }

    fn draw(&self, is_over: bool, scene: &mut Scene) {
        let (monoid, x, automaton) = (self.monoid, self.powers.powers[0], &self.monoid.automaton);
        scene.list("Indexes", x + 1, x, |y| {
            let index = self
                .indexes
                .get(y)
                .map_or(cell(" ✗").role(Role::Rejected), |index| faint(format!(" {index}")));
            vec![cell(monoid.name(y)).role(Role::Current.when(y == x && !is_over)), index]
        });
        if !is_over || self.witness().is_some() {
            scene.diagram("Powers of x", self.powers.pan(x)).rank(Rank::Side);
        }
        let (counter, word) = (self.counter(), monoid.word(x));
        let walk = |&q: &State| {
            word.iter().scan(q, |q, &a| Some((std::mem::replace(q, automaton.targets(*q, a).next()?), a)))
        };
        let lit: Vec<(State, Symbol)> = counter.iter().flat_map(walk).take(500).collect();
        let picture = Picture::of(automaton)
            .states(|q| Role::Current.when(counter.contains(&q)))
            .cells(|q, a| Role::Used.when(lit.contains(&(q, a))));
        picture
            .focus(counter.first().copied().unwrap_or(0), 0)
            .diagram(scene, "Minimal automaton")
            .rank(Rank::Main);
        if is_over {
            scene.verdict(self.witness().is_none());
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn amarilli_example_7_6() {
        let answers = ["counter-free", "counts-to-three", "hidden-counter"]
            .map(|name| decided(&outcome_from("star-free", &[&format!("example:{name}")], &[])));
        assert_eq!(answers, [(true, None), (false, Some("a".into())), (false, Some("ab".into()))]);
        for (name, expression) in [
            ("counter-free", "(aab+b)*"),
            ("counts-to-three", "(b+aab+aaa)*"),
            ("hidden-counter", "(b+ab*ab)*"),
        ] {
            assert!(decided(&outcome_from("equivalent", &[&format!("example:{name}"), expression], &[])).0);
        }
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn the_witness_is_the_first_word_that_counts(dfa in small_dfas()) {
            let minimal = Dfa::of(&apply("hopcroft", &dfa)).unwrap();
            let power = |word: &str, n: usize| minimal.states().map(|q| minimal.read(q, &minimal.alphabet.read(&word.repeat(n)).letters)).collect::<Vec<_>>();
            assert_first(decided(&outcome_of("star-free", vec![Object::Automaton((*dfa).clone())], &[])).1, |word| power(word, 4) != power(word, 5));
        }
    }
}
