//! Left factoring. A variable's right sides make a trie, and each fork below its root becomes a variable.

use std::collections::BTreeMap;

use super::Rewriting;
use crate::algorithms::grammars::phrases::say_rules;
use crate::algorithms::grammars::questions::ask_right_sides;
use crate::engine::{
    Heading, Rank, Role, Scene, Sentence, Trace, Tree, TreeStyle, cell, faint, pseudo_code, say,
};
use crate::loops::GrammarPiece;
use crate::model::grammar::{Sym, Variable};
use crate::model::{Grammar, Result};
use crate::views;

/// The trie shows so many rules, and so many symbols of each.
const MOST_BRANCHES: usize = 16;
const MOST_DEPTH: usize = 12;

pseudo_code!(mod line {
    EACH: "while rules of some A begin alike:",
    FIND: "    find their longest prefix α",
    FACTOR: "    turn A → αβ | αγ into",
    FACTORED: "      A → αA',  A' → β | γ",
    RETURN: "return the grammar",
});

/// Rules of one variable that begin with the same symbol.
struct Fork {
    head: Variable,
    rules: Vec<usize>,
    /// All that they share.
    prefix: Vec<Sym>,
}

pub(super) fn left_factor(grammar: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    let mut work = Rewriting::new(grammar, grammar);
    let mut head = 0;
    // The new variables get their turn too.
    while head < work.rules_of.len() {
        for fork in work.forks(head) {
            trace.round();
            work.factor(&fork, trace)?;
        }
        head += 1;
    }
    work.finish(line::RETURN, say!("No two rules of a variable begin with the same symbol."), trace)
}

impl Rewriting<'_> {
    /// In the order of their first rules.
    fn forks(&self, head: Variable) -> Vec<Fork> {
        let mut by_first: BTreeMap<Sym, Vec<usize>> = BTreeMap::new();
        for &rule in &self.rules_of[head] {
            if let Some(&first) = self.right(rule).first() {
                by_first.entry(first).or_default().push(rule);
            }
        }
        let fork = |rules: Vec<usize>| {
            let first = self.right(rules[0]);
            let is_shared =
                |&at: &usize| rules.iter().all(|&rule| self.right(rule).get(at) == Some(&first[at]));
            let length = (0..first.len()).take_while(is_shared).count();
            Fork { head, prefix: first[..length].to_vec(), rules }
        };
        let mut forks: Vec<Fork> = by_first.into_values().filter(|rules| rules.len() > 1).map(fork).collect();
        forks.sort_by_key(|fork| fork.rules[0]);
        forks
    }

    fn factor(&mut self, fork: &Fork, trace: &mut Trace) -> Result<()> {
        let siblings = self.rules_of[fork.head].clone();
        trace.spend(siblings.len())?;
        self.bench.used = fork.rules.clone();
        let aside = |piece: &GrammarPiece, scene: &mut Scene| {
            draw_trie(scene, &piece.grammar, fork, &siblings, None);
            ask_prefix(scene, &piece.grammar, fork);
        };
        self.bench.step_showing(trace, line::FIND, &aside, &|piece| tell_found(&piece.grammar, fork))?;

        let tail = self.add_primed(fork.head);
        self.strike(fork.head, &fork.rules);
        self.add(fork.head, [&fork.prefix[..], &[Sym::Variable(tail)]].concat(), trace)?;
        for &rule in &fork.rules {
            self.add(tail, self.right(rule)[fork.prefix.len()..].to_vec(), trace)?;
        }
        let endings = &self.rules_of[tail];
        let aside = |piece: &GrammarPiece, scene: &mut Scene| {
            draw_trie(scene, &piece.grammar, fork, &siblings, Some(tail));
            ask_endings(scene, &piece.grammar, fork, tail, endings);
        };
        self.bench.step_showing(trace, line::FACTOR, &aside, &|piece| {
            say!(
                "{head} now derives {prefix} first, and leaves the choice to the new {tail}: {new}.",
                head = piece.grammar.say_variable(fork.head),
                prefix = piece.grammar.say_form(&fork.prefix),
                tail = piece.grammar.say_variable(tail),
                new = piece.say_new()
            )
        })
    }
}

fn tell_found(grammar: &Grammar, fork: &Fork) -> Sentence {
    say!(
        "{rules} begin alike, and part only after {prefix}.",
        rules = say_rules(grammar, &fork.rules),
        prefix = grammar.say_form(&fork.prefix)
    )
}

fn ask_prefix(scene: &mut Scene, grammar: &Grammar, fork: &Fork) {
    let question = say!(
        "What is the longest prefix of all the right sides of {head} that begin with {first}?",
        head = grammar.say_variable(fork.head),
        first = grammar.say_symbol(fork.prefix[0])
    );
    scene
        .ask(question, grammar.say_form(&fork.prefix))
        .hint(say!("Read them side by side, and stop where one of them differs or ends."));
}

fn ask_endings(scene: &mut Scene, grammar: &Grammar, fork: &Fork, tail: Variable, endings: &[usize]) {
    let question = say!(
        "In the rules of {head}, a new {tail} stands for what follows {prefix}. Which right sides does it \
         get?",
        head = grammar.say_variable(fork.head),
        tail = grammar.say_variable(tail),
        prefix = grammar.say_form(&fork.prefix)
    );
    let hint = say!("Take the prefix off each rule that has it. If nothing is left, that is the empty word.");
    ask_right_sides(scene, question, grammar, endings.iter().copied(), hint);
}

/// The right sides of `siblings`, with the fork's prefix lit, and then `tail` where they part.
fn draw_trie(scene: &mut Scene, grammar: &Grammar, fork: &Fork, siblings: &[usize], tail: Option<Variable>) {
    let mut tree = Tree::new(TreeStyle::Sideways);
    let root = tree.add(None, cell(""), vec![views::variable(grammar, fork.head)]);
    let mut children: BTreeMap<(usize, Sym), usize> = BTreeMap::new();
    let first = siblings.partition_point(|&rule| rule < fork.rules[0]).saturating_sub(MOST_BRANCHES / 2);
    let lit = if tail.is_some() { Role::Used } else { Role::Current };
    for &rule in siblings[first..].iter().take(MOST_BRANCHES) {
        let right = &grammar.rules[rule].right;
        let shared = if right.starts_with(&fork.prefix) { fork.prefix.len() } else { 0 };
        let mut node = root;
        for (at, &sym) in right.iter().enumerate().take(MOST_DEPTH) {
            let mut label = vec![views::symbol(grammar, sym).role(lit.when(at < shared))];
            if let Some(tail) = tail.filter(|_| at + 1 == shared) {
                label.extend([faint(" "), views::variable(grammar, tail).role(Role::New)]);
            }
            let link = cell("").role(Role::Used.when(at < shared));
            node = *children.entry((node, sym)).or_insert_with(|| tree.add(Some(node), link, label));
        }
        let goes_on = |&other: &usize| other != rule && grammar.rules[other].right.starts_with(right);
        if right.len() > MOST_DEPTH {
            tree.add(Some(node), cell(""), vec![faint("…")]);
        } else if right.is_empty() || siblings.iter().any(goes_on) {
            tree.add(Some(node), cell(""), vec![faint("ε")]);
        }
    }
    let title = format!("Right sides of {}", grammar.variable(fork.head));
    scene.tree(Heading::with_title("trie", title), tree).rank(Rank::Side);
}
