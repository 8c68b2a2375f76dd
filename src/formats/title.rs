//! Names a title above a file's content as the cause of its refusal. It is not skipped, since a first rule
//! that lacks its arrow, or a key its colon, looks just the same.

use super::{att, dot, edge_lines, mermaid, pace, timbuk};
use crate::model::{Error, grammar};

const MOST_LINES: usize = 3;

fn is_key(line: &str) -> bool {
    line.split_once(':')
        .is_some_and(|(key, _)| key.trim().chars().all(|c| c.is_alphabetic() || "_-".contains(c)))
}

/// What stands below a title.
struct Content {
    format: &'static str,
    /// The end of the cure, for a line that was meant as part of it.
    otherwise: &'static str,
}

fn content(line: &str, rest: &str) -> Option<Content> {
    let (format, otherwise) = if rest.trim_start().lines().next().is_some_and(is_key) {
        (!line.contains(':')).then_some(("YAML", "; if not, write it as `key: value`"))?
    } else if mermaid::recognises(rest) {
        ("Mermaid diagram", "")
    } else if dot::recognises(rest) {
        ("Graphviz graph", "")
    } else if timbuk::recognises(rest) {
        ("Timbuk automaton", "")
    } else if pace::recognises_graph(rest) || pace::recognises_decomposition(rest) {
        ("PACE file", "")
    } else if grammar::recognises(rest) {
        ("grammar", "; if not, write it as a rule, such as `S -> aSb`")
    } else if edge_lines::recognises(rest) {
        ("edge list", "")
    } else {
        att::recognises(rest).then_some(("list of transitions", ""))?
    };
    Some(Content { format, otherwise })
}

/// The refusal of a text that no reader took, if a title is the cause.
pub fn fault(text: &str) -> Option<Error> {
    let start_of = |line: &str| line.as_ptr() as usize - text.as_ptr() as usize;
    let mut lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .take(MOST_LINES)
        .take_while(|line| line.starts_with(char::is_alphanumeric) && !is_key(line))
        .peekable();
    let first = *lines.peek()?;
    let Content { format, otherwise } =
        lines.find_map(|line| content(first, &text[start_of(line) + line.len()..]))?;
    Some(
        Error::bad(format!("this line is no part of the {format} below it"))
            .cure(format!("if it is a title, delete it{otherwise}"))
            .at(text, start_of(first)..start_of(first) + first.len()),
    )
}

#[cfg(test)]
mod tests {
    use crate::formats::Reading;

    fn refusal(text: &str) -> String {
        Reading::default().text(text, "").err().unwrap().one_line()
    }

    #[test]
    fn a_title_is_named_as_the_cause() {
        let contents = [
            ("S -> aSb | A\nA -> c\n", "grammar"),
            ("digraph {\np -> q [label=a]\n}\n", "Graphviz graph"),
            ("Ops a:0\nAutomaton A\nStates q\nFinal States q\nTransitions\na -> q\n", "Timbuk automaton"),
            ("p tw 2 1\n1 2\n", "PACE file"),
            ("stateDiagram-v2\n[*] --> p\n", "Mermaid diagram"),
            ("0 1 a\n1 0 b\n1\n", "list of transitions"),
        ];
        for (content, format) in contents {
            for title in ["Exercise 3\n", "Exercise 3: my answer\n\n", "Second sheet\r\nExercise 3\r\n"] {
                let said = refusal(&format!("{title}{content}"));
                assert!(said.contains(&format!("no part of the {format} below")), "{title}{content}{said}");
            }
        }
        assert!(refusal("Exercise 3\ninitial: 0\nfinal: 0\n").contains("no part of the YAML"));
    }

    #[test]
    fn a_wrong_key_is_no_title() {
        for text in
            ["inital: 0\nfinal: 0\n", "initial state: 0\nfinal: 0\n", "kind: grammar\nrule: |\n  S -> a\n"]
        {
            assert!(refusal(text).contains("unknown key"), "{text}");
        }
    }
}
