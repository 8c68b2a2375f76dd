//! Removing the variables that derive no word, or that the start never leads to.

use super::rewrite::Rewrite;
use crate::algorithms::grammars::marking::{Marks, Property};
use crate::algorithms::grammars::phrases::{LONGEST_LIST, say_variable_set};
use crate::engine::{Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::loops::GrammarPiece;
use crate::model::grammar::Variable;
use crate::model::{Grammar, Result};
use crate::views;

pseudo_code!(mod line {
    STRIKE: "strike each rule that has an unmarked variable",
    RETURN: "return the grammar",
});

pub(super) fn remove_unproductive(rewrite: Rewrite, trace: &mut Trace) -> Result<Grammar> {
    remove_unmarked(rewrite, Property::Productive, trace)
}

pub(super) fn remove_inaccessible(rewrite: Rewrite, trace: &mut Trace) -> Result<Grammar> {
    remove_unmarked(rewrite, Property::Accessible, trace)
}

fn remove_unmarked(mut rewrite: Rewrite, property: Property, trace: &mut Trace) -> Result<Grammar> {
    let grammar = rewrite.before;
    let marks = rewrite.mark(property, trace)?;
    let aside = |scene: &mut Scene| marks.draw(scene, grammar, None);

    // A rule goes with the first of its variables that is unmarked.
    let mut spoilt_by = vec![Vec::new(); grammar.variables().len()];
    for (index, rule) in grammar.rules.iter().enumerate() {
        let mut variables = [rule.head()].into_iter().chain(rule.variables());
        if let Some(unmarked) = variables.find(|&variable| !marks.has(variable)) {
            spoilt_by[unmarked].push(index);
        }
    }
    // From the first step on, the marks are on screen. Made alone, the marking has steps of its own.
    let mut are_marks_shown = rewrite.is_alone();
    for (variable, rules) in spoilt_by.iter().enumerate().filter(|(_, rules)| !rules.is_empty()) {
        rewrite.strike(rules);
        let ask = |_: &GrammarPiece, scene: &mut Scene| {
            if !are_marks_shown {
                ask_unmarked(scene, grammar, property, &marks);
            }
        };
        rewrite.step_asking(trace, line::STRIKE, &aside, &ask, &|_| {
            tell_struck(grammar, property, variable, rules)
        })?;
        are_marks_shown = true;
    }
    rewrite.finish(trace, line::RETURN, &aside, &|result| tell_result(result, property))
}

fn tell_struck(grammar: &Grammar, property: Property, variable: Variable, rules: &[usize]) -> Sentence {
    let variable = grammar.say_variable(variable);
    let rules = Value::short_list(rules.iter().map(|&rule| grammar.say_rule(rule)), LONGEST_LIST);
    if property == Property::Productive {
        say!("{variable} derives no word, so {rules} can be in no derivation of a word.", variable, rules)
    } else {
        say!(
            "{variable} is never reached from the start, so {rules} can be in no derivation of a word.",
            variable,
            rules
        )
    }
}

fn tell_result(result: &Grammar, property: Property) -> Sentence {
    if result.rules.is_empty() {
        return say!("No rule is left: the language is empty.");
    }
    if result.rules.iter().all(|rule| rule.head() != result.start) {
        return say!(
            "The start {start} has no rule left, so the language is empty. The grammar has {size}.",
            start = result.say_variable(result.start),
            size = views::say_grammar_size(result)
        );
    }
    say!(
        "Every variable left is {property}. The grammar has {size}.",
        property = property.say(),
        size = views::say_grammar_size(result)
    )
}

fn ask_unmarked(scene: &mut Scene, grammar: &Grammar, property: Property, marks: &Marks) {
    let question = say!(
        "In the rules that are left, which variables are not {property}? Answer with a set.",
        property = property.say()
    );
    scene.ask(question, say_variable_set(grammar, marks.unmarked(grammar))).hint(property.hint());
}
