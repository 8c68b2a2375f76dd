//! Mutates inputs for every parser, and wants neither a panic nor a hang. A mutant that earns a new message
//! or a new kind of result is mutated further.
//!
//! The test tries a few hundred. For longer: `FUZZ_SECONDS=180 FUZZ_SEED=7 cargo test fuzz -- --nocapture`.

use std::collections::HashSet;
use std::path::Path;
use std::time::{Duration, Instant};

use fastrand::Rng;

use crate::algorithms::CATALOGUE;
use crate::engine::Trace;
use crate::formats::{FileFormat, Reading, Written, examples};
use crate::job::{Job, OptKind};
use crate::model::{Limits, Result, Term};
use crate::panes::Look;
use crate::report;
use crate::teaching::grading::Effort;
use crate::teaching::homework::{Answer, Sheet, bank};
use crate::teaching::script::Script;

const TRIES: usize = 300;
const MOST_FAULTS: usize = 6;
const LONGEST: usize = 6000;
/// After so many different outcomes, the corpus grows no more.
const MOST_OUTCOMES: usize = 2000;
/// Parted by `¦`.
const PIECES: &str = "\n¦ ¦\t¦,¦;¦:¦: ¦- \
                      ¦(¦)¦[¦]¦{¦}¦<¦>¦</¦\"¦'¦\\¦|¦*¦+¦^¦~¦!¦#¦&¦/¦=¦->¦→¦--¦..¦ε¦λ¦∅¦é¦字¦\u{301}¦\\
                      x1b[2J¦0¦1¦-1¦4000000000¦99999999999999999999¦{2,}¦&#¦%¦S¦a¦";

const FOUND: &[(&str, &str)] = &[
    ("dot", r#"digraph { p -> "" [label=a] }"#),
    (
        "jff",
        "<structure><type>moore</type><state \
         id='0'/><transition><from>0</from><to>0</to><read>aλ</read></transition></structure>",
    ),
];

fn reading() -> Reading {
    let limits = Limits { steps: 5000, states: 500, ..Limits::default() };
    Reading { limits, disk: crate::formats::Disk::Absent, ..Reading::default() }
}

fn mutant(corpus: &[String], random: &mut Rng) -> String {
    let mut text: Vec<char> = corpus[random.usize(..corpus.len())].chars().collect();
    for _ in 0..random.usize(1..=3) {
        let other: Vec<char> = corpus[random.usize(..corpus.len())].chars().collect();
        let mut span = |length: usize| {
            let start = random.usize(..=length);
            let most = [0, 1, 4, 40][random.usize(..4)];
            start..length.min(start + random.usize(..=most))
        };
        let old = span(text.len());
        let theirs = span(other.len());
        match random.u8(..20) {
            0 => text.truncate(old.start),
            1..3 => _ = text.splice(old.clone(), text[old].repeat(random.usize(2..9))),
            3..9 => _ = text.splice(old, other[theirs].to_vec()),
            _ => _ = text.splice(old, random.choice(PIECES.split('¦').collect::<Vec<_>>()).unwrap().chars()),
        }
    }
    text.into_iter().take(LONGEST).collect()
}

/// `parse` says what it made of a text.
fn fuzz(mut corpus: Vec<String>, parse: impl Fn(&str) -> Result<String>) {
    let number = |name| std::env::var(name).ok().and_then(|text| text.parse().ok()).unwrap_or(0);
    let mut random = Rng::with_seed(number("FUZZ_SEED"));
    let end = Instant::now() + Duration::from_secs(number("FUZZ_SECONDS"));
    let mut seen = HashSet::new();
    let mut tries = 0;
    let mut slowest = Duration::ZERO;
    let mut faults = Vec::new();
    while tries < TRIES || Instant::now() < end {
        let text = mutant(&corpus, &mut random);
        let start = Instant::now();
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            parse(&text).unwrap_or_else(|error| {
                assert!(!report::diagnostic(&error, Look::default()).contains('\x1b'));
                error.cause.split('`').step_by(2).collect::<String>().replace(char::is_numeric, "")
            })
        }));
        tries += 1;
        slowest = slowest.max(start.elapsed());
        let Ok(outcome) = outcome else {
            faults.push(text);
            assert!(faults.len() < MOST_FAULTS, "{faults:#?}");
            continue;
        };
        if seen.len() < MOST_OUTCOMES && seen.insert(outcome) {
            corpus.push(text);
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    println!(
        "{}: {tries} tries, {} outcomes, the slowest in {slowest:.1?}",
        std::thread::current().name().unwrap(),
        seen.len()
    );
}

/// What is read must be written, and then read again.
fn file(extension: &'static str) -> impl Fn(&str) -> Result<String> {
    move |text| {
        let document = reading().text(text, extension)?;
        let Written { text: yaml, losses } = FileFormat::Yaml.write(&document, false)?;
        if let Err(error) = Reading::default().text(&yaml, "yaml")
            && losses.is_empty()
        {
            panic!("{} in\n{yaml}", error.one_line());
        }
        Ok(document.object.describe() + &document.warnings.len().to_string())
    }
}

fn sources() -> impl Iterator<Item = String> {
    examples::names().into_iter().map(|name| examples::source(&name).unwrap())
}

/// Every example that the format can hold, and some texts that only other programs write.
fn written(format: FileFormat, others: &[&str]) -> Vec<String> {
    let write =
        |source: String| Some(format.write(&Reading::default().text(&source, "").ok()?, false).ok()?.text);
    sources()
        .filter_map(write)
        .filter(|text| text.len() < LONGEST / 2)
        .chain(texts(&others.repeat(20)))
        .collect()
}

fn texts(texts: &[&str]) -> Vec<String> {
    texts.iter().map(|&text| text.into()).collect()
}

#[test]
fn what_fuzzing_has_found() {
    for (extension, text) in FOUND {
        assert!(file(extension)(text).is_ok(), "{text}");
    }
    assert_eq!(file("cfg")("<a-> b> <c -> d").unwrap_err().cause, "this rule has no arrow");
}

#[test]
fn native_files() {
    let error = reading().text("kind: lexer\ntokens:\n  - x: a. b}", "yaml").unwrap_err();
    assert_eq!(error.place.as_ref().map(|place| &place.line_text[place.span.clone()]), Some("}"));
    fuzz(sources().chain(written(FileFormat::Json, &[])).collect(), file("yaml"));
}

#[test]
fn expressions() {
    fuzz(
        texts(&["(a+b)*abb", "[a-c]{2,3}|\\s{a b}?.*", "~(Σ*aΣ*)&(a·b)^+ ∪ ∅", "[^a]\\epsilon a^2 ()"]),
        file(""),
    );
}

#[test]
fn formulas() {
    let corpus = [
        "∀x, y. (a(x) ∧ x < y → ∃Z (x ∈ Z ↔ ¬Z(y)))",
        "exists x: y = x + 2 or not last(x) & \"b\"(x) <-> X sub Y",
        r"\forall x [Q_a(x) => x - 1 != y | x not in X]",
    ];
    fuzz(texts(&corpus), |text| {
        let job = crate::testing::job("mso", Vec::new(), &[("formula", text)]);
        job.run(&mut Trace::unwatched(reading().limits)).map(|outcome| format!("{:?}", outcome.sizes))
    });
}

#[test]
fn grammars() {
    fuzz(written(FileFormat::Cfg, &["<a b> ::= 'if' <a b> \"|\" # c\n  | ε;\nCB => BC."]), file("cfg"));
}

#[test]
fn equations() {
    let systems = ["X1 = bX1 + a(X2 + X1) + ε\nX2 = ∅", "# c\nX = [ab]*Y + ~a; Y = ΣX_{p} + b?, X_{p} = X"];
    fuzz(texts(&systems), file("equations"));
}

#[test]
fn att() {
    fuzz(written(FileFormat::Att, &["0 1 <eps> @0@ 0.5\n1 2\n7 Infinity"]), file("att"));
}

#[test]
fn jflap() {
    let blocks = r#"<structure><type>turingbb</type><automaton>
        <block id="0" name="b"><tag>m</tag><initial/></block>
        <block id="1"><tag>n</tag><final/></block>
        <transition block="true"><from>0</from><to>1</to>
        <read>a,b}w</read><write>w</write><move>S</move></transition>
        <m><state id="0"><initial/></state>
        <transition><from>0</from><to>0</to>
        <read>!a</read><write>~</write><move>R</move></transition></m>
        <n/></automaton></structure>"#;
    let moore = r#"<structure><type>moore</type><state id="0"><initial/><output>x</output></state>
        <transition><from>0</from><to>0</to><read>[a-c],λ</read></transition></structure>"#;
    fuzz(written(FileFormat::Jff, &[blocks, moore]), file("jff"));
}

#[test]
fn dot() {
    let others = [
        "/* c */ strict digraph { node [shape=record]; subgraph s { a:p -> {b c} -> d [label=<&epsilon;>, \
         dir=both] } a [label=\"s|0\" + \"1\"] }",
        "digraph FST { 0 [style=bold]; 0 -> 1 [label=\"a:b/0.5\"] }",
    ];
    fuzz(written(FileFormat::Dot, &others), file("dot"));
}

#[test]
fn tables() {
    let others = [
        "Title\n| δ | a | b |\n|---|:-:|-|\n| → **p** | {p,q} | $\\emptyset$ |\n| \\*q | – | p |",
        "   a    b\n→  p  p,q  p\n*  q  –  –",
        "State;Input = a;Final\n>p;p;yes",
    ];
    fuzz(written(FileFormat::Csv, &others), file("csv"));
}

#[test]
fn turingmachine_io() {
    let bare = "input: 0110\nblank: ' '\nstart state: p\nsynonyms: {no: {R: reject}}\ntable:\n  p:\n    0: \
                {write: 1, R}\n    [1, 2]: R\n    ' ': no\n  reject:\n";
    fuzz(
        vec![bare.into(), format!("name: n\nsource code: |\n  {}", bare.replace('\n', "\n  "))],
        file("yaml"),
    );
}

#[test]
fn timbuk_and_trees() {
    let timbuk = "Ops a:0 f:2\nAutomaton A\nStates p:0 q\nFinal States q\nTransitions\na() -> p\nf(p, \"q \
                  r\") -> {p,q}\n";
    fuzz(texts(&[timbuk, "f(a, g(\"b c\", [x,y]()))"]), |text| {
        Term::parse(text).map(|term| term.len().to_string()).or_else(|_| file("")(text))
    });
}

#[test]
fn graphs() {
    fuzz(
        [
            written(FileFormat::Gr, &["source,target\n(a,b)\nb -- c {w: 1}\nd", "a-b\nb-c"]),
            written(FileFormat::Td, &["s td 2 1 2\nb 1 1\nb 2 2\n1 2"]),
        ]
        .concat(),
        file(""),
    );
}

#[test]
fn scripts() {
    let inline = "slides:\n  - algorithm: aho-corasick\n    options: {pattern: [a, b], text: ab}\n  - \
                  input: |\n      S -> a\n      S -> b\n";
    fuzz(texts(&[include_str!("../demos/tour.yaml"), inline]), |text| {
        Script::read(text, Path::new(""), &reading()).map(|script| script.slides.len().to_string())
    });
}

/// An exercise that is read must be able to judge an answer.
#[test]
fn exercises() {
    let sheets = [
        include_str!("../assets/exercises/automata.yaml"),
        include_str!("../assets/exercises/languages.yaml"),
        include_str!("../assets/exercises/machines.yaml"),
    ];
    let items = sheets.iter().flat_map(|sheet| sheet.split("\n\n").skip(1));
    let mut corpus: Vec<String> = items.map(|item| format!("kind: sheet\nexercises:\n{item}")).collect();
    corpus.push("kind: exercise\nstatement: s\nbuild: dfa\nreference: a*\npoints: 2.5\nmax_states: 2".into());
    corpus.push("kind: sheet\ntitle: t\nexercises: [dfa-no-bb, grammar-anbn]".into());
    fuzz(corpus, |text| {
        let sheet = Sheet::read(text, Path::new("sheet"), &reading(), bank::exercises())?;
        let exercise = &sheet.exercises[0];
        let answer = match exercise.blank() {
            Some(blank) => Answer::Machine(Box::new(blank)),
            None => exercise.read_answer("a^7, b, ab | ε, ba, bb", &reading())?.0,
        };
        let effort = Effort { length: Some(2), ..Effort::within(reading().limits) };
        Ok(format!("{} {}", exercise.task.name(), exercise.check(&answer, effort)?.grade.verdict.name()))
    });
}

#[test]
fn expressions_over_pairs() {
    fuzz(texts(&["(a,c)*(b,ε)*+(a,ε)*(b,c)*", "{(ab,),(a^2,\\+)}⁺(,c)?", "((0,1)|(1,0)){2}"]), |text| {
        let entry = crate::algorithms::find("to-transducer").unwrap();
        let job = Job::new(entry, vec![reading().expression(text)?], Default::default());
        job.run(&mut Trace::unwatched(reading().limits)).map(|outcome| format!("{:?}", outcome.sizes))
    });
}

/// Words, operations, morphisms and the like, each on its algorithm's example.
#[test]
fn options() {
    let job = |entry: &&'static crate::job::Entry| {
        crate::teaching::Launch::gather(entry, &[], Default::default(), &reading()).unwrap().job()
    };
    let jobs: Vec<Job> = CATALOGUE.iter().map(job).collect();
    let lines = |job: &Job| {
        let options = job.entry.options.iter().filter(|option| option.kind != OptKind::Flag);
        options
            .map(|option| {
                format!("{} {} {}", job.entry.name, option.name, job.value(option.name).unwrap_or("1"))
            })
            .collect::<Vec<_>>()
    };
    fuzz(jobs.iter().flat_map(lines).collect(), |text| {
        let [name, option, value] = text.splitn(3, ' ').collect::<Vec<_>>()[..] else {
            return Ok(String::new());
        };
        let Some(job) = jobs.iter().find(|job| job.entry.name == name) else { return Ok(String::new()) };
        let job = Job { options: [(option.into(), value.into())].into(), ..job.clone() };
        job.run(&mut Trace::unwatched(reading().limits))
            .map(|outcome| format!("{name} {}", report::result_fields(&outcome).is_null()))
    });
}

#[cfg(feature = "ssh")]
#[test]
fn ssh_keys() {
    fuzz(texts(&["\x1b[C\x1bOD\x1b[1;2Cé\x05\r\x1bq\x1b[200~a\x1b[201~\x1b[<0;12;7M\x1b[5~"]), |text| {
        // Every third character loses its first byte, which breaks the UTF-8.
        let bytes = text.chars().enumerate().flat_map(|(index, character)| {
            character
                .to_string()
                .into_bytes()
                .into_iter()
                .skip(usize::from(index % 3 == 0 && !character.is_ascii()))
        });
        Ok(crate::ssh::Decoder::default().feed(&bytes.collect::<Vec<_>>()).len().to_string())
    });
}
