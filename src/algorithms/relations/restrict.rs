//! A rational relation met with A × B, for two regular languages (Carton 1.162). The course follows
//! each label in a finite monoid. Two DFAs do the same, one on the input and one on the output.

use super::product::{Arrow, Factors, Lines, NamedArrow, product};
use super::{
    ON_A_RELATION, Operand, Transducer, draw_operand, draw_rules_at_hand, say_output, say_rule, transducer_of,
};
use crate::algorithms::minimisation::numbered_minimal_dfa;
use crate::engine::{Heading, Line, Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Alphabet, Automaton, Kind, Object, Result, State, Symbol, graphemes};
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "restrict",
    title: "Restriction",
    summary: "Keep a transducer's pairs with input in A and output in B",
    keywords: "restriction relation rationnelle partie reconnaissable intersection transducteur domaine \
               image",
    inputs: &[Kind::Relation, Kind::Language, Kind::Language],
    input_names: &["T", "A", "B"],
    examples: &["drop-some-b"],
    run,
    ..ON_A_RELATION
};

const TRANSDUCER: Heading = Heading::new("transducer", "T");
const INPUTS: Heading = Heading::new("inputs", "A, on what T reads");
const OUTPUTS: Heading = Heading::new("outputs", "B, on what T writes");

pseudo_code!(mod line {
    START: "from each triple (p,r,s) reached:",
    EACH: "    for each p ─u/v→ q of T:",
    ADD: "        add u/v to (q, r·u, s·v), if both exist",
    TRIM: "drop the triples that lead to no final one",
    DONE: "a triple is final if its three states are",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let machine = transducer_of(job.object(), trace)?;
    let written = Alphabet::new(machine.rules.iter().flat_map(|rule| graphemes::of(&rule.label.output)));
    let inputs = follower(job, &job.inputs[1].object, &machine.states.alphabet, trace)?;
    let outputs = &job.inputs[2].object;
    // Over long symbols an output is cut into those, and its characters are no letters.
    let written = if outputs.alphabet().has_long_symbol() { Alphabet::default() } else { written };
    let outputs = follower(job, outputs, &written, trace)?;
    Ok(Outcome::of(Object::Transducer(product(&Restriction { machine, inputs, outputs }, trace)?)))
}

/// A partial DFA in which every state but the initial one can still accept. One that is given keeps its
/// names. In an expression, Σ and complement speak of `letters` too.
fn follower(job: &Job, language: &Object, letters: &Alphabet, trace: &mut Trace) -> Result<Automaton> {
    let dfa = match language {
        Object::Automaton(given) if given.is_deterministic() && !given.is_alternating() => given.clone(),
        _ => trace.quietly(|trace| {
            let is_expression = matches!(language, Object::Regex(_));
            let language = if is_expression { &language.widened(letters) } else { language };
            numbered_minimal_dfa(&job.nfa_of(language, trace)?, 0, trace)
        })?,
    };
    let mut alive = dfa.reversed().accessible();
    alive.extend(dfa.initial.iter().copied());
    Ok(dfa.restricted(&alive))
}

struct Restriction {
    machine: Transducer,
    inputs: Automaton,
    outputs: Automaton,
}

/// Where a word leads. A letter that the alphabet lacks is none.
fn read(dfa: &Automaton, from: State, mut word: impl Iterator<Item = Option<Symbol>>) -> Option<State> {
    word.try_fold(from, |q, letter| dfa.targets(q, letter?).next())
}

impl Restriction {
    fn after_input(&self, from: State, rule: usize) -> Option<State> {
        let letter = |&a: &Symbol| self.inputs.alphabet.find(self.machine.states.alphabet.name(a));
        read(&self.inputs, from, self.machine.rules[rule].label.input.iter().map(letter))
    }

    fn after_output(&self, from: State, rule: usize) -> Option<State> {
        let alphabet = &self.outputs.alphabet;
        let word = alphabet.read_text(&self.machine.rules[rule].label.output);
        read(&self.outputs, from, word.letters.iter().map(|&b| (b < alphabet.len()).then_some(b)))
    }

    /// The letters that A and B read, where the rule has just one for them.
    fn lone_letters(&self, rule: usize) -> [Option<Symbol>; 2] {
        let label = &self.machine.rules[rule].label;
        let input = self.machine.states.alphabet.spell(&label.input);
        [self.inputs.alphabet.find(&input), self.outputs.alphabet.find(&label.output)]
    }
}

impl Factors<3> for Restriction {
    /// A rule of the transducer.
    type Move = usize;
    const LINES: Lines = Lines { start: line::START, trim: line::TRIM, done: line::DONE };

    fn states(&self) -> [&Automaton; 3] {
        [&self.machine.states, &self.inputs, &self.outputs]
    }

    fn moves(&self, [p, ..]: [State; 3]) -> impl Iterator<Item = usize> {
        self.machine.leaving(p)
    }

    fn follow(&self, [_, r, s]: [State; 3], rule: usize) -> Option<Arrow<3>> {
        let transition = &self.machine.rules[rule];
        let to = [transition.to, self.after_input(r, rule)?, self.after_output(s, rule)?];
        Some(Arrow { label: transition.label.clone(), to })
    }

    fn tell_idea(&self) -> Sentence {
        say!("While T runs, a DFA for A follows what it reads, and a DFA for B what it writes.")
    }

    fn tell_move(&self, [_, r, s]: [State; 3], tried: usize) -> (Line, Sentence) {
        let label = &self.machine.rules[tried].label;
        let rule = say_rule(&self.machine, tried);
        let input = self.machine.states.alphabet.say_word(&label.input);
        let output = say_output(&label.output);
        let targets = (self.after_input(r, tried), self.after_output(s, tried));
        let r = self.inputs.say_state(r);
        let s = self.outputs.say_state(s);
        match targets {
            (None, _) => {
                let said = say!(
                    "{rule} reads {input}, and A can never accept if it reads that in {r}. Nothing is added.",
                    rule,
                    input,
                    r
                );
                (line::EACH, said)
            }
            (_, None) => {
                let said = say!(
                    "{rule} writes {output}, and B can never accept if it reads that in {s}. Nothing is \
                     added.",
                    rule,
                    output,
                    s
                );
                (line::EACH, said)
            }
            (Some(next_r), Some(next_s)) => {
                let said = say!(
                    "Along {rule}, {input} takes A from {r} to {next_r}, and {output} takes B from {s} to \
                     {next_s}.",
                    rule,
                    input,
                    r,
                    next_r = self.inputs.say_state(next_r),
                    output,
                    s,
                    next_s = self.outputs.say_state(next_s)
                );
                (line::ADD, said)
            }
        }
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        say!("This transducer, with {size}, has the pairs of T that are in A × B.", size)
    }

    fn ask_move(&self, scene: &mut Scene, source: Value, tried: usize, arrow: Option<NamedArrow>) {
        let question = say!(
            "From {source}, T takes {rule}. Which triple is reached? Answer none if A or B cannot follow.",
            source,
            rule = say_rule(&self.machine, tried)
        );
        scene
            .ask(question, Value::or_none(arrow.map(|arrow| arrow.target)))
            .hint(say!("Run A on the left of the label and B on its right. An empty side moves nothing."));
    }

    fn draw(&self, scene: &mut Scene, at: Option<[State; 3]>, tried: Option<usize>) {
        scene.shows_no_input_states();
        let state = at.map(|[p, ..]| p);
        draw_operand(scene, TRANSDUCER, &self.machine, state, tried);
        draw_rules_at_hand(scene, &[Operand { name: "T", machine: &self.machine, state, rule: tried }]);
        let [input, output] = tried.map(|rule| self.lone_letters(rule)).unwrap_or_default();
        views::operand(scene, INPUTS, &self.inputs, at.map(|[_, r, _]| r).as_slice(), input);
        views::operand(scene, OUTPUTS, &self.outputs, at.map(|[.., s]| s).as_slice(), output);
    }
}
