//! Each algorithm that should be linear or n log n, at a size and at ten times that size.

use std::iter::{once, repeat_n};

use crate::inputs::{self, write};
use crate::process::{best, run as shell};

/// Ten times the size may cost this many times as much: caches make even a linear algorithm steeper.
const STEEPEST: f64 = 30.0;
/// Below this many seconds, the time is mostly that of starting.
const NOTICEABLE: f64 = 0.15;

/// How to make the inputs, the smaller size, and the commands.
type Group = (fn(usize), usize, &'static [&'static str]);

fn automata(n: usize) {
    inputs::random_dfa("in.att", n);
    inputs::text("word", n, 2, 1);
    write("ops", (0..n / 10).map(|index| format!("{}=a {}..{} ", 1 + index * 7 % n, 1 + index, n - index)));
    write("ranges", (0..n / 10).map(|index| format!("{}..{} ", 1 + index, n - index)));
}

/// One automaton in each format. Those that nerode would have to lay out first are written here.
fn files(n: usize) {
    inputs::random_dfa("in.att", n);
    for format in ["yaml", "json", "csv", "dot", "mermaid"] {
        shell(&format!("nerode convert in.att --format {format} >in.{format}"));
    }
    let edges = || (0..n).flat_map(move |p| [(p, 'a', (p + 1) % n), (p, 'b', p * 7 % n)]);
    let framed = |name, head: &str, lines: &mut dyn Iterator<Item = String>, tail: &str| {
        write(name, once(head.to_owned()).chain(lines).chain([tail.to_owned()]));
    };
    let mut mata =
        edges().map(|(p, a, q)| format!("q{p} ({}a1 & a2) q{q}\n", if a == 'a' { "!" } else { "" }));
    framed("in.mata", "@NFA-bits\n%Initial q0\n%Final q1\n", &mut mata, "");
    let nodes = (1..n).map(|q| format!("\\node[state, accepting] (q{q}) {{$q_{{{q}}}$}};\n"));
    let mut tikz =
        nodes.chain(edges().map(|(p, a, q)| format!("\\path[->] (q{p}) edge node {{{a}}} (q{q});\n")));
    let head = "\\begin{tikzpicture}\n\\node[state, initial] (q0) {$q_0$};\n";
    framed("in.tex", head, &mut tikz, "\\end{tikzpicture}\n");
    let states = (1..n).map(|q| format!("<state id='{q}'><final/></state>\n"));
    let mut jflap =
        states.chain(edges().map(|(p, a, q)| {
            format!("<transition><from>{p}</from><to>{q}</to><read>{a}</read></transition>\n")
        }));
    framed(
        "in.jff",
        "<structure><type>fa</type><state id='0'><initial/></state>",
        &mut jflap,
        "</structure>",
    );
    write("in.equations", (0..n).map(|p| format!("X{p} = aX{} + bX{} + ε\n", (p + 1) % n, p * 7 % n)));
    write("in.ebnf", (0..n).map(|v| format!("V{v} = 'a', {{ V{} }} | [ 'b' ];\n", (v + 1) % n)));
}

fn expressions(n: usize) {
    write("in.txt", repeat_n("(a+b)(ab)*", n / 4));
}

fn texts(n: usize) {
    inputs::text("text", n, 2, 1);
    inputs::text("pattern", n / 10, 2, 2);
    write("run", repeat_n("a", n));
    write("half", repeat_n("a", n / 2).chain(["b"]));
    inputs::patterns("patterns", n / 20);
}

fn grammars(n: usize) {
    write("in.cfg", (0..n).map(|v| format!("V{v} -> a V{} V{} | b\n", (v + 1) % n, v * 7 % n)));
    write("chain.cfg", (0..n).map(|v| format!("V{v} -> a V{} | ε\n", (v + 1) % n)));
    write("sum", repeat_n("n+", n).chain(["n"]));
    write("anbn", repeat_n("a", n).chain(repeat_n("b", n)));
    write("ones", repeat_n("1", n));
}

fn trees(n: usize) {
    let rules =
        (0..n).map(|q| format!("g(q{q}) -> q{}\nf(q{q}, q{}) -> q{}\n", (q + 1) % n, q / 2, q * 7 % n));
    write(
        "in.tmb",
        once(format!("Ops\nAutomaton A\nStates\nFinal States q{}\nTransitions\na -> q0\n", n - 1))
            .chain(rules),
    );
    write("tree", repeat_n("f(b, ", n).chain(["a"]).chain(repeat_n(")", n)));
    let edges =
        (1..=3 * n).flat_map(|v| [(v % 3 > 0).then_some((v, v + 1)), (v > 3).then(|| (v - 3, v))]).flatten();
    write(
        "in.gr",
        once(format!("p tw {} {}\n", 3 * n, 5 * n - 3)).chain(edges.map(|(u, v)| format!("{u} {v}\n"))),
    );
    shell("nerode decompose in.gr --format td >in.td");
}

const GROUPS: [Group; 6] = [
    (
        files,
        5_000,
        &[
            "trim in.yaml",
            "trim in.json",
            "trim in.csv",
            "trim in.dot",
            "trim in.mermaid",
            "trim in.mata",
            "trim in.tex",
            "trim in.jff",
            "trim in.equations",
            "nullable in.ebnf",
        ],
    ),
    (
        automata,
        40_000,
        &[
            "run in.att --word-file word",
            "determinize in.att",
            "complete in.att",
            "trim in.att",
            "remove-epsilon in.att",
            "normalize in.att",
            "reverse in.att",
            "hopcroft in.att",
            "complement in.att",
            "concat in.att in.att",
            "star in.att",
            "prefixes in.att",
            "suffixes in.att",
            "factors in.att",
            "subwords in.att",
            "upward-closure in.att",
            "union in.att example:even-a",
            "intersect in.att example:even-a",
            "difference in.att example:even-a",
            "shuffle in.att c",
            "left-quotient in.att ab",
            "right-quotient in.att ab",
            "morphism in.att --map a=ab,b=a",
            "inverse-morphism in.att --map a=ab,b=a",
            "empty in.att",
            "finite in.att",
            "equivalent in.att in.att",
            "included in.att in.att",
            "hopcroft-karp in.att in.att",
            "antichains in.att in.att",
            "isomorphic in.att in.att",
            "automaton-morphism in.att in.att",
            "disjoint-union in.att in.att",
            "backtrack in.att --word-file word",
            "unambiguous in.att",
            "count in.att --length 10",
            "words in.att --first 10",
            "pump example:even-a --word-file word",
            "to-grammar in.att",
            "to-comb in.att",
            "maintain example:contains-bb --word-file word --ops-file ops",
            "factor-index example:contains-bb --word-file word --ops-file ranges",
        ],
    ),
    (expressions, 20_000, &["thompson in.txt", "glushkov in.txt", "star-height in.txt"]),
    (
        texts,
        200_000,
        &[
            "borders --word-file run",
            "morris-pratt --pattern-file half --text-file run",
            "kmp --pattern-file half --text-file run",
            "simon --pattern-file half --text-file run",
            "pattern-automaton --pattern-file pattern",
            "automaton-search --pattern-file pattern --text-file text",
            "aho-corasick --pattern-file patterns --text-file text",
            "trie --words-file patterns",
            "trie --words-file patterns --automaton",
            "run-failures example:falls-twice --word-file text",
            "compressed-trie --words-file patterns",
            "mccreight --text-file text",
            "mccreight --text-file run",
            "ukkonen --text-file text",
            "ukkonen --text-file half",
            "suffix-search --pattern a --text-file run",
            "longest-repeat --text-file text",
            "longest-repeat --no-overlap --text-file run",
            "absent-words --text-file text",
            "lce --at 1,2 --text-file run",
            "periods --word-file run",
            "guibas-odlyzko --word-file text",
            "lex example:never-a-b --text-file run",
        ],
    ),
    (
        grammars,
        20_000,
        &[
            "chomsky-type in.cfg",
            "nullable chain.cfg",
            "remove-epsilon-rules chain.cfg",
            "remove-unit-rules in.cfg",
            "remove-unproductive in.cfg",
            "remove-inaccessible in.cfg",
            "clean in.cfg",
            "chomsky-normal-form in.cfg",
            "finite in.cfg",
            "union in.cfg in.cfg",
            "reverse in.cfg",
            "grammar-to-nfa chain.cfg",
            "to-pushdown in.cfg",
            "first-follow in.cfg",
            "ll1-table in.cfg",
            "ll1 example:arithmetic-ll --word-file sum",
            "slr example:arithmetic --word-file sum",
            "lalr example:arithmetic --word-file sum",
            "lr1 example:arithmetic --word-file sum",
            "left-factor in.cfg",
            "remove-left-recursion in.cfg",
            "earley example:arithmetic --word-file sum",
            "run example:anbn-pushdown --word-file anbn",
            "run example:one-counter --word-file anbn",
            "run example:binary-increment --word-file ones",
        ],
    ),
    (
        trees,
        10_000,
        &[
            "run example:some-a-leaf --tree-file tree",
            "tree-pump example:some-a-leaf --tree-file tree",
            "tree-set --trees-file tree",
            "tree-trim in.tmb",
            "tree-union in.tmb in.tmb",
            "tree-finite in.tmb",
            "to-binary-tree --tree-file tree",
            "safe-reductions in.gr",
            "merge-bags in.td",
            "decomposition-to-tree in.gr in.td",
            "decompose in.gr",
            "check-decomposition in.gr in.td",
            "normalize-decomposition in.td",
            "color in.gr",
        ],
    ),
];

pub fn run(filter: &str) -> bool {
    println!("| Command | Size | Seconds | At ten times | Ratio |\n|---|---|---|---|---|");
    let mut is_well = true;
    for (prepare, size, commands) in GROUPS {
        let commands: Vec<_> = commands.iter().filter(|command| command.contains(filter)).collect();
        let time = |command| {
            let once = || shell(&format!("ulimit -t 20; exec nerode {command} --summary"));
            let first = once();
            if first.cpu < 1.0 { best([first, once()]) } else { first }
        };
        let [small, large] = [size, 10 * size].map(|n| {
            commands.first().map(|_| prepare(n)).map_or(Vec::new(), |()| commands.iter().map(time).collect())
        });
        for (command, (small, large)) in commands.iter().zip(small.iter().zip(&large)) {
            let ratio = large.cpu / small.cpu.max(0.001);
            let remark = match large.status {
                Some(0 | 1) if ratio > STEEPEST && large.cpu > NOTICEABLE => " TOO STEEP".into(),
                Some(0 | 1) => String::new(),
                _ => format!(
                    " FAILED {}",
                    large.err.lines().find(|line| line.starts_with("error")).unwrap_or("to end in time")
                ),
            };
            println!("| {command} | {size} | {:.3} | {:.3} | {ratio:.1}{remark} |", small.cpu, large.cpu);
            is_well &= remark.is_empty();
        }
    }
    is_well
}
