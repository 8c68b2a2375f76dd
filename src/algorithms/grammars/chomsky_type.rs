//! A grammar's place in Chomsky's hierarchy, by the shape of its rules, as Bégay defines them (§5.3): a
//! regular rule writes one terminal at most, and a context-sensitive one rewrites one variable in place.

use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::Grammar;
use crate::model::grammar::{Production, Sym};
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "chomsky-type",
    title: "Chomsky hierarchy",
    summary: "Find a grammar's type, and the rule that excludes each stricter one",
    keywords: "hiérarchie de Chomsky régulière algébrique hors-contexte contextuelle générale regular \
               context-free context-sensitive",
    inputs: &[Kind::Grammar],
    examples: &["anbncn", "anbn", "ends-in-a", "shuttle"],
    run: |job, trace| {
        let grammar = job.grammar(trace)?;
        let mut state = Classification {
            grammar: &grammar,
            is_start_reused: grammar.is_start_reused(),
            culprits: Vec::new(),
        };
        while state.culprits.last() != Some(&None) {
            let class = state.culprits.len();
            state.culprits.push((0..grammar.rules.len()).find(|&rule| !state.fits(rule, class)));
            trace.step(false, &state)?;
        }
        trace.conclude(true, &state)?;
        let excluded = || {
            state
                .culprits
                .iter()
                .flatten()
                .zip(CLASSES)
                .map(|(&rule, class)| (class.name, grammar.show_rule(rule)))
        };
        let reasons: String = excluded().map(|(name, rule)| format!("not {name}: {rule}\n")).collect();
        let class = &CLASSES[state.culprits.len() - 1];
        let fields = json!({ "type": class.number, "class": class.name, "excluded": excluded().collect::<serde_json::Value>(), "noncontracting": grammar.is_noncontracting() });
        Ok(Outcome::stating(format!("type {}: {}\n{reasons}", class.number, class.name), fields)
            .size("type", class.number))
    },
    ..super::ON_A_GRAMMAR
};

struct Class {
    number: usize,
    name: &'static str,
    shape: &'static str,
}

/// Strictest first.
const CLASSES: [Class; 5] = [
    Class { number: 3, name: "right-linear", shape: "A → aB, A → a or A → ε" },
    Class { number: 3, name: "left-linear", shape: "A → Ba, A → a or A → ε" },
    Class { number: 2, name: "context-free", shape: "A → γ" },
    Class { number: 1, name: "context-sensitive", shape: "αAβ → αγβ with γ ≠ ε" },
    Class { number: 0, name: "unrestricted", shape: "α → β with a variable in α" },
];

struct Classification<'a> {
    grammar: &'a Grammar,
    is_start_reused: bool,
    /// For each class tried, the first rule that excludes it.
    culprits: Vec<Option<usize>>,
}

fn rewrites_in_place(Production { left, right }: &Production) -> bool {
    let keeps_context = |at: usize| {
        left[at].variable().is_some() && right.starts_with(&left[..at]) && right.ends_with(&left[at + 1..])
    };
    right.len() >= left.len() && (0..left.len()).any(keeps_context)
}

impl Classification<'_> {
    fn fits(&self, rule: usize, class: usize) -> bool {
        let own = &self.grammar.rules[rule];
        match (class, &own.right[..]) {
            (0..=2, _) if !own.is_context_free() => false,
            (0 | 1, [] | [Sym::Terminal(_)])
            | (0, [Sym::Terminal(_), Sym::Variable(_)])
            | (1, [Sym::Variable(_), Sym::Terminal(_)]) => true,
            (0 | 1, _) => false,
            (3, []) => own.left == [Sym::Variable(self.grammar.start)] && !self.is_start_reused,
            (3, _) => rewrites_in_place(own),
            _ => true,
        }
    }

    fn fault(&self, rule: usize, class: usize) -> String {
        let own = &self.grammar.rules[rule];
        match class {
            0..=2 if own.left.len() > 1 => "has several symbols on its left".into(),
            _ if own.left.iter().all(|sym| sym.variable().is_none()) => "has no variable on its left".into(),
            3 if own.right.len() < own.left.len() => {
                "shortens the form, which only a start that is on no right side may do".into()
            }
            3 => "changes more than one variable of its left side".into(),
            _ => format!("is not of the form {}", CLASSES[class].shape),
        }
    }
}

impl Show for Classification<'_> {
    /// Whether the type is known.
    type Event = bool;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for each class, strictest first: one rule of another shape excludes it",
            "return the first that all the rules fit",
        ]
    }

    fn tell(&self, is_done: bool) -> (usize, String) {
        let (grammar, index) = (self.grammar, self.culprits.len() - 1);
        let Class { number, name, shape } = CLASSES[index];
        match self.culprits[index] {
            Some(rule) => (
                1,
                format!(
                    "{} {}. So the grammar is not {name}.",
                    grammar.show_rule(rule),
                    self.fault(rule, index)
                ),
            ),
            None if !is_done => (1, format!("Every rule has the form {shape}, so the grammar is {name}.")),
            None => {
                let remark = match number {
                    2 if grammar.linear_side().is_some() => {
                        " Its variables keep to one end, so its language is regular all the same."
                    }
                    0 if grammar.is_noncontracting() => {
                        " No rule shortens, so its language is context-sensitive all the same."
                    }
                    _ => "",
                };
                (2, format!("The grammar is of type {number}: {name}.{remark}"))
            }
        }
    }

    fn draw(&self, is_done: bool, scene: &mut Scene) {
        let (grammar, current) = (self.grammar, self.culprits.len() - 1);
        if !is_done {
            scene.ask_whether(
                format!("Is the grammar {}?", CLASSES[current].name),
                self.culprits[current].is_none(),
            );
        }
        let mark = |rule: usize, class: usize| match self.culprits.get(class) {
            None => cell(""),
            Some(_) if self.fits(rule, class) => cell("✓").role(Role::Accepted),
            Some(&culprit) => cell("✗")
                .role(Role::Current.when(culprit == Some(rule) && class == current).or(Role::Rejected)),
        };
        scene
            .table(
                "Which rules fit",
                (grammar.rules.len(), CLASSES.len()),
                (self.culprits[current].unwrap_or(0), current),
            )
            .head(|class| {
                cell(["right", "left", "2", "1", "0"][class])
                    .role(Role::Current.when(class == current && !is_done))
            })
            .stub(|rule| cell(grammar.show_rule(rule)))
            .cells(mark)
            .explain(|rule, class| match self.fits(rule, class) {
                true => format!("{} is {}.", grammar.show_rule(rule), CLASSES[class].name),
                false => format!("{} {}.", grammar.show_rule(rule), self.fault(rule, class)),
            });
        scene.list("Hierarchy", 2 * CLASSES.len(), 2 * current, |row| {
            let (class, verdict) = (&CLASSES[row / 2], self.culprits.get(row / 2).map(Option::is_none));
            match row % 2 {
                0 => vec![
                    cell(format!(
                        "{} {} {}",
                        verdict.map_or(" ", |fits| if fits { "✓" } else { "✗" }),
                        class.number,
                        class.name
                    ))
                    .role(verdict.map_or(Role::Plain, Role::verdict)),
                ],
                _ => vec![faint(format!("    {}", class.shape))],
            }
        });
        views::rules(scene, "Grammar", grammar, |_| Role::Plain).rank(Rank::Extra);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn begays_examples_of_each_type() {
        for (source, number) in [
            ("S -> Sa | Ta | a\nT -> Tb | b", 3),
            ("S -> aS | bS | ε", 3),
            ("S -> aS | Sb | ε", 2),
            ("example:anbncn", 1),
            ("S -> aBC\nCB -> BC\nB -> b\nC -> c", 0),
            ("S -> aSB | ε\naB -> ab", 0),
            ("example:shuttle", 0),
        ] {
            assert_eq!(json_from("chomsky-type", &[source], &[])["type"], number, "{source}");
        }
        assert_eq!(
            json_from("chomsky-type", &["S -> aS | Sb | ε"], &[])["excluded"],
            json!({ "right-linear": "S → Sb", "left-linear": "S → aS" })
        );
    }
}
