//! Plain lists of edges: a line is `a b`, `a,b`, `a -- b` or `(a, b)`, or a lone vertex.

use super::edge_lines::{fields, lines, recognises, rows};
use super::pace::is_remark;
use super::{table, title};
use crate::formats::source::{Claim, Source};
use crate::model::graph::Graph;
use crate::model::notation::Doubt;
use crate::model::{Document, Interned, Limits, Names, Object, Result};

pub const EXTENSIONS: [&str; 2] = ["edges", "edgelist"];

fn is_heading(row: &[&str]) -> bool {
    let stem = |field: &&str| field.to_lowercase().trim_end_matches(['1', '2', 'a', 'b', '_']).to_owned();
    let [first, second, ..] = &row.iter().map(stem).collect::<Vec<_>>()[..] else { return false };
    [("source", "target"), ("from", "to"), ("src", "dst"), ("node", "node"), ("vertex", "vertex")]
        .contains(&(first, second))
}

/// As Gephi and NetworkX head theirs. With a column of letters, it would be a list of transitions.
fn has_heading(source: &str) -> bool {
    let is_aside =
        |name: &&str| ["weight", "type", "id", "cost", "length"].contains(&name.to_lowercase().as_str());
    lines(source).next().map(fields).is_some_and(|row| is_heading(&row) && row[2..].iter().all(is_aside))
}

/// Whether the first row counts the vertices, and perhaps the edges, of the others.
fn is_count(rows: &[Vec<&str>]) -> bool {
    let Some((first, rest)) = rows.split_first() else { return false };
    let numbers =
        |row: &[&str]| row.iter().take(2).map(|field| field.parse().ok()).collect::<Option<Vec<usize>>>();
    let highest = rest.iter().try_fold(0, |most, row| {
        numbers(row).filter(|ends| ends.len() == 2).map(|ends| ends[0].max(ends[1]).max(most))
    });
    match (numbers(first).as_deref(), highest) {
        (Some(&[n]), Some(highest)) => n == highest || n == highest + 1,
        (Some(&[n, m]), Some(highest)) => m == rest.len() && m > 2 && (n == highest || n == highest + 1),
        _ => false,
    }
}

/// Whether the first row starts with a word that is unlike every name below it, as in `Exercise 3`.
fn is_title(rows: &[Vec<&str>]) -> bool {
    let Some((first, rest)) = rows.split_first().filter(|(first, rest)| !first.is_empty() && rest.len() > 1)
    else {
        return false;
    };
    let names = || rest.iter().flat_map(|row| row.iter().take(2));
    let is_code = |name: &&str| name.chars().count() <= 2 || name.ends_with(|c: char| c.is_ascii_digit());
    let has_word = first.iter().take(2).any(|field| field.chars().count() > 3 && !is_code(field));
    has_word && !is_heading(first) && names().all(is_code) && !names().any(|name| *name == first[0])
}

/// Whether a line that is no edge, and no row of a spreadsheet, stands above a list of edges.
fn is_under_sentence(source: &str) -> bool {
    let Some((first, rest)) = source.trim_start().split_once('\n') else { return false };
    let first = first.trim_end_matches([',', ';', '\r']);
    let words = fields(first);
    let is_sentence = words.len() > 2 && words[2].parse::<f64>().is_err() || first.contains(':');
    let is_plain = !first.contains([',', ';', '\t', '{']) && !first.contains(" #") && !is_remark(first);
    is_sentence && is_plain && recognises(rest) && !table::recognises(source)
}

/// How sure it is that `source` is a list of edges.
pub fn claim(source: &Source) -> Claim {
    let is_titled_sheet = ["csv", "tsv"].contains(&source.extension) && is_under_sentence(source.text);
    if is_titled_sheet || (has_heading(source.text) && !table::recognises(source.text)) {
        return Claim::Certain;
    }
    let is_named = EXTENSIONS.contains(&source.extension);
    Claim::Likely.when(is_named || (source.extension != "att" && recognises(source.text)))
}

/// The graph, with its vertices in order of first appearance.
pub fn read(source: &Source) -> Result<Document> {
    match is_under_sentence(source.text).then(|| title::fault(source.text)) {
        Some(Some(error)) => Err(error),
        _ => parse(source.text, &source.reading.limits),
    }
}

/// Whether the first row is an edge cannot be told if it may be a count or a title, so the reading is stated.
fn doubt(rows: &[Vec<&str>]) -> Option<Doubt> {
    let other = if is_count(rows) { "a count" } else { is_title(rows).then_some("a title")? };
    let reading = if rows[0].len() == 1 { "a vertex" } else { "an edge" };
    Some(Doubt::new(&rows[0].join(" "), reading).or(other, "put a # before it"))
}

fn parse(source: &str, limits: &Limits) -> Result<Document> {
    let rows: Vec<Vec<&str>> = rows(source).collect();
    let mut names = Interned::default();
    let mut edges = Vec::new();
    let mut warnings = Vec::from_iter(doubt(&rows).map(|doubt| doubt.to_string()));
    if rows.iter().any(|row| row.len() > 2) {
        warnings.push("only the first two columns are read".into());
    }
    let has_heading = rows.first().is_some_and(|first| {
        is_heading(first) && !rows[1..].iter().flatten().any(|field| first[..2].contains(field))
    });
    for row in &rows[usize::from(has_heading)..] {
        let ends = [0, 1].map(|end| row.get(end).map(|name| names.intern(name)));
        edges.extend(ends[0].zip(ends[1]));
        limits.check_count(names.names().len(), "vertices")?;
    }
    let graph = Graph::new(Names::listed(names.into_names()), edges);
    Ok(Document { warnings, ..Document::of(Object::Graph(graph)) })
}

#[cfg(test)]
mod tests {
    use crate::formats::{Reading, json};

    #[test]
    fn a_triangle_however_it_is_typed() {
        for source in [
            "a b\na c\nb c",
            "a-b, a-c, b-c",
            "Source,Target,Weight\na,b,4\na,c,1\nb,c,2",
            "(a,b)\n(a, c),\n(b,c)",
            "a-b\na--c\nb-c",
            "node1,node2\na,b\na,c\nb,c",
            "a b # first\na c {'weight': 2}\nb c",
        ] {
            let document = Reading::default().text(source, "").unwrap();
            assert_eq!(json::fields(&document)["edges"].to_string(), r#"[["a","b"],["a","c"],["b","c"]]"#);
        }
    }

    #[test]
    fn a_title_is_doubted_if_it_could_be_an_edge_and_else_refused() {
        let read = |source, extension| Reading::default().text(source, extension);
        for source in ["Exercise 3\n1 2\n2 3", "Triangle\na-b\nb-c\nc-a", "My graph\n\nv1,v2\nv2,v3"] {
            assert!(read(source, "").unwrap().warnings[0].ends_with("for a title, put a # before it"));
        }
        assert!(read("Paris Lyon\nLyon Nice\nNice Pau", "").unwrap().warnings.is_empty());
        for extension in ["", "csv", "edges"] {
            let refusal = read("My first graph\na,b\nb,c", extension).unwrap_err();
            assert_eq!(refusal.cause, "this line is no part of the edge list below it");
        }
    }

    #[test]
    fn a_first_line_that_may_be_a_count_gets_a_warning() {
        let warnings = |source| Reading::default().text(source, "").unwrap().warnings.len();
        assert_eq!(["4 3\n1 2\n2 3\n3 4", "3\n0 1\n1 2", "1 2\n2 3\n3 4"].map(warnings), [1, 1, 0]);
    }
}
