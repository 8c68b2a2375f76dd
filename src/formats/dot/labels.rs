//! The text that a label shows, and the habits of the tools that write labels.

use super::syntax::Text;
use super::write::needs_quotes;
use crate::formats::drawn::cut::{SEPARATORS, halves, quote, quoted_bytes};
use crate::formats::markup::decode_entities;
use crate::model::notation::latex::{self, Command};
use crate::model::{Result, is_epsilon};

/// What `\N`, `\G`, `\T` and `\H` stand for.
#[derive(Clone, Copy, Default)]
pub struct Context<'a> {
    pub node: &'a str,
    pub graph: &'a str,
    pub tail: &'a str,
    pub head: &'a str,
}

/// A label as Graphviz shows it, but that LaTeX's commands keep their backslash.
#[derive(Default)]
pub struct Shown {
    pub text: String,
    /// The first escape that means nothing to Graphviz or to LaTeX, without its backslash.
    pub stray_escape: Option<String>,
}

/// Resolves the escapes, tags and entities of `label`.
pub fn shown(label: &Text, context: Context) -> Shown {
    let mut shown = if label.is_html {
        Shown { text: without_tags(&label.raw).replace("\\N", context.node), stray_escape: None }
    } else {
        unescaped(&label.raw, context)
    };
    shown.text = decode_entities(&shown.text);
    shown
}

fn unescaped(raw: &str, context: Context) -> Shown {
    let mut shown = Shown::default();
    let is_formula = is_formulas(raw);
    let mut rest = raw;
    while let Some(at) = rest.find('\\') {
        shown.text.push_str(&rest[..at]);
        let name = latex::command_at(&rest[at..]).unwrap_or_default();
        rest = &rest[at + 1..];
        let Some(escaped) = rest.chars().next() else { break };
        // `a\nu` and `a\lor` are two lines each.
        let starts_item = shown.text.is_empty() || shown.text.ends_with(SEPARATORS) && name.len() > 2;
        let ends_line = "nlr".contains(escaped);
        let is_command = Command::named(name).is_some() && (!ends_line || starts_item || is_formula);
        if is_command || is_formula && !ends_line && escaped != '\\' {
            shown.text.push('\\');
            continue;
        }
        rest = &rest[escaped.len_utf8()..];
        match escaped {
            _ if ends_line => shown.text.push('\n'),
            'N' => shown.text.push_str(context.node),
            'G' => shown.text.push_str(context.graph),
            'T' if !context.tail.is_empty() => shown.text.push_str(context.tail),
            'H' if !context.head.is_empty() => shown.text.push_str(context.head),
            'E' if name == "E" && !context.tail.is_empty() => {
                shown.text.push_str(&format!("{}->{}", context.tail, context.head));
            }
            _ => match code_point(rest).filter(|_| escaped == 'u') {
                // As dk.brics.automaton writes what is not printable. Quotes keep a blank from being trimmed.
                Some(character) => {
                    let text = character.to_string();
                    shown.text.push_str(&if character.is_whitespace() { quote(&text) } else { text });
                    rest = &rest[4..];
                }
                None => {
                    shown.text.push(escaped);
                    if !name.is_empty() {
                        shown.stray_escape.get_or_insert_with(|| name.into());
                    }
                }
            },
        }
    }
    shown.text.push_str(rest);
    shown
}

/// Of four hexadecimal digits at the start.
fn code_point(text: &str) -> Option<char> {
    char::from_u32(u32::from_str_radix(text.get(..4)?, 16).ok()?)
}

/// The text of an HTML label: `<br>` and a table's row end a line, and other tags go.
fn without_tags(html: &str) -> String {
    let html = html.replace('\n', "");
    let mut parts = html.split('<');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (tag, rest) = part.split_once('>').unwrap_or(("", part));
        match tag.trim().to_lowercase().as_str() {
            "/td" => text.push(' '),
            tag if tag == "/tr" || tag.starts_with("br") => text.push('\n'),
            _ => {}
        }
        text.push_str(rest);
    }
    text
}

/// Whether it is `$a$` or `$a$, $b$`, rather than a list with dollar signs in it.
fn is_formulas(text: &str) -> bool {
    if !text.trim_start().starts_with('$') {
        return false;
    }
    let text = text.replace("\\$", "S").replace("$\\n", "$\n");
    let parts: Vec<&str> = text.split('$').map(str::trim).collect();
    let is_between = |part: &&str| part.chars().all(|sign| SEPARATORS.contains(&sign));
    let is_formula =
        |part: &&str| !part.is_empty() && !part.starts_with(SEPARATORS) && !part.ends_with(SEPARATORS);
    parts.len() % 2 == 1
        && parts.iter().step_by(2).all(is_between)
        && parts[1..].iter().step_by(2).all(is_formula)
}

/// With the LaTeX that is not in single quotes turned into plain text.
pub fn without_latex(text: &str) -> Result<String> {
    if is_formulas(text) {
        return latex::plain(text);
    }
    if !latex::has_command(text) {
        return Ok(text.into());
    }
    let mut plain = String::new();
    let mut start = 0;
    for run in quoted_bytes(text).chunk_by(|left, right| left == right) {
        let piece = &text[start..start + run.len()];
        start += run.len();
        if run[0] || !latex::has_command(piece) {
            plain.push_str(piece);
        } else {
            plain.push_str(&latex::plain(piece)?);
        }
    }
    Ok(plain)
}

/// In a file that nerode wrote, what stands bare is a letter, whatever it looks like.
pub fn with_letters_quoted(text: &str) -> String {
    let is_quoted = quoted_bytes(text);
    let is_cut = |&(at, _): &(usize, &str)| !is_quoted[at];
    let mut quoted = String::new();
    let mut start = 0;
    for (at, separator) in text.match_indices([',', '/', '\n']).filter(is_cut).chain([(text.len(), "")]) {
        let piece = &text[start..at];
        let letter = piece.trim();
        // A comma with no blank after it was put there by hand.
        let is_edited = separator == "," && !text[at..].starts_with(", ")
            || text[..start].ends_with(',') && piece == letter;
        if letter.is_empty() || needs_quotes(letter) || is_edited {
            quoted.push_str(piece);
        } else {
            quoted.push_str(&quote(letter));
        }
        quoted.push_str(separator);
        start = at + separator.len();
    }
    quoted
}

/// OpenFst's `input:output/weight`.
pub struct Arc<'a> {
    pub input: &'a str,
    pub output: Option<&'a str>,
    pub has_weight: bool,
}

impl<'a> Arc<'a> {
    pub fn of(label: &'a str) -> Self {
        let weighed = label.rsplit_once('/').filter(|(_, weight)| weight.parse::<f64>().is_ok());
        let bare = weighed.map_or(label, |(bare, _)| bare);
        let has_weight = weighed.is_some();
        match bare.split_once(':').filter(|(input, output)| !input.is_empty() && !output.is_empty()) {
            Some((input, output)) => Self { input, output: Some(output), has_weight },
            None => Self { input: bare, output: None, has_weight },
        }
    }
}

/// LearnLib's HTML label, with the inputs above the output, as `inputs / output`.
pub fn stacked_rewrite(text: &str) -> Option<String> {
    let (inputs, output) = text.trim().split_once('\n')?;
    let output = output.trim();
    let is_rewrite = halves(inputs).is_none() && !inputs.trim_end().ends_with(',') && !output.contains('\n');
    let output = if is_epsilon(output) { output.into() } else { quote(output) };
    is_rewrite.then(|| format!("{inputs} / {output}"))
}
