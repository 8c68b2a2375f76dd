//! What each step says.

use super::formula::{Atom, Connective, Quantifier, Shape, Variable};
use super::{Action, Binder, Step};
use crate::engine::{Line, Sentence, ToValue, Value, pseudo_code, say};
use crate::model::{Symbol, Transitions};

pseudo_code!(mod line {
    ATOM: "atom: a small DFA on its tracks",
    NOT: "¬: swap final and other states",
    BINARY: "∧ ∨ → ↔: take the product",
    ERASE: "∃: erase the variable's track,",
    SUBSETS: "    and determinise",
    FORALL: "∀: as ¬∃¬",
    DONE: "return the root's minimal DFA",
});

impl Step<'_> {
    pub(super) fn say_variable(&self, variable: Variable) -> Value {
        Value::name(self.formula.name(variable)).group(variable)
    }

    pub(super) fn say_formula(&self, node: usize) -> Value {
        Value::formula(self.formula.show(node))
    }

    fn say_states(&self) -> Sentence {
        say!("{count} {count:state|states}", count = self.models.dfa.len())
    }

    /// The word without its tracks, then where each variable but `hidden` is: `abba with x = 2`.
    pub(super) fn say_model(&self, word: &[Symbol], hidden: Option<Variable>) -> Value {
        let tracks = &self.models.tracks;
        let letters: Vec<Symbol> = word.iter().map(|&symbol| tracks.column(symbol).letter).collect();
        let letters = Value::word(tracks.letters.show(&letters));
        let say_value = |&variable: &Variable| {
            let marked = (0..word.len()).filter(|&index| tracks.is_marked(word[index], variable));
            let places = marked.map(|index| Value::number(index + 1));
            let value = if self.formula.is_set(variable) { Value::set(places) } else { Value::list(places) };
            say!("{name} = {value}", name = self.say_variable(variable), value).to_value()
        };
        let values: Vec<Value> =
            tracks.variables.iter().filter(|&&variable| Some(variable) != hidden).map(say_value).collect();
        if values.is_empty() {
            return letters;
        }
        say!("{letters} with {values}", letters, values = Value::list(values)).to_value()
    }

    /// What an atom's automaton looks for.
    fn say_test(&self, atom: &Atom) -> Sentence {
        let name = |variable| self.say_variable(variable);
        match *atom {
            Atom::True => say!("nothing"),
            Atom::Letter(ref letter, x) => {
                say!(
                    "the 1 of {x} stands under the letter {letter}",
                    x = name(x),
                    letter = Value::letter(letter)
                )
            }
            Atom::First(x) => say!("the 1 of {x} is in the first column", x = name(x)),
            Atom::Last(x) => say!("the 1 of {x} is in the last column", x = name(x)),
            Atom::Less(x, y) => say!("the 1 of {x} comes before that of {y}", x = name(x), y = name(y)),
            Atom::AtMost(x, y) => {
                say!("the 1 of {x} comes no later than that of {y}", x = name(x), y = name(y))
            }
            Atom::Equal(x, y) => say!("the tracks of {x} and {y} are equal", x = name(x), y = name(y)),
            Atom::Within(x, y) => say!("{y} has a 1 wherever {x} has", x = name(x), y = name(y)),
            Atom::Shift { from, to, distance } => say!(
                "the 1 of {to} comes {distance} {distance:column|columns} after that of {from}",
                to = name(to),
                distance,
                from = name(from)
            ),
        }
    }

    fn tell_atom(&self) -> Sentence {
        let formula = self.say_formula(self.node);
        let states = self.say_states();
        match &self.formula.nodes[self.node].shape {
            Shape::Atom { atom, is_denied } if *atom != Atom::True => {
                let test = self.say_test(atom);
                if *is_denied {
                    say!("For {formula}, a DFA with {states} rejects if {test}.", formula, states, test)
                } else {
                    say!("For {formula}, a DFA with {states} checks that {test}.", formula, states, test)
                }
                .then(self.tell_convention())
            }
            _ => say!("{formula} says the same of every word, so one state is enough.", formula),
        }
    }

    /// Said at the first step only.
    fn tell_convention(&self) -> Sentence {
        if self.node > 0 {
            return Sentence::default();
        }
        say!("Each free variable is a track of bits under the word; a position has exactly one 1.")
    }

    /// Why a complement is more than a swap.
    fn tell_marked_once(&self) -> Sentence {
        let variables =
            self.models.tracks.variables.iter().filter(|&&variable| !self.formula.is_set(variable));
        let positions: Vec<Value> = variables.map(|&variable| self.say_variable(variable)).collect();
        let states = self.say_states();
        if positions.is_empty() {
            return say!("It has {states}.", states);
        }
        say!(
            "{positions} must still {positions:have|each have} exactly one 1, which makes {states}.",
            positions = Value::list(positions),
            states
        )
    }

    fn tell_minimised(&self) -> Sentence {
        let reached = self.models.reached;
        let count = self.models.dfa.len();
        if reached == count {
            say!("It reaches {reached} {reached:state|states}, and is minimal.", reached)
        } else {
            say!("It reaches {reached} states, and minimising leaves {count}.", reached, count)
        }
    }

    fn tell_product(&self, connective: Connective, sides: [usize; 2]) -> Sentence {
        let formula = self.say_formula(self.node);
        let [left, right] = sides.map(|side| self.sizes[side]);
        let condition = match connective {
            Connective::And => say!("both do"),
            Connective::Or => say!("either does"),
            Connective::Implies => say!("the first rejects or the second accepts"),
            Connective::Iff => say!("they agree"),
        };
        say!(
            "For {formula}, a product runs the DFAs of its sides, with {left} and {right} states, and \
             accepts if {condition}.",
            formula,
            left,
            right,
            condition
        )
        .then(self.tell_minimised())
    }

    fn tell_erase(&self, binder: Binder) -> Sentence {
        let variable = self.say_variable(binder.variable);
        let body = self.say_formula(binder.body);
        match binder.quantifier {
            Quantifier::Exists => say!(
                "Erase the track of {variable}. The automaton now guesses it, and accepts if some \
                 {variable} makes {body} true.",
                variable,
                body
            ),
            Quantifier::Forall => say!(
                "Erase the track of {variable}. The automaton now guesses it, and accepts if some \
                 {variable} makes {body} false.",
                variable,
                body
            ),
        }
    }

    fn tell_subsets(&self, binder: Binder) -> Sentence {
        let variable = self.say_variable(binder.variable);
        match binder.quantifier {
            Quantifier::Exists => say!(
                "The subset construction follows every guess of {variable} at once: this is the DFA of \
                 {formula}.",
                variable,
                formula = self.say_formula(self.node)
            ),
            Quantifier::Forall => say!(
                "The subset construction follows every guess of {variable} at once: it accepts if there is \
                 a counterexample.",
                variable
            ),
        }
        .then(self.tell_minimised())
    }

    fn tell_result(&self) -> Sentence {
        let states = self.say_states();
        let dfa = &self.models.dfa;
        let free = &self.models.tracks.variables;
        let size = if free.is_empty() {
            say!("No track is left: the formula's language has this minimal DFA, with {states}.", states)
        } else {
            say!(
                "{free} {free:is|are} free, so the minimal DFA, with {states}, still reads {free:its \
                 track|their tracks}.",
                free = Value::list(free.iter().map(|&variable| self.say_variable(variable))),
                states
            )
        };
        size.then(match self.models.shortest() {
            None => say!("No word satisfies the formula."),
            Some(_) if dfa.len() == 1 => say!("Every word satisfies the formula."),
            Some(word) => say!("Its shortest model is {model}.", model = self.say_model(&word, None)),
        })
    }

    pub(super) fn tell_step(&self) -> (Line, Sentence) {
        let formula = self.say_formula(self.node);
        match self.action {
            Action::Atom => (line::ATOM, self.tell_atom()),
            Action::Complement(operand) => {
                let operand = self.say_formula(operand);
                let swap = say!("To deny {operand}, its DFA swaps final and other states.", operand);
                (line::NOT, swap.then(self.tell_marked_once()))
            }
            Action::Product(connective, sides) => (line::BINARY, self.tell_product(connective, sides)),
            Action::Counterexamples(Binder { variable, body, .. }) => {
                let swap = say!(
                    "∀{variable} means that no {variable} is a counterexample, so first complement the DFA \
                     of {body}.",
                    variable = self.say_variable(variable),
                    body = self.say_formula(body)
                );
                (line::FORALL, swap.then(self.tell_marked_once()))
            }
            Action::Erase(binder, _) => (line::ERASE, self.tell_erase(binder)),
            Action::Subsets(binder) => (line::SUBSETS, self.tell_subsets(binder)),
            Action::NoCounterexample(Binder { variable, .. }) => {
                let swap = say!(
                    "Complemented again, it accepts if no {variable} is a counterexample: this is the DFA \
                     of {formula}.",
                    variable = self.say_variable(variable),
                    formula
                );
                (line::FORALL, swap.then(self.tell_marked_once()))
            }
            Action::Done => (line::DONE, self.tell_result()),
        }
    }

    /// What inspecting a node of the tree says.
    pub(super) fn explain_node(&self, node: usize) -> Sentence {
        let formula = self.say_formula(node);
        let free =
            Value::set(self.formula.nodes[node].free.iter().map(|&variable| self.say_variable(variable)));
        let size = self
            .sizes
            .get(node)
            .map(|count| say!("Its minimal DFA has {count} {count:state|states}.", count));
        say!("The free variables of {formula} are {free}.", formula, free).then(size.unwrap_or_default())
    }
}
