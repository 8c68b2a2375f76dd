//! Kleene's theorem, both ways.

pub mod ambiguity;
pub mod antimirov;
pub mod arden;
pub mod carton;
mod derivation;
pub mod derivatives;
pub mod eliminate;
pub mod expand;
mod generalised;
pub mod glushkov;
pub mod mcnaughton_yamada;
pub mod meaning;
pub mod parse;
pub mod star_height;
pub mod thompson;

use crate::engine::{Sentence, Value, say};
use crate::job::Job;
use crate::model::{Error, Regex, Result};
use crate::views::SyntaxTree;

/// The root of a [`SyntaxTree`].
const ROOT: usize = 0;

/// The job's expression, for the constructions that know neither complement nor intersection.
fn plain(job: &Job) -> Result<&Regex> {
    plain_or(job, "use `derivatives`, which has")
}

/// The same, with the `cure` that suits the algorithm.
fn plain_or<'a>(job: &'a Job, cure: &str) -> Result<&'a Regex> {
    let regex = job.regex()?;
    if regex.expr.is_extended() {
        let error = Error::bad(format!("{} has no rule for complement or intersection", job.entry.name));
        return Err(error.cure(cure));
    }
    Ok(regex)
}

/// The subexpression at a node.
fn say_node(tree: &SyntaxTree, node: usize) -> Value {
    Value::expression(tree.show(node))
}

/// What inspecting a node says, where there is no more to tell than which subexpression it is.
fn explain_node(tree: &SyntaxTree, node: usize) -> Sentence {
    say!("{expression}", expression = say_node(tree, node))
}
