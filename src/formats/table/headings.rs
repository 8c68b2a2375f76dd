//! What the title of a column says, in English or in French.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::marks::{FINAL_WORDS, INITIAL_WORDS};
use crate::model::ranges::letters_of_range;

/// What a column of a list of transitions holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    From,
    Letter,
    To,
    Output,
    /// A yes or a no, unless no other column has the source.
    Initial,
    /// A yes or a no, unless no other column has the target.
    Final,
    /// What is done to a stack or a tape.
    Memory,
}

const STATE_WORDS: &str = "state etat node noeud estado q";
const FILLER_WORDS: &str = "the of de d l du le la is est id name nom";
const ROLE_WORDS: [(Role, &str); 7] = [
    (
        Role::From,
        "from source src current cur curr present old origin origine depart courant actuel depuis p",
    ),
    (
        Role::To,
        "to next target destination dest dst new end ending goto result resulting arrivee suivant cible \
         nouvel nouveau but prochain vers atteint successor successeur δ delta",
    ),
    (
        Role::Letter,
        "input symbol letter label read char character event trigger on transition alphabet σ lettre \
         symbole entree etiquette lu lue caractere evenement",
    ),
    (Role::Output, "output sortie"),
    (Role::Initial, "initial start starting"),
    (Role::Final, "final accept accepting acceptant terminal"),
    (
        Role::Memory,
        "write move direction stack top push pop tape pile ecrit ecriture deplacement empile depile",
    ),
];

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word || Some(known) == word.strip_suffix('s'))
}

impl Role {
    /// That of `Next state`, `nextState`, `État d'arrivée` or `Input symbol (a)`.
    pub fn of(title: &str) -> Option<Self> {
        let title = title.split('(').next().unwrap_or(title).replace("State", " state").to_lowercase();
        let title: String = title.nfd().filter(|&character| !is_combining_mark(character)).collect();
        if title.trim() == "q'" {
            return Some(Self::To);
        }
        let words = title.split(|c: char| !c.is_alphanumeric());
        let mut roles = Vec::new();
        let mut names_state = false;
        for word in words.filter(|word| !word.is_empty() && !is_among(word, FILLER_WORDS)) {
            if is_among(word, STATE_WORDS) {
                names_state = true;
            } else {
                roles.push(ROLE_WORDS.iter().find(|(_, words)| is_among(word, words))?.0);
            }
        }
        match roles[..] {
            [] => names_state.then_some(Self::From),
            [first, ..] if roles.iter().all(|&role| role == first) => Some(first),
            // As in `Current input` and `Stack symbol`.
            _ => [Self::Memory, Self::Output, Self::Letter].into_iter().find(|role| roles.contains(role)),
        }
    }
}

/// Whether `cell` is one of the `titles`, or its plural.
pub fn is_titled(cell: &str, titles: &[&str]) -> bool {
    titles.contains(&cell.to_lowercase().trim_end_matches(['s', '?', ' ']))
}

/// Whether a grid's column says which states are initial.
pub fn is_initial(title: &str) -> bool {
    is_titled(title, &INITIAL_WORDS) || Role::of(title) == Some(Role::Initial)
}

/// Whether a grid's column says which states are final.
pub fn is_final(title: &str) -> bool {
    is_titled(title, &FINAL_WORDS) || Role::of(title) == Some(Role::Final)
}

/// Whether a column with this title holds comments.
pub fn is_remarks(title: &str) -> bool {
    is_titled(title, &["note", "comment", "remark", "description", "meaning", "commentaire", "remarque"])
}

/// Without the quotes round it.
pub fn unquoted(letter: &str) -> &str {
    let quotes = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”')];
    let inside = quotes.into_iter().find_map(|(open, close)| letter.strip_prefix(open)?.strip_suffix(close));
    inside.filter(|inside| !inside.is_empty()).unwrap_or(letter)
}

/// The letter of `Input = 0`, `Next state on '0'`, `Input (0)` or `δ(q, 0)`.
pub fn letter(title: &str) -> &str {
    const LEADS: &str = "input next on symbol state read x entrée δ lettre symbole lecture entrada";
    let (lead, rest) = title.split_once([' ', '=', ':', '(']).unwrap_or_default();
    let last = match rest.strip_suffix(')').filter(|_| title.contains('(')) {
        _ if !LEADS.split(' ').any(|known| known == lead.to_lowercase()) => title,
        Some(inside) => inside.rsplit(['(', ',']).next().unwrap_or(inside).trim(),
        None if rest.contains(',') => rest.trim_start_matches([' ', '=', ':']),
        None => rest.rsplit([' ', '=', ':']).next().unwrap_or(rest),
    };
    if last.is_empty() { title } else { unquoted(last) }
}

/// Those of `a`, `a, b`, `0-9` or `0–255`.
pub fn letters(title: &str) -> Vec<String> {
    let is_list = title.split(',').all(|letter| !letter.trim().is_empty());
    let spelt = |item: &str| match item.trim().as_bytes() {
        &[first, b'-', last] if first.is_ascii_alphanumeric() && first < last => {
            (first..=last).map(|byte| char::from(byte).into()).collect()
        }
        _ => letters_of_range(item.trim()).unwrap_or_else(|| vec![item.trim().into()]),
    };
    if is_list { title.split(',').flat_map(spelt).collect() } else { vec![title.into()] }
}
