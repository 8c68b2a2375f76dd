//! The pictures of the monoid chapters.

use std::ops::Range;

use super::Session;
use crate::engine::{Content, Grid, Role};
use crate::panes::{Background, Colors, Look};

fn grid(session: &Session, name: &str) -> Grid {
    let frame = session.app.stepper().unwrap().frame().unwrap();
    match &frame.panes.iter().find(|pane| pane.id.name == name).unwrap().content {
        Content::Table(grid) | Content::Strips(grid) => grid.clone(),
        _ => panic!("{name} is no grid"),
    }
}

fn texts_of_row(grid: &Grid, row: usize) -> Vec<&str> {
    grid.cells[row].iter().map(|cell| cell.text.as_str()).collect()
}

/// The columns of the nodes that are lit, from the root down.
fn lit_nodes(session: &Session) -> Vec<Range<usize>> {
    let tree = grid(session, "segment-tree");
    let nodes = tree.spans.iter().filter(|span| span.row > 0);
    let lit = nodes.filter(|span| tree.cells[span.row][span.columns.start].role >= Role::Changed);
    lit.map(|span| span.columns.clone()).collect()
}

#[test]
fn an_update_climbs_the_bars_and_a_query_lights_its_cover() {
    let mut session = Session::open("maintain", &["example:contains-bb"]);
    session.press(":10 Enter").shows("ab · ba = bb");
    assert_eq!(lit_nodes(&session), [0..4, 2..4, 2..3]);
    let table = grid(&session, "cayley-table");
    let (row, column) = table.focus;
    assert_eq!([&table.stub[row].text, &table.head[column].text], ["ab", "ba"]);
    assert_eq!(texts_of_row(&grid(&session, "composition"), 0), ["─▶ 1", "─▶ 2", "0 → 2"]);
    session.press(":14 Enter").shows("Positions 2..5");
    assert_eq!(lit_nodes(&session), [2..4, 1..2, 4..5]);
}

#[test]
fn a_table_of_27_elements_is_whole_on_a_small_screen() {
    let look = Look { colors: Colors::Full, background: Background::Dark, ascii: false };
    let mut session = Session::open_with("monoid", &["example:all-maps-3"], Default::default(), look);
    let screen = session.press("End").screen();
    let row_of_the_map = "▀".repeat(27);
    assert_eq!(screen.lines().filter(|line| line.contains(&row_of_the_map)).count(), 14, "{screen}");
}

#[test]
fn a_factor_of_one_letter_is_named_by_that_letter() {
    let mut session = Session::open("factor-index", &["example:contains-a"]);
    session.press("w Ctrl-u ab Enter :set Space ops Space 2..2 Enter End ←");
    session.shows("the one letter b, whose element is ε");
}

#[test]
fn the_cursor_stays_on_the_letters_under_the_tree() {
    let mut session = Session::open("maintain", &["example:contains-bb"]);
    session.press("End u → → → → → → → b").shows("Letter 6 becomes b");
}
