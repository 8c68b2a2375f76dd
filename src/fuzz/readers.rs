//! The parsers that need no algorithm: files, expressions, grammars, terms and words.

use serde_json::{Map, Value};

use super::parser::{Parser, reading, texts};
use crate::formats::markup::{Passage, latex_label};
use crate::formats::{FileFormat, Reading, Written, examples, json, normalise};
use crate::model::notation::{WordReader, lists};
use crate::model::{Alphabet, Document, Limits, Object, Result, Term};

/// In bytes. Longer seeds only slow the search.
const LONGEST_SEED: usize = 1500;

const WRITERS: [FileFormat; 10] = [
    FileFormat::Json,
    FileFormat::Att,
    FileFormat::Foma,
    FileFormat::Cfg,
    FileFormat::Gr,
    FileFormat::Td,
    FileFormat::Jff,
    FileFormat::Dot,
    FileFormat::Mermaid,
    FileFormat::Csv,
];

pub const PARSERS: &[Parser] = &[
    Parser::new("yaml", "formats/native formats/tree.rs", || example_sources().collect(), native),
    Parser::new("json", "formats/native formats/tree.rs", || written(FileFormat::Json, &[]), native),
    Parser::new("expressions", "model/expr model/notation", || texts(EXPRESSIONS), argument),
    Parser::new(
        "grammars",
        "model/grammar/read",
        || written(FileFormat::Cfg, GRAMMARS),
        |text| file(text, "cfg"),
    ),
    Parser::new("equations", "formats/equations.rs", || texts(EQUATIONS), |text| file(text, "equations")),
    Parser::new("att", "formats/att", || written(FileFormat::Att, ATT), |text| file(text, "att")),
    Parser::new("jflap", "formats/jflap", || written(FileFormat::Jff, JFLAP), |text| file(text, "jff")),
    Parser::new(
        "dot",
        "formats/dot formats/drawn",
        || written(FileFormat::Dot, DOT),
        |text| file(text, "dot"),
    ),
    Parser::new(
        "mermaid",
        "formats/mermaid",
        || written(FileFormat::Mermaid, MERMAID),
        |text| file(text, "mmd"),
    ),
    Parser::new("tikz", "formats/tikz formats/drawn", || texts(TIKZ), |text| file(text, "tex")),
    Parser::new("tables", "formats/table", || written(FileFormat::Csv, TABLES), |text| file(text, "csv")),
    Parser::new("mata", "formats/mata", || texts(MATA), |text| file(text, "mata")),
    Parser::new("automatarium", "formats/automatarium.rs", automatarium_projects, |text| file(text, "ao")),
    Parser::new("designer", "formats/fsm_designer.rs formats/drawn", || texts(DESIGNER), unnamed),
    Parser::new("turing-io", "formats/turing_io.rs", turing_io_programs, |text| file(text, "yaml")),
    Parser::new("turing-programs", "formats/turing_programs", || texts(TURING_PROGRAMS), unnamed),
    Parser::new("timbuk", "formats/timbuk.rs", || texts(TIMBUK), |text| file(text, "tmb")),
    Parser::new("graphs", "formats/pace.rs formats/edges.rs", graphs, unnamed),
    Parser::new("encodings", "formats/decode.rs formats/foreign", || texts(ENCODINGS), bytes),
    Parser::new("terms", "model/term.rs", || texts(TERMS), |text| Term::parse(text).map(drop)),
    Parser::new("words", "model/notation", || texts(WORDS), words),
    Parser::new("notation", "formats/markup", || texts(NOTATION), notation),
];

/// Its fields, but for what may be spelt otherwise: a variable may be renamed, and a product regrouped.
fn essence(document: &Document) -> Map<String, Value> {
    let mut fields = json::fields(document);
    match &document.object {
        Object::Grammar(grammar) => fields["rules"] = format!("{:?}", grammar.rules).into(),
        Object::Regex(regex) => fields["regex"] = regex.text().replace(['(', ')'], "").into(),
        _ => {}
    }
    fields
}

/// What is read must be written as YAML, and then read as the same object.
fn assert_read_back(document: &Document) -> Result<()> {
    let Written { text: yaml, losses } = FileFormat::Yaml.write_placed(document, false, &[])?;
    if !losses.is_empty() {
        return Ok(());
    }
    let again = Reading { limits: Limits::default(), ..reading() }.text(&yaml, "yaml");
    let again = again.unwrap_or_else(|error| panic!("not read back: {}\n{yaml}", error.one_line()));
    let [first, second] = [document, &again].map(essence);
    let changed = first.keys().chain(second.keys()).find(|&key| first.get(key) != second.get(key));
    if let Some(key) = changed {
        panic!("{key} is read back changed\n{:?}\n{yaml}", second.get(key));
    }
    Ok(())
}

fn document(text: &str, extension: &str) -> Result<Document> {
    let document = reading().stream(text.as_bytes(), extension)?;
    assert_read_back(&document)?;
    Ok(document)
}

fn file(text: &str, extension: &str) -> Result<()> {
    document(text, extension).map(drop)
}

fn unnamed(text: &str) -> Result<()> {
    file(text, "")
}

/// nerode's own files can hold any object, so these try the other writers too.
fn native(text: &str) -> Result<()> {
    let document = document(text, "yaml")?;
    for format in WRITERS {
        _ = format.write_placed(&document, false, &[]);
    }
    Ok(())
}

fn argument(text: &str) -> Result<()> {
    assert_read_back(&reading().input(text)?.document)
}

/// Each character stands for its lowest byte.
fn bytes(text: &str) -> Result<()> {
    let bytes: Vec<u8> = text.chars().map(|character| character as u8).collect();
    assert_read_back(&reading().stream(&bytes[..], "")?)
}

fn words(text: &str) -> Result<()> {
    let text = normalise(text.into());
    let limits = reading().limits;
    let letters = Alphabet::new(["a", "b", "if", "é", "+"]);
    let mut reader = WordReader::new(&letters, &limits);
    lists::alphabet(&text);
    _ = lists::map(&text);
    _ = reader.blocks(&text);
    reader.question_text(&text);
    _ = reader.of_characters(&text);
    _ = reader.words(&text);
    _ = reader.items(&text);
    letters.read(&reader.over_alphabet(&text)?);
    Ok(())
}

/// Names and captions are read as mathematics on their way to paper.
fn notation(text: &str) -> Result<()> {
    let passage = Passage::new(text);
    passage.latex(passage.whole());
    passage.markdown(false, str::to_owned);
    latex_label(text);
    Ok(())
}

fn example_sources() -> impl Iterator<Item = String> {
    let sources = examples::names().into_iter().filter_map(|name| examples::source(&name).ok());
    sources.filter(|source| source.len() < LONGEST_SEED)
}

/// Every example that the format can hold, and some texts that only other programs write.
fn written(format: FileFormat, others: &[&str]) -> Vec<String> {
    let documents = example_sources().filter_map(|source| reading().text(&source, "yaml").ok());
    let files = documents.filter_map(|document| format.write_placed(&document, false, &[]).ok());
    files.map(|file| file.text).filter(|text| text.len() < LONGEST_SEED).chain(texts(others)).collect()
}

fn graphs() -> Vec<String> {
    let graphs = written(FileFormat::Gr, &["source,target\n(a,b)\nb -- c {w: 1}\nd", "a-b\nb-c"]);
    [graphs, written(FileFormat::Td, &["s td 2 1 2\nb 1 1\nb 2 2\n1 2"])].concat()
}

fn automatarium_projects() -> Vec<String> {
    let project = |kind: &str| {
        format!(
            r#"{{"projectType":"{kind}","initialState":4,"states":[{{"id":4,"isFinal":true,"name":"p"}}],
            "transitions":[{{"from":4,"to":4,"read":"[a-c]","pop":"","push":"X","write":"b","direction":"R"}},
            {{"from":4,"to":4,"read":"!(a&x)","pop":"X","push":"","write":"","direction":"S"}}]}}"#
        )
    };
    ["FSA", "PDA", "TM"].map(project).into()
}

fn turing_io_programs() -> Vec<String> {
    let bare = "input: 0110\nblank: ' '\nstart state: p\nsynonyms: {no: {R: reject}}\ntable:\n  p:\n    0: \
                {write: 1, R}\n    [1, 2]: R\n    ' ': no\n  reject:\n";
    vec![bare.into(), format!("name: n\nsource code: |\n  {}", bare.replace('\n', "\n  "))]
}

const EXPRESSIONS: &[&str] = &[
    "(a+b)*abb",
    "[a-c]{2,3}|\\s{a b}?.*",
    "~(Σ*aΣ*)&(a·b)^+ ∪ ∅",
    "[^a]\\epsilon a^2 ()",
    "{(ab,),(a^2,\\+)}⁺(,c)?",
    "S -> aSb | ε",
];

const GRAMMARS: &[&str] = &[
    "<a b> ::= 'if' <a b> \"|\" # c\n  | ε;\nCB => BC.",
    "s ::= ('a' | t)* [t] {'b'}\nt ::= [0-9]+",
    "%token N\n%left '+'\n%%\ne : e '+' e { $$ = $1; } | N | %empty ;\n%%",
    "grammar G;\ne : e op=('*'|'/') e # m | N? ;\nN : [0-9]+ -> skip ;",
];

const EQUATIONS: &[&str] =
    &["X1 = bX1 + a(X2 + X1) + ε\nX2 = ∅", "# c\nX = [ab]*Y + ~a; Y = ΣX_{p} + b?, X_{p} = X"];

const ATT: &[&str] = &["0 1 <eps> @0@ 0.5\n1 2\n7 Infinity"];

const JFLAP: &[&str] = &[
    r#"<structure><type>turingbb</type><automaton>
        <block id="0" name="b"><tag>m</tag><initial/></block>
        <block id="1"><tag>n</tag><final/></block>
        <transition block="true"><from>0</from><to>1</to>
        <read>a,b}w</read><write>w</write><move>S</move></transition>
        <m><state id="0"><initial/></state>
        <transition><from>0</from><to>0</to>
        <read>!a</read><write>~</write><move>R</move></transition></m>
        <n/></automaton></structure>"#,
    r#"<structure><type>moore</type><state id="0"><initial/><output>x</output></state>
        <transition><from>0</from><to>0</to><read>[a-c],λ</read></transition></structure>"#,
];

const DOT: &[&str] = &[
    "/* c */ strict digraph { node [shape=record]; subgraph s { a:p -> {b c} -> d [label=<&epsilon;>, \
     dir=both] } a [label=\"s|0\" + \"1\"] }",
    "digraph FST { 0 [style=bold]; 0 -> 1 [label=\"a:b/0.5\"] }",
];

const MERMAID: &[&str] = &["graph LR; s[ ] --> p((p)) -- a,b --> q(((q))); q -->|\"a | b\"| q"];

const TIKZ: &[&str] = &[
    r"\node[state, initial] (p) {$q_0$}; \node[state, accepting, right of=p] (q) {$q_1$};
      \path[->] (p) edge [loop above] node {$a$} () edge node [swap] {b} (q);
      \draw[<-] (q.west) .. controls +(1,1) and (2,1) .. node {b} (p.30) -- ++(0,1) -| (q);",
    r"\newcommand{\sym}[1]{\mathtt{#1}} \def\none{\varepsilon} \tikzset{end/.style={state, double}}
      \begin{tikzpicture} \foreach \i in {0,...,3} \node[end] (q\i) at (\i,0) {\i};
      \foreach \to/\letter in {q0/a, q1/b} \path (q0) edge node {$\sym\letter, \none$} (\to);
      \begin{scope}[latex-] \draw (q0) -- node {start} ++(-1,0); \end{scope} \end{tikzpicture}",
];

const TABLES: &[&str] = &[
    "Title\n| δ | a | b |\n|---|:-:|-|\n| → **p** | {p,q} | $\\emptyset$ |\n| \\*q | – | p |",
    "   a    b\n→  p  p,q  p\n*  q  –  –",
    "State;Input = a;Final\n>p;p;yes",
];

const MATA: &[&str] = &[
    "@NFA-explicit\n%Alphabet-enum a b\n%Epsilon e\n%Initial p\n%Final !p\np a \"q 1\"\np e p",
    "@NFA-bits\n%Initial p\n%Final q\np a0&!a1 | !(a0 | !a2) q\nq \\false q",
];

const DESIGNER: &[&str] = &[r#"{"nodes":[{"text":"q_0","isAcceptState":true},{"text":""}],"links":[
    {"type":"StartLink","node":0},{"type":"SelfLink","node":0,"text":"a, \\epsilon"},
    {"type":"Link","nodeA":0,"nodeB":1,"text":"b"}]}"#];

const TURING_PROGRAMS: &[&str] =
    &["0 a * r 0\n0 _ * * halt-accept ; done\n* * x l 0", "1RB1LB_1LA1RZ", "init: p\naccept: q\np,a\nq,b,>"];

const TIMBUK: &[&str] =
    &["Ops a:0 f:2\nAutomaton A\nStates p:0 q\nFinal States q\nTransitions\na() -> p\nf(p, \"q r\") -> \
       {p,q}\n"];

const ENCODINGS: &[&str] =
    &["\u{ff}\u{fe}a\0*\0", "\0a\0+\0b", "\u{ef}\u{bb}\u{bf}S -> a\r\n", "é*", "PK\x03\x04"];

const TERMS: &[&str] = &["f(a, b)", "f(a, g(\"b c\", [x,y]()))"];

const WORDS: &[&str] =
    &["ab^2a", "(ab)³ if é", "{a, ab, ε}", "a^{10}\\varepsilon", "\"a b\",c", "a->ab, h(b)=ε"];

const NOTATION: &[&str] = &["the state q₁ of δ(p, a^n) → {q_0, q'}, since |w| ≤ 2 and p ─a→ q"];
