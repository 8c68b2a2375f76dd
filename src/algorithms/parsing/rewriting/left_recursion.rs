//! Paull's algorithm, within each component of the left corners, so that the other rules stay as they are.
//! The result can be exponentially larger. It needs every recursion to be in plain sight, and no variable to
//! derive just itself: ε-rules and unit rules are removed first, but only where that fails.

use super::Rewriting;
use super::corners::Corners;
use crate::algorithms::grammars::clean::{Rewrite, remove_epsilon_rules, remove_unit_rules};
use crate::algorithms::grammars::phrases::{say_rules, say_variable_set, say_variables};
use crate::algorithms::grammars::questions::ask_right_sides;
use crate::engine::{
    Cells, Heading, Rank, Role, Scene, Sentence, Trace, Value, faint, pseudo_code, remark, say, sign,
};
use crate::loops::GrammarPiece;
use crate::model::grammar::{Sym, Variable};
use crate::model::{Grammar, Limits, Result};
use crate::views;

const PARTS: Heading = Heading::new("parts", "Parts");
const MOST_PARTS: usize = 6;
/// The graph is worked out again for each frame.
const MOST_RULES_DRAWN: usize = 500;

pseudo_code!(mod line {
    FIND: "for each A on a cycle:",
    SUBSTITUTE: "    expand earlier B in A → Bγ",
    TURN: "    turn A → Aα | β into",
    TURNED: "      A → βA',  A' → αA' | ε",
    RETURN: "return the grammar",
});

pub(super) fn remove_left_recursion(input: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    let grammar = prepared(input, trace)?;
    let corners = Corners::of(&grammar, trace)?;
    let recursive = corners.recursive_variables();
    let mut work = Rewriting::new(input, &grammar);
    if !recursive.is_empty() {
        let aside = |piece: &GrammarPiece, scene: &mut Scene| {
            corners.draw(scene, &piece.grammar, grammar.variables().len());
            let question = say!("Which variables are left-recursive? Answer with a set.");
            scene
                .ask(question, say_variable_set(&grammar, recursive.iter().copied()))
                .hint(say!("Follow the first symbols of the rules, and see who comes back to itself."));
        };
        work.bench
            .step_showing(trace, line::FIND, &aside, &|_| tell_found(&grammar, &corners, &recursive))?;
    }
    for &head in &recursive {
        trace.round();
        let is_earlier =
            |other: Variable| other < head && corners.component[other] == corners.component[head];
        while let Some(earlier) = work.first_variables(head).filter(|&other| is_earlier(other)).min() {
            work.substitute(head, earlier, grammar.variables().len(), trace)?;
        }
        work.turn_round(head, grammar.variables().len(), trace)?;
    }
    work.finish(line::RETURN, say!("No variable can begin with itself."), trace)
}

/// With no hidden recursion, and no variable that derives just itself.
fn prepared(input: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    let mut grammar = input.clone();
    let corners = Corners::of(&grammar, trace)?;
    let hidden = corners.recursive().find(|(_, corner)| corner.is_hidden).map(|(_, corner)| {
        say!(
            "In {rule}, what stands before {variable} can vanish, which hides a left recursion.",
            rule = grammar.say_rule(corner.rule),
            variable = grammar.say_variable(corner.target)
        )
    });
    let tell_cycle = |grammar: &Grammar, variable: Variable| {
        say!(
            "{variable} derives just itself, which must stop first.",
            variable = grammar.say_variable(variable)
        )
    };
    let why = hidden.or_else(|| corners.cyclic_variable().map(|variable| tell_cycle(&grammar, variable)));
    if let Some(why) = why.filter(|_| grammar.rules.iter().any(|rule| rule.right.is_empty())) {
        grammar = trace
            .phase("ε-rules", why, |trace| remove_epsilon_rules(Rewrite::new(&grammar, None), trace))?;
    }
    if let Some(variable) = Corners::of(&grammar, trace)?.cyclic_variable() {
        let why = tell_cycle(&grammar, variable);
        grammar =
            trace.phase("unit rules", why, |trace| remove_unit_rules(Rewrite::new(&grammar, None), trace))?;
    }
    Ok(grammar)
}

impl Rewriting<'_> {
    fn first_variables(&self, head: Variable) -> impl Iterator<Item = Variable> {
        self.rules_of[head].iter().filter_map(|&rule| self.right(rule).first()?.variable())
    }

    /// In the rules of `head` that begin with `earlier`, that gives way to each of its right sides.
    fn substitute(&mut self, head: Variable, earlier: Variable, old: usize, trace: &mut Trace) -> Result<()> {
        let replaced = self.beginning_with(head, Sym::Variable(earlier));
        let expansions = self.rules_of[earlier].clone();
        trace.spend(self.rules_of[head].len())?;
        self.strike(head, &replaced);
        for &rule in &replaced {
            for &expansion in &expansions {
                self.add(head, [self.right(expansion), &self.right(rule)[1..]].concat(), trace)?;
            }
        }
        let rules_of = &self.rules_of;
        let aside = |piece: &GrammarPiece, scene: &mut Scene| {
            let grammar = &piece.grammar;
            draw_corners(scene, grammar, rules_of, old);
            let lines = [
                part_line(grammar, "γ", &replaced, 1),
                part_line(grammar, grammar.variable(earlier), &expansions, 0),
            ];
            scene.list(PARTS, lines.len(), 0, |row| lines[row].clone()).tiles().rank(Rank::Side);
            let question = say!(
                "In {rules}, the first {earlier} is expanded. Which new right sides does {head} gain?",
                rules = say_rules(grammar, &replaced),
                earlier = grammar.say_variable(earlier),
                head = grammar.say_variable(head)
            );
            let hint =
                say!("Put each of its present right sides in its place, and keep the rest of the rule.");
            ask_right_sides(scene, question, grammar, piece.new_rules(), hint);
        };
        self.bench.step_showing(trace, line::SUBSTITUTE, &aside, &|piece| {
            say!(
                "{rules} {rules:begins|begin} with {earlier}, which comes earlier on a cycle with {head}. \
                 Putting its right sides in its place gives {new}.",
                rules = say_rules(&piece.grammar, &replaced),
                earlier = piece.grammar.say_variable(earlier),
                head = piece.grammar.say_variable(head),
                new = piece.say_new()
            )
        })
    }

    /// Removes the direct recursion of `head`, if it has any.
    fn turn_round(&mut self, head: Variable, old: usize, trace: &mut Trace) -> Result<()> {
        let loops = self.beginning_with(head, Sym::Variable(head));
        if loops.is_empty() {
            return Ok(());
        }
        self.strike(head, &loops);
        let exits = self.rules_of[head].clone();
        self.strike(head, &exits);
        let tail = (!exits.is_empty()).then(|| self.add_primed(head));
        if let Some(tail) = tail {
            for &rule in &exits {
                self.add(head, [self.right(rule), &[Sym::Variable(tail)]].concat(), trace)?;
            }
            for &rule in &loops {
                self.add(tail, [&self.right(rule)[1..], &[Sym::Variable(tail)]].concat(), trace)?;
            }
            self.add(tail, Vec::new(), trace)?;
        }
        let rules_of = &self.rules_of;
        let aside = |piece: &GrammarPiece, scene: &mut Scene| {
            let grammar = &piece.grammar;
            draw_corners(scene, grammar, rules_of, old);
            let lines = [part_line(grammar, "α", &loops, 1), part_line(grammar, "β", &exits, 0)];
            scene.list(PARTS, lines.len(), 0, |row| lines[row].clone()).tiles().rank(Rank::Side);
            if let Some(tail) = tail {
                ask_turned(scene, grammar, head, tail, &rules_of[tail]);
            }
        };
        self.bench.step_showing(trace, line::TURN, &aside, &|piece| {
            tell_turned(&piece.grammar, head, tail, &loops, &exits)
        })
    }
}

fn tell_found(grammar: &Grammar, corners: &Corners, recursive: &[Variable]) -> Sentence {
    say!(
        "{variables} {variables:is|are} left-recursive. By {rules}, {first} can begin with itself, so a \
         top-down parser would expand it for ever.",
        variables = say_variables(grammar, recursive.iter().copied()),
        rules = say_rules(grammar, &corners.cycle(recursive[0])),
        first = grammar.say_variable(recursive[0])
    )
}

fn tell_turned(
    grammar: &Grammar,
    head: Variable,
    tail: Option<Variable>,
    loops: &[usize],
    exits: &[usize],
) -> Sentence {
    let head = grammar.say_variable(head);
    let Some(tail) = tail else {
        return say!(
            "Every rule of {head} begins with {head}, so it derives no word, and its rules go.",
            head
        );
    };
    let choice = |rules: &[usize], from: usize| {
        Value::joined(rules.iter().map(|&rule| grammar.say_form(&grammar.rules[rule].right[from..])), " or ")
    };
    say!(
        "{head} derives {exits}, and then {loops} any number of times. The new {tail} now makes those \
         repeats, from the left.",
        head,
        exits = choice(exits, 0),
        loops = choice(loops, 1),
        tail = grammar.say_variable(tail)
    )
}

fn ask_turned(scene: &mut Scene, grammar: &Grammar, head: Variable, tail: Variable, rules: &[usize]) {
    let head = grammar.say_variable(head);
    let tail = grammar.say_variable(tail);
    let question =
        say!("A new {tail} takes over the recursion of {head}. Which right sides does it get?", tail, head);
    let hint = say!("It repeats what follows {head} in the rules that begin with {head}, or it stops.", head);
    ask_right_sides(scene, question, grammar, rules.iter().copied(), hint);
}

/// `α: c | ad`: some right sides, each from a place on.
fn part_line(grammar: &Grammar, name: &str, rules: &[usize], from: usize) -> Cells {
    let mut line = vec![remark(format!("{name}: "))];
    for (index, &rule) in rules.iter().take(MOST_PARTS).enumerate() {
        if index > 0 {
            line.push(sign(" | "));
        }
        line.extend(views::form(grammar, &grammar.rules[rule].right[from..], 0..0, Role::Plain));
    }
    match rules.len() {
        0 => line.push(faint("none")),
        count if count > MOST_PARTS => line.push(sign(" | …")),
        _ => {}
    }
    line
}

/// By the rules that are left, among the first `old` variables: the new ones are on no cycle.
fn draw_corners(scene: &mut Scene, grammar: &Grammar, rules_of: &[Vec<usize>], old: usize) {
    if grammar.rules.len() > MOST_RULES_DRAWN {
        return;
    }
    let mut present = grammar.clone();
    present.rules = rules_of.iter().flatten().map(|&rule| grammar.rules[rule].clone()).collect();
    if let Ok(corners) = Corners::of(&present, &mut Trace::unwatched(Limits::default())) {
        corners.draw(scene, grammar, old);
    }
}
