//! `exam` from outside.

use std::collections::BTreeSet;
use std::fs::{read_to_string, write};

use assert_cmd::Command;
use serde_json::Value;

const SHEET: &str = "kind: sheet\nexercises:\n  - {name: one, statement: 'Ends with b. \\input{x} \
                     <script>', build: dfa, points: 4, reference: '(a+b)*b'}\n  - {name: two, statement: \
                     Starts with a., build: regex, reference: 'a(a+b)*'}\n";

struct Ran {
    status: i32,
    out: String,
    err: String,
}

/// An empty folder to work in.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn run_in_locale(&self, line: &str, locale: &str) -> Ran {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nerode"));
        let output =
            command.args(line.split(' ')).env("LC_ALL", locale).current_dir(&self.0).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }

    fn run(&self, line: &str) -> Ran {
        self.run_in_locale(line, "C.UTF-8")
    }

    /// What it prints, if it has nothing to complain of.
    fn output(&self, line: &str) -> String {
        let Ran { status, out, err } = self.run(line);
        assert_eq!((status, err.as_str()), (0, ""), "{line}");
        out
    }

    fn read(&self, name: &str) -> String {
        read_to_string(self.0.path().join(name)).unwrap()
    }

    fn write(&self, name: &str, text: &str) {
        write(self.0.path().join(name), text).unwrap();
    }

    fn has(&self, name: &str) -> bool {
        self.0.path().join(name).exists()
    }
}

fn names(receipt: &str) -> Vec<&str> {
    receipt.lines().find_map(|line| line.split_once(" variants: ")).unwrap().1.split(", ").collect()
}

#[test]
fn a_small_exam_is_pinned() {
    let desk = Desk::new();
    assert_eq!(
        desk.output("exam determinize borders --variants 3 --seed 7 --out week --format markdown")
            .replace('\\', "/"),
        "Question 1: determinize (states: 6; steps: 32)\nQuestion 2: borders (length: 8; steps: 12 to \
         13)\n3 variants: 6430-8915, 6809-5469, 9416-3671\nWrote week/questions.md and week/solutions.md\n"
    );
    let questions = desk.read("week/questions.md");
    for part in ["# Exam\n", "Name: ", "## Question 2\n", "Determinise this automaton"] {
        assert_eq!(questions.matches(part).count(), 3, "{part}");
    }
    assert!(!questions.contains("nerode") && !questions.contains("steps"));
}

#[test]
fn the_stated_command_writes_the_same_files_in_any_locale_and_another_seed_does_not() {
    let desk = Desk::new();
    desk.output("exam moore dfa-no-bb --variants 3 --seed 5 --title Resit --format markdown --out first");
    let solutions = desk.read("first/solutions.md");
    let command = solutions.split('`').nth(1).unwrap().strip_prefix("nerode ").unwrap();
    assert_eq!(desk.run_in_locale(command, "C").status, 0);
    assert_eq!(desk.read("exam/solutions.md"), solutions);
    assert_eq!(desk.read("exam/questions.md"), desk.read("first/questions.md"));
    desk.output(&format!("{} --out other", command.replace("--seed 5", "--seed 6")));
    assert_ne!(desk.read("other/questions.md"), desk.read("first/questions.md"));
}

#[test]
fn each_seed_reopens_a_different_question_within_the_ranges() {
    let desk = Desk::new();
    let receipt =
        desk.output("exam determinize --variants 6 --result-size 5..6 --step-count determinize=20..40");
    let solutions = desk.read("exam/solutions.tex");
    let mut languages = BTreeSet::new();
    for seed in names(&receipt) {
        let summary = desk.output(&format!("determinize --seed {seed} --summary --format json"));
        let summary: Value = serde_json::from_str(&summary).unwrap();
        let [states, steps] = ["states", "steps"].map(|key| summary[key].as_u64().unwrap());
        assert!((5..=6).contains(&states) && (20..=40).contains(&steps), "{summary}");
        assert!(solutions.contains(&format!("seed {seed}}} (states: {states}; steps: {steps})")));
        desk.write("dfa.yaml", &desk.output(&format!("determinize --seed {seed} --print")));
        languages.insert(desk.output("words dfa.yaml --first 60"));
    }
    assert_eq!(languages.len(), 6);
}

#[test]
fn one_variant_is_written_again_from_its_name() {
    let desk = Desk::new();
    let line = "exam kmp regex-even-a glushkov --variants 3 --seed 2 --format markdown";
    let receipt = desk.output(line);
    desk.output(&format!("{line} --variant {} --out again", names(&receipt)[1]));
    let page = desk.read("again/questions.md");
    assert_eq!(page.matches("Name: ").count(), 1);
    assert!(desk.read("exam/questions.md").contains(&page));
}

#[test]
fn exercises_of_the_bank_take_turns_with_their_like_or_are_said_not_to() {
    let desk = Desk::new();
    let receipt = desk.output("exam dfa-no-bb dfa-even-length --variants 3 --format markdown");
    assert_eq!(receipt.matches("one for each variant").count(), 2);
    let solutions = desk.read("exam/solutions.md");
    let opened: BTreeSet<&str> =
        solutions.lines().filter(|line| line.starts_with("`nerode exercise dfa-")).collect();
    assert_eq!(opened.len(), 6);
    let same = desk.run("exam dfa-no-bb --variants 3 --same --out same");
    assert!(same.status == 0 && same.err.contains("the 3 variants do not differ"));
    assert!(desk.read("same/solutions.tex").contains("the 3 variants do not differ"));
}

#[test]
fn a_sheet_is_several_questions_or_a_pool_and_its_text_stays_text() {
    let desk = Desk::new();
    desk.write("week.yaml", SHEET);
    assert!(desk.output("exam week.yaml borders").contains("Question 2: two, the same in every variant"));
    let questions = desk.read("exam/questions.tex");
    assert!(questions.contains("(points: 4)") && !questions.contains("\\input"));
    let receipt = desk.output("exam week.yaml --pool --format markdown");
    assert!(receipt.starts_with("Question 1: one, two, one for each variant\n2 variants"));
    let questions = desk.read("exam/questions.md");
    assert!(!questions.contains("<script>") && !questions.contains("a+b") && !questions.contains("a + b"));
    assert_eq!(desk.read("exam/solutions.md").matches("one right answer").count(), 2);
}

#[test]
fn other_sheets_are_replaced_only_by_force() {
    let desk = Desk::new();
    desk.output("exam borders");
    desk.output("exam borders");
    let questions = desk.read("exam/questions.tex");
    desk.write("exam/solutions.tex", "my corrections");
    let refused = desk.run("exam borders");
    assert!(
        refused.status == 2
            && refused.err.contains("solutions.tex exists")
            && refused.err.contains("--force")
    );
    assert_eq!(desk.run("exam borders --seed 2").status, 2);
    assert_eq!(desk.read("exam/solutions.tex"), "my corrections");
    assert_eq!(desk.read("exam/questions.tex"), questions);
    desk.output("exam borders --seed 2 --force");
    assert_ne!(desk.read("exam/questions.tex"), questions);
}

#[test]
fn a_refusal_gives_cause_and_cure_and_writes_nothing() {
    let desk = Desk::new();
    desk.write("taken", "");
    for (line, cause, cure) in [
        ("pumping-game", "has no random input", "leave it out"),
        ("zimin --variants 30", "cannot have 30 variants", "ask for --variants"),
        ("borders --result-size 90", "no question in the ranges", "within these figures"),
        ("borders --step-count moore=9", "is for no algorithm", "drop it"),
        ("borders --step-count 9..2", "invalid value", "4..6"),
        ("hopcrof", "is no algorithm", "`hopcroft`"),
        ("borders --format svg", "cannot be written as svg", "latex or markdown"),
        ("borders kmp --variant 1234", "names no variant", "copy the name"),
        ("borders --out taken", "a file has that name", "--out"),
    ] {
        let Ran { status, err, .. } = desk.run(&format!("exam {line}"));
        assert!(status == 2 && err.contains(cause) && err.contains(cure), "{line}: {err}");
        assert!(!desk.has("exam"));
    }
}
