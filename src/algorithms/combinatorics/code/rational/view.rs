//! The automaton of X*, and a word with the cuts of two runs, one over the other.

use super::{Cuts, Cutting, Event, HUB, Preparation, Runs, TwoCuts};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say};
use crate::loops::{Decision, Walk};
use crate::model::{Object, State, Symbol, Transitions, sorted_set};
use crate::views::{self, Labelled, OPERAND_GROUPS, Picture};

const DFA: Heading = Heading::new("dfa", "Minimal DFA of X");
const STAR: Heading = Heading::new("star", "Automaton of X*");
const CUTS: Heading = Heading::new("cuts", "Two ways to cut");

/// The runs on a word are sought again for its picture, which stops after so many pairs.
const MOST_RETRACED: usize = 2000;

pseudo_code!(mod line {
    DFA: "take the minimal DFA of X",
    EPSILON: "if it accepts ε, X is no code",
    STAR: "add a state 0 that acts as the initial one",
    BACK: "let a letter that ends a word lead to 0 too",
    TRIM: "drop the states that no run can use",
});

pub(super) fn tell_epsilon() -> Sentence {
    say!("X is not a code: it holds ε, which is both ε and ε·ε.")
}

impl Preparation<'_> {
    fn tell_task(&self) -> Sentence {
        let task = match self.language {
            Object::Regex(regex) => say!(
                "X = {language} is a code if no word can be cut into words of X in two ways.",
                language = regex.say(&regex.expr)
            ),
            _ => say!("The input's language X is a code if no word can be cut into words of X in two ways."),
        };
        task.then(say!("In its minimal DFA, each word of X has just one run."))
    }
}

impl Show for Preparation<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Dfa => (line::DFA, self.tell_task()),
            Event::HoldsEpsilon => (line::EPSILON, tell_epsilon()),
            Event::Star => (
                line::BACK,
                say!(
                    "The new state {hub} stands between two words of X, and a letter that ends one may lead \
                     back to it. So each run from {hub} to {hub} is one way to cut its word.",
                    hub = Value::state(HUB)
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.shows_no_input_states();
        let dfa = self.dfa;
        let is_culprit = |q| event == Event::HoldsEpsilon && dfa.is_initial(q);
        let picture = Picture::of(dfa)
            .states(|q| Role::Current.when(is_culprit(q)))
            .edges(|_, _, q| Role::Used.when(event == Event::Star && dfa.is_final(q)));
        picture.diagram(scene, DFA).rank(Rank::Main);
        if let Some(star) = self.star {
            let picture = Picture::of(star)
                .states(|q| Role::New.when(q == HUB))
                .edges(|_, _, q| Role::New.when(q == HUB));
            picture.diagram(scene, STAR).lead();
            let enders = sorted_set(dfa.transitions().filter(|&(.., q)| dfa.is_final(q)).map(|(p, ..)| p));
            scene
                .ask(
                    say!("From which states can one letter end a word of X? Give a set."),
                    dfa.say_set(enders),
                )
                .hint(say!("A word of X ends as the DFA enters a final state."));
        }
        if event == Event::HoldsEpsilon {
            ask_verdict(scene, false);
            scene.verdict(false);
        }
        scene.summarise(|notes| {
            notes.quote();
            notes.keep(if event == Event::Star { STAR } else { DFA });
        });
    }
}

fn ask_verdict(scene: &mut Scene, holds: bool) {
    scene
        .ask_whether(say!("Is X a code?"), holds)
        .hint(say!("It is unless two different products of its words are equal."));
}

/// A pair that a prefix reaches, and the index of the one before it.
struct Trail {
    runs: Runs,
    before: usize,
}

impl TwoCuts {
    /// Two runs on `word`, which differ if any do. None if it has no run, or if they would be long to find.
    fn retraced(&self, word: &[Symbol]) -> Option<Cuts> {
        let mut trails = vec![Trail { runs: Runs::Together(HUB), before: 0 }];
        let mut layer = 0..1;
        for &a in word {
            let from = |before: usize| {
                self.successors(&trails[before].runs, a).into_iter().map(move |runs| Trail { runs, before })
            };
            let mut next: Vec<Trail> = layer.flat_map(from).collect();
            next.sort_by_key(|trail| trail.runs);
            next.dedup_by_key(|trail| trail.runs);
            layer = trails.len()..trails.len() + next.len();
            trails.extend(next);
            if layer.is_empty() || trails.len() > MOST_RETRACED {
                return None;
            }
        }
        let last = layer.clone().find(|&index| matches!(trails[index].runs, Runs::Apart(..)));
        let back = std::iter::successors(last.or(Some(layer.start)), |&index| Some(trails[index].before));
        let mut path: Vec<Runs> = back.take(word.len() + 1).map(|index| trails[index].runs).collect();
        path.reverse();
        Some(self.cuts(word.to_vec(), &path))
    }

    /// The factor that covers a letter, and what its brace says.
    fn brace(&self, run: &Cutting, length: usize, at: usize) -> Labelled {
        let index = run.factors.partition_point(|factor| factor.end <= at);
        match run.factors.get(index) {
            Some(factor) => (factor.clone(), cell("∈ X").group(OPERAND_GROUPS[index % 2])),
            None => (run.last_cut()..length, faint(format!("at {}", self.star.name(run.state)))),
        }
    }

    fn draw_cuts(&self, scene: &mut Scene, cuts: &Cuts) {
        let length = cuts.word.len();
        let focus = length.saturating_sub(1);
        let braces = cuts
            .runs
            .each_ref()
            .map(|run| views::spans_in_view(scene, length, focus, |at| Some(self.brace(run, length, at))));
        let mut pane = scene.strips(CUTS, length.max(1), focus);
        for ((run, braces), label) in cuts.runs.iter().zip(braces).zip(["run 1", "run 2"]) {
            let letter = |at: usize| match cuts.word.get(at) {
                Some(&a) => cell(self.star.alphabet.sign(a)).group(self.brace(run, length, at).1.group),
                None => faint("ε"),
            };
            pane = pane.strip(label, letter).braces(braces);
        }
    }

    fn say_product(&self, cuts: &Cuts, run: usize) -> Value {
        let factors = cuts.runs[run].factors.iter().zip(OPERAND_GROUPS.into_iter().cycle());
        let say_factor = |(factor, group): (&std::ops::Range<usize>, usize)| {
            self.star.alphabet.say_word(&cuts.word[factor.clone()]).group(group)
        };
        Value::joined(factors.map(say_factor), "·")
    }

    fn say_keys(&self, keys: impl IntoIterator<Item = Runs>) -> Vec<Value> {
        sorted_set(keys).iter().map(|runs| Value::state(self.name(runs))).collect()
    }
}

impl Decision for TwoCuts {
    fn code(&self) -> &'static [&'static str] {
        &[
            "start two runs together in 0",
            "extend each kept word by each letter:",
            "    keep it if it reaches a new state or pair",
            "    no code, if parted runs are both in 0",
            "a code, if no word does that",
        ]
    }

    fn name(&self, runs: &Runs) -> String {
        match *runs {
            Runs::Together(q) => self.star.name(q),
            Runs::Apart(p, q) => format!("({},{})", self.star.name(p), self.star.name(q)),
        }
    }

    fn legend(&self) -> &'static str {
        "a pair is two runs that have parted"
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "Follow two runs on one word: as one state while they cut alike, and as a pair once they have \
             parted. Can they part, and come back to {hub} together?",
            hub = Value::state(HUB)
        )
    }

    fn tell_reached(&self, runs: &Runs) -> Sentence {
        if self.is_goal(runs) {
            say!("Two runs that had parted now end a word together.")
        } else {
            Sentence::default()
        }
    }

    fn tell_end(&self, found: Option<(Value, &Runs)>) -> (bool, Sentence) {
        let Some(((word, _), cuts)) = found.zip(self.witness.as_ref()) else {
            let never_part = self.star.fork().is_none();
            let said = if never_part {
                say!("X is a code: none of its words starts another, so two runs never part.")
            } else {
                say!("X is a code: two runs that have parted never end a word together.")
            };
            return (true, said);
        };
        let [first, second] = [0, 1].map(|run| self.say_product(cuts, run));
        (false, say!("X is not a code: {word} is both {first} and {second}.", word, first, second))
    }

    fn ask_extension(&self, scene: &mut Scene, _: &[Symbol], keys: &[Runs], a: Symbol) {
        let question = say!(
            "Where does {letter} lead from {sources}? Give a set of states and of pairs, each with its \
             smaller state first, or none.",
            letter = self.star.alphabet.say_letter(a),
            sources = Value::list(self.say_keys(keys.iter().copied()))
        );
        let targets = self.say_keys(keys.iter().flat_map(|runs| self.successors(runs, a)));
        scene.ask(question, Value::set(targets)).hint(say!(
            "Both runs read the letter. From a lone state they may stay together, or part where it has two \
             transitions."
        ));
    }

    fn ask_end(&self, scene: &mut Scene, found: Option<(Value, &Runs)>) {
        ask_verdict(scene, found.is_none());
    }

    fn draw_working(&self, scene: &mut Scene, word: &[Symbol], keys: &[Runs], letter: Option<Symbol>) {
        scene.shows_no_input_states();
        let states: Vec<State> = sorted_set(keys.iter().flat_map(|runs| runs.states()));
        views::subject(scene, STAR, &self.star, &states, letter);
        let extended = [word, letter.as_slice()].concat();
        match &self.witness {
            Some(witness) if witness.word == extended => {
                self.draw_cuts(scene, witness);
                if letter.is_none() {
                    scene.summarise(|notes| notes.result(CUTS));
                }
            }
            _ if keys.is_empty() => {}
            _ => {
                if let Some(cuts) = self.retraced(&extended).or_else(|| self.retraced(word)) {
                    self.draw_cuts(scene, &cuts);
                }
            }
        }
    }
}
