//! The lines of a list of edges, which other readers must tell from theirs.

use super::pace::is_remark;

/// Without remarks, and without the attributes that NetworkX puts in braces.
pub fn lines(source: &str) -> impl Iterator<Item = &str> + Clone {
    let bare =
        |line| str::split(line, " {").flat_map(|part| part.split(" #")).next().unwrap_or_default().trim();
    source.lines().map(bare).filter(|line| !line.is_empty() && !is_remark(line))
}

/// The names on one line.
pub fn fields(line: &str) -> Vec<&str> {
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
pub fn rows(source: &str) -> Box<dyn Iterator<Item = Vec<&str>> + '_> {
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
