//! Random inputs that suit an algorithm. The same seed gives the same exercise.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::Opening;
use crate::algorithms;
use crate::engine::Trace;
use crate::formats::{Input, Reading, examples};
use crate::job::{Dice, Entry, Job, RandomInput};
use crate::model::{Alphabet, Document, Error, Kind, Limits, Object, Result};

/// Long enough to be worth doing, and short enough to finish.
const STEPS: std::ops::RangeInclusive<u64> = 5..=70;
const TRIES: usize = 400;

fn nfa(random: &mut Rng, has_epsilon: bool) -> String {
    let n = random.usize(3..=4);
    let letters = &["a", "b", "a", "b", "ε"][..4 + usize::from(has_epsilon)];
    // The first transitions make every state reachable.
    let transition = |index: usize| {
        let (from, to) =
            if index + 1 < n { (index, index + 1) } else { (random.usize(..n), random.usize(..n)) };
        format!("[{from}, {}, {to}]", letters[random.usize(..letters.len())])
    };
    format!(
        "alphabet: [a, b]\ninitial: 0\nfinal: {}\ntransitions: [{}]",
        n - 1,
        (0..2 * n).map(transition).collect::<Vec<_>>().join(", ")
    )
}

fn grammar(random: &mut Rng, starts_apart: bool) -> String {
    let mut side = |symbols: &str, lengths| {
        let side: String = (0..random.usize(lengths))
            .filter_map(|_| random.choice(symbols.chars().collect::<Vec<_>>()))
            .collect();
        if side.is_empty() { "ε".into() } else { side }
    };
    // Few grammars suit a parser with one letter of lookahead, unless their rules start apart.
    let mut rules = |(left, symbols): (&str, &str)| match starts_apart {
        true => format!("{left} -> a{} | b{}\n", side(symbols, 1..3), side("abB", 0..2).replace('ε', "")),
        false => format!("{left} -> {} | {}\n", side(symbols, 2..4), side("abB", 0..2)),
    };
    [("S", "abAAB"), ("A", "abBS"), ("B", "abA")].map(&mut rules).concat()
}

fn graph(random: &mut Rng) -> String {
    let n = random.usize(6..=7);
    let edge = |index: usize| {
        let v = if index + 1 < n { index + 1 } else { random.usize(1..n) };
        format!("{} {}\n", char::from(b'a' + random.usize(..v) as u8), char::from(b'a' + v as u8))
    };
    (0..n + 4).map(edge).collect()
}

fn tree_automaton(random: &mut Rng) -> String {
    let mut state = || ["p", "q", "r"][random.usize(..3)];
    let rules: String = (0..7).map(|_| format!("  - f({}, {}) -> {}\n", state(), state(), state())).collect();
    format!("kind: tree-automaton\nfinal: r\ntransitions:\n  - a -> p\n  - b -> q\n{rules}")
}

fn pushdown(random: &mut Rng) -> String {
    let transition = |from: &str| {
        let mut pick = |all: &[&'static str]| all[random.usize(..all.len())];
        let (read, pop, to) = (pick(&["a", "b", "a", "b", "ε"]), pick(&["A", "Z"]), pick(&["p", "q"]));
        let push = if random.bool() { format!("A{pop}") } else { "ε".into() };
        format!("  - [{from}, {read}, {pop}, {to}, {push}]\n")
    };
    format!(
        "kind: pushdown\ninitial: p\nfinal: q\nstack: Z\ntransitions:\n{}",
        ["p", "p", "p", "q", "q"].map(transition).concat()
    )
}

/// What an algorithm makes of a random input, for the kinds that are only sound if they are built.
fn built(name: &str, input: Document, reading: &Reading) -> Result<Option<Object>> {
    let Some(entry) = algorithms::find(name) else { return Ok(None) };
    let job = Job::new(entry, vec![input], BTreeMap::new());
    let outcome = job.run(&mut Trace::unwatched(reading.limits))?;
    Ok(outcome.object.clone().or_else(|| (outcome.file)()))
}

/// A decomposition of `graph`. One in two that are to be checked has lost a vertex of a bag.
fn decomposition(
    entry: &Entry,
    graph: Document,
    random: &mut Rng,
    reading: &Reading,
) -> Result<Option<Object>> {
    let mut object = built("decompose", graph, reading)?;
    if let (Some(Object::Decomposition(own)), RandomInput::SpoiltDecomposition, true) =
        (&mut object, entry.random_input, random.bool())
    {
        let bag = random.usize(..own.bags.len());
        let place = random.usize(..own.bags[bag].len());
        own.bags[bag].remove(place);
    }
    Ok(object)
}

/// A word of the language, or for one that is not `wanted` a word that is one letter from it. Words drawn
/// blindly would nearly all be rejected at once.
fn near_word(input: &Document, is_wanted: bool, random: &mut Rng, reading: &Reading) -> Option<String> {
    let job =
        Job::new(algorithms::find("generate")?, vec![input.clone()], [("first".into(), "24".into())].into());
    let listed = (job.run(&mut Trace::unwatched(Limits { steps: 20_000, ..reading.limits })).ok()?.fields)();
    let alphabet = input.object.alphabet();
    let words =
        listed["words"].as_array()?.iter().filter_map(|word| Some(alphabet.read(word.as_str()?).letters));
    let mut word = random.choice(words.filter(|word| (3..=6).contains(&word.len())).collect::<Vec<_>>())?;
    let place = random.usize(..word.len());
    word[place] = (word[place] + usize::from(!is_wanted)) % alphabet.len();
    Some(alphabet.spell(&word))
}

/// None for the kinds whose random members are mostly nonsense.
fn source(entry: &Entry, kind: Kind, random: &mut Rng) -> Option<String> {
    let wanted = entry.random_input;
    let is_for_nfas = matches!(wanted, RandomInput::Nfa | RandomInput::EpsilonNfa);
    Some(match kind {
        Kind::Expression => examples::random_expression(random.usize(3..=5), random.u64(..)),
        Kind::Language | Kind::Runnable if is_for_nfas => {
            let has_epsilon = wanted == RandomInput::EpsilonNfa || random.u8(..4) == 0;
            nfa(random, has_epsilon)
        }
        Kind::Language | Kind::Runnable => {
            let states = if wanted == RandomInput::LargerDfa { 5..=6 } else { 2..=3 };
            examples::random_automaton(random.usize(states), random.u64(..))
        }
        Kind::Grammar | Kind::Generative | Kind::ContextFree => {
            let starts_apart = wanted == RandomInput::LookaheadGrammar && random.u8(..8) == 0;
            // Useless variables are for the exercises on cleaning.
            let uses_all = |rules: &String| {
                rules.split("\nA ->").next().is_some_and(|first| first.contains('A'))
                    && rules.split("\nB ->").next().is_some_and(|both| both.contains('B'))
            };
            std::iter::repeat_with(|| grammar(random, starts_apart)).find(|rules| {
                !matches!(wanted, RandomInput::ConnectedGrammar | RandomInput::LookaheadGrammar)
                    || uses_all(rules)
            })?
        }
        Kind::Machine => pushdown(random),
        Kind::Graph => graph(random),
        Kind::Trees => tree_automaton(random),
        _ => return None,
    })
}

/// What cannot be made up is taken from one of the algorithm's examples.
fn attempt(
    entry: &'static Entry,
    label: &str,
    is_yes_wanted: bool,
    random: &mut Rng,
    reading: &Reading,
) -> Result<Option<Opening>> {
    let example = reading.example(entry.examples[random.usize(..entry.examples.len())])?;
    let (mut inputs, mut is_random) = (reading.with_partner(vec![example], entry.inputs.len())?, false);
    for (index, &kind) in entry.inputs.iter().enumerate().take(inputs.len()) {
        let document = match kind {
            Kind::Decomposition => {
                let graph =
                    if index > 0 { inputs[0].document.clone() } else { reading.text(&graph(random), "")? };
                decomposition(entry, graph, random, reading)?.map(Document::of)
            }
            _ if entry.random_input == RandomInput::CombAutomaton => {
                let dfa = reading.text(&examples::random_automaton(3, random.u64(..)), "")?;
                built("to-comb", dfa, reading)?.map(Document::of)
            }
            _ => source(entry, kind, random).map(|text| reading.text(&text, "")).transpose()?,
        };
        if let Some(document) = document {
            let document = Document { options: inputs[index].document.options.clone(), ..document };
            (inputs[index], is_random) = (Input::new(label, document), true);
        }
    }
    let (object, two) = (&inputs[0].document.object, Alphabet::parse("ab"));
    let letters = if matches!(object, Object::Blank(_)) || object.alphabet().is_empty() {
        &two
    } else {
        object.alphabet()
    };
    let near_word = |random: &mut Rng| {
        Kind::Generative
            .admits(object)
            .then(|| near_word(&inputs[0].document, is_yes_wanted, random, reading))
            .flatten()
    };
    let mut dice = Dice { random, letters, near_word: &near_word };
    let mut options = BTreeMap::new();
    for option in entry.options {
        if let Some(draw) = option.random {
            options.insert(option.name.to_owned(), draw(&mut dice));
        }
    }
    is_random |= !options.is_empty();
    if entry.inputs.is_empty() {
        inputs[0].label = label.into();
        inputs[0].document.description = None;
    }
    Ok(is_random.then(|| Opening::new(entry, inputs, options)))
}

/// Of several tries, the first of a good length, whose answer is yes for two seeds in three; or else the
/// nearest to that.
pub fn exercise(entry: &'static Entry, seed: u64, reading: &Reading) -> Result<Opening> {
    let (mut random, label, mut best) = (Rng::with_seed(seed), format!("exercise {seed}"), None);
    let is_yes_wanted = random.u8(..3) > 0;
    for _ in 0..if entry.examples.is_empty() { 0 } else { TRIES } {
        let Some(opening) = attempt(entry, &label, is_yes_wanted, &mut random, reading)? else { break };
        let mut trace = Trace::unwatched(Limits { steps: 20_000, states: 2000, ..reading.limits });
        let Ok(outcome) = opening.job().run(&mut trace) else { continue };
        if !trace.warnings.is_empty()
            || opening.inputs.iter().any(|input| !input.document.warnings.is_empty())
        {
            continue;
        }
        let merits =
            (STEPS.contains(&trace.steps()), outcome.answer().is_none_or(|answer| answer == is_yes_wanted));
        if merits == (true, true) {
            return Ok(opening);
        } else if best.as_ref().is_none_or(|(known, _)| *known < merits) {
            best = Some((merits, opening));
        }
    }
    let fallback = best.map(|own| own.1);
    fallback.ok_or_else(|| {
        Error::bad(format!("there is no random exercise for {}", entry.name))
            .cure("practise on an example, or on your own input")
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::{CATALOGUE, find};

    fn spelt(entry: &'static Entry, seed: u64) -> Option<String> {
        let opening = exercise(entry, seed, &Reading::default()).ok()?;
        Some(format!(
            "{:?} {}",
            opening.options,
            crate::formats::yaml::write(&opening.inputs[0].document, false)
        ))
    }

    #[test]
    fn a_seed_decides_the_exercise() {
        for name in ["determinize", "hopcroft", "glushkov", "kmp", "cyk", "run-turing", "run-tree", "color"] {
            let [first, again, other] = [1, 1, 2].map(|seed| spelt(find(name).unwrap(), seed).unwrap());
            assert!(first == again && first != other, "{name}");
        }
    }

    #[test]
    fn the_answer_is_now_yes_and_now_no() {
        for name in ["run-tree", "run-pushdown", "run-counters", "ll1-table", "ll1", "slr", "cyk", "earley"] {
            let is_yes = |&seed: &u64| {
                let job = exercise(find(name).unwrap(), seed, &Reading::default()).unwrap().job();
                job.run(&mut Trace::unwatched(Limits::default())).unwrap().answer().unwrap()
            };
            let count = (1..=12).filter(is_yes).count();
            assert!((4..=11).contains(&count), "{name}: {count}");
        }
    }

    #[test]
    fn every_algorithm_but_the_game_has_exercises() {
        let without: Vec<_> =
            CATALOGUE.iter().filter(|entry| spelt(entry, 7).is_none()).map(|entry| entry.name).collect();
        assert_eq!(without, ["pumping-game"]);
    }
}
