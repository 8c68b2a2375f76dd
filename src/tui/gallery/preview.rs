//! A run of the selected row, stopped at a telling step.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::algorithms::{APPLICABLE, FACTS, OVERVIEW};
use crate::engine::{Content, Frame, Goal, Line, Pane, Plan, Player, Rank};
use crate::job::Outcome;
use crate::model::Result;
use crate::panes::{Look, Measures, PaneControls, StepPanes, Tone};
use crate::teaching::Launch;
use crate::tui::chrome;
use crate::tui::context::Context;
use crate::tui::view::Headline;

/// The index of an item, and that of one of its examples.
#[derive(Clone, Copy, PartialEq)]
pub struct Subject {
    pub item: usize,
    pub example: usize,
}

/// How much of a step is shown.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    Pictures,
    /// With the sentence, the pseudo-code and the side panes.
    Full,
}

/// The run's measures, for each amount of detail.
struct Digest {
    pictures: Measures,
    full: Measures,
}

struct Run {
    is_overview: bool,
    /// Of the input.
    description: String,
    player: Player<Outcome, Digest>,
}

/// What the gallery shows beside its list.
pub struct Preview {
    pub subject: Subject,
    /// An error if the input cannot be read.
    run: Result<Run>,
}

/// What a preview keeps of a frame.
fn excerpt(frame: &Frame, is_overview: bool, detail: Detail) -> Frame {
    let mut frame = Frame { counters: Vec::new(), ..frame.clone() };
    if is_overview {
        // The gallery lists the algorithms already, and an input is best known by its picture.
        frame.panes.retain(|pane| pane.id != APPLICABLE.id);
        for facts in frame.panes.iter_mut().filter(|pane| pane.id == FACTS.id) {
            facts.rank = Rank::Extra;
        }
    }
    let is_picture =
        |pane: &Pane| pane.is_lead || pane.rank == Rank::Main || matches!(pane.content, Content::Diagram(_));
    if detail == Detail::Pictures {
        frame.line = Line::NONE;
        if frame.panes.iter().any(is_picture) {
            frame.panes.retain(is_picture);
        }
    }
    frame
}

impl Digest {
    fn of(samples: &[Frame], is_overview: bool, look: Look) -> Self {
        let measures = |detail| {
            let excerpts: Vec<Frame> =
                samples.iter().map(|frame| excerpt(frame, is_overview, detail)).collect();
            Measures::of(&excerpts, look)
        };
        Self { pictures: measures(Detail::Pictures), full: measures(Detail::Full) }
    }
}

impl Run {
    fn start(launch: &Launch, context: &Context) -> Self {
        let look = context.look;
        let is_overview = launch.entry.is(&OVERVIEW);
        let description = launch.inputs[0].document.description.clone().unwrap_or_default();
        let player = Player::new(
            launch.job().program(),
            Plan::default(),
            move |samples| Digest::of(samples, is_overview, look),
            context.wake.clone(),
        );
        Self { is_overview, description, player }
    }
}

impl Preview {
    pub fn start(subject: Subject, launch: Result<Launch>, context: &Context) -> Self {
        Self { subject, run: launch.map(|launch| Run::start(&launch, context)) }
    }

    /// What the input is, or why it is not shown.
    pub fn caption(&self) -> String {
        self.run.as_ref().map_or_else(|error| error.one_line(), |run| run.description.clone())
    }

    pub fn is_busy(&self) -> bool {
        self.run.as_ref().is_ok_and(|run| run.player.is_surveying() || run.player.is_seeking())
    }

    /// Blocks until the worker is done.
    pub fn wait(&mut self) {
        if let Ok(run) = &mut self.run {
            run.player.wait();
        }
    }

    /// Once the run's length is known, goes a little past its middle, where the panes have filled.
    pub fn poll(&mut self) {
        let Ok(Run { player, .. }) = &mut self.run else { return };
        player.poll();
        if let Some(steps) = player.steps().filter(|&steps| steps > 0)
            && player.frame().is_none()
            && !player.is_seeking()
        {
            player.seek(Goal::Step(steps * 3 / 5));
        }
    }

    /// Returns whether a diagram is still being laid out.
    pub fn draw(&self, buffer: &mut Buffer, mut area: Rect, detail: Detail, context: &Context) -> bool {
        let Ok(Run { is_overview, player, .. }) = &self.run else { return false };
        let (Some(frame), Some(survey)) = (player.frame(), player.survey()) else { return false };
        let look = context.look;
        let frame = excerpt(frame, *is_overview, detail);
        // An overview's sentence would repeat the caption.
        if detail == Detail::Full && !is_overview {
            Headline { tone: Tone::Plain, sentence: frame.sentence.clone() }.draw(buffer, &mut area, 0, look);
            chrome::cut_top(&mut area, 1);
        }
        let measures = match detail {
            Detail::Pictures => &survey.digest.pictures,
            Detail::Full => &survey.digest.full,
        };
        let panes = StepPanes {
            history: None,
            frame: &frame,
            measures,
            controls: &PaneControls::default(),
            look,
            patience: &context.patience,
        };
        panes.draw(buffer, area).iter().any(|pane| pane.is_pending)
    }
}
