//! A lexer: named expressions, by priority.

use super::File;
use crate::formats::tree::{Node, Value};
use crate::model::notation::Doubts;
use crate::model::{Alphabet, Lexer, Result, Token};

const CURE: &str = "write `tokens: [[number, \"[0-9]+\"]]`";

/// A token as the file gives it.
struct Definition<'a> {
    name: &'a Node,
    source: &'a Node,
}

impl<'a> File<'a> {
    pub(super) fn lexer(&mut self) -> Result<Lexer> {
        self.allow_only(&["tokens", "alphabet"])?;
        let declared = self.declared_alphabet()?;
        let mut tokens = Vec::new();
        let mut doubts = Doubts::default();
        for definition in self.definitions()? {
            let name = self.tree.text(definition.name)?;
            let source = self.tree.text(definition.source)?;
            let token = Token::parse(name, source, &declared, &self.reading.limits)
                .map_err(|error| self.relocate(error, definition.source, source))?;
            if token.regex.expr.is_nullable() && self.warnings.len() < 5 {
                let line = self.tree.line(definition.source);
                self.warnings.push(format!(
                    "line {line}: `{name}` matches the empty word, which is never taken as a token"
                ));
            }
            if !token.doubts.is_empty() {
                let line = self.tree.line(definition.source);
                for doubt in token.doubts.iter() {
                    doubts.raise(doubt.clone().on_line(line));
                }
            }
            tokens.push(token);
        }
        self.warnings.extend(doubts.into_warnings());
        let written = tokens.iter().flat_map(|token| token.regex.alphabet.names());
        let alphabet = declared.union(&Alphabet::new(written));
        Ok(Lexer { tokens, alphabet })
    }

    fn definitions(&self) -> Result<Vec<Definition<'a>>> {
        let definition = |node: &'a Node| match &node.value {
            Value::List(items) if items.len() == 2 => Ok(Definition { name: &items[0], source: &items[1] }),
            Value::Map(entries) if entries.len() == 1 => {
                let (name, source) = &entries[0];
                Ok(Definition { name, source })
            }
            _ => Err(self.tree.fault(node, "a token is a name and an expression").cure(CURE)),
        };
        match self.field("tokens") {
            None => Err(self.fault("kind", "the key `tokens` is missing").cure(CURE)),
            Some(Node { value: Value::Map(entries), .. }) => {
                Ok(entries.iter().map(|(name, source)| Definition { name, source }).collect())
            }
            Some(_) => self.items("tokens")?.into_iter().map(definition).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::formats::{FileFormat, Reading};
    use crate::testing::json_from;

    #[test]
    fn blanks_are_letters_except_round_a_bar() {
        let lexer = "kind: lexer\ntokens: {two: 'else if | elif', gap: '( |\\t)+', word: '[a-z]+'}";
        let found = json_from("lex", &[lexer], &[("text", "elif \telse if else")]);
        assert_eq!(
            found["tokens"],
            json!([["two", "elif"], ["gap", " \t"], ["two", "else if"], ["gap", " "], ["word", "else"]])
        );
    }

    #[test]
    fn a_dot_stops_at_the_end_of_the_line() {
        let lexer = "kind: lexer\ntokens: {note: '#.*', end: '\\n', dot: '[.]'}";
        let found = json_from("lex", &[lexer], &[("text", "#a.\n.")]);
        assert_eq!(found["tokens"], json!([["note", "#a."], ["end", "\n"], ["dot", "."]]));
    }

    #[test]
    fn a_lexer_reads_back_and_its_faults_have_a_place() {
        let document = Reading::default().example("c-lexer").unwrap().document;
        for format in [FileFormat::Yaml, FileFormat::Json] {
            let reread = Reading::default().text(&format.write(&document, true).unwrap().text, "").unwrap();
            assert_eq!(format!("{reread:?}"), format!("{document:?}"));
        }
        let fault =
            Reading::default().text("kind: lexer\ntokens:\n- [open, 'a(b']", "").unwrap_err().one_line();
        assert!(fault.starts_with("line 3, column 12: this `(` is never closed"), "{fault}");
    }

    #[test]
    fn a_lazy_repeat_is_warned_of_on_its_line() {
        let read = Reading::default().text("tokens:\n- [word, lambda|e]\n- [text, '<.*?>']", "").unwrap();
        assert_eq!(read.warnings.len(), 1);
        assert!(read.warnings[0].starts_with("line 3: `*?` is read as an optional repeat"));
    }

    #[test]
    fn a_sign_with_no_operands_is_a_letter() {
        let lexer = "tokens: {sign: '∧|∨', bar: 'a\\| b', number: '(?:[[:digit:]]|\\x41)+'}";
        let found = json_from("lex", &[lexer], &[("text", "∨1Aa| b")]);
        assert_eq!(found["tokens"], json!([["sign", "∨"], ["number", "1A"], ["bar", "a| b"]]));
    }
}
