use crate::formats::Reading;
use crate::formats::decode::decode;

fn cause(text: &str) -> String {
    Reading::default().text(text, "").unwrap_err().cause.clone()
}

#[test]
fn automata_on_infinite_words_say_so() {
    let cases = [
        ("/* F a */\nHOA: v1\nStates: 1\n--BODY--\n--END--", "HOA"),
        ("[p]\na,[p]->[q]\n[q]", ".ba"),
        ("never { /* G a */\naccept_init:\n if\n :: (a) -> goto accept_init\n fi;\n}", "Spin"),
        ("<?xml version=\"1.0\"?>\n<Structure label-on=\"Transition\"></Structure>", "GOAL"),
    ];
    for (text, name) in cases {
        assert!(cause(text).contains(name) && cause(text).contains("infinite words"), "{}", cause(text));
    }
}

#[test]
fn other_formats_are_named() {
    let cases = [
        ("# even\n@DFA 0\n0 a 1\n1 a 0", "FAdo"),
        ("@NTA\n%Root p\np a ()", "VATA"),
        ("(START) |- 0\n0 a 1\n1 -| (FINAL)", "Grail"),
        ("context = \"lal_char(ab), b\"\n$ -> 0\n0 -> 1 a\n1 -> $", "daut"),
        ("des (0, 1, 2)\n(0, \"a\", 1)", "Aldebaran"),
        ("<?xml version=\"1.0\"?><!-- a > b -->\n<graphml xmlns=\"x\"></graphml>", "GraphML"),
        ("<scxml initial=\"p\">\n</scxml>", "SCXML"),
        ("@startuml\n[*] --> p\n@enduml", "PlantUML"),
        ("graph [\n node [\n id 1\n ]\n]", "GML"),
        ("#states\np\n#initial\np\n#accepting\np", "noam"),
    ];
    for (text, name) in cases {
        assert!(cause(text).contains(name), "{}", cause(text));
    }
}

#[test]
fn lookalikes_are_still_read() {
    for text in ["<html> ::= a <html> | b", "never -> a never | b", "des(a+b)", "never again\nagain now"] {
        assert!(Reading::default().text(text, "").is_ok(), "{text}");
    }
}

#[test]
fn a_compiled_file_is_named_with_the_tool_that_prints_it() {
    let said = decode(b"\xd6\xfd\xb2\x7e\x06\0\0\0vector".to_vec()).unwrap_err().one_line();
    assert!(said.contains("OpenFst") && said.contains("fstprint"), "{said}");
}
