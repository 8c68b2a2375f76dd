//! Anything that can be an input or a result, and what a file says about it.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde_json::Value;

use super::failing::Failing;
use super::grammar::Side;
use super::graph::{Decomposition, Graph};
use super::memory::{Counters, Pushdown, Turing};
use super::presentation::Presentation;
use super::prose::{agree, counted, grouped};
use super::{
    Alphabet, AnyMachine, Automaton, GeneralisedAutomaton, Grammar, Lexer, Machine, MonoidTable, Regex,
    Rewrite, Stride, Syntax, TestWord, Transitions, TreeAutomaton,
};

/// Anything that can be an input or a result.
#[derive(Clone, Debug)]
pub enum Object {
    Automaton(Automaton),
    Regex(Regex),
    /// A system of equations too.
    Generalised(GeneralisedAutomaton),
    TwoWay(Machine<Stride>),
    Transducer(Machine<Rewrite>),
    Failing(Failing),
    Monoid(MonoidTable),
    Presentation(Presentation),
    Lexer(Lexer),
    Grammar(Grammar),
    Pushdown(Pushdown),
    Counters(Counters),
    Turing(Turing),
    Trees(TreeAutomaton),
    Graph(Graph),
    Decomposition(Decomposition),
    /// The input of an algorithm that takes only options.
    Blank(Alphabet),
}

/// What an algorithm asks of an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Anything that denotes a regular language; it is converted as needed.
    Language,
    Expression,
    /// An expression over pairs of words.
    Pairs,
    /// The same, or a transducer.
    Relation,
    /// Anything that can read a word.
    Runnable,
    Presentation,
    /// A DFA with failure transitions.
    Failing,
    Lexer,
    Grammar,
    /// A grammar, or a pushdown automaton, which is converted to one.
    Generative,
    /// The same, or a regular language.
    ContextFree,
    Pushdown,
    Counters,
    Turing,
    Trees,
    Graph,
    Decomposition,
    /// Any machine whose transitions carry more than a letter.
    Machine,
    /// Any grammar, expression or machine that has a language of words.
    Acceptor,
    /// Anything but a set of options.
    Any,
}

impl Kind {
    pub fn admits(self, object: &Object) -> bool {
        match (self, object) {
            (Self::Language | Self::Failing, Object::Failing(_)) => true,
            (Self::Language, Object::Grammar(grammar)) => grammar.linear_side().is_some(),
            (Self::Language | Self::Presentation, Object::Presentation(_)) => true,
            (Self::Language, Object::Generalised(_)) => true,
            (Self::Language, _) => matches!(
                object,
                Object::Automaton(_) | Object::Regex(_) | Object::TwoWay(_) | Object::Monoid(_)
            ),
            (Self::Runnable, _) => Self::Language.admits(object) || matches!(object, Object::Transducer(_)),
            (Self::Generative, Object::Pushdown(pushdown)) => pushdown.stacks.len() == 1,
            (Self::ContextFree, _) => Self::Generative.admits(object) || Self::Language.admits(object),
            (Self::Pairs | Self::Relation, Object::Regex(regex)) => regex.may_be_over_pairs(),
            (Self::Machine, _) => object.machine().is_some(),
            (Self::Acceptor, _) => {
                [Self::Language, Self::Grammar, Self::Machine].iter().any(|kind| kind.admits(object))
            }
            (Self::Any, _) => !matches!(object, Object::Blank(_)),
            (Self::Expression, Object::Regex(_))
            | (Self::Relation, Object::Transducer(_))
            | (Self::Lexer, Object::Lexer(_))
            | (Self::Grammar | Self::Generative, Object::Grammar(_))
            | (Self::Pushdown, Object::Pushdown(_))
            | (Self::Counters, Object::Counters(_))
            | (Self::Trees, Object::Trees(_))
            | (Self::Graph, Object::Graph(_))
            | (Self::Decomposition, Object::Decomposition(_))
            | (Self::Turing, Object::Turing(_)) => true,
            _ => false,
        }
    }

    /// As in "it needs …".
    pub fn noun(self) -> &'static str {
        match self {
            Self::Language => "a finite automaton, an expression or a regular grammar",
            Self::Expression => "an expression",
            Self::Runnable | Self::Any => "a machine or an expression",
            Self::Pairs => "an expression over pairs",
            Self::Relation => "a transducer or an expression over pairs",
            Self::Presentation => "a monoid given by generators and relations",
            Self::Acceptor => "a grammar, an expression or a machine that reads words",
            Self::Failing => "an automaton with the key `failure`",
            Self::Lexer => "a lexer",
            Self::Grammar => "a grammar",
            Self::Generative => "a grammar or a pushdown automaton",
            Self::ContextFree => {
                "a grammar, an expression, a finite automaton or a pushdown automaton with one stack"
            }
            Self::Pushdown => "a pushdown automaton",
            Self::Counters => "a counter machine",
            Self::Turing => "a Turing machine",
            Self::Trees => "a tree automaton",
            Self::Graph => "a graph",
            Self::Decomposition => "a tree decomposition",
            Self::Machine => "a transducer, or a pushdown, counter, Turing or two-way machine",
        }
    }
}

/// A machine whose transitions carry more than a letter, with what its file says besides them.
pub struct DescribedMachine<'a> {
    pub machine: &'a dyn AnyMachine,
    /// The value of the key `kind`.
    pub kind: &'static str,
    /// The keys beyond the usual ones.
    pub settings: Vec<(&'static str, Value)>,
}

impl Object {
    pub fn alphabet(&self) -> &Alphabet {
        static NO_LETTERS: LazyLock<Alphabet> = LazyLock::new(Alphabet::default);
        match self {
            Self::Automaton(automaton) => &automaton.alphabet,
            Self::Regex(regex) => &regex.alphabet,
            Self::Generalised(automaton) => &automaton.alphabet,
            Self::TwoWay(machine) => &machine.states.alphabet,
            Self::Transducer(machine) => &machine.states.alphabet,
            Self::Failing(automaton) => &automaton.plain.alphabet,
            Self::Monoid(monoid) => &monoid.alphabet,
            Self::Presentation(presentation) => &presentation.alphabet,
            Self::Lexer(lexer) => &lexer.alphabet,
            Self::Trees(automaton) => &automaton.alphabet,
            Self::Graph(_) | Self::Decomposition(_) => &NO_LETTERS,
            Self::Grammar(grammar) => &grammar.alphabet,
            Self::Pushdown(pushdown) => &pushdown.machine.states.alphabet,
            Self::Counters(counters) => &counters.machine.states.alphabet,
            Self::Turing(turing) => &turing.machine.states.alphabet,
            Self::Blank(alphabet) => alphabet,
        }
    }

    /// The same object with `more` letters in its alphabet.
    pub fn widened(&self, more: &Alphabet) -> Self {
        match self {
            Self::Automaton(automaton) => Self::Automaton(automaton.widened(more)),
            Self::TwoWay(machine) => Self::TwoWay(machine.widened(more)),
            Self::Transducer(machine) => Self::Transducer(machine.widened(more)),
            Self::Failing(automaton) => Self::Failing(automaton.widened(more)),
            // A new letter would have no image.
            Self::Monoid(_) | Self::Presentation(_) | Self::Graph(_) | Self::Decomposition(_) => self.clone(),
            Self::Trees(automaton) => Self::Trees(automaton.widened(more)),
            Self::Lexer(lexer) => {
                Self::Lexer(Lexer { alphabet: lexer.alphabet.union(more), ..lexer.clone() })
            }
            Self::Grammar(grammar) => Self::Grammar(grammar.widened(more)),
            Self::Pushdown(pushdown) => {
                Self::Pushdown(Pushdown { machine: pushdown.machine.widened(more), ..pushdown.clone() })
            }
            Self::Counters(counters) => {
                Self::Counters(Counters { machine: counters.machine.widened(more), ..counters.clone() })
            }
            Self::Turing(turing) => {
                Self::Turing(Turing { machine: turing.machine.widened(more), ..turing.clone() })
            }
            Self::Generalised(automaton) => Self::Generalised(GeneralisedAutomaton {
                alphabet: automaton.alphabet.union(more),
                ..automaton.clone()
            }),
            Self::Blank(alphabet) => Self::Blank(alphabet.union(more)),
            Self::Regex(regex) => {
                Self::Regex(Regex { alphabet: regex.alphabet.union(more), ..regex.clone() })
            }
        }
    }

    /// Whether Σ or a complement may occur in it, so that a wider alphabet can change its language.
    pub fn has_expressions(&self) -> bool {
        matches!(self, Self::Regex(_) | Self::Generalised(_))
    }

    /// For the machines whose transitions carry more than a letter.
    pub fn machine(&self) -> Option<&dyn AnyMachine> {
        self.described_machine().map(|described| described.machine)
    }

    /// The same, with its rules as the screen spells them.
    pub fn machine_on_screen(&self) -> Option<&dyn AnyMachine> {
        match self {
            Self::Turing(turing) => Some(turing),
            Self::Counters(counters) => Some(counters),
            _ => self.machine(),
        }
    }

    /// The same, with its kind and its settings.
    pub fn described_machine(&self) -> Option<DescribedMachine<'_>> {
        let described = |machine, kind, settings| Some(DescribedMachine { machine, kind, settings });
        match self {
            Self::TwoWay(machine) => described(machine, "two-way", Vec::new()),
            Self::Transducer(machine) => described(machine, "transducer", Vec::new()),
            Self::Pushdown(pushdown) => described(&pushdown.machine, "pushdown", pushdown.settings()),
            Self::Counters(counters) => described(&counters.machine, "counter", counters.settings()),
            Self::Turing(turing) => described(&turing.machine, "turing", turing.settings()),
            _ => None,
        }
    }

    /// A machine with no memory, as an automaton whose letters are its labels, which is how it is drawn.
    pub fn graph(&self) -> Option<Automaton> {
        match self {
            Self::Automaton(automaton) => Some(automaton.clone()),
            Self::Generalised(automaton) => Some(automaton.graph()),
            Self::TwoWay(machine) => Some(machine.graph()),
            Self::Transducer(machine) => Some(machine.graph()),
            Self::Failing(automaton) => Some(automaton.marked()),
            Self::Monoid(monoid) => Some(monoid.cayley_graph().into_automaton(false)),
            _ => None,
        }
    }

    /// `a DFA with 5 states`.
    pub fn describe(&self) -> String {
        match self {
            Self::Automaton(automaton) => {
                let kind = if automaton.is_alternating() {
                    "an alternating automaton"
                } else if automaton.has_epsilon() {
                    "an ε-NFA"
                } else if automaton.is_deterministic() {
                    "a DFA"
                } else {
                    "an NFA"
                };
                format!("{kind} with {}", counted(automaton.len(), "state"))
            }
            Self::Regex(_) => "an expression".into(),
            Self::Generalised(automaton) => automaton.describe(),
            Self::TwoWay(machine) => {
                format!("a two-way automaton with {}", counted(machine.states.len(), "state"))
            }
            Self::Transducer(machine) => {
                format!("a transducer with {}", counted(machine.states.len(), "state"))
            }
            Self::Failing(automaton) => {
                format!("a DFA with {} and failure transitions", counted(automaton.plain.len(), "state"))
            }
            Self::Monoid(monoid) => format!("a monoid with {}", counted(monoid.len(), "element")),
            Self::Presentation(presentation) => {
                format!("a presentation with {}", counted(presentation.relations.len(), "relation"))
            }
            Self::Lexer(lexer) => format!("a lexer with {}", counted(lexer.tokens.len(), "token")),
            Self::Grammar(grammar) => {
                let kind = match grammar.linear_side() {
                    Some(Side::Right) => "right-linear ",
                    Some(Side::Left) => "left-linear ",
                    None if grammar.contextual_rule().is_none() => "context-free ",
                    None => "",
                };
                format!("a {kind}grammar with {}", counted(grammar.rules.len(), "rule"))
            }
            Self::Pushdown(pushdown) if pushdown.stacks.len() > 1 => {
                format!("an automaton with {} stacks", pushdown.stacks.len())
            }
            Self::Pushdown(pushdown) => {
                format!("a pushdown automaton with {}", counted(pushdown.machine.states.len(), "state"))
            }
            Self::Counters(counters) if counters.has_tests() => {
                format!("a machine with {}", counted(counters.start.len(), "counter"))
            }
            Self::Counters(counters) => {
                format!("a vector addition system of dimension {}", counters.start.len())
            }
            Self::Turing(turing) => format!(
                "a Turing machine with {} and {}",
                counted(turing.machine.states.len(), "state"),
                counted(turing.tapes(), "tape")
            ),
            Self::Trees(automaton) if automaton.is_top_down => {
                format!("a top-down tree automaton with {}", counted(automaton.len(), "state"))
            }
            Self::Trees(automaton) => format!("a tree automaton with {}", counted(automaton.len(), "state")),
            Self::Graph(graph) => {
                format!("a graph with {} {}", grouped(graph.len()), agree(graph.len(), "vertex", "vertices"))
            }
            Self::Decomposition(decomposition) => {
                format!("a decomposition with {}", counted(decomposition.bags.len(), "bag"))
            }
            Self::Blank(_) => "a set of options".into(),
        }
    }
}

/// An object, with what its file says about it and what its reader has to tell.
#[derive(Clone, Debug)]
pub struct Document {
    pub object: Object,
    pub name: Option<String>,
    pub description: Option<String>,
    /// Defaults for the algorithms' options, such as `word`.
    pub options: BTreeMap<String, String>,
    /// They speak of this object, so a result has none.
    pub tests: Vec<TestWord>,
    pub warnings: Vec<String>,
    /// How the input was taken, where that differs from what was typed. The screen says "Read as …".
    pub read_as: Option<String>,
    /// Whether an algorithm made it, so that its long names are not the user's.
    pub is_result: bool,
    /// For the expressions among the options, where those are all the input.
    pub syntax: Option<Syntax>,
}

impl Document {
    pub fn of(object: Object) -> Self {
        Self {
            object,
            name: None,
            description: None,
            options: BTreeMap::new(),
            tests: Vec::new(),
            warnings: Vec::new(),
            read_as: None,
            is_result: false,
            syntax: None,
        }
    }
}
