//! The cost of several algorithms on a family of inputs, measured and plotted against its parameter.

use serde::Serialize;

use super::costs::{MeasuredRun, STEPS, common_unit, racer_name};
use super::plot::{Axes, MARKS, Measurement};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, ToValue, Trace, Value, cell, say};
use crate::formats::{Disk, Reading, examples};
use crate::job::options::OptionType;
use crate::job::{Entry, Job, Opt, Outcome};
use crate::model::prose::{aligned, grouped};
use crate::model::{ErrorKind, Result};

pub const FAMILY: Opt<Option<String>> =
    Opt::text("family", "Chart the cost on this family of examples, as in from-end").optional();
pub const UP_TO: Opt<usize> = Opt::number("up-to", "The family's largest parameter").or("12");

const CHART: Heading = Heading::new("chart", "Chart");
const MEASURED: Heading = Heading::new("measured", "Measured");
const KEY: Heading = Heading::new("key", "Key");
const MOST_POINTS: usize = 12;

struct Chart<'a> {
    racers: &'a [&'static Entry],
    unit: &'static str,
    rows: Vec<Measurement>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Measured { row: usize },
    Done,
}

#[derive(Serialize)]
struct Results {
    unit: &'static str,
    family: String,
    algorithms: Vec<&'static str>,
    rows: Vec<Measurement>,
}

/// Measures everything first, so that the axes are those of the whole chart from the first step on.
pub fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let family = job.get(FAMILY).unwrap_or_default();
    let chart = measure(job, family, trace)?;
    for row in 0..chart.rows.len() {
        trace.step(Event::Measured { row }, &chart)?;
    }
    trace.conclude(Event::Done, &chart)?;
    Ok(chart.outcome(family))
}

/// Evenly spread, from the family's least up to `--up-to`.
fn parameters(job: &Job, family: &str) -> Result<Vec<usize>> {
    let sizes = examples::family_sizes(family)?;
    let first = *sizes.start();
    let last = usize::parse(&UP_TO.between(first, *sizes.end()).spec, &job.get(UP_TO).to_string())?;
    let count = (last - first + 1).min(MOST_POINTS);
    Ok((0..count).map(|index| first + index * (last - first) / (count - 1).max(1)).collect())
}

fn measure(job: &Job, family: &str, trace: &mut Trace) -> Result<Chart<'static>> {
    let racers = job.entry.racers;
    let reading = Reading {
        limits: *trace.limits(),
        disk: Disk::Absent,
        alphabet: job.declared_alphabet(),
        ..Reading::default()
    };
    let mut chart = Chart { racers, unit: STEPS, rows: Vec::new() };
    let mut is_stopped = vec![false; racers.len()];
    for n in parameters(job, family)? {
        let is_first = chart.rows.is_empty();
        let member = Job { inputs: vec![reading.example(&format!("{family}-{n}"))?.document], ..job.clone() };
        let mut runs = Vec::new();
        for (racer, is_stopped) in racers.iter().zip(&mut is_stopped) {
            if *is_stopped {
                runs.push(None);
                continue;
            }
            match MeasuredRun::of(racer, &member, trace) {
                Ok(run) => runs.push(Some(run)),
                Err(error) if error.kind == ErrorKind::Limit && !is_first => {
                    trace.warn(format!("at n = {n}, {} {}", racer.name, error.one_line()));
                    *is_stopped = true;
                    runs.push(None);
                }
                Err(error) => return Err(error),
            }
        }
        if is_first {
            chart.unit = common_unit(job, &Vec::from_iter(runs.iter().flatten()))?;
        }
        let costs = runs.iter().map(|run| run.as_ref()?.costs.in_unit(chart.unit)).collect();
        chart.rows.push(Measurement { n, costs });
    }
    Ok(chart)
}

fn shown(cost: Option<u64>) -> String {
    cost.map_or("–".into(), grouped)
}

impl Chart<'_> {
    fn table(&self, spell: fn(Option<u64>) -> String) -> Vec<Vec<String>> {
        let names = (0..self.racers.len()).map(|racer| racer_name(self.racers, racer));
        let mut table = vec![["n".into()].into_iter().chain(names).collect()];
        for row in &self.rows {
            table.push([row.n.to_string()].into_iter().chain(row.costs.iter().copied().map(spell)).collect());
        }
        table
    }

    fn outcome(self, family: &str) -> Outcome {
        let text = format!("{}\n{}", self.conclusion(), aligned(&self.table(shown)));
        let table = self.table(|cost| cost.map(|cost| cost.to_string()).unwrap_or_default());
        let algorithms = self.racers.iter().map(|racer| racer.name).collect();
        let results = Results { unit: self.unit, family: family.into(), algorithms, rows: self.rows };
        Outcome { table: Some(table), ..Outcome::stating(text, results) }
    }

    fn title(&self, racer: usize) -> Value {
        Value::text(self.racers[racer].title).group(racer)
    }

    fn totals(&self, row: &Measurement) -> Sentence {
        let total = |racer: usize| {
            let title = self.title(racer);
            match row.costs[racer] {
                Some(cost) => say!("{cost} for {title}", cost, title).to_value(),
                None => say!("more than the limit allows for {title}", title).to_value(),
            }
        };
        let totals = Value::list((0..self.racers.len()).map(total));
        say!("At n = {n}, the {unit} are {totals}.", n = row.n, unit = Value::text(self.unit), totals)
    }

    /// How the costs grow over the second half of the chart.
    fn conclusion(&self) -> Sentence {
        let last = &self.rows[self.rows.len() - 1];
        let middle = &self.rows[(self.rows.len() - 1) / 2];
        let growth = |racer: usize| {
            let factor = last.costs[racer]? as f64 / middle.costs[racer]?.max(1) as f64;
            let factor = Value::formula(format!("{factor:.1}"));
            Some(say!("{factor} for {title}", factor, title = self.title(racer)).to_value())
        };
        let growths: Vec<Value> = (0..self.racers.len()).filter_map(growth).collect();
        if middle.n == last.n || growths.is_empty() {
            return self.totals(last);
        }
        say!(
            "From n = {middle} to {last}, the {unit} are multiplied by {growths}.",
            middle = middle.n,
            last = last.n,
            unit = Value::text(self.unit),
            growths = Value::list(growths)
        )
    }
}

impl Show for Chart<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Measured { row } => (Line::NONE, self.totals(&self.rows[row])),
            Event::Done => (Line::NONE, self.conclusion()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let rows = match event {
            Event::Measured { row } => &self.rows[..=row],
            Event::Done => &self.rows,
        };
        let axes = Axes::around(&self.rows);
        let lines = axes.plot(rows, self.racers.len());
        let scale =
            if axes.is_logarithmic { format!("{}, logarithmic", self.unit) } else { self.unit.into() };
        scene
            .list(CHART, lines.len(), 0, |row| lines[row].clone())
            .rank(Rank::Main)
            .note(scale)
            .note("* several");
        scene
            .table(MEASURED, (rows.len(), self.racers.len()), (rows.len() - 1, 0))
            .corner("n")
            .head(|racer| cell(MARKS[racer]).group(racer))
            .stub(|row| cell(rows[row].n))
            .cells(|row, racer| {
                cell(shown(rows[row].costs[racer])).role(Role::New.when(event == Event::Measured { row }))
            });
        scene.list(KEY, self.racers.len(), 0, |racer| {
            vec![cell(format!("{} {}", MARKS[racer], racer_name(self.racers, racer))).group(racer)]
        });
    }
}
