//! The peers that have no command of their own. The benchmark starts itself as each, so that it is measured
//! as a whole process like the others.

use std::fs::{read, read_to_string};
use std::hint::black_box;

use aho_corasick::AhoCorasick;

/// Comes before a peer's name on the command line.
pub const FLAG: &str = "--be";

/// The shell command that runs one.
pub fn command(name: &str) -> String {
    format!("exec '{}' {FLAG} {name}", std::env::current_exe().unwrap().display())
}

/// The one number that the peer's row compares.
pub fn answer(name: &str) -> usize {
    match name {
        "aho-corasick" => count_matches(),
        "busy-beaver" => count_moves(black_box(&BUSY_BEAVER)),
        _ => panic!("no peer is named {name}"),
    }
}

fn count_matches() -> usize {
    let automaton = AhoCorasick::new(read_to_string("patterns").unwrap().lines()).unwrap();
    automaton.find_overlapping_iter(&read("text").unwrap()).count()
}

#[derive(Clone, Copy)]
struct Rule {
    written: u8,
    shift: i8,
    next: u8,
}

const fn rule(written: u8, shift: i8, next: u8) -> Rule {
    Rule { written, shift, next }
}

const HALT: u8 = 5;
/// By state, and then by the symbol read.
const BUSY_BEAVER: [[Rule; 2]; 5] = [
    [rule(1, 1, 1), rule(1, -1, 2)],
    [rule(1, 1, 2), rule(1, 1, 1)],
    [rule(1, 1, 3), rule(0, -1, 4)],
    [rule(1, -1, 0), rule(1, -1, 3)],
    [rule(1, 1, HALT), rule(0, -1, 0)],
];

/// The tape is a ring that a 16-bit head cannot leave, so the loop checks no bounds, as in C.
fn count_moves(rules: &[[Rule; 2]; 5]) -> usize {
    let mut tape = [0u8; 1 << 16];
    let mut head = 0u16;
    let mut state = 0;
    let mut moves = 0;
    while state < HALT {
        let cell = &mut tape[usize::from(head)];
        let rule = rules[usize::from(state)][usize::from(*cell & 1)];
        *cell = rule.written;
        head = head.wrapping_add_signed(rule.shift.into());
        state = rule.next;
        moves += 1;
    }
    moves
}
