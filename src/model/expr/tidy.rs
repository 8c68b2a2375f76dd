//! Sums, products and stars that come out as a person would write them. The identities go beyond
//! those of `simplify`, and none makes an expression larger.

use super::{Expr, ExprKind};

/// Common factors are sought pair by pair, so only in sums this short.
const MOST_FACTORED: usize = 16;

impl Expr {
    /// The e of e*.
    fn looped(&self) -> Option<&Self> {
        if let ExprKind::Star(body) = self.kind() { Some(body) } else { None }
    }

    /// The e* of ee* or e*e.
    fn as_repeat(&self) -> Option<&Self> {
        let splits = [self.factors().split_last()?, self.factors().split_first()?];
        splits
            .into_iter()
            .find(|(star, rest)| star.looped().is_some_and(|body| body.factors() == *rest))
            .map(|(star, _)| star)
    }

    /// Whether this is plainly within `star`, an expression e*.
    fn is_within(&self, star: &Self) -> bool {
        let Some(body) = star.looped() else { return false };
        let is_turn = |e: &Self| e.is_epsilon() || e == star || e == body || body.summands().contains(e);
        is_turn(self) || self.as_repeat() == Some(star) || self.summands().iter().all(is_turn)
    }

    /// Its star, without the summands and inner stars that the star makes needless.
    pub fn tidy_star(&self) -> Self {
        let turn = |e: &Self| e.as_repeat().unwrap_or(e).looped().unwrap_or(e).clone();
        Self::union(self.summands().iter().filter(|e| !e.is_epsilon()).map(turn)).star()
    }

    /// Beside e*, a factor that may be empty and lies within e* adds nothing.
    pub fn tidy_product(operands: impl IntoIterator<Item = Self>) -> Self {
        let is_absorbed = |e: &Self, star: &Self| e.is_nullable() && e.is_within(star);
        let mut factors: Vec<Self> = Vec::new();
        for factor in Self::concat(operands).factors() {
            while factors.last().is_some_and(|last| is_absorbed(last, factor)) {
                factors.pop();
            }
            if !factors.last().is_some_and(|last| is_absorbed(factor, last)) {
                factors.push(factor.clone());
            }
        }
        Self::concat(factors)
    }

    /// A union in which summands that include one another, or share factors, are merged.
    pub fn tidy_sum(operands: impl IntoIterator<Item = Self>) -> Self {
        let mut summands = Self::union(operands).summands().to_vec();
        while summands.len() <= MOST_FACTORED
            && let Some((i, j, merged)) = (0..summands.len())
                .flat_map(|j| (0..j).map(move |i| (i, j)))
                .find_map(|(i, j)| Some((i, j, merge(&summands[i], &summands[j])?)))
        {
            summands.remove(j);
            summands[i] = merged;
        }
        Self::union(summands)
    }
}

/// `x + y` as one summand, if an identity gives one.
fn merge(x: &Expr, y: &Expr) -> Option<Expr> {
    for (x, y) in [(x, y), (y, x)] {
        if x.is_within(y) || (x.is_epsilon() && y.is_nullable()) {
            return Some(y.clone());
        }
        if let Some(star) = y.as_repeat().filter(|_| x.is_epsilon()) {
            return Some(star.clone());
        }
    }
    let xs = x.factors();
    let ys = y.factors();
    let prefix = xs.iter().zip(ys).take_while(|(x, y)| x == y).count();
    let suffix = xs[prefix..].iter().rev().zip(ys[prefix..].iter().rev()).take_while(|(x, y)| x == y).count();
    if prefix + suffix == 0 {
        return None;
    }
    let middle = Expr::tidy_sum([xs, ys].map(|all| Expr::concat(all[prefix..all.len() - suffix].to_vec())));
    let merged = Expr::tidy_product([&xs[..prefix], &[middle], &xs[xs.len() - suffix..]].concat());
    (merged.size() <= x.size() + y.size()).then_some(merged)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Alphabet, Limits, Regex};
    use crate::testing::*;

    fn tidied(expr: &Expr) -> Expr {
        let operands = || expr.operands().iter().map(tidied);
        match expr.kind() {
            ExprKind::Star(e) => tidied(e).tidy_star(),
            ExprKind::Concat(_) => Expr::tidy_product(operands()),
            ExprKind::Union(_) => Expr::tidy_sum(operands()),
            _ => expr.clone(),
        }
    }

    #[test]
    fn the_usual_identities_apply() {
        for (text, expected) in [
            ("ε+aa*", "a*"),
            ("(ε+b)(ε+b)*(ε+b)", "b*"),
            ("a+ab*b", "ab*"),
            ("((a*)*+b+ε)*", "(a+b)*"),
            ("abc+adc", "a(b+d)c"),
        ] {
            let regex = Regex::parse(text, &Alphabet::default(), None, &Limits::default()).unwrap();
            assert_eq!(format!("{:?}", tidied(&regex.expr)), expected);
        }
    }

    #[test]
    fn tidying_keeps_the_language() {
        for_cases(1000, expressions(false), |regex| {
            assert_eq!(denoted(&Regex { expr: tidied(&regex.expr), ..regex.clone() }), denoted(&regex));
        });
    }
}
