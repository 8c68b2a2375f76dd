//! What both searches show: the relation as a table, the two automata, and the way to a pair.

use super::sets::{Pair, Set, Sets};
use super::{Event, Reached, Search};
use crate::engine::{
    Cell, Heading, PaneBuilder, Rank, Role, Scene, Sentence, ToValue, Value, cell, faint, say,
};
use crate::model::{State, Symbol, Transitions, prose};
use crate::views::Picture;

pub const RELATION: Heading = Heading::new("relation", "Relation R");
const OPERANDS: [Heading; 2] = [Heading::new("first-operand", "A"), Heading::new("second-operand", "B")];
const OPERAND_DIAGRAMS: [Heading; 2] =
    [Heading::new("first-diagram", "Diagram of A"), Heading::new("second-diagram", "Diagram of B")];

/// Of a larger relation, a step does not search the pairs.
pub const MOST_SEARCHED: usize = 5000;
/// Between larger automata, names are taken to clash.
const MOST_NAMES_COMPARED: usize = 40;
const MOST_STATES_DRAWN: usize = 8;
/// Over more letters, the table has no column for each.
const MOST_LETTERS_TABULATED: usize = 4;
const LETTERS_LISTED: usize = 10;
/// In characters.
const LONGEST_SET: usize = 24;
/// The table's columns before those of the letters.
const HEADS: [&str; 3] = ["word", "in A", "in B"];

/// A bare number would be taken for a state.
pub fn pair_name(place: usize) -> String {
    format!("R{}", place + 1)
}

pub fn tell_difference(word: Value, is_in_first: bool) -> Sentence {
    let claim = say!("The languages differ: {word} is the first word to show it.", word);
    claim.then(if is_in_first {
        say!("A accepts it, and B does not.")
    } else {
        say!("B accepts it, and A does not.")
    })
}

/// Gives each state of the two automata one name, by priming those of B if A has any of them.
pub struct Naming<'a> {
    sets: &'a Sets<'a>,
    primes: String,
}

impl<'a> Naming<'a> {
    pub fn of(sets: &'a Sets<'a>) -> Self {
        let [a, b] = sets.sides;
        let mut primes = String::new();
        if sets.state_count() > MOST_NAMES_COMPARED {
            primes.push('\'');
        } else {
            let taken: Vec<String> = a.states().map(|q| a.name(q)).collect();
            while b.states().any(|q| taken.contains(&(b.name(q) + &primes))) {
                primes.push('\'');
            }
        }
        Self { sets, primes }
    }

    pub fn state(&self, state: u32) -> String {
        let (side, q) = self.sets.locate(state);
        self.sets.sides[side].name(q) + if side == 0 { "" } else { &self.primes }
    }

    pub fn say_states(&self, states: impl IntoIterator<Item = u32>) -> Value {
        Value::set(states.into_iter().map(|state| Value::state(self.state(state))))
    }

    /// A lone state goes without braces.
    pub fn say_set(&self, set: Set) -> Value {
        match self.sets.members(set) {
            &[only] => Value::state(self.state(only)),
            members => self.say_states(members.iter().copied()),
        }
    }

    pub fn set(&self, set: Set) -> String {
        prose::clipped(&self.say_set(set).to_string(), LONGEST_SET)
    }
}

impl Event {
    /// The pair that a letter has led to.
    pub fn reached(self) -> Option<Reached> {
        if let Self::Keep(reached) | Self::Skip(reached) = self { Some(reached) } else { None }
    }
}

/// The hues of one of the two searches.
pub struct Hues<'a> {
    pub of_set: &'a dyn Fn(Set) -> Option<usize>,
    /// By its place in the relation.
    pub of_pair: &'a dyn Fn(usize) -> Option<usize>,
}

/// A search with the names and the hues that it is shown in.
pub struct Board<'a, C> {
    pub search: &'a Search<'a, C>,
    pub naming: Naming<'a>,
    pub hues: Hues<'a>,
}

impl<C> Search<'_, C> {
    /// The pairs that are in the closure.
    pub fn assumed(&self) -> &[Reached] {
        &self.kept[..self.kept.len() - usize::from(self.is_refuted)]
    }

    /// Where the relation has this very pair.
    pub fn place_of(&self, pair: Pair) -> Option<usize> {
        self.kept.iter().take(MOST_SEARCHED).position(|kept| kept.pair == pair)
    }

    /// The pair that a step is about.
    pub fn subject(&self, event: Event) -> Option<Pair> {
        match event {
            Event::Keep(reached) | Event::Skip(reached) => Some(reached.pair),
            Event::Done if !self.is_refuted => None,
            Event::Start | Event::Done => self.kept.last().map(|kept| kept.pair),
        }
    }
}

impl<C> Board<'_, C> {
    pub fn say_set(&self, set: Set) -> Value {
        self.naming.say_set(set).group((self.hues.of_set)(set))
    }

    pub fn say_number(&self, place: usize) -> Value {
        Value::name(pair_name(place)).group((self.hues.of_pair)(place))
    }

    fn say_pair(&self, [left, right]: Pair) -> Value {
        say!("({left}, {right})", left = self.say_set(left), right = self.say_set(right)).to_value()
    }

    pub fn tell_move(&self, reached: Reached) -> Sentence {
        say!(
            "From pair {number}, {letter} leads to {pair}.",
            number = self.say_number(reached.parent as usize),
            letter = self.search.sets.sides[0].alphabet.say_letter(reached.letter as Symbol),
            pair = self.say_pair(reached.pair)
        )
    }

    pub fn tell_start(&self) -> Sentence {
        let pair = self.search.kept[0].pair;
        let [left, right] = pair.map(|set| self.say_set(set));
        say!("The languages are equal if {left} in A and {right} in B accept the same words.", left, right)
    }

    pub fn tell_conflict(&self, pair: Pair) -> Sentence {
        let [left, right] = pair.map(|set| self.say_set(set));
        let (accepting, rejecting) =
            if self.search.sets.accepts(pair[0]) { (left, right) } else { (right, left) };
        say!(
            "But {accepting} accepts ε and {rejecting} does not, so they cannot agree.",
            accepting,
            rejecting
        )
    }

    pub fn tell_repeat(&self, place: usize) -> Sentence {
        say!("That is pair {number} again, so it is skipped.", number = self.say_number(place))
    }

    pub fn tell_result(&self) -> Sentence {
        let finding = self.search.finding();
        match finding.witness {
            Some(word) => {
                tell_difference(self.search.sets.sides[0].alphabet.say_word(&word), finding.is_in_first)
            }
            None => say!(
                "The languages are equal. R has {pairs} {pairs:pair|pairs}, where both sides accept or both \
                 reject, and every letter leads from R to a pair that follows from R.",
                pairs = finding.pairs
            ),
        }
    }

    /// The last letters of a pair's word.
    fn listed_word(&self, place: usize) -> String {
        let mut letters: Vec<Symbol> = self.search.letters_back(place).take(LETTERS_LISTED + 1).collect();
        let cut = if letters.len() > LETTERS_LISTED { "…" } else { "" };
        letters.truncate(LETTERS_LISTED);
        letters.reverse();
        format!("{cut}{}", self.search.sets.sides[0].alphabet.show(&letters))
    }

    fn is_read(&self, pair: Pair, letter: Symbol) -> bool {
        let sets = &self.search.sets;
        let mut states = pair.into_iter().flat_map(|set| sets.members(set)).map(|&state| sets.locate(state));
        states.any(|(side, q)| sets.sides[side].targets(q, letter).len() > 0)
    }

    /// What became of a pair on a letter, or nothing if that is still to come.
    fn fate(&self, event: Event, place: usize, letter: Symbol) -> Cell {
        let kept = &self.search.kept;
        let way = |reached: &Reached| (reached.parent as usize, reached.letter as Symbol);
        let now = event.reached().as_ref().map(way);
        let is_tried = match event {
            Event::Done if !self.search.is_refuted => true,
            Event::Done => kept[1..].last().map(way) >= Some((place, letter)),
            _ => now >= Some((place, letter)),
        };
        let role = Role::Current.when(now == Some((place, letter)));
        match kept[1..].binary_search_by_key(&(place, letter), way) {
            Ok(index) => cell(pair_name(index + 1)).group((self.hues.of_pair)(index + 1)).role(role),
            Err(_) if !is_tried => cell(""),
            Err(_) if self.is_read(kept[place].pair, letter) => cell("skip").role(role.or(Role::Faint)),
            Err(_) => faint("–"),
        }
    }

    /// `used` are the places of the pairs that the step argues from.
    pub fn draw_relation<'s>(&self, event: Event, used: &[usize], scene: &'s mut Scene) -> PaneBuilder<'s> {
        let Search { sets, kept, is_refuted, .. } = self.search;
        let alphabet = &sets.sides[0].alphabet;
        let letters = if alphabet.len() <= MOST_LETTERS_TABULATED { alphabet.len() } else { 0 };
        let last = kept.len() - 1;
        let role = |place: usize| {
            Role::Rejected.when(*is_refuted && place == last).or(Role::Used.when(used.contains(&place)))
        };
        let set_cell = |place: usize, side: usize| {
            let set = kept[place].pair[side];
            cell(self.naming.set(set)).group((self.hues.of_pair)(place)).role(role(place))
        };
        let focus = event.reached().map_or(last, |reached| reached.parent as usize);
        scene
            .table(RELATION, (kept.len(), HEADS.len() + letters), (focus, 0))
            .head(|column| HEADS.get(column).map_or_else(|| cell(alphabet.sign(column - HEADS.len())), faint))
            .margin(|place| {
                if kept[place].pair.iter().all(|&set| sets.accepts(set)) { "*".into() } else { String::new() }
            })
            .stub(|place| cell(pair_name(place)).group((self.hues.of_pair)(place)))
            .cells(|place, column| match column {
                0 => faint(self.listed_word(place)),
                1 | 2 => set_cell(place, column - 1),
                _ => self.fate(event, place, column - HEADS.len()),
            })
            .explain(|place, _| {
                say!(
                    "{word} leads to {pair}, which did not follow from the pairs before it.",
                    word = Value::word(self.listed_word(place)),
                    pair = self.say_pair(kept[place].pair)
                )
            })
    }

    /// Each automaton, with the states of the step's pair and the transitions that led there.
    pub fn draw_operands(&self, event: Event, rank: Rank, scene: &mut Scene) {
        let Search { sets, kept, .. } = self.search;
        let subject = self.search.subject(event);
        for (side, heading) in OPERANDS.into_iter().enumerate() {
            let automaton = sets.sides[side];
            let joint = |q: State| (sets.offset(side) + q) as u32;
            let is_in = |pair: Pair, q: State| sets.members(pair[side]).binary_search(&joint(q)).is_ok();
            let is_followed = |q: State, letter: Symbol| {
                event.reached().is_some_and(|reached| {
                    reached.letter as Symbol == letter && is_in(kept[reached.parent as usize].pair, q)
                })
            };
            let first = subject.and_then(|pair| sets.members(pair[side]).first());
            let picture = Picture::named(automaton, |q| self.naming.state(joint(q)))
                .groups(|q| (self.hues.of_set)(joint(q)))
                .states(|q| Role::Used.when(subject.is_some_and(|pair| is_in(pair, q))))
                .cells(|q, letter| Role::Used.when(is_followed(q, letter)))
                .focus(first.map_or(0, |&state| sets.locate(state).1), 0);
            let is_drawn = automaton.len() <= MOST_STATES_DRAWN;
            if is_drawn && rank == Rank::Main {
                picture.diagram(scene, heading).rank(rank);
                continue;
            }
            // A small screen's side column is too narrow for a diagram.
            picture.table(scene, heading).rank(rank);
            if is_drawn {
                picture.diagram(scene, OPERAND_DIAGRAMS[side].clone()).rank(Rank::Extra);
            }
        }
    }

    /// The counters, the summary and the verdict. `reached` is what `equivalent` counts too.
    pub fn draw_account(&self, event: Event, scene: &mut Scene) {
        let search = self.search;
        scene.counter("reached", search.kept.len());
        scene.counter("skipped", search.skipped);
        scene.summarise(|notes| match event {
            Event::Start => notes.quote(),
            Event::Skip(reached) if search.place_of(reached.pair).is_none() => notes.quote(),
            Event::Done => notes.keep(RELATION),
            _ => {}
        });
        if matches!(event, Event::Done) {
            let hint = say!("Look for a pair of R where just one side accepts.");
            scene.ask_whether(say!("Are the languages equal?"), !search.is_refuted).hint(hint);
            scene.verdict(!search.is_refuted);
        }
    }
}
