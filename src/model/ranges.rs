//! Sets of letters as people write them: `a-z`, `0–9,11–255`, `all but @`.

use super::{Alphabet, EPSILON, Symbol, graphemes, prose, sorted_set};

/// A longer label is cut short, in characters.
const LONGEST_LABEL: usize = 26;
/// From so many letters on, a run is a range.
const SHORTEST_RANGE: usize = 3;
/// A longer run is several ranges, so that a few characters of a file never stand for a huge alphabet.
const LONGEST_RANGE: usize = 1024;
/// Between the ends of a range where a hyphen would not do: it may be part of a long letter's name, and in a
/// figure it is a minus.
pub const DASH: char = '–';

/// The value of `17`, but not of `017` or `+17`, which are other letters.
fn number(name: &str) -> Option<u32> {
    name.parse().ok().filter(|_| name == "0" || !name.starts_with(['0', '+']))
}

fn character(name: &str) -> Option<char> {
    name.parse().ok().filter(|character: &char| character.is_alphanumeric())
}

/// Whether a reader knows that nothing lies between the two. Few know that of punctuation.
fn are_consecutive(first: &str, second: &str) -> bool {
    let values = number(first).zip(number(second));
    let codes = || character(first).map(u32::from).zip(character(second).map(u32::from));
    values.or_else(codes).is_some_and(|(first, second)| first.checked_add(1) == Some(second))
}

/// The letters of a range as [`Alphabet::ranges`] writes it.
pub fn letters_of_range(range: &str) -> Option<Vec<String>> {
    let is_range = |first: u32, last: u32| first < last && ((last - first) as usize) < LONGEST_RANGE;
    if let Some((first, last)) =
        range.split_once(DASH).and_then(|(first, last)| number(first).zip(number(last)))
    {
        return is_range(first, last).then(|| (first..=last).map(|number| number.to_string()).collect());
    }
    let (first, last) = range.split_once(['-', DASH])?;
    let (first, last) = character(first).zip(character(last))?;
    let is_plain = is_range(first.into(), last.into()) && (first..=last).all(char::is_alphanumeric);
    is_plain.then(|| (first..=last).map(String::from).collect())
}

/// The items with commas between them: the first, as many more as fit in `longest` characters, and `…`.
pub fn listed_within<S: AsRef<str>>(items: &[S], longest: usize) -> String {
    let mut text = String::new();
    for (index, item) in items.iter().map(S::as_ref).enumerate() {
        let ellipsis = if index + 1 < items.len() { ",…" } else { "" };
        if index > 0 {
            text.push(',');
            if [&text, item, ellipsis].map(graphemes::count).iter().sum::<usize>() > longest {
                return text + "…";
            }
        }
        text += item;
    }
    text
}

impl Alphabet {
    /// Sorted letters, each as `spell` gives it, with runs as ranges.
    pub fn ranges<'a>(&'a self, letters: &[Symbol], spell: impl Fn(Symbol) -> &'a str) -> Vec<String> {
        self.ranges_with(if self.has_long_symbol() { DASH } else { '-' }, letters, spell)
    }

    /// The same with this `dash`.
    pub fn ranges_with<'a>(
        &'a self,
        dash: char,
        letters: &[Symbol],
        spell: impl Fn(Symbol) -> &'a str,
    ) -> Vec<String> {
        let mut items = Vec::new();
        let runs = letters.chunk_by(|&a, &b| b != EPSILON && are_consecutive(self.name(a), self.name(b)));
        for run in runs.flat_map(|run| run.chunks(LONGEST_RANGE)) {
            if run.len() < SHORTEST_RANGE {
                items.extend(run.iter().map(|&a| spell(a).to_owned()));
                continue;
            }
            items.push(format!("{}{dash}{}", self.name(run[0]), self.name(run[run.len() - 1])));
        }
        items
    }

    /// Sorted letters as the label of an edge or a class, which is cut short if long.
    pub fn show_letters(&self, letters: &[Symbol]) -> String {
        if let Some(classes) = self.classes() {
            let members = |&a: &Symbol| if a == EPSILON { &[EPSILON] } else { classes.members(a) };
            return classes.letters().show_letters(&sorted_set(letters.iter().flat_map(members).copied()));
        }
        if !self.is_wide() {
            return self.show_few_letters(letters);
        }
        let listed = self.ranges(letters, |a| self.sign(a));
        let length = |items: &[String]| items.iter().map(|item| graphemes::count(item) + 1).sum::<usize>();
        let is_most = 2 * letters.len() > self.len() && letters.last() != Some(&EPSILON);
        if is_most {
            const ALL_BUT: &str = "all but ";
            let others: Vec<Symbol> = self.letters().filter(|a| letters.binary_search(a).is_err()).collect();
            let others = self.ranges(&others, |a| self.sign(a));
            // A list of exceptions is never cut short, or it would take in the wrong letters.
            if ALL_BUT.len() + length(&others) < length(&listed).min(LONGEST_LABEL) {
                let others = others.join(",");
                return if others.is_empty() { "any letter".into() } else { format!("{ALL_BUT}{others}") };
            }
        }
        listed_within(&listed, LONGEST_LABEL)
    }

    /// All of a small alphabet is in view, so four neighbours in it are a range, whatever they are.
    fn show_few_letters(&self, letters: &[Symbol]) -> String {
        let runs = letters.chunk_by(|&a, &b| a + 1 == b && !self.has_long_symbol());
        let items = runs.flat_map(|run| match *run {
            [first, _, _, .., last] => vec![format!("{}-{}", self.sign(first), self.sign(last))],
            _ => run.iter().map(|&a| self.sign(a).to_owned()).collect(),
        });
        prose::joined(items, ",")
    }

    /// `{a,b}`, or `{0-9,a-z}`. A folded alphabet gives all the letters that it stands for.
    pub fn show_whole(&self) -> String {
        let whole = self.unfolded();
        let letters = Vec::from_iter(whole.letters());
        if whole.is_wide() {
            prose::set(whole.ranges(&letters, |a| whole.sign(a)))
        } else {
            prose::set(letters.into_iter().map(|a| whole.sign(a)))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    fn bytes() -> Alphabet {
        Alphabet::new((0..256).map(|byte| byte.to_string()))
    }

    fn shown(alphabet: &Alphabet, is_listed: impl Fn(&str) -> bool) -> String {
        alphabet.show_letters(&Vec::from_iter(alphabet.letters().filter(|&a| is_listed(alphabet.name(a)))))
    }

    #[test]
    fn a_label_takes_the_shorter_form() {
        assert_eq!(shown(&bytes(), |_| true), "0–255");
        assert_eq!(shown(&bytes(), |name| name != "10"), "0–9,11–255");
        assert_eq!(shown(&bytes(), |name| name != "10" && name != "13"), "all but 10,13");
        assert_eq!(shown(&bytes(), |name| name.ends_with('0')), "0,10,20,30,40,50,60,70,…");
        let printable = Alphabet::new((' '..='~').map(String::from));
        assert_eq!(shown(&printable, |_| true), "any letter");
        assert_eq!(shown(&printable, |name| name != " "), "all but ␣");
        assert_eq!(shown(&printable, |name| "./012ab".contains(name)), ".,/,0-2,a,b");
    }

    #[test]
    fn ranges_read_back() {
        let alphabet = bytes().union(&Alphabet::new("-/:@AYZ[abcdeαβγδ".chars().map(String::from)));
        for_all(prop::collection::vec(0..4u8, alphabet.len()), |draws| {
            let letters = Vec::from_iter(alphabet.letters().filter(|&a| draws[a] > 0));
            let ranges = alphabet.ranges(&letters, |a| alphabet.name(a));
            let read = ranges.into_iter().flat_map(|item| letters_of_range(&item).unwrap_or(vec![item]));
            assert!(read.eq(letters.iter().map(|&a| alphabet.name(a))));
        });
    }
}
