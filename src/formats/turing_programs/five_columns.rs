//! Five-column programs, as in Morphett's simulator: `state read write move next` on each line.
//!
//! A `*` is spelt out over the symbols of the program, of the word and of `--alphabet`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Program;
use crate::formats::source::{Claim, Source};
use crate::model::memory::TapeMove;
use crate::model::notation::{Doubt, Sign};
use crate::model::prose::{clipped, counted};
use crate::model::{Document, Error, Move, Result, Rule, State, graphemes};

const ANY: &str = "*";
const BLANK: &str = "_";
const USUAL_START: &str = "0";
const BREAKPOINT: &str = "!";
const LINES_SAMPLED: usize = 50;
const BYTES_PER_RULE: usize = 256;

struct Instruction<'a> {
    state: &'a str,
    read: &'a str,
    write: &'a str,
    direction: Move,
    next: &'a str,
}

/// For a state and a symbol, either of which may be `*`, the instructions to choose from.
type Table<'a> = FxHashMap<[&'a str; 2], Vec<&'a Instruction<'a>>>;

fn without_comment(line: &str) -> &str {
    line.split(';').next().unwrap_or_default().trim()
}

fn direction(field: &str) -> Option<Move> {
    match field {
        "l" | "L" => Some(Move::Left),
        "r" | "R" => Some(Move::Right),
        "*" | "s" | "S" | "n" | "N" => Some(Move::Stay),
        _ => None,
    }
}

fn is_one_character(field: &str) -> bool {
    graphemes::is_one(field)
}

fn halts(state: &str) -> bool {
    state.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("halt"))
}

/// The five fields, with no breakpoint.
fn columns(code: &str) -> Option<[&str; 5]> {
    let mut fields: Vec<&str> = code.split_whitespace().take(7).collect();
    if fields.len() == 6 && fields[5] == BREAKPOINT {
        fields.pop();
    }
    fields.try_into().ok()
}

fn is_instruction([state, read, write, way, _]: &[&str; 5]) -> bool {
    is_one_character(read) && is_one_character(write) && direction(way).is_some() && !state.ends_with(':')
}

/// A rule such as `E → E * T` has five fields too.
fn could_be_a_rule([_, read, ..]: &[&str; 5]) -> bool {
    ["=", ":", ">"].contains(read) || Sign::at(read).is_some_and(|spelling| spelling.sign == Sign::Arrow)
}

/// Certain if the first lines are all instructions, and likely if most are.
pub fn claim(source: &Source) -> Claim {
    let code = source.text.lines().map(without_comment).filter(|code| !code.is_empty());
    let sample: Vec<&str> = code.take(LINES_SAMPLED).collect();
    let found: Vec<_> = sample.iter().filter_map(|code| columns(code)).filter(is_instruction).collect();
    let names_a_halt = found.iter().any(|[.., next]| halts(next));
    // With weights, `0 1 r r 2` is a line of an `.att` file, in which a number alone is a final state.
    let is_att = source.extension == "att" || sample.iter().any(|code| code.parse::<usize>().is_ok());
    let is_telling = names_a_halt || (found.len() > 1 && !is_att);
    if !is_telling || found.iter().all(could_be_a_rule) {
        Claim::Named.when(source.extension == "tm" && !found.is_empty() && !source.has_key())
    } else if found.len() == sample.len() {
        Claim::Certain
    } else {
        Claim::Likely.when(2 * found.len() >= sample.len())
    }
}

fn instruction<'a>(source: &Source, code: &'a str) -> Result<Instruction<'a>> {
    if let Some(control) = code.matches(|sign: char| sign.is_control() && !sign.is_whitespace()).next() {
        let error = Error::bad("this line has a control character").cure("remove it, or any colour codes");
        return Err(source.place(error, control));
    }
    let Some([state, read, write, way, next]) = columns(code) else {
        let count = counted(code.split_whitespace().count(), "field");
        let error = Error::bad(format!("an instruction has 5 fields, but this line has {count}"))
            .cure("write `state read write move next`, or start a comment with `;`");
        return Err(source.place(error, code));
    };
    if let Some(long) = [read, write].into_iter().find(|symbol| !is_one_character(symbol)) {
        let error = Error::bad(format!("the symbol `{}` is more than one character", clipped(long, 40)))
            .cure("write `state read write move next`, with `_` for the blank");
        return Err(source.place(error, long));
    }
    let Some(direction) = direction(way) else {
        let error = Error::bad(format!("`{}` is no move", clipped(way, 40))).cure("write l, r, or * to stay");
        return Err(source.place(error, way));
    };
    Ok(Instruction { state, read, write, direction, next })
}

/// What follows `$NAME:` in a comment.
fn setting<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let marker = format!("${name}:");
    let mut comments = text.lines().filter_map(|line| line.split_once(';')).map(|(_, comment)| comment);
    comments.find_map(|comment| comment.split_once(&marker)).map(|(_, value)| value.trim())
}

/// The machine, with the `$INITIAL_TAPE` of its comments as the default word.
pub fn read(source: &Source) -> Result<Document> {
    let mut instructions = Vec::new();
    let mut line_numbers = Vec::new();
    for (code, number) in source.text.lines().map(without_comment).zip(1..) {
        if !code.is_empty() {
            instructions.push(instruction(source, code)?);
            line_numbers.push(number);
        }
    }
    let mut program = Program::default();
    let table = table(source, &instructions, &line_numbers, &mut program);
    name_states(source, &instructions, &mut program)?;
    let word = initial_word(source, &mut program);
    program.expect_letters(source.reading);
    let written = instructions.iter().flat_map(|instruction| [instruction.read, instruction.write]);
    program.symbols.extend(written.filter(|symbol| *symbol != ANY).chain([BLANK]).map(String::from));
    program.rules = rules(source, &table, &program)?;
    choose_accepting(&mut program);
    let has_none_accepting = program.accepting.is_empty();
    let mut document = program.document(BLANK);
    if has_none_accepting {
        document.warnings.push("no state accepts; name one `halt` or `halt-accept`".into());
    }
    if let Some(word) = word {
        document.options.insert("word".into(), word);
    }
    Ok(document)
}

/// Of two instructions for one case the simulator keeps the later, unless it is set to choose.
fn table<'a>(
    source: &Source,
    instructions: &'a [Instruction],
    line_numbers: &[usize],
    program: &mut Program,
) -> Table<'a> {
    let may_choose = setting(source.text, "VARIANT").is_some_and(|variant| variant.starts_with("non"));
    let mut table = Table::default();
    for (instruction, &line) in instructions.iter().zip(line_numbers) {
        let case = [instruction.state, instruction.read];
        let choices = table.entry(case).or_default();
        if !may_choose && choices.pop().is_some() {
            let doubt = Doubt::new(&case.join(" "), "replacing the earlier instruction for that case")
                .or("a choice between them", "add the comment `; $VARIANT: nondeterministic`");
            program.doubts.raise(doubt.on_line(line));
        }
        choices.push(instruction);
    }
    table
}

fn name_states(source: &Source, instructions: &[Instruction], program: &mut Program) -> Result<()> {
    let sources = instructions.iter().map(|instruction| instruction.state);
    let targets = instructions.iter().map(|instruction| instruction.next);
    for name in sources.chain(targets).filter(|name| *name != ANY) {
        program.states.intern(name);
    }
    let first = instructions.first().map_or(ANY, |instruction| instruction.state);
    program.start = if let Some(name) = setting(source.text, "INITIAL_STATE") {
        program.states.find(name).ok_or_else(|| {
            let error = Error::bad(format!("the program has no state `{}`", clipped(name, 40)));
            source.place(error.suggest(name, program.states.names()), name)
        })?
    } else if first == ANY || program.states.find(USUAL_START).is_some() {
        program.states.intern(USUAL_START)
    } else {
        let doubt = Doubt::new(first, "the start, since no state is `0`")
            .or("another", "add the comment `; $INITIAL_STATE: name`");
        program.doubts.raise(doubt);
        program.states.intern(first)
    };
    Ok(())
}

/// On the initial tape a space is a blank, and `*` stands before the head's cell.
fn initial_word(source: &Source, program: &mut Program) -> Option<String> {
    let tape = setting(source.text, "INITIAL_TAPE")?;
    let cells = tape.replace(' ', BLANK);
    program.symbols.extend(graphemes::of(&cells.replace(ANY, "")).map(String::from));
    let (behind, ahead) = cells.split_once(ANY).unwrap_or(("", &cells));
    if behind.trim_matches('_').is_empty() {
        return Some(ahead.replace(ANY, ""));
    }
    let doubt = Doubt::new(tape, "no word, since nerode's head always starts on the first cell")
        .or("a run", "give --word");
    program.doubts.raise(doubt);
    None
}

fn rules(source: &Source, table: &Table, program: &Program) -> Result<Vec<Rule<TapeMove>>> {
    let mut rules = Vec::new();
    let limits = &source.reading.limits;
    limits.check_bytes(8 * program.states.names().len() * program.symbols.len(), "the transitions")?;
    for (from, state) in program.states.names().iter().enumerate().filter(|(_, state)| !halts(state)) {
        for symbol in &program.symbols {
            let by_priority = [[state.as_str(), symbol], [state, ANY], [ANY, symbol], [ANY, ANY]];
            for instruction in by_priority.iter().find_map(|case| table.get(case)).into_iter().flatten() {
                let write = if instruction.write == ANY { symbol } else { instruction.write };
                let label = TapeMove::single(symbol.clone(), write.into(), instruction.direction);
                // `*` names no state, and so the machine stays in this one.
                let to = program.states.find(instruction.next).unwrap_or(from);
                rules.push(Rule { from, label, to });
            }
        }
        limits.check_bytes(BYTES_PER_RULE * rules.len(), "the transitions")?;
    }
    Ok(rules)
}

/// Whether a halting state's name says that it accepts, if it says either.
fn verdict_in(name: &str) -> Option<bool> {
    let name = name.to_lowercase();
    let rest = name.trim_start_matches("halt").trim_matches(|sign: char| !sign.is_alphanumeric());
    let says = |parts: &[&str], words: &[&str]| {
        parts.iter().any(|part| rest.contains(part)) || words.contains(&rest)
    };
    if says(&["rej", "fail", "err", "invalid", "not"], &["no", "n", "r", "qr", "false"]) {
        Some(false)
    } else if says(&["acc"], &["yes", "y", "a", "qa", "true", "ok"]) {
        Some(true)
    } else {
        None
    }
}

/// The simulator only halts, so it is the names that give verdicts.
fn choose_accepting(program: &mut Program) {
    let names = program.states.names();
    let moving: FxHashSet<State> = program.rules.iter().map(|rule| rule.from).collect();
    let has_halt = names.iter().any(|name| halts(name));
    let stopping = (0..names.len()).filter(|q| !moving.contains(q));
    program.accepting = stopping.clone().filter(|&q| verdict_in(&names[q]) == Some(true)).collect();
    if !program.accepting.is_empty() {
        return;
    }
    let is_plain_halt = |name: &str| verdict_in(name).is_none() && (halts(name) || !has_halt);
    program.accepting = stopping.filter(|&q| is_plain_halt(&names[q])).collect();
    if let [_, second, ..] = program.accepting[..] {
        let doubt = Doubt::new(&names[second], "accepting, like every other state that halts")
            .or("a state that rejects", "put `reject` in its name");
        program.doubts.raise(doubt);
    }
}
