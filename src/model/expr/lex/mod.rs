//! The tokens of an expression, in any of the ways that people write one.

mod anchors;
mod braces;
mod classes;
mod escapes;
mod exponents;
mod groups;
mod latex;
mod letters;
mod operators;
mod signs;

use std::ops::Range;
use std::sync::Arc;

use self::latex::Markup;
pub use self::signs::{is_sign, marked_letter};
use super::{Context, ExprKind, Syntax};
use crate::model::notation::{Doubt, unsupported};
use crate::model::{Error, Result, is_epsilon};

/// A piece of an expression, however it was spelt.
#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Leaf(ExprKind),
    Open,
    Close,
    /// `∪`, the courses' `+`, or the comma of a set.
    Or,
    /// `|`, beside which an alternative may be empty.
    Bar,
    And,
    Minus,
    Not,
    /// A complement that follows its operand, as `^c` does.
    Complemented,
    /// `·`, or the courses' `.`.
    Dot,
    Repeat(Bounds),
    /// `+` and `.`, until the notation is known.
    AmbiguousPlus,
    AmbiguousDot,
    /// `^` and `$`, until their places have been checked.
    Start,
    End,
}

/// How many times an operand is repeated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub least: usize,
    pub most: Option<usize>,
}

const STAR: Token = Token::Repeat(Bounds { least: 0, most: None });
const PLUS: Token = Token::Repeat(Bounds { least: 1, most: None });
const OPTIONAL: Token = Token::Repeat(Bounds { least: 0, most: Some(1) });
const ANY_LETTER: Token = Token::Leaf(ExprKind::Class { listed: Vec::new(), negated: true });

impl Token {
    pub fn starts_operand(&self) -> bool {
        matches!(self, Self::Leaf(_) | Self::Open | Self::Not)
    }

    fn ends_operand(&self) -> bool {
        matches!(self, Self::Leaf(_) | Self::Close | Self::Repeat(_) | Self::Complemented)
    }

    /// The letters that it names.
    pub fn letters(&self) -> &[Arc<str>] {
        match self {
            Self::Leaf(ExprKind::Letter(letter)) => std::slice::from_ref(letter),
            Self::Leaf(ExprKind::Class { listed, .. }) => listed,
            _ => &[],
        }
    }
}

/// A token and the bytes that spell it.
#[derive(Clone, Debug)]
pub struct Spanned {
    pub token: Token,
    pub span: Range<usize>,
}

/// What the lexer learns of a text beside its tokens.
#[derive(Default)]
pub struct Findings {
    pub doubts: Vec<Doubt>,
    /// The letters that raised a doubt, which quoting them would settle.
    pub doubtful_letters: Vec<Range<usize>>,
    /// Whether something was used that nerode would have written otherwise.
    pub is_respelt: bool,
    pub has_sigma: bool,
}

/// A text cut into tokens, none of them ambiguous or an anchor.
pub struct Lexed {
    pub tokens: Vec<Spanned>,
    pub syntax: Syntax,
    pub findings: Findings,
}

/// Cuts `text` into tokens, and settles which notation it is in.
pub fn tokens(text: &str, context: &Context) -> Result<Lexed> {
    let mut lexer = Lexer {
        text,
        context,
        at: 0,
        start: 0,
        tokens: Vec::new(),
        open: Vec::new(),
        markup: Markup::default(),
        has_set: false,
        has_start_anchor: false,
        is_programmers: false,
        findings: Findings::default(),
    };
    lexer.find_markup();
    while let Some(next) = lexer.peek() {
        lexer.start = lexer.at;
        lexer.read(next)?;
    }
    lexer.check_closed()?;
    let syntax = lexer.settle_operators();
    lexer.drop_anchors()?;
    if !context.is_token {
        lexer.weigh_letters();
    }
    Ok(Lexed { tokens: lexer.tokens, syntax, findings: lexer.findings })
}

/// What a bracket that is still open began.
#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    Round,
    /// Square brackets that group, as they do in LaTeX.
    Square,
    Set,
    /// `\{`, which `\}` closes.
    LatexSet,
    /// Braces that only change the font.
    Font,
    Overline,
}

struct Opened {
    bracket: Bracket,
    span: Range<usize>,
}

struct Lexer<'a> {
    text: &'a str,
    context: &'a Context<'a>,
    at: usize,
    /// Of the token being read.
    start: usize,
    tokens: Vec<Spanned>,
    open: Vec<Opened>,
    markup: Markup,
    has_set: bool,
    has_start_anchor: bool,
    /// Whether something was met that only programmers write.
    is_programmers: bool,
    findings: Findings,
}

/// Looking ahead stops after so many characters, which keeps the lexer linear.
const LOOKAHEAD: usize = 200;

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn ahead(&self) -> &'a str {
        let rest = self.rest();
        rest.char_indices().nth(LOOKAHEAD).map_or(rest, |(end, _)| &rest[..end])
    }

    /// What has been read of this token.
    fn typed(&self) -> &'a str {
        &self.text[self.start..self.at]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|next| self.at += next.len_utf8())
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        if found {
            self.at += prefix.len();
        }
        found
    }

    fn skip_blanks(&mut self) {
        self.at = self.text.len() - self.rest().trim_start().len();
    }

    fn push(&mut self, token: Token) {
        self.tokens.push(Spanned { token, span: self.start..self.at });
    }

    fn last(&self) -> Option<&Token> {
        self.tokens.last().map(|last| &last.token)
    }

    fn follows_operand(&self) -> bool {
        self.last().is_some_and(|last| {
            last.ends_operand() || matches!(last, Token::AmbiguousPlus | Token::AmbiguousDot)
        })
    }

    fn fault(&self, cause: impl Into<String>, cure: &str) -> Error {
        Error::bad(cause).cure(cure).at(self.text, self.start..self.at)
    }

    fn refusal(&self, construct: &str, reason: &str, cure: &str) -> Error {
        unsupported(construct, reason).cure(cure).at(self.text, self.start..self.at)
    }

    fn doubt(&mut self, doubt: Doubt) {
        self.findings.doubts.push(doubt);
    }

    /// Whether the user has said that `character` is a letter.
    fn is_declared(&self, character: char) -> bool {
        self.context.has_letter(character.encode_utf8(&mut [0; 4]))
    }

    fn read(&mut self, next: char) -> Result<()> {
        if next.is_whitespace() {
            return self.blanks();
        }
        let declared = self.context.declared;
        let whole = match declared.longest_prefix(self.rest()).map(|a| declared.name(a)) {
            Some(symbol) if symbol.len() > next.len_utf8() && next.is_alphanumeric() => Some(symbol),
            // The alphabet has the marks as letters of their own.
            Some(symbol) if symbol.len() == next.len_utf8() => None,
            _ => marked_letter(self.rest()),
        };
        if let Some(symbol) = whole {
            self.at += symbol.len();
            return self.symbol(symbol);
        }
        if self.raised_exponent(next)? {
            return Ok(());
        }
        self.bump();
        self.character(next)
    }

    /// In a lexer's token blanks are letters, as they are to a programmer, except as padding round a `|`.
    fn blanks(&mut self) -> Result<()> {
        self.skip_blanks();
        let is_padding = match (self.last(), self.peek()) {
            (Some(Token::Bar), Some(next)) => !"|)*+?{".contains(next),
            (Some(last), Some('|')) => *last != Token::Open,
            _ => false,
        };
        let is_layout = self.markup.has_commands || self.is_in_set();
        if !self.context.is_token || is_padding || is_layout {
            return Ok(());
        }
        self.typed().chars().try_for_each(|blank| self.letter(blank))
    }

    fn letter(&mut self, letter: char) -> Result<()> {
        self.symbol(letter.encode_utf8(&mut [0; 4]))
    }

    fn symbol(&mut self, symbol: &str) -> Result<()> {
        let symbol = self.checked(symbol)?;
        self.push(Token::Leaf(ExprKind::Letter(symbol)));
        Ok(())
    }

    fn checked(&self, symbol: &str) -> Result<Arc<str>> {
        if is_epsilon(symbol) {
            let cause = format!("`{symbol}` always means the empty word");
            return Err(self.fault(cause, "choose another letter"));
        }
        Ok(symbol.into())
    }
}
