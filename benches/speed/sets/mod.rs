//! Races over whole sets of inputs: the public benchmarks in the folder that `NERODE_SETS` names, or else
//! generated ones of the same shapes.

mod cases;
mod shapes;

use std::path::{Path, PathBuf};

use self::cases::Case;
use crate::process::{Ran, best, run as shell};

/// A run that takes more CPU time than this is unfinished.
const SECONDS: u32 = 6;
/// A shorter run is repeated, since noise would count for too much in it.
const SHORT: f64 = 0.1;

struct Race {
    name: &'static str,
    cases: fn(&[PathBuf]) -> Vec<Case>,
    /// In the commands, `$A` and `$B` are a case's files. This one is not timed.
    prepare: &'static str,
    arguments: &'static str,
    /// The summary's key that the peer's answer must equal. A yes is 1, and a no 0.
    key: &'static str,
    peer: Peer,
}

struct Peer {
    name: &'static str,
    program: &'static str,
    /// After the program's name. It prints the answer.
    arguments: &'static str,
}

const fn against_mata(name: &'static str, arguments: &'static str, key: &'static str) -> Race {
    let peer = Peer { name: "Mata", program: "mata", arguments };
    Race { name, cases: cases::word_pairs, prepare: "", arguments, key, peer }
}

const RACES: [Race; 6] = [
    against_mata("included, model checking", r#"included "$A" "$B""#, "holds"),
    against_mata("equivalent, model checking", r#"equivalent "$A" "$B""#, "holds"),
    against_mata("intersect, model checking", r#"intersect "$A" "$B""#, "states"),
    Race {
        name: "determinize, rule sets on 256 letters",
        cases: cases::rule_sets,
        prepare: r#"nerode convert "$A" --format foma >in.att"#,
        // foma adds no sink.
        arguments: "determinize in.att --partial",
        key: "states",
        peer: Peer {
            name: "foma",
            program: "foma",
            arguments: "-e 'read att in.att' -e 'determinize net' -s >log && tail -n 1 log | grep -o \
                        '[0-9]* state'",
        },
    },
    Race {
        name: "included, tree automata",
        cases: cases::tree_pairs,
        prepare: "",
        arguments: r#"included "$A" "$B""#,
        key: "holds",
        peer: Peer { name: "VATA", program: "vata", arguments: r#"incl "$A" "$B""# },
    },
    Race {
        name: "treewidth",
        cases: cases::graphs,
        prepare: "",
        arguments: r#"treewidth "$A""#,
        key: "width",
        peer: Peer {
            name: "Tamaki's solver",
            program: "tw-exact",
            arguments: r#"<"$A" | awk '/^s td/ { print $4 - 1 }'"#,
        },
    },
];

/// One program on one case. It has no answer if it did not finish.
struct Attempt {
    answer: Option<u64>,
    ran: Ran,
}

struct Heat {
    case: Case,
    ours: Attempt,
    theirs: Attempt,
}

impl Heat {
    fn is_finished(&self) -> bool {
        self.ours.answer.is_some() && self.theirs.answer.is_some()
    }

    fn ratio(&self) -> f64 {
        self.theirs.ran.cpu / self.ours.ran.cpu
    }
}

fn measure(case: &Case, command: &str) -> Ran {
    let once = || shell(&format!("{}; ulimit -t {SECONDS}; {command}", case.variables()));
    let first = once();
    if first.cpu < SHORT { best([first, once()]) } else { first }
}

impl Race {
    fn run(&self, case: Case) -> Heat {
        shell(&format!("{}; {}", case.variables(), self.prepare));
        let ours = measure(&case, &format!("exec nerode {} --summary --format json", self.arguments));
        let theirs = measure(&case, &format!("{} {}", self.peer.program, self.peer.arguments));
        Heat {
            case,
            ours: Attempt { answer: ours.summary_number(self.key), ran: ours },
            theirs: Attempt { answer: theirs.first_number(), ran: theirs },
        }
    }

    /// Totals are over the cases that both finish.
    fn print_row(&self, heats: &[Heat]) {
        let both = || heats.iter().filter(|heat| heat.is_finished());
        let total = |side: fn(&Heat) -> &Attempt| Total {
            finished: heats.iter().filter(|heat| side(heat).answer.is_some()).count(),
            seconds: both().map(|heat| side(heat).ran.cpu).fold(0.0, |sum, seconds| sum + seconds),
            megabytes: both().map(|heat| side(heat).ran.megabytes).fold(0.0, f64::max),
        };
        let ours = total(|heat| &heat.ours);
        let theirs = total(|heat| &heat.theirs);
        let Some(worst) = both().min_by(|x, y| x.ratio().total_cmp(&y.ratio())) else {
            return println!(
                "| {} | {} | {ours} | {} | {theirs} | | |",
                self.name,
                heats.len(),
                self.peer.name
            );
        };
        println!(
            "| {} | {} | {ours} | {} | {theirs} | {:.1}x | {:.1}x, {} |",
            self.name,
            heats.len(),
            self.peer.name,
            theirs.seconds / ours.seconds,
            worst.ratio(),
            worst.case
        );
    }
}

struct Total {
    finished: usize,
    seconds: f64,
    megabytes: f64,
}

impl std::fmt::Display for Total {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{} finish; {:.2} s, {:.0} MB", self.finished, self.seconds, self.megabytes)
    }
}

/// Names the cases that only the peer finishes, or on which the answers differ. Returns whether all agree.
fn report_losses(heats: &[Heat]) -> bool {
    let mut do_agree = true;
    for Heat { case, ours, theirs } in heats {
        match (ours.answer, theirs.answer) {
            (None, Some(_)) => println!("| | | unfinished: {case} | | {:.2} s | | |", theirs.ran.cpu),
            (Some(ours), Some(theirs)) if ours != theirs => {
                println!("| | | DISAGREE on {case}: {ours} | | {theirs} | | |");
                do_agree = false;
            }
            _ => {}
        }
    }
    do_agree
}

/// `folder` is that of the public sets, if there is one.
pub fn run(folder: Option<&Path>, filter: &str) -> bool {
    let files = cases::files_under(folder.unwrap_or_else(shapes::generate));
    println!("| Work | Cases | nerode | Peer | Its figures | Time ratio | At worst |");
    println!("|---|---|---|---|---|---|---|");
    let mut do_agree = true;
    for race in RACES.iter().filter(|race| race.name.contains(filter)) {
        let cases = (race.cases)(&files);
        if shell(&format!("command -v {}", race.peer.program)).status != Some(0) {
            println!("| {} | | | {}: skipped, not installed | | | |", race.name, race.peer.name);
        } else if cases.is_empty() {
            println!("| {} | 0 | skipped, the folder has no such files | | | | |", race.name);
        } else {
            let heats: Vec<Heat> = cases.into_iter().map(|case| race.run(case)).collect();
            race.print_row(&heats);
            do_agree &= report_losses(&heats);
        }
    }
    do_agree
}
