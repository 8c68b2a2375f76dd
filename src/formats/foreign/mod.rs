//! Well-known formats that are not read. Each is refused by its name, with what to do instead.

mod binary;
#[cfg(test)]
mod tests;

pub use self::binary::binary_refusal;
use crate::formats::source::{Claim, Source};
use crate::model::notation::unsupported;
use crate::model::{Document, Error, Result};

/// `ba` is not here, since `ab.ba` is an expression.
pub const EXTENSIONS: &[&str] = &["hoa", "gff", "vtf", "daut", "fst", "foma", "graphml", "scxml", "puml"];

/// A format shows within so many bytes.
const BYTES_SAMPLED: usize = 4096;

/// Why a format is not read, and what to do.
#[derive(Clone, Copy)]
struct Excuse {
    reason: &'static str,
    cure: &'static str,
}

const INFINITE: Excuse = Excuse {
    reason: "it describes an automaton on infinite words, and nerode's words are finite",
    cure: "if finite words are meant, give the automaton as DOT or as a table",
};
const AUTOMATON: Excuse = Excuse {
    reason: "nerode has no reader for that format",
    cure: "give the automaton as DOT, as a table or in YAML",
};
const DIAGRAM: Excuse = Excuse {
    reason: "nerode has no reader for that format",
    cure: "give it as DOT or as a Mermaid state diagram",
};
const GRAPH: Excuse =
    Excuse { reason: "nerode has no reader for that format", cure: "give it as DOT or as an edge list" };
const SYSTEM: Excuse = Excuse {
    reason: "it describes a system with variables, clocks or signals",
    cure: "give its states and transitions as DOT, as a table or in YAML",
};
const PICTURE: Excuse =
    Excuse { reason: "it is only a picture", cure: "open the file that it was made from" };

/// How a format shows at the start of a text.
enum Mark {
    /// The first line that is no comment starts with one of these.
    Start(&'static [&'static str]),
    /// The root element of XML.
    Root(&'static str),
    Test(fn(&Head) -> bool),
}

struct Foreign {
    name: &'static str,
    mark: Mark,
    excuse: Excuse,
}

const fn row(name: &'static str, mark: Mark, excuse: Excuse) -> Foreign {
    Foreign { name, mark, excuse }
}

/// The first row that fits holds.
const FOREIGN: &[Foreign] = &[
    row("a HOA file", Mark::Test(is_hoa), INFINITE),
    row("a .ba file", Mark::Test(is_ba), INFINITE),
    row("a Spin never claim", Mark::Test(is_never_claim), INFINITE),
    row("an ltl2dstar file", Mark::Start(&["DRA v2", "DSA v2", "NBA v2"]), INFINITE),
    row("a GOAL file", Mark::Test(is_goal), INFINITE),
    row("a PGSolver parity game", Mark::Test(is_parity_game), INFINITE),
    row("a VATA .vtf file", Mark::Test(is_vtf), AUTOMATON),
    row("a FAdo file", Mark::Test(is_fado), AUTOMATON),
    row("a Grail file", Mark::Test(is_grail), AUTOMATON),
    row("a Vcsn daut file", Mark::Test(is_daut), AUTOMATON),
    row("a Vaucanson FSMXML file", Mark::Root("fsmxml"), AUTOMATON),
    row("an Aldebaran .aut file", Mark::Test(is_aldebaran), AUTOMATON),
    row("an Ultimate .ats script", Mark::Test(is_ultimate), AUTOMATON),
    row("a MONA automaton", Mark::Start(&["MONA DFA", "DFA for formula with free variables"]), AUTOMATON),
    row("a Walnut automaton", Mark::Test(is_walnut), AUTOMATON),
    row("a Forlan automaton", Mark::Start(&["{states}"]), AUTOMATON),
    row("a GAP automaton", Mark::Test(is_gap), AUTOMATON),
    row("Python code for automata-lib", Mark::Start(&["from automata."]), AUTOMATON),
    row("a file of the FSM simulator (noam)", Mark::Test(is_noam), AUTOMATON),
    row("a file of automatonsimulator.com", Mark::Test(is_automaton_simulator), AUTOMATON),
    row("a Ragel program", Mark::Start(&["%%{"]), AUTOMATON),
    row("a saved foma network", Mark::Test(|head| head.text.starts_with("##foma-net")), binary::FOMA),
    row("an SCXML state chart", Mark::Root("scxml"), DIAGRAM),
    row("a PlantUML diagram", Mark::Start(&["@startuml"]), DIAGRAM),
    row("a draw.io diagram", Mark::Root("mxfile"), DIAGRAM),
    row("a draw.io diagram", Mark::Root("mxGraphModel"), DIAGRAM),
    row("a GraphML file", Mark::Root("graphml"), GRAPH),
    row("a GEXF file", Mark::Root("gexf"), GRAPH),
    row("a GML graph", Mark::Test(is_gml), GRAPH),
    row("a Pajek network", Mark::Start(&["*Vertices ", "*vertices "]), GRAPH),
    row("an UPPAAL model", Mark::Root("nta"), SYSTEM),
    row("a PNML Petri net", Mark::Root("pnml"), SYSTEM),
    row("an SMV model", Mark::Start(&["MODULE main"]), SYSTEM),
    row("a KISS2 or BLIF circuit", Mark::Start(&[".i ", ".model ", ".start_kiss"]), SYSTEM),
    row("an SVG file", Mark::Root("svg"), PICTURE),
    row("a web page", Mark::Root("html"), Excuse { reason: "it is HTML", cure: "download the raw file" }),
];

/// The start of a text.
struct Head<'a> {
    text: &'a str,
    extension: &'a str,
    /// Trimmed, and neither empty nor comments.
    lines: Vec<&'a str>,
    /// The root's tag with its attributes, if the text is XML.
    root: Option<&'a str>,
}

impl<'a> Head<'a> {
    fn of(source: &Source<'a>) -> Self {
        let text = source.text.trim_start();
        let end = (0..=BYTES_SAMPLED.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let text = &text[..end];
        let is_comment = |line: &str| ["#", "//", "/*", "--"].iter().any(|start| line.starts_with(start));
        let lines =
            text.lines().map(str::trim).filter(|line| !line.is_empty() && !is_comment(line)).collect();
        Self { text, extension: source.extension, lines, root: root_tag(text) }
    }

    fn first(&self) -> &'a str {
        self.lines.first().copied().unwrap_or_default()
    }

    fn first_word(&self) -> &'a str {
        self.first().split_whitespace().next().unwrap_or_default()
    }

    fn has_line_starting(&self, start: &str) -> bool {
        self.lines.iter().any(|line| line.starts_with(start))
    }

    fn has_root(&self, name: &str) -> bool {
        let found = self.root.and_then(|tag| tag.split_whitespace().next()?.rsplit(':').next());
        // A grammar may start with `<html> ::=`.
        found.is_some_and(|found| found.trim_end_matches('/').eq_ignore_ascii_case(name))
            && !["::=", "->", "→"].iter().any(|arrow| self.first().replace("-->", "").contains(arrow))
    }

    fn shows(&self, mark: &Mark) -> bool {
        match mark {
            Mark::Start(starts) => starts.iter().any(|start| self.first().starts_with(start)),
            Mark::Root(name) => self.has_root(name),
            Mark::Test(test) => test(self),
        }
    }
}

fn root_tag(mut text: &str) -> Option<&str> {
    loop {
        let inside = text.trim_start().strip_prefix('<')?;
        let close = if inside.starts_with("!--") { "-->" } else { ">" };
        let (tag, rest) = inside.split_once(close)?;
        if !tag.starts_with(['?', '!']) {
            return Some(tag);
        }
        text = rest;
    }
}

fn is_hoa(head: &Head) -> bool {
    head.lines.iter().any(|line| line.strip_prefix("HOA:").is_some_and(|rest| rest.trim().starts_with('v')))
}

/// Its transitions are `a,[p]->[q]`. Without the brackets, only the file's name tells.
fn is_ba(head: &Head) -> bool {
    let is_transition = |line: &&str| {
        let line = line.replace(' ', "");
        line.contains(",[") && line.contains("]->[") && line.ends_with(']') && !line.starts_with(['[', '-'])
    };
    head.lines.iter().take(2).any(is_transition) || (head.extension == "ba" && head.text.contains("->"))
}

fn is_never_claim(head: &Head) -> bool {
    let has_body =
        head.text.contains('{') && ["goto", "skip", "::"].iter().any(|word| head.text.contains(word));
    (head.first_word() == "never" || head.first().starts_with("never{")) && has_body
}

/// Its root has the same name as JFLAP's.
fn is_goal(head: &Head) -> bool {
    head.has_root("structure") && head.root.is_some_and(|tag| tag.contains("label-on"))
}

fn is_parity_game(head: &Head) -> bool {
    let size = head.first().strip_prefix("parity ").and_then(|rest| rest.strip_suffix(';'));
    size.is_some_and(|size| size.trim().parse::<usize>().is_ok())
}

/// Those of finite automata are read, as Mata's.
fn is_vtf(head: &Head) -> bool {
    let is_section = ["@NTA", "@AFA", "@NFA-BDD"].contains(&head.first_word());
    is_section && head.has_line_starting("%")
}

fn is_fado(head: &Head) -> bool {
    let is_section = ["@DFA", "@NFA", "@GFA", "@Transducer", "@TDFA"].contains(&head.first_word());
    is_section && head.lines.len() > 1 && !head.has_line_starting("%")
}

fn is_grail(head: &Head) -> bool {
    let has_mark = |line: &&str| line.starts_with("(START)") || line.ends_with("(FINAL)");
    head.lines.iter().any(|line| has_mark(line) && (line.contains("|-") || line.contains("-|")))
}

/// `$` stands before an initial state and after a final one.
fn is_daut(head: &Head) -> bool {
    let has_context = head.first().replace(' ', "").starts_with("context=") && head.has_line_starting("$");
    let has_end = head.lines.iter().any(|line| line.ends_with("-> $"));
    has_context || (head.first().starts_with("$ -> ") && has_end) || head.extension == "daut"
}

fn is_aldebaran(head: &Head) -> bool {
    let line = head.first().replace(' ', "");
    let sizes = line.strip_prefix("des(").and_then(|rest| rest.strip_suffix(')'));
    sizes.is_some_and(|sizes| sizes.split(',').filter(|size| size.parse::<usize>().is_ok()).count() == 3)
}

fn is_ultimate(head: &Head) -> bool {
    ["FiniteAutomaton ", "NestedWordAutomaton "].iter().any(|start| head.has_line_starting(start))
        && head.text.contains("lphabet = {")
}

fn is_walnut(head: &Head) -> bool {
    let is_numeration = |word: &str| word.starts_with("msd_") || word.starts_with("lsd_");
    head.lines.len() > 1 && head.first().split_whitespace().all(is_numeration)
}

fn is_gap(head: &Head) -> bool {
    let line = head.first().replace(' ', "");
    ["det", "nondet", "epsilon"].iter().any(|kind| line.contains(&format!("Automaton(\"{kind}\",")))
}

fn is_noam(head: &Head) -> bool {
    head.text.starts_with("#states\n") && head.text.contains("\n#initial\n") && !head.text.contains(": ")
}

fn is_automaton_simulator(head: &Head) -> bool {
    let has_machine = ["\"dfa\"", "\"nfa\"", "\"pda\""].iter().any(|key| head.text.contains(key));
    head.text.starts_with('{') && has_machine && head.text.contains("\"startState\"")
}

fn is_gml(head: &Head) -> bool {
    let words: Vec<&str> = head.text.split_whitespace().collect();
    ["graph", "Creator"].contains(&head.first_word())
        && !head.text.contains('{')
        && words.windows(3).any(|words| words == ["node", "[", "id"])
}

fn format_of(source: &Source) -> Option<&'static Foreign> {
    let head = Head::of(source);
    FOREIGN.iter().find(|format| head.shows(&format.mark))
}

fn refusal(name: &str, excuse: Excuse) -> Error {
    unsupported(name, excuse.reason).cure(excuse.cure)
}

/// Certain if the start of the text bears the mark of one of these formats.
pub fn claim(source: &Source) -> Claim {
    Claim::Certain.when(format_of(source).is_some())
}

/// Always an error, which names the format.
pub fn refuse(source: &Source) -> Result<Document> {
    Err(match format_of(source) {
        Some(format) => refusal(format.name, format.excuse),
        None => refusal("this file", AUTOMATON),
    })
}
