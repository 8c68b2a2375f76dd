use serde_json::json;

use crate::formats::Reading;
use crate::model::{Alphabet, Object};
use crate::testing::{documents, json_from};

fn tape(source: &str, word: &str) -> serde_json::Value {
    json_from("run", &[source], &[("word", word)])["tape"].clone()
}

fn accepts(source: &str, word: &str) -> bool {
    json_from("run", &[source], &[("word", word)])["accepted"] == true
}

fn warnings(source: &str) -> String {
    documents(&[source]).remove(0).warnings.join("\n")
}

fn refusal(source: &str) -> String {
    Reading::default().text(source, "").unwrap_err().one_line()
}

#[test]
fn a_named_state_outranks_a_named_symbol() {
    let source = "* * 4 * halt\n* a 3 r *\n0 * 2 r 1\n0 b 1 r * ! ; a breakpoint\n";
    assert_eq!(tape(source, "baaab"), "12334");
    assert_eq!(warnings(source), "");
}

#[test]
fn a_halting_state_accepts_by_its_name() {
    let source = "0 a * r 0\n0 _ * * Halt-accept\n0 b * * halt-reject\n0 c * * halt\n* * * * halt-reject";
    assert_eq!(["aa", "ab", "c"].map(|word| accepts(source, word)), [true, false, false]);
    assert!(warnings("0 a * r halt-odd\n0 b * r halt-even").contains("`halt-even` is read as accepting"));
}

#[test]
fn a_wildcard_covers_the_letters_of_the_word() {
    let reading = Reading { expected: Alphabet::new(["z"]), ..Reading::default() };
    let document = reading.text("0 * x r 0\n0 _ _ * halt", "").unwrap();
    let Object::Turing(turing) = document.object else { panic!("not a Turing machine") };
    assert_eq!(turing.machine.rules.len(), 3);
}

#[test]
fn comments_give_the_tape_and_the_start() {
    let source = "; $INITIAL_TAPE: *a b\n;$INITIAL_STATE: go\n0 a a r halt\ngo * x r go\ngo b y r halt\n";
    assert_eq!(json_from("run", &[source], &[])["tape"], "xxy");
    assert!(warnings(&source.replace("*a b", "a*b")).contains("starts on the first cell"));
    assert!(warnings("p a a r q\nq a a r halt").starts_with("`p` is read as the start"));
}

#[test]
fn the_later_of_two_instructions_holds_unless_the_machine_chooses() {
    let source = "0 a a r halt-accept\n0 a a r halt-reject\n";
    assert!(!accepts(source, "a") && warnings(source).starts_with("line 2: `0 a`"));
    assert!(accepts(&format!("{source}; $VARIANT: nondeterministic"), "a"));
}

#[test]
fn numbered_states_are_no_att_file_and_rules_are_no_program() {
    let long: String = (0..60).map(|q| format!("{q} 1 0 r {}\n", q + 1)).collect();
    assert_eq!(tape(&long, "11"), "00");
    let kind = |source| documents(&[source]).remove(0).object;
    assert!(matches!(kind("0 1 r r 0\n1 0 l l 0\n1"), Object::Automaton(_)));
    assert!(matches!(kind("E → T * T\nT → a * b"), Object::Grammar(_)));
}

#[test]
fn slips_have_a_place() {
    let cases = [
        ("0 a a r 0\n0 b b up 0\n0 _ _ r halt", "line 2, column 7: `up` is no move"),
        ("0 a a r 0\n0 b r 0\n0 _ _ r halt", "line 2, column 1: an instruction has 5 fields"),
        ("0 a a r 0\n\x1b[1m0 _ _ r halt", "line 2, column 1: this line has a control character"),
        ("1RB1LB_1XA1RZ", "line 1, column 8: `1XA` is no instruction"),
        ("1RB1LB_1LA", "line 1, column 8: this state has 1 instruction"),
        ("1RB2LB_1LA1RZ", "line 1, column 4: `2LB` writes 2"),
        ("init: p\np,a\np,a,>\np,b\np,c\nq,a,<", "line 5, column 1: with 1 tape"),
        ("init: p\np,a\np,a,>\ninit: q", "line 4, column 7: `init` is given twice"),
    ];
    for (source, start) in cases {
        assert!(refusal(source).starts_with(start), "{}", refusal(source));
    }
}

#[test]
fn busy_beavers_reach_their_scores() {
    let cases = [
        ("1RB1LB_1LA1RZ", 6, 4),
        ("1RB1LB_1LA---", 6, 4),
        ("1RB 1LB  1LA 1RH", 6, 4),
        ("1RB1LB_1LA0LC_1RZ1LD_1RD0RA", 107, 13),
        ("1RB2LB1RZ_2LA2RB1LB", 38, 9),
    ];
    for (source, moves, marks) in cases {
        let found = json_from("run", &[source], &[]);
        assert_eq!([&found["accepted"], &found["moves"]], [&json!(true), &json!(moves)], "{source}");
        assert_eq!(found["tape"].as_str().unwrap().replace('0', "").len(), marks, "{source}");
    }
}

#[test]
fn the_simulator_has_several_tapes() {
    let source = "// as many b as a\nname: Count: a and b\ninit: up\naccept: yes, \
                  other\n\nup,a,_\nup,a,x,>,>\n\nup,b,_ // turn\ndown, b, _, -, \
                  <\n\ndown,b,x\ndown,b,_,>,<\ndown,_,_\nyes,_,_,-,-";
    assert_eq!(["aabb", "aab", "abb"].map(|word| accepts(source, word)), [true, false, false]);
    let document = documents(&[source]).remove(0);
    assert_eq!(document.name.as_deref(), Some("Count: a and b"));
    assert!(document.warnings.is_empty());
}
