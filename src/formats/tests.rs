use super::{FileFormat, Reading, examples, json};
use crate::formats::Written;
use crate::model::{Alphabet, Document, Names, Object, Syntax};
use crate::testing::*;

fn reread(object: Object, format: FileFormat, ascii: bool) -> Object {
    let text = format.write(&Document::of(object), ascii).unwrap().text;
    assert!(!text.contains('\x1b') && (text.is_ascii() || !ascii), "{text}");
    Reading::default().text(&text, "").unwrap_or_else(|error| panic!("{}\n{text}", error.one_line())).object
}

const AWKWARD: [&str; 16] = [
    "01", "no", "null", "~", "1e3", "a, b", "{p}", "# x", "é", "😀", "\"", "\\", "\x1b[2J", " ", "*a", "q: r",
];

const SIGNS: [&str; 12] = ["a", "b", "<", "\"", ",", "é", "/", "'", "*", "\\", "&", "="];

fn renamed(shape: &Automaton, names: &[&str], letters: &[&str]) -> Automaton {
    let states = Names::listed(names[..shape.len()].iter().map(|&name| name.into()).collect());
    let alphabet = Alphabet::new(letters.to_vec());
    Automaton::new(alphabet, states, shape.initial.clone(), shape.finals.ones(), shape.transitions())
}

fn assert_kept_or_loss_stated(written: &Automaton, format: FileFormat) {
    let original = Object::Automaton(written.clone());
    let Written { text, losses } = match format.write(&Document::of(original.clone()), false) {
        Ok(printed) => printed,
        Err(error) => {
            assert!(error.cause.contains("control character") || written.len() == 0, "{}", error.one_line());
            return;
        }
    };
    assert!(!text.contains('\x1b'));
    let reading = Reading { alphabet: written.alphabet.clone(), ..Reading::default() };
    let read = reading.text(&text, "").unwrap().object;
    if losses.is_empty() {
        assert_eq!(format!("{read:?}"), format!("{original:?}"), "{text}");
    }
    assert_eq!(outcome_of("equivalent", vec![read, original], &[]).answer(), Some(true), "{text}");
}

#[test]
fn automata_with_awkward_names_read_back() {
    let inputs = (nfas(), Just(AWKWARD).prop_shuffle(), any::<bool>());
    for_all(inputs, |(shape, names, ascii)| {
        let written = Object::Automaton(renamed(&shape, &names, &names[5..7]));
        for format in [FileFormat::Yaml, FileFormat::Json] {
            let read = reread(written.clone(), format, ascii);
            assert_eq!(format!("{read:?}"), format!("{written:?}"));
        }
    });
}

#[test]
fn other_programs_formats_keep_an_automaton_or_say_what_they_lose() {
    let inputs = (nfas(), Just(AWKWARD).prop_shuffle(), Just(SIGNS).prop_shuffle());
    for_all(inputs, |(shape, names, letters)| {
        let written = renamed(&shape, &names, &letters[..2]);
        for format in [FileFormat::Jff, FileFormat::Dot, FileFormat::Csv, FileFormat::Mermaid] {
            assert_kept_or_loss_stated(&written, format);
        }
    });
}

#[test]
fn att_keeps_the_language() {
    for_all(nfas(), |input| {
        for format in [FileFormat::Att, FileFormat::Foma] {
            let read = reread(Object::Automaton(input.clone()), format, true);
            let Object::Automaton(read) = read else { panic!("not an automaton") };
            assert_eq!(language(&read), language(&input));
        }
    });
}

#[test]
fn expressions_read_back_in_both_notations() {
    let inputs = (expressions(true), any::<bool>(), any::<bool>());
    for_all(inputs, |(mut regex, is_posix, ascii)| {
        regex.syntax = if is_posix { Syntax::Posix } else { Syntax::Course };
        let read = reread(Object::Regex(regex.clone()), FileFormat::Yaml, ascii);
        let Object::Regex(read) = read else { panic!("not an expression") };
        assert_eq!(denoted(&read), denoted(&regex));
    });
}

#[test]
fn a_transducer_and_a_graph_read_back_from_dot_and_a_mere_picture_is_refused() {
    let example = |name| Reading::default().example(name).unwrap().document.object;
    for name in ["increment", "house"] {
        let [read, written] = [reread(example(name), FileFormat::Dot, true), example(name)]
            .map(|object| json::fields(&Document::of(object)));
        assert_eq!(read, written);
    }
    let picture = FileFormat::Dot.write(&Document::of(example("even-palindromes")), false).unwrap().text;
    assert!(
        Reading::default()
            .text(&picture, "")
            .unwrap_err()
            .cause
            .starts_with("this is only a picture of a pushdown")
    );
}

#[test]
fn every_example_opens_without_a_warning() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/examples")).unwrap();
    for name in files
        .map(|file| file.unwrap().path().file_stem().unwrap().to_string_lossy().into_owned())
        .chain(examples::names())
    {
        let document = Reading::default().example(&name).unwrap().document;
        assert!(
            document.warnings.is_empty() && document.description.is_some(),
            "{name}: {:?}",
            document.warnings
        );
    }
}

#[test]
fn a_rule_that_goes_on_with_its_arrow_is_no_table() {
    let read = Reading::default().text("S -> a S b | A\nA\n  -> c | d\n", "cfg").unwrap();
    assert!(matches!(read.object, Object::Grammar(_)));
}

#[test]
fn prose_after_a_mermaid_fence_is_no_part_of_the_diagram() {
    let page =
        "```mermaid\nstateDiagram-v2\n[*] --> p\np --> q: a\nq --> [*]\n```\nIt accepts one word, a.\n";
    assert_eq!(Reading::default().text(page, "md").unwrap().object.describe(), "a DFA with 2 states");
}
