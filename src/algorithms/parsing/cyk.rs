//! The parser of Cocke, Younger and Kasami, on Chomsky normal form, in time O(n³ · |G|). The cuts of a
//! factor are tried 64 at a time, as bits.

use fixedbitset::FixedBitSet;
use serde_json::json;

use crate::algorithms::grammars::normal_form::normalised;
use crate::legacy::old_prelude::*;
use crate::model::grammar::{ParseTree, Production, Sym, Variable};
use crate::model::{Grammar, Word};
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "cyk",
    title: "CYK",
    summary: "Parse a word by finding which variables derive each of its factors",
    keywords: "Cocke Younger Kasami CKY analyse syntaxique programmation dynamique appartenance triangle",
    examples: &["in-normal-form", "brackets", "english"],
    run: |job, trace| {
        let grammar = job.context_free(trace)?;
        let word = job.word(&grammar.alphabet, trace)?;
        let normal = normalised(&grammar, "CYK needs Chomsky normal form.", trace)?;
        let tree = cyk(&normal, &word, trace)?;
        Ok(Outcome::of_run(
            &word,
            tree.is_some(),
            json!({ "tree": tree.map(|tree| tree.bracketed(&normal, 0)) }),
        ))
    },
    ..super::PARSER
};

struct Triangle<'a> {
    grammar: &'a Grammar,
    word: &'a Word,
    /// For each variable and each place, where the factors that it derives from there end; and the converse.
    ends: Vec<Vec<FixedBitSet>>,
    starts: Vec<Vec<FixedBitSet>>,
    tree: Option<ParseTree>,
}

/// A factor, as its start and its end.
type Span = (usize, usize);

fn cyk(grammar: &Grammar, word: &Word, trace: &mut Trace) -> Result<Option<ParseTree>> {
    let (n, variables) = (word.len(), grammar.variables().len());
    trace.limits().check_bytes((2 * variables * (n + 1)).saturating_mul(40 + n / 8), "the triangle")?;
    let blank = vec![vec![FixedBitSet::with_capacity(n + 1); n + 1]; variables];
    let mut triangle = Triangle { grammar, word, ends: blank.clone(), starts: blank, tree: None };
    for length in 1..=n {
        trace.round();
        trace.spend((n + 1 - length) * grammar.rules.len() * (n / 64 + 1) / 16)?;
        for (i, j) in (0..=n - length).map(|i| (i, i + length)) {
            for (rule, head) in grammar.rules.iter().map(|rule| rule.head()).enumerate() {
                if !triangle.ends[head][i][j] && triangle.cut(rule, (i, j)).is_some() {
                    triangle.ends[head][i].insert(j);
                    triangle.starts[head][j].insert(i);
                }
            }
            trace.step(Some((i, j)), &triangle)?;
        }
    }
    triangle.tree = triangle.leftmost_derivation().map(|rules| ParseTree::of_leftmost(grammar, &rules));
    trace.round();
    trace.conclude(None, &triangle)?;
    Ok(triangle.tree)
}

impl Triangle<'_> {
    /// Where a rule cuts a factor that it derives.
    #[inline]
    fn cut(&self, rule: usize, (i, j): Span) -> Option<usize> {
        match self.grammar.rules[rule].right[..] {
            [Sym::Variable(left), Sym::Variable(right)] => {
                let (ends, starts) = (&self.ends[left][i], &self.starts[right][j]);
                (!ends.is_disjoint(starts)).then(|| ends.intersection(starts).next()).flatten()
            }
            [Sym::Terminal(a)] => (j == i + 1 && self.word.letters[i] == a).then_some(i),
            _ => (i == j).then_some(i),
        }
    }

    fn reasons(&self, span: Span) -> impl Iterator<Item = (usize, usize)> {
        (0..self.grammar.rules.len()).filter_map(move |rule| Some((rule, self.cut(rule, span)?)))
    }

    fn leftmost_derivation(&self) -> Option<Vec<usize>> {
        let (by_head, mut rules) = (self.grammar.rules_by_head(), Vec::new());
        let mut pending = vec![(self.grammar.start, (0, self.word.len()))];
        while let Some((variable, (i, j))) = pending.pop() {
            let (rule, cut) =
                by_head[variable].iter().find_map(|&rule| Some((rule, self.cut(rule, (i, j))?)))?;
            if let [Sym::Variable(left), Sym::Variable(right)] = self.grammar.rules[rule].right[..] {
                pending.extend([(right, (cut, j)), (left, (i, cut))]);
            }
            rules.push(rule);
        }
        Some(rules)
    }

    fn members(&self, (i, j): Span) -> impl Iterator<Item = Variable> {
        self.grammar.variables().filter(move |&variable| self.ends[variable][i][j])
    }

    /// The two parts of a factor, what each derives from, and the variables that join them.
    fn show_cut(&self, i: usize, cut: usize, j: usize) -> Cells {
        let (grammar, factor) = (self.grammar, |i, j| prose::clipped(&self.word.show_factor(i..j), 10));
        if cut == j {
            return vec![faint("a letter has none")];
        }
        let joins = |rule: &&Production| matches!(rule.right[..], [Sym::Variable(left), Sym::Variable(right)] if self.ends[left][i][cut] && self.ends[right][cut][j]);
        let heads: std::collections::BTreeSet<Variable> =
            grammar.rules.iter().filter(joins).map(Production::head).collect();
        let [left, right] = [(i, cut), (cut, j)].map(|span| grammar.show_variables(self.members(span)));
        let result = if heads.is_empty() {
            faint(" ✗")
        } else {
            cell(format!(" ← {}", grammar.show_variables(heads))).role(Role::Accepted)
        };
        vec![
            cell(format!("{}│{} ", factor(i, cut), factor(cut, j))),
            cell(format!("{left}{right}")).group(2 * cut),
            result,
        ]
    }

    fn meaning(&self, (i, j): Span) -> String {
        let (grammar, factor) = (self.grammar, |i, j| prose::clipped(&self.word.show_factor(i..j), 20));
        let reason = |(rule, cut)| match j - i {
            1 => grammar.show_rule(rule),
            _ => format!("{} on {}·{}", grammar.show_rule(rule), factor(i, cut), factor(cut, j)),
        };
        match (self.members((i, j)).next(), j - i) {
            (None, 1) => format!("No rule gives the letter {}.", factor(i, j)),
            (None, length) => format!(
                "However {} is cut ({}), no rule joins a variable of the left part to one of the right.",
                factor(i, j),
                counted(length - 1, "way")
            ),
            _ => format!(
                "{}, at {}, derives from {}: {}.",
                factor(i, j),
                i + 1,
                grammar.show_variables(self.members((i, j))),
                prose::clipped(&prose::and(self.reasons((i, j)).map(reason)), 90)
            ),
        }
    }
}

impl Show for Triangle<'_> {
    /// The cell just filled.
    type Event = Option<Span>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "a letter a gets each A with A → a",
            "a longer factor, cut in two, gets each A with",
            "    A → BC, B on the left, C on the right",
            "accept if the whole word gets the start",
        ]
    }

    fn tell(&self, event: Option<Span>) -> (usize, String) {
        let (word, start) = (self.word.show(), self.grammar.variable(self.grammar.start));
        match (event, self.tree.is_some(), self.word.len()) {
            (Some((i, j)), ..) if j == i + 1 => (1, self.meaning((i, j))),
            (Some(span), ..) => (2 + usize::from(self.members(span).next().is_some()), self.meaning(span)),
            (None, is_accepted, 0) => (
                4,
                format!(
                    "The empty word is {} {start} → ε.",
                    if is_accepted { "accepted, by the rule" } else { "rejected: there is no rule" }
                ),
            ),
            (None, true, _) => (
                4,
                format!(
                    "The top cell has {start}, so {word} is accepted. Following the cuts down gives a tree."
                ),
            ),
            (None, false, _) => (4, format!("The top cell lacks {start}, so {word} is rejected.")),
        }
    }

    fn draw(&self, event: Option<Span>, scene: &mut Scene) {
        let (grammar, n) = (self.grammar, self.word.len());
        let reasons: Vec<_> = event.into_iter().flat_map(|span| self.reasons(span)).take(20).collect();
        let is_filled =
            |(i, j): Span| j <= n && event.is_none_or(|(first, last)| (j - i, i) <= (last - first, first));
        // The whole word is on top, and the letters are under their cells.
        let span = |row: usize, i: usize| (i, i + n - row);
        let entry = |row: usize, column: usize| {
            let (i, j) = span(row, column);
            if row == n {
                return cell(self.word.name(i)).role(
                    Role::Current
                        .when(event.is_some_and(|(first, last)| (first..last).contains(&i)))
                        .or(Role::Accepted),
                );
            }
            if !is_filled((i, j)) {
                return faint(if j <= n { "·" } else { "" });
            }
            let cut = event.and_then(|(first, last)| {
                if i == first && j < last { Some(j) } else { (j == last && i > first).then_some(i) }
            });
            let names = prose::joined(self.members((i, j)).map(|variable| grammar.variable(variable)), ",");
            let role = Role::New
                .when(event == Some((i, j)))
                .or(Role::Used.when(reasons.iter().any(|reason| Some(reason.1) == cut)));
            let role = role.or(Role::verdict(self.tree.is_some()).when(event.is_none() && row == 0));
            if names.is_empty() {
                cell("∅").role(role.or(Role::Faint))
            } else {
                cell(names).role(role).group(cut.filter(|_| role == Role::Used).map(|cut| 2 * cut))
            }
        };
        scene
            .table("Triangle", (n + 1, n), event.map_or((0, 0), |(i, j)| (n - (j - i), i)))
            .stub(|row| faint(if row < n { (n - row).to_string() } else { String::new() }))
            .cells(entry)
            .note("length")
            .explain(|row, i| {
                if row < n && is_filled(span(row, i)) {
                    self.meaning(span(row, i))
                } else {
                    "No factor is worked out here.".into()
                }
            });
        if let Some((i, j)) = event {
            let factor = prose::clipped(&self.word.show_factor(i..j), 20);
            scene.old_ask(
                format!("Which variables derive {factor}, from position {}?", i + 1),
                grammar.show_variables(self.members((i, j))),
            );
            scene.list("Cuts", (j - i - 1).max(1), 0, |index| self.show_cut(i, i + 1 + index, j));
        }
        views::rules(scene, "Grammar", grammar, |rule| {
            Role::Current.when(reasons.iter().any(|reason| reason.0 == rule))
        });
        if let Some(tree) = &self.tree {
            views::parse_tree(scene, "Tree", grammar, tree, &[0], None);
        }
        scene.verdict(self.tree.is_some());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn a_grammar_in_normal_form_keeps_its_own_tree() {
        let parsed = json_from("cyk", &["S -> AB\nA -> a\nB -> SB | b"], &[("word", "aabb")]);
        assert_eq!(parsed, json!({ "accepted": true, "tree": "S[A[a] B[S[A[a] B[b]] B[b]]]" }));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn accepts_what_the_grammar_generates(grammar in grammars()) {
            prop_assert_eq!(accepted_by("cyk", &Object::Grammar(grammar.clone()), 4), up_to(4, generated(&grammar)));
        }
    }
}
