use crate::formats::json::fields;
use crate::formats::{FileFormat, Reading};
use crate::model::Document;
use crate::testing::{json, json_from};

fn read(text: &str) -> Document {
    Reading::default().text(text, "").unwrap_or_else(|error| panic!("{}\n{text}", error.one_line()))
}

fn assert_language(text: &str, expression: &str) {
    assert_eq!(json_from("equivalent", &[text, expression], &[])["holds"], true, "{text}");
}

#[test]
fn every_way_of_drawing_gives_one_automaton() {
    for text in [
        "stateDiagram-v2\n[*] --> p\np --> q: a, b\nq --> p : ε\nq --> [*]",
        "---\ntitle: Some\n---\n%%{init: {}}%%\nstateDiagram\n direction LR\n state \"one\" as p\n \
         [*]-->p;\np-->q:::final: \"a<br/>b\"\n note left of p\n p --> p: c\n end note\nq --> p: \
         $$\\varepsilon$$ %% back",
        "# Sheet 2\n\nSee: this.\n\n```mermaid\nstateDiagram-v2\n[*] --> p\np --> q: a or b\nq --> q: \
         [a-b]\nq --> [*]\n```\n\nThat is all.",
        "graph LR; s[ ] --> p((p)) -- a,b --> q(((q))); q -->|\"a | b\"| q",
        "flowchart TD\n classDef gone display: none;\n S:::gone --> 0\n 0 --a--> 1 -. #epsilon; .-> 0\n0 == \
         b ==> 1\n 1 --> E([end])\n 0 ~~~ 1",
        "flowchart LR\n i@{ shape: sm-circ } --> p\n subgraph all\n p & q -->|'a', 'b'| q\n end\nq@{ shape: \
         dbl-circ, label: \"last\" }",
    ] {
        assert_language(text, "(a+b)(a+b)*");
        assert_eq!(read(text).warnings, [""; 0], "{text}");
    }
}

#[test]
fn a_guess_is_stated() {
    for (text, warning) in [
        ("graph LR\np((p)) -->|a| q(((q)))", "`p` is read as the initial state"),
        ("graph LR\nstart --> p -->|a| q((q))", "`q` is read as final"),
        ("graph LR\nstart --> p -->|a| q\nstyle q stroke-width:4px", "`q` is read as final"),
        ("stateDiagram\n[*] --> p\np --> q: a\np: not accepting\nq: accepting", "`q` is read as final"),
        ("stateDiagram\n[*] --> p\np --> q: a\nq --> r\nr --> [*]", "`-->` is read as an ε-transition"),
        ("stateDiagram\n[*] --> p\np --> q: a\nq --> [*]: b", "`b` is read as a remark"),
    ] {
        assert_language(text, "a");
        assert!(matches!(&read(text).warnings[..], [only] if only.starts_with(warning)), "{text}");
    }
}

#[test]
fn outputs_make_a_transducer_and_plain_lines_a_graph() {
    let outputs = |text| json_from("run", &[text], &[("word", "ab")])["outputs"].clone();
    assert_eq!(outputs("stateDiagram\n[*] --> p\np --> p: a/1, b/2"), json!(["12"]));
    assert_eq!(outputs("graph LR\nstart --> p((p/x)) -->|a,b| p"), json!(["xxx"]));
    assert_eq!(json_from("treewidth", &["graph TD\na --- b --- c --- a"], &[])["width"], 2);
}

#[test]
fn what_is_no_automaton_is_refused_at_its_place() {
    for (text, cause) in [
        ("stateDiagram\np -> q: a", "line 2, column 3: not valid Mermaid"),
        ("stateDiagram\nstate P {\n}", "line 2, column 7: a composite state"),
        ("stateDiagram\np --> p: a/X,D", "a stack or a tape"),
        ("stateDiagram\np --> p: \"a, Z / AZ\"\np --> [*]", "a stack or a tape"),
        ("graph LR\np((p --> q", "line 2, column 4: not valid Mermaid: expected `))`"),
        ("sequenceDiagram\nA->>B: hello", "Mermaid's `sequenceDiagram` cannot be read"),
        ("Two\n```mermaid\ngraph LR\n```\n```mermaid\ngraph LR\n```", "line 6, column 1: a second diagram"),
    ] {
        let said = Reading::default().text(text, "").unwrap_err().one_line();
        assert!(said.contains(cause), "{said}");
    }
}

#[test]
fn text_stays_text_and_reads_back() {
    let awkward = read(
        r##"{initial: [note], final: ["<b>"], transitions: [[note, "%%", "<b>"], [note, "&#44;", "<b>"],
            [note, " ", note], [note, Σ, note], [note, "", "<b>"], ["<b>", "$\\to$", "[*]"]]}"##,
    );
    let example = |name| Document::of(Reading::default().example(name).unwrap().document.object);
    for document in [awkward, read("0 1 a\n1 0 e\n1"), example("increment"), read("a b\nb end\nc")] {
        let text = FileFormat::Mermaid.write(&document, true).unwrap().text;
        assert!(text.is_ascii() && !text.contains("<b>") && !text.contains(['%', '$']), "{text}");
        assert_eq!(fields(&read(&text)), fields(&document), "{text}");
        assert_eq!(read(&text).warnings, [""; 0]);
    }
    let picture = FileFormat::Mermaid.write(&example("even-palindromes"), false).unwrap().text;
    assert!(Reading::default().text(&picture, "").unwrap_err().cause.starts_with("this is only a picture"));
}
