//! From two ways to one (Shepherdson, 1959). All that matters of a prefix is the states in which the
//! head can come out at its right end: from the start, and after each way of going back into it. The
//! result is deterministic, with at most 2^(n² + n) states.

use crate::engine::{Heading, Rank, Role, Scene, Sentence, Trace, Value, cell, faint, say};
use crate::loops::{Construction, explore};
use crate::model::{
    Alphabet, Automaton, Machine, Move, Result, Rule, State, StateSet, Stride, Symbol, Transitions, prose,
    sorted_set,
};
use crate::views;

const WAYS_OUT: Heading = Heading::new("ways-out", "The head comes out in");
/// With more, the diagram is hard to read, and the rules are listed too.
const MOST_RULES_IN_DIAGRAM: usize = 16;

/// A one-way automaton for the same language.
pub fn to_nfa(machine: &Machine<Stride>, trace: &mut Trace) -> Result<Automaton> {
    let leftwards = machine.rules.iter().filter(|rule| rule.label.direction == Move::Left);
    let entries = sorted_set(leftwards.map(|rule| rule.to));
    let (automaton, _) = explore(&Crossings { machine, entries }, trace)?;
    Ok(automaton)
}

struct Crossings<'a> {
    machine: &'a Machine<Stride>,
    /// The states that a move to the left can end in.
    entries: Vec<State>,
}

/// The states in which the head can come out of a prefix on the right.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Behaviour {
    /// From the start.
    exits: Vec<State>,
    /// After going back into it in each of the entries.
    returns: Vec<Vec<State>>,
}

impl Behaviour {
    /// In machine words.
    fn size(&self) -> usize {
        const WORDS_OF_A_VEC: usize = 3;
        self.returns.iter().chain([&self.exits]).map(|states| WORDS_OF_A_VEC + states.len()).sum()
    }
}

impl Crossings<'_> {
    /// The states in which the head can leave a letter `a` to the right, having been on it in
    /// `states`, when the prefix before it behaves as `before`.
    fn exits(&self, before: &Behaviour, a: Symbol, states: &[State]) -> Vec<State> {
        let mut here = StateSet::new(self.machine.states.len());
        let mut exits = StateSet::new(self.machine.states.len());
        let mut pending = states.to_vec();
        while let Some(q) = pending.pop() {
            if !here.insert(q) {
                continue;
            }
            for rule in
                self.machine.rules[self.machine.leaving(q)].iter().filter(|rule| rule.label.letter == a)
            {
                match rule.label.direction {
                    Move::Right => exits.extend([rule.to]),
                    Move::Stay => pending.push(rule.to),
                    Move::Left => {
                        let entry = self.entries.partition_point(|&entry| entry < rule.to);
                        pending.extend(&before.returns[entry]);
                    }
                }
            }
        }
        exits.sorted()
    }

    /// What becomes of `before` with one more letter.
    fn extended(&self, before: &Behaviour, a: Symbol, exits: Vec<State>) -> Behaviour {
        let returns = self.entries.iter().map(|&entry| self.exits(before, a, &[entry])).collect();
        Behaviour { exits, returns }
    }

    /// `p or q`.
    fn say_states(&self, states: &[State]) -> Value {
        Value::joined(states.iter().map(|&q| self.machine.states.say_state(q)), " or ")
    }

    fn show_states(&self, states: &[State]) -> String {
        if states.is_empty() {
            return "–".into();
        }
        prose::joined(states.iter().map(|&q| self.machine.states.name(q)), ",")
    }

    fn show_behaviour(&self, behaviour: &Behaviour) -> String {
        let exits = format!("start→{}", self.show_states(&behaviour.exits));
        let returns = self.entries.iter().zip(&behaviour.returns).filter(|(_, exits)| !exits.is_empty());
        let returns = returns.map(|(&entry, exits)| {
            format!("{}→{}", self.machine.states.name(entry), self.show_states(exits))
        });
        prose::joined([exits].into_iter().chain(returns), "  ")
    }

    /// Shepherdson's table of a prefix, beside that of the prefix with one more letter.
    fn draw_ways(&self, scene: &mut Scene, at: Option<(&Behaviour, Symbol)>) {
        let start = self.start();
        let before = at.map_or(&start, |(before, _)| before);
        let after = at.map(|(_, a)| self.extended(before, a, self.exits(before, a, &before.exits)));
        let heads = match at {
            Some((_, a)) => vec!["the prefix".to_owned(), format!("with {}", self.alphabet().name(a))],
            None => vec!["ε".to_owned()],
        };
        let way_in = |row: usize| match row.checked_sub(1) {
            Some(entry) => cell(format!("back in as {}", self.machine.states.name(self.entries[entry]))),
            None => cell("from the start"),
        };
        let way_out = |row: usize, column: usize| {
            let behaviour = after.as_ref().filter(|_| column > 0).unwrap_or(before);
            let exits = row.checked_sub(1).map_or(&behaviour.exits, |entry| &behaviour.returns[entry]);
            let role = Role::Faint.when(exits.is_empty()).or(Role::Used.when(column > 0));
            cell(self.show_states(exits)).role(role)
        };
        scene
            .table(WAYS_OUT, (1 + self.entries.len(), heads.len()), (0, 0))
            .head(|column| faint(&heads[column]))
            .stub(way_in)
            .cells(way_out);
    }

    fn start(&self) -> Behaviour {
        Behaviour {
            exits: self.machine.states.initial.clone(),
            returns: vec![Vec::new(); self.entries.len()],
        }
    }
}

impl Construction for Crossings<'_> {
    type Key = Behaviour;

    const DIAGRAM_RANK: Rank = Rank::Extra;

    fn code(&self) -> &'static [&'static str] {
        &[
            "ε lets the initial states out, and none back",
            "for each behaviour found, and each letter x:",
            "    follow the head on x; a left move is a lookup",
            "    add the new behaviour, unless none gets out",
            "final if a final state gets out from the start",
        ]
    }

    fn alphabet(&self) -> &Alphabet {
        &self.machine.states.alphabet
    }

    fn starts(&self, _: &Trace) -> Result<Vec<Behaviour>> {
        Ok(vec![self.start()])
    }

    fn successors(&self, before: &Behaviour, a: Symbol, trace: &mut Trace) -> Result<Vec<Behaviour>> {
        trace.spend(before.size())?;
        let exits = self.exits(before, a, &before.exits);
        if exits.is_empty() {
            return Ok(Vec::new());
        }
        Ok(vec![self.extended(before, a, exits)])
    }

    fn is_final(&self, behaviour: &Behaviour) -> bool {
        behaviour.exits.iter().any(|&q| self.machine.states.is_final(q))
    }

    /// A key is held twice: in the list of states, and in their index.
    fn weight(&self, behaviour: &Behaviour) -> usize {
        2 * size_of::<State>() * behaviour.size()
    }

    fn name(&self, q: State, _: &Behaviour) -> String {
        prose::capital(q)
    }

    fn meaning(&self, behaviour: &Behaviour) -> Option<(&'static str, String)> {
        Some(("way in→way out", self.show_behaviour(behaviour)))
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "A state sums up a prefix: in which states the head can come out of it on the right, from the \
             start, and after each way of going back in."
        )
    }

    fn tell_source(&self, state: Value, before: &Behaviour) -> Sentence {
        if before.exits.is_empty() {
            return say!("The machine has no initial state, so no head comes out of {state}.", state);
        }
        say!("From {state}, the head comes out in {exits}.", state, exits = self.say_states(&before.exits))
    }

    fn tell_move(&self, _: &Behaviour, a: Symbol, found: &[Behaviour]) -> Sentence {
        let letter = self.alphabet().say_letter(a);
        match found.first() {
            None => say!("It can never get past {letter}, so there is no transition on that.", letter),
            Some(after) => say!(
                "With any trips back, it gets past {letter} in {leaves}.",
                letter,
                leaves = self.say_states(&after.exits)
            ),
        }
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        say!(
            "The automaton has {size}: a state is final if the head can come out of its prefix in a final \
             state.",
            size
        )
    }

    fn ask_move(&self, scene: &mut Scene, before: &Behaviour, a: Symbol, found: &[Behaviour]) {
        let letter = self.alphabet().say_letter(a);
        let question = say!(
            "After a prefix with {ways}, in which states can the head get past {letter}?",
            ways = Value::formula(self.show_behaviour(before)),
            letter
        );
        let hint = say!(
            "It arrives on {letter} as it comes out from the start. After a move left, look up how it comes \
             out again.",
            letter
        );
        let exits = found.iter().flat_map(|after| &after.exits).copied();
        scene.ask(question, self.machine.states.say_set(exits)).hint(hint);
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Behaviour, Symbol)>) {
        self.draw_ways(scene, at);
        let applies = |rule: &Rule<Stride>| {
            at.is_some_and(|(before, a)| rule.label.letter == a && before.exits.contains(&rule.from))
        };
        let state = at.and_then(|(before, _)| before.exits.first().copied());
        let rule = self.machine.rules.iter().position(applies);
        views::machine_diagram(scene, self.machine, state, rule).rank(Rank::Side);
        if self.machine.rules.len() > MOST_RULES_IN_DIAGRAM {
            views::transitions(scene, self.machine, rule, |other| Role::Current.when(rule == Some(other)))
                .rank(Rank::Extra);
        }
    }
}
