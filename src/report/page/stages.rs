//! Which steps share a layout, and which of their panes share a place in it.

use std::cmp::Reverse;
use std::mem::{Discriminant, discriminant};

use super::reel::{Reel, Shot};
use crate::engine::{Content, Pane, PaneId};

/// A pane is the same pane while its id and its kind of content are.
#[derive(Clone, Copy, PartialEq)]
struct PaneKey {
    id: PaneId,
    kind: Discriminant<Content>,
}

impl PaneKey {
    fn of(pane: &Pane) -> Self {
        Self { id: pane.id, kind: discriminant(&pane.content) }
    }
}

/// One pane over a stage.
pub struct Series {
    key: PaneKey,
    /// Indices of the reel's panes, in rising order.
    pub versions: Vec<usize>,
    /// Indices of the shots that show it, in rising order.
    shots: Vec<usize>,
}

/// Steps that have one layout.
pub struct Stage {
    /// Indices of the reel's shots.
    pub shots: Vec<usize>,
    /// Panes that are never shown together share a place. The first place leads.
    pub places: Vec<Vec<Series>>,
}

#[derive(PartialEq)]
struct StageKey<'a> {
    title: Option<&'a str>,
    phase: Option<usize>,
    /// A last step that shows other panes than the step before it is a stage of its own.
    is_conclusion: bool,
}

/// The pane that a slide asks for.
#[derive(Clone, Copy, Default)]
pub struct Focus {
    pub pane: Option<PaneId>,
    /// Whether the leading pane is shown alone.
    pub is_zoomed: bool,
}

fn stage_key(reel: &Reel, index: usize) -> StageKey<'_> {
    let keys =
        |shot: &Shot| shot.panes.iter().map(|&pane| PaneKey::of(&reel.panes[pane])).collect::<Vec<_>>();
    let shot = &reel.shots[index];
    StageKey {
        title: shot.frame.stage.as_deref(),
        phase: shot.frame.phase,
        is_conclusion: shot.frame.is_last && index > 0 && keys(&reel.shots[index - 1]) != keys(shot),
    }
}

fn series_of(reel: &Reel, shots: &[usize]) -> Vec<Series> {
    let mut all: Vec<Series> = Vec::new();
    for &shot in shots {
        for &version in &reel.shots[shot].panes {
            let key = PaneKey::of(&reel.panes[version]);
            match all.iter_mut().find(|series| series.key == key) {
                Some(series) => {
                    series.shots.push(shot);
                    series.versions.extend(Some(version).filter(|new| series.versions.last() != Some(new)));
                }
                None => all.push(Series { key, versions: vec![version], shots: vec![shot] }),
            }
        }
    }
    all
}

fn places_of(all: Vec<Series>) -> Vec<Vec<Series>> {
    let mut places: Vec<Vec<Series>> = Vec::new();
    for series in all {
        let meets = |other: &Series| other.shots.iter().any(|shot| series.shots.binary_search(shot).is_ok());
        let free = places.iter_mut().filter(|place| !place.iter().any(meets));
        match free
            .min_by_key(|place| (place[0].key.id != series.key.id, place[0].key.kind != series.key.kind))
        {
            Some(place) => place.push(series),
            None => places.push(vec![series]),
        }
    }
    places
}

/// The place that the slide names, or else the one that the view chose, or else a picture of the first rank.
fn lead(reel: &Reel, places: &[Vec<Series>], focus: Focus) -> Option<usize> {
    let precedence = |pane: &Pane| {
        let is_picture = !matches!(pane.content, Content::Table(_) | Content::List(_));
        Reverse((focus.pane == Some(pane.id), pane.is_lead, Reverse(pane.rank), is_picture))
    };
    (0..places.len()).min_by_key(|&place| {
        let versions = places[place].iter().flat_map(|series| &series.versions);
        versions.map(|&version| precedence(&reel.panes[version])).min()
    })
}

impl Stage {
    fn new(reel: &Reel, shots: Vec<usize>, focus: Focus) -> Self {
        let mut places = places_of(series_of(reel, &shots));
        if let Some(lead) = lead(reel, &places, focus) {
            places[..=lead].rotate_right(1);
        }
        if focus.is_zoomed {
            places.truncate(1);
        }
        Self { shots, places }
    }

    /// In the order that they start.
    pub fn all_of(reel: &Reel, focus: Focus) -> Vec<Self> {
        let mut groups: Vec<(StageKey, Vec<usize>)> = Vec::new();
        for shot in 0..reel.shots.len() {
            let key = stage_key(reel, shot);
            match groups.iter_mut().find(|(known, _)| *known == key) {
                Some((_, shots)) => shots.push(shot),
                None => groups.push((key, vec![shot])),
            }
        }
        groups.into_iter().map(|(_, shots)| Self::new(reel, shots, focus)).collect()
    }
}
