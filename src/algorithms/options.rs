//! An algorithm's options, and how their values are read.

use std::ops::RangeInclusive;

use super::Job;
use crate::engine::Trace;
use crate::model::notation::{Doubt, WordReader};
use crate::model::prose::clipped;
use crate::model::{Alphabet, Error, Result, Text, Word, nearest};

/// What a file's `options` may hold that no algorithm lists: an example's second input, and a race's options.
const FILE_OPTIONS: [&str; 4] = ["partner", "cost", "family", "up-to"];
const USUAL_END_MARKS: &str = "$#⊣⊥";

#[derive(Clone, Copy, Debug)]
pub struct Opt {
    pub name: &'static str,
    pub kind: OptKind,
    pub help: &'static str,
    pub default: Option<&'static str>,
    pub is_required: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OptKind {
    Flag,
    Number,
    /// May be long, so it has a twin that reads a file.
    Text,
    /// May be given several times, or in a file with one a line.
    List,
}

impl Opt {
    pub const WORD: Self = Self::text("word", "The word to read");
    pub const TEXT: Self = Self::text("text", "The text to search");
    pub const PATTERN: Self = Self::text("pattern", "The word to look for");
    pub const WORDS: Self = Self::text("words", "The words, as in a,ab,ba");
    pub const END_MARK: Self =
        Self::text("end-mark", "The sign that ends the text; it is added if the text lacks it").optional();
    pub const PARTIAL: Self = Self::flag("partial", "Leave the sink out of the result");

    pub const fn flag(name: &'static str, help: &'static str) -> Self {
        Self { name, kind: OptKind::Flag, help, default: Some("false"), is_required: false }
    }

    pub const fn text(name: &'static str, help: &'static str) -> Self {
        Self { name, kind: OptKind::Text, help, default: None, is_required: true }
    }

    pub const fn list(name: &'static str, help: &'static str) -> Self {
        Self { name, kind: OptKind::List, help, default: None, is_required: true }
    }

    pub const fn number(name: &'static str, help: &'static str) -> Self {
        Self { name, kind: OptKind::Number, help, default: None, is_required: true }
    }

    pub const fn or(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self.optional() }
    }

    pub const fn optional(self) -> Self {
        Self { is_required: false, ..self }
    }
}

/// Whether a flag's value in a file says yes or no.
fn truth(text: &str) -> Option<bool> {
    match text.trim().to_lowercase().as_str() {
        "true" | "yes" | "y" | "on" | "1" | "oui" | "vrai" => Some(true),
        "false" | "no" | "n" | "off" | "0" | "non" | "faux" => Some(false),
        _ => None,
    }
}

impl Job {
    pub fn value(&self, name: &str) -> Option<&str> {
        let own = || self.inputs.first()?.options.get(name);
        self.options.get(name).or_else(own).map(String::as_str).or_else(|| self.entry.option(name)?.default)
    }

    /// As a person would type it: a list is parted by blanks, unless an item has some.
    pub fn typed_value(&self, option: &Opt) -> String {
        let is_plain = |items: &Vec<String>| {
            items.iter().all(|item| item.split_whitespace().eq([item.as_str()]) && !item.starts_with('['))
        };
        let items = (option.kind == OptKind::List).then(|| self.list(option.name).ok()).flatten();
        items
            .filter(is_plain)
            .map_or_else(|| self.value(option.name).unwrap_or_default().into(), |items| items.join(" "))
    }

    /// The first required option that has no value.
    pub fn missing_option(&self) -> Option<&'static Opt> {
        self.entry.options.iter().find(|option| option.is_required && self.value(option.name).is_none())
    }

    pub fn text(&self, name: &str) -> Result<&str> {
        self.value(name).ok_or_else(|| {
            let help = self.entry.option(name).map_or("", |option| option.help).to_lowercase();
            Error::bad(format!("{} needs --{name}: {help}", self.entry.name))
                .cure(format!("add --{name} '…'"))
        })
    }

    pub fn number(&self, name: &str) -> Result<usize> {
        let text = self.text(name)?.trim();
        text.parse().map_err(|_| {
            Error::bad(format!("--{name} takes a whole number, not `{text}`"))
                .cure(format!("write --{name} 5"))
        })
    }

    /// The index in `allowed` of an option's value.
    pub fn one_of(&self, name: &str, allowed: &[&str]) -> Result<usize> {
        let text = self.text(name)?.trim();
        let unknown = || Error::bad(format!("--{name} cannot be `{text}`")).suggest(text, allowed);
        allowed.iter().position(|known| *known == text).ok_or_else(unknown)
    }

    pub fn flag(&self, name: &str) -> bool {
        self.value(name).and_then(truth) == Some(true)
    }

    /// Refuses a flag that is neither yes nor no, and warns of a file's option that no algorithm has.
    pub fn check_options(&self, trace: &mut Trace) -> Result<()> {
        for flag in self.entry.options.iter().filter(|option| option.kind == OptKind::Flag) {
            if let Some(text) = self.value(flag.name).filter(|text| truth(text).is_none()) {
                let cause = format!("the option `{}` cannot be `{}`", flag.name, clipped(text, 40));
                return Err(Error::bad(cause).cure("write true or false"));
            }
        }
        let in_catalogue = super::CATALOGUE.iter().flat_map(|entry| entry.options);
        let all = self.entry.options.iter().chain(in_catalogue);
        let known: Vec<&str> = all.map(|option| option.name).chain(FILE_OPTIONS).collect();
        for key in self.inputs.iter().flat_map(|input| input.options.keys()) {
            if !known.contains(&key.as_str()) {
                let guess = nearest(key, &known).map(|near| format!("; did you mean `{near}`?"));
                let key = clipped(key, 40);
                trace.warn(format!("no algorithm has the option `{key}`{}", guess.unwrap_or_default()));
            }
        }
        Ok(())
    }

    /// Reads an option with a [`WordReader`] for `letters`, and passes its doubts on.
    pub fn read<T>(
        &self,
        name: &str,
        letters: &Alphabet,
        trace: &mut Trace,
        read: impl FnOnce(&mut WordReader, &str) -> Result<T>,
    ) -> Result<T> {
        let limits = *trace.limits();
        let mut reader = WordReader::new(letters, &limits);
        let value =
            read(&mut reader, self.text(name)?).map_err(|error| error.within(&format!("--{name}")))?;
        for warning in reader.doubts.into_warnings() {
            trace.warn(warning);
        }
        Ok(value)
    }

    /// A word over `alphabet`, with its powers written out. It may have other letters too.
    pub fn word_in(&self, name: &str, alphabet: &Alphabet, trace: &mut Trace) -> Result<Word> {
        self.read(name, alphabet, trace, |reader, typed| Ok(alphabet.read(&reader.over_alphabet(typed)?)))
    }

    /// `--word`, with a warning if the alphabet lacks some of its letters.
    pub fn word(&self, alphabet: &Alphabet, trace: &mut Trace) -> Result<Word> {
        let word = self.word_in("word", alphabet, trace)?;
        if let Some(complaint) = word.complaint() {
            let is_expression =
                self.read("word", alphabet, trace, |reader, typed| Ok(reader.looks_like_expression(typed)))?;
            let hint = if is_expression {
                "; --word takes one word, and `included` takes an expression"
            } else {
                ""
            };
            trace.warn(format!("{complaint}, so the word is rejected{hint}"));
        }
        Ok(word)
    }

    /// A word whose letters are its characters.
    pub fn letters(&self, name: &str, trace: &mut Trace) -> Result<Text> {
        let word =
            self.read(name, &self.declared_alphabet(), trace, |reader, typed| reader.of_characters(typed))?;
        Ok(Text::new(&word))
    }

    /// A list of words whose letters are their characters.
    pub fn words(&self, name: &str, trace: &mut Trace) -> Result<Vec<String>> {
        self.read(name, &self.declared_alphabet(), trace, |reader, typed| reader.words(typed))
    }

    /// The items of a list, without the braces round it.
    pub fn items(&self, name: &str, trace: &mut Trace) -> Result<Vec<String>> {
        self.read(name, &self.declared_alphabet(), trace, |reader, typed| reader.items(typed))
    }

    /// `--text`, which is always literal.
    pub fn literal_text(&self, trace: &mut Trace) -> Result<&str> {
        self.read("text", &self.declared_alphabet(), trace, |reader, text| {
            reader.question_text(text);
            Ok(())
        })?;
        self.text("text")
    }

    /// Warns of a pattern that looks like an expression or a power, if the text lacks its signs.
    pub fn question_pattern(&self, pattern: &str, trace: &mut Trace) -> Result<()> {
        let is_sign = |character: char| !character.is_ascii_alphanumeric();
        self.read("text", &self.declared_alphabet(), trace, |reader, text| {
            if pattern.chars().any(|character| is_sign(character) && !text.contains(character)) {
                reader.question_text(pattern);
                reader.question_literal(pattern);
            }
            Ok(())
        })
    }

    /// `--text` and its end mark: the one that `--end-mark` names, or else a new one.
    pub fn marked_text(&self, trace: &mut Trace) -> Result<Text> {
        let text = self.literal_text(trace)?;
        let Some(typed) = self.value(Opt::END_MARK.name) else {
            let last = text.chars().next_back().filter(|&last| USUAL_END_MARKS.contains(last));
            if let Some(mark) = last.filter(|&mark| text.matches(mark).count() == 1) {
                let doubt = Doubt::new(&mark.to_string(), "the last letter, and an end mark follows it")
                    .or("the end mark", &format!("add --end-mark '{mark}'"))
                    .confirmed_by("give --end-mark a sign that the text lacks");
                trace.warn(doubt.to_string());
            }
            return Ok(Text::with_end_mark(text));
        };
        let mark: char = typed.parse().map_err(|_| {
            Error::bad(format!("--end-mark takes one sign, not `{}`", clipped(typed, 40)))
                .cure("write --end-mark '$'")
        })?;
        let letters = text.strip_suffix(mark).unwrap_or(text);
        match letters.find(mark) {
            None => Ok(Text::ending_in(letters, mark)),
            Some(at) => Err(Error::bad(format!("the end mark `{mark}` stands before the end of the text"))
                .cure("choose a sign that the text lacks")
                .at(text, at..at + mark.len_utf8())
                .within("--text")),
        }
    }

    /// The values of a [`OptKind::List`], which are held as a JSON list or else parted by blanks.
    pub fn list(&self, name: &str) -> Result<Vec<String>> {
        let text = self.text(name)?;
        Ok(serde_json::from_str(text).unwrap_or_else(|_| text.split_whitespace().map(Into::into).collect()))
    }

    pub fn number_in(&self, name: &str, allowed: RangeInclusive<usize>) -> Result<usize> {
        let cure = format!("give a number from {} to {}", allowed.start(), allowed.end());
        let number = self.number(name)?;
        if allowed.contains(&number) {
            Ok(number)
        } else {
            Err(Error::bad(format!("--{name} cannot be {number}")).cure(cure))
        }
    }

    /// Two numbers, as in `2,5`.
    pub fn pair(&self, name: &str, allowed: RangeInclusive<usize>) -> Result<[usize; 2]> {
        let text = self.text(name)?;
        let numbers = text
            .split([',', ' ', '(', ')', '{', '}'])
            .filter(|part| !part.is_empty())
            .map(|part| part.parse().ok());
        let fault = |cause: &str| Error::bad(format!("--{name} {cause}, not `{}`", clipped(text, 40)));
        match numbers.collect::<Option<Vec<usize>>>().as_deref() {
            Some(&[x, y]) if allowed.contains(&x) && allowed.contains(&y) => Ok([x, y]),
            Some([_, _]) if *allowed.end() < u32::MAX as usize => {
                Err(fault(&format!("takes numbers from {} to {}", allowed.start(), allowed.end()))
                    .cure("positions count from 1"))
            }
            _ => Err(fault("takes two whole numbers from 1 on").cure(format!("write --{name} 2,5"))),
        }
    }

    /// What `--alphabet` or the file of options has declared.
    pub fn declared_alphabet(&self) -> Alphabet {
        self.inputs.first().map(|input| input.object.alphabet().clone()).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn words_lists_and_maps_are_read_as_the_courses_write_them() {
        assert_eq!(json_from("run", &["ab*a"], &[("word", "ab^2a")])["accepted"], true);
        assert_eq!(json_from("code", &["kind: options"], &[("words", "{a,ab,ba}")])["witness"], "aba");
        assert_eq!(json_from("periods", &["kind: options"], &[("word", "(ab)³")])["exponent"], 3);
        let map = [("map", "μ(0)=01, μ(1)=10"), ("times", "2")];
        assert_eq!(json_from("iterate", &["kind: options"], &map)["word"], "0110");
    }

    #[test]
    fn a_text_may_end_in_its_own_mark() {
        let text = ("text", "mississippi$");
        assert_eq!(json_from("suffix-tree", &["kind: options"], &[text])["leaves"], 13);
        assert!(warnings_from("suffix-tree", "kind: options", &[text]).contains("add --end-mark '$'"));
        assert_eq!(json_from("suffix-tree", &["kind: options"], &[text, ("end-mark", "$")])["leaves"], 12);
        assert_eq!(warnings_from("suffix-tree", "kind: options", &[text, ("end-mark", "#")]), "");
        assert!(error_from("ukkonen", &["kind: options"], &[text, ("end-mark", "p")]).contains("column 9"));
    }

    #[test]
    fn what_is_not_a_word_is_named() {
        let search =
            |pattern, text| warnings_from("kmp", "kind: options", &[("pattern", pattern), ("text", text)]);
        assert!(search("a*b", "aab").contains("for an expression"));
        assert_eq!(search("a*b", "c=a*b;"), "");
        assert!(warnings_from("run", "a*b", &[("word", "a*b")]).contains("`included` takes an expression"));
        assert!(warnings_from("pump-blocks", "a*b*", &[("blocks", "a,a,b")]).contains("write a bar"));
    }

    #[test]
    fn a_files_options_are_read_as_people_write_them() {
        let file =
            |options: &str| format!("initial: 0\nfinal: 1\ntransitions: [[0, a, 1]]\noptions: {{{options}}}");
        for yes in ["partial: yes", "Partial: True", "--partial: on"] {
            assert_eq!(automaton_from("determinize", &[&file(yes)], &[]).len(), 2, "{yes}");
        }
        assert!(
            warnings_from("determinize", &file("partail: true"), &[]).ends_with("did you mean `partial`?")
        );
        assert!(error_from("determinize", &[&file("partial: maybe")], &[]).contains("write true or false"));
    }
}
