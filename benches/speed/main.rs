//! Whole processes, measured from outside. `cargo bench -- NAME…` runs some parts, or some rows of one:
//! `peers`, `growth`, `limits`, `screen`, `audience`, and `peers:monoid`. `docs/performance.md` has the
//! method.

mod audience;
mod growth;
mod inputs;
mod limits;
mod peers;
mod process;
#[path = "../../tests/pty/mod.rs"]
mod pty;
mod screen;

/// Each takes a text that a row's name must contain, and says whether all was well.
type Part = fn(&str) -> bool;

/// Those that measure memory come first: a child's peak starts from that of this process.
const PARTS: [(&str, Part); 5] = [
    ("peers", peers::run),
    ("growth", growth::run),
    ("limits", limits::run),
    ("screen", screen::steps),
    ("audience", audience::run),
];

fn main() -> std::process::ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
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
