//! Writes an object as the YAML that a person would: a state's row on one line.

use std::fmt::Write;

use serde_json::Value;

use crate::model::memory::Test;
use crate::model::prose::is_harmless;
use crate::model::test_words::words_to;
use crate::model::{
    Alphabet, Automaton, DescribedMachine, Document, EPSILON, Expected, Failing, Grammar, MonoidTable,
    Object, TestWord, Transitions,
};

/// YAML allows no longer key on one line with its value.
const LONGEST_KEY: usize = 1000;
/// In a counter machine's row.
const TEST_COLUMN: usize = 2;

/// With `ascii`, other characters are escaped; the file reads back the same either way.
pub fn write(document: &Document, ascii: bool) -> String {
    let mut writer = Writer { text: String::new(), ascii };
    writer.titles(document);
    match &document.object {
        Object::Automaton(automaton) => writer.automaton(automaton),
        Object::TwoWay(_)
        | Object::Transducer(_)
        | Object::Pushdown(_)
        | Object::Counters(_)
        | Object::Turing(_) => {
            if let Some(machine) = document.object.described_machine() {
                writer.machine(&machine.machine.rows(), machine);
            }
        }
        Object::Failing(automaton) => writer.failing(automaton),
        Object::Grammar(grammar) => writer.grammar(grammar),
        Object::Presentation(_)
        | Object::Generalised(_)
        | Object::Trees(_)
        | Object::Graph(_)
        | Object::Decomposition(_) => {
            writer.data(&super::json::fields(&Document::of(document.object.clone())))
        }
        Object::Monoid(monoid) => writer.monoid(monoid),
        Object::Lexer(lexer) => {
            writer.header("lexer", &lexer.alphabet);
            let rows: Vec<_> = lexer
                .tokens
                .iter()
                .map(|token| [&token.name, &token.source].map(|text| writer.scalar(text)))
                .collect();
            writer.rows("tokens", rows.into_iter());
        }
        Object::Blank(alphabet) => writer.header("options", alphabet),
        Object::Regex(regex) => {
            writer.header("regex", &regex.alphabet);
            writer.field("syntax", regex.syntax.name());
            writer.field("regex", &writer.scalar(&regex.text()));
        }
    }
    writer.options_and_tests(document);
    writer.text
}

/// As `kind: vas`, if it is a counter machine that tests nothing.
pub fn write_vas(document: &Document) -> Option<String> {
    let Object::Counters(counters) = &document.object else { return None };
    let mut changes = counters.machine.rules.iter().flat_map(|rule| &rule.label.changes);
    if changes.any(|change| change.test != Test::Any) {
        return None;
    }
    let described = document.object.described_machine()?;
    let mut rows = described.machine.rows();
    for cells in rows.iter_mut().filter_map(Value::as_array_mut) {
        cells.remove(TEST_COLUMN);
    }
    let mut writer = Writer { text: String::new(), ascii: false };
    writer.titles(document);
    writer.machine(&rows, DescribedMachine { kind: "vas", ..described });
    writer.options_and_tests(document);
    Some(writer.text)
}

/// A text that is a YAML map, with this word in place of any that it had.
pub fn with_word(text: &str, word: &str) -> String {
    let mut writer = Writer { text: String::new(), ascii: false };
    writer.field("word", &writer.scalar(word));
    let new_line = writer.text.trim_end();
    let mut lines: Vec<String> = text.trim_end().lines().map(String::from).collect();
    match lines.iter_mut().find(|line| line.starts_with("word:")) {
        Some(line) => *line = [&[new_line], &comments(line)[..]].concat().join("  "),
        None => lines.push(new_line.into()),
    }
    lines.join("\n") + "\n"
}

/// The lines of the key `tests`. There are none if there is no word.
pub fn tests_field(tests: &[TestWord]) -> String {
    let mut writer = Writer { text: String::new(), ascii: false };
    writer.tests(tests);
    writer.text
}

/// The lines of a key whose value is a text, which reads back as it is but for its last line end.
pub fn text_field(key: &str, text: &str) -> String {
    let writer = Writer { text: String::new(), ascii: false };
    if !text.contains('\n') || !text.chars().all(|c| c == '\n' || is_harmless(c)) {
        return format!("{key}: {}\n", writer.scalar(text));
    }
    // YAML would take the first line's blanks for the indentation of all.
    let indentation = if text.starts_with(char::is_whitespace) { "2" } else { "" };
    let lines: String = text.lines().map(|line| format!("  {line}\n")).collect();
    format!("{key}: |{indentation}\n{lines}")
}

/// The comments of a YAML text, each from its `#`.
pub fn comments(text: &str) -> Vec<&str> {
    fn comment(line: &str) -> Option<&str> {
        let mut quote = None;
        let mut previous = ' ';
        for (at, c) in line.char_indices() {
            match (quote, c) {
                (None, '#') if previous.is_whitespace() => return Some(&line[at..]),
                (None, '"' | '\'') if previous.is_whitespace() || "[{,".contains(previous) => quote = Some(c),
                (Some(open), _) if open == c && previous != '\\' => quote = None,
                _ => {}
            }
            previous = c;
        }
        // A quote that never closes was an apostrophe, and may have hidden a comment.
        quote.and(line.find(" #")).map(|at| &line[at + 1..])
    }
    text.lines().filter_map(comment).collect()
}

struct Writer {
    text: String,
    ascii: bool,
}

/// Whether any YAML reader takes `text`, unquoted, for the same text or the same whole number.
fn is_plain(text: &str) -> bool {
    const KEYWORDS: [&str; 7] = ["true", "false", "null", "yes", "no", "on", "off"];
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        return text.parse::<u32>().is_ok_and(|number| number.to_string() == text);
    }
    text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '\''))
        && !KEYWORDS.iter().any(|keyword| text.eq_ignore_ascii_case(keyword))
}

impl Writer {
    fn field(&mut self, key: &str, value: &str) {
        let _ = writeln!(self.text, "{key}: {value}");
    }

    fn scalar(&self, text: &str) -> String {
        if is_plain(text) && (text.is_ascii() || !self.ascii) {
            return text.to_owned();
        }
        let mut quoted = String::from('"');
        for c in text.chars() {
            match c {
                '"' | '\\' => quoted.extend(['\\', c]),
                ' '..='~' => quoted.push(c),
                _ if !self.ascii && is_harmless(c) => quoted.push(c),
                ..='\u{ffff}' => quoted.push_str(&format!("\\u{:04x}", u32::from(c))),
                _ => quoted.push_str(&format!("\\U{:08x}", u32::from(c))),
            }
        }
        quoted + "\""
    }

    fn scalars(&self, texts: &[String]) -> Vec<String> {
        texts.iter().map(|text| self.scalar(text)).collect()
    }

    fn titles(&mut self, document: &Document) {
        for (key, value) in [("name", &document.name), ("description", &document.description)] {
            if let Some(value) = value {
                self.field(key, &self.scalar(value));
            }
        }
    }

    fn options_and_tests(&mut self, document: &Document) {
        let (word, others): (Vec<_>, Vec<_>) = document.options.iter().partition(|(key, _)| *key == "word");
        if let [(key, value)] = word[..] {
            self.field(key, &self.scalar(value));
        }
        if !others.is_empty() {
            let pairs: Vec<String> =
                others.iter().map(|(k, v)| format!("{}: {}", self.scalar(k), self.scalar(v))).collect();
            self.field("options", &format!("{{{}}}", pairs.join(", ")));
        }
        self.tests(&document.tests);
    }

    fn header(&mut self, kind: &str, alphabet: &Alphabet) {
        self.field("kind", kind);
        self.field("alphabet", &list(self.scalars(alphabet.names()).iter()));
    }

    /// Writes the states of a machine, and returns their names as scalars.
    fn states(&mut self, machine: &Automaton) -> Vec<String> {
        let names = self.scalars(&machine.names.distinct());
        self.field("states", &list(names.iter()));
        self.field("initial", &one_or_list(machine.initial.iter().map(|&q| &names[q])));
        self.field("final", &list(machine.finals.ones().map(|q| &names[q])));
        names
    }

    fn epsilon(&self) -> &'static str {
        if self.ascii { "eps" } else { "ε" }
    }

    fn rows<const N: usize>(&mut self, key: &str, rows: impl Iterator<Item = [String; N]>) {
        let rows: String = rows.map(|row| format!("\n  - {}", list(row.iter()))).collect();
        let _ = writeln!(self.text, "{key}:{}", if rows.is_empty() { " []" } else { &rows });
    }

    fn tests(&mut self, tests: &[TestWord]) {
        if tests.is_empty() {
            return;
        }
        self.text.push_str("tests:\n");
        for expected in Expected::BOTH {
            let spelt = |word: &str| if word.is_empty() { self.epsilon().into() } else { self.scalar(word) };
            let words: Vec<String> = words_to(expected, tests).map(spelt).collect();
            let _ = writeln!(self.text, "  {}: {}", expected.name(), list(words.iter()));
        }
    }

    fn value(&self, value: &Value) -> String {
        match value {
            Value::String(text) => self.scalar(text),
            Value::Array(items) => list(items.iter().map(|item| self.value(item)).collect::<Vec<_>>().iter()),
            Value::Object(entries) => format!(
                "{{{}}}",
                entries
                    .iter()
                    .map(|(key, value)| format!("{}: {}", self.scalar(key), self.value(value)))
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
            other => other.to_string(),
        }
    }

    fn machine(&mut self, rows: &[Value], DescribedMachine { machine, kind, settings }: DescribedMachine) {
        self.header(kind, &machine.states().alphabet);
        self.states(machine.states());
        for (key, value) in settings.iter() {
            self.field(key, &self.value(value));
        }
        let rows: String = rows.iter().map(|row| format!("\n  - {}", self.value(row))).collect();
        let _ = writeln!(self.text, "transitions:{}", if rows.is_empty() { " []" } else { &rows });
    }

    /// The keys of the JSON form, with the rows of a table one to a line.
    fn data(&mut self, fields: &serde_json::Map<String, Value>) {
        for (key, value) in fields {
            match value.as_array().filter(|rows| {
                !rows.is_empty() && ["transitions", "equations", "bags"].contains(&key.as_str())
            }) {
                Some(rows) => {
                    let lines: String = rows.iter().map(|row| format!("  - {}\n", self.value(row))).collect();
                    let _ = write!(self.text, "{key}:\n{lines}");
                }
                None => self.field(key, &self.value(value)),
            }
        }
    }

    fn grammar(&mut self, grammar: &Grammar) {
        self.header("grammar", &grammar.alphabet);
        let rules = grammar.text();
        let is_bare = |c: char| c == '\n' || (is_harmless(c) && (c.is_ascii() || !self.ascii));
        // Only a line's own text can be kept in a block; anything else needs escapes.
        let lines: String = if rules.chars().all(is_bare) {
            rules.lines().fold(" |".into(), |block, line| block + "\n  " + line)
        } else {
            rules.lines().map(|line| format!("\n  - {}", self.scalar(line))).collect()
        };
        let _ = writeln!(self.text, "rules:{lines}");
    }

    fn monoid(&mut self, monoid: &MonoidTable) {
        let names = self.scalars(&monoid.names);
        self.field("kind", "monoid");
        self.field("elements", &list(names.iter()));
        self.text.push_str("table:\n");
        for x in monoid.elements() {
            let _ =
                writeln!(self.text, "  - {}", list(monoid.elements().map(|y| &names[monoid.product(x, y)])));
        }
        let images = monoid
            .alphabet
            .names()
            .iter()
            .zip(&monoid.morphism)
            .map(|(letter, &x)| format!("{}: {}", self.scalar(letter), names[x]));
        self.field("morphism", &format!("{{{}}}", images.collect::<Vec<_>>().join(", ")));
        self.field("accepting", &list(monoid.accepting.ones().map(|x| &names[x])));
    }

    fn automaton(&mut self, automaton: &Automaton) {
        self.header("automaton", &automaton.alphabet);
        self.states_and_transitions(automaton);
    }

    fn failing(&mut self, automaton: &Failing) {
        self.header("automaton", &automaton.plain.alphabet);
        self.field("failure", &self.scalar(&automaton.label));
        self.states_and_transitions(&automaton.marked());
    }

    fn states_and_transitions(&mut self, automaton: &Automaton) {
        let names = self.states(automaton);
        let letters = self.scalars(automaton.alphabet.names());
        if automaton.is_alternating() {
            self.field("universal", &list(automaton.universal.ones().map(|q| &names[q])));
        }
        let epsilon = self.epsilon();
        let letter = |a: usize| if a == EPSILON { epsilon } else { letters[a].as_str() };
        if names.is_empty() || names.iter().chain(&letters).any(|key| key.len() > LONGEST_KEY) {
            return self.rows(
                "transitions",
                automaton.transitions().map(|(p, a, q)| [&names[p], letter(a), &names[q]].map(String::from)),
            );
        }
        self.text.push_str("transitions:\n");
        for p in automaton.states() {
            let edges: Vec<_> = automaton.edges(p).collect();
            let cells: Vec<String> = edges
                .chunk_by(|(a, _), (b, _)| a == b)
                .map(|cell| {
                    let (a, _) = cell[0];
                    format!("{}: {}", letter(a), one_or_list(cell.iter().map(|&(_, q)| &names[q])))
                })
                .collect();
            let _ = writeln!(self.text, "  {}: {{{}}}", names[p], cells.join(", "));
        }
    }
}

fn list<'a>(items: impl Iterator<Item = &'a String>) -> String {
    format!("[{}]", items.map(String::as_str).collect::<Vec<_>>().join(", "))
}

fn one_or_list<'a>(mut items: impl ExactSizeIterator<Item = &'a String>) -> String {
    if items.len() == 1 { items.next().cloned().unwrap_or_default() } else { list(items) }
}
