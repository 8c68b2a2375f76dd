//! Random machines, grammars and graphs, as the texts of their files.

use std::ops::Range;

use fastrand::Rng;

use crate::formats::examples;
use crate::job::RandomInput;
use crate::model::Kind;
use crate::model::prose::or_epsilon;

/// None for the kinds whose random members are mostly nonsense.
pub fn of_kind(kind: Kind, wanted: RandomInput, random: &mut Rng) -> Option<String> {
    Some(match kind {
        Kind::Expression => examples::random_expression(random.usize(3..=5), random.u64(..)),
        Kind::Language if wanted == RandomInput::Expression => {
            examples::random_expression(random.usize(3..=6), random.u64(..))
        }
        Kind::Pairs => pairs(random),
        Kind::Relation => transducer(random),
        Kind::Language | Kind::Runnable => automaton(wanted, random),
        Kind::Grammar | Kind::Generative | Kind::ContextFree | Kind::Acceptor => grammar(wanted, random),
        Kind::Presentation => presentation(random),
        Kind::Machine => pushdown(random),
        Kind::Failing => pattern_automaton(random),
        Kind::Counters if wanted == RandomInput::Machine => one_counter(random),
        Kind::Pushdown if wanted == RandomInput::Machine => deterministic_pushdown(random),
        Kind::Turing if wanted == RandomInput::Machine => turing(random),
        Kind::Graph => graph(random),
        Kind::Trees if wanted == RandomInput::LenientTreeAutomaton => lenient_tree_automaton(random),
        Kind::Trees => tree_automaton(random),
        _ => return None,
    })
}

/// Each letter's powers repeat, and one more relation ties the letters together.
fn presentation(random: &mut Rng) -> String {
    let mut relation = |lefts: &[&str], rights: &[&str]| {
        format!("{} = {}", lefts[random.usize(..lefts.len())], rights[random.usize(..rights.len())])
    };
    let relations = [
        relation(&["aa", "aa", "aaa"], &["1", "a", "a", "0"]),
        relation(&["bb"], &["1", "b", "b", "a", "0"]),
        relation(&["ba", "ba", "aba", "bab"], &["a", "b", "ab", "ab", "0"]),
    ];
    format!("kind: presentation\ngenerators: [a, b]\nrelations: [{}]", relations.join(", "))
}

fn automaton(wanted: RandomInput, random: &mut Rng) -> String {
    match wanted {
        RandomInput::EpsilonNfa => nfa(random, true),
        RandomInput::Nfa => {
            let has_epsilon = random.u8(..4) == 0;
            nfa(random, has_epsilon)
        }
        RandomInput::LargerDfa => examples::random_automaton(random.usize(5..=6), random.u64(..)),
        RandomInput::RenamedCopy | RandomInput::MergedCopy => {
            examples::random_automaton(random.usize(4..=5), random.u64(..))
        }
        _ => examples::random_automaton(random.usize(2..=3), random.u64(..)),
    }
}

fn nfa(random: &mut Rng, has_epsilon: bool) -> String {
    let n = random.usize(3..=4);
    let letters: &[&str] = if has_epsilon { &["a", "b", "a", "b", "ε"] } else { &["a", "b", "a", "b"] };
    // The first transitions make every state reachable.
    let transition = |index: usize| {
        let is_on_spine = index + 1 < n;
        let from = if is_on_spine { index } else { random.usize(..n) };
        let to = if is_on_spine { index + 1 } else { random.usize(..n) };
        format!("[{from}, {}, {to}]", letters[random.usize(..letters.len())])
    };
    format!(
        "alphabet: [a, b]\ninitial: 0\nfinal: {}\ntransitions: [{}]",
        n - 1,
        (0..2 * n).map(transition).collect::<Vec<_>>().join(", ")
    )
}

/// A row of these symbols.
fn side(symbols: &str, lengths: Range<usize>, random: &mut Rng) -> String {
    let symbols: Vec<char> = symbols.chars().collect();
    (0..random.usize(lengths)).filter_map(|_| random.choice(&symbols)).collect()
}

fn left_recursive_grammar(random: &mut Rng) -> String {
    let [first, second, third] = [(); 3].map(|()| side("abcA", 1..3, random));
    let [corner, ending] = ["SSA", "abc"].map(|symbols| side(symbols, 1..2, random));
    format!("S -> S{first} | A{second} | d\nA -> {corner}{third} | {ending}\n")
}

fn unfactored_grammar(random: &mut Rng) -> String {
    let [long, short] = [2..4, 1..3].map(|lengths| side("abA", lengths, random));
    let [first, second, third] = [(); 3].map(|()| side("bcS", 0..3, random));
    format!("S -> a{long}c | a{long}{first} | a{second} | d\nA -> b{short} | b{third} | c\n")
}

fn grammar(wanted: RandomInput, random: &mut Rng) -> String {
    match wanted {
        RandomInput::LeftRecursiveGrammar => return left_recursive_grammar(random),
        RandomInput::UnfactoredGrammar => return unfactored_grammar(random),
        _ => {}
    }
    // Few grammars suit a parser with one letter of lookahead, unless their rules start apart.
    let starts_apart = wanted == RandomInput::LookaheadGrammar && random.u8(..8) == 0;
    // Useless variables are for the exercises on cleaning.
    let must_use_all = matches!(wanted, RandomInput::ConnectedGrammar | RandomInput::LookaheadGrammar);
    loop {
        let [s, a, b] = ["abAAB", "abBS", "abA"].map(|symbols| right_sides(symbols, starts_apart, random));
        if !must_use_all || (s.contains('A') && (s.contains('B') || a.contains('B'))) {
            return format!("S -> {s}\nA -> {a}\nB -> {b}\n");
        }
    }
}

/// A long one of these symbols, and a short one that is likely to end the derivation.
fn right_sides(symbols: &str, starts_apart: bool, random: &mut Rng) -> String {
    let mut side = |symbols: &str, lengths| side(symbols, lengths, random);
    if starts_apart {
        format!("a{} | b{}", side(symbols, 1..3), side("abB", 0..2))
    } else {
        format!("{} | {}", side(symbols, 2..4), or_epsilon(&side("abB", 0..2)))
    }
}

/// A connected graph: a random tree, and five more edges.
pub fn graph(random: &mut Rng) -> String {
    let n = random.usize(6..=7);
    let edge = |index: usize| {
        let v = if index + 1 < n { index + 1 } else { random.usize(1..n) };
        format!("{} {}\n", char::from(b'a' + random.usize(..v) as u8), char::from(b'a' + v as u8))
    };
    (0..n + 4).map(edge).collect()
}

/// Each state fails to the longest border of its prefix of a random pattern.
fn pattern_automaton(random: &mut Rng) -> String {
    let pattern: Vec<char> = (0..random.usize(3..=5)).map(|_| random.char('a'..='b')).collect();
    let mut rows = String::new();
    for (q, letter) in pattern.iter().enumerate() {
        let next = q + 1;
        let border = (0..next).rfind(|&length| pattern[..next].ends_with(&pattern[..length])).unwrap_or(0);
        rows += &format!("  - [{q}, {letter}, {next}]\n  - [{next}, fail, {border}]\n");
    }
    format!("alphabet: [a, b]\nfailure: fail\ninitial: 0\nfinal: {}\ntransitions:\n{rows}", pattern.len())
}

fn pick(random: &mut Rng, all: &[&'static str]) -> &'static str {
    all[random.usize(..all.len())]
}

fn one_counter(random: &mut Rng) -> String {
    let mut rows = String::new();
    for (from, to) in [("p", "p"), ("p", "q"), ("q", "q"), ("q", "p"), ("q", "r")] {
        let read = pick(random, &["a", "b"]);
        let test = pick(random, &["any", "zero", "positive"]);
        let change = pick(random, if test == "zero" { &["0", "1"] } else { &["-2", "-1", "1", "2"] });
        rows += &format!("  - [{from}, {read}, {test}, {to}, {change}]\n");
    }
    let accept = pick(random, &["final-state", "zero"]);
    format!("kind: counter\naccept: {accept}\ninitial: p\nfinal: r\ntransitions:\n{rows}")
}

fn deterministic_pushdown(random: &mut Rng) -> String {
    let mut rows = String::new();
    for (from, top) in [("p", "Z"), ("p", "A"), ("q", "Z"), ("q", "A")] {
        let reads = match (from, top) {
            ("p", "Z") => pick(random, &["a", "ab"]),
            ("q", "A") => "ε",
            _ => pick(random, &["a", "b", "ab", "ε"]),
        };
        for read in reads.chars() {
            let is_first = rows.is_empty();
            let to = if is_first { "q" } else { pick(random, &["p", "q"]) };
            let push = pick(random, if top == "Z" { &["AZ", "AZ", "Z"] } else { &["ε", "ε", "A", "AA"] });
            rows += &format!("  - [{from}, {read}, {top}, {to}, {push}]\n");
        }
    }
    format!("kind: pushdown\nalphabet: [a, b]\nstack: Z\ninitial: p\nfinal: q\ntransitions:\n{rows}")
}

fn turing(random: &mut Rng) -> String {
    let mut rows = String::new();
    for (from, read, to) in [("p", "a", "p"), ("p", "b", "q"), ("q", "a", "p"), ("q", "_", "f")] {
        let write = pick(random, &["a", "b"]);
        let direction = pick(random, &["R", "R", "L", "S"]);
        rows += &format!("  - [{from}, {read}, {to}, {write}, {direction}]\n");
    }
    format!("kind: turing\ntape: one-way\ninitial: p\nfinal: f\ntransitions:\n{rows}")
}

fn tree_automaton(random: &mut Rng) -> String {
    let mut state = || ["p", "q", "r"][random.usize(..3)];
    let rules: String = (0..7).map(|_| format!("  - f({}, {}) -> {}\n", state(), state(), state())).collect();
    format!("kind: tree-automaton\nfinal: r\ntransitions:\n  - a -> p\n  - b -> q\n{rules}")
}

/// A word read and a word written, which are not both empty.
fn label(random: &mut Rng) -> [&'static str; 2] {
    let input = ["a", "b", "a", "b", "ε"][random.usize(..5)];
    let outputs = ["a", "b", "ab", "a", "b", "ε", "ε"];
    [input, outputs[random.usize(..if input == "ε" { 2 } else { outputs.len() })]]
}

fn pairs(random: &mut Rng) -> String {
    let [x, y, z] = [(); 3].map(|()| format!("({})", label(random).join(",")));
    let expression = match random.u8(..4) {
        0 => format!("({x}+{y})*{z}"),
        1 => format!("{x}*{y}{z}*"),
        2 => format!("({x}{y}*)*{z}"),
        _ => format!("{x}*+({y}{z})*"),
    };
    format!("regex: \"{expression}\"")
}

/// Its first transition leads from the initial state to the final one.
fn transducer(random: &mut Rng) -> String {
    let transition = |index: usize| {
        let ends = if index == 0 { [0, 1] } else { [index % 2, random.usize(..2)] };
        let [from, to] = ends.map(|state| ["p", "q"][state]);
        format!("  - [{from}, {}, {to}]\n", label(random).join(", "))
    };
    let transitions: String = (0..4).map(transition).collect();
    format!("kind: transducer\nalphabet: [a, b]\ninitial: p\nfinal: q\ntransitions:\n{transitions}")
}

/// With a rule for every two states, so that only the final states decide.
fn lenient_tree_automaton(random: &mut Rng) -> String {
    let states = ["p", "q", "r"];
    let mut rules = String::new();
    for (left, right) in states.iter().flat_map(|left| states.map(|right| (left, right))) {
        rules += &format!("  - f({left}, {right}) -> {}\n", states[random.usize(..states.len())]);
    }
    format!("kind: tree-automaton\nfinal: [p, q]\ntransitions:\n  - a -> p\n  - b -> q\n  - b -> r\n{rules}")
}

fn pushdown(random: &mut Rng) -> String {
    let transition = |from: &str| {
        let read = pick(random, &["a", "b", "a", "b", "ε"]);
        let pop = pick(random, &["A", "Z"]);
        let to = pick(random, &["p", "q"]);
        let push = if random.bool() { format!("A{pop}") } else { "ε".into() };
        format!("  - [{from}, {read}, {pop}, {to}, {push}]\n")
    };
    format!(
        "kind: pushdown\ninitial: p\nfinal: q\nstack: Z\ntransitions:\n{}",
        ["p", "p", "p", "q", "q"].map(transition).concat()
    )
}
