//! Cuts a label at its separators. Single quotes and brackets protect what they hold.

/// What may stand between the items of a label.
pub const SEPARATORS: [char; 6] = [',', '/', '|', ';', ' ', '\n'];

/// For each byte, whether it is in single quotes. A prime, as in `a'`, opens none.
pub fn quoted_bytes(text: &str) -> Vec<bool> {
    let mut is_quoted = vec![false; text.len()];
    let mut opening = None;
    let mut may_open = true;
    for (at, character) in text.char_indices() {
        if character != '\'' {
            may_open = !character.is_alphanumeric();
        } else if let Some(start) = opening.take() {
            is_quoted[start..=at].fill(true);
            may_open = true;
        } else if may_open {
            opening = Some(at);
        }
    }
    is_quoted
}

/// The pieces between the separators, with their blanks. A bracket that stands alone, as in `(, )`, is a
/// letter and protects nothing.
pub fn pieces(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    struct Open {
        closer: char,
        cuts_before: usize,
    }
    if !text.contains(&is_separator) {
        return vec![text];
    }
    let is_quoted = quoted_bytes(text);
    let mut cuts = Vec::new();
    let mut open: Vec<Open> = Vec::new();
    for (at, character) in text.char_indices().filter(|&(at, _)| !is_quoted[at]) {
        let end = at + character.len_utf8();
        if is_separator(character) {
            cuts.push(at..end);
        } else if let Some(closer) = closer_of(character) {
            let next = text[end..].trim_start().chars().next();
            if next.is_some_and(|next| !",|/".contains(next) && next != closer) {
                open.push(Open { closer, cuts_before: cuts.len() });
            }
        } else if let Some(bracket) = open.pop_if(|bracket| bracket.closer == character) {
            cuts.truncate(bracket.cuts_before);
        }
    }
    let mut pieces = Vec::new();
    let mut start = 0;
    for cut in cuts {
        pieces.push(&text[start..cut.start]);
        start = cut.end;
    }
    pieces.push(&text[start..]);
    pieces
}

fn closer_of(opener: char) -> Option<char> {
    match opener {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        '⟨' => Some('⟩'),
        _ => None,
    }
}

/// The trimmed pieces. If one is empty, the sign was no separator, and the text stays whole.
pub fn split(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let parts: Vec<&str> = pieces(text, is_separator).into_iter().map(str::trim).collect();
    if parts.contains(&"") { vec![text.trim()] } else { parts }
}

/// The two sides of `a / x`.
#[derive(Clone, Copy)]
pub struct Halves<'a> {
    pub input: &'a str,
    pub output: &'a str,
}

/// None unless there is exactly one slash, with something before it.
pub fn halves(text: &str) -> Option<Halves<'_>> {
    let [input, output] = pieces(text, |sign| sign == '/')[..] else { return None };
    Some(Halves { input: input.trim(), output: output.trim() }).filter(|halves| !halves.input.is_empty())
}

/// In single quotes, which make it one symbol.
pub fn quote(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}

/// What is in the single quotes, if they hold all of `text`.
pub fn unquoted(text: &str) -> Option<String> {
    Some(text.strip_prefix('\'')?.strip_suffix('\'')?.replace("''", "'"))
}
