use crate::formats::{FileFormat, Reading};
use crate::model::{Alphabet, Document};
use crate::testing::*;

/// States 0, 1 and 7: the first is initial and the last final. A transition is `from to fields`.
fn file(kind: &str, transitions: &[(u8, u8, &str)]) -> String {
    let states =
        r#"<state id="0" name="q"><initial/></state><state id="1" name="q"/><state id="7"><final/></state>"#;
    let transitions: String = transitions
        .iter()
        .map(|(from, to, fields)| {
            format!("<transition><from>{from}</from><to>{to}</to>{fields}</transition>")
        })
        .collect();
    format!("<structure><type>{kind}</type>{states}{transitions}</structure>")
}

fn words(document: Document) -> serde_json::Value {
    json_of("words", document.object, &[("first", "5")])["words"].clone()
}

fn read(source: &str) -> Document {
    Reading::default().text(source, "").unwrap_or_else(|error| panic!("{}\n{source}", error.one_line()))
}

#[test]
fn labels_are_read_as_meant_or_as_jflap_does() {
    let source = file(
        "fa",
        &[
            (0, 1, "<read>a,b</read>"),
            (1, 7, "<read>λ</read>"),
            (0, 7, "<read>0 </read>"),
            (0, 7, "<read>xyx</read>"),
        ],
    );
    assert!(read(&source).warnings[0].starts_with("the label `a,b` is read as a or b"));
    assert_eq!(words(read(&source)), json!(["0", "a", "b", "xyx"]));
    let literal = Reading { literal_labels: true, ..Reading::default() }.text(&source, "").unwrap();
    assert_eq!(words(literal), json!(["0 ", "xyx", "a,bλ"]));
    assert_eq!(words(read(&file("fa", &[(0, 1, "<read>[1-3]</read>"), (1, 7, "")]))), json!(["1", "2", "3"]));
}

#[test]
fn a_stack_starts_as_z_and_its_top_is_on_the_left() {
    let source = file(
        "pda",
        &[
            (0, 1, "<read>a</read><pop>Z</pop><push>XY</push>"),
            (1, 7, "<read>b</read><pop>X</pop>"),
            (7, 0, "<read>cc</read><pop>Y</pop>"),
        ],
    );
    assert_eq!(words(read(&source)), json!(["ab"]));
    assert_eq!(words(read(&source.replace("<final/>", ""))), json!(["abcc"]));
    assert_eq!(
        words(Reading { by_empty_stack: Some(true), ..Reading::default() }.text(&source, "").unwrap()),
        json!(["abcc"])
    );
}

fn tape(source: &str, word: &str) -> serde_json::Value {
    let object =
        Reading { expected: Alphabet::parse(word), ..Reading::default() }.text(source, "").unwrap().object;
    let found = json_of("run", object, &[("word", word)]);
    json!([found["accepted"], found["tape"]])
}

#[test]
fn a_tape_has_wildcards_and_variables() {
    let step = |read: &str, write: &str, direction: &str| {
        format!("<read>{read}</read><write>{write}</write><move>{direction}</move>")
    };
    let source = file(
        "turing",
        &[(0, 1, &step("a,b}w", "", "R")), (1, 1, &step("!", "~", "R")), (1, 7, &step("", "w", "S"))],
    );
    assert_eq!([tape(&source, "bac"), tape(&source, "cab")], [json!([true, "acb"]), json!([false, "cab"])]);
}

#[test]
fn a_block_runs_until_it_halts() {
    let source = r#"<structure><type>turingbb</type><automaton>
        <block id="0" name="skip"><tag>skip.jff0</tag><initial/></block>
        <block id="1" name="end"><tag>Machine1</tag><final/></block>
        <transition><from>0</from><to>1</to><read>~</read><write>x</write><move>S</move></transition>
        <skip.jff0><state id="0"><initial/><final/></state>
            <transition><from>0</from><to>0</to><read>a</read><write>a</write><move>R</move></transition>
        </skip.jff0>
        <Machine1/></automaton></structure>"#;
    assert_eq!(tape(source, "aaba"), json!([true, "aaxa"]));
}

#[test]
fn grammars_expressions_and_moore_machines() {
    let rule = |left: &str, right: &str| {
        format!("<production><left>{left}</left><right>{right}</right></production>")
    };
    let grammar =
        format!("<structure><type>grammar</type>{}{}</structure>", rule("T", "aS"), rule("S", "b | λ"));
    assert_eq!(words(read(&grammar)), json!(["a", "ab"]));
    assert_eq!(
        words(read("<structure><type>re</type><expression>(a+!).</expression></structure>")),
        json!([".", "a."])
    );
    let moore = file("moore", &[(0, 1, "<read>a</read>")])
        .replace("<initial/>", "<initial/><output>x</output>")
        .replace(r#"name="q"/>"#, "><output>y</output></state>")
        .replace("<final/>", "");
    assert_eq!(json_from("run", &[&moore], &[("word", "a")])["outputs"], json!(["xy"]));
}

#[test]
fn version_8_lists_its_parts() {
    let state = |id: u8| format!("<name>s{id}</name><id>{id}</id>");
    let part = |kind: &str, inside: String| format!("<structure type=\"{kind}\">{inside}</structure>");
    let parts = [
        part(
            "transition_set",
            format!("<fsa_trans><input>a</input><from>{}</from><to>{}</to></fsa_trans>", state(0), state(3)),
        ),
        part("state_set", format!("<state>{}</state><state>{}</state>", state(0), state(3))),
        part("start_state", format!("<state>{}</state>", state(0))),
        part("final_states", format!("<state>{}</state>", state(3))),
    ];
    assert_eq!(
        words(read(&part("editor_panel", part("transition_graph", part("fsa", parts.concat()))))),
        json!(["a"])
    );
}

#[test]
fn faults_are_named() {
    for (source, expected) in [
        (file("fa", &[(0, 9, "")]), "there is no state with the id `9`"),
        (file("lsystem", &[]), "nerode cannot read an L-system"),
        ("<structure>\n<type>fa</tpye>".into(), "line 2, column 9: not valid XML"),
        (format!("<structure></b>{}", "<a>".repeat(100_000)), "--max-depth"),
    ] {
        let fault = Reading::default().text(&source, "").unwrap_err().one_line();
        assert!(fault.contains(expected), "{fault}");
    }
}

fn through_jflap(object: Object) -> Object {
    let by_empty_stack =
        if let Object::Pushdown(pushdown) = &object { Some(pushdown.by_empty_stack) } else { None };
    let text = FileFormat::Jff.write(&Document::of(object), true).unwrap().text;
    Reading { by_empty_stack, alphabet: Alphabet::parse("ab"), ..Reading::default() }
        .text(&text, "")
        .unwrap()
        .object
}

#[test]
fn machines_do_the_same_after_a_round_trip() {
    for name in ["even-palindromes", "anbn-pushdown", "two-tapes", "busy-beaver-3"] {
        let object = Reading::default().example(name).unwrap().document.object;
        assert_eq!(
            accepted_by("run", &through_jflap(object.clone()), 4),
            accepted_by("run", &object, 4),
            "{name}"
        );
    }
}

#[test]
fn expressions_and_grammars_keep_their_words() {
    let inputs = (expressions(false), grammars());
    for_all(inputs, |(regex, grammar)| {
        let (Object::Regex(read), Object::Grammar(rules)) =
            (through_jflap(Object::Regex(regex.clone())), through_jflap(Object::Grammar(grammar.clone())))
        else {
            panic!("another kind")
        };
        assert_eq!(denoted(&read), denoted(&regex));
        assert_eq!(generated(&rules), generated(&grammar));
    });
}

/// Of version 8: states 0 and 1, of which 0 starts.
fn eighth(kind: &str, set: &str, states: [&str; 2], rest: &str) -> String {
    let tag = if set == "block_set" { "block" } else { "state" };
    let states: String = states
        .iter()
        .enumerate()
        .map(|(id, inside)| format!("<{tag}><name>q{id}</name><id>{id}</id>{inside}</{tag}>"))
        .collect();
    format!(
        r#"<structure type="{kind}"><structure type="{set}">{states}</structure>
            <structure type="start_state"><state><id>0</id></state></structure>{rest}</structure>"#
    )
}

fn eighth_edges(edges: &[(u8, u8, &str)]) -> String {
    let edge = |(from, to, rest): &(u8, u8, &str)| {
        format!("<transition><from><id>{from}</id></from><to><id>{to}</id></to>{rest}</transition>")
    };
    format!(r#"<structure type="transition_set">{}</structure>"#, edges.iter().map(edge).collect::<String>())
}

#[test]
fn version_8_lists_its_outputs_apart() {
    let edges = eighth_edges(&[(0, 1, "<input>a</input>"), (1, 0, "<input>b</input>")]);
    for (kind, inputs, written) in [
        ("mealy_machine", ["<input>a</input>", "<input>b</input>"], "xyx"),
        ("moore_machine", ["", ""], "xyxy"),
    ] {
        let output = |id: usize| {
            format!(
                "<output_func><state><id>{id}</id></state>{}<output>{}</output></output_func>",
                inputs[id],
                ["x", "y"][id]
            )
        };
        let outputs =
            format!(r#"{edges}<structure type="output_set">{}{}</structure>"#, output(0), output(1));
        let source = eighth(kind, "state_set", ["", ""], &outputs);
        assert_eq!(json_from("run", &[&source], &[("word", "aba")])["outputs"], json!([written]));
    }
}

#[test]
fn version_8_nests_its_blocks() {
    let last = r#"<structure type="final_states"><state><id>1</id></state></structure>"#;
    let block = |action| eighth("turing", "state_set", ["", ""], &(eighth_edges(&[(0, 1, action)]) + last));
    let blocks = [
        "<read0>a</read0><write0>x</write0><move0>R</move0>",
        "<read0>b</read0><write0>y</write0><move0>S</move0>",
    ]
    .map(block);
    let source = eighth(
        "block_tm",
        "block_set",
        [&blocks[0], &blocks[1]],
        &(eighth_edges(&[(0, 1, "<read>~</read>")]) + last),
    );
    let run = json_from("run", &[&source], &[("word", "abb")]);
    assert_eq!((&run["accepted"], &run["tape"]), (&json!(true), &json!("xyb")));
}
