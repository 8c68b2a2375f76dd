//! All the short words on an alphabet, and all the small trees.

use crate::model::{Alphabet, Symbol, Term, TreeAutomaton};

/// Unless a length is given, all the words are tried up to the greatest one that has no more than these.
const USUAL_WORDS: usize = 2500;
const USUAL_LENGTH: usize = 12;

/// How many words have at most `length` letters. The length is added, so that it counts with no letters too.
pub(super) fn word_count(letters: &Alphabet, length: usize) -> usize {
    let powers =
        (0..=length.min(usize::BITS as usize)).map(|power| letters.len().saturating_pow(power as u32));
    powers.fold(length, usize::saturating_add)
}

/// The length up to which all the words can soon be tried.
pub fn usual_length(letters: &Alphabet) -> usize {
    (1..=USUAL_LENGTH).rfind(|&length| word_count(letters, length) <= USUAL_WORDS).unwrap_or(1)
}

/// By length, and then in the alphabet's order.
pub fn words_up_to(letters: &Alphabet, length: usize) -> impl Iterator<Item = Vec<Symbol>> {
    let words = std::iter::successors(Some(Vec::new()), |word| next_word(word, letters));
    words.take_while(move |word| word.len() <= length)
}

fn next_word(word: &[Symbol], letters: &Alphabet) -> Option<Vec<Symbol>> {
    if letters.is_empty() {
        return None;
    }
    let Some(at) = word.iter().rposition(|&letter| letter + 1 < letters.len()) else {
        return Some(vec![0; word.len() + 1]);
    };
    let mut next = word.to_vec();
    next[at] += 1;
    next[at + 1..].fill(0);
    Some(next)
}

/// For each number of nodes, the trees on the automaton's labels, as far as they are few.
pub(super) fn small_trees(automaton: &TreeAutomaton) -> Vec<Vec<String>> {
    let mut by_size: Vec<Vec<String>> = vec![Vec::new()];
    for size in 1..=USUAL_LENGTH {
        let trees_with_root = |(label, arity)| {
            let mut leaf = Term::default();
            leaf.add(label, 0);
            let label = leaf.text();
            forests(&by_size, arity, size - 1).into_iter().map(move |children| match arity {
                0 => label.clone(),
                _ => format!("{label}({})", children.join(", ")),
            })
        };
        let trees: Vec<String> =
            automaton.named_ranks().flat_map(trees_with_root).take(USUAL_WORDS).collect();
        if trees.len() + by_size.iter().map(Vec::len).sum::<usize>() >= USUAL_WORDS {
            break;
        }
        by_size.push(trees);
    }
    by_size
}

/// The sequences of `count` trees that have `nodes` nodes in all.
fn forests(by_size: &[Vec<String>], count: usize, nodes: usize) -> Vec<Vec<&str>> {
    if count == 0 || count > nodes {
        return Vec::from_iter((count == 0 && nodes == 0).then(Vec::new));
    }
    let mut found = Vec::new();
    for (size, firsts) in by_size.iter().enumerate().take(nodes + 1).filter(|(_, trees)| !trees.is_empty()) {
        let rests = forests(by_size, count - 1, nodes - size);
        let joined = firsts
            .iter()
            .flat_map(|first| rests.iter().map(move |rest| [&[first.as_str()], &rest[..]].concat()));
        found.extend(joined.take(USUAL_WORDS - found.len()));
    }
    found
}
