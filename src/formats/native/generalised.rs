//! Automata whose labels are expressions, and systems of equations.

use super::{File, MACHINE_KEYS};
use crate::formats::equations;
use crate::formats::tree::Node;
use crate::model::expr::Context;
use crate::model::notation::Doubts;
use crate::model::prose::clipped;
use crate::model::{Alphabet, Expr, GeneralisedAutomaton, Names, Object, Passage, Regex, Result, sorted_set};

impl File<'_> {
    pub(super) fn generalised(&mut self) -> Result<GeneralisedAutomaton> {
        self.allow_only(&[&MACHINE_KEYS[..], &["syntax"]].concat())?;
        let declared = self.declared_alphabet()?.union(&self.reading.alphabet);
        let mut letters = declared.names().to_vec();
        let mut doubts = Doubts::default();
        let mut states = self.states()?;
        let rows = self.transition_rows(&mut states)?;
        let sources =
            rows.iter().map(|[from, ..]| self.state(&mut states, from)).collect::<Result<Vec<_>>>()?;
        let mut passages = Vec::new();
        for (from, [_, label, targets]) in sources.into_iter().zip(rows) {
            let label = self.expression_label(label, &declared, &mut doubts)?;
            letters
                .extend(label.alphabet.names().iter().filter(|name| declared.find(name).is_none()).cloned());
            for target in self.tree.items(targets)? {
                passages.push(Passage {
                    from,
                    label: label.expr.clone(),
                    to: self.state(&mut states, target)?,
                });
            }
        }
        passages.sort_by_key(|passage| passage.from);
        self.warnings.extend(doubts.into_warnings());
        let (initial, finals) = self.ends(&mut states)?;
        let names = Names::listed(states.names.into_names());
        let mut exits = vec![Expr::empty(); names.len()];
        for q in finals {
            exits[q] = Expr::epsilon();
        }
        let alphabet = Alphabet::new(letters);
        Ok(GeneralisedAutomaton {
            alphabet,
            names,
            initial: sorted_set(initial),
            passages,
            exits,
            is_system: false,
        })
    }

    fn expression_label(&self, node: &Node, declared: &Alphabet, doubts: &mut Doubts) -> Result<Regex> {
        let text = self.tree.text(node)?;
        let context =
            Context { is_alphabet_given: !declared.is_empty(), ..Context::new(declared, self.syntax()?) };
        let parsed = Regex::read(text, &context, &self.reading.limits)
            .map_err(|error| self.relocate(error, node, text))?;
        let stray = parsed.regex.alphabet.names().iter().find(|letter| declared.find(letter).is_none());
        if let Some(letter) = stray.filter(|_| self.field("alphabet").is_some()) {
            let error =
                self.tree.fault(node, format!("`{}` is not listed in `alphabet`", clipped(letter, 40)));
            return Err(error.cure("add it to `alphabet`, or correct it"));
        }
        for doubt in parsed.doubts {
            doubts.raise(doubt);
        }
        Ok(parsed.regex)
    }

    pub(super) fn equations(&mut self) -> Result<Object> {
        self.allow_only(&["equations", "alphabet"])?;
        let missing = || {
            self.fault("kind", "the key `equations` is missing")
                .cure("add a line such as `equations: X = aX + b`")
        };
        let node = self.field("equations").ok_or_else(missing)?;
        let text = self.tree.texts(node)?.join("\n");
        let document = equations::read_within(&text, &self.declared_alphabet()?, self.reading)
            .map_err(|error| self.tree.rehouse(error, node))?;
        self.warnings.extend(document.warnings);
        Ok(document.object)
    }
}
