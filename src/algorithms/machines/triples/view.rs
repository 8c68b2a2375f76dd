//! The transitions that each triple's rules come from.

use super::{Triple, Triples};
use crate::engine::{Role, Scene, Sentence, Value, pseudo_code, say};
use crate::loops::GrammarPiece;
use crate::model::Grammar;
use crate::model::memory::show_pile;
use crate::views;

const MOST_MOVES_TOLD: usize = 3;

pseudo_code!(pub mod line {
    START: "S pops the whole first stack",
    EACH: "p ─a,X/YZ→ r gives, for each s:",
    PUSH: "    <p,X,q> → a<r,Y,s><s,Z,q>",
    POP: "p ─a,X/ε→ q gives <p,X,q> → a",
    RETURN: "return the grammar",
});

pseudo_code!(pub mod unchanged {
    KEEP: "a grammar stays as it is",
});

impl Triples<'_> {
    pub(super) fn tell_start(&self, piece: &GrammarPiece) -> Sentence {
        let stack = Value::word(show_pile(&self.pushdown.stacks[0]));
        say!(
            "<p,X,q> will derive the words that lead from p to q and take X off the stack. To accept is to \
             pop {stack}: {rules}.",
            stack,
            rules = piece.say_new()
        )
    }

    pub(super) fn tell_rules(&self, triple: Triple, used: &[usize]) -> Sentence {
        let machine = &self.pushdown.machine;
        let moves = used.iter().take(MOST_MOVES_TOLD).map(|&rule| Value::formula(machine.label(rule)));
        let first = say!(
            "To get from {from} to {to} with {symbol} gone, the machine first does {moves}.",
            from = machine.states.say_state(triple.from),
            to = machine.states.say_state(triple.to),
            symbol = Value::letter(triple.symbol),
            moves = Value::joined(moves, " or "),
        );
        first.then(if self.any_pushes(used) {
            say!("Then it pops what that pushed, symbol by symbol.")
        } else {
            say!("That pushes nothing, so it is all there is to do.")
        })
    }

    pub(super) fn draw(&self, scene: &mut Scene, used: &[usize]) {
        let role = |rule| Role::Used.when(used.contains(&rule));
        views::transitions(scene, &self.pushdown.machine, used.first().copied(), role).note("read,pop/push");
        let rule = used.first().copied();
        views::machine_diagram(scene, &self.pushdown.machine, None, rule);
    }
}

pub fn tell_result(grammar: &Grammar) -> Sentence {
    say!(
        "A leftmost derivation mirrors an accepting run. The grammar has {size}.",
        size = views::say_grammar_size(grammar)
    )
}
