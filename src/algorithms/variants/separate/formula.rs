//! The clauses which say that so many states can colour the tree of prefixes as a DFA would.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

use super::clauses::{Atom, Demand, Family, Literal};
use super::prefixes::{Prefix, ROOT};
use crate::engine::Trace;
use crate::model::{Alphabet, Dfa, Names, Result, State, Symbol};

/// The solver pauses after so many conflicts, each of which counts as so much work.
const CONFLICTS_AT_A_TIME: usize = 2000;
const WORK_OF_A_CONFLICT: usize = 200;
/// Ordering clauses grow with the number of prefixes, so only the first so many get them.
const MOST_ORDERED: usize = 200;
/// What two short clauses take in the solver, roughly.
const CLAUSE_PAIR_BYTES: usize = 64;

/// Makes the solver pause, so that the limits can be checked.
#[derive(Default)]
struct Budget {
    conflicts: usize,
}

impl Callbacks for Budget {
    fn on_new_clause(&mut self, _: &[Lit], _: ClauseKind) {
        self.conflicts += 1;
    }

    fn stop(&self) -> bool {
        self.conflicts >= CONFLICTS_AT_A_TIME
    }
}

/// The clauses of one family that the solver was given. Its own count leaves out those that it simplifies.
#[derive(Default)]
struct Tally {
    count: usize,
    last: Vec<Lit>,
}

struct Clauses {
    solver: Solver<Budget>,
    tallies: [Tally; Family::ALL.len()],
}

impl Clauses {
    fn variables(&mut self, count: usize) -> Vec<Lit> {
        (0..count).map(|_| Lit::new(self.solver.new_var_default(), true)).collect()
    }

    fn require(&mut self, family: Family, mut clause: Vec<Lit>) {
        let tally = &mut self.tallies[family as usize];
        tally.count += 1;
        tally.last.clone_from(&clause);
        self.solver.add_clause_reuse(&mut clause);
    }

    fn require_one_target(&mut self, literals: &[Lit]) {
        self.require(Family::SomeTarget, literals.to_vec());
        for (index, &later) in literals.iter().enumerate() {
            for &earlier in &literals[..index] {
                self.require(Family::OneTarget, vec![!earlier, !later]);
            }
        }
    }
}

/// The question for one number of states.
pub struct Formula<'a> {
    alphabet: &'a Alphabet,
    size: usize,
    clauses: Clauses,
    /// `colour[node][q]`: the prefix leads to q.
    colour: Vec<Vec<Lit>>,
    /// `target[p·|A| + a][q]`: a leads from p to q.
    target: Vec<Vec<Lit>>,
    is_final: Vec<Lit>,
}

impl<'a> Formula<'a> {
    pub fn new(prefixes: &[Prefix], alphabet: &'a Alphabet, size: usize, trace: &mut Trace) -> Result<Self> {
        let work = size * size * (prefixes.len() + size * alphabet.len());
        trace.limits().check_bytes(CLAUSE_PAIR_BYTES * work, "the formula")?;
        trace.spend(work)?;
        let mut clauses = Clauses {
            solver: Solver::new(SolverOpts::default(), Budget::default()),
            tallies: Default::default(),
        };
        let colour = prefixes.iter().map(|_| clauses.variables(size)).collect();
        let target: Vec<_> = (0..size * alphabet.len()).map(|_| clauses.variables(size)).collect();
        let is_final = clauses.variables(size);
        for targets in &target {
            clauses.require_one_target(targets);
        }
        let mut formula = Self { alphabet, size, clauses, colour, target, is_final };
        for (node, prefix) in prefixes.iter().enumerate() {
            formula.constrain(node, prefix);
        }
        Ok(formula)
    }

    /// States are numbered in the order that prefixes reach them, or else the solver would refute every
    /// renaming of a failed automaton anew.
    fn constrain(&mut self, node: usize, prefix: &Prefix) {
        let Self { alphabet, size, clauses, colour, target, is_final } = self;
        clauses.require(Family::SomeState, colour[node][..(node + 1).min(*size)].to_vec());
        for p in 0..*size {
            if let Some(is_accepted) = prefix.verdict {
                clauses.require(
                    Family::Verdict,
                    vec![!colour[node][p], if is_accepted { is_final[p] } else { !is_final[p] }],
                );
            }
            if p > 0 && (node <= MOST_ORDERED || p > node) {
                let is_preceded = colour[..node].iter().map(|earlier| earlier[p - 1]);
                clauses.require(Family::Order, is_preceded.chain([!colour[node][p]]).collect());
            }
            if node != ROOT {
                let from = colour[prefix.parent][p];
                let edges = &target[p * alphabet.len() + prefix.letter];
                for (&edge, &to) in edges.iter().zip(&colour[node]) {
                    clauses.require(Family::Follow, vec![!from, !edge, to]);
                    clauses.require(Family::Record, vec![!from, !to, edge]);
                }
            }
        }
    }

    pub fn variables(&self) -> u32 {
        self.clauses.solver.num_vars()
    }

    /// For each of [`Family::ALL`].
    pub fn demands(&self) -> Vec<Demand> {
        let literal =
            |&lit: &Lit| Literal { atom: self.atom(lit), is_positive: lit == Lit::new(lit.var(), true) };
        let demand =
            |tally: &Tally| Demand { count: tally.count, example: tally.last.iter().map(literal).collect() };
        self.clauses.tallies.iter().map(demand).collect()
    }

    /// The variables were made in the order of the fields, a row of `size` at a time.
    fn atom(&self, literal: Lit) -> Atom {
        let variable = literal.var().idx() as usize;
        let row = variable / self.size;
        let state = variable % self.size;
        match row.checked_sub(self.colour.len()) {
            None => Atom::Colour { node: row, state },
            Some(edge) if edge < self.target.len() => Atom::Target {
                from: edge / self.alphabet.len(),
                letter: edge % self.alphabet.len(),
                to: state,
            },
            Some(_) => Atom::Final(state),
        }
    }

    /// Whether the clauses can all hold.
    pub fn solve(&mut self, trace: &mut Trace) -> Result<bool> {
        let solver = &mut self.clauses.solver;
        loop {
            solver.cb_mut().conflicts = 0;
            let answer = solver.solve_limited(&[]);
            if answer != lbool::UNDEF {
                return Ok(answer == lbool::TRUE);
            }
            trace.spend(CONFLICTS_AT_A_TIME * WORK_OF_A_CONFLICT)?;
        }
    }

    fn holds(&self, literal: Lit) -> bool {
        self.clauses.solver.value_lit(literal) == lbool::TRUE
    }

    fn chosen(&self, states: &[Lit]) -> State {
        states.iter().position(|&literal| self.holds(literal)).unwrap_or(0)
    }

    /// The state of each prefix, in the solution found.
    pub fn colours(&self) -> Vec<State> {
        self.colour.iter().map(|states| self.chosen(states)).collect()
    }

    /// The automaton of the solution found.
    pub fn dfa(&self) -> Dfa {
        let is_final = |q: State| self.holds(self.is_final[q]);
        let next = |q: State, a: Symbol| self.chosen(&self.target[q * self.alphabet.len() + a]);
        Dfa::from_fn(self.alphabet.clone(), Names::numbered(self.size), 0, is_final, next)
    }
}
