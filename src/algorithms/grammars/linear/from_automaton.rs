//! From an automaton to a linear grammar: each transition becomes a rule.

use crate::algorithms::grammars::questions::ask_right_sides;
use crate::engine::{Role, Scene, Sentence, Trace, pseudo_code, say};
use crate::loops::{GrammarPiece, Workbench};
use crate::model::grammar::{Production, Side, Sym, Variable};
use crate::model::{Automaton, Grammar, Result, State, Transitions, prose};
use crate::views;
use crate::views::Picture;

/// The capitals before S, which is kept for a new start.
const CAPITALS: usize = 18;

pseudo_code!(mod line {
    VARIABLES: "a variable for each state; the initial one starts",
    RULES: "p ─a→ q gives P → aQ;  a final p gives P → ε",
    RETURN: "return the grammar",
});

const LEFT_CODE: &[&str] = &[
    "a variable for each state; the final one starts",
    "p ─a→ q gives Q → Pa;  an initial q gives Q → ε",
    "return the grammar",
];

struct Conversion<'a> {
    automaton: &'a Automaton,
    side: Side,
    /// Whether the states are named as variables are already.
    keeps_names: bool,
}

/// The right- or left-linear grammar of an automaton that has no ε-transition.
pub fn to_grammar(automaton: &Automaton, side: Side, trace: &mut Trace) -> Result<Grammar> {
    let conversion = Conversion::new(automaton, side);
    let code = if side == Side::Right { line::CODE } else { LEFT_CODE };
    // A left-linear grammar derives a word from its end.
    let oriented = if side == Side::Right { automaton.clone() } else { automaton.reversed() };
    let variables = conversion.variables(&oriented.initial);
    let mut bench = Workbench(GrammarPiece::new(variables.clone()));
    bench.leads = false;
    let plain = |scene: &mut Scene| conversion.draw(scene, &variables, &[]);
    bench.step_beside(trace, line::VARIABLES.reworded(code), &plain, &|_| conversion.tell_start())?;

    let has_new_start = oriented.initial.len() != 1;
    for head in 0..automaton.len() + usize::from(has_new_start) {
        let is_new_start = head == automaton.len();
        let head = if is_new_start { bench.grammar.start } else { head };
        let states = if is_new_start { &oriented.initial[..] } else { &[head] };
        for (a, q) in states.iter().flat_map(|&p| oriented.edges(p)) {
            let right = match side {
                Side::Right => [Sym::Terminal(a), Sym::Variable(q)],
                Side::Left => [Sym::Variable(q), Sym::Terminal(a)],
            };
            bench.add(Production::new(head, right), trace)?;
        }
        let can_stop = states.iter().any(|&q| oriented.is_final(q));
        if can_stop {
            bench.add(Production::new(head, []), trace)?;
        }
        let aside = |piece: &GrammarPiece, scene: &mut Scene| {
            conversion.draw(scene, &variables, states);
            conversion.ask(scene, head, piece);
        };
        bench.step_showing(trace, line::RULES.reworded(code), &aside, &|piece| {
            if is_new_start {
                conversion.tell_new_start(can_stop, piece)
            } else {
                conversion.tell_state(head, can_stop, piece)
            }
        })?;
    }
    bench.finish_beside(trace, line::RETURN.reworded(code), &plain, &|result| conversion.tell_result(result))
}

impl<'a> Conversion<'a> {
    fn new(automaton: &'a Automaton, side: Side) -> Self {
        let is_capital = |name: String| name.len() == 1 && name.starts_with(|c: char| c.is_ascii_uppercase());
        Self { automaton, side, keeps_names: automaton.states().all(|q| is_capital(automaton.name(q))) }
    }

    fn name(&self, variable: Variable) -> String {
        if self.keeps_names {
            self.automaton.name(variable)
        } else if self.automaton.len() <= CAPITALS {
            prose::capital(variable)
        } else {
            format!("Q{}", prose::subscript(variable))
        }
    }

    /// A grammar with no rule: a variable for each state, and a new start unless `starts` has just one.
    fn variables(&self, starts: &[State]) -> Grammar {
        let first = if self.automaton.len() == 0 { "S".into() } else { self.name(0) };
        let mut grammar = Grammar::new(self.automaton.alphabet.clone(), &first);
        for q in 1..self.automaton.len() {
            grammar.add_variable(self.name(q));
        }
        grammar.start =
            if let [only] = *starts { only } else { grammar.add_fresh(["S".into(), "S'".into()]) };
        grammar
    }

    fn tell_start(&self) -> Sentence {
        match self.side {
            Side::Right => {
                say!("Each state gets a variable, which will derive the words that are accepted from it.")
            }
            Side::Left => say!("Each state gets a variable, which will derive the words that lead to it."),
        }
    }

    fn tell_state(&self, q: State, can_stop: bool, piece: &GrammarPiece) -> Sentence {
        let state = self.automaton.say_state(q).group(piece.grammar.group(Sym::Variable(q)));
        let new = piece.say_new();
        match self.side {
            Side::Right if !piece.has_new() => {
                say!(
                    "State {state} is not final and no transition leaves it, so its variable has no rule.",
                    state
                )
            }
            Side::Left if !piece.has_new() => {
                say!(
                    "State {state} is not initial and no transition enters it, so its variable has no rule.",
                    state
                )
            }
            Side::Right if can_stop => say!(
                "State {state} is final, so its variable gets an ε-rule, besides a rule for any transition \
                 from it: {new}.",
                state,
                new
            ),
            Side::Right => say!("The transitions from state {state} give {new}.", state, new),
            Side::Left if can_stop => say!(
                "State {state} is initial, so its variable gets an ε-rule, besides a rule for any \
                 transition into it: {new}.",
                state,
                new
            ),
            Side::Left => say!("The transitions into state {state} give {new}.", state, new),
        }
    }

    fn tell_new_start(&self, can_stop: bool, piece: &GrammarPiece) -> Sentence {
        let new = piece.say_new();
        match self.side {
            _ if !piece.has_new() => say!("The automaton accepts no word, so the new start has no rule."),
            Side::Right if can_stop => say!(
                "A new start stands for all the initial states, and may vanish since one is final: {new}.",
                new
            ),
            Side::Right => {
                say!("A new start stands for all the initial states. Their transitions give {new}.", new)
            }
            Side::Left if can_stop => say!(
                "A new start stands for all the final states, and may vanish since one is initial: {new}.",
                new
            ),
            Side::Left => say!(
                "A new start stands for all the final states. The transitions into them give {new}.",
                new
            ),
        }
    }

    fn tell_result(&self, result: &Grammar) -> Sentence {
        let size = views::say_grammar_size(result);
        match self.side {
            Side::Right => say!("The grammar is right-linear, with {size}.", size),
            Side::Left => say!("The grammar is left-linear, with {size}.", size),
        }
    }

    fn ask(&self, scene: &mut Scene, head: Variable, piece: &GrammarPiece) {
        let variable = piece.grammar.say_variable(head);
        let question = match self.side {
            _ if head < self.automaton.len() => say!("Which right sides does {variable} get?", variable),
            Side::Right => say!(
                "The new start {variable} stands for all the initial states. Which right sides does it get?",
                variable
            ),
            Side::Left => say!(
                "The new start {variable} stands for all the final states. Which right sides does it get?",
                variable
            ),
        };
        let hint = match self.side {
            Side::Right => say!(
                "Each transition that leaves gives its letter and then its target. A final state may also \
                 vanish."
            ),
            Side::Left => say!(
                "Each transition that enters gives its source and then its letter. An initial state may \
                 also vanish."
            ),
        };
        ask_right_sides(scene, question, &piece.grammar, piece.new_rules(), hint);
    }

    fn draw(&self, scene: &mut Scene, variables: &Grammar, current: &[State]) {
        let label = |q: State| {
            if self.keeps_names {
                self.name(q)
            } else {
                format!("{}={}", self.name(q), self.automaton.name(q))
            }
        };
        let picture = Picture::named(self.automaton, label)
            .states(|q| Role::Current.when(current.contains(&q)))
            .groups(|q| variables.group(Sym::Variable(q)))
            .edges(|p, _, q| {
                Role::Used.when(current.contains(if self.side == Side::Right { &p } else { &q }))
            })
            .focus(current.first().copied().unwrap_or(0), 0);
        picture.diagram(scene, views::AUTOMATON).lead();
    }
}
