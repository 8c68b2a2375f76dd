//! Runs an automaton with one stack or several (Amarilli, Definition 5.1). With one, membership is always
//! decided; two can do what a Turing machine does, so there a limit may leave it open.

use super::configurations::{Configuration, System, run};
use super::piles::{EMPTY, Piles};
use super::summaries::{Summaries, Transition};
use crate::legacy::old_prelude::*;
use crate::model::memory::{Pile, Pushdown, show_pile};
use crate::model::{Alphabet, AnyMachine, Word};
use crate::views;

const MOST_DRAWN: usize = 40;
const MOST_STACKS_DRAWN: usize = 12;

pub const ENTRY: Entry = Entry {
    name: "run-pushdown",
    title: "Pushdown run",
    summary: "Read a word with one stack or several, following every choice",
    keywords: "automate à pile PDA NPDA DPDA configurations pile vide état final plusieurs piles",
    inputs: &[Kind::Pushdown],
    options: &[
        Opt::WORD,
        Opt::text("accept-by", "final-state or empty-stack, instead of what the machine says").optional(),
    ],
    examples: &["even-palindromes", "anbn-pushdown", "guess-the-length", "two-stacks"],
    run: |job, trace| {
        let Object::Pushdown(pushdown) = job.object() else {
            unreachable!("the catalogue admits only pushdown automata")
        };
        let mode =
            job.value("accept-by").map(|_| job.old_one_of("accept-by", &Pushdown::MODES)).transpose()?;
        let word = job.word(&pushdown.machine.states.alphabet, trace)?;
        let mut stacks = Stacks::new(pushdown, &word, mode.map_or(pushdown.by_empty_stack, |mode| mode == 1));
        Ok(run(&mut stacks, trace)?.outcome(&stacks))
    },
    ..super::RUN
};

struct Stacks<'a> {
    pushdown: &'a Pushdown,
    word: &'a Word,
    by_empty_stack: bool,
    symbols: Alphabet,
    /// For each rule and each stack, what it pops and what it pushes.
    changes: Vec<Vec<[Vec<Symbol>; 2]>>,
    piles: Piles,
}

fn numbered(symbols: &Alphabet, pile: &Pile) -> Vec<Symbol> {
    pile.iter().filter_map(|name| symbols.find(name)).collect()
}

impl<'a> Stacks<'a> {
    fn new(pushdown: &'a Pushdown, word: &'a Word, by_empty_stack: bool) -> Self {
        let symbols = pushdown.symbols();
        let own = |changes: &[crate::model::memory::StackChange]| {
            changes
                .iter()
                .map(|crate::model::memory::StackChange { pop, push }| {
                    [numbered(&symbols, pop), numbered(&symbols, push)]
                })
                .collect()
        };
        let changes = pushdown.machine.rules.iter().map(|rule| own(&rule.label.changes)).collect();
        Self { pushdown, word, by_empty_stack, symbols, changes, piles: Piles::new() }
    }
}

/// How many letters are read after a rule that reads `letter`, if it can.
pub fn after_reading(word: &Word, read: u64, letter: Symbol) -> Option<u64> {
    if letter == EPSILON {
        Some(read)
    } else {
        (word.letters.get(read as usize) == Some(&letter)).then_some(read + 1)
    }
}

/// The word, with the letter just read lit.
pub fn draw_input(scene: &mut Scene, word: &Word, read: u64, letter: Option<Symbol>) {
    let is_reading = letter.is_some_and(|letter| letter != EPSILON);
    views::word_under_head(scene, word, read as usize - usize::from(is_reading), is_reading).rank(Rank::Side);
}

impl System for Stacks<'_> {
    fn machine(&self) -> &dyn AnyMachine {
        &self.pushdown.machine
    }

    fn word(&self) -> &Word {
        self.word
    }

    fn start(&mut self, q: State) -> Configuration {
        let stacks = self
            .pushdown
            .stacks
            .iter()
            .map(|pile| self.piles.push_all(EMPTY, &numbered(&self.symbols, pile)));
        [q as u64, 0].into_iter().chain(stacks).collect()
    }

    fn leaving(&self, q: State) -> std::ops::Range<usize> {
        self.pushdown.machine.leaving(q)
    }

    fn apply(&mut self, from: &[u64], rule: usize) -> Option<Configuration> {
        let own = &self.pushdown.machine.rules[rule];
        let mut next = vec![own.to as u64, after_reading(self.word, from[1], own.label.read)?];
        for (&pile, [pop, push]) in from[2..].iter().zip(&self.changes[rule]) {
            let rest = pop.iter().try_fold(pile, |pile, &wanted| {
                self.piles.pop(pile).filter(|cell| cell.0 == wanted).map(|cell| cell.1)
            })?;
            next.push(self.piles.push_all(rest, push));
        }
        Some(next)
    }

    fn accepts(&self, own: &[u64]) -> bool {
        let is_home = if self.by_empty_stack {
            own[2..].iter().all(|&pile| pile == EMPTY)
        } else {
            self.machine().states().is_final(own[0] as State)
        };
        is_home && own[1] == self.word.len() as u64
    }

    fn bytes(&self) -> usize {
        self.piles.bytes()
    }

    fn show(&self, own: &[u64]) -> String {
        let top = |&pile: &u64| {
            prose::clipped(
                &show_pile(
                    &self
                        .piles
                        .symbols(pile)
                        .take(17)
                        .map(|symbol| self.symbols.name(symbol).into())
                        .collect::<Pile>(),
                ),
                16,
            )
        };
        prose::joined(own[2..].iter().map(top), ";")
    }

    fn deed(&self, rule: usize) -> String {
        let label = &self.pushdown.machine.rules[rule].label;
        let change = |(stack, crate::model::memory::StackChange { pop, push }): (
            usize,
            &crate::model::memory::StackChange,
        )| {
            let [popped, pushed] = [pop, push].map(|pile| prose::clipped(&show_pile(pile), 16));
            let deed = match (pop.is_empty(), push.is_empty()) {
                (true, true) => return None,
                (true, false) => format!("pushes {pushed}"),
                (false, true) => format!("pops {popped}"),
                _ if pop == push => format!("sees {popped} on top"),
                _ => format!("replaces {popped} by {pushed}"),
            };
            Some(if label.changes.len() > 1 { format!("{deed} on stack {}", stack + 1) } else { deed })
        };
        let read =
            if label.read == EPSILON { "nothing" } else { self.machine().states().alphabet.sign(label.read) };
        prose::and(
            [format!("reads {read}")].into_iter().chain(label.changes.iter().enumerate().filter_map(change)),
        )
    }

    fn link(&self, rule: usize) -> String {
        self.machine().states().alphabet.sign(self.pushdown.machine.rules[rule].label.read).into()
    }

    fn acceptance(&self) -> &'static str {
        if self.by_empty_stack {
            "with the word read and nothing on the stack"
        } else {
            "a final state, with the word read"
        }
    }

    fn draw(&self, scene: &mut Scene, own: &[u64], rule: Option<usize>) {
        draw_input(scene, self.word, own[1], rule.map(|rule| self.pushdown.machine.rules[rule].label.read));
        let piles: Vec<Vec<Symbol>> = own[2..]
            .iter()
            .take(MOST_STACKS_DRAWN)
            .map(|&pile| self.piles.symbols(pile).take(MOST_DRAWN).collect())
            .collect();
        let (height, width) = (
            piles.iter().map(Vec::len).max().unwrap_or(0),
            self.symbols.names().iter().map(|name| name.chars().count()).max().unwrap_or(1).min(12),
        );
        // The tops are on one level only if the stacks are equally high: they stand on one floor.
        let line = |row: usize| {
            let cells = piles.iter().enumerate().flat_map(|(stack, pile)| {
                match (row + pile.len()).checked_sub(height) {
                    _ if row == height && self.piles.height(own[2 + stack]) > MOST_DRAWN => {
                        [faint("│ "), faint(format!("{:^width$}", "…")), faint(" │ ")]
                    }
                    _ if row == height => [faint("╰─"), faint("─".repeat(width)), faint("─╯ ")],
                    None => [faint("│ "), cell(" ".repeat(width)), faint(" │ ")],
                    Some(depth) => {
                        let is_pushed = rule.is_some_and(|rule| depth < self.changes[rule][stack][1].len());
                        let name =
                            format!("{:^width$}", prose::clipped(self.symbols.sign(pile[depth]), width));
                        [
                            faint("│ "),
                            cell(name).group(pile[depth]).role(Role::New.when(is_pushed)),
                            faint(" │ "),
                        ]
                    }
                }
            });
            cells.collect()
        };
        scene.list(if piles.len() > 1 { "Stacks" } else { "Stack" }, height + 1, 0, line).rank(Rank::Main);
    }

    fn grows(&self, earlier: &[u64], later: &[u64]) -> bool {
        let top = |pile| self.piles.symbols(pile).next();
        self.piles.height(earlier[2]) < self.piles.height(later[2])
            && (earlier[2] == EMPTY || top(earlier[2]) == top(later[2]))
    }

    fn summaries(&self) -> Option<Summaries> {
        let ([stack], machine) = (&self.pushdown.stacks[..], &self.pushdown.machine) else { return None };
        let (finals, by_empty_stack) = (machine.states.finals.clone(), self.by_empty_stack);
        let transitions = machine.rules.iter().zip(&self.changes).map(|(rule, changes)| {
            let [pop, push] = changes[0].clone();
            Transition { from: rule.from, read: rule.label.read, pop, push, to: rule.to }
        });
        Some(Summaries {
            transitions: transitions.collect(),
            initial: machine.states.initial.clone(),
            stack: numbered(&self.symbols, stack),
            accepts: Box::new(move |q, top| if by_empty_stack { top.is_none() } else { finals[q] }),
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    fn example(name: &str) -> Object {
        documents(&[&format!("example:{name}")])[0].object.clone()
    }

    #[test]
    fn amarillis_figures_5_and_6() {
        let is_palindrome = |word: &str| word.len().is_multiple_of(2) && word.chars().eq(word.chars().rev());
        assert_eq!(accepted_by("run", &example("even-palindromes"), LENGTH), ab_words_where(is_palindrome));
        assert_eq!(accepted_by("run", &example("anbn-pushdown"), LENGTH), ["", "ab", "aabb", "aaabbb"]);
    }

    #[test]
    fn membership_is_decided_though_epsilon_moves_push_for_ever() {
        let run = |word: &str| json_from("run", &["example:guess-the-length"], &[("word", word)]);
        assert_eq!([run(&"a".repeat(60))["accepted"].clone(), run("aab")["accepted"].clone()], [true, false]);
        assert_eq!(run(&"a".repeat(60))["moves"], 121);
    }

    #[test]
    fn the_two_modes_of_acceptance_differ() {
        let source =
            "kind: pushdown\nstack: Z\ninitial: p\nfinal: q\ntransitions: [[p, a, Z, p, ε], [p, b, Z, q, Z]]";
        let accepts = |word, mode| {
            json_from("run", &[source], &[("word", word), ("accept-by", mode)])["accepted"].clone()
        };
        assert_eq!(
            [
                accepts("a", "empty-stack"),
                accepts("b", "empty-stack"),
                accepts("a", "final-state"),
                accepts("b", "final-state")
            ],
            [true, false, false, true]
        );
    }

    #[test]
    fn two_stacks_count_three_letters_and_may_stay_undecided() {
        let accepts = |word| json_from("run", &["example:two-stacks"], &[("word", word)])["accepted"].clone();
        assert_eq!([accepts("aabbcc"), accepts("aabbc"), accepts("aabcc")], [true, false, false]);
        let endless = "kind: pushdown\nstacks: 2\ninitial: p\nfinal: q\ntransitions: [[p, ε, [ε, ε], p, [A, \
                       B]], [q, a, [A, A], q, [ε, ε]]]";
        assert!(limited_outcome("run", endless, &[("word", "a")]).is_undecided());
    }
}
