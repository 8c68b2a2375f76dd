//! Writes a formula with the usual signs. What is printed reads back as the same tree.

use super::{Atom, Connective, Formula, Quantifier, Shape};

impl Connective {
    pub fn sign(self) -> &'static str {
        match self {
            Self::And => "∧",
            Self::Or => "∨",
            Self::Implies => "→",
            Self::Iff => "↔",
        }
    }
}

impl Quantifier {
    pub fn sign(self) -> &'static str {
        match self {
            Self::Exists => "∃",
            Self::Forall => "∀",
        }
    }
}

impl Formula {
    /// Appends a subformula to `printed`, and notes where it lies.
    pub(super) fn print(&mut self, node: usize) {
        let start = self.printed.len();
        match self.nodes[node].shape.clone() {
            Shape::Atom { atom, is_denied } => self.printed += &self.written(&atom, is_denied),
            Shape::Not(operand) => {
                self.printed += "¬";
                self.print_operand(operand, self.has_infix(operand));
            }
            Shape::Quantified(quantifier, variable, body) => {
                self.printed += &format!("{}{} ", quantifier.sign(), self.name(variable));
                self.print_operand(body, self.has_infix(body));
            }
            Shape::Binary(connective, [left, right]) => {
                let is_chain = matches!(connective, Connective::And | Connective::Or)
                    && self.connective(left) == Some(connective);
                self.print_operand(left, self.connective(left).is_some() && !is_chain);
                self.printed += &format!(" {} ", connective.sign());
                self.print_operand(right, self.connective(right).is_some());
            }
        }
        self.nodes[node].printed = start..self.printed.len();
    }

    fn print_operand(&mut self, node: usize, has_brackets: bool) {
        self.printed += if has_brackets { "(" } else { "" };
        self.print(node);
        self.printed += if has_brackets { ")" } else { "" };
    }

    fn connective(&self, node: usize) -> Option<Connective> {
        if let Shape::Binary(connective, _) = self.nodes[node].shape { Some(connective) } else { None }
    }

    fn has_infix(&self, node: usize) -> bool {
        match &self.nodes[node].shape {
            Shape::Atom { atom, .. } => atom.variables().len() > 1,
            shape => matches!(shape, Shape::Binary(..)),
        }
    }

    fn written(&self, atom: &Atom, is_denied: bool) -> String {
        let infix = |x, sign: &str, y| format!("{} {sign} {}", self.name(x), self.name(y));
        let equals = if is_denied { "≠" } else { "=" };
        match *atom {
            Atom::True => (!is_denied).to_string(),
            Atom::Letter(ref letter, x) => format!("{letter}({})", self.name(x)),
            Atom::First(x) => format!("first({})", self.name(x)),
            Atom::Last(x) => format!("last({})", self.name(x)),
            Atom::Less(x, y) => infix(x, "<", y),
            Atom::AtMost(x, y) => infix(x, "≤", y),
            Atom::Equal(x, y) => infix(x, equals, y),
            Atom::Within(x, y) if self.is_set(x) => infix(x, "⊆", y),
            Atom::Within(x, y) => infix(x, if is_denied { "∉" } else { "∈" }, y),
            Atom::Shift { from, to, distance } => format!("{} + {distance}", infix(to, equals, from)),
        }
    }
}
