//! The search in its own words, and the two words with a candidate matched in each.

use super::{Ends, IndexedWord, Subwords};
use crate::engine::{Cell, Heading, Role, Scene, Sentence, Value, cell, faint, pseudo_code, say};
use crate::loops::Decision;
use crate::model::Symbol;
use crate::views::Labelled;

const MATCHES: Heading = Heading::new("earliest-matches", "Earliest matches");

pseudo_code!(mod line {
    START: "ε is matched before both words",
    EXTEND: "extend each subword kept, up to the length",
    KEEP: "    keep it if it ends at a new pair of places",
    FOUND: "    if just one word has it: no",
    EXHAUSTED: "with no subword left to extend: yes",
});

impl IndexedWord {
    /// The positions of the earliest match of `candidate`, as far as it goes.
    fn earliest_match(&self, candidate: &[Symbol]) -> Vec<usize> {
        let mut matched = Vec::new();
        let mut end = 0;
        for &a in candidate {
            let Some(position) = self.next(end, a) else { break };
            matched.push(position);
            end = position;
        }
        matched
    }

    /// Where that match ends, if it is whole.
    fn end_of(&self, candidate: &[Symbol]) -> Option<usize> {
        candidate.iter().try_fold(0, |end, &a| self.next(end, a))
    }
}

impl Subwords {
    fn say(&self, word: &IndexedWord) -> Value {
        self.alphabet.say_word(&word.letters)
    }

    /// Under the prefix that the candidate needs, or under the whole of a word that lacks it.
    fn brace(&self, candidate: &[Symbol], matched: &[usize], length: usize) -> Labelled {
        let name = cell(self.alphabet.show(candidate));
        if matched.len() == candidate.len() {
            (0..matched.last().copied().unwrap_or(0), name)
        } else {
            (0..length, name.after("no ").role(Role::Rejected))
        }
    }

    fn letter_cell(&self, word: &IndexedWord, matched: &[usize], index: usize) -> Cell {
        let Some(&a) = word.letters.get(index) else { return Cell::default() };
        cell(self.alphabet.name(a)).role(Role::Current.when(matched.contains(&(index + 1))))
    }
}

impl Decision for Subwords {
    fn code(&self) -> &'static [&'static str] {
        line::CODE
    }

    fn name(&self, ends: &Ends) -> String {
        let show = |end: Option<usize>| end.map_or("–".into(), |end| end.to_string());
        format!("u:{} v:{}", show(ends.in_u), show(ends.in_v))
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "A subword is matched as early as it can be, in u = {u} and in v = {v}. What may follow it \
             depends only on the two places where it ends.",
            u = self.say(&self.u),
            v = self.say(&self.v)
        )
    }

    fn tell_word(&self, candidate: &[Symbol], is_new: bool) -> Option<Sentence> {
        let word = self.alphabet.say_word(candidate);
        Some(match (self.u.end_of(candidate), self.v.end_of(candidate)) {
            (None, None) => {
                say!("Neither u nor v has the subword {word}, so neither has one that starts with it.", word)
            }
            (Some(end), None) => {
                say!("The subword {word} ends at position {end} of u, but v does not have it.", word, end)
            }
            (None, Some(end)) => {
                say!("The subword {word} ends at position {end} of v, but u does not have it.", word, end)
            }
            (Some(in_u), Some(in_v)) if !is_new => say!(
                "The subword {word} ends at {in_u} in u and at {in_v} in v, as an earlier one does. \
                 Whatever can follow it can follow that one, so it is dropped.",
                word,
                in_u,
                in_v
            ),
            (Some(in_u), Some(in_v)) if candidate.len() == self.longest => say!(
                "The subword {word} ends at {in_u} in u and at {in_v} in v. It has the greatest length that \
                 is compared, so it will not be extended.",
                word,
                in_u,
                in_v
            ),
            (Some(in_u), Some(in_v)) => say!(
                "The subword {word} ends at {in_u} in u and at {in_v} in v. No earlier one ends at both \
                 these places, so it is kept, to be extended.",
                word,
                in_u,
                in_v
            ),
        })
    }

    fn tell_end(&self, found: Option<(Value, &Ends)>) -> (bool, Sentence) {
        let Some((subword, ends)) = found else {
            return (
                true,
                say!(
                    "The two words have the same subwords of up to {longest} {longest:letter|letters}.",
                    longest = self.longest
                ),
            );
        };
        let [has, lacks] = if ends.in_u.is_some() { [&self.u, &self.v] } else { [&self.v, &self.u] };
        (
            false,
            say!(
                "The subwords differ: {subword} is the first that only one has. It is in {has}, but not in \
                 {lacks}.",
                subword,
                has = self.say(has),
                lacks = self.say(lacks)
            ),
        )
    }

    fn ask_extension(&self, scene: &mut Scene, word: &[Symbol], _: &[Ends], letter: Symbol) {
        let candidate = [word, &[letter]].concat();
        let ends =
            [&self.u, &self.v].map(|word| word.end_of(&candidate).map_or(Value::text("–"), Value::formula));
        let question = say!(
            "Where does the earliest match of {subword} end in u, and in v? Give both positions, with \
             - for none.",
            subword = self.alphabet.say_word(&candidate)
        );
        scene
            .ask(question, Value::joined(ends, ", "))
            .hint(say!("Take each letter at its first place after the letter before. Gaps are allowed."));
    }

    fn draw_working(&self, scene: &mut Scene, word: &[Symbol], _: &[Ends], letter: Option<Symbol>) {
        let candidate = [word, letter.as_slice()].concat();
        let in_u = self.u.earliest_match(&candidate);
        let in_v = self.v.earliest_match(&candidate);
        let focus = in_u.last().map_or(0, |end| end - 1);
        scene
            .strips(MATCHES, self.u.letters.len().max(self.v.letters.len()), focus)
            .strip("u", |index| self.letter_cell(&self.u, &in_u, index))
            .braces([self.brace(&candidate, &in_u, self.u.letters.len())])
            .strip("v", |index| self.letter_cell(&self.v, &in_v, index))
            .braces([self.brace(&candidate, &in_v, self.v.letters.len())])
            .head(|index| faint(index + 1));
    }
}
