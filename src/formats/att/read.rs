//! Reads the lines. Files have millions of them, so what is rare is looked for afterwards, among the letters.

use rustc_hash::FxHashMap;

use super::fields::{PlainLine, between_tabs};
use super::is_number;
use super::numbering::Numbering;
use super::symbols::{self, IDENTITY, SPACE, TAB, UNKNOWN, is_epsilon};
use crate::formats::Reading;
use crate::formats::source::Source;
use crate::model::notation::{Doubt, Doubts};
use crate::model::prose::clipped;
use crate::model::{
    Alphabet, Automaton, Document, EPSILON, Error, Interned, Names, Object, Result, State, Symbol,
};

/// How many transitions have their states looked up at once.
const BATCH: usize = 64;

#[derive(Clone, Copy)]
struct Transition {
    from: u32,
    letter: u32,
    to: u32,
}

/// A state on a line of its own.
struct LoneState {
    state: u32,
    transitions_before: usize,
    is_final: bool,
}

struct Parser<'a> {
    source: &'a str,
    /// A state's number below this is its place in a table. The others get the places after it, in `large`.
    dense: u64,
    large: FxHashMap<u64, u64>,
    places: usize,
    letters: Interned,
    by_byte: [Option<Symbol>; 256],
    transitions: Vec<Transition>,
    lone: Vec<LoneState>,
    has_epsilon: bool,
    has_weights: bool,
    /// `fstprint` never prints a weight of 0, so a file with one is not in its label numbers.
    has_zero_weight: bool,
    /// The first output that differs from its input, and is a number.
    dropped_output: Option<&'a str>,
    /// The first whole number in a last, fourth column, which is a weight or an output.
    weight_or_output: Option<&'a str>,
}

impl<'a> Parser<'a> {
    fn new(source: &'a str) -> Self {
        Self {
            source,
            dense: source.len() as u64 / 4 + 16,
            large: FxHashMap::default(),
            places: 0,
            letters: Interned::default(),
            by_byte: [None; 256],
            transitions: Vec::new(),
            lone: Vec::new(),
            has_epsilon: false,
            has_weights: false,
            has_zero_weight: false,
            dropped_output: None,
            weight_or_output: None,
        }
    }

    fn offset(&self, field: &str) -> usize {
        field.as_ptr() as usize - self.source.as_ptr() as usize
    }

    fn line_of(&self, field: &str) -> usize {
        self.source[..self.offset(field)].matches('\n').count() + 1
    }

    #[cold]
    fn placed(&self, error: Error, field: &str) -> Error {
        error.at(self.source, self.offset(field)..self.offset(field) + field.len())
    }

    #[cold]
    fn unexpected(&self, field: &str, expected: &str) -> Error {
        let error = if field == "--" {
            Error::bad("a second automaton starts here").cure("keep one in each file")
        } else {
            Error::bad(format!("`{}` is not {expected}", clipped(field, 40)))
                .cure("a line is `from to symbol`, or a final state alone")
        };
        self.placed(error, field)
    }

    fn state(&mut self, field: &str) -> Result<u32> {
        let number = field.parse().map_err(|_| self.unexpected(field, "a state number"))?;
        Ok(self.place_of(number))
    }

    #[inline]
    fn place_of(&mut self, number: u64) -> u32 {
        let place = if number < self.dense { number } else { self.place_of_large(number) };
        self.places = self.places.max(place as usize + 1);
        place as u32
    }

    #[cold]
    fn place_of_large(&mut self, number: u64) -> u64 {
        let next = self.dense + self.large.len() as u64;
        *self.large.entry(number).or_insert(next)
    }

    #[inline]
    fn letter(&mut self, symbol: &str) -> Symbol {
        match symbol.as_bytes() {
            &[byte] => *self.by_byte[usize::from(byte)].get_or_insert_with(|| self.letters.intern(symbol)),
            _ => self.long_letter(symbol),
        }
    }

    fn long_letter(&mut self, symbol: &str) -> Symbol {
        match symbol {
            _ if is_epsilon(symbol) => {
                self.has_epsilon = true;
                EPSILON
            }
            SPACE => self.letters.intern(" "),
            TAB => self.letters.intern("\t"),
            _ => self.letters.intern(symbol),
        }
    }

    /// Notes a weight, and returns whether it is finite: an infinite one takes away what it is on.
    fn weigh(&mut self, field: &str) -> Result<bool> {
        let weight = field.parse::<f64>().map_err(|_| self.unexpected(field, "a weight"))?;
        self.has_weights |= weight.is_finite() && weight != 0.0;
        Ok(weight.is_finite())
    }

    /// Notes a fourth field that is not the `input` again, and returns whether the transition exists.
    fn weigh_or_drop(&mut self, input: &str, fourth: &'a str, is_last: bool) -> Result<bool> {
        let is_numeric = fourth.parse::<f64>().is_ok_and(f64::is_finite) || fourth == "Infinity";
        if is_epsilon(input) && is_epsilon(fourth) {
            return Ok(true);
        } else if !is_numeric {
            let cause = format!(
                "this line reads `{}` but writes `{}`: not an automaton",
                clipped(input, 40),
                clipped(fourth, 40)
            );
            let cure = "keep one side, with fstproject or foma's `upper-side net`";
            return Err(self.placed(Error::bad(cause).cure(cure), fourth));
        } else if !is_last {
            self.dropped_output.get_or_insert(fourth);
        } else if is_number(fourth) {
            self.weight_or_output.get_or_insert(fourth);
        } else {
            return self.weigh(fourth);
        }
        Ok(true)
    }

    fn line(&mut self, mut fields: impl Iterator<Item = &'a str>) -> Result<()> {
        let Some(first) = fields.next() else { return Ok(()) };
        let from = self.state(first)?;
        let second = fields.next();
        let (Some(second), Some(input)) = (second, fields.next()) else {
            let is_final = second.map_or(Ok(true), |weight| self.weigh(weight))?;
            self.add_lone(from, is_final);
            return Ok(());
        };
        let to = self.state(second)?;
        let mut exists = true;
        if let Some(fourth) = fields.next() {
            let fifth = fields.next();
            if fourth != input {
                exists = self.weigh_or_drop(input, fourth, fifth.is_none())?;
            }
            if let Some(weight) = fifth {
                exists &= self.weigh(weight)?;
                self.has_zero_weight |= weight.bytes().all(|byte| byte == b'0' || byte == b'.');
                if let Some(extra) = fields.next() {
                    return Err(self.unexpected(extra, "expected after the weight"));
                }
            }
        }
        let letter = self.letter(input) as u32;
        if exists {
            self.transitions.push(Transition { from, letter, to });
        } else {
            self.add_lone(from, false);
            self.add_lone(to, false);
        }
        Ok(())
    }

    #[inline]
    fn add_lone(&mut self, state: u32, is_final: bool) {
        self.lone.push(LoneState { state, transitions_before: self.transitions.len(), is_final });
    }

    #[inline]
    fn plain_line(&mut self, line: &PlainLine) {
        let from = self.place_of(line.from.into());
        let Some((to, symbol)) = line.edge else { return self.add_lone(from, true) };
        let transition =
            Transition { from, to: self.place_of(to.into()), letter: self.letter(symbol) as u32 };
        self.transitions.push(transition);
    }

    fn lines(&mut self) -> Result<()> {
        let mut rest = self.source;
        while !rest.is_empty() {
            if let Some(line) = PlainLine::starting(rest) {
                self.plain_line(&line);
                rest = &rest[line.length..];
                continue;
            }
            let line = rest.lines().next().unwrap_or(rest);
            match between_tabs(line) {
                Some(fields) => self.line(fields.into_iter())?,
                None => self.line(line.split_ascii_whitespace())?,
            }
            rest = rest[line.len()..].split_once('\n').map_or("", |(_, below)| below);
        }
        Ok(())
    }

    /// Renumbers the states from 0, in order of first appearance, and returns the place that each had. Done
    /// apart from the parsing and a batch at a time, the lookups overlap.
    fn renumber(&mut self) -> Vec<u32> {
        let mut numbering = Numbering::new(self.places);
        let mut lone_states = self.lone.iter_mut();
        let mut done = 0;
        loop {
            let lone = lone_states.next();
            let end = lone.as_ref().map_or(self.transitions.len(), |lone| lone.transitions_before);
            for batch in self.transitions[done..end].chunks_mut(BATCH) {
                numbering.fetch(batch.iter().flat_map(|transition| [transition.from, transition.to]));
                for transition in batch {
                    numbering.rename(&mut transition.from);
                    numbering.rename(&mut transition.to);
                }
            }
            let Some(lone) = lone else { return numbering.into_places() };
            numbering.rename(&mut lone.state);
            done = end;
        }
    }

    fn check_letters(&self) -> Result<()> {
        for letter in self.letters.names() {
            if let Some(error) = symbols::refusal(letter) {
                let start = self.source.find(letter.as_str()).unwrap_or(0);
                return Err(error.at(self.source, start..start + letter.len()));
            }
        }
        Ok(())
    }

    /// Spells out "any other letter" over those that the command line gives.
    fn spell_out_wildcards(&mut self, reading: &Reading, doubts: &mut Doubts) -> Result<()> {
        let is_wildcard = |name: &str| name == IDENTITY || name == UNKNOWN;
        let Some(wildcard) = self.letters.names().iter().find(|name| is_wildcard(name)) else {
            return Ok(());
        };
        let given: Alphabet = reading.alphabet.union(&reading.expected);
        let others: Vec<&String> =
            given.names().iter().filter(|name| self.letters.find(name).is_none()).collect();
        if others.is_empty() && reading.alphabet.is_empty() {
            let doubt = Doubt::new(wildcard, "no letter, as it stands for those that the file does not name");
            doubts.raise(doubt.or("it to match some", "give them with --alphabet"));
        }
        let mut letters = Interned::default();
        let others: Vec<Symbol> = others.into_iter().map(|name| letters.intern(name)).collect();
        let kept = |name: &String| (!is_wildcard(name)).then(|| letters.intern(name));
        let kept: Vec<Option<Symbol>> = self.letters.names().iter().map(kept).collect();
        let mut spelt = Vec::new();
        for &transition in &self.transitions {
            let on = |&letter: &Symbol| Transition { letter: letter as u32, ..transition };
            match kept.get(transition.letter as usize) {
                Some(Some(letter)) => spelt.push(on(letter)),
                Some(None) => spelt.extend(others.iter().map(on)),
                None => spelt.push(transition),
            }
            reading.limits.check_bytes(size_of_val(&spelt[..]), "the transitions")?;
        }
        self.letters = letters;
        self.transitions = spelt;
        Ok(())
    }

    fn doubts(&self, alphabet: &Alphabet) -> Doubts {
        let mut doubts = Doubts::default();
        if !self.has_zero_weight {
            for (letter, doubt) in symbols::doubtful(self.letters.names(), self.has_epsilon) {
                if !alphabet.names().iter().any(|name| name == letter) {
                    doubts.raise(doubt);
                }
            }
        }
        // Unlike the identity symbol, this one twice on a line writes another letter than it reads.
        let changes_letter = |line: &&str| line.matches(UNKNOWN).count() == 2;
        let unknown = self.letters.find(UNKNOWN).and_then(|_| self.source.lines().find(changes_letter));
        if let Some(output) = self.dropped_output.or(unknown.and_then(|line| line.matches(UNKNOWN).last())) {
            let doubt = Doubt::new(output, "an output, and outputs are dropped");
            let doubt = doubt.confirmed_by("keep the input side with fstproject");
            doubts.raise(doubt.on_line(self.line_of(output)));
        } else if let Some(field) = self.weight_or_output {
            let doubt = Doubt::new(field, "a weight, and weights and numeric outputs are ignored");
            let doubt = doubt.or("a transducer's outputs", "write it in YAML");
            doubts.raise(doubt.on_line(self.line_of(field)));
        }
        doubts
    }

    /// `places` is what `renumber` returned.
    fn into_automaton(self, places: Vec<u32>) -> Automaton {
        let (alphabet, sorted) = self.letters.into_alphabet();
        let initial = (!places.is_empty()).then_some(0);
        let large: FxHashMap<u64, u64> =
            self.large.into_iter().map(|(number, place)| (place, number)).collect();
        let names = Names::computed(places.len(), move |q| {
            let place = u64::from(places[q]);
            large.get(&place).unwrap_or(&place).to_string()
        });
        let finals = self.lone.iter().filter(|lone| lone.is_final).map(|lone| lone.state as State);
        let transitions = self.transitions.into_iter().map(|Transition { from, letter, to }| {
            (from as State, sorted.get(letter as Symbol).copied().unwrap_or(letter as Symbol), to as State)
        });
        Automaton::new(alphabet, names, initial, finals, transitions)
    }
}

/// The automaton whose initial state is the first that the file names.
pub fn read(source: &Source) -> Result<Document> {
    let mut parser = Parser::new(source.text);
    parser.lines()?;
    parser.check_letters()?;
    let places = parser.renumber();
    source.reading.limits.check_count(places.len(), "states")?;
    let mut doubts = parser.doubts(&source.reading.alphabet);
    parser.spell_out_wildcards(source.reading, &mut doubts)?;
    let mut warnings = doubts.into_warnings();
    if parser.has_weights && parser.weight_or_output.is_none() {
        warnings.push("weights and numeric outputs are ignored".into());
    }
    Ok(Document { warnings, ..Document::of(Object::Automaton(parser.into_automaton(places))) })
}
