//! Constructors that apply the obvious identities. Unions and intersections are flattened, sorted
//! and freed of repeats, which is what leaves an expression finitely many derivatives.

use super::{Expr, ExprKind};

impl Expr {
    /// ∅.
    pub fn empty() -> Self {
        Self::new(ExprKind::Empty)
    }

    /// ε.
    pub fn epsilon() -> Self {
        Self::new(ExprKind::Epsilon)
    }

    /// Whether this is `∅` itself.
    pub fn is_empty(&self) -> bool {
        *self.kind() == ExprKind::Empty
    }

    /// Whether this is `ε` itself.
    pub fn is_epsilon(&self) -> bool {
        *self.kind() == ExprKind::Epsilon
    }

    /// Whether this is `~∅`.
    fn is_everything(&self) -> bool {
        matches!(self.kind(), ExprKind::Complement(e) if e.is_empty())
    }

    /// The operands of a product; any other expression is its own only factor, and ε has none.
    pub fn factors(&self) -> &[Expr] {
        match self.kind() {
            ExprKind::Concat(factors) => factors,
            ExprKind::Epsilon => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The operands of a union; any other expression is its own only summand, and ∅ has none.
    pub fn summands(&self) -> &[Expr] {
        match self.kind() {
            ExprKind::Union(summands) => summands,
            ExprKind::Empty => &[],
            _ => std::slice::from_ref(self),
        }
    }

    fn list(
        mut operands: Vec<Self>,
        operator: fn(Vec<Self>) -> ExprKind,
        neutral: impl Fn() -> Self,
    ) -> Self {
        if operands.len() > 1 {
            Self::new(operator(operands))
        } else {
            operands.pop().unwrap_or_else(neutral)
        }
    }

    /// A flat product, with no ε among its factors.
    pub fn concat(operands: impl IntoIterator<Item = Self>) -> Self {
        let mut factors = Vec::new();
        for operand in operands {
            if operand.is_empty() {
                return operand;
            }
            factors.extend_from_slice(operand.factors());
        }
        Self::list(factors, ExprKind::Concat, Self::epsilon)
    }

    /// A flat, sorted union, with no repeats.
    pub fn union(operands: impl IntoIterator<Item = Self>) -> Self {
        let mut summands = Vec::new();
        for operand in operands {
            if operand.is_everything() {
                return operand;
            }
            summands.extend_from_slice(operand.summands());
        }
        summands.sort();
        summands.dedup();
        Self::list(summands, ExprKind::Union, Self::empty)
    }

    /// A flat, sorted intersection, with no repeats.
    pub fn intersection(operands: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Vec::new();
        for operand in operands.into_iter().filter(|operand| !operand.is_everything()) {
            match operand.kind() {
                ExprKind::Empty => return operand,
                ExprKind::Intersection(inner) => all.extend_from_slice(inner),
                _ => all.push(operand),
            }
        }
        all.sort();
        all.dedup();
        Self::list(all, ExprKind::Intersection, || Self::empty().complement())
    }

    /// Its star, with no repeat directly inside.
    pub fn star(&self) -> Self {
        match self.kind() {
            ExprKind::Empty | ExprKind::Epsilon => Self::epsilon(),
            ExprKind::Star(e) | ExprKind::Plus(e) | ExprKind::Optional(e) => e.star(),
            _ => Self::new(ExprKind::Star(self.clone())),
        }
    }

    /// Its complement: two in a row cancel.
    pub fn complement(&self) -> Self {
        match self.kind() {
            ExprKind::Complement(e) => e.clone(),
            _ => Self::new(ExprKind::Complement(self.clone())),
        }
    }

    /// The same expression, rebuilt with these constructors throughout.
    pub fn normalised(&self) -> Self {
        let operands = || self.operands().iter().map(Self::normalised);
        match self.kind() {
            ExprKind::Star(e) => e.normalised().star(),
            ExprKind::Plus(e) if e.is_nullable() => e.normalised().star(),
            ExprKind::Plus(e) => Self::new(ExprKind::Plus(e.normalised())),
            ExprKind::Optional(e) => Self::new(ExprKind::Optional(e.normalised())),
            ExprKind::Complement(e) => e.normalised().complement(),
            ExprKind::Concat(_) => Self::concat(operands()),
            ExprKind::Intersection(_) => Self::intersection(operands()),
            ExprKind::Union(_) => Self::union(operands()),
            _ => self.clone(),
        }
    }
}
