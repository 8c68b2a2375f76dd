//! Blow-ups, with the default limits and 4 GB of memory. Each must end in a refusal within 20 seconds.

use std::iter::{once, repeat_n};

use crate::inputs::{self, write};
use crate::process::run as shell;

const SECONDS: f64 = 20.0;

const COMMANDS: &[&str] = &[
    "determinize example:from-end-41",
    "hopcroft example:from-end-41",
    "brzozowski example:from-end-41",
    "complement example:from-end-41",
    "residuals example:from-end-41",
    "derivatives '(a+b)*a(a+b){40}'",
    "monoid example:all-maps-12",
    "green example:all-maps-12",
    "star-free-expression example:all-maps-12",
    "glushkov '((a{1000}){1000}){1000}'",
    "thompson '((a{1000}){1000}){1000}'",
    "glushkov '(a?){100000}'",
    "glushkov brackets.txt",
    "convert brackets.yaml",
    "convert nested.yaml",
    "convert flat.yaml",
    "convert entities.jff",
    "convert huge.gr",
    "eliminate dense.att",
    "mcnaughton-yamada dense.att",
    "arden dense.att",
    "remove-epsilon-rules nullable.cfg",
    "words doubling.cfg --first 1",
    "lr0 items.cfg",
    "lr1-table items.cfg",
    "lalr-table items.cfg",
    "hopcroft-karp example:from-end-41 example:from-end-41",
    "simulation large.att",
    "least-words large.att",
    "mso --alphabet ab --formula-file distant.txt",
    "presented-monoid braids.yaml",
    "convert bits.mata",
    "treewidth grid.gr",
    "tamaki grid.gr",
    "zimin --order 60",
    "run runaway.yaml --word ''",
];
/// These need no refusal, since nothing has to grow.
const HARMLESS: [&str; 2] = ["hopcroft numbered.att", "trim numbered.jff"];

fn grid(name: &str, side: usize) {
    let across = (1..=side * side).filter(|v| v % side > 0).map(|v| format!("{v} {}\n", v + 1));
    let down = (1..=side * (side - 1)).map(|v| format!("{v} {}\n", v + side));
    write(name, once(format!("p tw {} {}\n", side * side, 2 * side * (side - 1))).chain(across).chain(down));
}

fn prepare() {
    write("brackets.txt", repeat_n("(", 50_000).chain(["a"]).chain(repeat_n(")", 50_000)));
    write("brackets.yaml", once("initial: ").chain(repeat_n("[", 50_000)).chain(repeat_n("]", 50_000)));
    let level = |n: usize| format!("k{n}: &k{n} [{}]\n", vec![format!("*k{}", n - 1); 9].join(", "));
    write("nested.yaml", once("k0: &k0 [a, b]\n".into()).chain((1..12).map(level)));
    write(
        "flat.yaml",
        once("states: &all [")
            .chain(repeat_n("q, ", 50_000))
            .chain(["q]\ntransitions: ["])
            .chain(repeat_n("*all, ", 50_000))
            .chain(["]"]),
    );
    let entity = |n: usize| format!("<!ENTITY e{n} \"{}\">", format!("&e{};", n - 1).repeat(10));
    let end = "]><structure><type>re</type><expression>&e11;</expression></structure>";
    write(
        "entities.jff",
        once("<!DOCTYPE structure [<!ENTITY e0 \"a\">".into()).chain((1..12).map(entity)).chain([end.into()]),
    );
    write("huge.gr", ["p tw 4000000000 0\n"]);
    write("numbered.att", ["0 4000000000 a\n4000000000\n"]);
    write(
        "numbered.jff",
        [r#"<structure><type>fa</type><state id="4000000000"><initial/><final/></state></structure>"#],
    );
    inputs::random_dfa("dense.att", 300);
    inputs::random_dfa("large.att", 200_000);
    let step = |n: usize| format!("exists x{n}. x{n} = x{} + 1 and ", n - 1);
    write(
        "distant.txt",
        once("exists x0. a(x0) and ".into()).chain((1..=40).map(step)).chain(["last(x40)".into()]),
    );
    write("braids.yaml", ["kind: presentation\ngenerators: [a, b]\nrelations: [aba = bab]\n"]);
    let bit = |n: usize| format!("q0 a{n} q{n}\n");
    write("bits.mata", once("@NFA-bits\n%Initial q0\n%Final q1\n".into()).chain((1..=60).map(bit)));
    grid("grid.gr", 30);
    let names = || (0..40).map(|v| format!("V{v} "));
    let rule = |v| format!("V{v} -> x{v} | ε\n");
    write("nullable.cfg", once("S -> ".into()).chain(names()).chain(["\n".into()]).chain((0..40).map(rule)));
    write(
        "doubling.cfg",
        (0..60).map(|v| format!("V{v} -> V{0} V{0}\n", v + 1)).chain(["V60 -> a\n".into()]),
    );
    // Ukkonen's grammars, whose LR(0) automata are exponential.
    let rules = |i: usize| {
        (0..30).map(move |j| {
            if i == j {
                format!("S -> A{i}\nA{i} -> a{i} B{i} | b{i}\nB{i} -> a{j} B{i} | b{i}\n")
            } else {
                format!("A{i} -> a{j} A{i}\nB{i} -> a{j} B{i}\n")
            }
        })
    };
    write("items.cfg", once("S -> A0\n".into()).chain((0..30).flat_map(rules)));
    write(
        "runaway.yaml",
        ["kind: turing\ninitial: p\nfinal: q\ntransitions: [[p, _, p, a, R], [p, _, p, b, R]]\n"],
    );
}

pub fn run(filter: &str) -> bool {
    println!("| Command | Status | Seconds | MB | Message |\n|---|---|---|---|---|");
    prepare();
    let mut is_well = true;
    for command in COMMANDS.iter().chain(&HARMLESS).filter(|command| command.contains(filter)) {
        let ran = shell(&format!("ulimit -v 4000000; ulimit -t 40; exec nerode {command} --print"));
        let expected = if HARMLESS.contains(command) { [0, 0] } else { [2, 3] };
        let is_clean = ran.wall < SECONDS && ran.status.is_some_and(|status| expected.contains(&status));
        let message: String = ran.err.lines().next().unwrap_or_default().chars().take(90).collect();
        let status = ran.status.map_or("killed".into(), |status| status.to_string());
        println!(
            "| {command} | {status}{} | {:.1} | {:.0} | {message} |",
            if is_clean { "" } else { " FAILED" },
            ran.wall,
            ran.megabytes
        );
        is_well &= is_clean;
    }
    is_well
}
