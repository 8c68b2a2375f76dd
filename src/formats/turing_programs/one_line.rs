//! The busy beaver notation, as in `1RB1LB_1LA1RZ`: a row for each state, and in it three characters for
//! each symbol read, which say what is written, the move and the next state.

use super::Program;
use crate::formats::source::{Claim, Source};
use crate::model::memory::TapeMove;
use crate::model::prose::counted;
use crate::model::{Document, Error, Move, Result, Rule};

const BLANK: &str = "0";
const UNDEFINED: &str = "---";
const CELL_LENGTH: usize = 3;
/// Rows are named `A` to `Y`, which leaves `Z` to halt in.
const MOST_STATES: usize = 25;
const MOST_SYMBOLS: usize = 10;
/// The cells of two states and two symbols. Anything shorter may well be a word.
const FEWEST_CELLS: usize = 4;
const LONGEST_TEXT: usize = 2000;

struct Cell {
    write: usize,
    direction: Move,
    next: char,
}

/// Busy beaver scores count an undefined cell as a last move that writes 1.
fn cell(text: &str) -> Option<Cell> {
    let text = if text == UNDEFINED { "1RZ" } else { text };
    let &[write @ b'0'..=b'9', way @ (b'L' | b'R'), next @ b'A'..=b'Z'] = text.as_bytes() else {
        return None;
    };
    let direction = if way == b'L' { Move::Left } else { Move::Right };
    Some(Cell { write: usize::from(write - b'0'), direction, next: next.into() })
}

/// `row` is ASCII.
fn cells(row: &str) -> Vec<&str> {
    let mut cells = Vec::new();
    for run in row.split_whitespace() {
        cells.extend((0..run.len()).step_by(CELL_LENGTH).map(|at| &run[at..run.len().min(at + CELL_LENGTH)]));
    }
    cells
}

/// Certain for a line of such cells, and for rows of them with a slip, so that the slip is named.
pub fn claim(source: &Source) -> Claim {
    let text = source.text.trim();
    let is_fitting = |byte: u8| matches!(byte, b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'-' | b' ' | b'\t');
    if text.len() > LONGEST_TEXT || !text.bytes().all(is_fitting) {
        return Claim::None;
    }
    let all: Vec<&str> = text.split('_').flat_map(cells).collect();
    let sound = all.iter().filter(|text| cell(text).is_some()).count();
    if text.contains('_') {
        Claim::Certain.when(sound >= 2 && 2 * sound >= all.len())
    } else {
        Claim::Certain.when(sound >= FEWEST_CELLS && sound == all.len())
    }
}

/// With no `_` between the rows, the symbols written tell their length.
fn rows(text: &str) -> Vec<Vec<&str>> {
    if text.contains('_') {
        return text.split('_').map(cells).filter(|row| !row.is_empty()).collect();
    }
    let all = cells(text);
    let highest = all.iter().filter_map(|text| cell(text)).map(|cell| cell.write).max().unwrap_or(1);
    all.chunks(highest.max(1) + 1).map(<[_]>::to_vec).collect()
}

/// The machine, with the blank tape as its default word.
pub fn read(source: &Source) -> Result<Document> {
    let text = source.text.trim();
    let rows = rows(text);
    let width = rows.first().map_or(0, Vec::len);
    let fault = |part: &str, cause: String, cure: &str| source.place(Error::bad(cause).cure(cure), part);
    if rows.len() > MOST_STATES || width > MOST_SYMBOLS {
        let cause = format!("this notation has at most {MOST_STATES} states and {MOST_SYMBOLS} symbols");
        return Err(fault(text, cause, "write the machine in YAML"));
    }
    let mut program = Program::default();
    for name in ('A'..='Z').take(rows.len()) {
        program.states.intern(&name.to_string());
    }
    for (from, row) in rows.iter().enumerate() {
        for (read, &typed) in row.iter().enumerate() {
            let Some(Cell { write, direction, next }) = cell(typed) else {
                let cure = "write a digit, L or R, and a state, as in `1RB`; or `---`";
                return Err(fault(typed, format!("`{typed}` is no instruction"), cure));
            };
            if write >= width {
                let cause = format!("`{typed}` writes {write}, which no instruction reads");
                return Err(fault(typed, cause, "give each state an instruction for each symbol"));
            }
            let label = TapeMove::single(read.to_string(), write.to_string(), direction);
            program.rules.push(Rule { from, label, to: program.states.intern(&next.to_string()) });
        }
        if row.len() != width {
            let count = counted(row.len(), "instruction");
            let cause = format!("this state has {count}, but the first has {width}");
            return Err(fault(row[0], cause, "write `---` for one that is undefined"));
        }
    }
    // A state with no row halts.
    program.accepting = (rows.len()..program.states.names().len()).collect();
    program.symbols = (0..width).map(|symbol| symbol.to_string()).collect();
    Ok(Document { options: [("word".into(), String::new())].into(), ..program.document(BLANK) })
}
