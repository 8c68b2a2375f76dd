//! The LR(0) automaton: its states are the sets of items that a stack can be in the middle of.

use std::collections::BTreeMap;

use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::grammar::{Production, Sym};
use crate::model::{Alphabet, Grammar, Interner};
use crate::views;

/// A rule, and the place of its dot.
pub type Item = (usize, usize);

pub const ENTRY: Entry = Entry {
    name: "lr0",
    title: "LR(0) automaton",
    summary: "Build the sets of items that a bottom-up parser moves between",
    keywords: "automate des items collection canonique fermeture préfixes viables closure goto",
    examples: &["anbn", "arithmetic", "brackets"],
    run: |job, trace| {
        let grammar = augmented(&job.context_free(trace)?);
        let automaton = lr0(&grammar, trace)?;
        let states: Vec<Vec<String>> = automaton
            .items
            .iter()
            .map(|items| items.iter().map(|&(rule, dot)| grammar.spell_rule(rule, Some(dot))).collect())
            .collect();
        let moves = |q: State| automaton.moves[q].iter().map(move |(&sym, &next)| (q, sym, next));
        let block = |q: State| {
            let lines = states[q]
                .iter()
                .cloned()
                .chain(moves(q).map(|(_, sym, next)| format!("on {} go to {next}", grammar.name(sym))));
            format!("state {q}\n{}", lines.map(|line| format!("  {line}\n")).collect::<String>())
        };
        let transitions: Vec<_> = (0..states.len())
            .flat_map(moves)
            .map(|(q, sym, next)| json!([q, grammar.name(sym), next]))
            .collect();
        Ok(Outcome::stating(
            (0..states.len()).map(block).collect::<String>(),
            json!({ "items": states, "transitions": transitions }),
        )
        .size("states", states.len()))
    },
    ..super::ON_A_GRAMMAR
};

/// With a new start, whose one rule comes first and gives the old one.
pub fn augmented(grammar: &Grammar) -> Grammar {
    let (mut new, old) = (grammar.clone(), grammar.variable(grammar.start));
    new.start = new.add_fresh(prose::primed(old).take(2).chain([format!("{old}₀")]));
    new.rules.insert(0, Production::new(new.start, [Sym::Variable(grammar.start)]));
    new
}

pub struct Lr0<'a> {
    pub grammar: &'a Grammar,
    by_head: Vec<Vec<usize>>,
    kernels: Interner<Item>,
    /// For each state, its kernel and then the rest of its closure.
    pub items: Vec<Vec<Item>>,
    pub moves: Vec<BTreeMap<Sym, State>>,
    item_count: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Start,
    /// A move from a state, and whether its target is new.
    Move(State, Sym, bool),
    Done,
}

/// The grammar is augmented.
pub fn lr0<'a>(grammar: &'a Grammar, trace: &mut Trace) -> Result<Lr0<'a>> {
    let mut automaton = Lr0 {
        grammar,
        by_head: grammar.rules_by_head(),
        kernels: Interner::new(),
        items: Vec::new(),
        moves: Vec::new(),
        item_count: 0,
    };
    automaton.state(&[(0, 0)], trace)?;
    trace.step(Event::Start, &automaton)?;
    let mut q = 0;
    while q < automaton.items.len() {
        let mut kernels: Vec<(Sym, Vec<Item>)> = Vec::new();
        for &(rule, dot) in &automaton.items[q] {
            let Some(sym) = automaton.after_dot((rule, dot)) else { continue };
            match kernels.iter_mut().find(|kernel| kernel.0 == sym) {
                Some(kernel) => kernel.1.push((rule, dot + 1)),
                None => kernels.push((sym, vec![(rule, dot + 1)])),
            }
        }
        trace.spend(automaton.items[q].len() * (1 + kernels.len() / 16))?;
        trace.round();
        for (sym, mut kernel) in kernels {
            kernel.sort_unstable();
            let (next, is_new) = automaton.state(&kernel, trace)?;
            automaton.moves[q].insert(sym, next);
            trace.step(Event::Move(q, sym, is_new), &automaton)?;
        }
        q += 1;
    }
    trace.round();
    trace.conclude(Event::Done, &automaton)?;
    Ok(automaton)
}

impl Lr0<'_> {
    pub fn after_dot(&self, (rule, dot): Item) -> Option<Sym> {
        self.grammar.rules[rule].right.get(dot).copied()
    }

    fn state(&mut self, kernel: &[Item], trace: &Trace) -> Result<(State, bool)> {
        let (q, is_new) = self.kernels.intern(kernel);
        if is_new {
            let (mut items, mut expanded, mut next) = (kernel.to_vec(), rustc_hash::FxHashSet::default(), 0);
            while let Some(&item) = items.get(next) {
                if let Some(Sym::Variable(variable)) = self.after_dot(item)
                    && expanded.insert(variable)
                {
                    items.extend(self.by_head[variable].iter().map(|&rule| (rule, 0)));
                }
                next += 1;
            }
            self.item_count += items.len() + 4;
            trace.limits().check_bytes(64 * self.item_count, "the item sets")?;
            self.items.push(items);
            self.moves.push(BTreeMap::new());
        }
        Ok((q, is_new))
    }

    pub fn show(&self, (rule, dot): Item) -> String {
        self.grammar.show_item(rule, dot)
    }

    /// A state's items, of which those that the closure added are faint.
    pub fn list(&self, scene: &mut Scene, title: &str, q: State, role: impl Fn(Item) -> Role) {
        let line = |row: usize| match row.checked_sub(1).map(|index| (index, self.items[q][index])) {
            None => vec![cell(format!("state {q}")).group(q)],
            Some((index, item)) => vec![
                cell(self.show(item))
                    .role(role(item).or(Role::Faint.when(index >= self.kernels.get(q).len()))),
            ],
        };
        scene.list(title, self.items[q].len() + 1, 0, line);
    }

    fn graph(&self) -> Automaton {
        let moves = || {
            self.moves.iter().enumerate().take(2000).flat_map(|(q, moves)| {
                moves.iter().map(move |(&sym, &next)| (q, self.grammar.name(sym), next))
            })
        };
        let alphabet = Alphabet::new(moves().map(|own| own.1));
        let reducing = (0..self.items.len())
            .filter(|&q| self.items[q].iter().any(|&item| self.after_dot(item).is_none()));
        Automaton::new(
            alphabet.clone(),
            Names::numbered(self.items.len()),
            [0],
            reducing,
            moves().filter_map(|(q, name, next)| Some((q, alphabet.find(name)?, next))),
        )
    }
}

impl Show for Lr0<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "state 0 ← closure(S' → •S)",
            "for each state and symbol X: pass each •X,",
            "    and close: at •B, add B's rules",
            "stop when no state is new",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let added = |q: State| self.items[q].len() - self.kernels.get(q).len();
        match event {
            Event::Start => (
                1,
                format!(
                    "The parser starts at {}, with a new start symbol. A dot before a variable is also \
                     before each of its rules, which adds {}.",
                    self.show((0, 0)),
                    counted(added(0), "item")
                ),
            ),
            Event::Move(q, sym, is_new) => {
                let next = self.moves[q][&sym];
                let kernel = prose::clipped(
                    &prose::and(self.kernels.get(next).iter().map(|&item| self.show(item))),
                    60,
                );
                let (line, end) = match (is_new, added(next)) {
                    (false, _) => (2, format!("That is state {next} again")),
                    (true, 0) => (2, format!("That is the new state {next}")),
                    (true, count) => (
                        3,
                        format!(
                            "With {} from its closure, that is the new state {next}",
                            counted(count, "item")
                        ),
                    ),
                };
                (
                    line,
                    format!(
                        "In state {q}, moving the dot past {} gives {kernel}. {end}.",
                        self.grammar.name(sym)
                    ),
                )
            }
            Event::Done => (
                4,
                format!(
                    "The LR(0) automaton has {}. In those drawn as final, some rule is complete and can be \
                     reduced.",
                    counted(self.items.len(), "state")
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let moved = if let Event::Move(q, sym, is_new) = event {
            Some((q, sym, self.moves[q][&sym], is_new))
        } else {
            None
        };
        let graph = self.graph();
        let picture = Picture::of(&graph)
            .states(|p| {
                Role::Current
                    .when(moved.is_some_and(|own| own.0 == p))
                    .or(Role::New.when(moved.is_some_and(|own| own.2 == p && own.3)))
            })
            .edges(|p, _, next| Role::New.when(moved.is_some_and(|own| (own.0, own.2) == (p, next))))
            .focus(moved.map_or(0, |own| own.0), 0);
        match moved {
            Some((q, sym, next, is_new)) => {
                let from = format!("From state {q}, the dot moves past {}.", self.grammar.name(sym));
                match is_new {
                    true => scene.old_ask(
                        format!("{from} How many items has the new state, with its closure?"),
                        self.items[next].len(),
                    ),
                    false => scene.old_ask(format!("{from} Which state is that?"), next),
                }
                self.list(scene, "From", q, |item| Role::Used.when(self.after_dot(item) == Some(sym)));
                self.list(scene, "To", next, |item| Role::New.when(is_new && item.1 > 0));
            }
            None if event == Event::Start => self.list(scene, "From", 0, |_| Role::Plain),
            None => {}
        }
        let line = |q: State| {
            vec![
                cell(format!("{q} ")).group(q),
                cell(prose::clipped(
                    &prose::joined(self.kernels.get(q).iter().map(|&item| self.show(item)), "  "),
                    34,
                )),
            ]
        };
        scene
            .list("Kernels", self.items.len(), 0, line)
            .rank(if event == Event::Done { Rank::Side } else { Rank::Extra })
            .explain(|q, _| {
                format!(
                    "State {q} has {}.",
                    prose::joined(self.items[q].iter().map(|&item| self.show(item)), ", ")
                )
            });

        if self.grammar.rules.len() <= 4 {
            picture.diagram(scene, "Automaton")
        } else {
            picture.table(scene, "Automaton")
        }
        .rank(Rank::Main)
        .note("final: can reduce");
        if self.grammar.rules.len() > 4 {
            picture.diagram(scene, "Diagram");
        }
        views::rules(scene, "Grammar", self.grammar, |_| Role::Plain).rank(Rank::Extra);
        scene.counter("states", self.items.len());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn results_have_long_rules_whole() {
        let side = "ab".repeat(30);
        for name in ["lr0", "slr-table", "ll1-table"] {
            assert!(
                json_from(name, &[&format!("S -> {side}c")], &[]).to_string().contains(&format!("{side}c")),
                "{name}"
            );
        }
    }

    #[test]
    fn the_usual_expression_grammar_has_twelve_states() {
        let automaton = json_from("lr0", &["example:arithmetic"], &[]);
        assert_eq!(
            (
                automaton["items"].as_array().unwrap().len(),
                automaton["transitions"].as_array().unwrap().len()
            ),
            (12, 22)
        );
        assert_eq!(automaton["items"][1], json!(["E' → E•", "E → E•+T"]));
    }
}
