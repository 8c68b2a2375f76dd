//! Draws a frame's panes, its pseudo-code and the steps before it, in an area of the screen.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::arrange::{Place, arrange};
use super::bidding::Bidder;
use super::claim::{Claim, Importance};
use super::drawing::{Extent, Room};
use super::furniture::TitleRule;
use super::geometry::{Size, size};
use super::history::{self, EarlierStep};
use super::measure::{Form, Measure, Offer, Setting, Undrawn};
use super::stages::{PaneKey, Tenant};
use super::{Canvas, Look, Measures, Patience, Tone, buffer_lines, code, following};
use crate::engine::{Content, Frame, Heading, Pane, PaneId, Spot, TreeStyle};
use crate::model::prose::{counted, grouped};

/// The two panes that follow a frame's own. The brackets keep their ids apart from any view's.
pub const CODE: Heading = Heading::new("(code)", "Algorithm");
pub const HISTORY: Heading = Heading::new("(history)", "So far");

/// A longer table says which row it is at.
const MOST_UNCOUNTED_ROWS: usize = 50;

/// The pane that keys act on.
#[derive(Clone, Debug, PartialEq)]
pub enum Focus {
    Pane(PaneId),
    /// A script names a pane as its audience sees it.
    Titled(String),
}

impl Focus {
    pub fn is_on(&self, id: PaneId, title: &str) -> bool {
        match self {
            Self::Pane(focused) => *focused == id,
            Self::Titled(focused) => focused == title,
        }
    }
}

/// What the user has done to the panes.
#[derive(Clone, Debug, Default)]
pub struct PaneControls {
    pub focus: Option<Focus>,
    pub is_zoomed: bool,
    /// Of the focused pane; without it, the pane follows the action.
    pub scroll: Option<Spot>,
    pub cursor: Option<Spot>,
    /// The column where a selection began; it ends at the cursor.
    pub selection: Option<usize>,
    pub hides_sinks: bool,
    /// Whether the user is a presenter, whose screen may be larger than this one.
    pub is_followed: bool,
    /// What they have scrolled to, in place of `scroll`.
    pub landmark: Option<Spot>,
}

impl PaneControls {
    /// For those who watch at another size the presenter whose panes were `painted` so.
    pub fn for_followers(&self, painted: &[PaintedPane]) -> Self {
        let focus = self.focus.as_ref().filter(|_| self.scroll.is_some());
        let scrolled =
            painted.iter().find(|pane| focus.is_some_and(|focus| focus.is_on(pane.id, &pane.title)));
        let landmark =
            scrolled.and_then(|pane| following::landmark(pane.area, pane.extents, &pane.visible_spots));
        Self { is_followed: true, scroll: None, landmark, ..self.clone() }
    }
}

/// The panes of one step, ready to be drawn.
pub struct StepPanes<'a> {
    pub frame: &'a Frame,
    pub measures: &'a Measures,
    pub controls: &'a PaneControls,
    /// The newest first. With none at all, there is no pane for them.
    pub history: Option<&'a [EarlierStep]>,
    pub look: Look,
    pub patience: &'a Patience,
}

/// What became of a pane, for the keys and the mouse to work from.
#[derive(Default)]
pub struct PaintedPane {
    pub id: PaneId,
    pub title: String,
    /// Empty if there was no room for it.
    pub area: Rect,
    pub is_lead: bool,
    pub is_diagram: bool,
    pub is_grid: bool,
    pub is_pending: bool,
    /// Rows, then columns.
    pub extents: [Extent; 2],
    /// Where each spot lies in the whole drawing, and where those in view lie on screen.
    pub spots: Vec<(Spot, Rect)>,
    pub visible_spots: Vec<(Spot, Rect)>,
}

impl PaintedPane {
    fn named(heading: Heading, place: Option<Place>) -> Self {
        let area = place.unwrap_or_default().area;
        Self { id: heading.id, title: heading.title.into_owned(), area, ..Self::default() }
    }
}

fn below_title(area: Rect) -> Rect {
    Rect { y: area.y + area.height.min(1), height: area.height.saturating_sub(1), ..area }
}

/// One of so many slots has the whole area.
fn alone(slot: usize, count: usize, area: Rect) -> Vec<Option<Place>> {
    (0..count).map(|other| (other == slot).then_some(Place { area, is_in_side_column: false })).collect()
}

/// The arrangement in which this slot comes before the leading picture.
fn favouring(slot: usize, claims: &mut [Claim], area: Rect) -> Vec<Option<Place>> {
    for claim in claims.iter_mut().filter(|claim| claim.importance == Importance::Lead) {
        claim.importance = Importance::Main;
    }
    claims[slot].importance = Importance::Focused;
    arrange(claims, area)
}

impl StepPanes<'_> {
    fn setting(&self) -> Setting<'_> {
        Setting { look: self.look, hides_sinks: self.controls.hides_sinks, patience: self.patience }
    }

    fn bidder(&self) -> Bidder {
        Bidder { look: self.look, is_zoomed: self.controls.is_zoomed }
    }

    fn is_focused(&self, id: PaneId, title: &str) -> bool {
        self.controls.focus.as_ref().is_some_and(|focus| focus.is_on(id, title))
    }

    /// The result has an entry for each of the frame's panes, then one for the code and one for the history,
    /// if there are any.
    pub fn draw(&self, buffer: &mut Buffer, area: Rect) -> Vec<PaintedPane> {
        let stage = self.measures.stage_including(self.frame, self.setting());
        let slots: Vec<usize> =
            self.frame.panes.iter().filter_map(|pane| stage.slot_of(PaneKey::of(pane))).collect();
        let mut claims = self.bidder().slot_claims(&stage, Size::of(area));
        let has_code = !self.frame.line.code().is_empty();
        let code_slot = has_code.then_some(claims.len());
        if has_code {
            claims.push(Claim {
                importance: Importance::Code,
                is_picture: false,
                bids: code::bids(&stage.codes, self.look),
            });
        }
        let has_history = self.history.is_some()
            && (usize::from(area.height) >= history::LEAST_SCREEN_HEIGHT
                || (self.controls.is_followed && self.is_focused(HISTORY.id, &HISTORY.title)));
        let history_slot = has_history.then_some(claims.len());
        if has_history {
            claims.push(Claim { importance: Importance::History, is_picture: false, bids: history::bids() });
        }
        let focused_pane = self.frame.panes.iter().position(|pane| self.is_focused(pane.id, &pane.title));
        let focus = focused_pane
            .map(|pane| slots[pane])
            .or(code_slot.filter(|_| self.is_focused(CODE.id, &CODE.title)))
            .or(history_slot.filter(|_| self.is_focused(HISTORY.id, &HISTORY.title)));
        let places = self.places(&mut claims, &slots, focus, area);

        let mut painted = Vec::new();
        for (pane, &slot) in self.frame.panes.iter().zip(&slots) {
            let key = PaneKey::of(pane);
            let tenant =
                stage.slots[slot].iter().find(|tenant| tenant.key == key).expect("the slot is its own");
            painted.push(self.draw_pane(buffer, pane, tenant, claims[slot].importance, places[slot]));
        }
        for slot in (0..stage.slots.len()).filter(|slot| !slots.contains(slot)) {
            // The room that is kept for a pane of another step.
            let canvas = Canvas::new(buffer, places[slot].unwrap_or_default().area, self.look);
            TitleRule::new(canvas, &stage.slots[slot][0].title, Tone::Faint, false);
        }
        if let Some(slot) = code_slot {
            let pane = PaintedPane::named(CODE, places[slot]);
            code::draw(&mut Canvas::new(buffer, below_title(pane.area), self.look), self.frame.line);
            painted.push(pane);
        }
        if let Some(slot) = history_slot {
            painted.push(self.draw_history(buffer, places[slot]));
        }
        let is_code_left_out = code_slot.is_some_and(|slot| places[slot].is_none())
            && places.iter().flatten().all(|place| place.area != area);
        self.draw_rules(buffer, &painted, is_code_left_out.then_some(area));
        painted
    }

    fn places(
        &self,
        claims: &mut [Claim],
        slots: &[usize],
        focus: Option<usize>,
        area: Rect,
    ) -> Vec<Option<Place>> {
        if let Some(zoomed) = focus.filter(|_| self.controls.is_zoomed) {
            return alone(zoomed, claims.len(), area);
        }
        let places = arrange(claims, area);
        if !self.controls.is_followed {
            // Focus moves nothing, unless it falls on a pane that had no room.
            let hidden = focus.filter(|&slot| places[slot].is_none());
            return hidden.map_or(places, |slot| favouring(slot, claims, area));
        }
        let wanted = focus.or_else(|| following::slot_of_unseen_action(self.frame, slots, &places));
        let Some(slot) = wanted.filter(|&slot| !following::is_ample(&claims[slot], places[slot], area))
        else {
            return places;
        };
        let places = favouring(slot, claims, area);
        if following::is_ample(&claims[slot], places[slot], area) {
            places
        } else {
            alone(slot, claims.len(), area)
        }
    }

    fn draw_pane(
        &self,
        buffer: &mut Buffer,
        pane: &Pane,
        tenant: &Tenant,
        importance: Importance,
        place: Option<Place>,
    ) -> PaintedPane {
        let offers: Vec<&Offer> = self.bidder().offers(tenant).collect();
        let mut painted = PaintedPane {
            is_lead: importance == Importance::Lead,
            is_diagram: matches!(pane.content, Content::Diagram(_)),
            is_pending: offers.is_empty(),
            ..PaintedPane::named(Heading { id: pane.id, title: pane.title.clone().into() }, place)
        };
        let inside = below_title(painted.area);
        let Some(place) = place.filter(|_| !inside.is_empty()) else { return painted };
        let is_focused = self.is_focused(pane.id, &pane.title);
        let scroll = self.controls.scroll.filter(|_| is_focused);
        let cursor = self.controls.landmark.or(self.controls.cursor).filter(|_| is_focused);
        let room = Room { size: Size::of(inside), wanted_row: scroll.or(cursor).map(|(row, _)| row) };
        let choice =
            self.bidder().claim(tenant, importance, Size::of(place.area)).choice(Size::of(place.area));
        let offer = offers.get(choice % offers.len().max(1)).ok_or(Undrawn::LayingOut);
        let drawn = offer
            .and_then(|offer| Ok((offer, tenant.measure.draw(&pane.content, offer, room, self.setting())?)));
        let (offer, mut drawing) = match drawn {
            Ok(drawn) => drawn,
            Err(undrawn) => {
                Canvas::new(buffer, inside, self.look).text(0, 0, undrawn.excuse(), Tone::Faint);
                return PaintedPane { is_pending: undrawn == Undrawn::LayingOut, ..painted };
            }
        };
        if drawing.size().height == 0 {
            Canvas::new(buffer, inside, self.look).text(2, 0, "empty", Tone::Faint);
        }
        // What grows is centred at its final size, so that it stays where it is.
        drawing.centred = match offer.form {
            Form::Diagram(_) => Some(drawing.size()),
            Form::Tree(form) if form.style == TreeStyle::Down => Some(size(0, offer.size.height)),
            _ if place.is_in_side_column => None,
            _ => Some(offer.size),
        };
        let shown = drawing.blit(buffer, inside, scroll, cursor);
        painted.extents = shown.extents;
        painted.visible_spots = shown.spots;
        self.draw_cursor(buffer, &painted);
        PaintedPane { is_grid: drawing.is_grid, spots: drawing.spots, ..painted }
    }

    fn draw_cursor(&self, buffer: &mut Buffer, pane: &PaintedPane) {
        let Some((row, column)) = self.controls.cursor.filter(|_| self.is_focused(pane.id, &pane.title))
        else {
            return;
        };
        let other_end = self.controls.selection.unwrap_or(column);
        let selected = column.min(other_end)..=column.max(other_end);
        for (_, at) in pane
            .visible_spots
            .iter()
            .filter(|((at_row, at_column), _)| *at_row == row && selected.contains(at_column))
        {
            buffer.set_style(*at, self.look.tone(Tone::Cursor));
        }
    }

    fn draw_history(&self, buffer: &mut Buffer, place: Option<Place>) -> PaintedPane {
        let mut painted = PaintedPane::named(HISTORY, place);
        if place.is_some() {
            // A follower may have room for few steps, so they end with the one under the cursor.
            let cursor = self.controls.cursor.filter(|_| self.is_focused(HISTORY.id, &HISTORY.title));
            let skipped = cursor.filter(|_| self.controls.is_followed).map_or(0, |(row, _)| row);
            let steps = self.history.and_then(|steps| steps.get(skipped..)).unwrap_or_default();
            let spots = history::draw(buffer, below_title(painted.area), steps, self.look);
            painted.spots = spots.into_iter().map(|((row, _), at)| ((skipped + row, 0), at)).collect();
            painted.visible_spots.clone_from(&painted.spots);
            self.draw_cursor(buffer, &painted);
        }
        painted
    }

    fn legend(&self, index: usize, painted: &PaintedPane) -> Vec<String> {
        let Some(pane) = self.frame.panes.get(index) else { return Vec::new() };
        let [rows, _] = painted.extents;
        match &pane.content {
            Content::Diagram(diagram) if diagram.omitted > 0 && diagram.undirected => {
                vec![format!("and {} more", grouped(diagram.omitted))]
            }
            Content::Diagram(diagram) if diagram.omitted > 0 => {
                vec![format!("and {}", counted(diagram.omitted, "more state"))]
            }
            _ if painted.is_grid && rows.total > MOST_UNCOUNTED_ROWS && rows.shown < rows.total => {
                vec![format!("{} of {}", grouped(rows.start + 1), grouped(rows.total))]
            }
            _ => pane.notes.clone(),
        }
    }

    /// The counters go on the first rule that has room for them, from the code's upwards. `code_area` is
    /// given if the code has only the last row of that.
    fn draw_rules(&self, buffer: &mut Buffer, painted: &[PaintedPane], code_area: Option<Rect>) {
        let mut counters = &self.frame.counters[..];
        if let Some(area) = code_area.filter(|area| !area.is_empty()) {
            let row = Rect { y: area.bottom() - 1, height: 1, ..area };
            let end = code::draw_line_alone(&mut Canvas::new(buffer, row, self.look), self.frame.line) as u16;
            let rest = Canvas::new(buffer, Rect { x: row.x + end, width: row.width - end, ..row }, self.look);
            if TitleRule::new(rest, "", Tone::Plain, false).counters(counters) {
                counters = &[];
            }
        }
        for (index, pane) in painted.iter().enumerate().rev().filter(|(_, pane)| !pane.area.is_empty()) {
            let canvas = Canvas::new(buffer, pane.area, self.look);
            let mut rule =
                TitleRule::new(canvas, &pane.title, Tone::Strong, self.is_focused(pane.id, &pane.title));
            rule.arrows(pane.extents);
            rule.legend(&self.legend(index, pane));
            if pane.id != HISTORY.id && rule.counters(counters) {
                counters = &[];
            }
        }
    }
}

/// A pane whole and compact, as plain text, for printing.
pub fn pane_text(pane: &Pane, look: Look) -> Vec<String> {
    let setting = Setting { look: look.colourless(), hides_sinks: false, patience: &Patience::Wait };
    let measure = Measure::of(&pane.content, setting);
    match measure.draw(&pane.content, &measure.offers()[0], Room::UNBOUNDED, setting) {
        Ok(mut drawing) => {
            look.finish(&mut drawing.buffer);
            buffer_lines(&drawing.buffer)
        }
        Err(undrawn) => vec![undrawn.excuse().into()],
    }
}
