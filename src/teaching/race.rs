//! Several algorithms on one input, taking their steps in turn. A race is itself an algorithm, so it is stepped,
//! printed, scripted and served like any other.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use serde_json::{Value, json};

use super::lane::{self, Lane};
use super::{Opening, chart};
use crate::algorithms::{self, CATALOGUE};
use crate::engine::{Content, Frame, Goal, Pane, Plan, Player, Rank, Role, Scene, Trace, cell, faint};
use crate::formats::{Reading, examples};
use crate::job::{Entry, Job, OptKind, OptSpec, Outcome};
use crate::model::prose::{aligned, and, grouped};
use crate::model::{Error, Result, nearest};

pub const MOST_RACERS: usize = 3;
const BAR: u64 = 16;
const OPTIONS: [OptSpec; 3] = [
    OptSpec::text("cost", "What to count: one of their counters, or steps").or(""),
    OptSpec::text("family", "Chart the cost on this family of examples, as in from-end").optional(),
    OptSpec::number("up-to", "The family's largest parameter").or("12"),
];

/// The races that the gallery offers, each with its input.
pub const CLASSICS: [(&[&str], &str); 6] = [
    (&["naive-search", "morris-pratt", "kmp"], "example:almost-there"),
    (&["moore", "hopcroft"], "example:fibonacci-cycle-4"),
    (&["thompson", "glushkov", "antimirov"], "example:a-or-b-then-a"),
    (&["naive-search", "morris-pratt", "kmp"], "example:run-of-a"),
    (&["moore", "hopcroft"], "example:fibonacci-cycle"),
    (&["thompson", "glushkov", "antimirov"], "example:optionals"),
];

pub fn racer(name: &str) -> Result<&'static Entry> {
    let unknown = || {
        Error::bad(format!("there is no algorithm `{name}`"))
            .suggest(name, CATALOGUE.iter().map(|entry| entry.name))
    };
    algorithms::find(if name == "naive" { "naive-search" } else { name }).ok_or_else(unknown)
}

/// Each is made once, and lasts as the catalogue's do.
pub fn entry(racers: &[&'static Entry], is_chart: bool) -> &'static Entry {
    static MADE: Mutex<BTreeMap<(Vec<&str>, bool), &Entry>> = Mutex::new(BTreeMap::new());
    let key = (racers.iter().map(|racer| racer.name).collect(), is_chart);
    MADE.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_insert_with(|| {
        let mut options: Vec<OptSpec> = racers.iter().flat_map(|racer| racer.options).copied().collect();
        // One text can be read as a list, but not the other way round.
        options.sort_by_key(|option| (option.name, option.kind == OptKind::List, !option.is_required));
        options.dedup_by_key(|option| option.name);
        // Each racer has its own defaults, and a family brings its own options.
        options.iter_mut().for_each(|option| {
            (option.default, option.is_required) = (None, option.is_required && !is_chart)
        });
        options.extend(OPTIONS);
        let first = racers.first().copied().unwrap_or(&Entry::ON_OPTIONS);
        Box::leak(Box::new(Entry {
            name: "compare",
            title: if is_chart { "Cost" } else { "Race" },
            summary: "Step algorithms side by side, or chart their cost on a family",
            inputs: if is_chart { &[] } else { first.inputs },
            racers: racers.to_vec().leak(),
            options: options.leak(),
            examples: first.examples,
            run: if is_chart { chart::run } else { run },
            ..Entry::ON_OPTIONS
        }))
    })
}

pub fn check(racers: &[&Entry]) -> Result<()> {
    if !(2..=MOST_RACERS).contains(&racers.len()) {
        return Err(
            Error::bad("a race needs two or three algorithms").cure("write `compare moore hopcroft INPUT`")
        );
    }
    if let Some(odd) = racers.iter().find(|racer| racer.inputs.len() != racers[0].inputs.len()) {
        let cause = format!("{} and {} do not take the same input", racers[0].name, odd.name);
        return Err(Error::bad(cause).cure("pick algorithms for one problem"));
    }
    Ok(())
}

/// A family of examples with no size, as input or as `--family`, gives a chart.
pub fn opening(
    racers: &[&'static Entry],
    arguments: &[String],
    mut options: BTreeMap<String, String>,
    reading: &Reading,
) -> Result<Opening> {
    check(racers)?;
    let is_word =
        |text: &&String| text.chars().all(|c| c.is_alphabetic() || c == '-') && !reading.is_path(text);
    if let Some(first) = arguments.first().filter(is_word).filter(|first| first.len() > 2) {
        let error = match (
            racer(first),
            nearest(first, &CATALOGUE.iter().map(|entry| entry.name).collect::<Vec<_>>()),
        ) {
            (Ok(_), _) => {
                Some(Error::bad("a race has at most three algorithms, which come first").cure("drop one"))
            }
            (Err(error), near) => near.map(|near| {
                error.cure(format!("did you mean `{near}`? To mean an expression, write '({first})'"))
            }),
        };
        error.map_or(Ok(()), Err)?;
    }
    let named = arguments.first().and_then(|argument| argument.strip_prefix("example:"));
    let named = named
        .map(|name| name.strip_suffix("-N").unwrap_or(name))
        .filter(|name| examples::family_sizes(name).is_ok());
    options.extend(named.map(|name| ("family".into(), name.into())));
    match options.get("family").cloned() {
        Some(_) if arguments.len() > usize::from(named.is_some()) => {
            Err(Error::bad("a family is its own input").cure("drop the input, or the family"))
        }
        Some(family) => {
            Ok(Opening::on_options(entry(racers, true), &format!("{family}-N"), options, reading))
        }
        None if options.contains_key("up-to") => Err(Error::bad("up-to is for a family of examples")
            .cure("give one with no size, as in example:from-end")),
        None => Opening::gather(entry(racers, false), arguments, options, reading),
    }
}

/// A racer's name in a race, where the same one may run twice.
pub fn title(racers: &[&Entry], lane: usize) -> String {
    racers[lane].name.to_owned()
        + &"′".repeat(racers[..lane].iter().filter(|other| other.is(racers[lane])).count())
}

struct Race<'a> {
    racers: &'a [&'static Entry],
    lanes: Vec<Lane>,
    unit: &'static str,
    /// The step that each lane is at.
    positions: Vec<u64>,
    /// They replay a lane only if somebody looks.
    players: RefCell<Vec<Option<Player<Outcome, ()>>>>,
    plan: Plan,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Move(usize),
    Done,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let racers = job.entry.racers;
    let lanes = racers.iter().map(|racer| Lane::run(racer, job, trace)).collect::<Result<Vec<_>>>()?;
    let mut race = Race {
        racers,
        unit: lane::unit(job, &lanes.iter().collect::<Vec<_>>())?,
        positions: vec![0; lanes.len()],
        players: RefCell::new(lanes.iter().map(|_| None).collect()),
        plan: Plan { limits: *trace.limits(), ..Plan::default() },
        lanes,
    };
    trace.step(Event::Start, &race)?;
    for step in 1..race.lanes.iter().map(|lane| lane.steps).max().unwrap_or(0) {
        for index in 0..race.lanes.len() {
            if step < race.lanes[index].steps {
                if !race.positions[..index].contains(&step) {
                    trace.round();
                }
                race.positions[index] = step;
                trace.step(Event::Move(index), &race)?;
            }
        }
    }
    trace.round();
    trace.conclude(Event::Done, &race)?;
    Ok(race.outcome())
}

impl Race<'_> {
    fn frame(&self, lane: usize) -> Arc<Frame> {
        let mut players = self.players.borrow_mut();
        let player = players[lane].get_or_insert_with(|| {
            let mut player = Player::unattended(self.lanes[lane].job.clone().program(), self.plan.clone());
            // The lane has been surveyed already.
            player.cancel();
            player
        });
        player.seek(Goal::Step(self.positions[lane]));
        player.wait();
        player.frame().cloned().unwrap_or_default()
    }

    fn total(&self, lane: usize) -> u64 {
        lane::figure(&self.lanes[lane].figures, self.unit).unwrap_or(0)
    }

    fn outcome(&self) -> Outcome {
        let lanes = || self.lanes.iter().enumerate();
        let fields = |(index, lane): (usize, &Lane)| {
            let counters: serde_json::Map<_, _> =
                lane.figures.iter().map(|&(unit, value)| (unit.into(), Value::from(value))).collect();
            json!({"name": self.racers[index].name, "cost": self.total(index), "counters": counters})
        };
        let row = |(index, lane): (usize, &Lane)| {
            let figures = lane.figures.iter().map(|(unit, value)| format!("{unit} {}", grouped(value)));
            [title(self.racers, index)].into_iter().chain(figures).collect()
        };
        let text = format!(
            "{}\n{}",
            crate::legacy::OldShow::tell(self, Event::Done).1,
            aligned(&lanes().map(row).collect::<Vec<_>>())
        );
        let cells = |(index, _)| vec![title(self.racers, index), self.total(index).to_string()];
        Outcome {
            table: Some(
                [vec!["algorithm".into(), self.unit.into()]].into_iter().chain(lanes().map(cells)).collect(),
            ),
            ..Outcome::stating(
                text,
                json!({"unit": self.unit, "algorithms": lanes().map(fields).collect::<Vec<_>>()}),
            )
        }
    }

    fn draw_lane(&self, scene: &mut Scene, index: usize, frame: &Frame) {
        let is_diagram = |pane: &&Pane| matches!(pane.content, Content::Diagram(_));
        let main = frame.panes.iter().rfind(|pane| pane.rank == Rank::Main).or(frame.panes.first());
        // Where the sizes of automata are at stake, their pictures are the point.
        let is_about_size = lane::SIZES.contains(&self.unit);
        let diagram =
            frame.panes.iter().rfind(is_diagram).filter(|pane| is_about_size && Some(*pane) != main);
        let name = title(self.racers, index);
        for (pane, rank) in [(main, Rank::Main), (diagram, Rank::Extra)] {
            if let Some(pane) = pane {
                let mut pane = Pane { title: format!("{name} · {}", pane.title), rank, ..pane.clone() };
                if let Content::Strips(grid) = &mut pane.content {
                    // Lower rows are history, for which lanes have no room.
                    let rows = grid.cells.len().min(3);
                    grid.cells.truncate(rows);
                    grid.stub.truncate(rows);
                    (grid.rows.held, grid.rows.total, pane.notes) = (0..rows, rows, Vec::new());
                }
                scene.borrow(
                    crate::engine::PaneId {
                        number: pane.id.number % (1 << 60) * MOST_RACERS + index,
                        ..pane.id
                    },
                    pane,
                );
            }
        }
    }
}

impl crate::legacy::OldShow for Race<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (all, title) = (0..self.lanes.len(), |lane: usize| self.racers[lane].title);
        let text = match event {
            Event::Start => format!(
                "{} take their steps in turn, on the same input. The score counts {}.",
                and(all.map(title)),
                self.unit
            ),
            Event::Move(lane) => format!("{}: {}", title(lane), self.frame(lane).sentence),
            Event::Done => {
                let least = all.clone().map(|lane| self.total(lane)).min().unwrap_or(0);
                let winners: Vec<_> =
                    all.clone().filter(|&lane| self.total(lane) == least).map(title).collect();
                let totals =
                    and(all.map(|lane| format!("{} for {}", grouped(self.total(lane)), title(lane))));
                let verdict = match winners.len() {
                    1 => format!("{} has the fewest", winners[0]),
                    count if count == self.lanes.len() => "It is a tie".into(),
                    _ => format!("{} tie for the fewest", and(winners)),
                };
                format!("{verdict}. In {}, that is {totals}.", self.unit)
            }
        };
        (0, text)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let frames: Vec<_> = (0..self.lanes.len()).map(|lane| self.frame(lane)).collect();
        frames.iter().enumerate().for_each(|(index, frame)| self.draw_lane(scene, index, frame));
        let most = (0..frames.len()).map(|lane| self.total(lane)).max().unwrap_or(0).max(1);
        let line = |row: usize| {
            let (lane, frame) = (row / 2, &frames[row / 2]);
            let cost = if frame.is_last {
                Some(self.total(lane))
            } else {
                lane::figure(&lane::figures(frame), self.unit)
            }
            .unwrap_or(0);
            let length = (cost * BAR).div_ceil(most).min(BAR) as usize;
            match row % 2 {
                0 => {
                    let name = cell(title(self.racers, lane))
                        .group(lane)
                        .role(Role::Current.when(event == Event::Move(lane)));
                    vec![name, faint(if frame.is_last { " ✓ done" } else { "" })]
                }
                _ => vec![
                    cell("━".repeat(length)).group(lane),
                    faint("─".repeat(BAR as usize - length)),
                    cell(format!(" {}", grouped(cost))),
                ],
            }
        };
        scene.list("Score", 2 * frames.len(), 0, line).rank(Rank::Main).note(self.unit);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    pub fn raced(names: &[&str], input: &str, options: &[(&str, &str)]) -> Result<Value> {
        let racers: Vec<_> = names.iter().map(|name| racer(name).unwrap()).collect();
        let options = options.iter().map(|&(name, value)| (name.into(), value.into())).collect();
        opening(&racers, &[input.into()], options, &Reading::default())?
            .job()
            .run(&mut unwatched())
            .map(|outcome| (outcome.fields)())
    }

    #[test]
    fn a_lane_costs_what_the_algorithm_does_alone() {
        let (names, input) = (CLASSICS[0].0, "example:self-overlap");
        let found = raced(names, input, &[]).unwrap();
        for (lane, name) in names.iter().enumerate() {
            assert_eq!(found["algorithms"][lane]["cost"], json_from(name, &[input], &[])["comparisons"]);
        }
    }

    #[test]
    fn the_charts_have_the_known_costs() {
        let last = |(names, input): (&[&str], &str), options| {
            raced(names, input, options).unwrap()["rows"].as_array().unwrap().last().unwrap()["costs"].clone()
        };
        // The pattern has 10 letters and the text 30, so the naive search makes 10 comparisons in each of 21 places.
        assert_eq!(last(CLASSICS[3], &[("up-to", "10")])[0], 210);
        // Glushkov's automaton has a state for each letter and one more, and a transition between any two.
        assert_eq!(last(CLASSICS[5], &[("up-to", "10")])[1], 55);
        assert_eq!(last(CLASSICS[5], &[("up-to", "10"), ("cost", "states")])[1], 11);
    }

    #[test]
    fn a_race_that_makes_no_sense_is_refused() {
        for (names, options, cause) in [
            (&["moore"][..], &[][..], "two or three"),
            (&["moore", "kmp"], &[], "do not take the same input"),
            (&["moore", "hopcroft"], &[("cost", "stepz")], "did you mean `steps`"),
        ] {
            assert!(raced(names, "a*", options).unwrap_err().one_line().contains(cause));
        }
    }
}
