//! The options that hold words and texts, read as people write them.

use super::options::{END_MARK, TEXT, WORD};
use super::{Job, Opt};
use crate::engine::Trace;
use crate::model::notation::{Doubt, WordReader};
use crate::model::prose::clipped;
use crate::model::{Alphabet, Error, Result, Text, Word};

const USUAL_END_MARKS: &str = "$#⊣⊥";

impl Job {
    /// Reads an option with a [`WordReader`] for `letters`, and passes its doubts on.
    pub fn read<T>(
        &self,
        option: Opt<String>,
        letters: &Alphabet,
        trace: &mut Trace,
        read: impl FnOnce(&mut WordReader, &str) -> Result<T>,
    ) -> Result<T> {
        let name = option.spec.name;
        let limits = *trace.limits();
        let mut reader = WordReader::new(letters, &limits);
        let value =
            read(&mut reader, self.get(option)).map_err(|error| error.within(&format!("--{name}")))?;
        for warning in reader.doubts.into_warnings() {
            trace.warn(warning);
        }
        Ok(value)
    }

    /// A word over `alphabet`, with its powers written out. It may have other letters too.
    pub fn word_in(&self, option: Opt<String>, alphabet: &Alphabet, trace: &mut Trace) -> Result<Word> {
        self.read(option, alphabet, trace, |reader, typed| Ok(alphabet.read(&reader.over_alphabet(typed)?)))
    }

    /// `--word`, with a warning if the alphabet lacks some of its letters.
    pub fn word(&self, alphabet: &Alphabet, trace: &mut Trace) -> Result<Word> {
        let word = self.word_in(WORD, alphabet, trace)?;
        if let Some(complaint) = word.complaint() {
            let is_expression =
                self.read(WORD, alphabet, trace, |reader, typed| Ok(reader.looks_like_expression(typed)))?;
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
    pub fn letters(&self, option: Opt<String>, trace: &mut Trace) -> Result<Text> {
        Ok(Text::new(&self.written_word(option, trace)?))
    }

    /// The same before it is cut into letters, for one that is compared with another text.
    pub fn written_word(&self, option: Opt<String>, trace: &mut Trace) -> Result<String> {
        self.read(option, &self.declared_alphabet(), trace, |reader, typed| reader.of_characters(typed))
    }

    /// A list of words whose letters are their characters.
    pub fn words(&self, option: Opt<String>, trace: &mut Trace) -> Result<Vec<String>> {
        self.read(option, &self.declared_alphabet(), trace, |reader, typed| reader.words(typed))
    }

    /// The items of a list, without the braces round it.
    pub fn items(&self, option: Opt<String>, trace: &mut Trace) -> Result<Vec<String>> {
        self.read(option, &self.declared_alphabet(), trace, |reader, typed| reader.items(typed))
    }

    /// `--text`, which is always literal.
    pub fn literal_text(&self, trace: &mut Trace) -> Result<&str> {
        self.read(TEXT, &self.declared_alphabet(), trace, |reader, text| {
            reader.question_text(text);
            Ok(())
        })?;
        Ok(self.get(TEXT))
    }

    /// Warns of a pattern that looks like an expression or a power, if the text lacks its signs.
    pub fn question_pattern(&self, pattern: &str, trace: &mut Trace) -> Result<()> {
        let is_sign = |character: char| !character.is_ascii_alphanumeric();
        self.read(TEXT, &self.declared_alphabet(), trace, |reader, text| {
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
        let Some(typed) = self.get(END_MARK) else {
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
                .command_line_cure("write --end-mark '$'")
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
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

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
