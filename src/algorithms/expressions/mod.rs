//! Kleene's theorem, both ways.

pub mod antimirov;
pub mod arden;
pub mod carton;
pub mod derivatives;
pub mod eliminate;
mod generalised;
pub mod glushkov;
pub mod mcnaughton_yamada;
pub mod star_height;
pub mod thompson;

use crate::legacy::old_prelude::*;
use crate::model::Regex;

/// The job's expression, for the constructions that know neither complement nor intersection.
fn plain(job: &Job) -> Result<&Regex> {
    let regex = job.regex()?;
    if regex.expr.is_extended() {
        let error = Error::bad(format!("{} has no rule for complement or intersection", job.entry.name));
        return Err(error.cure("use `derivatives`, which has"));
    }
    Ok(regex)
}
