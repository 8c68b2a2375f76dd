//! A monoid given by generators and relations.

use super::File;
use crate::formats::tree::{Node, Value};
use crate::model::notation::{WordReader, lists};
use crate::model::presentation::{Presentation, Product};
use crate::model::prose::clipped;
use crate::model::{Alphabet, Result, is_epsilon};

/// What parts the relations of one text.
const SEPARATORS: [char; 3] = ['\n', ',', ';'];
/// The identity as algebra writes it, unless a generator has that name.
const ONE: &str = "1";
const LONGEST_QUOTE: usize = 40;

impl File<'_> {
    pub(super) fn presentation(&self) -> Result<Presentation> {
        self.allow_only(&["generators", "relations", "accepting"])?;
        let alphabet = self.generators()?;
        let mut relations = Vec::new();
        for node in self.items("relations")? {
            for text in self.tree.text(node)?.split(SEPARATORS).filter(|text| !text.trim().is_empty()) {
                relations.extend(self.equalities(text, &alphabet, node)?);
            }
        }
        let has_zero = relations.iter().any(|[left, right]| left.word().is_none() != right.word().is_none());
        let mut accepting = Vec::new();
        for node in self.items("accepting")? {
            let element = self.product(self.tree.text(node)?, &alphabet, node)?;
            if element == Product::Zero && !has_zero {
                let error = self.tree.fault(node, "no relation makes a word equal to 0");
                return Err(error.cure("name the element by one of its words"));
            }
            accepting.push(element);
        }
        Ok(Presentation { alphabet, relations, accepting })
    }

    fn generators(&self) -> Result<Alphabet> {
        let Some(node) = self.field("generators") else {
            let error = self.fault("relations", "a presentation needs its generators");
            return Err(error.cure("list them, as in `generators: [a, b]`"));
        };
        let alphabet = match &node.value {
            Value::Text(letters) => lists::alphabet(letters),
            _ => Alphabet::new(self.tree.texts(node)?),
        };
        let is_sign = |sign: char| sign == '=' || sign.is_whitespace() || SEPARATORS.contains(&sign);
        match alphabet.names().iter().find(|name| is_epsilon(name) || name.contains(is_sign)) {
            None => Ok(alphabet),
            Some(name) => Err(self
                .tree
                .fault(node, format!("`{}` cannot be a generator", clipped(name, LONGEST_QUOTE)))
                .cure("give it a name that is not ε, and has no blank, comma, semicolon or `=`")),
        }
    }

    /// Of `aa = bb = 0`, each side is set equal to the last.
    fn equalities(&self, text: &str, alphabet: &Alphabet, node: &Node) -> Result<Vec<[Product; 2]>> {
        let sides: Vec<&str> = text.split('=').map(str::trim).collect();
        if sides.len() < 2 || sides.contains(&"") {
            let cause = format!("`{}` is no relation", clipped(text.trim(), LONGEST_QUOTE));
            return Err(self.tree.fault(node, cause).cure("write two sides, as in `aba = a` or `aa = 1`"));
        }
        let last = self.product(sides[sides.len() - 1], alphabet, node)?;
        let equality = |side: &&str| Ok([self.product(side, alphabet, node)?, last.clone()]);
        sides[..sides.len() - 1].iter().map(equality).collect()
    }

    fn product(&self, text: &str, alphabet: &Alphabet, node: &Node) -> Result<Product> {
        match text {
            Product::ZERO if alphabet.find(text).is_none() => return Ok(Product::Zero),
            ONE if alphabet.find(text).is_none() => return Ok(Product::Word(Vec::new())),
            _ => {}
        }
        let written_out = WordReader::new(alphabet, &self.reading.limits)
            .over_alphabet(text)
            .map_err(|error| self.relocate(error, node, text))?;
        let word = alphabet.read(&written_out);
        match word.letters.iter().position(|&a| a >= alphabet.len()) {
            None => Ok(Product::Word(word.letters)),
            Some(index) => Err(self
                .tree
                .fault(node, format!("`{}` is no generator", clipped(word.name(index), LONGEST_QUOTE)))
                .cure("add it to `generators`, or correct it; 0 and 1 must stand alone on their side")),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::{FileFormat, Reading};
    use crate::model::presentation::Presentation;
    use crate::model::{Object, Result};

    fn read(text: &str) -> Result<Presentation> {
        match Reading::default().text(text, "")?.object {
            Object::Presentation(presentation) => Ok(presentation),
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn relations_may_have_powers_and_several_sides() {
        let short = read("kind: presentation\ngenerators: ab\nrelations: a² = b^2 = 0, (ab)^2 = 1");
        let long = read("kind: presentation\ngenerators: [a, b]\nrelations: [aa = 0, bb = 0, abab = ε]");
        assert_eq!(short.unwrap(), long.unwrap());
    }

    #[test]
    fn a_wrong_presentation_is_refused_with_the_reason() {
        for (keys, message) in [
            ("relations: [aa = a]", "needs its generators"),
            ("generators: [a]\nrelations: [aa]", "line 3, column 13: `aa` is no relation"),
            ("generators: [a]\nrelations: [aa =]", "is no relation"),
            ("generators: [a]\nrelations: [ab = a]", "`b` is no generator"),
            ("generators: [a, ε]", "`ε` cannot be a generator"),
            ("generators: [a]\nrelations: [aa = a]\naccepting: [0]", "no relation makes a word equal to 0"),
        ] {
            let error = read(&format!("kind: presentation\n{keys}")).unwrap_err().one_line();
            assert!(error.contains(message), "{error}");
        }
    }

    #[test]
    fn a_presentation_reads_back() {
        for keys in [
            "generators: [α, β]\nrelations: [αβα = α, αα = 0]\naccepting: [1, αβ, 0]",
            "generators: [0, 1]\nrelations: [00 = 1, 11 = ε]\naccepting: [0, 01]",
            "generators: [e, p, s]\nrelations: [e p s = e]",
            "generators: [up, down]\nrelations: [up down = 1]",
        ] {
            let text = format!("kind: presentation\n{keys}");
            let document = Reading::default().text(&text, "").unwrap();
            for format in [FileFormat::Yaml, FileFormat::Json] {
                let written = format.write(&document, true).unwrap().text;
                assert_eq!(read(&written).unwrap(), read(&text).unwrap());
            }
        }
    }
}
