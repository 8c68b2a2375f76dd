//! The cost of several algorithms on a family of inputs, measured and plotted against its parameter.

use serde_json::json;

use super::lane::{self, Lane};
use super::race::title;
use crate::engine::{Cell, Cells, Rank, Role, Scene, Trace, cell, faint};
use crate::formats::{Disk, Reading, examples};
use crate::job::{Entry, Job, Outcome};
use crate::model::prose::{aligned, and, grouped};
use crate::model::{ErrorKind, Result};

const MOST_POINTS: usize = 12;
const SIZE: (usize, usize) = (34, 12);
const MARKS: [&str; 3] = ["●", "■", "▲"];
/// Costs that span more than this factor get a logarithmic axis.
const WIDEST_LINEAR: u64 = 500;

struct Chart<'a> {
    racers: &'a [&'static Entry],
    unit: &'static str,
    /// Each parameter, and each racer's cost unless a limit stopped it.
    rows: Vec<(usize, Vec<Option<u64>>)>,
}

pub fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let (family, racers) = (job.old_text("family")?, job.entry.racers);
    let sizes = examples::family_sizes(family)?;
    let (first, last) = (*sizes.start(), job.old_number_in("up-to", sizes)?);
    let count = (last - first + 1).min(MOST_POINTS);
    let reading = Reading {
        limits: *trace.limits(),
        disk: Disk::Absent,
        alphabet: job.declared_alphabet(),
        ..Reading::default()
    };
    let (mut chart, mut is_stopped) =
        (Chart { racers, unit: lane::STEPS, rows: Vec::new() }, vec![false; racers.len()]);
    for n in (0..count).map(|index| first + index * (last - first) / (count - 1).max(1)) {
        let member = Job { inputs: vec![reading.example(&format!("{family}-{n}"))?.document], ..job.clone() };
        let mut lanes = Vec::new();
        for (racer, is_stopped) in racers.iter().zip(&mut is_stopped) {
            lanes.push(match (!*is_stopped).then(|| Lane::run(racer, &member, trace)).transpose() {
                Err(error) if error.kind == ErrorKind::Limit && n > first => {
                    trace.warn(format!("at n = {n}, {} {}", racer.name, error.one_line()));
                    *is_stopped = true;
                    None
                }
                other => other?,
            });
        }
        if n == first {
            chart.unit = lane::unit(job, &lanes.iter().flatten().collect::<Vec<_>>())?;
        }
        chart
            .rows
            .push((n, lanes.iter().map(|lane| lane::figure(&lane.as_ref()?.figures, chart.unit)).collect()));
    }
    // The axes are those of the whole chart from the first step on.
    (0..chart.rows.len()).try_for_each(|row| trace.step(Some(row), &chart))?;
    trace.conclude(None, &chart)?;
    let table = |cell: fn(Option<u64>) -> String| -> Vec<Vec<String>> {
        let head =
            ["n".into()].into_iter().chain((0..racers.len()).map(|lane| title(racers, lane))).collect();
        let row = |(n, costs): &(usize, Vec<Option<u64>>)| {
            [n.to_string()].into_iter().chain(costs.iter().copied().map(cell)).collect()
        };
        [head].into_iter().chain(chart.rows.iter().map(row)).collect()
    };
    let rows: Vec<_> = chart.rows.iter().map(|(n, costs)| json!({"n": n, "costs": costs})).collect();
    let names: Vec<_> = racers.iter().map(|racer| racer.name).collect();
    Ok(Outcome {
        table: Some(table(|cost| cost.iter().map(u64::to_string).collect())),
        ..Outcome::stating(
            format!("{}\n{}", crate::legacy::OldShow::tell(&chart, None).1, aligned(&table(shown))),
            json!({"unit": chart.unit, "family": family, "algorithms": names, "rows": rows}),
        )
    })
}

fn shown(cost: Option<u64>) -> String {
    cost.map_or("–".into(), grouped)
}

impl Chart<'_> {
    fn costs(&self) -> impl Iterator<Item = u64> {
        self.rows.iter().flat_map(|row| row.1.iter().flatten().copied())
    }

    fn is_logarithmic(&self) -> bool {
        self.costs().max().unwrap_or(0) > WIDEST_LINEAR * self.costs().min().unwrap_or(0).max(1)
    }

    /// The first so many rows, as points joined by dots.
    fn plot(&self, rows: usize) -> Vec<Cells> {
        let ((width, height), most, is_logarithmic) =
            (SIZE, self.costs().max().unwrap_or(0).max(1) as f64, self.is_logarithmic());
        let level = |cost: f64| if is_logarithmic { cost.max(1.0).ln() / most.ln() } else { cost / most } * (height - 1) as f64;
        let (first, last) = (self.rows[0].0, self.rows[self.rows.len() - 1].0);
        let mut cells: Vec<Vec<Cell>> = vec![vec![cell(" "); width]; height];
        let points = |lane: usize| -> Vec<(usize, f64)> {
            let point = |(n, costs): &(usize, Vec<Option<u64>>)| {
                Some(((n - first) * (width - 1) / (last - first).max(1), level(costs[lane]? as f64)))
            };
            self.rows[..rows].iter().filter_map(point).collect()
        };
        for lane in 0..self.racers.len() {
            for pair in points(lane).windows(2) {
                let [(x0, y0), (x1, y1)] = [pair[0], pair[1]];
                (x0..x1).for_each(|x| {
                    cells[(y0 + (y1 - y0) * (x - x0) as f64 / (x1 - x0) as f64).round() as usize][x] =
                        cell("·").group(lane)
                });
            }
        }
        for (lane, mark) in MARKS.iter().enumerate().take(self.racers.len()) {
            for (x, y) in points(lane) {
                let spot = &mut cells[y.round() as usize][x];
                *spot = if [" ", "·"].contains(&spot.text.as_str()) {
                    cell(mark).group(lane)
                } else {
                    cell("*")
                };
            }
        }
        let margin = grouped(most as u64).len();
        let line = |(y, cells): (usize, Vec<Cell>)| {
            let share = y as f64 / (height - 1) as f64;
            let value = grouped(if is_logarithmic { most.powf(share) } else { most * share }.round() as u64);
            let axis = if [0, height / 2, height - 1].contains(&y) {
                format!("{value:>margin$} ┤")
            } else {
                format!("{:margin$} │", "")
            };
            [faint(axis)].into_iter().chain(cells).collect()
        };
        let scale = format!("{:margin$}  {first:<8}{:^middle$}{last:>8}", "", "n", middle = width - 16);
        let foot = [format!("{:margin$} ╰{}", "", "─".repeat(width)), scale].map(|text| vec![faint(text)]);
        cells.into_iter().enumerate().rev().map(line).chain(foot).collect()
    }

    fn totals(&self, row: usize) -> String {
        let total = |(racer, cost): (&&Entry, &Option<u64>)| {
            format!("{} for {}", cost.map_or("more than the limit allows".into(), grouped), racer.title)
        };
        format!(
            "At n = {}, the {} are {}.",
            self.rows[row].0,
            self.unit,
            and(self.racers.iter().zip(&self.rows[row].1).map(total))
        )
    }
}

impl crate::legacy::OldShow for Chart<'_> {
    /// The row just measured, or none at the end.
    type Event = Option<usize>;

    fn code(&self) -> &'static [&'static str] {
        &[]
    }

    fn tell(&self, row: Option<usize>) -> (usize, String) {
        let (last, half) = (&self.rows[self.rows.len() - 1], &self.rows[(self.rows.len() - 1) / 2]);
        let growth = |lane: usize| {
            let factor = last.1[lane]? as f64 / half.1[lane]?.max(1) as f64;
            Some(format!("{factor:.1} for {}", self.racers[lane].title))
        };
        let growths: Vec<String> = (0..self.racers.len()).filter_map(growth).collect();
        match row {
            None if half.0 < last.0 && !growths.is_empty() => (
                0,
                format!(
                    "From n = {} to {}, the {} are multiplied by {}.",
                    half.0,
                    last.0,
                    self.unit,
                    and(growths)
                ),
            ),
            row => (0, self.totals(row.unwrap_or(self.rows.len() - 1))),
        }
    }

    fn draw(&self, row: Option<usize>, scene: &mut Scene) {
        let rows = row.map_or(self.rows.len(), |row| row + 1);
        let lines = self.plot(rows);
        let scale = if self.is_logarithmic() { ", logarithmic" } else { "" };
        scene
            .list("Chart", lines.len(), 0, |y| lines[y].clone())
            .rank(Rank::Main)
            .note(format!("{}{scale}   * several", self.unit));
        scene
            .table("Measured", (rows, self.racers.len()), (rows - 1, 0))
            .corner("n")
            .head(|lane| cell(MARKS[lane]).group(lane))
            .stub(|index| cell(self.rows[index].0))
            .cells(|index, lane| {
                cell(shown(self.rows[index].1[lane])).role(Role::New.when(row == Some(index)))
            });
        scene.list("Key", self.racers.len(), 0, |lane| {
            vec![cell(format!("{} {}", MARKS[lane], title(self.racers, lane))).group(lane)]
        });
    }
}
