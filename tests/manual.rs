//! The manual's commands run, and its links lead somewhere.
#![cfg(unix)]

use std::fs::{read_dir, read_to_string};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|path| if path.is_dir() { files(&path, extension) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|found| found == extension)).collect()
}

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let paths =
        files(&Path::new(ROOT).join("docs"), "md").into_iter().chain([Path::new(ROOT).join("README.md")]);
    paths.map(|path| (path.clone(), read_to_string(path).unwrap()))
}

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// In a folder that has the `my.yaml` of the examples. The status may be a no, but nothing may be said of it.
fn run_all(commands: impl Iterator<Item = String>) -> usize {
    let folder = tempfile::tempdir().unwrap();
    let formats = read_to_string(Path::new(ROOT).join("docs/formats.md")).unwrap();
    std::fs::write(folder.path().join("my.yaml"), blocks(&formats, "yaml").next().unwrap()).unwrap();
    std::fs::create_dir(folder.path().join("docs")).unwrap();
    let programs = Path::new(env!("CARGO_BIN_EXE_nerode")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let run = |command: &String| {
        let mut shell = Command::new("sh");
        let output = shell
            .args(["-c", command])
            .env("PATH", &path)
            .current_dir(&folder)
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let complaint = String::from_utf8_lossy(&output.stderr);
        assert!(
            matches!(output.status.code(), Some(0 | 1)) && complaint.is_empty(),
            "{command}\n{complaint}"
        );
    };
    commands.inspect(run).count()
}

#[test]
fn the_example_commands_run() {
    let commands = |(_, page): (PathBuf, String)| {
        let lines = blocks(&page, "sh").flat_map(str::lines).filter(|line| line.starts_with("nerode"));
        let scripts = blocks(&page, "yaml").filter(|block| block.contains("slides:"));
        lines
            .map(String::from)
            .chain(scripts.map(|script| format!("nerode demo - <<'END'\n{script}END\n")))
            .collect::<Vec<_>>()
    };
    assert!(run_all(pages().flat_map(commands).chain([format!("sh '{ROOT}/demos/pipeline.sh'")])) > 20);
}

#[test]
fn every_command_has_an_example_in_its_help_and_it_runs() {
    let help = |words: &[&str]| {
        String::from_utf8(
            Command::new(env!("CARGO_BIN_EXE_nerode")).args(words).arg("--help").output().unwrap().stdout,
        )
        .unwrap()
    };
    let contents = help(&[]);
    let listed = contents.split_once("Finite automata:").unwrap().1.split_once("Arguments:").unwrap().0;
    let names = listed
        .lines()
        .filter(|line| line.starts_with("  ") && !line.starts_with("   "))
        .map(|line| line.split_whitespace().next().unwrap());
    let example =
        |name| help(&[name]).split_once("\nExample").unwrap().1.lines().nth(1).unwrap().trim().to_owned();
    let needs_a_person =
        |command: &String| ["nerode serve", "nerode new"].iter().any(|start| command.starts_with(start));
    assert!(run_all(names.map(example).filter(|command| !needs_a_person(command))) > 160);
}

#[test]
fn links_lead_to_pages_and_headings() {
    for (path, page) in pages() {
        for link in page
            .split("](")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap())
            .filter(|link| !link.contains("://"))
        {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target =
                read_to_string(if file.is_empty() { path.clone() } else { path.with_file_name(file) });
            let slug = |line: &str| {
                line.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-").replace(['\'', ','], "")
            };
            assert!(
                target.is_ok_and(|target| anchor.is_empty()
                    || target.lines().any(|line| line.starts_with('#') && slug(line) == anchor)),
                "{link}"
            );
        }
    }
}
