//! A machine as a picture shows it: states, and arrows whose labels are plain text. The labels decide whether
//! it is an automaton, a Mealy machine or a Moore machine, in the same way for every format of pictures.

pub mod cut;
mod letters;
mod memory;
pub mod weights;

use cut::{Halves, halves, pieces, split};
use letters::{Letter, has_fraction, letters};
use weights::{WEIGHTS_IGNORED, without_weights};

use super::machine_builder::MachineBuilder;
use crate::model::notation::{Doubt, Doubts, unsupported};
use crate::model::prose::clipped;
use crate::model::{Document, Limits, Result, Rewrite, Rule, State, graphemes};

const START_WORDS: [&str; 8] =
    ["start", "init", "initial", "begin", "start state", "initial state", "début", "inicio"];

/// An edge between two states, with one line of its label.
#[derive(Clone)]
pub struct Arrow {
    pub from: State,
    pub to: State,
    /// Empty if there is none.
    pub label: String,
    /// The byte of the source at which to report a fault.
    pub at: usize,
}

/// What a Moore machine writes in a state.
pub struct Caption {
    pub name: String,
    pub output: String,
}

impl Caption {
    /// Of `name / output`.
    pub fn of(text: &str) -> Option<Self> {
        let halves = halves(text).filter(|halves| !halves.output.is_empty())?;
        Some(Self { name: halves.input.into(), output: halves.output.into() })
    }
}

/// What a reader has found in a picture.
#[derive(Default)]
pub struct Drawn {
    pub builder: MachineBuilder,
    pub arrows: Vec<Arrow>,
    /// If every state has one.
    pub captions: Option<Vec<Caption>>,
    pub doubts: Doubts,
    /// The states that an invisible edge keeps behind another, and that are thus no likely start.
    pub placed_behind: Vec<State>,
    /// Whether `ab` may be meant as a word, as it may in mathematics.
    pub may_have_words: bool,
}

/// Whether a text says no more than that here is the start.
pub fn says_start(text: &str) -> bool {
    let text = text.trim_matches(|sign: char| !sign.is_alphabetic()).to_lowercase();
    START_WORDS.contains(&text.as_str())
}

/// The lines of a label. One that starts or ends with a slash goes on from or in its neighbour.
fn lines(label: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for line in pieces(label, |sign| sign == '\n').into_iter().map(str::trim).filter(|line| !line.is_empty())
    {
        let goes_on =
            |last: &&mut String| line.starts_with("/ ") || last.ends_with(" /") && !line.contains('/');
        match lines.last_mut().filter(goes_on) {
            Some(last) => last.push_str(line),
            None => lines.push(line.into()),
        }
    }
    if lines.is_empty() {
        lines.push(if label == " " { label.into() } else { String::new() });
    }
    lines
}

/// The rules of `a/x, b/y` or `a, b / x`.
fn rewrites(line: &str) -> Option<Vec<Halves<'_>>> {
    let listed: Option<Vec<Halves>> =
        split(line, |sign| ",;".contains(sign)).into_iter().map(halves).collect();
    listed.or_else(|| Some(vec![halves(line)?]))
}

impl Drawn {
    /// Adds an arrow for each line of its label.
    pub fn add(&mut self, arrow: &Arrow) {
        let bare = without_weights(&arrow.label);
        if bare.is_some() {
            self.builder.warn(WEIGHTS_IGNORED.into());
        }
        for label in lines(bare.as_ref().unwrap_or(&arrow.label)) {
            if label.is_empty() {
                self.builder.warn("edges with no label are read as ε-transitions".into());
            }
            self.arrows.push(Arrow { from: arrow.from, to: arrow.to, label, at: arrow.at });
        }
    }

    /// Whether every label has an output.
    pub fn is_mealy(&self) -> bool {
        !self.arrows.is_empty() && self.arrows.iter().all(|arrow| rewrites(&arrow.label).is_some())
    }

    /// The one state that no other leads to.
    pub fn only_source(&self) -> Option<State> {
        let mut is_entered = vec![false; self.builder.names.len()];
        for arrow in self.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
            is_entered[arrow.to] = true;
        }
        let only = |is_entered: &[bool]| {
            let mut sources = (0..is_entered.len()).filter(|&state| !is_entered[state]);
            sources.next().filter(|_| sources.next().is_none())
        };
        only(&is_entered).or_else(|| {
            for &state in self.placed_behind.iter() {
                is_entered[state] = true;
            }
            only(&is_entered)
        })
    }

    /// For a picture that marks no start. `how` says how to mark one.
    pub fn guess_start(&mut self, how: &str) {
        if let Some(state) = self.only_source() {
            let reading = "the start, since no arrow marks one and no edge enters it";
            self.doubts.raise(Doubt::new(&self.builder.names[state], reading).or("another start", how));
            self.builder.initial.push(state);
        }
    }

    /// The machine. `source` is the text that the arrows point into.
    pub fn read(mut self, source: &str, limits: &Limits) -> Result<Document> {
        limits.check_count(self.builder.names.len(), "states")?;
        let has_finals = !self.builder.finals.is_empty();
        if let Some(arrow) = memory::telling_arrow(&self.arrows, has_finals) {
            let label = format!("the label `{}`", clipped(&arrow.label, 40));
            return Err(unsupported(&label, "a machine with a stack or a tape is not read from a picture")
                .cure("give it as YAML or as a JFLAP file, or put each letter in single quotes")
                .at(source, arrow.at..arrow.at + 1));
        }
        let captions = self.captions.take().filter(|captions| !captions.is_empty() && !has_finals);
        if captions.is_some() || self.is_mealy() {
            Ok(self.transducer(captions))
        } else {
            self.automaton(limits)
        }
    }

    fn automaton(mut self, limits: &Limits) -> Result<Document> {
        let mut transitions = Vec::new();
        let mut is_bare = Vec::new();
        for arrow in &self.arrows {
            for letter in letters(&arrow.label) {
                let symbol = self.builder.letter(&letter.name);
                transitions.push((arrow.from, symbol, arrow.to));
                if symbol == is_bare.len() {
                    is_bare.push(!letter.is_quoted);
                    if let Some(doubt) = letter.doubt() {
                        self.doubts.raise(doubt);
                    }
                }
            }
            limits.check_bytes(size_of_val(&transitions[..]), "the transitions")?;
        }
        self.weigh_alphabet(&is_bare);
        self.builder.warnings.extend(self.doubts.into_warnings());
        Ok(self.builder.automaton(&transitions))
    }

    /// Warns of letters that are odd only beside the others.
    fn weigh_alphabet(&mut self, is_bare: &[bool]) {
        let alphabet = &self.builder.letters;
        let is_usual = |name: &String| ["a", "b", "c", "e", "0", "1", "2"].contains(&name.as_str());
        let is_letter = |character: char| alphabet.find(&character.to_string()).is_some();
        for (name, _) in alphabet.names().iter().zip(is_bare).filter(|(_, is_bare)| **is_bare) {
            let doubt = if name == "e" && is_bare.len() > 1 && alphabet.names().iter().all(is_usual) {
                Doubt::new(name, "a letter").or("the empty word", "write ε")
            } else if self.may_have_words && graphemes::are_several(name) && name.chars().all(is_letter) {
                Doubt::new(name, "one letter").or("a word", "draw a state after each letter")
            } else {
                continue;
            };
            self.doubts.raise(doubt.confirmed_by("put it in single quotes"));
        }
    }

    fn transducer(mut self, captions: Option<Vec<Caption>>) -> Document {
        let mut rules = Vec::new();
        let mut has_doubted = false;
        for arrow in &self.arrows {
            let silent = || vec![Halves { input: &arrow.label, output: "" }];
            for rewrite in rewrites(&arrow.label).unwrap_or_else(silent) {
                if !has_doubted && rewrite.output.parse::<f64>().is_ok() && has_fraction(rewrite.output) {
                    let doubt = Doubt::new(rewrite.output, "an output").or("a weight", "leave it out");
                    self.doubts.raise(doubt.confirmed_by("put it in single quotes"));
                    has_doubted = true;
                }
                for word in split(rewrite.input, |sign| ",|".contains(sign)) {
                    let letters = split(word, |sign| sign == ' ').into_iter().map(Letter::of);
                    let letters = letters.filter(|letter| !letter.name.is_empty());
                    let input = letters.map(|letter| self.builder.letter(&letter.name)).collect();
                    let label = Rewrite { input, output: Letter::of(rewrite.output).name };
                    rules.push(Rule { from: arrow.from, label, to: arrow.to });
                }
            }
        }
        let mut outputs = None;
        if let Some(captions) = captions {
            outputs = Some(captions.iter().map(|caption| Letter::of(caption.output.trim()).name).collect());
            self.builder.names = captions.into_iter().map(|caption| caption.name).collect();
        }
        self.builder.warnings.extend(self.doubts.into_warnings());
        self.builder.transducer(rules, outputs)
    }
}
