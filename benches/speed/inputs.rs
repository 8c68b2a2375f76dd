//! Seeded inputs, written straight to files so that this process stays small.

use std::fs::File;
use std::io::{BufWriter, Write};

use fastrand::Rng;

pub fn write(name: &str, pieces: impl IntoIterator<Item = impl AsRef<str>>) {
    let mut file = BufWriter::new(File::create(name).unwrap());
    for piece in pieces {
        file.write_all(piece.as_ref().as_bytes()).unwrap();
    }
    file.flush().unwrap();
}

fn letter(index: usize) -> String {
    if index < 26 { char::from(b'a' + index as u8).into() } else { format!("x{index}") }
}

/// With the table of symbols that OpenFst needs.
fn att(
    name: &str,
    letters: usize,
    transitions: impl Iterator<Item = [usize; 3]>,
    finals: impl Iterator<Item = usize>,
) {
    write(
        "symbols",
        ["<eps> 0\n".into()].into_iter().chain((0..letters).map(|a| format!("{} {}\n", letter(a), a + 1))),
    );
    let transitions = transitions.map(|[p, a, q]| format!("{p}\t{q}\t{0}\t{0}\n", letter(a)));
    write(name, transitions.chain(finals.map(|q| format!("{q}\n"))));
}

fn half(states: usize) -> impl Iterator<Item = usize> {
    let mut random = Rng::with_seed(2);
    (0..states).filter(move |_| random.bool())
}

/// Random targets for so many transitions from each state, such that every state is reached: foma would keep
/// the others.
fn targets(states: usize, degree: usize) -> Vec<u32> {
    let mut random = Rng::with_seed(1);
    let mut targets: Vec<u32> = (0..degree * states).map(|_| random.u32(..states as u32)).collect();
    let mut free: Vec<u32> = (0..degree as u32).collect();
    for q in 1..states {
        targets[free.swap_remove(random.usize(..free.len())) as usize] = q as u32;
        free.extend((degree * q..degree * (q + 1)).map(|cell| cell as u32));
    }
    targets
}

pub fn random_dfa(name: &str, states: usize) {
    let cells = targets(states, 2).into_iter().enumerate();
    att(name, 2, cells.map(|(cell, q)| [cell / 2, cell % 2, q as usize]), half(states));
}

/// Each state has transitions on 4 of 100 letters.
pub fn sparse_dfa(name: &str, states: usize) {
    let mut random = Rng::with_seed(3);
    let cells = targets(states, 4).into_iter().enumerate();
    att(
        name,
        100,
        cells.map(|(cell, q)| [cell / 4, cell % 4 * 25 + random.usize(..25), q as usize]),
        half(states),
    );
}

pub fn fibonacci_cycle(name: &str, states: usize) {
    let mut older = vec![true];
    let mut word = vec![false];
    while word.len() < states {
        let next = [&word[..], &older].concat();
        older = std::mem::replace(&mut word, next);
    }
    att(name, 1, (0..states).map(|q| [q, 0, (q + 1) % states]), (0..states).filter(|&q| word[q]));
}

pub fn from_end(name: &str, n: usize) {
    let start = [[0, 0, 0], [0, 0, 1], [0, 1, 0]];
    att(
        name,
        2,
        start.into_iter().chain((2..2 * n).map(|cell| [cell / 2, cell % 2, cell / 2 + 1])),
        [n].into_iter(),
    );
}

/// 401 states: the words that end with one of 25 motifs of 16 letters over 4, half of them wildcards.
pub fn motifs(name: &str) {
    let mut random = Rng::with_seed(1);
    let mut transitions = Vec::from_iter((0..4).map(|a| [0, a, 0]));
    for q in 1..=400 {
        let p = if q % 16 == 1 { 0 } else { q - 1 };
        let a = random.usize(..4);
        let is_wild = random.bool();
        transitions.extend((0..4).filter(|&letter| is_wild || letter == a).map(|a| [p, a, q]));
    }
    transitions.sort_unstable();
    att(name, 4, transitions.into_iter(), (16..=400).step_by(16));
}

/// A DFA whose letters are these maps; and the maps, one a line, for the peer.
pub fn maps(name: &str, maps: &[Vec<usize>]) {
    let cells = (0..maps[0].len()).flat_map(|q| maps.iter().enumerate().map(move |(a, map)| [q, a, map[q]]));
    att(name, maps.len(), cells, [0].into_iter());
    write("maps", maps.iter().map(|map| map.iter().map(|q| format!("{q} ")).collect::<String>() + "\n"));
}

/// A swap, a cycle and a merge.
pub fn all_maps(n: usize) -> Vec<Vec<usize>> {
    let images: [&dyn Fn(usize) -> usize; 3] =
        [&|q| if q < 2 { 1 - q } else { q }, &|q| (q + 1) % n, &|q| if q < 2 { 0 } else { q }];
    images.map(|image| (0..n).map(image).collect()).into()
}

/// Three random maps on 30 states, each with an image of at most 12.
pub fn thirty_states() -> Vec<Vec<usize>> {
    let mut random = Rng::with_seed(1);
    let map = |_| {
        let image: Vec<usize> = (0..12).map(|_| random.usize(..30)).collect();
        (0..30).map(|_| image[random.usize(..12)]).collect()
    };
    (0..3).map(map).collect()
}

pub fn text(name: &str, length: usize, letters: u8, seed: u64) {
    let mut random = Rng::with_seed(seed);
    let chunk = |start: usize| {
        (start..length.min(start + 4096)).map(|_| char::from(b'a' + random.u8(..letters))).collect::<String>()
    };
    write(name, (0..length).step_by(4096).map(chunk));
}

/// One a line, each with its own first letters so that no two are alike.
pub fn patterns(name: &str, count: usize) {
    let mut random = Rng::with_seed(3);
    let pattern = |index: usize| {
        let start = (0..3).map(|place| letter(index / 26usize.pow(place) % 26)).collect::<String>();
        start + &(0..random.usize(1..10)).map(|_| letter(random.usize(..26))).collect::<String>() + "\n"
    };
    write(name, (0..count).map(pattern));
}
