//! Writes down all that the algorithms show and give, so that a change can be compared with what came before
//! it.
//!
//! `TRANSCRIPTS=FOLDER cargo test transcripts -- --ignored` writes a file for each algorithm, and
//! `ONLY=hopcroft,moore` narrows that. Compare two folders with `diff -r`.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::PathBuf;

use crate::algorithms::{CATALOGUE, OVERVIEW};
use crate::engine::{Cell, Content, Frame, Moment, Pane, Plan, Role, Trace, Viewport, Watcher};
use crate::formats::{Input, Reading};
use crate::job::{Entry, Job, OptKind};
use crate::model::{Limits, Result};
use crate::report;
use crate::teaching::quiz::Question;
use crate::teaching::{Launch, exercise};

/// Of a longer run, only these first steps and the last are written.
const MOST_STEPS: u64 = 150;
/// In so many steps, each pane is also asked what its cells mean.
const INSPECTED_STEPS: u64 = 8;
const SEEDS: [u64; 4] = [1, 2, 3, 4];
/// Inputs that reach the sentences which examples do not.
const ODD_INPUTS: [&str; 6] = [
    "∅",
    "ε",
    "(ab+b)*a?",
    "initial: []\nfinal: q\ntransitions: [[p, a, q], [q, ε, p], [p, b, p]]",
    "S -> S | ε",
    "S -> aS",
];

#[derive(Default)]
struct Recorder {
    frames: Vec<Frame>,
    inspections: BTreeMap<u64, Vec<String>>,
}

impl Watcher for Recorder {
    fn next_wanted(&self, step: u64) -> u64 {
        if step < MOST_STEPS { step } else { u64::MAX }
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        if moment.step >= MOST_STEPS && !moment.is_last {
            return Ok(());
        }
        let frame = (moment.describe)(&Viewport::default());
        if moment.step < INSPECTED_STEPS || moment.is_last {
            let anchors = (0..frame.panes.len()).flat_map(|pane| [(pane, (0, 0)), (pane, (1, 1))]);
            let inspect = |anchor| {
                let viewport = Viewport { anchor: Some(anchor), inspects: true, ..Viewport::default() };
                (moment.describe)(&viewport).inspection.map(|meaning| meaning.to_string())
            };
            self.inspections.insert(moment.step, anchors.filter_map(inspect).collect());
        }
        self.frames.push(frame);
        Ok(())
    }
}

fn cell_text(cell: &Cell) -> String {
    let role = if cell.role == Role::Plain { String::new() } else { format!("<{:?}>", cell.role) };
    let group = cell.group.map(|group| format!("#{group}")).unwrap_or_default();
    format!("{}{role}{group}", cell.text)
}

fn cells_text(cells: &[Cell]) -> String {
    cells.iter().map(cell_text).collect::<Vec<_>>().join("¦")
}

fn pane_lines(pane: &Pane) -> Vec<String> {
    let legend = pane.notes.join(" ").split_whitespace().collect::<Vec<_>>().join(" ");
    let mut lines = vec![format!("pane {} {:?} {legend}", pane.title, pane.rank)];
    match &pane.content {
        Content::Table(grid) | Content::Strips(grid) => {
            lines.push(format!(
                "{:?} {:?} {:?} {:?}",
                grid.rows.held, grid.columns.held, grid.focus, grid.margin
            ));
            lines.push(format!("{} / {} / {}", grid.corner, cells_text(&grid.head), cells_text(&grid.stub)));
            lines.extend(grid.cells.iter().map(|row| cells_text(row)));
        }
        Content::List(list) => {
            lines.push(format!("{:?} {} {}", list.rows.held, list.focus, list.wraps));
            lines.extend(list.lines.iter().map(|line| cells_text(line)));
        }
        Content::Tree(tree) => {
            lines.push(format!("{:?} {}", tree.style, tree.focus));
            for node in &tree.nodes {
                let [label, below] = [&node.label, &node.below].map(|cells| cells_text(cells));
                lines.push(format!("{:?} {} {label} {below}", node.parent, cell_text(&node.link)));
            }
        }
        Content::Diagram(diagram) => {
            lines.push(format!("{} {} {:?}", diagram.epoch, diagram.omitted, diagram.focus));
            for node in &diagram.nodes {
                let marks = [node.initial, node.accepting, node.sink].map(u8::from);
                lines.push(format!("{} {} {marks:?}", node.id, cell_text(&node.label)));
                lines.extend(node.lines.iter().map(|line| cells_text(line)));
            }
            for edge in &diagram.edges {
                lines.push(format!("{}>{} {}", edge.from, edge.to, cell_text(&edge.label)));
                lines.extend(edge.rules.iter().chain(&edge.stub).map(cell_text));
            }
            for enclosure in &diagram.enclosures {
                lines.push(format!("{:?} {}", enclosure.vertices, cell_text(&enclosure.label)));
            }
        }
    }
    lines
}

fn write_run(out: &mut String, job: &Job, phase: Option<usize>) -> std::fmt::Result {
    let limits = Limits { steps: 100_000, states: 20_000, ..Limits::default() };
    let mut recorder = Recorder::default();
    let mut trace = Trace::new(Plan { limits, phase, ..Plan::default() }, Some(&mut recorder));
    let result = job.run(&mut trace);
    writeln!(out, "{} steps, warnings {:?}", trace.steps(), trace.warnings)?;
    match result {
        Ok(outcome) => {
            writeln!(out, "json {}\ntext {}", report::result_fields(&outcome), (outcome.text)())?;
            let sizes = outcome.sizes.iter().map(|size| format!("{} {}", size.name, size.value));
            writeln!(out, "sizes {}", sizes.collect::<Vec<_>>().join(", "))?;
        }
        Err(error) => writeln!(out, "error {}", error.one_line())?,
    }
    let frames = &recorder.frames;
    for (index, frame) in frames.iter().enumerate() {
        let before = index.checked_sub(1).map(|before| &frames[before]);
        if before.is_none_or(|before| before.line.code() != frame.line.code()) {
            writeln!(out, "code {:?}", frame.line.code())?;
        }
        let Frame { step, stage, verdict, .. } = frame;
        writeln!(
            out,
            "step {step} line {} round {} {stage:?} {verdict:?}",
            frame.line.number(),
            frame.rounds.current
        )?;
        writeln!(out, "  says {}", frame.sentence)?;
        let counters = frame.counters.iter().map(|counter| format!("{} {}", counter.name, counter.value));
        let cost = frame.cost.iter().map(|cost| format!("cost {} {}", cost.name, cost.value));
        writeln!(out, "  counts {}", counters.chain(cost).collect::<Vec<_>>().join(", "))?;
        if let Some(choice) = &frame.choice {
            writeln!(out, "  offers {:?}", choice.options)?;
        }
        if let Some(question) = before.and_then(|before| Question::on(frame, before)) {
            writeln!(
                out,
                "  asks {} => {}; hint: {}",
                question.text,
                question.written_answer(),
                question.hint
            )?;
        }
        for meaning in recorder.inspections.get(step).into_iter().flatten() {
            writeln!(out, "  explains {meaning}")?;
        }
        frame.panes.iter().flat_map(pane_lines).try_for_each(|line| writeln!(out, "    {line}"))?;
    }
    if phase.is_none() {
        for phase in frames.iter().filter_map(|frame| frame.phase) {
            writeln!(out, "== inside phase {phase}")?;
            write_run(out, job, Some(phase))?;
        }
    }
    Ok(())
}

/// The runs of an algorithm, each with a heading.
fn runs(entry: &'static Entry) -> Vec<(String, Job)> {
    let reading = Reading::default();
    let on_example = |name: &str| {
        Launch::gather(entry, &[format!("example:{name}")], BTreeMap::new(), &reading).unwrap().job()
    };
    let mut runs: Vec<_> = entry.examples.iter().map(|&name| (name.to_owned(), on_example(name))).collect();
    for flag in entry.options.iter().filter(|option| option.kind == OptKind::Flag) {
        let mut job = runs[0].1.clone();
        job.options.insert(flag.name.into(), "true".into());
        runs.push((format!("--{}", flag.name), job));
    }
    for seed in SEEDS {
        let job = exercise::exercise(entry, seed, &reading).ok().map(|launch| launch.job());
        runs.extend(job.map(|job| (format!("seed {seed} {:?}", job.options), job)));
    }
    for source in ODD_INPUTS {
        let input = Input::new("", reading.text(source, "").unwrap());
        if entry.applies_to(&input.document.object) {
            let options = [("word".to_owned(), "ab".to_owned()), ("length".into(), "2".into())].into();
            runs.push((
                format!("{source:?}"),
                Launch::new(entry, vec![input; entry.inputs.len()], options).job(),
            ));
        }
    }
    if entry.inputs.is_empty() {
        for text in ["", "a", "aaaa"] {
            let options = ["word", "text", "pattern", "words"].map(|name| (name.to_owned(), text.to_owned()));
            let mut job = runs[0].1.clone();
            job.options.extend(options);
            runs.push((format!("{text:?}"), job));
        }
    }
    runs
}

#[test]
#[ignore = "it writes files, and checks nothing by itself"]
fn transcripts() {
    let folder = PathBuf::from(std::env::var_os("TRANSCRIPTS").expect("TRANSCRIPTS names a folder"));
    let only = std::env::var("ONLY").ok();
    std::fs::create_dir_all(&folder).unwrap();
    for entry in CATALOGUE.iter().copied().chain([&OVERVIEW]) {
        if only.as_ref().is_none_or(|names| names.split(',').any(|name| name == entry.name)) {
            let mut text = String::new();
            for (heading, job) in runs(entry) {
                writeln!(text, "== {heading}").unwrap();
                write_run(&mut text, &job, None).unwrap();
            }
            std::fs::write(folder.join(entry.name), text).unwrap();
        }
    }
}
