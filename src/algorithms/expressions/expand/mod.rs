//! From a generalised automaton to an ordinary one: each label is taken apart at its outermost operator,
//! until only letters and ε are left. The result is linear in the labels, but for their complements and
//! intersections, which bring in the automaton of their derivatives.

#[cfg(test)]
mod tests;
mod view;

use super::derivatives::derivatives;
use crate::engine::Trace;
use crate::model::expr::ExprKind;
use crate::model::{
    Automaton, EPSILON, Expr, GeneralisedAutomaton, Names, Passage, Result, State, Transitions,
};

struct Expansion {
    /// With plain exits.
    input: GeneralisedAutomaton,
    names: Names,
    /// Those that read a letter or ε.
    plain: Vec<Passage>,
    /// The others. The last is taken first.
    pending: Vec<Passage>,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Start,
    Replace { old: &'a Passage, new: &'a [Passage], states_before: usize },
    Done,
}

/// An NFA, which may have ε-transitions. It has the input's states first.
pub fn to_nfa(input: &GeneralisedAutomaton, trace: &mut Trace) -> Result<Automaton> {
    let input = input.with_plain_exits();
    let names_up_to = input.names.numbered_after();
    let passages = input.passages.clone();
    let mut expansion =
        Expansion { names: input.names.clone(), input, plain: Vec::new(), pending: Vec::new() };
    expansion.add(&passages);
    trace.step(Event::Start, &&expansion)?;
    while let Some(old) = expansion.pending.pop() {
        let states_before = expansion.names.len();
        let Pieces { passages, states } = expansion.pieces(&old, trace)?;
        expansion.names = names_up_to(states_before + states);
        expansion.add(&passages);
        let size = expansion.names.len().max(expansion.plain.len() + expansion.pending.len());
        trace.limits().check_count(size, "states or transitions")?;
        trace.step(Event::Replace { old: &old, new: &passages, states_before }, &&expansion)?;
    }
    trace.conclude(Event::Done, &&expansion)?;
    Ok(expansion.finish())
}

/// What takes the place of one transition.
struct Pieces {
    passages: Vec<Passage>,
    /// How many of their states are new.
    states: usize,
}

impl Pieces {
    fn new(states: usize, passages: impl IntoIterator<Item = (State, Expr, State)>) -> Self {
        Self {
            states,
            passages: passages.into_iter().map(|(from, label, to)| Passage { from, label, to }).collect(),
        }
    }
}

impl Expansion {
    fn add(&mut self, passages: &[Passage]) {
        let is_plain =
            |passage: &&Passage| matches!(passage.label.kind(), ExprKind::Letter(_) | ExprKind::Epsilon);
        self.plain.extend(passages.iter().filter(is_plain).cloned());
        self.pending.extend(passages.iter().filter(|passage| !is_plain(passage)).rev().cloned());
    }

    fn letter(&self, a: usize) -> Expr {
        Expr::new(ExprKind::Letter(self.input.alphabet.name(a).into()))
    }

    fn pieces(&self, old: &Passage, trace: &mut Trace) -> Result<Pieces> {
        let Passage { from: p, ref label, to: q } = *old;
        let fresh = self.names.len();
        let epsilon = Expr::epsilon;
        Ok(match label.kind() {
            ExprKind::Empty | ExprKind::Epsilon | ExprKind::Letter(_) | ExprKind::Class { .. } => {
                Pieces::new(
                    0,
                    label.letters(&self.input.alphabet).into_iter().map(|a| (p, self.letter(a), q)),
                )
            }
            ExprKind::Union(summands) => Pieces::new(0, summands.iter().map(|e| (p, e.clone(), q))),
            ExprKind::Optional(e) => Pieces::new(0, [(p, e.clone(), q), (p, epsilon(), q)]),
            ExprKind::Concat(factors) => {
                let inner = factors.len() - 1;
                let stops: Vec<State> = [p].into_iter().chain(fresh..fresh + inner).chain([q]).collect();
                Pieces::new(
                    inner,
                    stops.windows(2).zip(factors).map(|(ends, e)| (ends[0], e.clone(), ends[1])),
                )
            }
            ExprKind::Star(e) | ExprKind::Plus(e) if p == q => Pieces::new(0, [(p, e.clone(), p)]),
            ExprKind::Star(e) => {
                Pieces::new(1, [(p, epsilon(), fresh), (fresh, e.clone(), fresh), (fresh, epsilon(), q)])
            }
            ExprKind::Plus(e) => {
                let end = fresh + 1;
                let turn = [(fresh, e.clone(), end), (end, epsilon(), fresh)];
                Pieces::new(2, turn.into_iter().chain([(p, epsilon(), fresh), (end, epsilon(), q)]))
            }
            ExprKind::Complement(_) | ExprKind::Intersection(_) => {
                let dfa = trace.quietly(|trace| derivatives(&self.input.regex(label), trace))?;
                let inside = dfa.transitions().map(|(r, a, s)| (fresh + r, self.letter(a), fresh + s));
                let entries = dfa.initial.iter().map(|r| (p, epsilon(), fresh + r));
                let exits = dfa.finals.ones().map(|r| (fresh + r, epsilon(), q));
                Pieces::new(dfa.len(), entries.chain(inside).chain(exits))
            }
        })
    }

    fn finish(self) -> Automaton {
        let Self { input, names, plain, .. } = self;
        let transitions = plain.iter().map(|Passage { from, label, to }| {
            (*from, label.letters(&input.alphabet).pop().unwrap_or(EPSILON), *to)
        });
        Automaton::new(input.alphabet.clone(), names, input.initial.clone(), input.finals(), transitions)
    }
}
