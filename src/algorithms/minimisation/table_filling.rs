//! Minimisation by a table of pairs (Bégay §3.3.3). Round i marks the pairs whose shortest separating
//! word has i letters, so each cell gets the first such word. Time O(|Σ| n³) at worst.

use super::quotient::Quotient;
use crate::legacy::old_prelude::*;

pub const ENTRY: Entry = Entry {
    name: "table-filling",
    title: "Table of pairs",
    summary: "Minimise a DFA by finding a separating word for each pair",
    keywords: "minimisation paires tableau triangulaire états distinguables Myhill Nerode marking",
    examples: &["twins", "ends-with-abb", "two-words"],
    run: |job, trace| super::minimise(job, table_filling, trace),
    ..super::MINIMISER
};

/// The length of a pair's separating word, and its first letter.
type Mark = Option<(u32, u32)>;

struct Pairs<'a> {
    dfa: &'a Dfa,
    marks: Vec<Mark>,
    round: u32,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Start,
    Examine(State, State),
    Done(&'a Quotient, bool),
}

fn index(p: State, q: State) -> usize {
    p.max(q) * (p.max(q) - 1) / 2 + p.min(q)
}

fn table_filling(dfa: &Dfa, partial: bool, trace: &mut Trace) -> Result<Dfa> {
    trace.limits().check_count(dfa.len() * dfa.len() / 2, "pairs of states")?;
    let pairs = || dfa.states().flat_map(|q| (0..q).map(move |p| (p, q)));
    let mut state = Pairs {
        dfa,
        marks: pairs().map(|(p, q)| (dfa.is_final(p) != dfa.is_final(q)).then_some((0, 0))).collect(),
        round: 0,
    };
    trace.step(Event::Start, &state)?;
    let mut open: Vec<(State, State)> = pairs().filter(|&(p, q)| state.mark(p, q).is_none()).collect();
    loop {
        trace.round();
        state.round += 1;
        for &(p, q) in &open {
            let separates = |&a: &Symbol| {
                state.mark(dfa.next(p, a), dfa.next(q, a)).is_some_and(|(length, _)| length < state.round)
            };
            state.marks[index(p, q)] =
                dfa.alphabet.letters().find(separates).map(|a| (state.round, a as u32));
            trace.step(Event::Examine(p, q), &state)?;
        }
        let before = open.len();
        open.retain(|&(p, q)| state.mark(p, q).is_none());
        if open.len() == before {
            break;
        }
    }
    let quotient = Quotient::new(dfa, dfa.len(), |q| state.class(q));
    trace.round();
    trace.conclude(Event::Done(&quotient, partial), &state)?;
    Ok(quotient.complete())
}

impl Pairs<'_> {
    fn mark(&self, p: State, q: State) -> Mark {
        if p == q { None } else { self.marks[index(p, q)] }
    }

    /// The first state that nothing tells from `q`.
    fn class(&self, q: State) -> State {
        (0..q).find(|&p| self.mark(p, q).is_none()).unwrap_or(q)
    }

    fn word(&self, mut p: State, mut q: State) -> Vec<Symbol> {
        let mut word = Vec::new();
        while let Some((1.., letter)) = self.mark(p, q) {
            word.push(letter as Symbol);
            (p, q) = (self.dfa.next(p, letter as Symbol), self.dfa.next(q, letter as Symbol));
        }
        word
    }

    fn describe(&self, p: State, q: State) -> String {
        let (dfa, word) = (self.dfa, self.word(p, q));
        let [accepting, rejecting] =
            if dfa.is_final(dfa.read(p, &word)) { [p, q] } else { [q, p] }.map(|q| dfa.name(q));
        format!("{} is accepted from {accepting} and rejected from {rejecting}", dfa.alphabet.show(&word))
    }
}

impl<'a> Show for Pairs<'a> {
    type Event = Event<'a>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "mark with ε each pair of a final and another state",
            "in each round, for each pair {p,q} not marked:",
            "    if x leads it to a pair marked w, mark it xw",
            "when a round marks none, merge the unmarked pairs",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let dfa = self.dfa;
        let moved = |p, q, a| {
            format!(
                "{} to {} and {}",
                dfa.alphabet.name(a),
                dfa.name(dfa.next(p, a)),
                dfa.name(dfa.next(q, a))
            )
        };
        match event {
            Event::Start => (
                1,
                format!(
                    "Each cell is for a word that is accepted from one of its two states only. For a final \
                     state ({}) and another, ε is such a word.",
                    dfa.show_list(dfa.finals.ones())
                ),
            ),
            Event::Examine(p, q) => {
                match (self.mark(p, q), format!("{} and {} are sent by", dfa.name(p), dfa.name(q))) {
                    (Some((_, letter)), pair) => {
                        let rest = dfa.alphabet.show(&self.word(p, q)[1..]);
                        (
                            3,
                            format!(
                                "{pair} {}, which {rest} tells apart. So {}.",
                                moved(p, q, letter as Symbol),
                                self.describe(p, q)
                            ),
                        )
                    }
                    (None, pair) => (
                        2,
                        format!(
                            "{pair} {}. No such pair was marked before round {}, so this one stays open.",
                            prose::joined(
                                dfa.alphabet
                                    .letters()
                                    .take(3)
                                    .map(|a| moved(p, q, a))
                                    .chain((dfa.alphabet.len() > 3).then(|| "…".into())),
                                ", by "
                            ),
                            self.round
                        ),
                    ),
                }
            }
            Event::Done(quotient, partial) => (4, quotient.tell(dfa, partial)),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (dfa, is_done) = (self.dfa, matches!(event, Event::Done(..)));
        let current = if let Event::Examine(p, q) = event { Some((p, q)) } else { None };
        let letter = current.and_then(|(p, q)| self.mark(p, q)).map(|(_, letter)| letter as Symbol);
        let is_read = |a: Symbol| letter.is_none_or(|letter| letter == a);
        let is_current = |r: State| current.is_some_and(|(p, q)| r == p || r == q);
        let picture = Picture::of(dfa)
            .states(|r| Role::Current.when(is_current(r)))
            .cells(|r, a| Role::Used.when(is_current(r) && is_read(a)))
            .focus(current.map_or(0, |(p, _)| p), 0);
        if !is_done {
            picture.table(scene, "Automaton").rank(Rank::Side);
        }
        if let Some((p, q)) = current.filter(|&(p, q)| self.mark(p, q).is_some()) {
            let word = self.word(p, q);
            scene.old_ask(
                format!("Which shortest word tells {} from {}?", dfa.name(p), dfa.name(q)),
                dfa.alphabet.show(&word),
            );
            let mut all = vec![(Vec::new(), p, q)];
            for _ in 0..word.len().min(8) {
                let longer = all.iter().flat_map(|(word, p, q)| {
                    dfa.alphabet
                        .letters()
                        .map(move |a| ([&word[..], &[a]].concat(), dfa.next(*p, a), dfa.next(*q, a)))
                });
                all = longer.take(256).collect();
            }
            scene.accept(
                all.iter()
                    .filter(|own| dfa.is_final(own.1) != dfa.is_final(own.2))
                    .map(|own| dfa.alphabet.show(&own.0)),
            );
        }
        let is_consulted = |x, y| {
            current.is_some_and(|(p, q)| {
                dfa.alphabet
                    .letters()
                    .any(|a| is_read(a) && [(x, y), (y, x)].contains(&(dfa.next(p, a), dfa.next(q, a))))
            })
        };
        scene
            .table(
                "Separating words",
                (dfa.len() - 1, dfa.len() - 1),
                current.map_or((0, 0), |(p, q)| (q - 1, p)),
            )
            .head(|p| cell(dfa.name(p)))
            .stub(|row| cell(dfa.name(row + 1)))
            .cells(|row, p| {
                let (q, used) = (row + 1, Role::Used.when(is_consulted(p, row + 1)));
                match (p < q).then(|| self.mark(p, q)) {
                    None => cell(""),
                    Some(Some(_)) => cell(dfa.alphabet.show(&self.word(p, q)))
                        .role(Role::New.when(current == Some((p, q))).or(used)),
                    Some(None) if is_done => cell("=").role(Role::Accepted),
                    Some(None) => {
                        cell("·").role(Role::Current.when(current == Some((p, q))).or(used).or(Role::Faint))
                    }
                }
            })
            .explain(|row, p| match self.mark(p, row + 1) {
                Some(_) => format!("{}.", self.describe(p, row + 1)),
                None => format!(
                    "No word tells {} from {}{}.",
                    dfa.name(p),
                    dfa.name(row + 1),
                    if is_done { "" } else { " so far" }
                ),
            });
        match event {
            Event::Done(quotient, _) => quotient.draw(scene, |q| self.class(q)),
            _ => {
                picture.diagram(scene, "Diagram");
                scene.counter("round", self.round as usize);
            }
        }
    }
}
