//! Moore's minimisation (Bertrand; Carton §1.7.3): round i tells apart the states that a word of at
//! most i letters does. There are at most n rounds, each of O(|Σ| n) with hashing.

use std::collections::VecDeque;

use super::quotient::Quotient;
use crate::legacy::old_prelude::*;
use crate::model::Interner;

pub const ENTRY: Entry = Entry {
    name: "moore",
    title: "Moore",
    summary: "Minimise a DFA by refining its classes, a round at a time",
    keywords: "minimisation raffinements successifs méthode itérative congruence de Nerode",
    run: |job, trace| super::minimise(job, moore, trace),
    ..super::MINIMISER
};

/// Older rounds are forgotten: only the last is needed.
const ROUNDS_KEPT: usize = 12;

struct Moore<'a> {
    dfa: &'a Dfa,
    round: usize,
    /// Each state's class after each of the last rounds. Classes are numbered by their first states.
    classes: VecDeque<Vec<u32>>,
    /// In this round: each class, followed by the classes that the letters lead to.
    signatures: Interner<u32>,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Start,
    /// A state, and whether it opens a class.
    Classify(State, bool),
    /// The round has ended, with this many classes more.
    Compare(usize),
    Done(&'a Quotient, bool),
}

fn moore(dfa: &Dfa, partial: bool, trace: &mut Trace) -> Result<Dfa> {
    let first: Vec<u32> = dfa.states().map(|q| u32::from(dfa.is_final(q) != dfa.is_final(0))).collect();
    let (mut count, length) = (1 + usize::from(first.contains(&1)), 1 + dfa.alphabet.len());
    let mut state =
        Moore { dfa, round: 0, classes: VecDeque::from([first]), signatures: Interner::of_length(length) };
    trace.step(Event::Start, &state)?;
    let mut signature = Vec::new();
    loop {
        trace.round();
        state.classes.drain(..state.classes.len().saturating_sub(ROUNDS_KEPT));
        state.classes.push_back(Vec::new());
        (state.round, state.signatures) = (state.round + 1, Interner::of_length(length));
        for q in dfa.states() {
            signature.clear();
            signature.extend(state.signature(q));
            let ((class, is_new), last) = (state.signatures.intern(&signature), state.classes.len() - 1);
            state.classes[last].push(class as u32);
            trace.step(Event::Classify(q, is_new), &state)?;
        }
        let gained = state.signatures.len() - std::mem::replace(&mut count, state.signatures.len());
        trace.step(Event::Compare(gained), &state)?;
        if gained == 0 {
            break;
        }
    }
    let quotient = Quotient::new(dfa, count, |q| state.column(0)[q] as usize);
    trace.round();
    trace.conclude(Event::Done(&quotient, partial), &state)?;
    Ok(quotient.complete())
}

impl Moore<'_> {
    /// The classes so many rounds back.
    fn column(&self, back: usize) -> &[u32] {
        &self.classes[self.classes.len() - 1 - back]
    }

    fn signature(&self, q: State) -> impl Iterator<Item = u32> {
        let old = self.column(1);
        [old[q]].into_iter().chain(self.dfa.alphabet.letters().map(move |a| old[self.dfa.next(q, a)]))
    }

    fn show_signature(&self, q: State) -> String {
        let mut classes = self.signature(q).map(|class| class + 1);
        format!("({}; {})", classes.next().unwrap_or(0), prose::joined(classes, ","))
    }

    /// The first column has the signatures of this round; then comes a column for each round.
    fn draw_rounds(&self, scene: &mut Scene, current: Option<State>) {
        let (dfa, last) = (self.dfa, self.classes.len());
        let role = |q: State, column: usize| match current {
            Some(p) if column == last => Role::New.when(p == q),
            Some(p) => Role::Used.when(column + 1 == last && dfa.edges(p).any(|(_, next)| next == q)),
            None => Role::Plain,
        };
        let class = |q: State, column: usize| {
            self.classes[column - 1]
                .get(q)
                .map(|&class| cell(class + 1).group(class as usize).role(role(q, column)))
        };
        scene
            .table("Classes by round", (dfa.len(), last + 1), (current.unwrap_or(0), last))
            .head(|column| if column == 0 { faint("signature") } else { cell(self.round + column - last) })
            .margin(|q| dfa.marks(q))
            .stub(|q| cell(dfa.name(q)))
            .cells(|q, column| match column {
                0 if last > 1 && q < self.column(0).len() => faint(self.show_signature(q)),
                0 => Cell::default(),
                _ => class(q, column).unwrap_or_default(),
            })
            .note("(class; targets' classes)");
    }

    fn tell_class(&self, q: State, is_new: bool) -> String {
        let (dfa, class) = (self.dfa, self.column(0)[q]);
        let moves = prose::and(
            dfa.alphabet
                .letters()
                .zip(self.signature(q).skip(1))
                .map(|(a, class)| format!("{} into class {}", dfa.alphabet.name(a), class + 1)),
        );
        let opening =
            format!("{} was in class {}, and is sent by {moves}.", dfa.name(q), self.column(1)[q] + 1);
        let first_like = |back: usize| (0..q).find(|&p| self.column(back)[p] == self.column(back)[q]);
        match (is_new, first_like(0), first_like(1)) {
            (false, Some(twin), _) => {
                format!("{opening} So is {}, and they stay together, in class {}.", dfa.name(twin), class + 1)
            }
            (_, _, Some(former)) => {
                let letter = dfa
                    .alphabet
                    .letters()
                    .find(|&a| self.column(1)[dfa.next(q, a)] != self.column(1)[dfa.next(former, a)])
                    .unwrap_or(0);
                format!(
                    "{opening} On {} that differs from {}, so it leaves for a new class, {}.",
                    dfa.alphabet.name(letter),
                    dfa.name(former),
                    class + 1
                )
            }
            _ => format!("{opening} It is the first of its old class, and opens class {}.", class + 1),
        }
    }
}

impl<'a> Show for Moore<'a> {
    type Event = Event<'a>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "round 0: the final states, and the others",
            "in each round, states stay together if they were,",
            "        and each letter sends them into one class",
            "until a round makes no new class",
            "merge each class into one state",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let classes = counted(self.signatures.len(), "class");
        match event {
            Event::Start => (
                1,
                format!(
                    "After round i, two states share a class if no word of at most i letters tells them \
                     apart. The empty word only sees which are final: {}.",
                    self.dfa.show_list(self.dfa.finals.ones())
                ),
            ),
            Event::Classify(q, is_new) => (2, self.tell_class(q, is_new)),
            Event::Compare(0) => (
                4,
                format!(
                    "Round {} has the same {classes} as the one before, so every later round would too.",
                    self.round
                ),
            ),
            Event::Compare(gained) => (
                4,
                format!(
                    "Round {} ends with {classes}, {gained} more than before. That may tell more states \
                     apart, so there is another round.",
                    self.round
                ),
            ),
            Event::Done(quotient, partial) => (5, quotient.tell(self.dfa, partial)),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let dfa = self.dfa;
        let current = if let Event::Classify(q, _) = event { Some(q) } else { None };
        let settled = self.column(usize::from(current.is_some()));
        let picture = Picture::of(dfa)
            .groups(|q| Some(settled[q] as usize))
            .states(|q| Role::Current.when(current == Some(q)))
            .cells(|q, _| Role::Used.when(current == Some(q)))
            .focus(current.unwrap_or(0), 0);
        if !matches!(event, Event::Done(..)) {
            picture.table(scene, "Automaton").rank(Rank::Side);
        }
        self.draw_rounds(scene, current);
        let classified = self.round.checked_sub(1).map_or(0, |done| done * dfa.len() + self.column(0).len());
        scene.counter("states read", classified * dfa.alphabet.len());
        match event {
            Event::Done(quotient, _) => quotient.draw(scene, |q| settled[q] as usize),
            _ => _ = picture.diagram(scene, "Diagram"),
        }
    }
}
