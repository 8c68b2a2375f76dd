//! What is known of a treewidth, and the result that it makes.

use std::sync::Arc;

use serde::Serialize;

use crate::engine::{Sentence, say};
use crate::job::{Claim, Outcome, Verdict};
use crate::model::Object;
use crate::model::graph::Decomposition;

/// Widths are signed, since that of the graph with no vertex is −1.
pub struct Bounds {
    pub lower: i64,
    /// Its width is the upper bound.
    pub best: Decomposition,
}

#[derive(Serialize)]
struct Findings {
    exact: bool,
    lower: i64,
    upper: i64,
}

impl Bounds {
    pub fn upper(&self) -> i64 {
        self.best.width()
    }

    pub fn are_equal(&self) -> bool {
        self.lower == self.upper()
    }

    /// For bounds that differ.
    pub fn tell_gap(&self) -> Sentence {
        say!(
            "The treewidth is between {lower} and {upper}. A limit stopped the exact search, so this \
             decomposition may not be the best.",
            lower = self.lower,
            upper = self.upper()
        )
    }

    pub fn into_outcome(self) -> Outcome {
        let lower = self.lower;
        let upper = self.upper();
        let findings = Findings { exact: self.are_equal(), lower, upper };
        if findings.exact {
            return Outcome::of(Object::Decomposition(self.best)).and(findings);
        }
        // The best decomposition is not printed unless it is asked for, since it is not the answer.
        let text = self.tell_gap().then(say!("`--format td` prints it."));
        let outcome =
            Outcome::stating(text, findings).size("lower", lower as usize).size("upper", upper as usize);
        let best = Object::Decomposition(self.best);
        Outcome {
            verdict: Some(Verdict::Undecided(Claim::Width)),
            file: Arc::new(move || Some(best.clone())),
            ..outcome
        }
    }
}
