//! Plain lists of edges: a line is `a b`, `a,b`, `a -- b` or `(a, b)`, or a lone vertex.

use super::pace::is_remark;
use crate::formats::detect::{Claim, Source};
use crate::model::graph::Graph;
use crate::model::{Document, Interned, Limits, Names, Object, Result};

pub const EXTENSIONS: [&str; 2] = ["edges", "edgelist"];

/// Without remarks, and without the attributes that NetworkX puts in braces.
fn lines(source: &str) -> impl Iterator<Item = &str> + Clone {
    let own = |line| str::split(line, " {").flat_map(|own| own.split(" #")).next().unwrap_or_default().trim();
    source.lines().map(own).filter(|line| !line.is_empty() && !is_remark(line))
}

fn fields(line: &str) -> Vec<&str> {
    let bare = line.trim_end_matches([',', ';']);
    let inside = bare.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let line = inside.filter(|inside| !inside.contains('(')).unwrap_or(line);
    line.split(|c: char| c.is_whitespace() || ",;".contains(c))
        .filter(|field| !["", "-", "--", "—", "–"].contains(field))
        .collect()
}

/// The ends of `a-b` or `a--b`.
fn dashed(field: &str) -> Option<[&str; 2]> {
    let (from, to) = field.split_once("--").or(field.split_once(['-', '–', '—']))?;
    Some([from, to]).filter(|ends| ends.iter().all(|end| !end.is_empty() && !end.contains(['-', '>'])))
}

/// A dash joins only if no line has two fields, or in a row of edges: `new-york boston` is one edge.
fn rows(source: &str) -> Box<dyn Iterator<Item = Vec<&str>> + '_> {
    let rows = lines(source).map(fields);
    let are_dashed = |row: Vec<&str>| row.iter().all(|field| dashed(field).is_some());
    if rows.clone().any(|row| row.len() > 2) && rows.clone().all(are_dashed) {
        return Box::new(rows.flatten().filter_map(dashed).map(Vec::from));
    } else if rows.clone().any(|row| row.len() > 1) {
        return Box::new(rows);
    }
    Box::new(rows.map(|row| row.first().and_then(|field| dashed(field)).map_or(row.clone(), Vec::from)))
}

/// Several lines, each with an edge or a lone vertex.
pub fn recognises(source: &str) -> bool {
    lines(source).all(|line| !line.contains([':', '[', '{']))
        && rows(source).all(|row| row.len() <= 2)
        && rows(source).any(|row| row.len() == 2)
        && (rows(source).nth(1).is_some() || source.contains(" -- "))
}

fn is_heading(row: &[&str]) -> bool {
    let stem = |field: &&str| field.to_lowercase().trim_end_matches(['1', '2', 'a', 'b', '_']).to_owned();
    let [first, second, ..] = &row.iter().map(stem).collect::<Vec<_>>()[..] else { return false };
    [("source", "target"), ("from", "to"), ("src", "dst"), ("node", "node"), ("vertex", "vertex")]
        .contains(&(first, second))
}

/// As Gephi and NetworkX head theirs. With a column of letters, it would be a list of transitions.
pub fn has_heading(source: &str) -> bool {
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

pub fn claim(source: &Source) -> Claim {
    if has_heading(source.text) && !super::table::recognises(source.text) {
        return Claim::Certain;
    }
    let is_named = EXTENSIONS.contains(&source.extension);
    Claim::Likely.when(is_named || (source.extension != "att" && recognises(source.text)))
}

pub fn read(source: &Source) -> Result<Document> {
    parse(source.text, &source.reading.limits)
}

fn parse(source: &str, limits: &Limits) -> Result<Document> {
    let (mut names, mut edges, mut warnings) = (Interned::default(), Vec::new(), Vec::new());
    let rows: Vec<Vec<&str>> = rows(source).collect();
    // Which of the two it is cannot be told, so the reading is stated.
    if is_count(&rows) {
        let (first, reading) = (rows[0].join(" "), if rows[0].len() == 1 { "a vertex" } else { "an edge" });
        warnings.push(format!(
            "the first line, `{first}`, is read as {reading}; if it is a count, put a # before it"
        ));
    }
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
    fn a_first_line_that_may_be_a_count_gets_a_warning() {
        let warnings = |source| Reading::default().text(source, "").unwrap().warnings.len();
        assert_eq!(["4 3\n1 2\n2 3\n3 4", "3\n0 1\n1 2", "1 2\n2 3\n3 4"].map(warnings), [1, 1, 0]);
    }
}
