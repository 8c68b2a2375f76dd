//! An automaton as a problem sheet defines it: `F = {q}`, then `δ(p, a) = {p, q}`, `p -a-> q` or `p a q`.

use super::marks::{FINAL_WORDS, INITIAL_WORDS, Marked};
use super::states::Builder;
use super::{is_native, spelling};
use crate::formats::source::{Claim, Source};
use crate::model::notation::Doubt;
use crate::model::prose::clipped;
use crate::model::{Document, Error, Result, State, Symbol};

const FUNCTIONS: [&str; 7] = ["δ", "Δ", "\\delta", "\\Delta", "delta", "Delta", "d"];
const SHAFT: [char; 3] = ['-', '─', '–'];
/// How far down a transition is looked for in a faulty text, in statements.
const DEEPEST_TRANSITION: usize = 100;
/// In characters.
const LONGEST_KEY: usize = 24;
const LONGEST_QUOTED: usize = 40;

#[derive(Clone, Copy, PartialEq)]
enum Part {
    States,
    Alphabet,
    Initial,
    Final,
}

impl Part {
    fn named(key: &str) -> Option<Self> {
        let lower = key.to_lowercase();
        let word = lower.trim_end_matches('s').trim_end_matches(" state");
        match (key, word) {
            ("Q", _) | (_, "state" | "état") => Some(Self::States),
            ("Σ" | "\\Sigma", _) | (_, "sigma" | "alphabet") => Some(Self::Alphabet),
            ("I" | "s" | "q0" | "q_0" | "q₀", _) => Some(Self::Initial),
            ("F", _) => Some(Self::Final),
            _ if INITIAL_WORDS.contains(&word) => Some(Self::Initial),
            _ => FINAL_WORDS.contains(&word).then_some(Self::Final),
        }
    }
}

/// All three are slices of the text.
#[derive(Clone, Copy)]
struct Move<'a> {
    from: &'a str,
    letters: &'a str,
    targets: &'a str,
}

fn is_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_',{}\\".contains(c))
}

fn after_function(text: &str) -> Option<&str> {
    FUNCTIONS.iter().find_map(|name| text.strip_prefix(name)?.trim_start().strip_prefix('('))
}

impl<'a> Move<'a> {
    fn of_call(text: &'a str) -> Option<Self> {
        let (arguments, targets) = after_function(text)?.split_once('=')?;
        let arguments = arguments.trim_end().strip_suffix(')')?;
        let (from, letters) = arguments.split_at(outer_separators(arguments).next()?);
        Some(Self { from: from.trim(), letters: letters[1..].trim(), targets: targets.trim() })
    }

    fn of_arrow(text: &'a str) -> Option<Self> {
        let (before, targets) = text.rsplit_once("->").or_else(|| text.rsplit_once('→'))?;
        let (from, label) = before.split_once(SHAFT)?;
        // Neither `noun-phrase -> a` nor `S -> a; T -> b` is a transition.
        if !from.ends_with(char::is_whitespace) || label.contains(['>', '→']) {
            return None;
        }
        let letters = label.trim_matches(SHAFT).trim();
        let found = Self { from: from.trim(), letters, targets: targets.trim() };
        (is_name(found.from) && !letters.is_empty() && !found.targets.is_empty()).then_some(found)
    }

    fn of_words(text: &'a str) -> Option<Self> {
        let mut words = text.split_whitespace();
        let found = Self { from: words.next()?, letters: words.next()?, targets: words.next()? };
        let are_names = [found.from, found.letters, found.targets].into_iter().all(is_name);
        (are_names && words.next().is_none()).then_some(found)
    }
}

#[derive(Clone, Copy)]
enum Statement<'a> {
    Declaration(Part, &'a str),
    Move(Move<'a>),
    /// Three bare words, as many formats have.
    Triple(Move<'a>),
    /// `M = (Q, Σ, δ, p, F)`, by the name in its fourth place.
    Tuple(&'a str),
    /// The line that announces the transitions.
    Heading,
}

impl<'a> Statement<'a> {
    fn of(text: &'a str) -> Option<Self> {
        if let Some(found) = Move::of_call(text).or_else(|| Move::of_arrow(text)) {
            return Some(Self::Move(found));
        }
        if let Some((key, value)) = text.split_once(['=', ':']) {
            return Self::keyed(key.trim(), value.trim());
        }
        let (word, value) = text.split_once([' ', '\t'])?;
        // A short key, such as `q0` or `s`, is more likely the state that a transition leaves.
        let part = Part::named(word).filter(|_| word.chars().count() > "q_0".len());
        let declared = part.map(|part| Self::Declaration(part, value.trim()));
        declared.or_else(|| Move::of_words(text).map(Self::Triple))
    }

    fn keyed(key: &str, value: &'a str) -> Option<Self> {
        if let Some(part) = Part::named(key) {
            return Some(Self::Declaration(part, value));
        } else if value.is_empty() && (FUNCTIONS.contains(&key) || key.eq_ignore_ascii_case("transitions")) {
            return Some(Self::Heading);
        }
        let inside = value.strip_prefix('(')?.strip_suffix(')')?;
        let &[_, _, third, fourth] = &Vec::from_iter(outer_separators(inside))[..] else { return None };
        Some(Self::Tuple(inside[third + 1..fourth].trim()))
    }
}

/// Where the commas and semicolons are that no bracket encloses.
fn outer_separators(text: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    text.char_indices().filter_map(move |(at, c)| {
        depth += i64::from("{([".contains(c)) - i64::from("})]".contains(c));
        (depth == 0 && ",;".contains(c)).then_some(at)
    })
}

fn starts_statement(text: &str) -> bool {
    let text = text.trim_start_matches([' ', '\t', '$']);
    let key_end = text.char_indices().take(LONGEST_KEY).find(|&(_, c)| c == '=');
    after_function(text).is_some()
        || key_end.is_some_and(|(end, _)| Part::named(text[..end].trim()).is_some())
}

/// A line is cut at a comma or a semicolon that another statement follows.
fn statements(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with('#'));
    let parts = lines.flat_map(|line| {
        let cuts = outer_separators(line).filter(move |&at| starts_statement(&line[at + 1..]));
        let mut start = 0;
        cuts.chain([line.len()]).map(move |end| &line[std::mem::replace(&mut start, end + 1)..end])
    });
    let is_padding = |c: char| c.is_whitespace() || "$,;.".contains(c);
    parts
        .map(move |part| part.trim_end().trim_end_matches("\\\\").trim_matches(is_padding))
        .filter(|part| !part.is_empty())
}

/// Bare triples count only beside the initial and the final states.
pub fn claim(source: &Source) -> Claim {
    let parsed = || statements(source.text).map(Statement::of);
    let has_move = parsed().take(DEEPEST_TRANSITION).any(|found| matches!(found, Some(Statement::Move(_))));
    if !parsed().all(|found| found.is_some()) {
        return Claim::Possible.when(has_move && !is_native(source.text));
    }
    let declares = |wanted: Part| {
        parsed().any(|found| matches!(found, Some(Statement::Declaration(part, _)) if part == wanted))
    };
    let has_triple = parsed().any(|found| matches!(found, Some(Statement::Triple(_))));
    let is_list = has_triple && declares(Part::Initial) && declares(Part::Final) && !is_native(source.text);
    Claim::Certain.when(has_move || is_list)
}

struct Reader<'a> {
    source: &'a Source<'a>,
    builder: Builder,
    /// Once they are declared, any other is a slip.
    knows_states: bool,
    knows_letters: bool,
    transitions: Vec<(State, Symbol, State)>,
}

impl Reader<'_> {
    fn state(&mut self, name: &str, typed: &str) -> Result<State> {
        match self.builder.find(name) {
            Some(q) => Ok(q),
            None if self.knows_states => {
                let cause = format!("`{}` is not among the states", clipped(name, LONGEST_QUOTED));
                Err(self.source.place(Error::bad(cause).cure("correct it, or add it to the states"), typed))
            }
            None => {
                self.source.reading.limits.check_count(self.builder.machine.names.len() + 1, "states")?;
                Ok(self.builder.add(name))
            }
        }
    }

    fn states(&mut self, typed: &str) -> Result<Vec<State>> {
        let plain = spelling::plain(typed);
        let names = self.builder.targets(plain.trim());
        names.into_iter().map(|name| self.state(name, typed)).collect()
    }

    fn letters(&mut self, typed: &str) -> Result<Vec<Symbol>> {
        let known = self.builder.machine.letters.names().len();
        let plain = spelling::plain(typed);
        let plain = plain.trim();
        let inside = plain.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let letters = self.builder.letters(inside.unwrap_or(plain));
        match self.builder.machine.letters.names().get(known).filter(|_| self.knows_letters) {
            None => Ok(letters),
            Some(stray) => {
                let cause = format!("`{}` is not in the alphabet", clipped(stray, LONGEST_QUOTED));
                let cure = "add it to the alphabet, or write ε or eps for the empty word";
                Err(self.source.place(Error::bad(cause).cure(cure), typed))
            }
        }
    }

    fn add(&mut self, found: Move, typed: &str) -> Result<()> {
        let has_stack = after_function(typed).is_some() && outer_separators(found.letters).next().is_some();
        let writes = found.letters.len() > 1 && found.letters.contains('/');
        if has_stack || writes || (found.targets.contains('(') && !self.knows_states) {
            let error = Error::bad("this is no transition of a finite automaton")
                .cure("give a machine with a stack, a tape or outputs as YAML, or as a JFLAP file");
            return Err(self.source.place(error, typed));
        }
        let from = self.state(spelling::plain(found.from).trim(), found.from)?;
        let letters = self.letters(found.letters)?;
        for to in self.states(found.targets)? {
            self.transitions.extend(letters.iter().map(|&letter| (from, letter, to)));
            self.source.reading.limits.check_bytes(size_of_val(&self.transitions[..]), "the transitions")?;
        }
        Ok(())
    }

    fn declare(&mut self, part: Part, typed: &str) -> Result<()> {
        if part == Part::Alphabet {
            self.letters(typed)?;
            self.knows_letters = true;
            return Ok(());
        }
        let marked = Marked { name: typed, is_initial: part == Part::Initial, is_final: part == Part::Final };
        for q in self.states(typed)? {
            self.builder.mark(q, marked);
        }
        self.knows_states |= part == Part::States;
        Ok(())
    }

    fn take(&mut self, statement: Statement, typed: &str) -> Result<()> {
        match statement {
            Statement::Declaration(part, value) => return self.declare(part, value),
            Statement::Move(found) | Statement::Triple(found) => return self.add(found, typed),
            Statement::Tuple(initial) if self.builder.machine.initial.is_empty() => {
                let named = self.builder.find(spelling::plain(initial).trim());
                self.builder.machine.initial.extend(named);
            }
            Statement::Tuple(_) | Statement::Heading => {}
        }
        Ok(())
    }

    fn finish(mut self) -> Document {
        let builder = &mut self.builder;
        if let Some(first) = builder.machine.names.first().filter(|_| builder.machine.initial.is_empty()) {
            let doubt = Doubt::new(first, "the initial state, as it comes first");
            builder.doubts.raise(doubt.confirmed_by("name it after `start =`"));
            builder.machine.initial.push(0);
        }
        self.builder.finish().automaton(&self.transitions)
    }
}

/// Whatever the order of the lines, the states and the letters are declared before they are used.
fn turn(statement: Statement) -> usize {
    match statement {
        Statement::Declaration(Part::States | Part::Alphabet, _) => 0,
        Statement::Declaration(Part::Initial, _) => 1,
        Statement::Move(_) | Statement::Triple(_) | Statement::Heading => 2,
        Statement::Declaration(Part::Final, _) | Statement::Tuple(_) => 3,
    }
}

pub fn read(source: &Source) -> Result<Document> {
    let mut parsed = Vec::new();
    for typed in statements(source.text) {
        let unknown = || {
            let cure = "write `start = p`, `F = {q}` or `δ(p, a) = {p, q}`, and put # before a remark";
            source.place(Error::bad("this is no part of an automaton's definition").cure(cure), typed)
        };
        parsed.push((Statement::of(typed).ok_or_else(unknown)?, typed));
    }
    parsed.sort_by_key(|&(statement, _)| turn(statement));
    let mut reader = Reader {
        source,
        builder: Builder::default(),
        knows_states: false,
        knows_letters: false,
        transitions: Vec::new(),
    };
    for (statement, typed) in parsed {
        reader.take(statement, typed)?;
    }
    Ok(reader.finish())
}

#[cfg(test)]
mod tests {
    use crate::formats::Reading;

    fn read(source: &str) -> String {
        match Reading::default().text(source, "txt") {
            Ok(document) => format!("{:?} {:?}", document.object, document.warnings),
            Err(error) => error.one_line(),
        }
    }

    #[test]
    fn the_notations_of_problem_sheets_give_one_automaton() {
        let expected = read("initial: p\nfinal: q\ntransitions: {p: {a: [p, q], b: p}, q: {ε: p}}");
        for source in [
            "Q = {p, q}\nSigma = {a, b}\nstart = p\nF = {q}\nd(p,a) = {p,q}\nd(p,b) = {p}\nd(q,eps) = {p}",
            "M = (Q, Σ, δ, p, F)\nQ = {p,q}, Σ = {a,b}, F = {q}\nδ(p, a) = {p, q}; δ(p, b) = p\nδ(q, ε) = \
             p, δ(q, a) = ∅.",
            "$I = \\{p\\}$, $F = \\{q\\}$\n$\\delta(p, a) = \\{p, q\\}$ \\\\\n$\\delta(p, b) = \
             \\{p\\}$\n$\\delta(q, \\varepsilon) = \\{p\\}$",
            "start: p\naccept: q\ntransitions:\np -a,b-> p\np --a--> q\nq ─ε→ p",
            "# Exercise 2\nInitial state: p\nFinal states: q\np -a-> p, q\np -b-> p\nq -eps-> p",
            "start p\nfinal q\np a p\np b p\np a q\nq eps p",
        ] {
            assert_eq!(read(source), expected, "{source}");
        }
    }

    #[test]
    fn a_grammar_is_no_definition() {
        for source in ["S -> ε | aTb; T -> S", "noun-phrase -> a\nS -> noun-phrase", "S → a - S; T → b"]
        {
            assert!(super::Statement::of(source.lines().next().unwrap()).is_none(), "{source}");
        }
    }

    #[test]
    fn a_slip_is_shown_where_it_is() {
        for (source, expected) in [
            ("Q = {p}\nδ(p, a) = r", "line 2, column 11: `r` is not among the states"),
            ("Σ = {a}\nδ(p, e) = p", "line 2, column 6: `e` is not in the alphabet"),
            ("δ(p, a) = p\nδ(p b) = p", "line 2, column 1: this is no part of"),
            ("F = {p}\nδ(p, a, Z) = (p, AZ)", "line 2, column 1: this is no transition of a finite"),
            ("F = {p}\nδ(p, a) = (p, b, R)", "line 2, column 1: this is no transition of a finite"),
            ("F = {q}\nδ(p, a) = q", "the initial state, as it comes first"),
        ] {
            assert!(read(source).contains(expected), "{}", read(source));
        }
    }
}
