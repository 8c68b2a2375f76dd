//! Cuts CSV, TSV, a Markdown or LaTeX table, or aligned text into cells.

use super::{spelling, write};
use crate::model::Error;
use crate::model::notation::latex;

/// By priority: a table with the one often has the next ones in its cells.
const DELIMITERS: [u8; 5] = *b"|\t;, ";
/// The lines that choose the delimiter.
const SAMPLE: usize = 200;
const LATEX_TABLES: [&str; 2] = ["\\begin{tabular}", "\\begin{array}"];
const LATEX_RULES: [&str; 4] = ["\\hline", "\\toprule", "\\midrule", "\\bottomrule"];

/// The cells of one line.
pub struct Row<'a> {
    /// As it is in the source.
    pub line: &'a str,
    pub cells: Vec<String>,
}

impl Row<'_> {
    /// Empty past the row's end.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// Up to the last cell that is not empty.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// Whether it only draws a line.
    pub fn is_filler(&self) -> bool {
        self.line.chars().all(|c| "-–—,;|\t ".contains(c))
    }
}

/// A text cut into rows and cells, whatever parts them.
pub struct Table<'a> {
    pub source: &'a str,
    /// Those that say something.
    pub rows: Vec<Row<'a>>,
    /// Whether blanks part the cells, so that empty ones do not show.
    pub is_aligned: bool,
    /// Whether it is laid out as nerode writes, with every name and letter as it is.
    pub is_literal: bool,
}

/// Without the mark of a quotation.
fn unquoted(line: &str) -> &str {
    line.strip_prefix('>').filter(|rest| rest.trim_start().starts_with('|')).unwrap_or(line)
}

fn is_rule(line: &str) -> bool {
    unquoted(line).chars().all(|c| "-:|+ ".contains(c))
        && (line.contains("--") || (line.contains('-') && line.contains('|')))
}

fn is_markdown_rule(line: &str) -> bool {
    is_rule(line) && line.contains('|')
}

/// The rule under the header of a Markdown table that comes after another, and after some other line.
pub fn second_table(source: &str) -> Option<&str> {
    source
        .lines()
        .skip_while(|line| !is_markdown_rule(line))
        .skip_while(|line| line.contains(['|', '+']))
        .find(|line| is_markdown_rule(line))
}

/// Whether it starts as a table of LaTeX, perhaps inside other environments.
pub fn is_latex(source: &str) -> bool {
    source.trim_start().starts_with(['\\', '$', '%'])
        && LATEX_TABLES.iter().any(|start| source.contains(start))
        && source.contains('&')
}

/// The length of the first line, which goes on through the line ends in a quoted cell.
fn record_length(text: &str, delimiter: u8) -> usize {
    let line_length = text.find('\n').unwrap_or(text.len());
    if b"| ".contains(&delimiter) || !text[..line_length].contains('"') {
        return line_length;
    }
    let mut is_quoted = false;
    let mut may_open = true;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            // A doubled quote closes the cell and opens it again.
            b'"' if is_quoted || may_open => {
                is_quoted = !is_quoted;
                may_open = true;
            }
            _ if is_quoted => {}
            b'\n' => return at,
            b' ' => {}
            _ => may_open = byte == delimiter,
        }
    }
    if is_quoted { line_length } else { text.len() }
}

fn records(mut rest: &str, delimiter: u8) -> impl Iterator<Item = &str> {
    let next = move || {
        let (record, after) =
            Some(rest).filter(|rest| !rest.is_empty())?.split_at(record_length(rest, delimiter));
        rest = after.strip_prefix('\n').unwrap_or(after);
        Some(record.trim_end_matches('\r'))
    };
    std::iter::from_fn(next)
        .filter(|line| !line.trim().is_empty() && !is_rule(line) && !line.starts_with("sep="))
}

fn cut_csv(line: &str, delimiter: u8) -> Vec<String> {
    let separator = char::from(delimiter);
    if !line.contains('"') {
        return line.split(separator).map(Into::into).collect();
    }
    let line = line.replace(&format!("{separator} \""), &format!("{separator}\""));
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(delimiter)
        .buffer_capacity(256)
        .from_reader(line.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    record.iter().map(|cell| cell.lines().collect::<Vec<_>>().join(" ")).collect()
}

fn cut(line: &str, delimiter: u8) -> Vec<String> {
    let cells: Vec<String> = match delimiter {
        b'|' if line.contains('"') && !line.trim_start().starts_with('|') => vec![line.into()],
        b'|' => {
            let line = unquoted(line).trim().replace("\\|", "\0");
            let inside = line.strip_prefix('|').unwrap_or(&line);
            let cells = inside.strip_suffix('|').unwrap_or(inside).split('|');
            cells.map(|cell| spelling::markdown(cell).replace('\0', "|")).collect()
        }
        b' ' => line.split_whitespace().map(Into::into).collect(),
        _ => cut_csv(line, delimiter),
    };
    let mut whole: Vec<String> = Vec::new();
    // A set that nobody quoted has been cut up.
    let mut is_in_set = false;
    for cell in cells.iter().map(|cell| cell.trim()) {
        if let Some(last) = whole.last_mut().filter(|_| is_in_set) {
            last.truncate(last.trim_end_matches(',').len());
            last.extend([",", cell]);
            is_in_set = !cell.contains('}');
            continue;
        }
        let protected = cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@', '\'']));
        let is_quoted_sign = delimiter == b'|' && cell.len() == "'-'".len() && cell.ends_with('\'');
        let cell = protected.filter(|_| !is_quoted_sign).unwrap_or(cell);
        is_in_set = b", ".contains(&delimiter) && cell.len() > 1 && cell.contains('{') && !cell.contains('}');
        whole.push(cell.into());
    }
    whole
}

fn delimiter(source: &str) -> Option<u8> {
    let parts_most_lines = |&delimiter: &u8| {
        let sample: Vec<&str> = records(source, delimiter).take(SAMPLE).collect();
        let is_cut = |line: &&&str| line.contains(char::from(delimiter)) && cut(line, delimiter).len() > 1;
        // The header of an aligned table with one letter is one cell.
        let enough = (sample.len() / 2 + 1).clamp(2, 20) - usize::from(delimiter == b' ');
        sample.iter().filter(is_cut).count() >= enough
    };
    DELIMITERS.into_iter().find(parts_most_lines)
}

/// Whether `Table::of` would find a table.
pub fn has_columns(source: &str) -> bool {
    is_latex(source) || source.lines().any(is_markdown_rule) || delimiter(source).is_some()
}

fn latex_rows(source: &str) -> Vec<Row<'_>> {
    let rest =
        LATEX_TABLES.iter().find_map(|start| source.split_once(start)).map_or(source, |(_, rest)| rest);
    let columns = latex::group_at(rest).map_or(0, |inside| inside.len() + "{}".len());
    let body = rest[columns..].split("\\end{").next().unwrap_or_default();
    let cell = |typed: &str| {
        let bare = LATEX_RULES.iter().fold(typed.to_owned(), |text, rule| text.replace(rule, ""));
        spelling::plain(bare.trim())
    };
    body.split("\\\\")
        .map(|line| Row { line: line.trim(), cells: line.split('&').map(cell).collect() })
        .collect()
}

impl<'a> Table<'a> {
    /// None if no delimiter parts most of the lines.
    pub fn of(source: &'a str) -> Option<Self> {
        let is_literal = source.starts_with(write::CORNER);
        let mut table = Self { source, rows: Vec::new(), is_aligned: false, is_literal };
        if is_latex(source) {
            table.rows = latex_rows(source);
        } else {
            let is_markdown = source.lines().any(is_markdown_rule);
            let delimiter = if is_markdown { b'|' } else { delimiter(source)? };
            table.is_aligned = delimiter == b' ';
            for line in records(source, delimiter).filter(|line| !is_markdown || line.contains('|')) {
                let mut cells = cut(line, delimiter);
                if delimiter != b'|' && !is_literal {
                    for cell in cells.iter_mut() {
                        *cell = spelling::plain(cell);
                    }
                }
                table.rows.push(Row { line, cells });
            }
        }
        table.rows.retain(|row| row.width() > 0);
        Some(table)
    }

    /// `part` is a slice of the source.
    pub fn placed(&self, error: Error, part: &str) -> Error {
        let start = part.as_ptr() as usize - self.source.as_ptr() as usize;
        error.at(self.source, start..start + part.len())
    }
}
