//! What must hold of the screen's layout, for every algorithm on its default example.

use std::collections::HashMap;

use ratatui::layout::{Rect, Size};

use super::Session;
use crate::job::Entry;
use crate::panes::{Background, Colors, Look};
use crate::testing::entries;

const SIZES: [Size; 2] = [Size::new(80, 24), Size::new(150, 42)];
const COLOURED: Look = Look { colors: Colors::Full, background: Background::Dark, ascii: false };

/// Goes through the default example, and says what first goes wrong with each pane.
fn faults(entry: &Entry, size: Size) -> Vec<String> {
    let example = format!("example:{}", entry.examples[0]);
    let mut session = Session::open_with(entry.name, &[&example], Default::default(), COLOURED);
    session.size = size;
    let steps = session.app.stepper().unwrap().survey().unwrap().steps;
    let mut areas = HashMap::new();
    let mut faults = HashMap::new();
    for step in 0..steps {
        session.app.dialog = None;
        if step == 0 {
            session.buffer();
        } else {
            session.press("→");
        }
        let stepper = session.app.stepper().unwrap();
        let view = stepper.view(&[]);
        let stage = view.measures.stage_key(stepper.frame().unwrap());
        for pane in stepper.painted() {
            let mut blame = |fault: String| {
                let place = format!("{} at {size}, step {step}", entry.name);
                faults.entry(pane.id).or_insert(format!("{place}: {} {fault}", pane.title));
            };
            let first_area: Rect = *areas.entry((stage.clone(), pane.id)).or_insert(pane.area);
            if pane.area != first_area {
                blame(format!("moves from {first_area} to {}", pane.area));
            }
            let [rows, columns] = pane.extents;
            let is_whole = rows.shown >= rows.total && columns.shown >= columns.total;
            if pane.is_lead && (pane.area.is_empty() || !is_whole) {
                let [rows, columns] = pane.extents.map(|extent| format!("{}/{}", extent.shown, extent.total));
                blame(format!("leads but is clipped, to {rows} rows and {columns} columns"));
            }
        }
    }
    faults.into_values().collect()
}

#[test]
fn no_pane_moves_within_a_stage_and_the_lead_is_whole() {
    let runs = entries().flat_map(|entry| SIZES.map(|size| faults(entry, size)));
    let faults: Vec<String> = runs.flatten().collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
