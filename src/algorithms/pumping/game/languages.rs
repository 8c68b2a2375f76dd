//! The languages that come with the two games.

use super::lemma::Lemma;
use crate::job::Choice;

/// A language given by a test on its words.
pub struct Shipped {
    /// What it is called on screen.
    pub definition: &'static str,
    pub letters: &'static str,
    pub contains: fn(&[u8]) -> bool,
    /// The word to play against a bound: a winning one, if there is any.
    pub best_word: fn(usize) -> String,
    pub truth: Truth,
}

/// What is known of a language, whatever a game shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Truth {
    /// It is regular, or in the other game context-free.
    InClass,
    /// It is not, and this is the weakest lemma with which the attacker wins against every bound.
    RefutedBy(Lemma),
    /// It is not, yet it satisfies every lemma of its game.
    Pumps,
}

/// A value of `--language`, in the game for regular languages.
#[derive(Clone, Copy)]
pub struct MaybeRegular(pub &'static Shipped);

/// The same in the game for context-free ones.
#[derive(Clone, Copy)]
pub struct MaybeContextFree(pub &'static Shipped);

const ANBN: Shipped = Shipped {
    definition: "aⁿbⁿ",
    letters: "ab",
    contains: |word| runs(word, b"ab").is_some_and(|[a, b]| a == b),
    best_word: |n| powers("ab", n),
    truth: Truth::RefutedBy(Lemma::Plain),
};
const PALINDROMES: Shipped = Shipped {
    definition: "the palindromes",
    letters: "ab",
    contains: |word| word.iter().eq(word.iter().rev()),
    best_word: |n| format!("{0}b{0}", powers("a", n)),
    truth: Truth::RefutedBy(Lemma::Prefix),
};
const WW: Shipped = Shipped {
    definition: "the words ww",
    letters: "ab",
    contains: is_square,
    best_word: |n| format!("{0}b{0}b", powers("a", n)),
    truth: Truth::RefutedBy(Lemma::Prefix),
};
const SQUARES: Shipped = Shipped {
    definition: "the words aⁿ with n a square",
    letters: "a",
    contains: |word| word.len().isqrt().pow(2) == word.len(),
    best_word: |n| powers("a", n * n),
    truth: Truth::RefutedBy(Lemma::Plain),
};
const PRIMES: Shipped = Shipped {
    definition: "the words aⁿ with n a prime",
    letters: "a",
    contains: |word| is_prime(word.len()),
    best_word: |n| powers("a", (n..).find(|&length| is_prime(length)).unwrap_or(n)),
    truth: Truth::RefutedBy(Lemma::Plain),
};
const EQUAL_AB: Shipped = Shipped {
    definition: "the words with as many a as b",
    contains: |word| count(word, b"a") == count(word, b"b"),
    truth: Truth::RefutedBy(Lemma::Prefix),
    ..ANBN
};
const MORE_A: Shipped = Shipped {
    definition: "aⁿbᵐ with n > m",
    contains: |word| runs(word, b"ab").is_some_and(|[a, b]| a > b),
    best_word: |n| format!("a{}", powers("ab", n)),
    ..ANBN
};
const UNEQUAL: Shipped = Shipped {
    definition: "aⁿbᵐ with n ≠ m",
    contains: |word| runs(word, b"ab").is_some_and(|[a, b]| a != b),
    // Whatever its length, y can make up the difference.
    best_word: |n| powers("ab", n) + &powers("b", least_multiple_up_to(n)),
    ..EQUAL_AB
};
const BRACKETS: Shipped = Shipped {
    definition: "the balanced brackets",
    letters: "()",
    contains: is_balanced,
    best_word: |n| powers("()", n),
    ..EQUAL_AB
};
const EVEN_A: Shipped = Shipped {
    definition: "the words with an even number of a",
    contains: |word| count(word, b"a").is_multiple_of(2),
    best_word: |n| "ab".repeat(n.next_multiple_of(2)),
    truth: Truth::InClass,
    ..ANBN
};
const AB_BA: Shipped = Shipped {
    definition: "the words with as many ab as ba",
    contains: |word| count(word, b"ab") == count(word, b"ba"),
    best_word: |n| "ab".repeat(n) + "a",
    ..EVEN_A
};
/// Carton 1.102.
const ANBN_OR_BA: Shipped = Shipped {
    definition: "aⁿbⁿ and the words that contain ba",
    contains: |word| runs(word, b"ab").is_none_or(|[a, b]| a == b),
    ..EQUAL_AB
};
const GUARDED: Shipped = Shipped {
    definition: "c⁺aⁿbⁿ and a*b*",
    letters: "abc",
    contains: |word| runs(word, b"cab").is_some_and(|[c, a, b]| c == 0 || a == b),
    best_word: |n| format!("c{}", powers("ab", n)),
    truth: Truth::RefutedBy(Lemma::Factor),
};
const PAIRS: Shipped = Shipped {
    definition: "(ab)ⁿ(cd)ⁿ and the words with aa, bb, cc, dd or ac",
    letters: "abcd",
    contains: |word| {
        word.windows(2).any(|pair| pair[0] == pair[1] || pair == b"ac")
            || word == pairs(word.len() / 4).as_bytes()
    },
    best_word: pairs,
    truth: Truth::RefutedBy(Lemma::Blocks),
};
/// Carton 1.104, on three letters: on two, only finitely many words have no square, and it is regular.
const DIFFER_OR_SQUARE: Shipped = Shipped {
    definition: "the words u#v where u ≠ v, or u has a square",
    letters: "abc#",
    contains: |word| match word.split(|&letter| letter == b'#').collect::<Vec<_>>()[..] {
        [u, v] => u != v || (2..=u.len()).any(|length| u.windows(length).any(is_square)),
        _ => false,
    },
    best_word: |_| "abcacb#abcab".into(),
    truth: Truth::Pumps,
};

impl Choice for MaybeRegular {
    const NAMED: &[(&str, Self)] = &[
        ("anbn", Self(&ANBN)),
        ("palindromes", Self(&PALINDROMES)),
        ("ww", Self(&WW)),
        ("squares", Self(&SQUARES)),
        ("equal-ab", Self(&EQUAL_AB)),
        ("even-a", Self(&EVEN_A)),
        ("more-a", Self(&MORE_A)),
        ("unequal", Self(&UNEQUAL)),
        ("ab-ba", Self(&AB_BA)),
        ("primes", Self(&PRIMES)),
        ("brackets", Self(&BRACKETS)),
        ("anbn-or-ba", Self(&ANBN_OR_BA)),
        ("guarded", Self(&GUARDED)),
        ("pairs", Self(&PAIRS)),
        ("differ-or-square", Self(&DIFFER_OR_SQUARE)),
    ];
}

const NOT_CONTEXT_FREE: Truth = Truth::RefutedBy(Lemma::ContextFree);

const ANBNCN: Shipped = Shipped {
    definition: "aⁿbⁿcⁿ",
    letters: "abc",
    contains: |word| runs(word, b"abc").is_some_and(|[a, b, c]| a == b && b == c),
    best_word: |n| powers("abc", n),
    truth: NOT_CONTEXT_FREE,
};
const EQUAL_ABC: Shipped = Shipped {
    definition: "the words with as many a as b and as c",
    contains: |word| count(word, b"a") == count(word, b"b") && count(word, b"b") == count(word, b"c"),
    ..ANBNCN
};
const ASCENDING: Shipped = Shipped {
    definition: "aⁿbᵐcᵏ with n ≤ m ≤ k",
    contains: |word| runs(word, b"abc").is_some_and(|lengths| lengths.is_sorted()),
    ..ANBNCN
};
const PRODUCT: Shipped = Shipped {
    definition: "aⁿbᵐcᵏ with k = nm",
    contains: |word| runs(word, b"abc").is_some_and(|[a, b, c]| a * b == c),
    best_word: |n| powers("ab", n) + &powers("c", n * n),
    ..ANBNCN
};
const CROSSED: Shipped = Shipped {
    definition: "aⁿbᵐcⁿdᵐ",
    letters: "abcd",
    contains: |word| runs(word, b"abcd").is_some_and(|[a, b, c, d]| a == c && b == d),
    best_word: |n| powers("abcd", n),
    truth: NOT_CONTEXT_FREE,
};
const NESTED: Shipped = Shipped {
    definition: "aⁿbᵐcᵐdⁿ",
    contains: |word| runs(word, b"abcd").is_some_and(|[a, b, c, d]| a == d && b == c),
    truth: Truth::InClass,
    ..CROSSED
};
const GUARDED_ABC: Shipped = Shipped {
    definition: "d⁺aⁿbⁿcⁿ and a*b*c*",
    letters: "abcd",
    contains: |word| runs(word, b"dabc").is_some_and(|[d, a, b, c]| d == 0 || (a == b && b == c)),
    best_word: |n| format!("d{}", powers("abc", n)),
    truth: Truth::Pumps,
};
const ALL_DIFFERENT: Shipped = Shipped {
    definition: "aⁿbᵐcᵏ with n, m and k all different",
    letters: "abc",
    contains: |word| runs(word, b"abc").is_some_and(|[a, b, c]| a != b && b != c && a != c),
    best_word: |n| powers("a", n) + &powers("b", n + 1) + &powers("c", n + 2),
    truth: Truth::Pumps,
};

impl Choice for MaybeContextFree {
    const NAMED: &[(&str, Self)] = &[
        ("anbncn", Self(&ANBNCN)),
        ("anbn", Self(&Shipped { truth: Truth::InClass, ..ANBN })),
        ("ww", Self(&Shipped { best_word: |n| powers("abab", n), truth: NOT_CONTEXT_FREE, ..WW })),
        ("palindromes", Self(&Shipped { truth: Truth::InClass, ..PALINDROMES })),
        ("equal-ab", Self(&Shipped { truth: Truth::InClass, ..EQUAL_AB })),
        ("equal-abc", Self(&EQUAL_ABC)),
        ("crossed", Self(&CROSSED)),
        ("nested", Self(&NESTED)),
        ("ascending", Self(&ASCENDING)),
        ("product", Self(&PRODUCT)),
        ("squares", Self(&Shipped { truth: NOT_CONTEXT_FREE, ..SQUARES })),
        ("primes", Self(&Shipped { truth: NOT_CONTEXT_FREE, ..PRIMES })),
        ("guarded", Self(&GUARDED_ABC)),
        ("all-different", Self(&ALL_DIFFERENT)),
    ];
}

/// Those of a lemma's game, by name.
pub fn all_for(lemma: Lemma) -> Vec<(&'static str, &'static Shipped)> {
    if lemma == Lemma::ContextFree {
        MaybeContextFree::NAMED.iter().map(|&(name, language)| (name, language.0)).collect()
    } else {
        MaybeRegular::NAMED.iter().map(|&(name, language)| (name, language.0)).collect()
    }
}

/// Each letter in turn, so many times.
fn powers(letters: &str, exponent: usize) -> String {
    letters.chars().flat_map(|letter| std::iter::repeat_n(letter, exponent)).collect()
}

fn pairs(count: usize) -> String {
    "ab".repeat(count) + &"cd".repeat(count)
}

/// How many of each letter, if the word has them in this order and has no other.
fn runs<const N: usize>(mut word: &[u8], letters: &[u8; N]) -> Option<[usize; N]> {
    let lengths = letters.map(|letter| {
        let length = word.iter().take_while(|&&other| other == letter).count();
        word = &word[length..];
        length
    });
    word.is_empty().then_some(lengths)
}

fn count(word: &[u8], factor: &[u8]) -> usize {
    word.windows(factor.len()).filter(|&window| window == factor).count()
}

fn is_square(word: &[u8]) -> bool {
    let (first, second) = word.split_at(word.len() / 2);
    first == second
}

fn is_balanced(word: &[u8]) -> bool {
    let deeper =
        |depth: usize, &letter: &u8| if letter == b'(' { Some(depth + 1) } else { depth.checked_sub(1) };
    word.iter().try_fold(0, deeper) == Some(0)
}

fn is_prime(number: usize) -> bool {
    number > 1 && (2..=number.isqrt()).all(|divisor| !number.is_multiple_of(divisor))
}

/// The least number that all of 1 to `last` divide.
fn least_multiple_up_to(last: usize) -> usize {
    (1..=last).fold(1, |least, divisor| {
        (1..=divisor).map(|times| least * times).find(|multiple| multiple % divisor == 0).unwrap_or(least)
    })
}
