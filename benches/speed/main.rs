//! Whole processes, measured from outside. `cargo bench -- NAME…` runs some parts, or some rows of one:
//! `peers`, `sets`, `growth`, `limits`, `screen`, `audience`, and `peers:monoid`. `docs/performance.md` has
//! the method.

mod audience;
mod growth;
mod inputs;
mod limits;
mod loops;
mod peers;
mod process;
#[path = "../../tests/pty/mod.rs"]
mod pty;
mod screen;
mod sets;

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::LazyLock;

/// It is made absolute before the benchmark moves to its own folder.
static PUBLIC_SETS: LazyLock<Option<PathBuf>> =
    LazyLock::new(|| std::path::absolute(std::env::var_os("NERODE_SETS")?).ok());

/// Each takes a text that a row's name must contain, and says whether all was well.
type Part = fn(&str) -> bool;

/// Those that measure memory come first: a child's peak starts from that of this process.
const PARTS: [(&str, Part); 6] = [
    ("peers", peers::run),
    ("sets", |filter| sets::run(PUBLIC_SETS.as_deref(), filter)),
    ("growth", growth::run),
    ("limits", limits::run),
    ("screen", screen::steps),
    ("audience", audience::run),
];

fn main() -> ExitCode {
    if cfg!(not(unix)) {
        println!("skipped: the benchmarks need a Unix shell");
        return ExitCode::SUCCESS;
    }
    let words: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, peer] = &words[..]
        && flag == loops::FLAG
    {
        println!("{}", loops::answer(peer));
        return ExitCode::SUCCESS;
    }
    let wanted: Vec<&String> = words.iter().filter(|word| !word.starts_with('-')).collect();
    LazyLock::force(&PUBLIC_SETS);
    let folder = tempfile::tempdir().unwrap();
    std::env::set_current_dir(&folder).unwrap();
    let mut is_well = true;
    for (name, part) in PARTS {
        let filter =
            wanted.iter().find_map(|word| word.strip_prefix(name)).or(wanted.is_empty().then_some(""));
        if let Some(filter) = filter {
            println!("\n## {name}\n");
            is_well &= part(filter.trim_start_matches(':'));
        }
    }
    u8::from(!is_well).into()
}
