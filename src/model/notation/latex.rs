//! LaTeX as it is pasted from notes: what its commands stand for, and the plain text that it would print.

pub use super::commands::{command_at, group_at};
use super::{Sign, unsupported};
use crate::model::{Error, Result, nearest};

/// They set their argument in another font, and mean nothing more.
const FONTS: [&str; 31] = [
    "mathtt",
    "mathrm",
    "mathit",
    "mathbf",
    "mathsf",
    "mathcal",
    "mathbb",
    "mathnormal",
    "boldsymbol",
    "bm",
    "text",
    "texttt",
    "textrm",
    "textit",
    "textbf",
    "textsf",
    "textsc",
    "textnormal",
    "emph",
    "mbox",
    "operatorname",
    "ensuremath",
    "mathfrak",
    "mathscr",
    "textsl",
    "textup",
    "textsubscript",
    "hbox",
    "shortstack",
    "substack",
    "makecell",
];
/// They change sizes, fonts or spacing, and take no argument.
const LAYOUT: [&str; 44] = [
    "left",
    "right",
    "middle",
    "big",
    "Big",
    "bigg",
    "Bigg",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "biggl",
    "biggr",
    "Biggl",
    "Biggr",
    "quad",
    "qquad",
    "displaystyle",
    "textstyle",
    "scriptstyle",
    "tt",
    "rm",
    "bf",
    "it",
    "sf",
    "tiny",
    "scriptsize",
    "footnotesize",
    "small",
    "large",
    "Large",
    "normalsize",
    "LARGE",
    "huge",
    "Huge",
    "ttfamily",
    "bfseries",
    "itshape",
    "sffamily",
    "strut",
    "centering",
    "xspace",
    "thinspace",
    "enspace",
];
/// Commands that print one character, which is no [`Sign`].
const CHARACTERS: [(&str, char); 62] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("zeta", 'ζ'),
    ("eta", 'η'),
    ("theta", 'θ'),
    ("iota", 'ι'),
    ("kappa", 'κ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("pi", 'π'),
    ("rho", 'ρ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("phi", 'φ'),
    ("varphi", 'φ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
    ("Gamma", 'Γ'),
    ("Delta", 'Δ'),
    ("Theta", 'Θ'),
    ("Lambda", 'Λ'),
    ("Pi", 'Π'),
    ("Phi", 'Φ'),
    ("Psi", 'Ψ'),
    ("Omega", 'Ω'),
    ("bot", '⊥'),
    ("perp", '⊥'),
    ("top", '⊤'),
    ("vdash", '⊢'),
    ("dashv", '⊣'),
    ("triangleright", '▷'),
    ("triangleleft", '◁'),
    ("rhd", '▷'),
    ("lhd", '◁'),
    ("langle", '⟨'),
    ("rangle", '⟩'),
    ("lbrace", '{'),
    ("rbrace", '}'),
    ("lbrack", '['),
    ("rbrack", ']'),
    ("times", '×'),
    ("prime", '\''),
    ("sharp", '#'),
    ("textdollar", '$'),
    ("leftarrow", '←'),
    ("ell", 'ℓ'),
    ("gets", '←'),
    ("downarrow", '↓'),
    ("uparrow", '↑'),
    ("forall", '∀'),
    ("exists", '∃'),
    ("colon", ':'),
    ("slash", '/'),
    ("textless", '<'),
    ("textgreater", '>'),
    ("textunderscore", '_'),
    ("upsilon", 'υ'),
    ("diamond", '⋄'),
];
/// Their first argument is not printed.
const SILENT_ARGUMENT: [&str; 6] = ["color", "textcolor", "hspace", "vspace", "phantom", "vphantom"];
/// Environments that set lines above each other. The first two take the columns' alignment.
const STACKS: [&str; 5] = ["array", "tabular", "aligned", "gathered", "matrix"];
/// Environments that set a column in brackets, which is one letter of a product alphabet.
const VECTORS: [&str; 4] = ["bmatrix", "pmatrix", "bsmallmatrix", "psmallmatrix"];
/// What may stand round a formula.
const DELIMITERS: [(&str, &str); 4] = [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")];

/// What a command stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Sign(Sign),
    Character(char),
    /// Its argument is read as if it stood alone.
    Font,
    /// It is passed over.
    Layout,
}

impl Command {
    /// `name` has no backslash.
    pub fn named(name: &str) -> Option<Self> {
        let character = CHARACTERS.iter().find(|(known, _)| *known == name);
        if let Some(sign) = Sign::of_command(name) {
            Some(Self::Sign(sign))
        } else if let Some(&(_, character)) = character {
            Some(Self::Character(character))
        } else if FONTS.contains(&name) {
            Some(Self::Font)
        } else {
            LAYOUT.contains(&name).then_some(Self::Layout)
        }
    }
}

/// The formula inside `$…$`, `$$…$$`, `\(…\)` or `\[…\]`, if that is all the text.
pub fn formula(text: &str) -> Option<&str> {
    let text = text.trim();
    DELIMITERS.iter().find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close))
}

/// Whether `text` has a known command.
pub fn has_command(text: &str) -> bool {
    text.match_indices('\\').any(|(at, _)| command_at(&text[at..]).and_then(Command::named).is_some())
}

/// The refusal of a command that is not known. The caller adds the place.
pub fn unknown(name: &str) -> Error {
    let error = unsupported(&format!("`\\{name}`"), "it is no LaTeX command that nerode knows");
    let usual =
        ["cup", "cap", "cdot", "mid", "epsilon", "varepsilon", "lambda", "emptyset", "varnothing", "Sigma"];
    match nearest(name, &usual) {
        Some(near) => error.cure(format!("did you mean `\\{near}`?")),
        None => error.cure("write out what it stands for"),
    }
}

/// What LaTeX would print, as plain text: `$\{q_{10}, \varepsilon\}$` is `{q10, ε}`. Subscripts drop to the
/// line, and a caret stays, with its braces. A line break (`\\`) is a line end. An error has its place in
/// `source`.
pub fn plain(source: &str) -> Result<String> {
    let mut text = String::new();
    // For each open brace, whether it is an exponent's, and so is kept.
    let mut open_braces = Vec::new();
    let mut is_in_vector = false;
    let mut at = 0;
    while let Some(character) = source[at..].chars().next() {
        if let Some(name) = command_at(&source[at..]) {
            let span = at..at + 1 + name.len();
            if let Some(length) = print_structure(name, &source[span.end..], &mut text, &mut is_in_vector) {
                at = span.end + length;
                continue;
            }
            match Command::named(name).ok_or_else(|| unknown(name).at(source, span.clone()))? {
                Command::Sign(sign) => text.push(sign.character()),
                Command::Character(character) => text.push(character),
                Command::Font | Command::Layout => {}
            }
            at = span.end;
            if ["shortstack", "makecell"].contains(&name) {
                at += placement_length(&source[at..]);
            }
            continue;
        }
        at += character.len_utf8();
        match character {
            '\\' => {
                let escaped = source[at..].chars().next().unwrap_or('\\');
                at = (at + escaped.len_utf8()).min(source.len());
                match escaped {
                    '\\' => {
                        text.push(if is_in_vector { ',' } else { '\n' });
                        at += placement_length(&source[at..]);
                    }
                    ',' | ';' | ':' | ' ' => text.push(' '),
                    '!' | '(' | ')' | '[' | ']' => {}
                    other => text.push(other),
                }
            }
            '{' => {
                let is_exponent = text.ends_with('^');
                open_braces.push(is_exponent);
                if is_exponent {
                    text.push('{');
                }
            }
            '}' if open_braces.pop() == Some(true) => text.push('}'),
            '}' | '$' | '_' => {}
            ' ' if is_in_vector => {}
            '~' => text.push(' '),
            other => text.push(other),
        }
    }
    Ok(text.trim().to_owned())
}

/// Prints a command whose argument is no text, and says how many bytes of `rest` that takes.
fn print_structure(name: &str, rest: &str, text: &mut String, is_in_vector: &mut bool) -> Option<usize> {
    if !SILENT_ARGUMENT.contains(&name) && !["begin", "end"].contains(&name) {
        return None;
    }
    let argument = group_at(rest)?;
    let length = argument.len() + "{}".len();
    if SILENT_ARGUMENT.contains(&name) {
        return Some(length);
    }
    if VECTORS.contains(&argument) {
        *is_in_vector = name == "begin";
        text.push(if *is_in_vector { '[' } else { ']' });
        return Some(length);
    }
    if name == "begin" && STACKS[..2].contains(&argument) {
        return Some(length + group_at(&rest[length..])?.len() + "{}".len());
    }
    STACKS.contains(&argument).then_some(length)
}

/// The length of the `[l]` or `[2pt]` that `text` starts with, or 0.
fn placement_length(text: &str) -> usize {
    let end = text.bytes().take(10).position(|byte| byte == b']');
    let inside = end.and_then(|end| text[..end].strip_prefix('[')).unwrap_or_default();
    let is_length = ["pt", "mm", "cm", "em", "ex"].iter().any(|unit| inside.ends_with(unit));
    if is_length || ["l", "c", "r"].contains(&inside) { inside.len() + "[]".len() } else { 0 }
}

/// For a label, a name or a word, which is seldom LaTeX: its plain text if it is, and else itself.
pub fn plain_if_latex(source: &str) -> Result<String> {
    let is_formula = formula(source).is_some_and(|inside| !inside.trim().is_empty() && !inside.contains('$'));
    if is_formula || has_command(source) { plain(source) } else { Ok(source.to_owned()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_formula_prints_as_plain_text() {
        for (source, printed) in [
            ("$\\{q_{10}, \\varepsilon\\}$", "{q10, ε}"),
            ("\\(\\mathtt{a}^{12}\\#\\)", "a^{12}#"),
            ("$a$, $\\$$", "a, $"),
            ("\\left( a \\right)\\\\b", "( a )\nb"),
            ("é\\", "é"),
            ("\\textcolor{red}{a}\\hspace{1mm}", "a"),
            ("\\begin{array}{c}a\\\\[2pt]b\\end{array}", "a\nb"),
            ("\\begin{bmatrix} 0 \\\\ 1 \\end{bmatrix}", "[0,1]"),
        ] {
            assert_eq!(plain(source).unwrap(), printed);
        }
    }

    #[test]
    fn an_unknown_command_is_named_and_placed() {
        let said = plain("a \\cupp b").unwrap_err().one_line();
        assert!(said.starts_with("line 1, column 3: `\\cupp`") && said.ends_with("`\\cup`?"), "{said}");
    }

    #[test]
    fn text_that_is_not_latex_stays() {
        for text in ["$", "$$", "a_b{c}", "C:\\dir", "$a$b$"] {
            assert_eq!(plain_if_latex(text).unwrap(), text);
        }
    }
}
