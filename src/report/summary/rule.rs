//! The general rule, for a stage whose view says nothing of its summary: the panes that it has filled, the
//! picture that it ends with, and the sentences of its rarest lines.

use super::likeness::Holdings;
use crate::engine::{Content, Frame, Line, Pane, PaneId, Rank, Sentence, say};

/// A pane is being filled if it gains so many times as often as it loses. Others are scratch paper.
const GAINS_FOR_A_LOSS: usize = 3;
/// Where no kind of step is rare enough to be told whole, so many steps stand for the others.
const EXAMPLES: usize = 4;

/// Stands for the steps that are like those just told.
pub fn and_so_on() -> Sentence {
    say!("And so on.")
}

/// A pane through the steps of a stage.
struct Track {
    pane: Pane,
    holdings: Holdings,
    gains: usize,
    losses: usize,
    first_step: u64,
    last_step: u64,
}

impl Track {
    fn is_filled(&self) -> bool {
        self.gains > 0 && self.gains >= GAINS_FOR_A_LOSS * self.losses
    }
}

struct Said {
    line: Line,
    sentence: Sentence,
}

/// What the rule has seen of a stage.
#[derive(Default)]
pub struct Record {
    tracks: Vec<Track>,
    said: Vec<Said>,
    last_step: u64,
}

impl Record {
    pub fn see(&mut self, frame: &Frame) {
        self.last_step = frame.step;
        if !frame.is_last {
            self.said.push(Said { line: frame.line, sentence: frame.sentence.clone() });
        }
        for pane in &frame.panes {
            self.follow(pane.clone(), frame.step);
        }
    }

    fn follow(&mut self, mut pane: Pane, step: u64) {
        let holdings = Holdings::of(&mut pane);
        let Some(track) = self.tracks.iter_mut().find(|track| track.pane.id == pane.id) else {
            self.tracks.push(Track {
                pane,
                holdings,
                gains: 0,
                losses: 0,
                first_step: step,
                last_step: step,
            });
            return;
        };
        if holdings.exceeds(&track.holdings) {
            track.gains += 1;
        } else if holdings != track.holdings {
            track.losses += 1;
        }
        track.pane = pane;
        track.holdings = holdings;
        track.last_step = step;
    }

    fn shown(&self) -> impl Iterator<Item = &Track> {
        self.tracks.iter().filter(|track| track.pane.rank != Rank::Extra)
    }

    /// The last state of each pane that the steps have filled.
    pub fn filled_panes(&self) -> Vec<Pane> {
        self.shown().filter(|track| track.is_filled()).map(|track| track.pane.clone()).collect()
    }

    fn of_last_step(&self) -> impl Iterator<Item = &Track> {
        self.shown().filter(|track| track.last_step == self.last_step)
    }

    /// The last step's leading picture, or else its first, with any like it and any that only that step has.
    pub fn closing_panes(&self) -> Vec<Pane> {
        let main = || self.of_last_step().filter(|track| track.pane.rank == Rank::Main);
        let Some(lead) = main().find(|track| track.pane.is_lead).or_else(|| main().next()) else {
            return Vec::new();
        };
        let is_closing = |track: &&Track| {
            let is_twin = matches!(
                (&track.pane.content, &lead.pane.content),
                (Content::Tree(_), Content::Tree(_)) | (Content::Diagram(_), Content::Diagram(_))
            );
            is_twin || track.pane.id == lead.pane.id || track.first_step == self.last_step
        };
        main().filter(is_closing).map(|track| track.pane.clone()).collect()
    }

    /// What the stage hands on to the next: the object that it has built, or else its leading picture.
    pub fn product(&self) -> Option<Pane> {
        let panes = || self.of_last_step().map(|track| &track.pane);
        let built = panes().find(|pane| pane.id == PaneId::RESULT);
        built
            .or_else(|| panes().find(|pane| pane.is_lead))
            .or_else(|| panes().find(|pane| pane.rank == Rank::Main))
            .cloned()
    }

    /// The sentence of the stage's last step, unless that ends the run.
    pub fn last_sentence(&self) -> Option<Sentence> {
        self.said.last().map(|said| said.sentence.clone())
    }

    /// The rarest lines, as far as all their steps make no more than `most`: a rare step decides something,
    /// and a common one is routine.
    fn rare_lines(&self, most: usize) -> Vec<Line> {
        let mut counts: Vec<(Line, usize)> = Vec::new();
        for said in &self.said {
            match counts.iter_mut().find(|(line, _)| *line == said.line) {
                Some((_, count)) => *count += 1,
                None => counts.push((said.line, 1)),
            }
        }
        counts.sort_by_key(|&(_, count)| count);
        let mut total = 0;
        let fits = |&(_, count): &(Line, usize)| {
            total += count;
            total <= most
        };
        counts.into_iter().take_while(fits).map(|(line, _)| line).collect()
    }

    /// About `most` at most, in order. The first step always counts, since it gives the idea.
    pub fn sentences(&self, most: usize) -> Vec<Sentence> {
        let rare = self.rare_lines(most);
        let is_rare = |said: &Said| rare.contains(&said.line);
        let routine = self.said.iter().filter(|said| !is_rare(said)).count();
        let told = self.said.len() - routine;
        let mut examples = if told < EXAMPLES { EXAMPLES.min(most - told) } else { 0 };
        let mut sentences = Vec::new();
        let mut left_out = 0usize;
        for (index, said) in self.said.iter().enumerate() {
            if is_rare(said) || index == 0 || examples > 0 {
                examples -= usize::from(!is_rare(said) && examples > 0);
                sentences.push(said.sentence.clone());
            } else {
                left_out += 1;
                if left_out == 1 && told < EXAMPLES {
                    sentences.push(and_so_on());
                }
            }
        }
        if left_out > 0 && told >= EXAMPLES {
            sentences.push(say!("Besides those, {left_out} {left_out:step is|steps are} routine.", left_out));
        }
        sentences
    }
}
