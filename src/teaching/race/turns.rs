//! Several algorithms on one input, taking their steps in turn.

use std::cell::RefCell;
use std::sync::Arc;

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::costs::{Costs, MOST_RACERS, MeasuredRun, SIZES, common_unit, racer_name};
use crate::engine::{
    CellKind, Cells, Content, Counter, Frame, Goal, Heading, Line, Pane, PaneId, Plan, Player, Rank, Role,
    Scene, Sentence, Show, ToValue, Trace, Value, cell, faint, say,
};
use crate::job::{Entry, Job, Outcome};
use crate::model::Result;
use crate::model::prose::{aligned, grouped};

const SCORE: Heading = Heading::new("score", "Score");
/// In columns.
const BAR_LENGTH: u64 = 16;
/// The plain rows of strips below these are history, for which a race has no room.
const STRIP_ROWS: usize = 3;
/// The last hues of the palette, which the racers' own pictures seldom reach.
const HUES: [usize; MOST_RACERS] = [6, 7, 5];

struct Race<'a> {
    racers: &'a [&'static Entry],
    runs: Vec<MeasuredRun>,
    unit: &'static str,
    /// The step that each racer is at.
    positions: Vec<u64>,
    /// They replay a run only if somebody looks.
    players: RefCell<Vec<Option<Player<Outcome, ()>>>>,
    plan: Plan,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Move { racer: usize },
    Done,
}

#[derive(Serialize)]
struct Results {
    unit: &'static str,
    algorithms: Vec<RacerResult>,
}

#[derive(Serialize)]
struct RacerResult {
    name: &'static str,
    cost: u64,
    counters: serde_json::Map<String, serde_json::Value>,
}

/// Runs each racer to its end, and then shows their steps in turn.
pub fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let racers = job.entry.racers;
    let runs = racers.iter().map(|racer| MeasuredRun::of(racer, job, trace)).collect::<Result<Vec<_>>>()?;
    let longest = runs.iter().map(|run| run.steps).max().unwrap_or(0);
    let mut race = Race {
        racers,
        unit: common_unit(job, &Vec::from_iter(&runs))?,
        positions: vec![0; racers.len()],
        players: RefCell::new(racers.iter().map(|_| None).collect()),
        plan: Plan { limits: *trace.limits(), ..Plan::default() },
        runs,
    };
    trace.step(Event::Start, &race)?;
    for step in 1..longest {
        trace.round();
        for racer in 0..racers.len() {
            if step < race.runs[racer].steps {
                race.positions[racer] = step;
                trace.step(Event::Move { racer }, &race)?;
            }
        }
    }
    trace.round();
    trace.conclude(Event::Done, &race)?;
    Ok(race.outcome())
}

impl Race<'_> {
    /// The step that a racer is at.
    fn frame(&self, racer: usize) -> Arc<Frame> {
        let mut players = self.players.borrow_mut();
        let player = players[racer].get_or_insert_with(|| {
            let mut player = Player::unattended(self.runs[racer].job.clone().program(), self.plan.clone());
            // The run has been measured already, so it needs no survey.
            player.cancel();
            player
        });
        player.seek(Goal::Step(self.positions[racer]));
        player.wait();
        player.frame().cloned().unwrap_or_default()
    }

    fn total(&self, racer: usize) -> u64 {
        self.runs[racer].costs.in_unit(self.unit).unwrap_or(0)
    }

    fn outcome(&self) -> Outcome {
        let mut algorithms = Vec::new();
        let mut text_rows = Vec::new();
        let mut table = vec![vec!["algorithm".into(), self.unit.into()]];
        for (racer, run) in self.runs.iter().enumerate() {
            let name = racer_name(self.racers, racer);
            let cost = self.total(racer);
            let counters = run.costs.counters.iter();
            let spelt = |counter: &Counter| format!("{} {}", counter.name, grouped(counter.value));
            text_rows.push([name.clone()].into_iter().chain(counters.clone().map(spelt)).collect());
            table.push(vec![name, cost.to_string()]);
            let counters = counters.map(|counter| (counter.name.into(), counter.value.into())).collect();
            algorithms.push(RacerResult { name: self.racers[racer].name, cost, counters });
        }
        let text = format!("{}\n{}", self.conclusion(), aligned(&text_rows));
        Outcome { table: Some(table), ..Outcome::stating(text, Results { unit: self.unit, algorithms }) }
    }

    fn title(&self, racer: usize) -> Value {
        Value::text(self.racers[racer].title).group(HUES[racer])
    }

    fn conclusion(&self) -> Sentence {
        let all = 0..self.racers.len();
        let least = all.clone().map(|racer| self.total(racer)).min().unwrap_or(0);
        let winners: Vec<usize> = all.clone().filter(|&racer| self.total(racer) == least).collect();
        let verdict = if winners.len() == self.racers.len() {
            say!("It is a tie.")
        } else {
            let winners = Value::list(winners.into_iter().map(|racer| self.title(racer)));
            say!("{winners} {winners:has|tie for} the fewest.", winners)
        };
        let total = |racer| {
            say!("{cost} for {title}", cost = self.total(racer), title = self.title(racer)).to_value()
        };
        verdict.then(say!(
            "In {unit}, that is {totals}.",
            unit = Value::text(self.unit),
            totals = Value::list(all.map(total))
        ))
    }

    fn draw_racer(&self, scene: &mut Scene, racer: usize, frame: &Frame) {
        let last_main = frame.panes.iter().rfind(|pane| pane.rank == Rank::Main);
        let main = frame.panes.iter().find(|pane| pane.is_lead).or(last_main).or(frame.panes.first());
        if let Some(pane) = main {
            self.borrow_pane(scene, racer, pane, Rank::Main);
        }
        // Where the sizes of automata are at stake, their pictures are the point.
        if SIZES.contains(&self.unit)
            && let Some(diagram) =
                frame.panes.iter().rfind(|pane| matches!(pane.content, Content::Diagram(_)))
            && Some(diagram) != main
        {
            self.borrow_pane(scene, racer, diagram, Rank::Extra);
        }
    }

    fn borrow_pane(&self, scene: &mut Scene, racer: usize, pane: &Pane, rank: Rank) {
        let title = format!("{} · {}", racer_name(self.racers, racer), pane.title);
        let mut pane = Pane { title, rank, is_lead: false, ..pane.clone() };
        if let Content::Strips(grid) = &mut pane.content {
            let spanned = grid.spans.iter().map(|span| span.row + 1).max().unwrap_or(0);
            let rows = grid.cells.len().min(STRIP_ROWS.max(spanned));
            grid.cells.truncate(rows);
            grid.stub.truncate(rows);
            grid.rows.held = 0..rows;
            grid.rows.total = rows;
            pane.notes.clear();
        }
        // Two racers may have panes of one id.
        let number = pane.id.number.wrapping_mul(MOST_RACERS).wrapping_add(racer);
        scene.borrow(PaneId { number, ..pane.id }, pane);
    }

    /// What a racer has cost so far, as a share of the greatest total.
    fn bar(&self, racer: usize, frame: &Frame) -> Cells {
        let greatest = (0..self.racers.len()).map(|racer| self.total(racer)).max().unwrap_or(0).max(1);
        let cost =
            if frame.is_last { self.total(racer) } else { Costs::at(frame).in_unit(self.unit).unwrap_or(0) };
        let length = (cost * BAR_LENGTH).div_ceil(greatest).min(BAR_LENGTH) as usize;
        vec![
            cell("━".repeat(length)).kind(CellKind::Gauge { is_filled: true }).group(HUES[racer]),
            faint("─".repeat(BAR_LENGTH as usize - length)).kind(CellKind::Gauge { is_filled: false }),
            cell(format!(" {}", grouped(cost))),
        ]
    }
}

impl Show for Race<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let sentence = match event {
            Event::Start => say!(
                "{racers} take their steps in turn, on the same input. The score counts {unit}.",
                racers = Value::list((0..self.racers.len()).map(|racer| self.title(racer))),
                unit = Value::text(self.unit)
            ),
            Event::Move { racer } => {
                say!("{title}: {step}", title = self.title(racer), step = self.frame(racer).sentence)
            }
            Event::Done => self.conclusion(),
        };
        (Line::NONE, sentence)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let names: Vec<String> = (0..self.racers.len()).map(|racer| racer_name(self.racers, racer)).collect();
        let width = names.iter().map(|name| name.width()).max().unwrap_or(0);
        let mut score = Vec::new();
        for (racer, name) in names.iter().enumerate() {
            let frame = self.frame(racer);
            self.draw_racer(scene, racer, &frame);
            let role = Role::Used.when(event == Event::Move { racer });
            let mut line = vec![cell(format!("{name:width$} ")).group(HUES[racer]).role(role)];
            line.extend(self.bar(racer, &frame));
            line.push(faint(if frame.is_last { " ✓" } else { "" }));
            score.push(line);
        }
        scene.list(SCORE, score.len(), 0, |row| score[row].clone()).rank(Rank::Main).note(self.unit);
    }
}
