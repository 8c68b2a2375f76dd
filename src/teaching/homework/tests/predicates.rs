//! Each statement of the bank, as plain code that knows nothing of its reference.

use crate::model::Term;

pub enum Predicate {
    Word(fn(&str) -> bool),
    /// Every word is accepted, with this output.
    Output(fn(&str) -> String),
    Tree(fn(&Term) -> bool),
}

fn count(word: &str, letter: char) -> usize {
    word.matches(letter).count()
}

/// Overlapping ones too.
fn occurrences(word: &str, factor: &str) -> usize {
    (0..word.len()).filter(|&at| word[at..].starts_with(factor)).count()
}

fn has_subword(word: &str, subword: &str) -> bool {
    let mut letters = word.chars();
    subword.chars().all(|wanted| letters.any(|letter| letter == wanted))
}

fn is_a_from_end(word: &str, place: usize) -> bool {
    word.chars().rev().nth(place - 1) == Some('a')
}

fn value(numeral: &str) -> usize {
    numeral.chars().fold(0, |value, digit| 2 * value + usize::from(digit == '1'))
}

fn binary(value: usize, digits: usize) -> String {
    if digits == 0 && value == 0 { String::new() } else { format!("{value:0digits$b}") }
}

fn is_palindrome(word: &str) -> bool {
    word.chars().eq(word.chars().rev())
}

/// Whether it is aⁱbʲcᵏ for numbers that fit.
fn has_blocks(word: &str, fit: fn(usize, usize, usize) -> bool) -> bool {
    word.chars().is_sorted() && fit(count(word, 'a'), count(word, 'b'), count(word, 'c'))
}

fn is_cut_into(word: &str, pieces: &[&str]) -> bool {
    word.is_empty()
        || pieces.iter().any(|piece| word.strip_prefix(piece).is_some_and(|rest| is_cut_into(rest, pieces)))
}

/// Whether replacing these factors, again and again, leaves `goal`.
fn reduces(word: &str, factors: &[&str], goal: &str) -> bool {
    let shorter = factors.iter().fold(word.to_owned(), |word, factor| word.replace(factor, goal));
    if shorter == word { word == goal } else { reduces(&shorter, factors, goal) }
}

fn depth(word: &str) -> usize {
    (0..=word.len())
        .map(|end| count(&word[..end], 'a').saturating_sub(count(&word[..end], 'b')))
        .max()
        .unwrap()
}

fn between_marks(word: &str) -> Option<&str> {
    word.strip_prefix('<')?.strip_suffix('>').filter(|inner| !inner.contains(['<', '>']))
}

fn restores_cups(word: &str) -> bool {
    let mut cups = [0, 1, 2];
    for letter in word.chars() {
        cups.swap(1, if letter == 'a' { 0 } else { 2 });
    }
    cups.is_sorted()
}

fn leaves(tree: &Term) -> String {
    (0..tree.len()).filter(|&node| tree.children(node).is_empty()).map(|node| tree.label(node)).collect()
}

fn is_true(formula: &Term, node: usize) -> bool {
    match formula.label(node) {
        "not" => !is_true(formula, formula.children(node)[0]),
        "and" => formula.children(node).iter().all(|&child| is_true(formula, child)),
        leaf => leaf == "1",
    }
}

fn has_even_branches(tree: &Term) -> bool {
    let edges_above = |leaf| std::iter::successors(tree.parent(leaf), |&node| tree.parent(node)).count();
    (0..tree.len()).filter(|&node| tree.children(node).is_empty()).all(|leaf| edges_above(leaf) % 2 == 0)
}

/// By the exercise's name, less its kind: several kinds may ask for one language.
pub fn of(topic: &str) -> Option<Predicate> {
    let on_words = by_factors(topic).or_else(|| by_counting(topic)).or_else(|| by_structure(topic));
    on_words
        .map(Predicate::Word)
        .or_else(|| output(topic).map(Predicate::Output))
        .or_else(|| on_trees(topic).map(Predicate::Tree))
}

fn by_factors(topic: &str) -> Option<fn(&str) -> bool> {
    Some(match topic {
        "starts-with-a" => |w| w.starts_with('a'),
        "ends-with-a" => |w| w.ends_with('a'),
        "ends-with-b" => |w| w.ends_with('b'),
        "ends-with-ab" => |w| w.ends_with("ab"),
        "ends-with-ba" => |w| w.ends_with("ba"),
        "ends-with-abb" => |w| w.ends_with("abb"),
        "ends-with-abaab" | "pattern" => |w| w.ends_with("abaab"),
        "contains-ab" => |w| w.contains("ab"),
        "contains-aba" => |w| w.contains("aba"),
        "no-aa" => |w| !w.contains("aa"),
        "no-bb" => |w| !w.contains("bb"),
        "no-aba" => |w| !w.contains("aba"),
        "one-aa" => |w| occurrences(w, "aa") == 1,
        "double-letter" => |w| w.contains("aa") || w.contains("bb"),
        "alternating" => |w| w.as_bytes().windows(2).all(|pair| pair[0] != pair[1]),
        "aba-without-bb" => |w| w.contains("aba") && !w.contains("bb"),
        "ab-as-often-as-ba" => |w| occurrences(w, "ab") == occurrences(w, "ba"),
        "square-has-aa" => |w| w.repeat(2).contains("aa"),
        "same-ends" => |w| !w.is_empty() && w.ends_with(&w[..1]),
        "with-a-border" => |w| w.len() >= 4 && w.ends_with(&w[..3]),
        "second-from-end" => |w| is_a_from_end(w, 2),
        "third-from-end" => |w| is_a_from_end(w, 3),
        "fourth-from-end" => |w| is_a_from_end(w, 4),
        "fifth-from-end" => |w| is_a_from_end(w, 5),
        "subword-aba" => |w| has_subword(w, "aba"),
        "subword-not-factor" => |w| has_subword(w, "aba") && !w.contains("aba"),
        "all-short-subwords" => |w| ["aa", "ab", "ba", "bb"].iter().all(|pair| has_subword(w, pair)),
        "last-letter-repeats" => |w| w.chars().last().is_some_and(|last| count(w, last) > 1),
        "look-back" => |w| w.as_bytes().windows(3).any(|three| three[0] == b'a' && three[2] == b'c'),
        "numerals" => |w| w == "0" || w.starts_with('1'),
        "list" => |w| w.split('s').all(|numeral| !numeral.is_empty()),
        "comment" => |w| {
            w.strip_prefix("/*")
                .and_then(|rest| rest.split_once("*/"))
                .is_some_and(|(_, after)| after.is_empty())
        },
        _ => return None,
    })
}

fn by_counting(topic: &str) -> Option<fn(&str) -> bool> {
    Some(match topic {
        "even-length" => |w| w.len() % 2 == 0,
        "odd-length" => |w| w.len() % 2 == 1,
        "one-b" => |w| count(w, 'b') == 1,
        "exactly-two-a" => |w| count(w, 'a') == 2,
        "even-a" => |w| count(w, 'a').is_multiple_of(2),
        "even-a-odd-b" => |w| count(w, 'a').is_multiple_of(2) && count(w, 'b') % 2 == 1,
        "both-even" => |w| count(w, 'a').is_multiple_of(2) && count(w, 'b').is_multiple_of(2),
        "both-letters" => |w| w.contains('a') && w.contains('b'),
        "missing-letter" => |w| "abc".chars().any(|letter| !w.contains(letter)),
        "every-letter" => |w| between_marks(w).is_some_and(|inner| "abcd".chars().all(|c| inner.contains(c))),
        "multiple-of-3" => |w| value(w).is_multiple_of(3),
        "multiple-of-6" => |w| value(w).is_multiple_of(6),
        "multiple-of-12" => |w| between_marks(w).is_some_and(|inner| inner.len() % 12 == 0),
        "three-or-four" => |w| w.len() % 3 == 0 || w.len() % 4 == 0,
        "powers-of-two" => |w| w.len().is_power_of_two(),
        "three-cups" => restores_cups,
        "as-many-a-as-b" => |w| count(w, 'a') == count(w, 'b'),
        "sorted" => |w| w.chars().is_sorted(),
        "a-then-b" => |w| has_blocks(w, |i, j, _| i > 0 && j > 0),
        "anbn" => |w| has_blocks(w, |i, j, _| i == j),
        "anbncn" => |w| has_blocks(w, |i, j, k| i == j && j == k),
        "more-a" => |w| has_blocks(w, |i, j, _| i > j),
        "unequal-blocks" => |w| has_blocks(w, |i, j, _| i != j),
        "twice-as-many" => |w| has_blocks(w, |i, j, _| j == 2 * i),
        "between-once-and-twice" => |w| has_blocks(w, |i, j, _| i <= j && j <= 2 * i),
        "sum-of-blocks" => |w| has_blocks(w, |i, j, k| k == i + j),
        "either-pair" => |w| has_blocks(w, |i, j, k| i == j || j == k),
        _ => return None,
    })
}

fn by_structure(topic: &str) -> Option<fn(&str) -> bool> {
    Some(match topic {
        "ab-or-aba" => |w| is_cut_into(w, &["ab", "aba"]),
        "of-an-expression" => |w| w.strip_suffix('a').is_some_and(|rest| is_cut_into(rest, &["ab", "b"])),
        "star-binds-first" => {
            |w| w.strip_prefix('a').is_some_and(|rest| !rest.contains('a')) || is_cut_into(w, &["ba"])
        }
        "of-a-quotient" => |w| is_cut_into(&format!("ab{w}"), &["aba", "b"]),
        "of-a-code" => |w| is_cut_into(w, &["aa", "ba", "baa", "bb", "bba"]),
        "of-a-grammar" => |w| {
            let (outer, inner) = (count(w, 'a'), count(w, 'c'));
            inner > 0 && w == "a".repeat(outer) + &"c".repeat(inner) + &"bb".repeat(outer)
        },
        "not-a-square" => |w| w.len() % 2 == 0 && w[..w.len() / 2] != w[w.len() / 2..],
        "palindromes" => is_palindrome,
        "not-palindromes" => |w| !is_palindrome(w),
        "even-palindromes" => |w| w.len() % 2 == 0 && is_palindrome(w),
        "marked-mirror" => |w| count(w, 'c') == 1 && is_palindrome(w),
        "brackets" => |w| reduces(w, &["ab"], ""),
        "two-brackets" => |w| reduces(w, &["ab", "cd"], ""),
        "depth-three" => |w| reduces(w, &["ab"], "") && depth(w) <= 3,
        "arithmetic" => |w| reduces(w, &["n+n", "n*n", "(n)"], "n"),
        "prefix-notation" => |w| reduces(w, &["faa"], "a"),
        _ => return None,
    })
}

fn output(topic: &str) -> Option<fn(&str) -> String> {
    Some(match topic {
        "swap" => |w| w.chars().map(|letter| if letter == 'a' { 'b' } else { 'a' }).collect(),
        "squeeze" => |w| w.as_bytes().chunk_by(|x, y| x == y).map(|block| char::from(block[0])).collect(),
        "last-to-front" => |w| {
            let (front, last) = w.split_at(w.len().saturating_sub(1));
            [last, front].concat()
        },
        "add-one" => |w| binary(value(w) + 1, w.len()),
        "divide-by-3" => |w| binary(value(w) / 3, w.len()),
        _ => return None,
    })
}

fn on_trees(topic: &str) -> Option<fn(&Term) -> bool> {
    Some(match topic {
        "only-a" => |tree| !leaves(tree).contains('b'),
        "even-a-leaves" => |tree| count(&leaves(tree), 'a').is_multiple_of(2),
        "leftmost-a" => |tree| leaves(tree).starts_with('a'),
        "sorted-leaves" => |tree| leaves(tree).chars().is_sorted(),
        "true-formulas" => |tree| is_true(tree, tree.root()),
        "even-branches" => has_even_branches,
        _ => return None,
    })
}
