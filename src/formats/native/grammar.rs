//! A grammar: its rules as one text, as a list of lines, or as a map from left sides.

use super::File;
use crate::formats::tree::{Node, Value};
use crate::model::grammar::Hints;
use crate::model::notation::Doubt;
use crate::model::{Grammar, Result};

impl File<'_> {
    pub(super) fn grammar(&mut self) -> Result<Grammar> {
        self.allow_only(&["rules", "start", "alphabet"])?;
        let missing = || {
            self.fault("kind", "the key `rules` is missing").cure("add a line such as `rules: S -> aSb | ε`")
        };
        let node = self.field("rules").ok_or_else(missing)?;
        let entry = |(left, rights): &(Node, Node)| -> Result<String> {
            let rights = self.tree.items(rights)?.into_iter().map(|item| self.tree.text(item));
            Ok(format!("{} -> {}", self.tree.text(left)?, rights.collect::<Result<Vec<_>>>()?.join(" | ")))
        };
        let text = match &node.value {
            Value::Map(entries) => entries.iter().map(entry).collect::<Result<Vec<_>>>()?.join("\n"),
            _ => self.tree.texts(node)?.join("\n"),
        };
        let hints = Hints { start: self.text("start")?, ..Hints::default() };
        let parsed = Grammar::parse(&text, hints).map_err(|error| self.tree.rehouse(error, node))?;
        let is_folded = !text.trim().contains(['\n', ';', ',', '"']) && text.matches("->").count() > 1;
        if is_folded && parsed.grammar.alphabet.names().iter().any(|name| name.contains('>')) {
            let doubt =
                Doubt::new("rules", "one line with several arrows").or("several lines", "write `rules: |`");
            self.warnings.push(doubt.to_string());
        }
        // Their lines are counted within the rules.
        self.warnings.extend(parsed.warnings.iter().map(|warning| format!("`rules`, {warning}")));
        self.read_as = parsed.read_as;
        Ok(parsed.grammar.widened(&self.declared_alphabet()?))
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::{FileFormat, Reading};
    use crate::model::grammar::{Production, Sym};
    use crate::model::{Alphabet, Document, Grammar};
    use crate::testing::*;

    #[test]
    fn all_shapes_give_one_grammar() {
        let shapes = [
            "S -> aSb | ε",
            "rules: S -> aSb | ε",
            "kind: grammar\nrules: [S -> aSb, S ->]",
            "rules: {S: [aSb, ε]}",
            "rules: |\n  S -> aSb\n    | ε\n",
        ];
        for document in documents(&shapes) {
            assert!(
                matches!(document.object, Object::Grammar(grammar) if grammar.text() == "S -> aSb | ε\n")
            );
        }
        let fault =
            Reading::default().text("name: x\nrules: |\n  S -> a\n  A = b\n", "").unwrap_err().one_line();
        assert!(
            documents(&["rules:\n  S -> aA\n  A -> b"])[0]
                .warnings
                .iter()
                .any(|warning| warning.contains("`rules: |`"))
        );
        assert!(matches!(
            Reading::default().input("S -> S/S | a").unwrap().document.object,
            Object::Grammar(_)
        ));
        assert!(fault.starts_with("line 4, column 3: this rule has no arrow"), "{fault}");
    }

    #[rustfmt::skip]
    const TERMINALS: [&str; 44] = [
        "a", "id", "|", "S", "->", "'", "\"", "\\", "<x>", "#", " ", "∅", "\n", ";", ".", ",", "(", ")",
        "[", "]", "{", "}", "*", "+", "?", "/", "//", "/*", "%", "--", "e", "null", "∈", "aΛ", "\\cup",
        "$", "0.5", "[a-z]", "…", "%empty", "-", "⟨", "\t", ":",
    ];
    #[rustfmt::skip]
    const VARIABLES: [&str; 15] = [
        "S", "S'", "NP", "<a b>", "X₁", "A1", "x", "<p,A,q>", "<->>", "<a: {b}>", "Λ", "<empty>",
        "a # b", "a*", "a→b",
    ];

    /// Writes it in each format that holds rules as text, and reads it back.
    fn assert_reads_back(grammar: &Grammar, is_ascii: bool) {
        for format in [FileFormat::Cfg, FileFormat::Yaml, FileFormat::Json] {
            let text = format.write(&Document::of(Object::Grammar(grammar.clone())), is_ascii).unwrap().text;
            let document = Reading::default().text(&text, "").unwrap_or_else(|error| panic!("{text}{error}"));
            let Object::Grammar(read) = document.object else { panic!("not a grammar: {text}") };
            assert_eq!(read.widened(&grammar.alphabet).alphabet, grammar.alphabet, "{text}");
            assert_eq!(read.widened(&grammar.alphabet).rules, grammar.rules, "{text}");
            assert!(document.warnings.is_empty(), "{text}{:?}", document.warnings);
        }
    }

    #[test]
    fn grammars_with_awkward_names_read_back_with_no_warning() {
        let inputs = (
            grammars(),
            Just(TERMINALS.to_vec()).prop_shuffle(),
            Just(VARIABLES).prop_shuffle(),
            0..6usize,
            any::<bool>(),
        );
        for_all(inputs, |(shape, terminals, variables, odd_left_side, is_ascii)| {
            let mut grammar = Grammar::new(Alphabet::new(terminals[..2].to_vec()), variables[0]);
            for name in &variables[1..4] {
                grammar.add_variable((*name).into());
            }
            grammar.rules = shape.rules;
            if let Some(last) = [Sym::Variable(1), Sym::Terminal(1)].get(odd_left_side) {
                let left = vec![Sym::Terminal(0), *last];
                grammar.rules.push(Production { left, right: vec![Sym::Terminal(1)] });
            }
            assert_reads_back(&grammar.tidied(), is_ascii);
        });
    }
}
