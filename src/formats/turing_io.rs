//! The YAML of turingmachine.io, bare or as the `source code` of a saved document.

use rustc_hash::FxHashMap;

use super::sketch::Sketch;
use super::tree::{Node, Tree, Value};
use crate::formats::detect::{Claim, Source};
use crate::model::memory::{TapeKind, TapeMove, Turing};
use crate::model::prose::{and, clipped};
use crate::model::{Document, Limits, Move, Object, Result, Rule};

pub fn recognises(source: &str) -> bool {
    let is_key =
        |line: &str, key: &str| line.get(..key.len()).is_some_and(|start| start.eq_ignore_ascii_case(key));
    source.lines().any(|line| is_key(line, "source code:") || is_key(line, "start state:"))
}

fn field<'n>(tree: &Tree, node: &'n Node, key: &str) -> Result<Option<&'n Node>> {
    let is_key = |own: &Node| tree.text(own).is_ok_and(|own| own.trim().eq_ignore_ascii_case(key));
    Ok(tree.entries(node, "start state: right")?.iter().find(|(own, _)| is_key(own)).map(|(_, value)| value))
}

fn direction(text: &str) -> Option<Move> {
    [Move::Left, Move::Right].into_iter().find(|own| own.initial().eq_ignore_ascii_case(text.trim()))
}

/// What is written and the next state, if they are given, and the move.
fn instruction<'n>(
    tree: &Tree,
    node: &'n Node,
    synonyms: Option<&'n Node>,
) -> Result<(Option<&'n str>, Option<&'n Node>, Move)> {
    let wrong = |node, cause: String| {
        tree.fault(node, cause).cure("write `L`, `R`, a synonym, or `{write: 1, R: next}`")
    };
    if let Value::Text(text) = &node.value {
        let meaning = synonyms.map(|synonyms| field(tree, synonyms, text)).transpose()?.flatten();
        return match (direction(text), meaning) {
            (Some(direction), _) => Ok((None, None, direction)),
            (_, Some(meaning)) => instruction(tree, meaning, None),
            _ => Err(wrong(node, format!("`{}` is no instruction", clipped(text, 40)))),
        };
    }
    let (mut write, mut moves) = (None, Vec::new());
    for (key, value) in tree.entries(node, "{write: 1, R: next}")? {
        match (tree.text(key)?, direction(tree.text(key)?)) {
            (_, Some(direction)) => moves.push((Some(value).filter(|value| !value.is_blank()), direction)),
            (key, _) if key.eq_ignore_ascii_case("write") => write = Some(tree.text(value)?),
            (other, _) => return Err(wrong(key, format!("unknown key `{}`", clipped(other, 40)))),
        }
    }
    let [(next, direction)] = moves[..] else {
        return Err(wrong(node, "an instruction has one move".into()));
    };
    Ok((write, next, direction))
}

pub fn claim(source: &Source) -> Claim {
    Claim::Certain.when(recognises(source.text))
}

pub fn read(source: &Source) -> Result<Document> {
    let document = parse(source.text, &source.reading.limits)?;
    // There a word may have any letter.
    Ok(Document { object: document.object.widened(&source.reading.expected), ..document })
}

fn parse(source: &str, limits: &Limits) -> Result<Document> {
    let tree = Tree::parse(source, limits)?;
    let name = field(&tree, &tree.root, "name")?.map(|name| tree.text(name)).transpose()?.map(Into::into);
    let document = match field(&tree, &tree.root, "source code")? {
        Some(code) => Tree::parse(tree.text(code)?, limits)
            .and_then(|inner| machine(&inner))
            .map_err(|error| tree.rehouse(error, code)),
        None => machine(&tree),
    }?;
    Ok(Document { name, ..document })
}

fn says_reject(name: &str) -> bool {
    let name = name.to_lowercase();
    name.contains("rej") || ["qr", "q_r", "no", "qno", "q_no"].contains(&name.as_str())
}

fn machine(tree: &Tree) -> Result<Document> {
    let needed = |key: &str| {
        field(tree, &tree.root, key)?.ok_or_else(|| {
            tree.fault(&tree.root, format!("the key `{key}` is missing"))
                .cure("give `blank`, `start state` and `table`")
        })
    };
    let (table, synonyms) =
        (tree.entries(needed("table")?, "right: {1: R}")?, field(tree, &tree.root, "synonyms")?);
    let (mut sketch, mut states, mut rules) = (Sketch::default(), FxHashMap::default(), Vec::new());
    for (name, row) in table {
        let (name, halts) = (tree.text(name)?, tree.entries(row, "1: R")?.is_empty());
        states.insert(name, sketch.add_state(name, false, halts && !says_reject(name)));
    }
    let accepting: Vec<String> =
        sketch.finals.iter().map(|&q| format!("`{}`", clipped(&sketch.names[q], 30))).collect();
    match accepting.len() {
        0 => sketch
            .warn("no state accepts: one that does has no transitions, and no `reject` in its name".into()),
        1 => {}
        _ => sketch.warn(format!(
            "{} all halt, and are taken to accept; put `reject` in the name of any that does not",
            and(accepting)
        )),
    }
    let state = |node| {
        let name = tree.text(node)?;
        states.get(name).copied().ok_or_else(|| {
            tree.fault(node, format!("the table has no state `{}`", clipped(name, 40)))
                .suggest(name, &sketch.names)
        })
    };
    // A blank that cannot be seen would be lost on the screen and in a word.
    let visible = |symbol: &str| if symbol.trim().is_empty() { "□" } else { symbol }.to_owned();
    let (start, blank) = (state(needed("start state")?)?, visible(tree.text(needed("blank")?)?));
    for (from, (_, row)) in table.iter().enumerate() {
        for (key, value) in tree.entries(row, "1: R")? {
            let (write, next, direction) = instruction(tree, value, synonyms)?;
            let to = next.map_or(Ok(from), state)?;
            let reads = match &key.value {
                Value::Text(text) if text.len() > 1 && text.contains(',') => text.split(',').collect(),
                Value::Text(text) => vec![text.as_str()],
                _ => tree.texts(key)?,
            };
            rules.extend(reads.into_iter().map(|read| Rule {
                from,
                label: TapeMove(vec![(visible(read), visible(write.unwrap_or(read)), direction)]),
                to,
            }));
        }
    }
    let input =
        field(tree, &tree.root, "input")?.map(|input| tree.text(input)).transpose()?.unwrap_or_default();
    let cells: Vec<String> = input.trim().chars().map(|c| visible(&c.to_string())).collect();
    let reads = rules.iter().map(|rule| &rule.label.0[0].0).filter(|read| **read != blank);
    reads.chain(&cells).for_each(|symbol| _ = sketch.letter(symbol));
    sketch.initial.push(start);
    let machine = sketch.machine(false, rules);
    let document = sketch.document(Object::Turing(Turing { machine, blank, tape: TapeKind::TwoWay }));
    Ok(Document { options: [("word".into(), cells.concat())].into(), ..document })
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;
    use crate::formats::Reading;

    const FLIP: &str = "input: 0110\nblank: ' '\nstart state: flip\nsynonyms: {no: {R: Rejected}}\ntable:\n  flip:\n    0: {write: 1, R}\n    [1, 2]: R\n    3: no\n    ' ': {L: done}\n  done:\n  Rejected:\n";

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
