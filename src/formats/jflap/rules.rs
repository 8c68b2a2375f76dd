//! Grammars and expressions.

use roxmltree::Node;

use super::{File, child, children, is_typed_epsilon, part, special_symbol, text};
use crate::model::expr::Context;
use crate::model::grammar::{Production, Sym};
use crate::model::notation::Doubt;
use crate::model::{Alphabet, Document, Grammar, Interned, LOOKALIKES, Object, Regex, Result, Syntax};

impl File<'_> {
    /// The alternatives of a side, which JFLAP would take as one, with its blanks and its `λ`.
    fn sides(&mut self, side: &str) -> Vec<Vec<String>> {
        if self.reading.literal_labels {
            return vec![self.symbols(side)];
        }
        let is_list = side.split('|').all(|part| !part.trim().is_empty());
        let parts = if is_list { side.split('|').collect() } else { vec![side] };
        let kept = |part| {
            self.symbols(part)
                .into_iter()
                .filter(|symbol| !symbol.trim().is_empty() && !is_typed_epsilon(symbol))
                .collect()
        };
        let sides: Vec<Vec<String>> = parts.into_iter().map(kept).collect();
        if sides != [self.symbols(side)] {
            let meant: Vec<String> = sides.iter().map(|side| side.concat()).collect();
            self.warn_of_reading(side, &meant.iter().map(String::as_str).collect::<Vec<_>>());
        }
        sides
    }

    pub(super) fn grammar<'a>(mut self, root: Node<'a, 'a>) -> Result<Document> {
        let mut variables = Interned::default();
        let mut rules = Vec::new();
        let declared: Option<Vec<&str>> = part(root, "variable_alph")
            .map(|list| children(list, "symbol").filter_map(|symbol| symbol.text()).collect());
        let is_variable = |name: &str| match &declared {
            Some(declared) => declared.contains(&name),
            None => name.starts_with(char::is_uppercase),
        };
        if let Some(start) = special_symbol(root, "start_var") {
            variables.intern(start);
        }
        for node in children(part(root, "production_set").unwrap_or(root), "production") {
            let side_text = |old, new| text(node, if child(node, new).is_some() { new } else { old });
            let left = self.sides(side_text("left", "lhs")).concat();
            let rights = self.sides(side_text("right", "rhs"));
            if left.is_empty() && rights.iter().all(Vec::is_empty) {
                continue;
            }
            if left.is_empty() {
                return Err(self.fault(node, "this left side is empty").cure("write a variable there"));
            }
            if variables.names().is_empty() && !matches!(&left[..], [start] if is_variable(start)) {
                let cause = "the first left side starts the grammar, so it must be one variable";
                return Err(self
                    .fault(node, cause)
                    .cure("write variables as capitals, and the start's rule first"));
            }
            let mut side = |names: &[String]| -> Vec<Sym> {
                let sym = |name: &String| {
                    if is_variable(name) {
                        Sym::Variable(variables.intern(name))
                    } else {
                        Sym::Terminal(self.builder.letter(name))
                    }
                };
                names.iter().map(sym).collect()
            };
            let left = side(&left);
            rules.extend(rights.iter().map(|right| Production { left: left.clone(), right: side(right) }));
        }
        let (alphabet, sorted) = std::mem::take(&mut self.builder.letters).into_alphabet();
        let mut grammar = Grammar::new(alphabet, variables.names().first().map_or("S", String::as_str));
        for name in variables.into_names().into_iter().skip(1) {
            grammar.add_variable(name);
        }
        for sign in LOOKALIKES.map(String::from).iter().filter(|sign| grammar.alphabet.find(sign).is_some()) {
            self.builder
                .warn(Doubt::new(sign, "a letter").or("the empty word", "leave the side empty").to_string());
        }
        if rules.is_empty() {
            self.builder.warn("the grammar has no rule, so it derives no word".into());
        }
        grammar.rules = rules;
        grammar.rules =
            grammar.renamed(|sym| sym.terminal().map_or(sym, |letter| Sym::Terminal(sorted[letter])));
        Ok(self.builder.document(Object::Grammar(grammar.tidied())))
    }

    pub(super) fn expression<'a>(mut self, root: Node<'a, 'a>) -> Result<Document> {
        let node = root.descendants().find(|node| ["expression", "exp"].contains(&node.tag_name().name()));
        let source = node
            .into_iter()
            .flat_map(|node| node.descendants())
            .filter(Node::is_text)
            .filter_map(|node| node.text())
            .collect::<String>();
        let is_literal = self.reading.literal_labels;
        let spelt = |character: char| match character {
            '!' | 'λ' | 'ε' => "ε".into(),
            'ø' | 'Ø' | '∅' => "∅".into(),
            '|' | '∪' if !is_literal => "+".into(),
            _ if character.is_whitespace() && !is_literal => String::new(),
            _ if "()*+".contains(character) || character.is_ascii_alphanumeric() => character.to_string(),
            _ if character.is_ascii() => format!("\\{character}"),
            _ => format!("\\s{{{character}}}"),
        };
        if !is_literal && source.trim().contains(['|', ' ']) {
            self.warn_of_reading(
                source.trim(),
                &[&source.replace('|', "+").replace(char::is_whitespace, "")],
            );
        }
        let respelt: String = source.chars().map(spelt).collect();
        let no_letters = Alphabet::default();
        let context = Context::new(&no_letters, Some(Syntax::Course));
        let parsed = Regex::read(&respelt, &context, &self.reading.limits).map_err(|error| {
            self.fault(node.unwrap_or(root), format!("in the expression, {}", error.cause))
                .cure("mend it in JFLAP")
        })?;
        for doubt in parsed.doubts {
            self.builder.warn(doubt.to_string());
        }
        Ok(self.builder.document(Object::Regex(parsed.regex)))
    }
}

#[cfg(test)]
mod tests {
    use crate::model::Object;
    use crate::testing::documents;

    #[test]
    fn a_left_side_may_have_no_variable() {
        let file = "<structure><type>grammar</type><production><left>S</left><right>aa</right></\
                    production><production><left>a</left><right>b</right></production></structure>";
        let Object::Grammar(grammar) = documents(&[file]).remove(0).object else { panic!("not a grammar") };
        assert_eq!(grammar.contextual_rule().map(|rule| grammar.show_rule(rule)).unwrap(), "a → b");
    }
}
