//! The rules of files for parser generators, without their code.

mod antlr;
mod tokens;
mod yacc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::notes::Notes;
use super::pieces::{Form, Piece, Rule};
use super::recognise::{after_comments, resembles};
use crate::model::notation::{Doubt, unsupported};
use crate::model::{Error, Result};
use tokens::{Kind, Token, tokens};

/// A parser generator.
#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Yacc,
    Antlr,
}

fn is_name_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Whether `text` starts with `name :`.
fn starts_with_rule(text: &str) -> bool {
    let rest = text.trim_start_matches(|c| is_name_part(c) || ".-[]".contains(c));
    let colon = after_comments(rest);
    rest.len() < text.len() && colon.starts_with(':') && !colon.starts_with("::=")
}

impl Tool {
    /// The tool whose heading or sections the text has.
    pub fn declared_by(text: &str) -> Option<Self> {
        let start = after_comments(text);
        let heading = ["parser ", "lexer "].iter().find_map(|kind| start.strip_prefix(kind)).unwrap_or(start);
        let name = heading.trim_start().strip_prefix("grammar ").map(str::trim_start);
        if name.is_some_and(|name| name.trim_start_matches(is_name_part).trim_start().starts_with(';')) {
            return Some(Self::Antlr);
        }
        let rules = match text.trim_start().strip_prefix("%%") {
            Some(rules) => Some(rules),
            None => text.split_once("\n%%").map(|(_, rules)| rules),
        };
        let has_rules = rules.is_some_and(|rules| starts_with_rule(after_comments(rules)));
        (has_rules && (text.contains(';') || text.contains("%token"))).then_some(Self::Yacc)
    }

    /// The tool that a text is for, be it a whole file or a few rules that only this tool would take.
    pub fn of(text: &str) -> Option<Self> {
        let has_any = |traits: &[&str]| traits.iter().any(|sign| text.contains(sign));
        if let Some(tool) = Self::declared_by(text) {
            Some(tool)
        } else if !resembles(text) || !starts_with_rule(after_comments(text)) {
            None
        } else if has_any(&["$$", "$1", "%prec", "%token", "%left"]) {
            Some(Self::Yacc)
        } else if has_any(&[" EOF", "-> skip", "-> channel", "\nfragment ", "]+", "; }", ";}"]) {
            Some(Self::Antlr)
        } else {
            None
        }
    }
}

struct Definition<'t, 'a> {
    name: &'t Token<'a>,
    body: Vec<&'t Token<'a>>,
}

/// What a file says of its grammar.
#[derive(Default)]
struct Outline<'t, 'a> {
    definitions: Vec<Definition<'t, 'a>>,
    start: Option<&'a str>,
    /// The names that are said to be terminals.
    declared: FxHashSet<&'a str>,
    /// The terminals that have a second spelling, as `PLUS` has `'+'`.
    literals: FxHashMap<&'a str, String>,
    /// The first token that belongs to no rule.
    stray: Option<&'t Token<'a>>,
}

/// The rules of a file, and its start if it names one.
pub struct File<'a> {
    pub rules: Vec<Rule>,
    pub start: Option<&'a str>,
}

struct Translator<'a> {
    text: &'a str,
    tool: Tool,
    variables: FxHashSet<&'a str>,
    declared: FxHashSet<&'a str>,
    /// Only those whose literal is in some rule, so that both spellings are one terminal.
    literals: FxHashMap<&'a str, String>,
}

impl Translator<'_> {
    fn name(&self, token: &Token, notes: &mut Notes) -> Piece {
        let piece = |text: &str, form| Piece { text: text.into(), form, span: token.span.clone() };
        let is_small = token.text.starts_with(char::is_lowercase);
        if self.variables.contains(token.text) || (is_small && self.tool == Tool::Antlr) {
            return piece(token.text, Form::Named);
        }
        if token.text == "EOF" && self.tool == Tool::Antlr {
            return piece("ε", Form::Bare);
        }
        if is_small && !self.declared.contains(token.text) {
            let doubt = Doubt::new(token.text, "a terminal, since it has no rule");
            notes.doubt(token.span.start, doubt.confirmed_by("declare it with `%token`"));
        }
        piece(self.literals.get(token.text).map_or(token.text, String::as_str), Form::Quoted)
    }

    fn rule(&self, definition: &Definition, notes: &mut Notes) -> Result<Rule> {
        let fault = |token: &Token, error: Error| Err(error.at(self.text, token.span.clone()));
        let mut right = Vec::<Piece>::new();
        let mut open_groups = Vec::new();
        for &token in &definition.body {
            let has_operand = right.last().is_some_and(|last| !last.is_bar() && last.sign() != Some('('));
            let form = match (token.kind, token.text) {
                (Kind::Name, _) => {
                    right.push(self.name(token, notes));
                    continue;
                }
                (Kind::Literal, _) => Form::Quoted,
                (_, "|") => Form::Bar,
                (_, "(") => {
                    open_groups.push(token);
                    Form::Operator
                }
                (_, ")") if open_groups.pop().is_some() => Form::Operator,
                (_, "*" | "+" | "?") if has_operand => Form::Operator,
                (_, "." | "~") => {
                    let refusal =
                        unsupported(&format!("`{}`", token.text), "it depends on the lexer's tokens");
                    return fault(token, refusal.cure("list the terminals that it stands for"));
                }
                (_, ":") => {
                    let error = Error::bad("this `:` is inside another rule");
                    return fault(token, error.cure("end the rule above with `;`"));
                }
                _ => {
                    let error = Error::bad("this has no meaning in a rule");
                    return fault(token, error.cure("put a terminal in quotes"));
                }
            };
            right.push(Piece { text: token.value(), form, span: token.span.clone() });
        }
        if let Some(open) = open_groups.pop() {
            return fault(open, Error::bad("this `(` is never closed").cure("close it"));
        }
        let span = definition.name.span.clone();
        Ok(Rule { left: vec![self.name(definition.name, notes)], right, span, separator: None })
    }
}

/// The rules of a text for `tool`.
pub fn read<'a>(text: &'a str, tool: Tool, notes: &mut Notes) -> Result<File<'a>> {
    let tokens = tokens(text, tool == Tool::Yacc)?;
    let mut outline = match tool {
        Tool::Yacc => yacc::outline(&tokens, notes),
        Tool::Antlr => antlr::outline(&tokens, notes),
    };
    if let Some(stray) = outline.stray {
        let error = Error::bad("this is in no rule").cure("start a rule with its name and `:`");
        return Err(error.at(text, stray.span.clone()));
    }
    if outline.definitions.is_empty() && tool == Tool::Antlr {
        let refusal = unsupported("an ANTLR lexer grammar", "its rules define tokens, and not sentences");
        return Err(refusal.cure("give the parser's file, whose rules start with small letters"));
    }
    notes.read_as(if tool == Tool::Yacc { "a yacc file" } else { "an ANTLR file" });
    notes.change("without its actions and with its tokens as terminals");
    let bodies = outline.definitions.iter().flat_map(|definition| &definition.body);
    let used: FxHashSet<String> =
        bodies.filter(|token| token.kind == Kind::Literal).map(|token| token.value()).collect();
    outline.literals.retain(|_, literal| used.contains(literal));
    let translator = Translator {
        text,
        tool,
        variables: outline.definitions.iter().map(|definition| definition.name.text).collect(),
        declared: outline.declared,
        literals: outline.literals,
    };
    let rules = outline.definitions.iter().map(|definition| translator.rule(definition, notes));
    Ok(File { rules: rules.collect::<Result<_>>()?, start: outline.start })
}
