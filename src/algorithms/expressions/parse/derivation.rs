//! One derivation of a word by an expression, read off the chart by its rank.

use super::chart::{Chart, Part};
use crate::engine::Trace;
use crate::model::Result;

/// A tree of parts.
pub struct Derivation {
    pub part: Part,
    /// Of a union, the branch that is taken, from 0.
    pub branch: Option<usize>,
    pub children: Vec<Derivation>,
}

impl Derivation {
    /// The first so many of the whole word.
    pub fn first(chart: &Chart, wanted: usize, trace: &mut Trace) -> Result<Vec<Self>> {
        let count = chart.count(&chart.whole()).map_or(0, |count| count.at_most(wanted));
        let mut nodes = 0;
        (0..count).map(|rank| Self::ranked(chart, chart.whole(), rank, &mut nodes, trace)).collect()
    }

    /// `rank` counts from 0, and is less than the part's count. Within a way it is written in a mixed radix,
    /// with a digit for each part.
    fn ranked(
        chart: &Chart,
        part: Part,
        mut rank: usize,
        nodes: &mut usize,
        trace: &mut Trace,
    ) -> Result<Self> {
        *nodes += 1;
        trace.limits().check_count(*nodes, "nodes in the derivations")?;
        let mut derivation = Self { part, branch: None, children: Vec::new() };
        for way in chart.ways(&derivation.part, rank + 1) {
            trace.spend(1 + way.parts.len())?;
            let weight = chart.weight(&way).at_most(rank + 1);
            if rank >= weight {
                rank -= weight;
                continue;
            }
            derivation.branch = way.branch;
            for part in way.parts {
                let radix = chart.count(&part).map_or(1, |count| count.at_most(rank + 1));
                derivation.children.push(Self::ranked(chart, part, rank % radix, nodes, trace)?);
                rank /= radix;
            }
            break;
        }
        Ok(derivation)
    }

    /// The highest and first place where it differs from another of the same part.
    pub fn parting<'a>(&'a self, other: &'a Self) -> Option<[&'a Self; 2]> {
        let factors = |derivation: &'a Self| derivation.children.iter().map(|child| &child.part.factor);
        if self.branch != other.branch || factors(self).ne(factors(other)) {
            return Some([self, other]);
        }
        self.children.iter().zip(&other.children).find_map(|(one, other)| one.parting(other))
    }

    /// `+1[*[·[a a] ·[a a]]]`: each operator with what it is made of, and a union with its branch.
    pub fn bracketed(&self, chart: &Chart) -> String {
        let expr = &chart.rows[self.part.row].expr;
        if expr.is_position() {
            return chart.word.name(self.part.factor.start).into();
        }
        let sign = chart.regex.sign(expr);
        if expr.operands().is_empty() {
            return sign;
        }
        let branch = self.branch.map_or(String::new(), |branch| (branch + 1).to_string());
        let children: Vec<String> = self.children.iter().map(|child| child.bracketed(chart)).collect();
        format!("{sign}{branch}[{}]", children.join(" "))
    }
}
