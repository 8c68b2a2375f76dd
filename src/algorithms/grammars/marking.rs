//! The variables that derive ε, that derive some word, or that the start leads to (Bégay §5.4.2). Each is
//! a least fixed point, found in linear time: a rule counts how many of its variables are still unmarked.

use std::collections::VecDeque;

use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::Grammar;
use crate::model::grammar::{Sym, Variable};
use crate::views;

pub const NULLABLE: Entry = Entry {
    name: "nullable",
    title: "Nullable variables",
    summary: "Find the variables that derive the empty word",
    keywords: "variables annulables effaçables non-terminaux point fixe grammaire",
    examples: &["vanishing", "messy"],
    run: |job, trace| {
        let grammar = job.context_free(trace)?;
        let marks = mark(&grammar, Property::Nullable, trace)?;
        let names: Vec<&str> = grammar
            .variables()
            .filter(|&variable| marks.has(variable))
            .map(|variable| grammar.variable(variable))
            .collect();
        Ok(Outcome::stating(
            if names.is_empty() { "none".into() } else { names.join(" ") },
            json!({ "nullable": names }),
        )
        .size("nullable", names.len()))
    },
    ..super::ON_A_GRAMMAR
};

#[derive(Clone, Copy, PartialEq)]
pub enum Property {
    Nullable,
    Productive,
    Accessible,
}

impl Property {
    pub fn adjective(self) -> &'static str {
        ["nullable", "productive", "accessible"][self as usize]
    }
}

pub struct Marks {
    property: Property,
    /// For each marked variable, the rule that marked it. The start needs none to be accessible.
    pub reasons: Vec<Option<Option<usize>>>,
    order: Vec<Variable>,
}

struct Marking<'a> {
    grammar: &'a Grammar,
    marks: Marks,
}

pub fn mark(grammar: &Grammar, property: Property, trace: &mut Trace) -> Result<Marks> {
    let mut state = Marking {
        grammar,
        marks: Marks { property, reasons: vec![None; grammar.variables().len()], order: Vec::new() },
    };
    // A rule waits for the variables on its right; for accessibility, for the one on its left.
    let (mut waiting_for, mut missing) =
        (vec![Vec::new(); grammar.variables().len()], vec![0; grammar.rules.len()]);
    let mut ready: VecDeque<(Variable, Option<usize>)> =
        (property == Property::Accessible).then_some((grammar.start, None)).into_iter().collect();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let needs: Vec<Variable> =
            if property == Property::Accessible { vec![rule.head()] } else { rule.variables().collect() };
        missing[index] = if property == Property::Nullable { rule.right.len() } else { needs.len() };
        needs.into_iter().for_each(|variable| waiting_for[variable].push(index));
        ready.extend((missing[index] == 0).then_some((rule.head(), Some(index))));
    }
    while let Some((variable, reason)) = ready.pop_front() {
        if state.marks.has(variable) {
            continue;
        }
        state.marks.reasons[variable] = Some(reason);
        state.marks.order.push(variable);
        trace.step(Some(variable), &state)?;
        for &index in &waiting_for[variable] {
            missing[index] -= 1;
            match (missing[index], property) {
                (0, Property::Accessible) => {
                    ready.extend(grammar.rules[index].variables().map(|next| (next, Some(index))))
                }
                (0, _) => ready.push_back((grammar.rules[index].head(), Some(index))),
                _ => {}
            }
        }
    }
    trace.conclude(None, &state)?;
    Ok(state.marks)
}

impl Marks {
    pub fn has(&self, variable: Variable) -> bool {
        self.reasons.get(variable).is_some_and(Option::is_some)
    }

    pub fn reason(&self, variable: Variable) -> Option<usize> {
        self.reasons[variable].flatten()
    }

    pub fn covers(&self, sym: Sym) -> bool {
        sym.variable().is_some_and(|variable| self.has(variable))
    }

    /// Each marked variable with its reason, then the others.
    pub fn draw(&self, scene: &mut Scene, grammar: &Grammar, newest: Option<Variable>) {
        let others: Vec<Variable> =
            grammar.variables().filter(|&variable| !self.has(variable)).take(200).collect();
        let title = ["Nullable", "Productive", "Accessible"][self.property as usize];
        scene.list(title, self.order.len() + others.len(), self.order.len().saturating_sub(1), |row| {
            match self.order.get(row) {
                Some(&variable) => {
                    let reason =
                        self.reason(variable).map_or("the start".into(), |rule| grammar.show_rule(rule));
                    vec![
                        cell(format!("✓ {}", grammar.variable(variable)))
                            .role(Role::New.when(newest == Some(variable)).or(Role::Accepted)),
                        faint(format!("  by {reason}")),
                    ]
                }
                None => vec![faint(format!("  {}", grammar.variable(others[row - self.order.len()])))],
            }
        });
    }
}

impl Show for Marking<'_> {
    /// The variable just marked.
    type Event = Option<Variable>;

    fn code(&self) -> &'static [&'static str] {
        const END: &str = "stop when no rule marks another";
        match self.marks.property {
            Property::Nullable => &["mark A if A → ε", "mark A if A → α, and all of α is marked", END],
            Property::Productive => &[
                "mark A if A → w, with only terminals",
                "mark A if A → α, and α's variables are marked",
                END,
            ],
            Property::Accessible => &["mark the start", "mark B if A → αBβ, and A is marked", END],
        }
    }

    fn tell(&self, event: Option<Variable>) -> (usize, String) {
        let (grammar, marks, adjective) = (self.grammar, &self.marks, self.marks.property.adjective());
        let Some(variable) = event else {
            let others: Vec<&str> = grammar
                .variables()
                .filter(|&variable| !marks.has(variable))
                .map(|variable| grammar.variable(variable))
                .collect();
            return match (marks.order.len(), others.len()) {
                (0, _) => (3, format!("No variable is {adjective}.")),
                (_, 0) => (3, format!("Every variable is {adjective}.")),
                (_, count) => (
                    3,
                    format!(
                        "The {adjective} variables are {}. No rule can mark {}, so {} not.",
                        grammar.show_variables(marks.order.iter().copied()),
                        prose::and(others),
                        agree(count, "it is", "they are")
                    ),
                ),
            };
        };
        let (name, Some(rule)) = (grammar.variable(variable), marks.reason(variable)) else {
            return (
                1,
                format!("Every derivation starts from {}, so it is accessible.", grammar.variable(variable)),
            );
        };
        let (own, shown) = (&grammar.rules[rule], grammar.show_rule(rule));
        match marks.property {
            Property::Accessible => (
                2,
                format!(
                    "{} is accessible and has the rule {shown}, so {name} is accessible too.",
                    grammar.variable(own.head())
                ),
            ),
            _ if own.variables().next().is_none() => (
                1,
                format!(
                    "{shown} gives {} at once, so {name} is {adjective}.",
                    if marks.property == Property::Nullable { "the empty word" } else { "a word" }
                ),
            ),
            _ => (
                2,
                format!(
                    "In {shown}, every variable on the right is {adjective}, so {name} is {adjective} too."
                ),
            ),
        }
    }

    fn draw(&self, event: Option<Variable>, scene: &mut Scene) {
        let reason = |variable: Variable| self.marks.reason(variable);
        let role = |rule: usize| {
            Role::Current.when(event.and_then(reason) == Some(rule)).or(Role::Accepted.when(
                reason(self.grammar.rules[rule].head()) == Some(rule)
                    && self.marks.property != Property::Accessible,
            ))
        };
        views::rules(scene, "Grammar", self.grammar, role).rank(Rank::Main);
        self.marks.draw(scene, self.grammar, event);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn begay_example_5_4_7() {
        assert_eq!(
            json_from("nullable", &["example:vanishing"], &[])["nullable"],
            json!(["S", "A", "B", "C"])
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn a_variable_is_nullable_if_it_generates_the_empty_word(grammar in grammars()) {
            let vanishes = |&start: &usize| {
                let mut own = grammar.clone();
                own.start = start;
                generated(&own).contains(&String::new())
            };
            let expected: Vec<&str> = grammar.variables().filter(vanishes).map(|variable| grammar.variable(variable)).collect();
            prop_assert_eq!(&json_of("nullable", Object::Grammar(grammar.clone()), &[])["nullable"], &json!(expected));
        }
    }
}
