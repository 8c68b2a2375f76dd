//! The formula as it is shown: each family of clauses, with their number and one of them in words.

use super::Separation;
use crate::engine::{Cell, Heading, Role, Scene, Sentence, cell, faint, say};
use crate::model::{State, Symbol, prose};

const CLAUSES: Heading = Heading::new("clauses", "Clauses");
const HEADS: [&str; 2] = ["count", "for example"];
/// Of the alternatives in one clause.
const MOST_LISTED: usize = 2;

/// What some clauses are there to say.
#[derive(Clone, Copy)]
pub enum Family {
    SomeState,
    Verdict,
    Follow,
    Record,
    SomeTarget,
    OneTarget,
    Order,
}

impl Family {
    pub const ALL: [Self; 7] = [
        Self::SomeState,
        Self::Verdict,
        Self::Follow,
        Self::Record,
        Self::SomeTarget,
        Self::OneTarget,
        Self::Order,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::SomeState => "a state",
            Self::Verdict => "verdict",
            Self::Follow => "follow δ",
            Self::Record => "define δ",
            Self::SomeTarget => "a target",
            Self::OneTarget => "only one",
            Self::Order => "in order",
        }
    }

    fn explain(self) -> Sentence {
        match self {
            Self::SomeState => say!("Each prefix leads to some state."),
            Self::Verdict => say!("The state of a ✓ is final, and that of a ✗ is not."),
            Self::Follow => say!("A prefix's state and a transition decide the state of the next prefix."),
            Self::Record => say!("The states at the two ends of a branch decide a transition."),
            Self::SomeTarget => say!("Each state has a transition on each letter."),
            Self::OneTarget => say!("No state has two transitions on one letter."),
            Self::Order => say!("States are numbered as prefixes reach them, so no renaming is tried."),
        }
    }
}

/// What a variable says.
#[derive(Clone, Copy)]
pub enum Atom {
    Colour { node: usize, state: State },
    Target { from: State, letter: Symbol, to: State },
    Final(State),
}

#[derive(Clone, Copy)]
pub struct Literal {
    pub atom: Atom,
    pub is_positive: bool,
}

/// The clauses of one family.
pub struct Demand {
    pub count: usize,
    /// Empty if there is none.
    pub example: Vec<Literal>,
}

impl Separation<'_> {
    /// States are in brackets, since letters may be digits too.
    fn show_atom(&self, atom: Atom) -> String {
        match atom {
            Atom::Colour { node, state } => format!("{} in ({state})", self.show_prefix(node)),
            Atom::Target { from, letter, to } => format!("({from})─{}→({to})", self.alphabet.name(letter)),
            Atom::Final(state) => format!("({state}) final"),
        }
    }

    /// As an implication: its negative literals are the premises.
    fn show_clause(&self, clause: &[Literal]) -> String {
        let side = |is_positive: bool, separator: &str| {
            let mut atoms = clause.iter().filter(|literal| literal.is_positive == is_positive);
            let mut shown: Vec<String> =
                atoms.by_ref().take(MOST_LISTED).map(|literal| self.show_atom(literal.atom)).collect();
            shown.extend(atoms.next().map(|_| "…".to_owned()));
            shown.join(separator)
        };
        let premises = side(false, " and ");
        let choices = side(true, " or ");
        match (premises.is_empty(), choices.is_empty()) {
            (true, _) => choices,
            (false, true) => format!("not both {premises}"),
            (false, false) => format!("if {premises} then {choices}"),
        }
    }

    /// Those of the last size tried. They are lit at the step that writes them.
    pub(super) fn draw_clauses(&self, scene: &mut Scene, are_new: bool) {
        let entry = |row: usize, column: usize| match self.demands.get(row) {
            None => Cell::default(),
            Some(demand) if column == 0 => {
                cell(prose::grouped(demand.count)).role(Role::Changed.when(are_new))
            }
            Some(demand) => cell(self.show_clause(&demand.example)),
        };
        scene
            .table(CLAUSES, (Family::ALL.len(), HEADS.len()), (0, 0))
            .head(|column| faint(HEADS[column]))
            .stub(|row| cell(Family::ALL[row].name()))
            .cells(entry)
            .note("u in (q): prefix u leads to state q")
            .explain(|row, _| Family::ALL[row].explain());
    }
}
