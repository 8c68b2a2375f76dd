//! The YAML of turingmachine.io, bare or as the `source code` of a saved document.

use rustc_hash::FxHashMap;

use super::machine_builder::MachineBuilder;
use super::tree::{Node, Tree, Value};
use crate::formats::source::{Claim, Source};
use crate::model::memory::{TapeKind, TapeMove, Turing};
use crate::model::notation::Sign;
use crate::model::prose::{and, clipped};
use crate::model::{Document, Error, Move, Object, Result, Rule, State, graphemes};

/// Certain if a line starts with one of the site's two telling keys.
pub fn claim(source: &Source) -> Claim {
    let is_key =
        |line: &str, key: &str| line.get(..key.len()).is_some_and(|start| start.eq_ignore_ascii_case(key));
    let is_telling = |line| is_key(line, "source code:") || is_key(line, "start state:");
    Claim::Certain.when(source.text.lines().any(is_telling))
}

/// The machine, with its `input` as the default word.
pub fn read(source: &Source) -> Result<Document> {
    let limits = &source.reading.limits;
    let tree = Tree::parse(source.text, limits)?;
    let name = field(&tree, "name")?.map(|name| tree.text(name)).transpose()?.map(Into::into);
    let document = match field(&tree, "source code")? {
        Some(code) => Tree::parse(tree.text(code)?, limits)
            .and_then(|inner| machine(&inner))
            .map_err(|error| tree.rehouse(error, code)),
        None => machine(&tree),
    }?;
    // On the site a word may have any letter.
    Ok(Document { name, object: document.object.widened(&source.reading.expected), ..document })
}

/// The value of a top-level key, in any case.
fn field<'t>(tree: &'t Tree, key: &str) -> Result<Option<&'t Node>> {
    let is_key = |node: &Node| tree.text(node).is_ok_and(|text| text.trim().eq_ignore_ascii_case(key));
    let entries = tree.entries(&tree.root, "start state: right")?;
    Ok(entries.iter().find(|(name, _)| is_key(name)).map(|(_, value)| value))
}

fn needed<'t>(tree: &'t Tree, key: &str) -> Result<&'t Node> {
    field(tree, key)?.ok_or_else(|| {
        tree.fault(&tree.root, format!("the key `{key}` is missing"))
            .cure("give `blank`, `start state` and `table`")
    })
}

fn direction(text: &str) -> Option<Move> {
    [Move::Left, Move::Right].into_iter().find(|side| side.initial().eq_ignore_ascii_case(text.trim()))
}

struct Instruction<'n> {
    write: Option<&'n str>,
    next: Option<&'n Node>,
    direction: Move,
}

type Synonyms<'n> = FxHashMap<&'n str, &'n Node>;

fn synonyms<'t>(tree: &'t Tree) -> Result<Synonyms<'t>> {
    let Some(node) = field(tree, "synonyms")? else { return Ok(Synonyms::default()) };
    let entries = tree.entries(node, "accept: {R: done}")?;
    entries.iter().map(|(name, meaning)| Ok((tree.text(name)?.trim(), meaning))).collect()
}

/// The site tells synonyms apart by case. Another case is taken only where it can mean one alone.
fn meaning<'n>(name: &str, synonyms: &Synonyms<'n>) -> Option<&'n Node> {
    if ["L", "R"].contains(&name) {
        return None;
    }
    let exact = synonyms.get(name).copied();
    if exact.is_some() || direction(name).is_some() {
        return exact;
    }
    let mut alike = synonyms.iter().filter(|(known, _)| known.eq_ignore_ascii_case(name));
    let (_, first) = alike.next()?;
    alike.next().is_none().then_some(first)
}

fn bad_instruction(tree: &Tree, node: &Node, cause: String) -> Error {
    tree.fault(node, cause).cure("write `L`, `R`, a synonym, or `{write: 1, R: next}`")
}

fn instruction<'n>(tree: &Tree, node: &'n Node, synonyms: &Synonyms<'n>) -> Result<Instruction<'n>> {
    if let Value::Text(text) = &node.value {
        if let Some(meaning) = meaning(text.trim(), synonyms) {
            return instruction(tree, meaning, &Synonyms::default());
        }
        let unknown = || bad_instruction(tree, node, format!("`{}` is no instruction", clipped(text, 40)));
        return Ok(Instruction { write: None, next: None, direction: direction(text).ok_or_else(unknown)? });
    }
    let mut write = None;
    let mut moves = Vec::new();
    for (key, value) in tree.entries(node, "{write: 1, R: next}")? {
        let name = tree.text(key)?;
        if let Some(direction) = direction(name) {
            let next = Some(value).filter(|value| !value.is_blank());
            moves.push(Instruction { write: None, next, direction });
        } else if name.eq_ignore_ascii_case("write") {
            write = Some(tree.text(value)?);
        } else {
            return Err(bad_instruction(tree, key, format!("unknown key `{}`", clipped(name, 40))));
        }
    }
    match moves.pop() {
        Some(only) if moves.is_empty() => Ok(Instruction { write, ..only }),
        _ => Err(bad_instruction(tree, node, "an instruction has one move".into())),
    }
}

fn says_reject(name: &str) -> bool {
    let name = name.to_lowercase();
    name.contains("rej") || ["qr", "q_r", "no", "qno", "q_no"].contains(&name.as_str())
}

fn warn_of_guessed_acceptance(builder: &mut MachineBuilder) {
    let accepting: Vec<String> =
        builder.finals.iter().map(|&q| format!("`{}`", clipped(&builder.names[q], 30))).collect();
    if accepting.is_empty() {
        builder
            .warn("no state accepts: one that does has no transitions, and no `reject` in its name".into());
    } else if accepting.len() > 1 {
        builder.warn(format!(
            "{} all halt, and are taken to accept; put `reject` in the name of any that does not",
            and(accepting)
        ));
    }
}

/// A blank that cannot be seen would be lost on the screen and in a word.
fn visible(symbol: &str) -> String {
    if symbol.trim().is_empty() { Sign::Blank.character().into() } else { symbol.into() }
}

fn symbols_read<'n>(tree: &Tree, key: &'n Node) -> Result<Vec<&'n str>> {
    match &key.value {
        Value::Text(text) if text.len() > 1 && text.contains(',') => Ok(text.split(',').collect()),
        Value::Text(text) => Ok(vec![text]),
        _ => tree.texts(key),
    }
}

/// The head starts on the first cell, even if that is blank.
fn input_cells(tree: &Tree) -> Result<Vec<String>> {
    let input = field(tree, "input")?.map(|input| tree.text(input)).transpose()?.unwrap_or_default();
    Ok(graphemes::of(input.trim_end()).map(visible).collect())
}

fn machine(tree: &Tree) -> Result<Document> {
    let table = tree.entries(needed(tree, "table")?, "right: {1: R}")?;
    let synonyms = synonyms(tree)?;
    let mut builder = MachineBuilder::default();
    let mut states: FxHashMap<&str, State> = FxHashMap::default();
    for (name, row) in table {
        let name = tree.text(name)?;
        let halts = tree.entries(row, "1: R")?.is_empty();
        states.insert(name, builder.add_state(name, false, halts && !says_reject(name)));
    }
    warn_of_guessed_acceptance(&mut builder);
    let state = |node| {
        let name = tree.text(node)?;
        states.get(name).copied().ok_or_else(|| {
            tree.fault(node, format!("the table has no state `{}`", clipped(name, 40)))
                .suggest(name, &builder.names)
        })
    };
    let start = state(needed(tree, "start state")?)?;
    let blank = visible(tree.text(needed(tree, "blank")?)?);
    let mut rules = Vec::new();
    let mut letters = Vec::new();
    for (from, (_, row)) in table.iter().enumerate() {
        for (key, value) in tree.entries(row, "1: R")? {
            let Instruction { write, next, direction } = instruction(tree, value, &synonyms)?;
            let to = next.map_or(Ok(from), state)?;
            for read in symbols_read(tree, key)? {
                let label = TapeMove::single(visible(read), visible(write.unwrap_or(read)), direction);
                rules.push(Rule { from, label, to });
                letters.push(visible(read));
            }
        }
    }
    let cells = input_cells(tree)?;
    let read_letters = letters.iter().filter(|letter| **letter != blank);
    for letter in read_letters.chain(cells.iter().skip_while(|cell| **cell == blank)) {
        builder.letter(letter);
    }
    builder.initial.push(start);
    let machine = builder.machine(false, rules);
    let document = builder.document(Object::Turing(Turing { machine, blank, tape: TapeKind::TwoWay }));
    Ok(Document { options: [("word".into(), cells.concat())].into(), ..document })
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::formats::Reading;
    use crate::testing::{documents, json_from};

    const FLIP: &str = "\
input: 0110
blank: ' '
start state: flip
synonyms: {no: {R: Rejected}}
table:
  flip:
    0: {write: 1, R}
    [1, 2]: R
    3: no
    ' ': {L: done}
  done:
  Rejected:
";

    #[test]
    fn synonyms_differ_by_case() {
        let source = "blank: ' '\nstart state: s\nsynonyms: {x: {R: ok}, X: {R: reject}, r: {L: \
                      ok}}\ntable: {s: {a: x, b: X, c: r}, ok: , reject: }";
        let accepts = |word| json_from("run", &[source], &[("word", word)])["accepted"] == true;
        assert_eq!(["a", "b", "c"].map(accepts), [true, false, true]);
    }

    #[test]
    fn the_head_starts_on_a_leading_blank() {
        let source =
            "input: ' a'\nblank: ' '\nstart state: s\ntable: {s: {' ': {R: t}}, t: {a: {R: u}}, u: }";
        let found = json_from("run", &[source], &[]);
        assert_eq!([&found["accepted"], &found["moves"]], [&json!(true), &json!(2)]);
    }

    #[test]
    fn it_says_when_acceptance_is_a_guess() {
        let warnings = |table| {
            documents(&[&format!("blank: _\nstart state: p\ntable: {table}")]).remove(0).warnings.concat()
        };
        assert!(warnings("{p: {a: R}, ok: , invalid: }").starts_with("`ok` and `invalid` all halt"));
        assert!(
            warnings("{p: {a: R}}").starts_with("no state accepts")
                && warnings("{p: {a: R}, ok: , reject: }").is_empty()
        );
    }

    #[test]
    fn a_machine_is_read_bare_or_wrapped() {
        let wrapped =
            format!("name: flip\nsource code: |\n  {}\npositions: {{}}", FLIP.replace('\n', "\n  "));
        for source in [FLIP, &wrapped] {
            let found = json_from("run", &[source], &[]);
            assert_eq!([&found["accepted"], &found["tape"]], [&json!(true), &json!("1111")]);
            assert_eq!(json_from("run", &[source], &[("word", "03")])["accepted"], false);
        }
    }

    #[test]
    fn short_names_say_reject_too() {
        assert_eq!(
            ["q_rej", "qR", "No", "done", "qa"].map(super::says_reject),
            [true, true, true, false, false]
        );
    }

    #[test]
    fn a_misspelt_state_has_a_place() {
        let fault = Reading::default().text(&FLIP.replace("L: done", "L: dome"), "").unwrap_err().one_line();
        assert_eq!(fault, "line 10, column 14: the table has no state `dome`; did you mean `done`?");
    }
}
