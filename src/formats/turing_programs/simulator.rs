//! The programs of turingmachinesimulator.com. After `name:`, `init:` and `accept:`, a transition is two
//! lines: `state,read` and `next,write,move`, with a symbol and a move for each tape.

use rustc_hash::FxHashMap;

use super::Program;
use crate::formats::source::{Claim, Source};
use crate::model::memory::{TapeChange, TapeMove};
use crate::model::notation::Doubt;
use crate::model::prose::{clipped, counted};
use crate::model::{Document, Error, Move, Result, Rule};

const BLANK: &str = "_";
const KEYS: [&str; 3] = ["name", "init", "accept"];
const LINES_SAMPLED: usize = 20;

/// A line that is not empty, without its comment.
#[derive(Clone, Copy)]
struct Line<'a> {
    code: &'a str,
    number: usize,
}

impl<'a> Line<'a> {
    fn value_of(self, key: &str) -> Option<&'a str> {
        let (name, value) = self.code.split_once(':')?;
        name.trim().eq_ignore_ascii_case(key).then_some(value.trim())
    }

    fn is_setting(self) -> bool {
        KEYS.iter().any(|key| self.value_of(key).is_some())
    }

    fn fields(self) -> Vec<&'a str> {
        self.code.split(',').map(str::trim).collect()
    }
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let code = text.lines().map(|line| line.split("//").next().unwrap_or_default().trim());
    code.zip(1..).map(|(code, number)| Line { code, number }).filter(|line| !line.code.is_empty())
}

fn direction(field: &str) -> Option<Move> {
    match field {
        "<" => Some(Move::Left),
        ">" => Some(Move::Right),
        "-" => Some(Move::Stay),
        _ => None,
    }
}

/// Certain if the first lines have one of the site's settings, and a line that ends in its kind of move.
pub fn claim(source: &Source) -> Claim {
    let sample: Vec<Line> = lines(source.text).take(LINES_SAMPLED).collect();
    let is_action = |line: &Line| {
        let ends_in_move = line.code.rsplit_once(',').and_then(|(_, last)| direction(last.trim())).is_some();
        ends_in_move && !line.code.contains(": ") && !line.code.starts_with(['-', '#'])
    };
    let has = |key| sample.iter().any(|line| line.value_of(key).is_some());
    Claim::Certain.when((has("init") || has("accept")) && sample.iter().any(is_action))
}

fn setting<'a>(source: &Source, settings: &[Line<'a>], key: &str) -> Result<Option<&'a str>> {
    let mut values = settings.iter().filter_map(|line| line.value_of(key));
    let first = values.next();
    if let Some(again) = values.next() {
        let error = Error::bad(format!("`{key}` is given twice")).cure("keep one program in each file");
        return Err(source.place(error, again));
    }
    Ok(first.filter(|value| !value.is_empty()))
}

/// The machine, which has as many tapes as its first transition reads.
pub fn read(source: &Source) -> Result<Document> {
    let (settings, body): (Vec<Line>, Vec<Line>) = lines(source.text).partition(|line| line.is_setting());
    let name = setting(source, &settings, "name")?;
    let start = setting(source, &settings, "init")?.ok_or_else(|| {
        Error::bad("the program names no first state").cure("add a line such as `init: q0`")
    })?;
    let mut program = Program::default();
    program.start = program.states.intern(start);
    add_transitions(source, &body, &mut program)?;
    let mut warnings = Vec::new();
    if !program.rules.iter().any(|rule| rule.from == program.start) {
        warnings.push(format!("no transition leaves the first state, `{}`", clipped(start, 40)));
    }
    let accepting = setting(source, &settings, "accept")?.unwrap_or_default();
    let entered = program.states.names().len();
    for state in accepting.split(',').map(str::trim).filter(|state| !state.is_empty()) {
        program.accepting.push(program.states.intern(state));
    }
    if program.accepting.iter().all(|&q| q >= entered) {
        warnings.push("no transition enters a state of `accept:`, so no word is accepted".into());
    }
    program.expect_letters(source.reading);
    let mut document = program.document(BLANK);
    document.name = name.map(String::from);
    document.warnings.extend(warnings);
    Ok(document)
}

fn add_transitions(source: &Source, body: &[Line], program: &mut Program) -> Result<()> {
    let tapes = body.first().map_or(1, |line| line.fields().len() - 1).max(1);
    let mut rule_of_case = FxHashMap::default();
    for pair in body.chunks(2) {
        let case = fields(source, pair[0], tapes, "state", &["read"])?;
        let Some(&second) = pair.get(1) else {
            let error =
                Error::bad("this transition has no second line").cure("add `next,write,move` below it");
            return Err(source.place(error, pair[0].code));
        };
        let action = fields(source, second, tapes, "next", &["write", "move"])?;
        let mut label = TapeMove::default();
        for tape in 1..=tapes {
            let way = action[tapes + tape];
            let direction = direction(way).ok_or_else(|| {
                let error = Error::bad(format!("`{}` is no move", clipped(way, 40)));
                source.place(error.cure("write <, >, or - to stay"), way)
            })?;
            label.changes.push(TapeChange { read: case[tape].into(), write: action[tape].into(), direction });
        }
        program.symbols.insert(case[1].into());
        let rule = Rule { from: program.states.intern(case[0]), label, to: program.states.intern(action[0]) };
        let index = *rule_of_case.entry(case).or_insert(program.rules.len());
        if index == program.rules.len() {
            program.rules.push(rule);
        } else if program.rules[index] != rule {
            // The site's machines are deterministic.
            program.rules[index] = rule;
            let doubt = Doubt::new(pair[0].code, "replacing the earlier transition for that case")
                .confirmed_by("delete the earlier one");
            program.doubts.raise(doubt.on_line(pair[0].number));
        }
    }
    Ok(())
}

/// The fields of a line that has a `state`, and then each of `parts` once for each tape.
fn fields<'a>(
    source: &Source,
    line: Line<'a>,
    tapes: usize,
    state: &str,
    parts: &[&str],
) -> Result<Vec<&'a str>> {
    let fields = line.fields();
    if fields.len() == 1 + tapes * parts.len() && !fields.contains(&"") {
        return Ok(fields);
    }
    let repeated: String = parts.iter().map(|part| format!(",{part}").repeat(tapes)).collect();
    let shape = clipped(&format!("{state}{repeated}"), 60);
    let error = Error::bad(format!("with {}, this line should be `{shape}`", counted(tapes, "tape")))
        .cure("give each transition two lines, write `_` for the blank, and start a comment with `//`");
    Err(source.place(error, line.code))
}
