//! Removing the rules A → B, by a search along them from each variable.

use rustc_hash::FxHashSet;

use super::rewrite::Rewrite;
use crate::algorithms::grammars::phrases::{say_rules, say_variable_set, say_variables};
use crate::algorithms::grammars::questions::ask_right_sides;
use crate::engine::{Heading, Role, Scene, Sentence, Trace, pseudo_code, relation, say, sign};
use crate::loops::GrammarPiece;
use crate::model::grammar::{Production, Variable};
use crate::model::{Grammar, Result};
use crate::views;

const CHAINS: Heading = Heading::new("chains", "Unit chains");
/// More of a chain than a line or a sentence shows is not kept.
const MOST_KEPT: usize = 19;
const MOST_DRAWN: usize = 12;

pseudo_code!(mod line {
    FIND: "for each A ⇒* B by unit rules:",
    COPY: "    give A the other rules of B",
    STRIKE: "strike the unit rules",
    RETURN: "return the grammar",
});

/// Where unit rules lead from a variable.
struct Chain {
    head: Variable,
    /// Without the head itself.
    targets: Vec<Variable>,
    is_cyclic: bool,
}

pub fn remove_unit_rules(mut rewrite: Rewrite, trace: &mut Trace) -> Result<Grammar> {
    let grammar = rewrite.before;
    let by_head = grammar.rules_by_head();
    let is_unit = |rule: usize| grammar.rules[rule].unit().is_some();
    let mut chains = Vec::new();
    let mut seen_from = vec![None; by_head.len()];

    for head in grammar.variables() {
        let mut chain = chain_from(head, grammar, &by_head, &mut seen_from);
        let rules = chain.targets.iter().flat_map(|&target| &by_head[target]).copied();
        let copied: Vec<usize> = rules.filter(|&rule| !is_unit(rule)).collect();
        trace.spend(1 + chain.targets.len() + copied.len())?;
        if chain.targets.is_empty() {
            continue;
        }
        for &rule in &copied {
            rewrite.after.add(Production::new(head, grammar.rules[rule].right.clone()), trace)?;
        }
        rewrite.after.used = copied;
        chain.targets.truncate(MOST_KEPT);
        chains.push(chain);
        let aside = |scene: &mut Scene| draw_chains(scene, grammar, &chains, Some(head));
        let chain = &chains[chains.len() - 1];
        let ask = |piece: &GrammarPiece, scene: &mut Scene| ask_chain(scene, chain, piece);
        rewrite.step_asking(trace, line::COPY, &aside, &ask, &|piece| tell_chain(chain, piece))?;
    }

    let aside = |scene: &mut Scene| draw_chains(scene, grammar, &chains, None);
    let units: Vec<usize> = (0..grammar.rules.len()).filter(|&rule| is_unit(rule)).collect();
    if !units.is_empty() {
        rewrite.strike(&units);
        let ask = |_: &GrammarPiece, scene: &mut Scene| ask_struck(scene, &units);
        rewrite.step_asking(trace, line::STRIKE, &aside, &ask, &|_| {
            say!(
                "Each variable has all the other rules that unit rules lead it to, so {rules} can go.",
                rules = say_rules(grammar, &units)
            )
        })?;
    }
    rewrite.finish(trace, line::RETURN, &aside, &tell_result)
}

/// `seen_from` has the head of the last search that met each variable, so it needs no clearing between
/// searches.
fn chain_from(
    head: Variable,
    grammar: &Grammar,
    by_head: &[Vec<usize>],
    seen_from: &mut [Option<Variable>],
) -> Chain {
    let mut reached = vec![head];
    let mut is_cyclic = false;
    let mut next = 0;
    seen_from[head] = Some(head);
    while let Some(&variable) = reached.get(next) {
        for target in by_head[variable].iter().filter_map(|&rule| grammar.rules[rule].unit()) {
            is_cyclic |= target == head;
            if seen_from[target].replace(head) != Some(head) {
                reached.push(target);
            }
        }
        next += 1;
    }
    reached.remove(0);
    Chain { head, targets: reached, is_cyclic }
}

fn tell_chain(chain: &Chain, piece: &GrammarPiece) -> Sentence {
    let head = piece.grammar.say_variable(chain.head);
    let targets = say_variables(&piece.grammar, chain.targets.iter().copied());
    let found = if chain.is_cyclic {
        say!("By unit rules, {head} leads to {targets}, and in a cycle back to itself.", head, targets)
    } else {
        say!("By unit rules, {head} leads to {targets}.", head, targets)
    };
    found.then(if piece.has_new() {
        say!("So it gets {new}.", new = piece.say_new())
    } else {
        say!("That gives it no rule that it lacks.")
    })
}

fn tell_result(result: &Grammar) -> Sentence {
    let size = views::say_grammar_size(result);
    let vanishing: FxHashSet<Variable> =
        result.rules.iter().filter(|rule| rule.right.is_empty()).map(Production::head).collect();
    if result.rules.iter().flat_map(Production::variables).any(|variable| vanishing.contains(&variable)) {
        say!(
            "No unit rule is left, but with ε-rules a variable may still derive just itself. The grammar \
             has {size}.",
            size
        )
    } else {
        say!("No unit rule is left, and no variable derives just itself. The grammar has {size}.", size)
    }
}

fn draw_chains(scene: &mut Scene, grammar: &Grammar, chains: &[Chain], current: Option<Variable>) {
    let line = |row: usize| {
        let chain = &chains[row];
        let head = views::variable(grammar, chain.head).role(Role::Used.when(current == Some(chain.head)));
        let mut line = vec![head];
        for (index, &target) in chain.targets.iter().take(MOST_DRAWN).enumerate() {
            line.extend([
                if index == 0 { relation(" ⇒* ") } else { sign(", ") },
                views::variable(grammar, target),
            ]);
        }
        if chain.targets.len() > MOST_DRAWN {
            line.push(sign(", …"));
        }
        line
    };
    scene.list(CHAINS, chains.len(), chains.len().saturating_sub(1), line).tiles();
}

fn ask_chain(scene: &mut Scene, chain: &Chain, piece: &GrammarPiece) {
    let grammar = &piece.grammar;
    let head = grammar.say_variable(chain.head);
    if piece.has_new() {
        let question = say!("Which new right sides does {head} gain in place of its unit rules?", head);
        let hint = say!(
            "Follow the unit rules from {head} as far as they go, and copy the other rules of each variable \
             that you meet.",
            head
        );
        ask_right_sides(scene, question, grammar, piece.new_rules(), hint);
    } else {
        let question =
            say!("To which other variables do unit rules lead from {head}? Answer with a set.", head);
        scene
            .ask(question, say_variable_set(grammar, chain.targets.iter().copied()))
            .hint(say!("A unit rule has one variable alone on its right. Follow them as far as they go."));
    }
}

fn ask_struck(scene: &mut Scene, units: &[usize]) {
    scene
        .ask(say!("All the copies are made. How many rules can now be struck?"), units.len())
        .hint(say!("A unit rule has one variable alone on its right, and only repeats what the copies do."));
}
