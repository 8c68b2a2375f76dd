//! Formulas of monadic second-order logic on words. A variable in lower case is a position, and one in upper
//! case a set of positions.

mod parse;
mod print;
mod tokens;

use std::ops::Range;

use crate::model::{Alphabet, Interned, Limits, Result, prose};

/// A sentence quotes no more of a subformula, in characters.
const LONGEST_SHOWN: usize = 44;

/// They are numbered as they first appear.
pub type Variable = usize;

/// What a formula can say without a connective.
#[derive(Clone, Debug, PartialEq)]
pub enum Atom {
    True,
    Letter(String, Variable),
    First(Variable),
    Last(Variable),
    Less(Variable, Variable),
    AtMost(Variable, Variable),
    /// Two positions, or two sets.
    Equal(Variable, Variable),
    /// A position in a set, or a set in a set.
    Within(Variable, Variable),
    /// `to = from + distance`, where the distance is not 0.
    Shift {
        from: Variable,
        to: Variable,
        distance: usize,
    },
}

impl Atom {
    fn variables(&self) -> Vec<Variable> {
        match *self {
            Self::True => Vec::new(),
            Self::Letter(_, x) | Self::First(x) | Self::Last(x) => vec![x],
            Self::Less(x, y)
            | Self::AtMost(x, y)
            | Self::Equal(x, y)
            | Self::Within(x, y)
            | Self::Shift { from: x, to: y, .. } => vec![x, y],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

impl Connective {
    pub fn holds(self, left: bool, right: bool) -> bool {
        match self {
            Self::And => left && right,
            Self::Or => left || right,
            Self::Implies => !left || right,
            Self::Iff => left == right,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantifier {
    Exists,
    Forall,
}

/// What a node of a formula's tree is. Its operands are the numbers of other nodes.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// `x ≠ y`, `x ∉ X` and `false` are denied atoms.
    Atom {
        atom: Atom,
        is_denied: bool,
    },
    Not(usize),
    Binary(Connective, [usize; 2]),
    Quantified(Quantifier, Variable, usize),
}

impl Shape {
    pub fn operands(&self) -> &[usize] {
        match self {
            Self::Atom { .. } => &[],
            Self::Not(operand) | Self::Quantified(.., operand) => std::slice::from_ref(operand),
            Self::Binary(_, operands) => operands,
        }
    }
}

/// A subformula.
pub struct Node {
    pub shape: Shape,
    pub parent: Option<usize>,
    /// Sorted.
    pub free: Vec<Variable>,
    /// Its bytes in what was typed, and in the printed formula.
    pub typed: Range<usize>,
    pub printed: Range<usize>,
    height: usize,
}

/// A formula's tree. Operands come before their operator, so the root is last.
#[derive(Default)]
pub struct Formula {
    pub nodes: Vec<Node>,
    /// With the usual signs, and brackets wherever precedence would have to be recalled.
    pub printed: String,
    variables: Interned,
}

fn names_a_set(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

impl Formula {
    /// If `declared` has letters, the formula may name no others.
    pub fn parse(text: &str, declared: &Alphabet, limits: &Limits) -> Result<Self> {
        let mut formula = parse::parse(text, declared, limits)?;
        formula.print(formula.root());
        Ok(formula)
    }

    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    pub fn name(&self, variable: Variable) -> &str {
        &self.variables.names()[variable]
    }

    pub fn is_set(&self, variable: Variable) -> bool {
        names_a_set(self.name(variable))
    }

    /// Those that its atoms name.
    pub fn letters(&self) -> Alphabet {
        Alphabet::new(self.nodes.iter().filter_map(|node| match &node.shape {
            Shape::Atom { atom: Atom::Letter(letter, _), .. } => Some(letter.as_str()),
            _ => None,
        }))
    }

    pub fn is_shown_whole(&self, node: usize) -> bool {
        self.printed[self.nodes[node].printed.clone()].chars().nth(LONGEST_SHOWN).is_none()
    }

    /// A subformula as a sentence gives it.
    pub fn show(&self, node: usize) -> String {
        prose::clipped(&self.printed[self.nodes[node].printed.clone()], LONGEST_SHOWN)
    }
}
