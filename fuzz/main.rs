//! Hands one of the parsers of `src/fuzz` to libFuzzer. `run` builds it, and starts it in an empty folder.

#![no_main]
// nerode has no library, so its modules are included whole, with all that no parser uses.
#![allow(dead_code, unused_imports, unexpected_cfgs)]

#[cfg(feature = "catalogue")]
#[path = "../src/algorithms/mod.rs"]
mod algorithms;
#[cfg(feature = "catalogue")]
#[path = "../src/fuzz/catalogue.rs"]
mod catalogue;
#[cfg(feature = "catalogue")]
#[path = "../src/engine/mod.rs"]
mod engine;
mod findings;
#[path = "../src/formats/mod.rs"]
mod formats;
#[cfg(feature = "catalogue")]
#[path = "../src/job/mod.rs"]
mod job;
mod literals;
#[cfg(feature = "catalogue")]
#[path = "../src/loops/mod.rs"]
mod loops;
#[path = "../src/model/mod.rs"]
mod model;
#[path = "../src/fuzz/parser.rs"]
mod parser;
#[cfg(not(feature = "catalogue"))]
#[path = "../src/fuzz/readers.rs"]
mod readers;
#[cfg(feature = "catalogue")]
#[path = "../src/teaching/mod.rs"]
mod teaching;
#[cfg(feature = "catalogue")]
#[path = "../src/views/mod.rs"]
mod views;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

#[cfg(feature = "catalogue")]
use catalogue::PARSERS;
use parser::Parser;
#[cfg(not(feature = "catalogue"))]
use readers::PARSERS;

/// In bytes. Longer strings of a parser's source are seeds instead: its tests have the best ones.
const LONGEST_KEYWORD: usize = 20;
/// What few sources spell out, parted by `¦`.
const AWKWARD: &str = "\n¦\t¦ ¦: ¦- ¦\"\"¦''¦\\¦->¦→¦..¦ε¦λ¦∅¦Σ¦é¦字¦²¦₁¦\u{301}¦\u{85}¦\u{2003}¦\u{2028}¦\\
                       x1b[2J¦-1¦4000000000¦18446744073709551615¦99999999999999999999¦{2,}¦&#";

/// With none chosen, the program lists them.
static PARSER: LazyLock<&Parser> = LazyLock::new(|| {
    let Ok(name) = std::env::var("NERODE_PARSER") else {
        PARSERS.iter().for_each(|parser| println!("{}", parser.name));
        std::process::exit(0);
    };
    PARSERS.iter().find(|parser| parser.name == name).expect("NERODE_PARSER names a parser")
});

/// Writes `dictionary` and the seeds in `corpus`.
fn prepare(parser: &Parser) -> std::io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../src");
    let mut strings: BTreeSet<String> = AWKWARD.split('¦').map(String::from).collect();
    for source in parser.sources.split(' ') {
        strings.extend(literals::under(&root.join(source))?);
    }
    strings.remove("");
    let (keywords, texts): (Vec<String>, _) =
        strings.into_iter().partition(|text| text.len() <= LONGEST_KEYWORD);
    let escaped = |keyword: &String| keyword.bytes().map(|byte| format!("\\x{byte:02x}")).collect::<String>();
    let lines: String = keywords.iter().map(|keyword| format!("\"{}\"\n", escaped(keyword))).collect();
    fs::write("dictionary", lines)?;
    for (number, seed) in (parser.seeds)().into_iter().chain(texts).enumerate() {
        fs::write(format!("corpus/seed-{number}"), seed)?;
    }
    Ok(())
}

/// A byte that is not UTF-8 is read as Latin-1, so that no mutant is wasted.
fn text_of(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(char::from));
    }
    text
}

libfuzzer_sys::fuzz_target!(
    init: {
        prepare(&PARSER).expect("the folder can be written");
        findings::watch_panics();
    },
    |bytes: &[u8]| {
        findings::keep_if_it_panics(&text_of(bytes), |text| {
            if let Err(error) = (PARSER.check)(text) {
                error.one_line();
            }
        });
    }
);
