//! What a viewer at 80x24 sees of a presenter at 150x42.

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};

use super::Session;
use crate::engine::Role;
use crate::panes::{HISTORY, Look, PaintedPane, Patience};

/// What a slide's title and caption, and the bottom bar, leave of 80x24.
const VIEWERS_ROOM: Rect = Rect::new(0, 0, 80, 20);

fn presenting(algorithm: &str, input: &str) -> Session {
    let mut session = Session::open(algorithm, &[input]);
    session.size = Size::new(150, 42);
    session.buffer();
    session
}

fn seen(session: &Session) -> Vec<PaintedPane> {
    let view = session.app.stepper().unwrap().view_for_followers(&[]);
    view.draw(&mut Buffer::empty(VIEWERS_ROOM), VIEWERS_ROOM, Look::default(), &Patience::Wait).0
}

/// The presenter's focused pane, as the viewer has it.
fn seen_focus(session: &Session) -> PaintedPane {
    let focus = session.app.stepper().unwrap().view(&[]).controls.focus.unwrap();
    seen(session).into_iter().find(|pane| focus.is_on(pane.id, &pane.title)).unwrap()
}

#[test]
fn each_pane_that_is_focused_is_whole_or_has_half_the_screen() {
    for (algorithm, input) in [
        ("determinize", "example:from-end-5"),
        ("hopcroft", "example:ends-with-abb"),
        ("slr", "example:arithmetic"),
        ("green", "example:contains-bb"),
    ] {
        let mut session = presenting(algorithm, input);
        session.press("End ←");
        for _ in 0..session.app.stepper().unwrap().painted().len() {
            let pane = seen_focus(session.press("Tab"));
            let is_whole = pane.extents.iter().all(|extent| extent.shown >= extent.total);
            let is_ample = pane.area.height >= 8 || (is_whole && pane.area.height >= 2);
            assert!(is_ample, "{algorithm}: {} has {:?}", pane.title, pane.area);
        }
    }
}

#[test]
fn the_presenters_cursor_is_in_view_in_every_pane() {
    let mut session = presenting("determinize", "example:from-end-5");
    session.press("End ← Tab Enter");
    let mut has_met_history = false;
    for _ in 0..session.app.stepper().unwrap().painted().len() {
        session.press("↓ ↓ ↓ → → Tab ↓ ↓ ↓ →");
        let cursor = session.app.stepper().unwrap().view(&[]).controls.cursor.unwrap();
        let pane = seen_focus(&session);
        has_met_history |= pane.id == HISTORY.id;
        let is_in_view = pane.visible_spots.iter().any(|(spot, _)| *spot == cursor);
        assert!(is_in_view || pane.spots.is_empty(), "{}: {cursor:?}", pane.title);
    }
    assert!(has_met_history);
}

#[test]
fn scrolling_to_either_end_of_a_table_takes_the_viewer_there() {
    let mut session = presenting("determinize", "example:from-end-6");
    session.press("End");
    while !session.has("▶ Subsets") {
        session.press("Tab");
    }
    session.press("z PgUp PgUp PgUp PgUp PgUp");
    assert_eq!(seen_focus(&session).extents[0].start, 0);
    session.press("PgDn PgDn PgDn PgDn PgDn");
    let [rows, _] = seen_focus(&session).extents;
    assert!(rows.total == 64 && !rows.has_more(), "{rows:?}");
}

#[test]
fn with_no_focus_some_pane_with_the_steps_action_is_shown() {
    for (algorithm, input) in [
        ("determinize", "example:from-end-3"),
        ("slr-table", "example:arithmetic"),
        ("syntactic-monoid", "example:ab-star"),
        ("color", "example:house"),
        ("glushkov", "example:abba-loops"),
    ] {
        let mut session = presenting(algorithm, input);
        for step in 1..20 {
            let frame = session.press("→").app.stepper().unwrap().frame().cloned().unwrap();
            let panes = frame.panes.iter().zip(seen(&session));
            let active: Vec<PaintedPane> = panes
                .filter(|(pane, _)| pane.content.loudest_role() >= Role::Changed)
                .map(|(_, seen)| seen)
                .collect();
            assert!(
                active.is_empty() || active.iter().any(|pane| !pane.area.is_empty()),
                "{algorithm}, step {step}"
            );
        }
    }
}
