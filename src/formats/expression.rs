//! An expression given as an input of its own.

use super::{Reading, lookalikes};
use crate::model::expr::{Context, Parsed};
use crate::model::notation::{Doubt, Doubts};
use crate::model::{Alphabet, Document, Object, Regex, Result, prose};

/// "Read as …" has one line.
const LONGEST_READING: usize = 200;

impl Reading {
    /// Reads `text` as an expression, with a warning for each sign that has a second reading.
    pub fn expression(&self, text: &str) -> Result<Document> {
        let declared = self.alphabet.union(&self.beside.letters.long_symbols_in(text));
        let context = Context {
            known: &self.beside.sure_letters,
            is_alphabet_given: !self.alphabet.is_empty(),
            ..Context::new(&declared, self.syntax)
        };
        let parsed = Regex::read(text, &context, &self.limits)?;
        let mut doubts = Doubts::default();
        let alphabet = parsed.regex.alphabet.union(&self.beside.letters);
        if let Some(doubt) = self.doubt_of_alphabet(&parsed, &alphabet) {
            doubts.raise(doubt);
        }
        let Parsed { regex, doubts: raised, is_respelt, has_sigma } = parsed;
        for doubt in raised {
            doubts.raise(doubt);
        }
        let mut warnings = doubts.into_warnings();
        if alphabet.is_empty() && (has_sigma || regex.expr.is_extended() || text.contains('.')) {
            warnings.push("the alphabet is empty; give one with --alphabet ab".into());
        }
        let read_as = is_respelt.then(|| regex.show_up_to(&regex.expr, LONGEST_READING));
        let mut document = Document { warnings, read_as, ..Document::of(Object::Regex(regex)) };
        lookalikes::warn_of_letters(&mut document);
        Ok(document)
    }

    /// With no alphabet given, `Σ` shrinks to the letters that happen to be written.
    fn doubt_of_alphabet(&self, parsed: &Parsed, alphabet: &Alphabet) -> Option<Doubt> {
        let is_given = !self.alphabet.is_empty() || !self.beside.sure_letters.is_empty();
        let is_lone_complement = parsed.is_respelt && parsed.regex.expr.is_extended() && alphabet.len() == 1;
        if is_given || alphabet.is_empty() || !(parsed.has_sigma || is_lone_complement) {
            return None;
        }
        let letters = prose::clipped(&prose::set(alphabet.names()), 40);
        let doubt = Doubt::new("Σ", format!("{letters}, the letters written"));
        Some(doubt.or("this or a larger alphabet", "give it with --alphabet"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn over(letters: &str) -> Reading {
        Reading { alphabet: Alphabet::parse(letters), ..Reading::default() }
    }

    #[test]
    fn a_is_the_alphabet_when_one_is_given_that_lacks_it() {
        let read = over("ab").expression("A*aA^2").unwrap();
        assert_eq!((read.read_as.as_deref(), read.warnings.len()), (Some("Σ*aΣΣ"), 0));
        let read = over("Aa").expression("A*a").unwrap();
        assert_eq!((read.read_as, read.warnings.len()), (None, 0));
        let read = over("").text("regex: A*b\nalphabet: [a, b]", "").unwrap();
        assert_eq!(read.read_as.as_deref(), Some("Σ*b"));
    }

    #[test]
    fn sigma_with_no_alphabet_names_the_letters_of_both_inputs() {
        assert!(over("").text("regex: Σ*bb", "").unwrap().warnings[0].starts_with("`Σ` is read as {b},"));
        assert!(over("ab").expression("Σ*bb").unwrap().warnings.is_empty());
        let beside = |other: &str| {
            let other = over("").text(other, "").unwrap();
            over("").input_beside("Σ*b", [&other].into_iter()).unwrap().document.warnings
        };
        assert!(beside("a*")[0].starts_with("`Σ` is read as {a,b},"));
        assert!(beside("initial: 0\nfinal: 0\ntransitions: [[0, a, 0]]").is_empty());
    }

    #[test]
    fn an_expression_is_not_taken_for_a_missing_file() {
        let arguments = [r"[a-z]+\.txt", "[0-9]+/[0-9]+", "missing.txt", "copy (1).yaml", "*.jff", "a/b"];
        assert_eq!(
            arguments.map(|argument| over("").is_path(argument)),
            [false, false, true, true, true, true]
        );
    }
}
