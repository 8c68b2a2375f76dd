//! An expression as it is written, a sign to a tile, so that braces can stand under its parts.

use std::ops::Range;

use super::SyntaxTree;
use crate::engine::{Cell, Heading, PaneBuilder, Role, Scene, cell};

/// An expression with more nodes is not spelt out, since each step would print all of it.
const MOST_SPELT: usize = 300;
const SPELT: Heading = Heading::new("spelt-expression", "Expression");

/// The signs of an expression, and those that each of its nodes takes.
pub struct Spelling {
    signs: Vec<Cell>,
    /// By node.
    columns: Vec<Range<usize>>,
}

impl Spelling {
    /// A leaf is one sign, however long. None if the expression is too large.
    pub fn of(tree: &SyntaxTree) -> Option<Self> {
        if tree.len() > MOST_SPELT {
            return None;
        }
        let (text, spans) = tree.regex.text_with_spans();
        let leaves = (0..tree.len()).filter(|&node| tree.expr(node).operands().is_empty());
        let mut leaves = leaves.map(|leaf| &spans[leaf]).peekable();
        let mut pieces: Vec<Range<usize>> = Vec::new();
        for (start, sign) in text.char_indices() {
            if let Some(leaf) = leaves.next_if(|leaf| leaf.start == start) {
                pieces.push(leaf.clone());
            } else if sign != ' ' && pieces.last().is_none_or(|piece| piece.end <= start) {
                pieces.push(start..start + sign.len_utf8());
            }
        }
        let column_at = |byte: usize| pieces.partition_point(|piece| piece.start < byte);
        Some(Self {
            signs: pieces.iter().map(|piece| cell(&text[piece.clone()])).collect(),
            columns: spans.iter().map(|span| column_at(span.start)..column_at(span.end)).collect(),
        })
    }

    pub fn columns(&self, node: usize) -> Range<usize> {
        self.columns[node].clone()
    }

    /// Writes a leaf in another way.
    pub fn rewrite(&mut self, leaf: usize, sign: Cell) {
        self.signs[self.columns[leaf].start] = sign;
    }

    /// Gives a role to those signs of a node that have none.
    pub fn mark(&mut self, node: usize, role: Role) {
        for sign in &mut self.signs[self.columns[node].clone()] {
            sign.role = sign.role.or(role);
        }
    }

    /// The part of the expression that a node is.
    pub fn text(&self, node: usize) -> String {
        self.signs[self.columns(node)].iter().map(|sign| sign.text.as_str()).collect()
    }

    /// With the node `focus` in view. The caller adds the braces.
    pub fn draw<'s>(&self, scene: &'s mut Scene, focus: usize) -> PaneBuilder<'s> {
        let last_sign = self.columns[focus].end.saturating_sub(1);
        scene.strips(SPELT, self.signs.len(), last_sign).strip("", |column| self.signs[column].clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Object;
    use crate::testing::documents;

    #[test]
    fn a_node_takes_its_own_signs_and_a_class_is_one_sign() {
        let Object::Regex(regex) = documents(&["[ab](ε+b)*a"]).remove(0).object else {
            panic!("an expression")
        };
        let star = 2;
        let spelling = Spelling::of(&SyntaxTree::of(&regex)).unwrap();
        assert_eq!(spelling.columns(star), 1..7);
        assert_eq!(spelling.text(star), "(ε+b)*");
    }
}
