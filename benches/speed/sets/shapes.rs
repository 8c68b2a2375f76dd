//! Seeded inputs in the shapes of the public sets, in folders of the same names.

use std::collections::BTreeSet;
use std::iter::once;
use std::path::Path;

use fastrand::Rng;

use crate::inputs::write;

const FOLDER: &str = "sets";
const SEEDS: std::ops::Range<u64> = 0..4;
/// One transition in so many is left out of a smaller automaton.
const THINNING: usize = 40;

/// Writes them all, and says where.
pub fn generate<'a>() -> &'a Path {
    for folder in ["automata_inclusion", "regexps_union", "artmc_timbuk"] {
        std::fs::create_dir_all(Path::new(FOLDER).join(folder)).unwrap();
    }
    for seed in SEEDS {
        let random = &mut Rng::with_seed(seed);
        model_checking_pairs(seed, random);
        rule_set(seed, random);
        tree_automata(seed, random);
        partial_k_tree(seed, random);
    }
    Path::new(FOLDER)
}

fn thinned(lines: &[String]) -> impl Iterator<Item = &String> {
    lines.iter().enumerate().filter(|(index, _)| index % THINNING != THINNING - 1).map(|(_, line)| line)
}

/// Letters are vectors of five bits. A state has few of them, and now and then two targets for one.
fn model_checking_pairs(seed: u64, random: &mut Rng) {
    let states = 500 << seed;
    let mut transitions = Vec::new();
    for p in 0..states {
        for letter in random.choose_multiple(0..32, 6) {
            let bit = |place: u32| format!("{}a{place}", if letter >> place & 1 == 1 { "" } else { "!" });
            let label = (0..5).map(bit).collect::<Vec<_>>().join(" & ");
            for _ in 0..if random.usize(..5) == 0 { 2 } else { 1 } {
                transitions.push(format!("q{p} ({label}) q{}\n", (p + random.usize(..60)) % states));
            }
        }
    }
    let head = format!("@NFA-bits\n%Initial q0\n%Final q{}\n", states - 1);
    let name = |truth, side| format!("{FOLDER}/automata_inclusion/{truth}-{states}-{side}.mata");
    for (whole, part) in [(name(true, "rhs"), name(true, "lhs")), (name(false, "lhs"), name(false, "rhs"))] {
        write(&whole, once(&head).chain(&transitions));
        write(&part, once(&head).chain(thinned(&transitions)));
    }
}

/// Rules that look anywhere in a stream of bytes for a word in either case, a gap within the line, and
/// another word.
fn rule_set(seed: u64, random: &mut Rng) {
    let rules = 6 + seed as usize;
    let length = 10;
    let mut lines = vec!["@NFA-explicit\n%Alphabet-auto\n%Initial 0\n%Final 1\n".to_owned()];
    lines.extend((0..=255).map(|byte| format!("0 {byte} 0\n")));
    for rule in 0..rules {
        let state = |place: usize| match place {
            0 => 0,
            _ if place == length => 1,
            _ => 1 + rule * length + place,
        };
        for place in 0..length {
            let letter = random.u8(b'a'..=b'z');
            let cases = [letter, letter.to_ascii_uppercase()];
            lines.extend(cases.map(|byte| format!("{} {byte} {}\n", state(place), state(place + 1))));
        }
        let gap = state(length / 2);
        lines.extend((0..=255).filter(|&byte| byte != b'\n').map(|byte| format!("{gap} {byte} {gap}\n")));
    }
    write(&format!("{FOLDER}/regexps_union/{rules}-rules.mata"), lines);
}

/// An automaton on binary trees with ten rules for each state, and a part of it.
fn tree_automata(seed: u64, random: &mut Rng) {
    let states = 300 + 100 * seed as usize;
    let symbols = 12;
    let mut rules = vec!["leaf -> q0\n".to_owned()];
    for q in 1..states {
        for _ in 0..10 {
            let [left, right] = [(); 2].map(|()| random.usize(q.saturating_sub(40)..q));
            rules.push(format!("f{}(q{left},q{right}) -> q{q}\n", random.usize(..symbols)));
        }
    }
    let head = format!(
        "Ops leaf:0{}\n\nAutomaton A\nStates{}\nFinal States q{}\nTransitions\n",
        (0..symbols).map(|symbol| format!(" f{symbol}:2")).collect::<String>(),
        (0..states).map(|q| format!(" q{q}:0")).collect::<String>(),
        states - 1
    );
    write(&format!("{FOLDER}/artmc_timbuk/{states}-whole"), once(&head).chain(&rules));
    write(&format!("{FOLDER}/artmc_timbuk/{states}-part"), once(&head).chain(thinned(&rules)));
}

/// Each new vertex joins a bag of an earlier one, and keeps a third of its edges to it.
fn partial_k_tree(seed: u64, random: &mut Rng) {
    let width = 8 + 2 * seed as usize;
    let vertices = 200;
    let mut bags = vec![Vec::from_iter(1..=width)];
    let mut edges = BTreeSet::new();
    for vertex in width + 1..=vertices {
        let mut bag = bags[random.usize(bags.len().saturating_sub(4)..bags.len())].clone();
        edges.extend(bag.iter().filter(|_| random.usize(..3) == 0).map(|&other| (other, vertex)));
        bag[random.usize(..width)] = vertex;
        bags.push(bag);
    }
    let head = format!("p tw {vertices} {}\n", edges.len());
    let lines = edges.iter().map(|(u, v)| format!("{u} {v}\n"));
    write(&format!("{FOLDER}/partial-{width}-tree.gr"), once(head).chain(lines));
}
