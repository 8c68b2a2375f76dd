//! From a tree automaton to one for the words whose combs it accepts.

use super::{LEAF, USUAL_LEAF};
use crate::algorithms::trees::wording::{say_rule, say_set, say_state};
use crate::algorithms::trees::{RULE, input};
use crate::engine::{Heading, Role, Scene, Sentence, Trace, pseudo_code, say};
use crate::job::{Entry, Job, Outcome, RandomInput};
use crate::loops::{AutomatonPiece, Workbench};
use crate::model::{
    Alphabet, Automaton, Editable, Error, Names, Result, State, Symbol, Transitions, TreeAutomaton, prose,
};
use crate::views::tree::NODES;
use crate::views::{self, Forest, RulePicture};

pub const FROM_COMB: Entry = Entry {
    name: "from-comb",
    random_input: RandomInput::CombAutomaton,
    title: "Combs to words",
    summary: "Turn a tree automaton into one for the words whose combs it accepts",
    keywords: "arbre peigne droit automate d'arbres vers automate de mots",
    serves: &["to-nfa"],
    options: &[LEAF.spec],
    examples: &["comb-parity"],
    run,
    ..super::ON_ONE
};

const ON_TREES: Heading = Heading::new("input", "On trees");

pseudo_code!(mod line {
    INITIAL: "the leaf's state is initial",
    RULE: "a(⊥,p) → q gives p ─a→ q",
    FINAL: "keep the final states",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let automaton = input(job, 0);
    let leaf = find_leaf(automaton, job.get(LEAF))?;
    Ok(Outcome::automaton(from_comb(automaton, leaf, trace)?))
}

/// The usual name also stands for an automaton's only leaf.
fn find_leaf(automaton: &TreeAutomaton, name: &str) -> Result<Symbol> {
    let leaves: Vec<Symbol> =
        automaton.ranks.iter().filter(|&&(_, arity)| arity == 0).map(|&(label, _)| label).collect();
    match (automaton.alphabet.find(name), &leaves[..]) {
        (Some(leaf), _) if leaves.contains(&leaf) => Ok(leaf),
        (_, &[only]) if name == USUAL_LEAF => Ok(only),
        (_, []) => Err(Error::bad("the automaton has no leaf, so it reads no comb")
            .cure(format!("give it a rule for a leaf, such as `{name} -> q`"))),
        _ => {
            let names = prose::set(leaves.iter().map(|&leaf| automaton.alphabet.name(leaf)));
            Err(Error::bad(format!("`{name}` is no leaf of the automaton"))
                .command_line_cure(format!("say with --leaf which of {names} the combs have")))
        }
    }
}

fn from_comb(input: &TreeAutomaton, leaf: Symbol, trace: &mut Trace) -> Result<Automaton> {
    let alphabet = Alphabet::new(input.named_ranks().filter(|&(_, arity)| arity == 2).map(|(name, _)| name));
    let blank = Editable::blank(alphabet.clone(), Names::listed(input.names.clone()));
    let mut bench = Workbench(AutomatonPiece::new(blank));
    bench.shows_table = false;
    let leaf_rules = input.applying(leaf, &[]);
    let bottoms = input.targets(&leaf_rules);
    for &q in &bottoms {
        bench.set_initial(q, true);
    }
    for q in input.finals.ones() {
        bench.set_final(q, true);
    }
    bench.step_beside(trace, line::INITIAL, &|scene| draw(scene, input, &leaf_rules), &|_| {
        tell_start(input, leaf, &bottoms)
    })?;
    for (index, rule) in input.rules.iter().enumerate() {
        if let [left, p] = rule.children[..]
            && let Some(a) = alphabet.find(input.alphabet.name(rule.label))
            && bottoms.contains(&left)
        {
            bench.add(p, a, rule.to);
            let aside = |scene: &mut Scene| {
                draw(scene, input, &[index]);
                ask_transition(scene, input, index, p);
            };
            bench.step_beside(trace, line::RULE, &aside, &|_| tell_rule(input, index, p))?;
        }
    }
    let aside = |scene: &mut Scene| draw_rules(scene, input, &[]);
    bench.finish_beside(trace, line::FINAL, &aside, &|result| {
        let size = views::say_size(result.len(), result.transition_count());
        say!("No other rule applies to a comb. The automaton has {size}.", size)
    })
}

fn tell_start(input: &TreeAutomaton, leaf: Symbol, bottoms: &[State]) -> Sentence {
    let leaf = input.alphabet.say_letter(leaf);
    let starts = say_set(input, bottoms.iter().copied());
    say!("The comb of the empty word is the leaf {leaf}, so reading starts in {starts}.", leaf, starts)
}

fn tell_rule(input: &TreeAutomaton, rule: usize, from: State) -> Sentence {
    say!(
        "{rule} has a leaf's state on its left, so it reads one more letter: {letter} leads from {from} to \
         {to}.",
        rule = say_rule(input, rule),
        letter = input.alphabet.say_letter(input.rules[rule].label),
        from = say_state(input, from),
        to = say_state(input, input.rules[rule].to),
    )
}

fn draw(scene: &mut Scene, input: &TreeAutomaton, current: &[usize]) {
    let mut forest = Forest::default();
    RulePicture::of(input).plant_some(&mut forest, "", current, Role::Current);
    forest.draw(scene, RULE).note(NODES);
    draw_rules(scene, input, current);
}

fn draw_rules(scene: &mut Scene, input: &TreeAutomaton, current: &[usize]) {
    let role = |rule| Role::Used.when(current.contains(&rule));
    views::tree::rules(scene, ON_TREES, input, current.first().copied(), role);
}

fn ask_transition(scene: &mut Scene, input: &TreeAutomaton, rule: usize, from: State) {
    let question = say!(
        "Which transition does {rule} give? Answer as (from, letter, to).",
        rule = say_rule(input, rule)
    );
    let answer = say!(
        "({from}, {letter}, {to})",
        from = say_state(input, from),
        letter = input.alphabet.say_letter(input.rules[rule].label),
        to = say_state(input, input.rules[rule].to)
    );
    scene
        .ask(question, answer)
        .hint(say!("In a comb, the left child is a leaf, and the right child is the word read so far."));
}
