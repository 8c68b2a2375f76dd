//! The loop that many constructions share: start from the initial states, and for each state found
//! and each letter, compute where it leads. Only reachable states are built.

use std::hash::Hash;
use std::ops::Range;

use super::ids::Ids;
use crate::engine::{
    Cell, Heading, Line, Notes, Place, Rank, Role, Scene, Sentence, Show, Trace, Value, cell, pseudo_code,
    say,
};
use crate::model::{Alphabet, Automaton, Draft, Names, Result, State, Symbol, Transitions};
use crate::views;
use crate::views::Picture;

const STATES: Heading = Heading::new("states", "States");

pseudo_code!(mod line {
    START: "start from the initial states",
    EACH: "for each state found, and each letter:",
    MOVE: "    find where it leads",
    NEW_STATE: "    add the states that are new",
    FINAL: "mark the final states",
});

/// An automaton given by a rule rather than by a table.
pub trait Construction {
    /// What a state stands for.
    type Key: Clone + Eq + Hash;

    /// Whether a letter that leads nowhere is worth a step.
    const SHOWS_DEAD_ENDS: bool = true;
    /// Of the diagram while it grows, where the table leads.
    const DIAGRAM_RANK: Rank = Rank::Side;

    /// The five lines of this module's pseudo-code, in the construction's own words.
    fn code(&self) -> &'static [&'static str];
    fn alphabet(&self) -> &Alphabet;
    fn starts(&self, trace: &Trace) -> Result<Vec<Self::Key>>;
    /// Adds the letters to try from `key`, in order. Any other must lead nowhere, and gets no step.
    fn add_letters(&self, _key: &Self::Key, letters: &mut Vec<Symbol>) {
        letters.extend(self.alphabet().letters());
    }
    fn successors(&self, key: &Self::Key, a: Symbol, trace: &mut Trace) -> Result<Vec<Self::Key>>;
    fn is_final(&self, key: &Self::Key) -> bool;
    /// About how much memory a key takes.
    fn weight(&self, _: &Self::Key) -> usize {
        0
    }

    /// If all possible keys can be numbered: how many there are, and the number of each.
    fn grid_cells(&self) -> Option<usize> {
        None
    }
    fn grid_cell(&self, _: &Self::Key) -> usize {
        0
    }

    /// The state's name, and what it stands for if the name does not say.
    fn name(&self, q: State, key: &Self::Key) -> String;
    /// The names of all the states. Where there can be millions, they are better made only when read.
    fn names(&self, keys: &[Self::Key]) -> Names {
        Names::listed(keys.iter().enumerate().map(|(q, key)| self.name(q, key)).collect())
    }
    fn meaning(&self, _: &Self::Key) -> Option<(&'static str, String)> {
        None
    }

    /// The state's hue, where the construction's own sentences need to know it from the key.
    fn group(&self, q: State, _: &Self::Key) -> usize {
        q
    }

    fn tell_start(&self) -> Sentence;
    /// What the state that a move starts from stands for, where its name does not say.
    fn tell_source(&self, _state: Value, _: &Self::Key) -> Sentence {
        Sentence::default()
    }
    /// Why `a` leads from `key` to `found`.
    fn tell_move(&self, key: &Self::Key, a: Symbol, found: &[Self::Key]) -> Sentence;
    /// The last sentence, which says which states are final. `size` is as in "3 states, with 1 final state".
    fn tell_end(&self, size: Sentence) -> Sentence;
    /// What practice asks about that move, over the step before it.
    fn ask_move(&self, _: &mut Scene, _key: &Self::Key, _: Symbol, _found: &[Self::Key]) {}
    /// What it may ask instead where the move finds a new state: whether that is final.
    fn ask_final(&self, _: &mut Scene, _: &Self::Key) {}
    /// Whether the table of states is the leading picture. If not, one of the construction's own panes is.
    fn table_leads(&self) -> bool {
        true
    }
    /// The panes that show where the move comes from.
    fn draw_working(&self, scene: &mut Scene, at: Option<(&Self::Key, Symbol)>);

    /// Where the state stands, if the states make a grid. Either all have a place or none has. The diagram
    /// then leads, rather than the table, unless it is a tangle.
    fn place(&self, _: &Self::Key) -> Option<Place> {
        None
    }

    /// Whether that diagram has too many transitions to lead.
    fn is_tangled(&self) -> bool {
        false
    }

    /// What the rows and the columns of that grid are.
    fn legend(&self) -> String {
        String::new()
    }

    /// Where the diagram does not lead: a pane that sets the states out by what they stand for, given the
    /// move being made, and the cell of each state that is found.
    fn draw_found(
        &self,
        _: &mut Scene,
        _: Option<(&Self::Key, Symbol)>,
        _: &dyn Fn(&Self::Key) -> Option<Cell>,
    ) {
    }
}

struct Exploration<'a, C: Construction> {
    construction: &'a C,
    keys: Vec<C::Key>,
    ids: Ids<C::Key>,
    draft: Draft,
    bytes: usize,
    /// Where the last move led, as keys and as sorted states, and the states that it discovered.
    found: Vec<C::Key>,
    targets: Vec<State>,
    fresh: Range<State>,
}

#[derive(Clone, Copy)]
enum Event {
    Start,
    Move(State, Symbol),
    Done,
}

impl Event {
    fn at(self) -> Option<(State, Symbol)> {
        if let Self::Move(p, a) = self { Some((p, a)) } else { None }
    }
}

/// The automaton, and what each of its states stands for.
pub fn explore<C: Construction>(construction: &C, trace: &mut Trace) -> Result<(Automaton, Vec<C::Key>)> {
    let draft = Draft::new(construction.alphabet().clone());
    let mut state = Exploration {
        construction,
        keys: Vec::new(),
        ids: Ids::new(),
        draft,
        bytes: 0,
        found: Vec::new(),
        targets: Vec::new(),
        fresh: 0..0,
    };
    for key in construction.starts(trace)? {
        let q = state.intern(&key, trace)?;
        state.draft.initial.push(q);
    }
    state.fresh = 0..state.keys.len();
    trace.step(Event::Start, &state)?;
    let mut letters = Vec::new();
    let mut p = 0;
    while p < state.keys.len() {
        trace.round();
        letters.clear();
        construction.add_letters(&state.keys[p], &mut letters);
        for &a in &letters {
            state.follow(p, a, trace)?;
            if C::SHOWS_DEAD_ENDS || !state.found.is_empty() {
                trace.step(Event::Move(p, a), &state)?;
            } else {
                trace.spend(1)?;
            }
        }
        p += 1;
    }
    trace.round();
    state.fresh = 0..0;
    trace.conclude(Event::Done, &state)?;
    drop(state.ids);
    Ok((state.draft.finish(construction.names(&state.keys)), state.keys))
}

impl<C: Construction> Exploration<'_, C> {
    /// Adds the transitions from `p` on `a`, and the states that are new.
    fn follow(&mut self, p: State, a: Symbol, trace: &mut Trace) -> Result<()> {
        let found = self.construction.successors(&self.keys[p], a, trace)?;
        let known = self.keys.len();
        self.targets.clear();
        for key in &found {
            let q = self.intern(key, trace)?;
            self.targets.push(q);
        }
        // In order, the rows need no second pass when the draft is finished.
        self.targets.sort_unstable();
        self.targets.dedup();
        for &q in &self.targets {
            self.draft.add_transition(p, a, q);
        }
        self.found = found;
        self.fresh = known..self.keys.len();
        Ok(())
    }

    fn intern(&mut self, key: &C::Key, trace: &Trace) -> Result<State> {
        trace.limits().check_bytes(self.bytes + self.draft.bytes(), "the automaton")?;
        if let Some(q) = self.id(key) {
            return Ok(q);
        }
        trace.limits().check_count(self.keys.len() + 1, "states")?;
        self.bytes += self.construction.weight(key);
        let cell_of = |key: &C::Key| self.construction.grid_cell(key);
        self.ids.insert(key, self.keys.len(), cell_of);
        if let Some(cells) = self.construction.grid_cells() {
            self.ids.consider_grid(cells, trace.limits(), cell_of);
        }
        self.keys.push(key.clone());
        Ok(self.draft.add_state(self.construction.is_final(key)))
    }

    fn id(&self, key: &C::Key) -> Option<State> {
        self.ids.get(key, |key| self.construction.grid_cell(key))
    }

    fn name(&self, q: State) -> String {
        self.construction.name(q, &self.keys[q])
    }

    fn group(&self, q: State) -> usize {
        self.construction.group(q, &self.keys[q])
    }

    fn found_cell(&self, key: &C::Key, at: Option<(State, Symbol)>) -> Option<Cell> {
        let q = self.id(key)?;
        let is_source = at.is_some_and(|(p, _)| p == q);
        let role = Role::New.when(self.fresh.contains(&q)).or(Role::Current.when(is_source));
        Some(cell(self.name(q)).group(self.group(q)).role(role))
    }

    fn picture(&self, event: Event) -> Picture<'_, Draft> {
        let at = event.at();
        let (unfilled_row, unfilled_column) = match event {
            Event::Start => (0, 0),
            Event::Move(p, a) => (p, a + 1),
            Event::Done => (State::MAX, 0),
        };
        let is_source = move |q| at.is_some_and(|(p, _)| p == q);
        let mut picture = Picture::named(&self.draft, |q| self.name(q))
            .groups(|q| Some(self.group(q)))
            .states(move |q| Role::New.when(self.fresh.contains(&q)).or(Role::Current.when(is_source(q))))
            .cells(move |p, a| Role::New.when(at == Some((p, a))))
            .filled_before(unfilled_row, unfilled_column)
            .focus(at.map_or(0, |(p, _)| p), at.map_or(0, |(_, a)| a));
        if let Some((head, _)) = self.keys.first().and_then(|key| self.construction.meaning(key)) {
            let meaning =
                |q: State| self.construction.meaning(&self.keys[q]).map_or(String::new(), |(_, text)| text);
            picture = picture.meaning(head, move |q| cell(meaning(q)).group(self.group(q)));
        }
        if self.is_grid() {
            picture = picture.places(|q| self.construction.place(&self.keys[q]).unwrap_or_default());
        }
        picture
    }

    fn is_grid(&self) -> bool {
        self.keys.first().is_some_and(|key| self.construction.place(key).is_some())
    }

    /// A step has one question, so every other new state is asked about in place of the move to it.
    fn ask(&self, scene: &mut Scene, p: State, a: Symbol) {
        // As a row begins, the step before still marks the state of the last one.
        let is_marked = a == 0 && p > 0 && self.found == self.keys[p - 1..p];
        if !is_marked {
            self.construction.ask_move(scene, &self.keys[p], a, &self.found);
        }
        if let Some(q) = self.fresh.clone().next().filter(|q| q.is_multiple_of(2)) {
            self.construction.ask_final(scene, &self.keys[q]);
        }
    }

    /// Whether the states that the last move led to are new.
    fn tell_found(&self) -> Sentence {
        let Some(first) = self.found.first() else { return Sentence::default() };
        let say_state = |q: State| Value::state(self.name(q)).group(self.group(q));
        if self.fresh.is_empty() && self.construction.meaning(first).is_some() {
            let states = Value::list(self.found.iter().filter_map(|key| self.id(key)).map(say_state));
            return say!("That is {states}, already known.", states);
        }
        let fresh = Value::list(self.fresh.clone().map(say_state));
        let mut finals = self.fresh.clone().filter(|&q| self.draft.is_final(q)).map(say_state).peekable();
        match (self.fresh.len(), finals.peek()) {
            (0, _) => {
                let count = self.targets.len();
                say!("{count:That state is|Those states are} known already.", count)
            }
            (1, Some(_)) => say!("{fresh} is a new state, and final.", fresh),
            (_, None) => say!("{fresh} {fresh:is a new state|are new states}.", fresh),
            _ => {
                say!("{fresh} are new; {finals} {finals:is|are} final.", fresh, finals = Value::list(finals))
            }
        }
    }
}

impl<C: Construction> Show for Exploration<'_, C> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let (line, sentence) = match event {
            Event::Start => (line::START, self.construction.tell_start()),
            Event::Move(p, a) => {
                let line = if self.fresh.is_empty() { line::MOVE } else { line::NEW_STATE };
                let source = Value::state(self.name(p)).group(self.group(p));
                let told = self.construction.tell_source(source, &self.keys[p]);
                let reason = self.construction.tell_move(&self.keys[p], a, &self.found);
                (line, told.then(reason).then(self.tell_found()))
            }
            Event::Done => {
                let size = say!(
                    "{states} {states:state|states}, with {finals} final {finals:state|states}",
                    states = self.keys.len(),
                    finals = (0..self.keys.len()).filter(|&q| self.draft.is_final(q)).count(),
                );
                (line::FINAL, self.construction.tell_end(size))
            }
        };
        (line.reworded(self.construction.code()), sentence)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let at = event.at();
        let working = at.map(|(p, a)| (&self.keys[p], a));
        if let Some((p, a)) = at {
            self.ask(scene, p, a);
        }
        let picture = self.picture(event);
        let is_done = matches!(event, Event::Done);
        if is_done {
            scene.summarise(|notes| notes.keep(STATES));
            views::summarise_result(scene, STATES);
        } else if at.is_none() {
            scene.summarise(Notes::quote);
        }
        if self.is_grid() && self.construction.is_tangled() {
            self.construction.draw_found(scene, working, &|key| self.found_cell(key, at));
            self.construction.draw_working(scene, working);
            picture.table(scene, STATES).rank(Rank::Extra);
            picture.diagram(scene, scene.result_heading());
        } else if self.is_grid() {
            self.construction.draw_working(scene, working);
            let mut grid = picture.graph();
            grid.focus = self.fresh.clone().next().or(grid.focus);
            picture.explained(scene, scene.result_heading(), grid).lead().note(self.construction.legend());
            picture.table(scene, STATES).rank(Rank::Side);
        } else if is_done && !scene.is_on_the_way() {
            return views::finished(scene, &picture, STATES, self.keys.len(), self.draft.transition_count());
        } else {
            let table = picture.table(scene, STATES);
            if self.construction.table_leads() {
                table.lead();
            } else if self.keys.first().and_then(|key| self.construction.meaning(key)).is_none() {
                // The states' names say all that they stand for, so the table may give way.
                table.rank(Rank::Side);
            }
            self.construction.draw_working(scene, working);
            self.construction.draw_found(scene, working, &|key| self.found_cell(key, at));
            picture.diagram(scene, scene.result_heading()).rank(C::DIAGRAM_RANK);
        }
        scene.counter("states", self.keys.len());
        if is_done {
            scene.counter("transitions", self.draft.transition_count());
        } else {
            scene.counter("waiting", self.keys.len() - at.map_or(0, |(p, _)| p + 1));
        }
    }
}
