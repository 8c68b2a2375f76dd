//! Thompson's construction (Bertrand), in linear time. Each subexpression gets a fragment with one
//! way in, which nothing enters, and one way out, which nothing leaves.

#[cfg(test)]
mod tests;
mod view;

use super::ROOT;
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{AutomatonPiece, Workbench};
use crate::model::expr::ExprKind;
use crate::model::{
    Alphabet, Automaton, EPSILON, Editable, Expr, Kind, Names, Regex, Result, State, Transitions,
};
use crate::views::SyntaxTree;

pub const ENTRY: Entry = Entry {
    name: "thompson",
    title: "Thompson",
    chapter: Chapter::Expressions,
    summary: "Assemble an ε-NFA from fragments, along the syntax tree",
    keywords: "construction de Thompson traduction récursive induction structurelle",
    inputs: &[Kind::Expression],
    examples: &["a-or-b-then-a", "ab-star", "ends-with-abb-expression"],
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    Ok(Outcome::automaton(thompson(super::plain(job)?, trace)?))
}

/// A subexpression's way in and its way out.
#[derive(Clone, Copy, Default)]
struct Fragment {
    start: State,
    end: State,
}

/// A node that has just got its fragment.
struct Step<'a> {
    tree: &'a SyntaxTree<'a>,
    node: usize,
    whole: Fragment,
    /// Of its operands.
    parts: &'a [Fragment],
    /// Of all the nodes so far.
    fragments: &'a [Option<Fragment>],
}

fn thompson(regex: &Regex, trace: &mut Trace) -> Result<Automaton> {
    let tree = SyntaxTree::of(regex);
    let mut bench =
        Workbench(AutomatonPiece::new(Editable::blank(regex.alphabet.clone(), Names::numbered(0))));
    let mut fragments: Vec<Option<Fragment>> = vec![None; tree.len()];
    bench.shows_table = false;
    for node in tree.bottom_up() {
        let parts: Vec<Fragment> = tree.children(node).filter_map(|child| fragments[child]).collect();
        let whole = assemble(&mut bench, tree.expr(node), &parts, &regex.alphabet);
        fragments[node] = Some(whole);
        bench.used = parts.iter().flat_map(|part| [part.start, part.end]).collect();
        if !parts.is_empty() {
            trace.round();
        }
        let step = Step { tree: &tree, node, whole, parts: &parts, fragments: &fragments };
        bench.step_beside(trace, step.line(), &|scene| step.draw(scene), &|_| step.tell())?;
    }
    let whole = fragments[ROOT].unwrap_or_default();
    bench.set_initial(whole.start, true);
    bench.set_final(whole.end, true);
    bench.shows_table = true;
    bench.finish(trace, view::line::DONE, &|result| view::tell_result(whole, result))
}

/// The fragment of `expr`, from those of its operands.
fn assemble(piece: &mut AutomatonPiece, expr: &Expr, parts: &[Fragment], alphabet: &Alphabet) -> Fragment {
    if let (ExprKind::Concat(_), [first, .., last]) = (expr.kind(), parts) {
        for pair in parts.windows(2) {
            piece.add(pair[0].end, EPSILON, pair[1].start);
        }
        return Fragment { start: first.start, end: last.end };
    }
    let start = piece.grow(Names::numbered(piece.result.len() + 2));
    let end = start + 1;
    for part in parts {
        piece.add(start, EPSILON, part.start);
        piece.add(part.end, EPSILON, end);
    }
    if matches!(expr.kind(), ExprKind::Epsilon | ExprKind::Star(_) | ExprKind::Optional(_)) {
        piece.add(start, EPSILON, end);
    }
    if matches!(expr.kind(), ExprKind::Star(_) | ExprKind::Plus(_)) {
        piece.add(parts[0].end, EPSILON, parts[0].start);
    }
    for a in expr.letters(alphabet) {
        piece.add(start, a, end);
    }
    Fragment { start, end }
}
