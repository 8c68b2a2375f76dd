//! What each step says and asks. A state of B has a hue, which the states that are mapped to it share.

use super::{Event, Misfit, Part, Search, Sought, Transition};
use crate::engine::{Scene, Sentence, Value, say};
use crate::model::{Automaton, Dfa, State, Transitions};

impl Part {
    fn say_count(self, automaton: &Automaton) -> Sentence {
        let count = self.count(automaton);
        match self {
            Self::States => say!("{count} {count:state|states}", count),
            Self::Transitions => say!("{count} {count:transition|transitions}", count),
            Self::InitialStates => say!("{count} initial {count:state|states}", count),
            Self::FinalStates => say!("{count} final {count:state|states}", count),
        }
    }
}

impl Transition {
    /// `p ─a→ q`.
    pub(super) fn show(self, automaton: &Automaton) -> String {
        let letter = automaton.alphabet.sign(self.letter);
        format!("{} ─{letter}→ {}", automaton.name(self.from), automaton.name(self.to))
    }
}

impl Search<'_> {
    fn say_state(&self, q: State) -> Value {
        self.a.say_state(q).group(self.image[q])
    }

    fn say_image(&self, x: State) -> Value {
        self.b.say_state(x).group((self.hits[x] > 0).then_some(x))
    }

    fn candidates(&self, state: State, via: Option<Transition>) -> impl Iterator<Item = State> {
        (0..).map_while(move |number| self.candidate(state, via, number))
    }

    /// The state whose image `x` is, in a map that merges none.
    fn source(&self, x: State) -> Value {
        Value::list(self.a.states().find(|&q| self.image[q] == Some(x)).map(|q| self.say_state(q)))
    }

    pub(super) fn sentence(&self, event: Event) -> Sentence {
        match event {
            Event::Start(None) => self.tell_start(),
            Event::Start(Some(part)) => say!(
                "A has {in_a} and B has {in_b}, which no renaming can change.",
                in_a = part.say_count(self.a),
                in_b = part.say_count(self.b)
            ),
            Event::Try { state, via, image, misfit } => {
                let reason = if self.tried[state] == 1 {
                    self.tell_candidates(state, via)
                } else {
                    Sentence::default()
                };
                reason.then(self.tell_try(state, via, image, misfit))
            }
            Event::NoCandidate { state, via } => self.tell_candidates(state, via),
            Event::Check { transition, is_kept } => {
                let original = Value::formula(transition.show(self.a));
                let image = Value::formula(self.mapped(transition).show(self.b));
                if is_kept {
                    say!("{original} is mapped to {image}, which B has: it is kept.", original, image)
                } else {
                    say!("{original} would be mapped to {image}, which B does not have.", original, image)
                }
            }
            Event::Missed(x) => {
                say!("Every transition is kept, but no state is mapped to {x}.", x = self.say_image(x))
            }
            Event::Back(state) => say!(
                "That is a dead end. The last choice that has an alternative is the image of {state}, so it \
                 is taken back, with all that followed from it.",
                state = self.say_state(state)
            ),
            Event::Done => {
                self.obstacle.map_or_else(|| self.tell_found(), |obstacle| self.tell_none(obstacle))
            }
        }
    }

    fn tell_start(&self) -> Sentence {
        match self.sought {
            Sought::Morphism => say!(
                "A morphism φ maps each state of A to one of B, so that initial states, final states and \
                 transitions stay what they are."
            ),
            Sought::Surjection => say!(
                "φ must keep initial states and transitions, reach every state of B, and map exactly the \
                 final states of A to final states."
            ),
            Sought::Isomorphism => say!(
                "A and B both have {states} and {transitions}, and as many initial and final states. So a \
                 map φ that keeps all these, and merges no states, is a renaming.",
                states = Part::States.say_count(self.a),
                transitions = Part::Transitions.say_count(self.a)
            ),
        }
    }

    /// What the image of a state has to be.
    fn tell_candidates(&self, q: State, via: Option<Transition>) -> Sentence {
        let state = self.say_state(q);
        let is_none = self.candidate(q, via, 0).is_none();
        let candidates = Value::list(self.candidates(q, via).map(|x| self.say_image(x)));
        let Some(Transition { from, letter, .. }) = via else {
            return match (self.a.is_initial(q), is_none) {
                (true, true) => say!("{state} is initial, but B has no initial state to map it to.", state),
                (true, false) => say!(
                    "{state} is initial in A, as {candidates} {candidates:is|are} in B.",
                    state,
                    candidates
                ),
                (false, true) => say!("B has no state to map {state} to.", state),
                (false, false) => {
                    say!("No state mapped so far leads to {state}, so any state of B may do.", state)
                }
            };
        };
        let source = self.say_state(from);
        let image = self.say_image(self.image_of(from));
        let letter = self.a.alphabet.say_letter(letter);
        let targets = if is_none { Value::text("no state") } else { candidates };
        say!(
            "In A, {letter} leads from {source} to {state}. In B, it leads from φ({source}) = {image} to \
             {targets}.",
            letter,
            source,
            state,
            image,
            targets
        )
    }

    fn tell_try(&self, q: State, via: Option<Transition>, x: State, misfit: Option<Misfit>) -> Sentence {
        let state = self.say_state(q);
        let image = self.say_image(x);
        match misfit {
            None if self.candidate(q, via, 1).is_none() => say!("So φ({state}) = {image}.", state, image),
            None if self.tried[q] == 1 => say!("Try φ({state}) = {image} first.", state, image),
            None => say!("Try the next candidate: φ({state}) = {image}.", state, image),
            Some(Misfit::Finality) if self.a.is_final(q) => {
                say!("{image} cannot be the image of {state}, as only {state} is final.", state, image)
            }
            Some(Misfit::Finality) => {
                say!("{image} cannot be the image of {state}, as only {image} is final.", state, image)
            }
            Some(Misfit::Taken) => say!(
                "{image} cannot be the image of {state}, as it is that of {other} already.",
                state,
                image,
                other = self.source(x)
            ),
            Some(Misfit::Degree) => say!(
                "{image} cannot be the image of {state}: it has {in_b} outgoing \
                 {in_b:transition|transitions}, and {state} has {in_a}.",
                state,
                image,
                in_b = self.b.edges(x).count(),
                in_a = self.a.edges(q).count()
            ),
        }
    }

    fn tell_found(&self) -> Sentence {
        if self.sought == Sought::Isomorphism {
            return say!("A and B are isomorphic: renaming each state of A to its image gives exactly B.");
        }
        let keeps_rejection = |q: State| self.a.is_final(q) == self.b.is_final(self.image_of(q));
        let is_surjective = self.missed().is_none() && self.a.states().all(keeps_rejection);
        if is_surjective && Dfa::of(self.a).is_some() && Dfa::of(self.b).is_some() {
            say!(
                "φ is a surjective morphism between complete DFAs. So B is a quotient of A, and they accept \
                 the same words."
            )
        } else if is_surjective {
            say!(
                "φ is a surjective morphism. It maps accepting runs to accepting runs, so B accepts all \
                 that A does."
            )
        } else {
            say!("φ is a morphism. It maps accepting runs to accepting runs, so B accepts all that A does.")
        }
    }

    fn tell_none(&self, obstacle: Event) -> Sentence {
        let verdict = match self.sought {
            Sought::Morphism => say!("There is no morphism from A to B."),
            Sought::Surjection => say!("There is no surjective morphism from A to B."),
            Sought::Isomorphism => say!("A and B are not isomorphic."),
        };
        let reason = match obstacle {
            Event::Try { state, via, image, misfit } => self.tell_try(state, via, image, misfit),
            _ => self.sentence(obstacle),
        };
        let others = match obstacle {
            Event::Start(_) => Sentence::default(),
            _ if self.has_gone_back => say!("Every other choice has failed too."),
            _ => say!("No image could have been another."),
        };
        verdict.then(reason).then(others)
    }

    pub(super) fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Try { state, via: Some(via), .. } if self.tried[state] == 1 => {
                self.ask_candidates(via, scene)
            }
            Event::NoCandidate { via: Some(via), .. } => self.ask_candidates(via, scene),
            Event::Check { transition, .. } => {
                let question = say!(
                    "Which transition must B have, for φ to keep {transition}? Answer as (state, letter, \
                     state).",
                    transition = Value::formula(transition.show(self.a))
                );
                let Transition { from, letter, to } = self.mapped(transition);
                let triple =
                    format!("({}, {}, {})", self.b.name(from), self.b.alphabet.name(letter), self.b.name(to));
                scene
                    .ask(question, Value::formula(triple))
                    .hint(say!("The letter stays, and φ is applied to both ends."));
            }
            Event::Done => {
                let question = match self.sought {
                    Sought::Morphism => say!("Is there a morphism from A to B?"),
                    Sought::Surjection => say!("Is there a surjective morphism from A to B?"),
                    Sought::Isomorphism => say!("Are A and B isomorphic?"),
                };
                let hint = say!("Every state needs an image that fits, with every transition kept.");
                scene.ask_whether(question, self.obstacle.is_none()).hint(hint);
            }
            _ => {}
        }
    }

    fn ask_candidates(&self, via: Transition, scene: &mut Scene) {
        let question = say!(
            "Which states of B would keep {transition}, as the image of {state}? Answer as a set.",
            transition = Value::formula(via.show(self.a)),
            state = self.a.say_state(via.to)
        );
        let hint = say!(
            "Start from the image of {source}, and read the same letter in B.",
            source = self.a.say_state(via.from)
        );
        scene.ask(question, self.b.say_set(self.candidates(via.to, Some(via)))).hint(hint);
    }
}
