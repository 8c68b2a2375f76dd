//! The input with a hue for each class, over its quotient, which loses its little brothers.

use super::{Event, Fork, Reduction};
use crate::algorithms::automata::simulation::draw_order;
use crate::engine::{
    Heading, Line, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, pseudo_code, say,
};
use crate::model::{Automaton, State, Transitions};
use crate::views::{self, Picture};

const QUOTIENT: Heading = Heading::new("quotient", "Quotient");
const REDUCED: Heading = Heading::new("reduced", "Reduced automaton");

pseudo_code!(mod line {
    CLASS: "group the states that simulate each other",
    MERGE: "make each class one state",
    FORK: "wherever a run can choose among states:",
    PRUNE: "    drop each choice that another simulates",
    STRAND: "drop the states that are no longer reached",
    DONE: "the language is the same",
});

impl Reduction<'_> {
    fn hue(&self, class: usize) -> usize {
        self.classes.first(class)
    }

    fn say_class(&self, x: State) -> Value {
        self.quotient.say_state(x).group(self.hue(x))
    }

    fn say_classes(&self, classes: impl IntoIterator<Item = State>) -> Value {
        Value::list(classes.into_iter().map(|x| self.say_class(x)))
    }

    fn little_brothers(&self, fork: Fork) -> Vec<State> {
        self.brothers(fork).into_iter().filter(|&x| self.is_dropped(fork, x)).collect()
    }

    /// A little brother of the fork, and one that stays and simulates it.
    fn compared(&self, fork: Fork) -> Option<(State, State)> {
        let (little, kept): (Vec<State>, Vec<State>) =
            self.brothers(fork).into_iter().partition(|&x| self.is_dropped(fork, x));
        let &first = little.first()?;
        Some((first, self.big_brother(first, &kept)?))
    }

    fn say_fork(&self, fork: Fork) -> Sentence {
        let brothers = self.say_classes(self.brothers(fork));
        match fork {
            Fork::Initial => say!("A run can start in {brothers}.", brothers),
            Fork::Move(x, a) => say!(
                "From {state}, {letter} leads to {brothers}.",
                state = self.say_class(x),
                letter = self.quotient.alphabet.say_letter(a),
                brothers
            ),
        }
    }

    fn tell_fork(&self, fork: Fork) -> (Line, Sentence) {
        let Some((little, big)) = self.compared(fork) else {
            return (line::FORK, self.say_fork(fork).then(say!("None simulates another, so all stay.")));
        };
        let finding = say!(
            "{big} simulates {little}, so a run loses nothing by going there instead. The little \
             {dropped:brother|brothers} {dropped} {dropped:is|are} no longer a choice here.",
            big = self.say_class(big),
            little = self.say_class(little),
            dropped = self.say_classes(self.little_brothers(fork))
        );
        (line::PRUNE, self.say_fork(fork).then(finding))
    }

    fn tell_merge(&self) -> Sentence {
        if self.quotient.len() == self.input.len() {
            return say!("No two states simulate each other, so the quotient is the automaton itself.");
        }
        say!(
            "Each class becomes one state, with the transitions of all its members. That leaves {after} of \
             {before} states.",
            after = self.quotient.len(),
            before = self.input.len()
        )
    }

    fn tell_result(&self, result: &Automaton) -> Sentence {
        let size =
            |automaton: &Automaton| views::say_size(automaton.len(), automaton.unfolded_transition_count());
        let turn =
            if self.is_mirror { say!("The mirror is turned round again.") } else { Sentence::default() };
        turn.then(if result.len() == self.input.len() && self.dropped.is_empty() {
            say!("Simulation finds nothing to merge or to drop among these {size}.", size = size(result))
        } else {
            say!(
                "The same words are accepted with {after}, in place of {before}.",
                after = size(result).to_value(),
                before = size(self.input).to_value()
            )
        })
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Class(_) => {}
            Event::Merge => {
                let hint = say!("Two states are merged only if each simulates the other.");
                scene.ask(say!("How many states does the quotient have?"), self.quotient.len()).hint(hint);
            }
            Event::Prune(fork) => {
                let question =
                    self.say_fork(fork).then(say!("Which are little brothers? Give a set, or none."));
                let hint = say!("A little brother is simulated by another state of the same choice.");
                scene.ask(question, self.quotient.say_set(self.little_brothers(fork))).hint(hint);
            }
            Event::Strand(pruned) => {
                let hint = say!("Walk from the initial states, along the transitions that are left.");
                let stranded = pruned.say_set(pruned.accessible().zeroes());
                scene.ask(say!("Which states of the quotient are no longer reached?"), stranded).hint(hint);
            }
            Event::Done(result) => {
                let hint =
                    say!("Count one for each letter on each edge that is left between reached states.");
                scene
                    .ask(
                        say!("How many transitions does the result have?"),
                        result.unfolded_transition_count(),
                    )
                    .hint(hint);
            }
        }
    }

    fn draw_input(&self, event: Event, scene: &mut Scene) {
        let class = if let Event::Class(class) = event { Some(class) } else { None };
        Picture::of(self.input)
            .groups(|q| Some(self.hue(self.classes.class_of[q])))
            .states(|q| Role::Current.when(class == Some(self.classes.class_of[q])))
            .focus(class.map_or(0, |class| self.classes.first(class)), 0)
            .diagram(scene, views::AUTOMATON)
            .rank(if class.is_some() { Rank::Main } else { Rank::Side });
    }

    fn draw_quotient(&self, event: Event, scene: &mut Scene) {
        let fork = if let Event::Prune(fork) = event { Some(fork) } else { None };
        let reached = if let Event::Strand(pruned) = event { Some(pruned.accessible()) } else { None };
        let choice = |at: Fork, x: State| match (fork == Some(at), self.is_dropped(at, x)) {
            (true, is_dropped) => Role::verdict(!is_dropped),
            (false, is_dropped) => Role::Faint.when(is_dropped),
        };
        let state = |x: State| match (fork, &reached) {
            (Some(Fork::Move(source, _)), _) => Role::Current.when(x == source),
            (Some(Fork::Initial), _) if self.quotient.is_initial(x) => choice(Fork::Initial, x),
            (_, Some(reached)) => Role::Rejected.when(!reached[x]),
            _ => Role::Plain,
        };
        let focus = match fork {
            Some(Fork::Move(x, _)) => x,
            _ => reached.as_ref().and_then(|reached| reached.zeroes().next()).unwrap_or(0),
        };
        let picture = Picture::of(&self.quotient)
            .groups(|x| Some(self.hue(x)))
            .states(state)
            .edges(|x, a, y| choice(Fork::Move(x, a), y))
            .focus(focus, 0);
        let mut diagram = picture.graph();
        for vertex in &mut diagram.nodes {
            vertex.initial &= fork == Some(Fork::Initial) || !self.is_dropped(Fork::Initial, vertex.id);
        }
        // An edge may carry several letters, and keeps only those that are left.
        for edge in &mut diagram.edges {
            let is_left = |at: Fork| fork == Some(at) || !self.is_dropped(at, edge.to);
            let moves = self.quotient.edges(edge.from);
            let left = moves.filter(|&(a, y)| y == edge.to && is_left(Fork::Move(edge.from, a)));
            let letters: Vec<_> = left.map(|(a, _)| a).collect();
            let role = if letters.is_empty() { Role::Faint } else { edge.label.role };
            edge.label = cell(self.quotient.alphabet.show_letters(&letters)).role(role);
        }
        diagram.edges.retain(|edge| edge.label.role != Role::Faint);
        picture.explained(scene, QUOTIENT, diagram).lead();
    }
}

impl<'a> Show for Reduction<'a> {
    type Event = Event<'a>;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Class(class) => {
                let members = self.input.say_states(self.classes.members[class].iter().copied());
                let sentence = say!(
                    "{members} simulate each other, so they accept the same words, and one state can do for \
                     them.",
                    members = members.group(self.hue(class))
                );
                (line::CLASS, sentence)
            }
            Event::Merge => (line::MERGE, self.tell_merge()),
            Event::Prune(fork) => self.tell_fork(fork),
            Event::Strand(pruned) => {
                let sentence = say!(
                    "Every way to {states} went through a little brother, so {states:it is|they are} no \
                     longer reached, and {states:goes|go}.",
                    states = self.say_classes(pruned.accessible().zeroes())
                );
                (line::STRAND, sentence)
            }
            Event::Done(result) => (line::DONE, self.tell_result(result)),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        self.draw_input(event, scene);
        if let Event::Done(result) = event {
            let reached = Vec::from_iter(self.pruned().accessible().ones());
            let picture = Picture::of(result).groups(|x| Some(self.hue(reached[x])));
            return views::finished(
                scene,
                &picture,
                REDUCED,
                result.len(),
                result.unfolded_transition_count(),
            );
        }
        scene.summarise(|notes| notes.quote());
        if !matches!(event, Event::Class(_)) {
            self.draw_quotient(event, scene);
        }
        let lit = if let Event::Prune(fork) = event { self.compared(fork) } else { None };
        draw_order(scene, self.input, &self.sim, &self.classes, lit);
    }
}
