//! For the constructions that change an automaton piece by piece. The workbench notes what each step
//! adds, so the algorithm has only to say why.

use crate::legacy::old_prelude::*;
use crate::views;

pub struct Workbench<'a> {
    code: &'static [&'static str],
    pub result: Editable,
    /// Shown beside the result, if that is built from nothing. `current` and `used` are its states too.
    original: Option<&'a Automaton>,
    /// The state being worked on, and those that the step reads.
    pub current: Option<State>,
    pub used: Vec<State>,
    /// States from here on belong to a second operand, and get their own hue.
    pub second_from: Option<State>,
    pub shows_table: bool,
    /// A state whose older transitions recede, since nearly every state has some into it.
    pub sink: Option<State>,
    added: Vec<(State, Symbol, State)>,
    changed: Vec<State>,
}

/// Gives a step's sentence, if someone looks.
type Teller<'t> = &'t dyn Fn(&Editable) -> String;

impl<'a> Workbench<'a> {
    pub fn new(code: &'static [&'static str], result: Editable) -> Self {
        let (used, added, changed) = Default::default();
        Self {
            code,
            result,
            original: None,
            current: None,
            used,
            second_from: None,
            shows_table: true,
            sink: None,
            added,
            changed,
        }
    }

    /// Starts from the states of `original`, without its transitions.
    pub fn rebuilding(
        code: &'static [&'static str],
        original: &'a Automaton,
        alphabet: &crate::model::Alphabet,
    ) -> Self {
        Self { original: Some(original), ..Self::new(code, Editable::states_of(original, alphabet)) }
    }

    pub fn add(&mut self, p: State, a: Symbol, q: State) {
        self.result.add(p, a, q);
        self.added.push((p, a, q));
    }

    /// With a name that no other state has.
    pub fn add_state(&mut self, name: &str) -> State {
        self.changed.push(self.result.len());
        self.result.add_state(name)
    }

    /// Adds states until there is one for each of `names`. Returns the first.
    pub fn grow(&mut self, names: Names) -> State {
        let first = self.result.len();
        self.changed.extend(first..names.len());
        self.result.grow(names);
        first
    }

    pub fn set_initial(&mut self, q: State, is_initial: bool) {
        self.changed.extend((self.result.is_initial(q) != is_initial).then_some(q));
        self.result.initial.set(q, is_initial);
    }

    pub fn set_final(&mut self, q: State, is_final: bool) {
        self.changed.extend((self.result.is_final(q) != is_final).then_some(q));
        self.result.finals.set(q, is_final);
    }

    /// Whether anything has changed since the last step.
    pub fn has_news(&self) -> bool {
        !(self.added.is_empty() && self.changed.is_empty())
    }

    pub fn step(&mut self, trace: &mut Trace, line: usize, tell: Teller) -> Result<()> {
        self.step_beside(trace, line, tell, &|_| ())
    }

    /// `aside` adds panes of the algorithm's own.
    pub fn step_beside(&mut self, trace: &mut Trace, line: usize, tell: Teller, aside: Aside) -> Result<()> {
        trace.limits().check_count(self.result.len(), "states")?;
        trace.limits().check_bytes(self.result.bytes(), "the automaton")?;
        trace.old_tell(self.code, line, &|| tell(&self.result), &|scene| self.draw(scene, aside))?;
        self.added.clear();
        self.changed.clear();
        Ok(())
    }

    /// Concludes on the last line of the code. `tell` is given the result.
    pub fn finish(mut self, trace: &mut Trace, tell: &dyn Fn(&Automaton) -> String) -> Result<Automaton> {
        (self.current, self.original) = (None, None);
        self.used.clear();
        let result = self.result.finish();
        trace.round();
        trace.old_tell_last(self.code, &|| tell(&result), &|scene| self.draw(scene, &|_| ()))?;
        Ok(result)
    }

    fn draw(&self, scene: &mut Scene, aside: Aside) {
        // Only the first few can be in view, and each cell drawn searches them.
        let (added, changed, used) = (
            &self.added[..self.added.len().min(500)],
            &self.changed[..self.changed.len().min(500)],
            &self.used[..self.used.len().min(500)],
        );
        let role = |q| Role::Current.when(self.current == Some(q)).or(Role::Used.when(used.contains(&q)));
        let focus =
            self.current.or(changed.first().copied()).or(added.first().map(|edge| edge.0)).unwrap_or(0);
        aside(scene);
        if let Some(original) = self.original {
            let picture = Picture::of(original)
                .states(role)
                .edges(|q, _, _| Role::Used.when(role(q) != Role::Plain))
                .focus(focus, 0);
            picture.table(scene, "Input").rank(Rank::Side);
            picture.diagram(scene, "Input diagram");
        }
        let picture = Picture::editable(&self.result)
            .states(|q| Role::New.when(changed.contains(&q)).or(role(q)))
            .groups(|q| self.second_from.map(|first| 2 * usize::from(q >= first) + 2))
            .edges(|p, a, q| {
                Role::New.when(added.contains(&(p, a, q))).or(Role::Faint.when(self.sink == Some(q)))
            })
            .focus(focus, 0);
        match self.shows_table {
            true => views::both(scene, &picture, "Automaton"),
            false => _ = picture.diagram(scene, "Diagram").rank(Rank::Main),
        }
        scene.counter("states", self.result.len());
        scene.counter("transitions", self.result.transition_count());
    }
}
