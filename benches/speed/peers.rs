//! nerode against the programs that only compute, in turn and on the same input.

use crate::process::{Ran, best, run as shell};
use crate::{inputs, loops};

/// A pair that takes longer than this many seconds is run once rather than three times.
const LONG: f64 = 8.0;

struct Peer {
    name: &'static str,
    /// Succeeds if it is installed.
    probe: String,
    /// Prints the answer.
    command: String,
}

struct Row {
    name: &'static str,
    prepare: fn(),
    arguments: &'static str,
    /// The summary's key that the peers' answers must equal.
    key: &'static str,
    peers: Vec<Peer>,
}

fn foma(verb: &str) -> Peer {
    let command =
        format!("foma -e 'read att in.att' -e '{verb} net' -s | tail -n 1 | grep -o '[0-9]* states'");
    Peer { name: "foma", probe: "command -v foma".into(), command }
}

fn openfst(steps: &str) -> Peer {
    let command = format!(
        "fstcompile --isymbols=symbols --osymbols=symbols in.att | {steps} | fstinfo \
         --test_properties=false | grep -m 1 '# of states' | grep -o '[0-9]*'"
    );
    Peer { name: "OpenFst", probe: "command -v fstcompile".into(), command }
}

fn python(name: &'static str, module: &str, task: &str) -> Peer {
    let command = format!("python3 '{}/benches/speed/peers.py' {task}", env!("CARGO_MANIFEST_DIR"));
    Peer { name, probe: format!("python3 -c 'import {module}'"), command }
}

fn built_in(name: &'static str, task: &str) -> Peer {
    Peer { name, probe: "true".into(), command: loops::command(task) }
}

fn rows_on_automata() -> Vec<Row> {
    let minimisers = || vec![foma("minimize"), openfst("fstconnect | fstminimize")];
    let determinisers = || vec![foma("determinize"), openfst("fstdeterminize")];
    let hopcroft = |name, prepare, peers| Row {
        name,
        prepare,
        arguments: "hopcroft in.att --partial",
        key: "states",
        peers,
    };
    let determinize =
        |name, prepare, peers| Row { name, prepare, arguments: "determinize in.att", key: "states", peers };
    let monoid = |name, prepare| Row {
        name,
        prepare,
        arguments: "monoid in.att --max-states 20000000",
        key: "size",
        peers: vec![python("libsemigroups", "libsemigroups_pybind11", "libsemigroups")],
    };
    vec![
        hopcroft(
            "hopcroft, random DFA of 10⁶ states",
            || inputs::random_dfa("in.att", 1_000_000),
            minimisers(),
        ),
        hopcroft(
            "hopcroft, Fibonacci cycle of 832,040",
            || inputs::fibonacci_cycle("in.att", 832_040),
            minimisers(),
        ),
        hopcroft(
            "hopcroft, 200,000 states, 4 of 100 letters",
            || inputs::sparse_dfa("in.att", 200_000),
            minimisers(),
        ),
        determinize(
            "determinize, 20th letter from the end",
            || inputs::from_end("in.att", 20),
            determinisers(),
        ),
        determinize(
            "determinize, 25 motifs in 401 states",
            || inputs::motifs("in.att"),
            determinisers().into_iter().chain([python("automata-lib", "automata", "determinize")]).collect(),
        ),
        monoid("monoid, all maps on 7 states", || inputs::maps("in.att", &inputs::all_maps(7))),
        monoid("monoid, all maps on 8 states", || inputs::maps("in.att", &inputs::all_maps(8))),
        monoid("monoid, three maps on 30 states", || inputs::maps("in.att", &inputs::thirty_states())),
    ]
}

fn rows_on_long_runs() -> Vec<Row> {
    fn haystack(patterns: usize) {
        inputs::patterns("patterns", patterns);
        inputs::text("text", 50_000_000, 26, 1);
    }
    let search = |name, prepare| Row {
        name,
        prepare,
        arguments: "aho-corasick --pattern-file patterns --text-file text",
        key: "matches",
        peers: vec![
            built_in("the aho-corasick crate", "aho-corasick"),
            python("pyahocorasick", "ahocorasick", "pyahocorasick"),
        ],
    };
    vec![
        search("aho-corasick, 10 patterns in 50 MB", || haystack(10)),
        search("aho-corasick, 10,000 patterns in 50 MB", || haystack(10_000)),
        Row {
            name: "run, the busy beaver with 5 states",
            prepare: || {},
            arguments: "run example:busy-beaver-5",
            key: "moves",
            peers: vec![built_in("a plain loop", "busy-beaver")],
        },
    ]
}

/// Returns whether the answers agree.
fn compare(row: &Row, peer: &Peer) -> bool {
    if shell(&peer.probe).status != Some(0) {
        println!("| {} | | | {}: skipped, not installed | | | |", row.name, peer.name);
        return true;
    }
    let mut pairs: Vec<(Ran, Ran)> = Vec::new();
    while pairs.len() < 3 && pairs.iter().all(|(ours, theirs)| ours.wall + theirs.wall < LONG) {
        pairs.push((
            shell(&format!("exec nerode {} --summary --format json", row.arguments)),
            shell(&peer.command),
        ));
    }
    let (ours, theirs): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
    let ours = best(ours);
    let theirs = best(theirs);
    let answer = ours.summary_number(row.key);
    let expected = theirs.first_number();
    let Some(answer) = answer.filter(|_| answer == expected) else {
        println!(
            "| {} | DISAGREE: {answer:?} against {expected:?} from {} | {} {} |",
            row.name,
            peer.name,
            ours.err.trim(),
            theirs.err.trim()
        );
        return false;
    };
    let cost = |ran: &Ran| format!("{:.2} s, {:.0} MB", ran.cpu, ran.megabytes);
    let ratios = format!("{:.1}x | {:.1}x", theirs.cpu / ours.cpu, theirs.megabytes / ours.megabytes);
    println!("| {} | {answer} | {} | {} | {} | {ratios} |", row.name, cost(&ours), peer.name, cost(&theirs));
    true
}

pub fn run(filter: &str) -> bool {
    println!(
        "| Work | Answer | nerode | Peer | Its cost | Time ratio | Memory ratio \
         |\n|---|---|---|---|---|---|---|"
    );
    let mut disagreements = 0;
    let rows = rows_on_automata().into_iter().chain(rows_on_long_runs());
    for row in rows.filter(|row| row.name.contains(filter)) {
        (row.prepare)();
        disagreements += row.peers.iter().filter(|peer| !compare(&row, peer)).count();
    }
    disagreements == 0
}
