//! The machines whose transitions carry more than a letter.

use super::{File, MACHINE_KEYS, Roster};
use crate::formats::tree::Node;
use crate::model::{
    Alphabet, Automaton, EPSILON, Label, Machine, Move, Names, Result, Rewrite, Rule, Stride, is_epsilon,
    listed_places,
};

impl File<'_> {
    /// `rules` have their ends as nodes, and their letters as `letters` numbered them.
    pub(super) fn machine<L: Label>(
        &mut self,
        letters: Roster,
        rules: Vec<(&Node, L, &Node)>,
    ) -> Result<Machine<L>> {
        let mut states = self.states()?;
        let sources =
            rules.iter().map(|(from, ..)| self.state(&mut states, from)).collect::<Result<Vec<_>>>()?;
        let (alphabet, sorted) = letters.names.into_alphabet();
        let rule = |(from, (_, label, to)): (_, (_, L, _))| {
            Ok(Rule { from, label: label.renumbered(&sorted), to: self.state(&mut states, to)? })
        };
        let rules = sources.into_iter().zip(rules).map(rule).collect::<Result<Vec<_>>>()?;
        self.layout.places = listed_places(&rules);
        let (initial, finals) = self.ends(&mut states)?;
        Ok(Machine::new(
            Automaton::new(alphabet, Names::listed(states.names.into_names()), initial, finals, []),
            rules,
        ))
    }

    pub(super) fn direction(&self, node: &Node) -> Result<Move> {
        match self.tree.text(node)?.to_uppercase().as_str() {
            "L" | "LEFT" | "-1" | "←" => Ok(Move::Left),
            "R" | "RIGHT" | "1" | "+1" | "→" => Ok(Move::Right),
            "S" | "STAY" | "N" | "0" => Ok(Move::Stay),
            other => Err(self.tree.fault(node, format!("`{other}` is no move")).cure("write L, R or S")),
        }
    }

    pub(super) fn two_way(&mut self) -> Result<Machine<Stride>> {
        self.allow_only(&MACHINE_KEYS)?;
        let mut letters = self.letters()?;
        let mut rules = Vec::new();
        for [from, label, to, direction] in self.rows(["from", "symbol", "to", "move"])? {
            let direction = self.direction(direction)?;
            for letter in self.label(&mut letters, label)? {
                if letter == EPSILON {
                    return Err(self
                        .tree
                        .fault(label, "a two-way automaton always reads a letter")
                        .cure("read one, and move S to stay"));
                }
                rules.push((from, Stride { letter, direction }, to));
            }
        }
        self.machine(letters, rules)
    }

    pub(super) fn transducer(&mut self) -> Result<Machine<Rewrite>> {
        self.allow_only(&MACHINE_KEYS)?;
        let mut letters = self.letters()?;
        let mut rules = Vec::new();
        let declared = self.declared_alphabet()?;
        for [from, input, output, to] in self.rows(["from", "input", "output", "to"])? {
            let text = self.tree.text(input)?;
            let output = self.tree.text(output)?;
            let word = if declared.is_empty() { Alphabet::parse(text) } else { declared.clone() }.read(text);
            let input = (0..word.len())
                .map(|index| self.enrol(&mut letters, word.name(index), input))
                .collect::<Result<_>>()?;
            rules.push((
                from,
                Rewrite { input, output: if is_epsilon(output) { "" } else { output }.into() },
                to,
            ));
        }
        self.machine(letters, rules)
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::{FileFormat, Reading};

    #[test]
    fn machines_read_back() {
        for (name, format) in [
            ("look-back", FileFormat::Yaml),
            ("increment", FileFormat::Json),
            ("padding", FileFormat::Yaml),
            ("even-palindromes", FileFormat::Yaml),
            ("two-stacks", FileFormat::Json),
            ("two-stacks", FileFormat::Yaml),
            ("two-counters", FileFormat::Yaml),
            ("producer", FileFormat::Json),
            ("two-tapes", FileFormat::Yaml),
            ("busy-beaver-3", FileFormat::Json),
        ] {
            let document = Reading::default().example(name).unwrap().document;
            let reread = Reading::default().text(&format.write(&document, false).unwrap().text, "").unwrap();
            assert_eq!(format!("{reread:?}"), format!("{document:?}"));
        }
    }

    #[test]
    fn a_wrong_move_has_a_place() {
        let error = Reading::default().text("kind: two-way\ntransitions: [[p, a, q, up]]", "").unwrap_err();
        assert_eq!(error.one_line(), "line 2, column 25: `UP` is no move; write L, R or S");
    }
}
