//! A transition table from a spreadsheet or a page: a row for each state, and a column for each letter.

mod cells;
mod shapes;
mod write;

use cells::Row;
use rustc_hash::FxHashMap;
pub use write::write;

use super::sketch::Sketch;
use crate::formats::detect::{Claim, Source};
use crate::model::prose::{clipped, counted};
use crate::model::{Document, Error, Interned, LOOKALIKES, Limits, Result, is_epsilon};

pub const EXTENSIONS: [&str; 3] = ["csv", "tsv", "md"];
/// Each mark, and whether it makes a state initial and final.
const MARKS: [(&str, bool, bool); 14] = [
    ("⟶", true, false),
    ("➔", true, false),
    ("∗", false, true),
    ("<->", true, true),
    ("↔", true, true),
    ("-->", true, false),
    ("->", true, false),
    ("=>", true, false),
    ("→", true, false),
    ("⇒", true, false),
    (">", true, false),
    ("*", false, true),
    ("←", false, true),
    ("<-", false, true),
];
const NOTHING: [&str; 15] = ["Φ", "φ", "ϕ", "⌀", "N/A", "n/a", "", "-", "–", "—", "∅", "Ø", "ø", "{}", "·"];

/// The rest of a cell, and whether its marks say initial and final.
fn unmarked(mut cell: &str) -> (&str, bool, bool) {
    let (mut is_initial, mut is_final) = (false, false);
    while let Some((rest, mark)) = MARKS.iter().find_map(|mark| Some((cell.strip_prefix(mark.0)?, mark))) {
        (cell, is_initial, is_final) = (rest.trim_start(), is_initial || mark.1, is_final || mark.2);
    }
    if let Some((rest, word)) = cell.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")) {
        let says =
            |words: &[&str]| word.to_lowercase().split([',', ' ', '/']).any(|own| words.contains(&own));
        let (starts, ends) = (says(&["start", "initial"]), says(&["f", "final", "accept", "accepting"]));
        (cell, is_initial, is_final) =
            (if starts || ends { rest } else { cell }, is_initial || starts, is_final || ends);
    }
    cell.strip_suffix('*')
        .map_or((cell, is_initial, is_final), |rest| (rest.trim_end_matches([' ', '^']), is_initial, true))
}

/// Whether some row after the first starts with the arrow of an initial state.
pub fn recognises(source: &str) -> bool {
    let is_marked = |line: &str| {
        unmarked(line.trim_start_matches(|c: char| c.is_whitespace() || "|\"',;`\\".contains(c))).1
    };
    let is_native = source
        .lines()
        .any(|line| ["transitions:", "rules:", "regex:"].iter().any(|key| line.starts_with(key)));
    let is_ours = source.starts_with(write::CORNER);
    (is_ours || source.trim_start().lines().skip(1).any(is_marked))
        && !is_native
        && cells::rows(source).is_some()
}

/// One spelling for a name that is a set, such as `{q, p}` or `[p,q]`.
fn as_set(name: &str) -> Option<String> {
    let inside = [('{', '}'), ('[', ']')]
        .into_iter()
        .find_map(|(open, close)| name.strip_prefix(open)?.strip_suffix(close))?;
    let mut members: Vec<&str> = inside.split([',', ' ']).filter(|member| !member.is_empty()).collect();
    members.sort_unstable();
    Some(members.join(","))
}

/// The names in `{p,q}`, `p, q` or `p q`. Those of the rows may have commas of their own, and be `sets`.
fn targets<'c>(cell: &'c str, names: &Interned, sets: &'c FxHashMap<String, String>) -> Vec<&'c str> {
    let is_known = |name: &str| names.find(name).is_some();
    let own = [cell, unmarked(cell).0].into_iter().find(|name| is_known(name));
    if let Some(name) = own.or_else(|| sets.get(&as_set(cell)?).map(String::as_str)) {
        return vec![name];
    }
    let mut depth = 0;
    let is_cut = |character: char| {
        depth += i64::from("{([".contains(character)) - i64::from("})]".contains(character));
        depth == 0 && ",;".contains(character)
    };
    let inside = if as_set(cell).is_some() { &cell[1..cell.len() - 1] } else { cell };
    let parts = inside
        .split(is_cut)
        .map(str::trim)
        .flat_map(|part| if is_known(part) { vec![part] } else { part.split_whitespace().collect() });
    parts.filter(|part| is_known(part) || !NOTHING.contains(part)).collect()
}

pub fn claim(source: &Source) -> Claim {
    let is_other_list = || super::edges::recognises(source.text) || super::att::recognises(source.text);
    let is_spreadsheet = ["csv", "tsv"].contains(&source.extension) && !source.has_key() && !is_other_list();
    if recognises(source.text) || is_spreadsheet {
        return Claim::Certain;
    }
    let is_named = EXTENSIONS.contains(&source.extension);
    Claim::Named.when(is_named && !source.text.contains("transitions") && source.has_several_lines())
}

pub fn read(source: &Source) -> Result<Document> {
    parse(source.text, &source.reading.limits)
}

fn parse(source: &str, limits: &Limits) -> Result<Document> {
    let cure = "give a header with the letters, then a row for each state, as in `→q0,q1,q0`";
    let (mut rows, is_aligned) =
        cells::rows(source).ok_or_else(|| Error::bad("there is no table here").cure(cure))?;
    if let Some(line) = cells::second_table(source) {
        let start = line.as_ptr() as usize - source.as_ptr() as usize;
        return Err(Error::bad("a second table starts here")
            .cure("keep one in each file")
            .at(source, start..start + line.len()));
    }
    if is_aligned {
        shapes::align(&mut rows);
    }
    shapes::straighten(&mut rows);
    let fault = |row: &Row, cause: String| {
        let start = row.0.as_ptr() as usize - source.as_ptr() as usize;
        Error::bad(cause).at(source, start..start + row.0.len())
    };
    let used = |row: &Row| row.1.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
    // Titles are narrower than the header, which comes before any marked row.
    let marked = rows
        .iter()
        .skip(1)
        .position(|row| row.1.iter().take(2).any(|cell| unmarked(cell) != (cell, false, false)));
    let width =
        rows[..marked.map_or(rows.len().min(5), |marked| marked + 1)].iter().map(used).max().unwrap_or(0);
    let Some((header, body)) =
        rows[rows.iter().position(|row| used(row) == width).unwrap_or(0)..].split_first()
    else {
        return Err(Error::bad("there is no table here").cure(cure));
    };
    let check_kind = |row: &Row, stray: Option<&str>| match shapes::other_kind(&header.1, stray) {
        Some(kind) => Err(fault(row, format!("this is {kind}, and only an automaton's table is read"))
            .cure("give a row for each state and a column for each letter, or use YAML")),
        None => Ok(()),
    };
    check_kind(header, None)?;
    let is_note = |row: &&Row| used(row) == 1 && unmarked(&row.1[0]).0.contains(' ');
    let is_filler = |row: &&Row| row.0.chars().all(|c| "-–—,;|\t ".contains(c));
    let body: Vec<&Row> = body.iter().filter(|row| !is_note(row) && !is_filler(row)).collect();
    limits.check_count(body.len(), "states")?;
    if let Some(row) = body.iter().find(|row| used(row) > width) {
        return Err(fault(
            row,
            format!("this row has {}, but the header has {width}", counted(used(row), "cell")),
        )
        .cure("write several states as {p,q}"));
    }
    let at = |row: &'_ Row, column: usize| row.1.get(column).cloned().unwrap_or_default();
    let headed = |titles: &[&str]| {
        (0..width).find(|&column| titles.contains(&header.1[column].to_lowercase().trim_end_matches('?')))
    };
    let flags = [headed(&["initial", "start"]), headed(&["final", "accept", "accepting"])];
    let is_yes = |cell: &str| {
        ["yes", "y", "x", "1", "true", "✓", "*", "→", "->", "oui"].contains(&cell.to_lowercase().as_str())
    };
    let is_flag = |column: usize| {
        body.iter().all(|row| {
            is_yes(&at(row, column))
                || ["", "no", "n", "0", "false", "non", "-"]
                    .contains(&at(row, column).to_lowercase().as_str())
        })
    };
    let flags = flags.map(|column| column.filter(|&column| is_flag(column)));
    let holds_names = |&column: &usize| {
        !flags.contains(&Some(column)) && body.iter().any(|row| !unmarked(&at(row, column)).0.is_empty())
    };
    let stub = (0..width)
        .find(holds_names)
        .ok_or_else(|| fault(header, "the table has no state".into()).cure(cure))?;
    let has_marks_apart = body.iter().any(|row| row.1.iter().take(stub).any(|cell| !cell.is_empty()));
    let (mut sketch, mut names, mut transitions) = (Sketch::default(), Interned::default(), Vec::new());
    for row in &body {
        let (cell, marks) = (at(row, stub), row.1.iter().take(stub).map(String::as_str).collect::<String>());
        let (name, is_initial, is_final) = if has_marks_apart {
            (cell.as_str(), unmarked(&marks).1, unmarked(&marks).2)
        } else {
            unmarked(&cell)
        };
        // Brackets stand for the double circle, if the cells name the state without them.
        let circled = name
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'))
            .filter(|_| !has_marks_apart && body.len() < 1000)
            .filter(|&inside| {
                body.iter().flat_map(|row| row.1.iter().skip(stub + 1)).any(|cell| cell == inside)
            });
        let (name, is_final) = circled.map_or((name, is_final), |inside| (inside, true));
        if name.is_empty() || names.find(name).is_some() {
            let cause = if name.is_empty() {
                "this row has no state".into()
            } else {
                format!("the state `{}` has two rows", clipped(name, 40))
            };
            return Err(fault(row, cause).cure("give each state one row"));
        }
        let [initial, accepting] = flags.map(|column| column.is_some_and(|column| is_yes(&at(row, column))));
        names.intern(name);
        sketch.add_state(name, is_initial || initial, is_final || accepting);
    }
    let sets = names.names().iter().filter_map(|name| Some((as_set(name)?, name.clone()))).collect();
    for column in (stub + 1..width).filter(|&column| !flags.contains(&Some(column))) {
        let title = shapes::letter(&header.1[column]);
        if shapes::is_remarks(title) {
            sketch.warn(format!("the column `{title}` is skipped"));
            continue;
        } else if title.is_empty() && body.iter().all(|row| at(row, column).is_empty()) {
            continue;
        } else if title.is_empty() {
            return Err(fault(header, format!("column {} has no letter", column + 1)).cure("write one, or ε"));
        }
        let mut letters = Vec::new();
        for letter in shapes::letters(title) {
            let looks_empty = letter.parse().is_ok_and(|sign| LOOKALIKES.contains(&sign));
            if looks_empty {
                sketch.warn(format!("the column `{letter}` is read as ε"));
            } else if letter.contains(' ') {
                sketch.warn(format!("the heading `{}` is read as one letter", clipped(&letter, 40)));
            }
            letters.push(sketch.letter(if looks_empty || is_epsilon(&letter) || letter == "Epsilon" {
                ""
            } else {
                &letter
            }));
        }
        for (p, row) in body.iter().enumerate() {
            for name in targets(&at(row, column), &names, &sets) {
                let q = names.intern(name);
                if q == sketch.names.len() {
                    check_kind(row, Some(name))?;
                    sketch.warn(format!(
                        "the state `{}` has no row, so no transition leaves it",
                        clipped(name, 40)
                    ));
                    sketch.add_state(name, false, false);
                }
                transitions.extend(letters.iter().map(|&a| (p, a, q)));
            }
        }
    }
    Ok(sketch.automaton(&transitions))
}

#[cfg(test)]
mod tests {
    use crate::formats::Reading;

    fn parse(source: &str) -> String {
        format!(
            "{:?}",
            Reading::default()
                .text(source, "csv")
                .unwrap_or_else(|error| panic!("{}\n{source}", error.one_line()))
                .object
        )
    }

    #[test]
    fn all_shapes_give_one_automaton() {
        let expected = parse("initial: p\nfinal: q\ntransitions: {p: {a: [p, q], b: p}, q: {ε: p}}");
        for source in [
            "δ,a,b,ε\n→p,\"{p,q}\",p,-\n*q,∅,,p",
            "Exercise 2, part 1\n\nstate,a,b,eps\n-> p , {p, q} , p ,\n,,,\n* q,,,p\nThe star marks a final state",
            ",state,a,b,ε\n,-,-,-,-\n→,p,\"p,q\",p,-\n*,q,-,-,p",
            "My NFA;;;;\n;State;a;b;λ\n→;p;p,q;p;\n*;q;;;p",
            "\ta\tb\tε\n->p\tp q\tp\nq*\t\t\tp",
            "# Table: one\n\nSome text.\n\n| δ | a | b | ε |\n|---|:-:|---|---|\n| → **p** | {p,q} | `p` | ∅ |\n| \\*q | – | – | p |",
            "      a    b  ε\n→  p  p,q  p  –\n*  q  –    –  p",
            "state,a,b,ε,Final\n>p,\"p,q\",p,,no\nq,,,p,yes",
            "| | a | b | ε |\n|-|:-:|-|-|\n| →p | p,q | p | |\n| *q | | | p |",
            "State;Input = a;Input = b;ε;Notes\n→p;p,q;p;;start here\n*q;;;p;done",
            "a;b;ε;State\np,q;p;;→p\n;;p;*q",
            ";→p;*q\na;p,q;\nb;p;\nε;;p",
            "Present state;Next state for input a;δ(q, b);Λ\np (start);[p, q];p;Φ\nq (F);N/A;φ;p",
            "> | | x='a' | On b | Epsilon |\n> |-|-|-|-|\n> | $\\to$ $p$ | $\\{p,q\\}$ | p | $\\phi$ |\n> | $q^*$ | | | $p$ |",
        ] {
            assert_eq!(parse(source), expected, "{source}");
        }
    }

    #[test]
    fn a_cell_that_names_a_row_is_one_state() {
        assert_eq!(
            parse(";a\n→{p};{q, p}\n*{p,q};{p}"),
            parse("initial: '{p}'\nfinal: '{p,q}'\ntransitions: [['{p}', a, '{p,q}'], ['{p,q}', a, '{p}']]")
        );
    }

    #[test]
    fn faults_have_a_line() {
        for (source, expected) in [
            (",a\n→p,p\np,p", "line 3, column 1: the state `p` has two rows"),
            ("from,symbol,to\n→p,a,p", "line 1, column 1: this is a list of transitions"),
            (",a\n→p,p/0", "line 2, column 1: this is a Mealy machine's table"),
            (",a\n→p,p,q", "line 2, column 1: this row has 3 cells"),
            (";a\n→p;(p,a,R)", "line 2, column 1: this is a Turing machine's table"),
            ("||a|\n|-|-|\n|→p|p|\n\n||a|\n|-|-|\n|→q|q|", "line 6, column 1: a second table"),
        ] {
            let fault = Reading::default().text(source, "").unwrap_err().one_line();
            assert!(fault.starts_with(expected), "{fault}");
        }
    }
}
