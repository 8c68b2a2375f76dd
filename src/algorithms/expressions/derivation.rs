//! What Brzozowski's and Antimirov's derivatives share: their cost, and how one is explained.

use crate::engine::{Cell, Heading, Rank, Role, Scene, Sentence, Trace, Tree, TreeStyle, cell, faint, say};
use crate::model::expr::ExprKind;
use crate::model::{Expr, Regex, Result, Symbol};

const DERIVATION: Heading = Heading::new("derivation", "Derivation");
const LEVELS_UNFOLDED: usize = 2;
const MOST_OPERANDS: usize = 6;
// How many characters of an expression are shown.
const LONGEST_IN_TREE: usize = 26;
pub const LONGEST_IN_TABLE: usize = 200;

/// A factor that can read a product's first letter.
pub struct Leading<'a> {
    pub factor: &'a Expr,
    /// The factors after it.
    pub rest: &'a [Expr],
}

/// The factors up to the first that cannot be empty.
pub fn leading(factors: &[Expr]) -> impl Iterator<Item = Leading<'_>> {
    let count =
        factors.iter().position(|factor| !factor.is_nullable()).map_or(factors.len(), |last| last + 1);
    (0..count).map(|index| Leading { factor: &factors[index], rest: &factors[index + 1..] })
}

/// Charges for deriving `expr`, before it is done.
pub fn charge(expr: &Expr, trace: &mut Trace) -> Result<()> {
    trace.limits().check_count(expr.size(), "symbols in one derivative")?;
    trace.spend(cost(expr))
}

/// Each leading factor copies the rest.
fn cost(expr: &Expr) -> usize {
    match expr.kind() {
        ExprKind::Concat(factors) => {
            leading(factors).map(|Leading { factor, rest }| cost(factor) + rest.len()).sum()
        }
        _ => 1 + expr.operands().iter().map(cost).sum::<usize>(),
    }
}

/// The rule that applies at the top of `expr`.
pub fn tell_rule(expr: &Expr) -> Sentence {
    match expr.kind() {
        ExprKind::Empty | ExprKind::Epsilon => say!("No word of the expression has a first letter."),
        ExprKind::Letter(_) | ExprKind::Class { .. } => {
            say!("A letter leaves ε if it is the one read, and else nothing.")
        }
        ExprKind::Union(_) | ExprKind::Optional(_) => say!("Each branch of a union is derived on its own."),
        ExprKind::Intersection(_) => say!("Each side of an intersection is derived on its own."),
        ExprKind::Complement(_) => say!("A complement is derived under its sign."),
        ExprKind::Star(_) | ExprKind::Plus(_) => {
            say!("The letter starts one turn of the loop, and more turns may follow.")
        }
        ExprKind::Concat(factors) if factors[0].is_nullable() => {
            say!("The first factor can be empty, so the next may read the letter too.")
        }
        ExprKind::Concat(_) => say!("The first factor must read the letter, and the rest stays."),
    }
}

/// The first few operands that the rule at the top of `expr` derives.
fn derived_operands(expr: &Expr) -> Vec<&Expr> {
    match expr.kind() {
        ExprKind::Concat(factors) => leading(factors).take(MOST_OPERANDS).map(|first| first.factor).collect(),
        _ => expr.operands().iter().take(MOST_OPERANDS).collect(),
    }
}

/// The top of a derivation. `derive` gives the result for a subexpression.
pub fn draw_derivation(
    scene: &mut Scene,
    regex: &Regex,
    at: Option<(&Expr, Symbol)>,
    derive: impl Fn(&Expr, &str) -> Cell,
) {
    struct Pending<'a> {
        parent: Option<usize>,
        depth: usize,
        expr: &'a Expr,
    }
    let mut tree = Tree::new(TreeStyle::Outline);
    if let Some((expr, a)) = at {
        let letter = regex.alphabet.name(a);
        let mut pending = vec![Pending { parent: None, depth: 0, expr }];
        while let Some(Pending { parent, depth, expr }) = pending.pop() {
            let result = derive(expr, letter).role(Role::New.when(depth == 0));
            let label =
                vec![cell(regex.show_up_to(expr, LONGEST_IN_TREE)), faint(format!(" ─{letter}→ ")), result];
            let parent = Some(tree.add(parent, cell(""), label));
            if depth < LEVELS_UNFOLDED {
                let operands = derived_operands(expr).into_iter().rev();
                pending.extend(operands.map(|expr| Pending { parent, depth: depth + 1, expr }));
            }
        }
    }
    scene.tree(DERIVATION, tree).rank(Rank::Side);
}
