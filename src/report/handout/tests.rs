use super::*;
use crate::engine::{Cell, Diagram, Edge, Grid, List, PaneId, Role, Value, Vertex, cell, relation, say};

fn pane(content: Content) -> Pane {
    let id = PaneId::default();
    Pane { id, title: "Title".into(), notes: Vec::new(), rank: Rank::Main, is_lead: false, content }
}

fn set(markup: Markup, content: Content) -> String {
    Handout::new(markup, Look::default()).these_panes([&pane(content)])
}

fn table(rows: usize, columns: usize, text: &str) -> Content {
    Content::Table(Grid {
        head: vec![cell("top"); columns],
        stub: (0..rows).map(|row| cell(format!("q{row}")).group(0)).collect(),
        margin: vec!["→*".into()],
        cells: vec![vec![cell(text); columns]; rows],
        ..Grid::default()
    })
}

fn diagram(label: Cell) -> Content {
    let edges = vec![Edge::new(0, 0, label.clone())];
    let nodes = vec![Vertex { label, initial: true, accepting: true, ..Vertex::default() }];
    Content::Diagram(Diagram { nodes, edges, ..Diagram::default() })
}

#[test]
fn a_sentence_s_values_are_mathematics_and_its_article_is_not() {
    let sentence = say!(
        "On {letter}, a run from {state} reads {expression}.",
        letter = Value::letter("a"),
        state = Value::state("q0"),
        expression = Value::expression("a0*")
    );
    for markup in [Markup::Latex, Markup::Markdown] {
        let said = Handout::new(markup, Look::default()).said("", &sentence);
        assert_eq!(said, "On $a$, a run from $q_0$ reads $a0^{\\ast}$.\n\n");
    }
}

#[test]
fn a_lead_alone_stays_with_what_follows() {
    assert!(Handout::new(Markup::Latex, Look::default()).small_heading("Rounds").contains("\\nopagebreak"));
}

#[test]
fn a_table_has_rules_marks_and_tints() {
    let source = set(Markup::Latex, table(1, 1, "q1"));
    for part in ["\\toprule", "\\midrule", "\\bottomrule", "\\rightarrow \\ast", "\\cellcolor", "$q_1$"] {
        assert!(source.contains(part), "{part} in {source}");
    }
    assert!(set(Markup::Markdown, table(1, 1, "q1")).contains("| $\\rightarrow \\ast$ $q_0$ | $q_1$ |"));
}

#[test]
fn a_large_table_breaks_or_goes_on_and_loses_nothing() {
    let set = |rows, columns, text: &str| set(Markup::Latex, table(rows, columns, text));
    assert!(set(80, 12, "zz").contains("\\endhead"));
    assert!(set(1, 2, &"zz+".repeat(60)).contains("P{"));
    for (rows, columns) in [(80, 1), (2, 90), (80, 90)] {
        let source = set(rows, columns, "zz");
        assert!(source.contains("continued"));
        assert_eq!(source.matches("$zz$").count(), rows * columns);
    }
}

#[test]
fn rules_are_aligned_on_their_arrows() {
    let lines =
        vec![vec![cell("S"), relation(" → "), cell("S*S")], vec![cell(" "), relation(" | "), cell("a")]];
    let rules = Content::List(List { lines, ..List::default() });
    assert!(set(Markup::Latex, rules.clone()).contains("$S$ & $\\rightarrow S\\ast S$"));
    assert!(set(Markup::Markdown, rules).contains("- $S \\rightarrow S\\ast S \\mid a$\n"));
}

#[test]
fn a_diagram_comes_again_for_a_new_group_but_not_for_a_highlight() {
    let mut handout = Handout::new(Markup::Markdown, Look::default());
    let mut is_set = |label: Cell| {
        !handout.panes(&Frame { panes: vec![pane(diagram(label))], ..Frame::default() }).is_empty()
    };
    assert!(is_set(cell("p")));
    assert!(!is_set(cell("p").role(Role::Current)));
    assert!(is_set(cell("p").group(1)));
}

#[test]
fn a_name_cannot_leave_its_label_in_mermaid() {
    let source = set(Markup::Markdown, diagram(cell("\"]|```<b>%%")));
    assert!(source.contains("```mermaid\nflowchart LR\n  n0(((\"#34;#93;#124;#96;"), "{source}");
    assert_eq!(source.matches("```").count(), 2);
    assert!(!source.contains(['<', '%']));
}
