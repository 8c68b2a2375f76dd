//! The text form of OpenFst and foma: `from to symbol [symbol]` lines, and a state alone is final.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::formats::detect::{Claim, Source};
use crate::model::prose::{clipped, is_harmless};
use crate::model::{
    Automaton, Document, EPSILON, Error, Interned, Limits, Names, Object, Result, State, Symbol,
};
use crate::model::{Transitions, is_epsilon};

const SPACE: &str = "@_SPACE_@";

pub fn recognises(source: &str) -> bool {
    let is_number = |field: &str| field.bytes().all(|byte| byte.is_ascii_digit());
    let mut lines = source.lines().filter(|line| !line.trim().is_empty());
    match lines.next().unwrap_or_default().split_ascii_whitespace().take(3).collect::<Vec<_>>()[..] {
        [from, to, _] => is_number(from) && is_number(to),
        [state] | [state, _] => is_number(state) && (state == "0" || lines.next().is_some()),
        _ => false,
    }
}

/// Saves a large file from being searched for the signs of other formats.
pub fn is_unmistakable(source: &str) -> bool {
    let is_transition = |line: &str| recognises(line) && line.split_ascii_whitespace().nth(2).is_some();
    source.lines().take(50).filter(|line| is_transition(line)).count() == 50
}

/// The fields of each line. It does what `lines` and `split_ascii_whitespace` do, in one pass.
struct Fields<'a> {
    source: &'a str,
    at: usize,
}

impl<'a> Fields<'a> {
    /// None at the end of the line.
    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        let bytes = self.source.as_bytes();
        while bytes.get(self.at).is_some_and(|&byte| byte != b'\n' && byte.is_ascii_whitespace()) {
            self.at += 1;
        }
        let start = self.at;
        while bytes.get(self.at).is_some_and(|byte| !byte.is_ascii_whitespace()) {
            self.at += 1;
        }
        (start < self.at).then(|| &self.source[start..self.at])
    }

    /// Only from the end of a line. Returns whether there is another.
    fn go_down(&mut self) -> bool {
        self.at += 1;
        self.at < self.source.len()
    }
}

/// Renumbers the states from 0, in order of first appearance, and returns the file's number for each. Done apart
/// from the parsing, the lookups overlap in time, and they are most of the work.
fn renumber(transitions: &mut [[u32; 3]], finals: &mut [(usize, u32)], bound: usize) -> Vec<u32> {
    let (mut ids, mut numbers) = (vec![0u32; bound], Vec::new());
    let mut rename = |state: &mut u32| {
        let id = &mut ids[*state as usize];
        if *id == 0 {
            numbers.push(*state);
            *id = numbers.len() as u32;
        }
        *state = *id - 1;
    };
    let mut done = 0;
    for (end, state) in
        finals.iter_mut().map(|(end, state)| (*end, Some(state))).chain([(transitions.len(), None)])
    {
        for [p, _, q] in &mut transitions[std::mem::replace(&mut done, end)..end] {
            rename(p);
            rename(q);
        }
        state.into_iter().for_each(&mut rename);
    }
    numbers
}

pub fn claim(source: &Source) -> Claim {
    if is_unmistakable(source.text) {
        return Claim::Certain;
    }
    Claim::Possible.when(source.extension == "att" || recognises(source.text))
}

pub fn read(source: &Source) -> Result<Document> {
    parse(source.text, &source.reading.limits)
}

fn parse(source: &str, limits: &Limits) -> Result<Document> {
    let fault = |field: &str, cause: String| {
        let start = field.as_ptr() as usize - source.as_ptr() as usize;
        Error::bad(cause)
            .cure("a line is `from to symbol`, or a final state alone")
            .at(source, start..start + field.len())
    };
    // A number too large to index a table is given a place after those that are not.
    let (dense, mut large, mut bound) = (source.len() as u64 / 4 + 16, FxHashMap::default(), 0);
    let mut state = |field: &str| {
        let number = field
            .parse::<u64>()
            .map_err(|_| fault(field, format!("`{}` is not a state number", clipped(field, 40))))?;
        let next = dense + large.len() as u64;
        let place = if number < dense { number } else { *large.entry(number).or_insert(next) };
        bound = bound.max(place as usize + 1);
        Ok(place as u32)
    };
    // A state on a line of its own comes with the number of transitions before it, and is final unless its weight is infinite.
    let (mut letters, mut transitions, mut lone, mut is_final) =
        (Interned::default(), Vec::new(), Vec::new(), Vec::new());
    let (mut fields, mut is_weighted, mut by_byte) = (Fields { source, at: 0 }, false, [None; 256]);
    loop {
        match (fields.next(), fields.next(), fields.next()) {
            (Some(from), Some(to), Some(symbol)) => {
                let (p, q) = (state(from)?, state(to)?);
                for extra in
                    std::iter::from_fn(|| fields.next()).filter(|extra| !extra.bytes().eq(symbol.bytes()))
                {
                    let transducer = || {
                        fault(
                            extra,
                            format!("this line reads `{symbol}` but writes `{extra}`: not an automaton"),
                        )
                    };
                    is_weighted |= extra.parse::<f64>().map_err(|_| transducer())? != 0.0;
                }
                let a = match symbol {
                    _ if symbol.len() == 1 => *by_byte[usize::from(symbol.as_bytes()[0])]
                        .get_or_insert_with(|| letters.intern(symbol)),
                    "<eps>" | "@0@" | "<epsilon>" | "@_EPSILON_SYMBOL_@" => EPSILON,
                    _ if is_epsilon(symbol) => EPSILON,
                    SPACE => letters.intern(" "),
                    _ => letters.intern(symbol),
                };
                transitions.push([p, a as u32, q]);
            }
            (Some(from), weight, _) => {
                lone.push((transitions.len(), state(from)?));
                let weight = weight.map_or(Ok(0.0), |text| {
                    text.parse::<f64>().map_err(|_| fault(text, "expected a weight".into()))
                })?;
                is_final.push(weight.is_finite());
                is_weighted |= weight.is_finite() && weight != 0.0;
            }
            _ => {}
        }
        if !fields.go_down() {
            break;
        }
    }
    let numbers = renumber(&mut transitions, &mut lone, bound);
    limits.check_count(numbers.len(), "states")?;
    let (alphabet, sorted) = letters.into_alphabet();
    let (initial, letter) =
        ((!numbers.is_empty()).then_some(0), |a: Symbol| sorted.get(a).copied().unwrap_or(a));
    let large: FxHashMap<u64, u64> = large.into_iter().map(|(number, place)| (place, number)).collect();
    let names = Names::computed(numbers.len(), move |q| {
        large.get(&numbers[q].into()).copied().unwrap_or(numbers[q].into()).to_string()
    });
    let finals: Vec<State> =
        lone.into_iter().zip(is_final).filter(|own| own.1).map(|own| own.0.1 as State).collect();
    let transitions = transitions.into_iter().map(|[p, a, q]| (p as State, letter(a as Symbol), q as State));
    let mut document =
        Document::of(Object::Automaton(Automaton::new(alphabet, names, initial, finals, transitions)));
    document.warnings.extend(is_weighted.then(|| "weights and numeric outputs are ignored".into()));
    Ok(document)
}

/// The text, and what the format could not hold. Each symbol is written twice, as foma needs.
pub fn write(automaton: &Automaton) -> Result<(String, Vec<String>)> {
    let cannot = |cause: String| Err(Error::bad(cause).cure("use --format yaml"));
    if automaton.is_alternating() {
        return cannot("the .att format has no universal states".into());
    }
    let mut letters = Vec::new();
    for name in automaton.alphabet.names() {
        let is_reserved =
            matches!(name.as_str(), "<eps>" | "<epsilon>") || (name.len() > 2 && name.starts_with('@'));
        if name != " " && (is_reserved || name.contains(|c: char| c.is_whitespace() || !is_harmless(c))) {
            return cannot(format!("the .att format cannot hold the symbol `{name}`"));
        }
        letters.push(if name == " " { SPACE } else { name });
    }
    // The first line names the one initial state, so that state is numbered 0 and must have a line.
    let (mut text, n) = (String::new(), automaton.len());
    let start = match automaton.initial[..] {
        [q] if automaton.edges(q).next().is_some() => q,
        _ => n,
    };
    let number = |q: State| if q == start { 0 } else { q + usize::from(q < start) };
    if start == n {
        let targets = automaton.initial.iter().copied().chain(automaton.initial.is_empty().then_some(n));
        targets.for_each(|q| text.push_str(&format!("0\t{}\t<eps>\t<eps>\n", number(q))));
    }
    for p in (start < n).then_some(start).into_iter().chain(automaton.states().filter(|&p| p != start)) {
        for (a, q) in automaton.edges(p) {
            let letter = letters.get(a).unwrap_or(&"<eps>");
            let _ = writeln!(text, "{}\t{}\t{letter}\t{letter}", number(p), number(q));
        }
    }
    automaton.finals.ones().for_each(|q| text.push_str(&format!("{}\n", number(q))));
    let lost = super::sketch::unread_letters(automaton, "att");
    Ok((text, lost.into_iter().collect()))
}
