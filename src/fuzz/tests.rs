use std::path::Path;

use super::parser::{Parser, reading};
use super::{catalogue, readers};
use crate::panes::Look;
use crate::report;

/// Each with its parser.
const FOUND: &[(&str, &str)] = &[
    ("expressions", r"\$a\$b\$"),
    ("expressions", r"$a$b\$"),
    ("equations", "(\\node Ëß+}\rb"),
    ("expressions", "$a_{1é}$"),
    ("expressions", "a＼*"),
    ("dot", r#"digraph { p -> "" [label=a] }"#),
    (
        "jflap",
        "<structure><type>moore</type><state \
         id='0'/><transition><from>0</from><to>0</to><read>aλ</read></transition></structure>",
    ),
];

fn parsers() -> impl Iterator<Item = &'static Parser> {
    readers::PARSERS.iter().chain(catalogue::PARSERS)
}

/// A refusal must be fit for a terminal.
fn is_read(parser: &Parser, text: &str) -> bool {
    let Err(error) = (parser.check)(text) else { return true };
    assert!(!report::diagnostic(&error, Look::default()).contains('\x1b'), "{text}");
    false
}

#[test]
fn every_parser_has_sources_and_survives_its_seeds() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for parser in parsers() {
        assert!(parser.sources.split(' ').all(|source| root.join(source).exists()), "{}", parser.name);
        let seeds = (parser.seeds)();
        let read = seeds.iter().filter(|seed| is_read(parser, seed)).count();
        assert!(read > 0, "{} refuses all its {} seeds", parser.name, seeds.len());
    }
}

#[test]
fn what_fuzzing_has_found_is_read() {
    for (name, text) in FOUND {
        assert!(is_read(parsers().find(|parser| parser.name == *name).unwrap(), text), "{text}");
    }
}

#[test]
fn a_name_that_quotes_another_format_is_only_a_name() {
    for name in
        [r"\node edge", r"\begin{tikzpicture}", r"\begin{tabular}", "<structure>", "digraph {", "@NFA"]
    {
        let file = format!("kind: graph\nvertices: [{name:?}, b]\nedges: [[{name:?}, b]]\n");
        assert_eq!(reading().text(&file, "yaml").unwrap().read_as, None, "{name}");
    }
}

#[test]
fn what_fuzzing_has_found_is_refused() {
    assert_eq!(reading().text("<a-> b> <c -> d", "cfg").unwrap_err().cause, "this rule has no arrow");
    let error = reading().text("kind: lexer\ntokens:\n  - x: a. b}", "yaml").unwrap_err();
    assert_eq!(error.place.as_ref().map(|place| &place.line_text[place.span.clone()]), Some("}"));
}

/// The fuzzer leaves the server out, for its size.
#[cfg(feature = "ssh")]
#[test]
fn keys_over_ssh_are_the_same_wherever_the_bytes_are_cut() {
    use proptest::collection::vec;
    use proptest::sample::select;

    use crate::ssh::Decoder;

    let pieces: Vec<&[u8]> =
        b"\x1b \x1b[ \x1bO \x1b]11; \x1b[< \x1b[200~ \x1b[201~ 1 99999 ; ~ C M [ \r \x07 \xc3 \xa9 \xf0"
            .split(|&byte| byte == b' ')
            .collect();
    crate::testing::for_all(vec(select(pieces), 0..40), |pieces| {
        let mut decoder = Decoder::default();
        let events: Vec<_> = pieces.iter().flat_map(|piece| decoder.feed(piece)).collect();
        assert_eq!(events, Decoder::default().feed(&pieces.concat()));
    });
}
