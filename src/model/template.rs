//! The kinds of input that can be built from nothing, and what each starts as.

use super::graph::Graph;
use super::memory::{Counters, Pushdown, TapeKind, Turing};
use super::prose::{clipped, joined};
use super::{
    Alphabet, Automaton, Document, Error, Expr, Grammar, Label, Machine, Names, Object, Regex, Result,
    Syntax, TreeAutomaton, nearest,
};

/// A kind of input that an editor can start from nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Template {
    Automaton,
    Expression,
    Grammar,
    Pushdown,
    Counter,
    Turing,
    TwoWay,
    Transducer,
    TreeAutomaton,
    Graph,
}

impl Template {
    pub const ALL: [Self; 10] = [
        Self::Automaton,
        Self::Expression,
        Self::Grammar,
        Self::Pushdown,
        Self::Counter,
        Self::Turing,
        Self::TwoWay,
        Self::Transducer,
        Self::TreeAutomaton,
        Self::Graph,
    ];

    /// What it may be typed as. The first is its name.
    pub fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::Automaton => &["automaton", "dfa", "nfa", "enfa", "fa", "fsm", "automate"],
            Self::Expression => &["expression", "regex", "regexp", "re", "regular-expression"],
            Self::Grammar => &["grammar", "cfg", "grammaire"],
            Self::Pushdown => &["pushdown", "pda", "dpda", "npda", "pushdown-automaton"],
            Self::Counter => &["counter", "counters", "counter-machine", "vas"],
            Self::Turing => &["turing", "tm", "turing-machine", "lba"],
            Self::TwoWay => &["two-way", "2dfa", "2nfa", "two-way-automaton"],
            Self::Transducer => &["transducer", "fst", "mealy", "transducteur"],
            Self::TreeAutomaton => &["tree-automaton", "tree", "nfta", "dfta"],
            Self::Graph => &["graph", "graphe"],
        }
    }

    /// As it is typed.
    pub fn name(self) -> &'static str {
        self.spellings()[0]
    }

    /// As in "a new …".
    pub fn noun(self) -> &'static str {
        match self {
            Self::Pushdown => "pushdown automaton",
            Self::Counter => "counter machine",
            Self::Turing => "Turing machine",
            Self::TwoWay => "two-way automaton",
            Self::TreeAutomaton => "tree automaton",
            _ => self.name(),
        }
    }

    /// The kind with one of the [`Self::spellings`], in any case.
    pub fn named(name: &str) -> Result<Self> {
        let spelling = name.trim().to_lowercase().replace([' ', '_'], "-");
        let found = Self::ALL.into_iter().find(|template| template.spellings().contains(&spelling.as_str()));
        found.ok_or_else(|| {
            let error = Error::bad(format!("there is no kind `{}`", clipped(name, 40)));
            let spellings = Self::ALL.map(Self::spellings).concat();
            match nearest(&spelling, &spellings) {
                Some(near) => error.cure(format!("did you mean `{near}`?")),
                None => error.cure(format!("the kinds are {}", joined(Self::ALL.map(Self::name), ", "))),
            }
        })
    }

    /// One with no rule yet. If the alphabet is empty, a machine gets `a` and `b`.
    pub fn blank(self, alphabet: &Alphabet) -> Document {
        let letters = if alphabet.is_empty() { Alphabet::new(["a", "b"]) } else { alphabet.clone() };
        Document::of(match self {
            Self::Automaton => Object::Automaton(one_state("0", letters)),
            Self::Expression => Object::Regex(Regex {
                expr: Expr::epsilon(),
                alphabet: alphabet.clone(),
                syntax: Syntax::Course,
            }),
            Self::Grammar => Object::Grammar(Grammar::new(alphabet.clone(), "S")),
            Self::Pushdown => Object::Pushdown(Pushdown {
                machine: idle_machine(letters),
                stacks: vec![vec!["Z".into()]],
                by_empty_stack: false,
            }),
            Self::Counter => Object::Counters(Counters {
                machine: idle_machine(letters),
                start: vec![0],
                needs_zero: false,
            }),
            Self::Turing => Object::Turing(Turing {
                machine: idle_machine(letters),
                blank: "_".into(),
                tape: TapeKind::TwoWay,
            }),
            Self::TwoWay => Object::TwoWay(idle_machine(letters)),
            Self::Transducer => Object::Transducer(idle_machine(letters)),
            Self::TreeAutomaton => Object::Trees(TreeAutomaton::over(std::iter::empty()).widened(alphabet)),
            Self::Graph => Object::Graph(Graph::new(Names::listed(Vec::new()), [])),
        })
    }
}

/// The state is initial.
fn one_state(name: &str, alphabet: Alphabet) -> Automaton {
    Automaton::new(alphabet, Names::listed(vec![name.into()]), [0], [], [])
}

/// Its state is no bare number, which the table's other columns may hold.
fn idle_machine<L: Label>(alphabet: Alphabet) -> Machine<L> {
    Machine::new(one_state("q0", alphabet), Vec::new())
}
