//! What a run's sample frames say of each of its stages: which panes it has, and how large they get. With
//! that, a stage has one layout, and nothing moves from one step to the next.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::mem::{Discriminant, discriminant};

use unicode_width::UnicodeWidthStr;

use super::measure::{Measure, Setting};
use super::sentence::with_values_whole;
use super::{Look, Patience, wrap};
use crate::engine::{Content, Frame, Line, Pane, PaneId, Rank, Sentence};

/// A stage's headline has room for the tallest of so many of its longest sentences.
const SENTENCES_MEASURED: usize = 8;

/// A stretch of a run that has one layout.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StageKey {
    title: Option<String>,
    phase: Option<usize>,
    /// A last step that shows other panes than the steps before it is a stage of its own.
    is_conclusion: bool,
}

/// A pane is the same pane while its id and its kind of content are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PaneKey {
    pub id: PaneId,
    kind: Discriminant<Content>,
    has_boxes: bool,
}

impl PaneKey {
    pub fn of(pane: &Pane) -> Self {
        let has_boxes = matches!(&pane.content, Content::Table(grid) if !grid.boxes.is_empty());
        Self { id: pane.id, kind: discriminant(&pane.content), has_boxes }
    }
}

/// A pane over a whole stage.
#[derive(Clone)]
pub struct Tenant {
    pub key: PaneKey,
    pub title: String,
    pub rank: Rank,
    pub is_lead: bool,
    pub is_picture: bool,
    pub measure: Measure,
    /// The panes that it is on screen with at some step.
    company: HashSet<PaneKey>,
}

/// The panes of a stage, and the other things that its layout has to hold.
#[derive(Clone, Default)]
pub struct Stage {
    /// Each gets one place on screen. Panes that are never shown together share one.
    pub slots: Vec<Vec<Tenant>>,
    pub codes: Vec<Line>,
    longest_sentences: Vec<String>,
}

impl Stage {
    fn tenant(&mut self, key: PaneKey) -> Option<&mut Tenant> {
        self.slots.iter_mut().flatten().find(|tenant| tenant.key == key)
    }

    /// Notes a frame's panes, each in a slot of its own, after the pane that it follows.
    fn admit(&mut self, frame: &Frame) {
        let keys: Vec<PaneKey> = frame.panes.iter().map(PaneKey::of).collect();
        let mut next = 0;
        for (pane, &key) in frame.panes.iter().zip(&keys) {
            let known = self.slots.iter().position(|slot| slot.iter().any(|tenant| tenant.key == key));
            if known.is_none() {
                let is_picture = !matches!(pane.content, Content::Table(_) | Content::List(_));
                let tenant = Tenant {
                    key,
                    title: pane.title.clone(),
                    rank: pane.rank,
                    is_lead: false,
                    is_picture,
                    measure: Measure::default(),
                    company: HashSet::new(),
                };
                self.slots.insert(next, vec![tenant]);
            }
            next = known.unwrap_or(next) + 1;
            if let Some(tenant) = self.tenant(key) {
                tenant.company.extend(&keys);
                tenant.is_lead |= pane.is_lead;
                tenant.rank = tenant.rank.min(pane.rank);
                if pane.title.width() > tenant.title.width() {
                    tenant.title.clone_from(&pane.title);
                }
            }
        }
        if self.codes.iter().all(|line| line.code() != frame.line.code()) {
            self.codes.push(frame.line);
        }
    }

    fn share_slots(&mut self) {
        for tenant in std::mem::take(&mut self.slots).into_iter().flatten() {
            let is_free =
                |slot: &&mut Vec<Tenant>| slot.iter().all(|other| !tenant.company.contains(&other.key));
            let unlikeness =
                |slot: &&mut Vec<Tenant>| (slot[0].key.id != tenant.key.id, slot[0].rank != tenant.rank);
            match self.slots.iter_mut().filter(is_free).min_by_key(unlikeness) {
                Some(slot) => slot.push(tenant),
                None => self.slots.push(vec![tenant]),
            }
        }
    }

    /// Whether each of the frame's panes has a slot to itself.
    fn holds(&self, frame: &Frame) -> bool {
        let slot_of = |pane: &Pane| self.slot_of(PaneKey::of(pane));
        let slots: Option<HashSet<usize>> = frame.panes.iter().map(slot_of).collect();
        slots.is_some_and(|slots| slots.len() == frame.panes.len())
    }

    pub fn slot_of(&self, key: PaneKey) -> Option<usize> {
        self.slots.iter().position(|slot| slot.iter().any(|tenant| tenant.key == key))
    }
}

/// The stages of a run, as far as its sample frames show them.
#[derive(Default)]
pub struct Measures {
    stages: HashMap<StageKey, Stage>,
    /// Of the samples, by step.
    sentences: BTreeMap<u64, Sentence>,
    ends_apart: bool,
}

impl Measures {
    /// Lays out the diagrams too, so it belongs on a worker thread.
    pub fn of(samples: &[Frame], look: Look) -> Self {
        let keys = |frame: &Frame| frame.panes.iter().map(PaneKey::of).collect::<HashSet<_>>();
        let ends_apart = matches!(samples, [.., before, last] if keys(before) != keys(last));
        let sentences = samples.iter().map(|frame| (frame.step, frame.sentence.clone())).collect();
        let mut measures = Self { stages: HashMap::new(), sentences, ends_apart };
        for frame in samples {
            let stage = measures.stages.entry(measures.stage_key(frame)).or_default();
            stage.admit(frame);
            stage.longest_sentences.push(with_values_whole(&frame.sentence));
        }
        let setting = Setting { look, hides_sinks: false, patience: &Patience::Wait };
        measures.for_each_pane(samples, |measure, content| measure.widen(content, look));
        measures.for_each_pane(samples, |measure, content| measure.enlarge(content, setting));
        for stage in measures.stages.values_mut() {
            stage.share_slots();
            stage.longest_sentences.sort_by_key(|text| std::cmp::Reverse(look.width(text)));
            stage.longest_sentences.truncate(SENTENCES_MEASURED);
        }
        measures
    }

    fn for_each_pane(&mut self, samples: &[Frame], visit: impl Fn(&mut Measure, &Content)) {
        for frame in samples {
            let Some(stage) = self.stages.get_mut(&self.stage_key(frame)) else { continue };
            for pane in &frame.panes {
                if let Some(tenant) = stage.tenant(PaneKey::of(pane)) {
                    visit(&mut tenant.measure, &pane.content);
                }
            }
        }
    }

    pub fn stage_key(&self, frame: &Frame) -> StageKey {
        StageKey {
            title: frame.stage.clone(),
            phase: frame.phase,
            is_conclusion: frame.is_last && self.ends_apart,
        }
    }

    /// The sentence of a step that was sampled.
    pub fn sentence(&self, step: u64) -> Option<&Sentence> {
        self.sentences.get(&step)
    }

    /// The rows that the sentences of this frame's stage take.
    pub fn headline_height(&self, frame: &Frame, width: usize, look: Look) -> usize {
        let sentences =
            self.stages.get(&self.stage_key(frame)).into_iter().flat_map(|stage| &stage.longest_sentences);
        sentences.map(|text| wrap(text, width, look).len()).max().unwrap_or(0)
    }

    /// The frame's stage, grown to hold the frame if the samples did not foresee it.
    pub(super) fn stage_including(&self, frame: &Frame, setting: Setting) -> Stage {
        let known = self.stages.get(&self.stage_key(frame)).filter(|stage| stage.holds(frame));
        let mut stage = known.cloned().unwrap_or_default();
        stage.admit(frame);
        for pane in &frame.panes {
            if let Some(tenant) = stage.tenant(PaneKey::of(pane)) {
                tenant.measure = std::mem::take(&mut tenant.measure).including(&pane.content, setting);
            }
        }
        stage
    }
}
