use super::{TreeForm, draw, widths};
use crate::engine::{Arrow, Role, Tree, TreeStyle, cell};
use crate::panes::{Look, buffer_lines};

/// The trie of ab and b, whose nodes have no names.
fn trie(style: TreeStyle) -> Tree {
    let mut tree = Tree::new(style);
    let root = tree.add(None, cell(""), Vec::new());
    let a = tree.add(Some(root), cell("a"), Vec::new());
    tree.add(Some(a), cell("b"), Vec::new());
    tree.add(Some(root), cell("b"), Vec::new());
    tree
}

fn rows(tree: &Tree, form: TreeForm) -> Vec<String> {
    let look = Look::default();
    buffer_lines(&draw(tree, form, &widths(tree, look), look).buffer)
}

fn count(rows: &[String], glyphs: &str) -> usize {
    rows.concat().chars().filter(|&glyph| glyphs.contains(glyph)).count()
}

#[test]
fn unnamed_nodes_are_dots_and_texts_stand_beside_their_edges() {
    let tree = trie(TreeStyle::Down);
    assert_eq!(rows(&tree, TreeForm::all(&tree)[0]), [" ╭─●─╮", " │a  │b", " ●   ●", " │b", " ●"]);
}

#[test]
fn the_active_arrow_has_its_head_in_every_form_and_hides_no_node() {
    for style in [TreeStyle::Down, TreeStyle::Sideways, TreeStyle::Outline] {
        let plain = trie(style);
        let tree = Tree { arrows: vec![Arrow { from: 2, to: 3, role: Role::New }], ..plain.clone() };
        for form in TreeForm::all(&tree) {
            let drawn = rows(&tree, form);
            assert_eq!(count(&drawn, "▲▶▼◀"), count(&rows(&plain, form), "▶") + 1, "{drawn:#?}");
            assert_eq!([count(&drawn, "●"), count(&drawn, "ab")], [4, 3], "{drawn:#?}");
        }
    }
}

#[test]
fn of_arrows_that_would_tangle_only_the_active_one_is_drawn() {
    let mut tree = trie(TreeStyle::Down);
    let pairs = (0..4).flat_map(|from| (0..4).map(move |to| (from, to))).filter(|(from, to)| from != to);
    tree.arrows = pairs.map(|(from, to)| Arrow { from, to, role: Role::Plain }).collect();
    tree.arrows[5].role = Role::Used;
    assert_eq!(count(&rows(&tree, TreeForm::all(&tree)[0]), "▲▶▼◀"), 1);
}

#[test]
fn the_text_of_a_root_on_top_is_its_caption() {
    let mut forest = Tree::new(TreeStyle::Down);
    for caption in ["one", "two"] {
        forest.add(None, cell(caption), vec![cell("f")]);
    }
    assert_eq!(rows(&forest, TreeForm::all(&forest)[0]), [" one     two", "  f       f"]);
}
