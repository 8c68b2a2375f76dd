//! Each rule of the grammar as the piece of a run that it stands for.

use super::mountain::{MOST_SLOPES, Mountain, Slope};
use super::{Descent, Triples};
use crate::engine::{Line, Rank, Role, Scene, Sentence, Value, cell, pseudo_code, say};
use crate::model::memory::show_pile;
use crate::model::{AnyMachine, Grammar, Rule, State};
use crate::views;

/// The mountain that explains the variables has so many.
const SLOPES_OF_THE_SCHEME: usize = 2;

pseudo_code!(pub mod line {
    MEANING: "<p,X,q>: from p to q, popping X",
    START: "S pops the whole first stack",
    EACH: "p ─a,X/YZ→ r gives, for each s:",
    PUSH: "    <p,X,q> → a<r,Y,s><s,Z,q>",
    POP: "p ─a,X/ε→ q gives <p,X,q> → a",
    RETURN: "return the grammar",
});

pseudo_code!(pub mod unchanged {
    KEEP: "a grammar stays as it is",
});

impl Descent<'_> {
    pub(super) fn line(&self) -> Line {
        match self.transition {
            None => line::START,
            Some(_) if self.pile.is_empty() => line::POP,
            Some(_) => line::PUSH,
        }
    }

    fn last_state(&self) -> State {
        self.path[self.pile.len()]
    }
}

impl Triples<'_> {
    pub(super) fn tell(&self, grammar: &Grammar, descent: &Descent) -> Sentence {
        let machine = &self.pushdown.machine;
        let head = grammar.say_variable(descent.rule.head());
        let pile = Value::word(show_pile(descent.pile));
        let next = machine.states.say_state(descent.path[0]);
        let last = machine.states.say_state(descent.last_state());
        let Some(transition) = descent.transition else {
            if descent.pile.is_empty() {
                return say!(
                    "The stack is empty from the start, in {next}, so {head} derives ε.",
                    next,
                    head
                );
            }
            return say!(
                "To accept is to pop the starting stack, {pile}. A run from {next} can do so and arrive in \
                 {last}, which gives {head} a rule.",
                pile,
                next,
                last,
                head
            );
        };
        let popped = Value::letter(&machine.rules[transition].label.popped()[0]);
        let first = Value::formula(machine.show_rule(transition));
        match descent.pile.len() {
            0 => say!(
                "{first} pops {popped} and pushes nothing, so {head} derives just what that move reads.",
                first,
                popped,
                head
            ),
            1 => say!(
                "{head} may start with {first}, which leaves {pile} where {popped} was. That remains to be \
                 popped, from {next} to {last}.",
                head,
                first,
                pile,
                popped,
                next,
                last
            ),
            length => say!(
                "{head} may start with {first}, which leaves {pile} where {popped} was. Those are popped in \
                 turn, from {next} through {between} to {last}.",
                head,
                first,
                pile,
                popped,
                next,
                between = machine.states.say_states(descent.path[1..length].iter().copied()),
                last
            ),
        }
    }

    /// The states on the way are a guess, so the question gives them.
    fn ask(&self, scene: &mut Scene, grammar: &Grammar, descent: &Descent) {
        let machine = &self.pushdown.machine;
        let head = grammar.say_variable(descent.rule.head());
        let pile = Value::word(show_pile(descent.pile));
        let states = Value::joined(descent.path.iter().map(|&q| machine.states.say_state(q)), ", ");
        let given = match descent.transition.map(|rule| Value::formula(machine.show_rule(rule))) {
            None => say!("A run pops the first stack, {pile}, by way of {states}.", pile, states),
            Some(first) if descent.pile.is_empty() => say!("A run is just the move {first}.", first),
            Some(first) => say!("After {first}, a run pops {pile} by way of {states}.", first, pile, states),
        };
        scene
            .ask(
                given.then(say!("Which right side does that give {head}?", head)),
                grammar.say_form(&descent.rule.right),
            )
            .hint(say!(
                "First comes any letter that is read. Then each symbol to pop has a triple <from,symbol,to>."
            ));
    }

    fn mountain(&self, grammar: &Grammar, descent: &Descent) -> Mountain {
        let machine = &self.pushdown.machine;
        let whole = views::variable(grammar, descent.rule.head());
        let right = &descent.rule.right;
        let variables = &right[right.len() - descent.pile.len()..];
        let slope = |index: usize| {
            let reads = views::symbol(grammar, variables[index]);
            let symbol = cell(&descent.pile[index]).group(reads.group);
            Slope { state: machine.states.name(descent.path[index]), symbol, reads }
        };
        let first_move = |transition: usize| {
            let Rule { from, label, .. } = &machine.rules[transition];
            Slope {
                state: machine.states.name(*from),
                symbol: cell(&label.popped()[0]).group(whole.group),
                reads: cell(machine.states.alphabet.sign(label.read)),
            }
        };
        let mut slopes: Vec<Slope> =
            (variables.len().saturating_sub(MOST_SLOPES)..variables.len()).map(slope).collect();
        if variables.len() > MOST_SLOPES {
            slopes[0] =
                Slope {
                    state: machine.states.name(descent.path[0]), symbol: cell("…"), reads: cell("…")
                };
        }
        Mountain {
            first_move: descent.transition.map(first_move),
            slopes,
            last_state: machine.states.name(descent.last_state()),
            whole,
        }
    }

    /// That of the highest mountain.
    fn height(&self) -> usize {
        let pushes = self.pushdown.machine.rules.iter().map(|rule| rule.label.pushed().len());
        pushes.fold(self.pushdown.stacks[0].len(), usize::max).clamp(SLOPES_OF_THE_SCHEME, MOST_SLOPES)
    }

    pub(super) fn draw(&self, scene: &mut Scene, grammar: &Grammar, descent: &Descent) {
        self.mountain(grammar, descent).draw(scene, self.height());
        self.draw_machine(scene, descent.transition);
        self.ask(scene, grammar, descent);
    }

    /// The mountain of the pseudo-code's rule.
    pub(super) fn draw_scheme(&self, scene: &mut Scene) {
        let slope = |state: &str, symbol: &str, reads: &str, group: usize| Slope {
            state: state.into(),
            symbol: cell(symbol).group(group),
            reads: cell(reads).group(group),
        };
        let scheme = Mountain {
            first_move: Some(Slope { reads: cell("a"), ..slope("p", "X", "", 0) }),
            slopes: vec![slope("r", "Y", "<r,Y,s>", 1), slope("s", "Z", "<s,Z,q>", 2)],
            last_state: "q".into(),
            whole: cell("<p,X,q>").group(0),
        };
        scheme.draw(scene, self.height());
        self.draw_machine(scene, None);
    }

    pub(super) fn draw_machine(&self, scene: &mut Scene, transition: Option<usize>) {
        let role = |rule| Role::Used.when(transition == Some(rule));
        views::transitions(scene, &self.pushdown.machine, transition, role).rank(Rank::Extra);
        views::machine_diagram(scene, &self.pushdown.machine, None, transition).rank(Rank::Side);
    }
}

pub fn tell_meaning() -> Sentence {
    say!(
        "<p,X,q> will derive the words that lead from p to q and take X off the stack. If the first move \
         puts YZ in its place, Y must go, in some state s, and then Z."
    )
}

pub fn tell_result(grammar: &Grammar) -> Sentence {
    if grammar.rules.is_empty() {
        return say!("No run empties the stack, so the grammar has no rule, and derives no word.");
    }
    say!(
        "A leftmost derivation mirrors an accepting run. The grammar has {size}.",
        size = views::say_grammar_size(grammar)
    )
}
