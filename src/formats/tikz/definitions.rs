//! The styles and macros that a document defines, and what they stand for.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::cursor::{Cursor, find_outside_braces, items, unbraced};
use crate::model::notation::Sign;
use crate::model::notation::latex::{self, Command};
use crate::model::{Error, Limits, Result};

/// Deeper than this, a definition uses itself.
const MOST_NESTED: usize = 40;
/// What one use of a definition counts for, besides its text.
const USE_BYTES: usize = 512;

/// One option, with the styles in it written out.
#[derive(Clone)]
pub struct Setting {
    pub key: String,
    pub value: String,
}

#[derive(Clone)]
struct Macro {
    arguments: usize,
    /// Of the first argument, which is then given in square brackets.
    default: Option<String>,
    body: String,
}

struct Replaced {
    style: String,
    old: Option<String>,
}

/// What is defined at some point of a document.
pub struct Definitions<'a> {
    limits: &'a Limits,
    styles: FxHashMap<String, String>,
    macros: FxHashMap<String, Macro>,
    /// To restore the styles at the end of a picture or a scope.
    replaced: Vec<Replaced>,
    bytes_expanded: Cell<usize>,
}

/// The style that holds the options of the document, the picture and its open scopes.
pub const INHERITED: &str = "\0inherited";

impl<'a> Definitions<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self {
            limits,
            styles: FxHashMap::default(),
            macros: FxHashMap::default(),
            replaced: Vec::new(),
            bytes_expanded: Cell::new(0),
        }
    }

    /// Counts an expansion, so that none goes on for ever.
    pub fn spend(&self, bytes: usize, depth: usize) -> Result<()> {
        if depth > MOST_NESTED {
            let cause = format!("macros, styles or loops are nested more than {MOST_NESTED} deep");
            return Err(Error::bad(cause).cure("check that none is defined by itself"));
        }
        self.bytes_expanded.set(self.bytes_expanded.get().saturating_add(bytes).saturating_add(USE_BYTES));
        self.limits.check_bytes(self.bytes_expanded.get(), "writing out the macros, styles and loops")
    }

    /// A mark for [`Self::close_scope`].
    pub fn open_scope(&self) -> usize {
        self.replaced.len()
    }

    /// Forgets the styles set since `mark`.
    pub fn close_scope(&mut self, mark: usize) {
        for Replaced { style, old } in self.replaced.drain(mark..).rev() {
            match old {
                Some(old) => self.styles.insert(style, old),
                None => self.styles.remove(&style),
            };
        }
    }

    fn set_style(&mut self, name: &str, options: &str, appends: bool) -> Result<()> {
        let style = spaced_once(name);
        let options = match self.styles.get(&style) {
            Some(old) if appends => format!("{old},{options}"),
            _ => options.into(),
        };
        self.spend(options.len(), 0)?;
        let old = self.styles.insert(style.clone(), options);
        self.replaced.push(Replaced { style, old });
        Ok(())
    }

    /// Takes in the options of `\tikzset`, a picture or a scope.
    pub fn set(&mut self, options: &str) -> Result<()> {
        for option in items(options, ',').into_iter().filter(|option| !option.is_empty()) {
            let Setting { key, value } = Setting::of(option);
            match key.split_once("/.") {
                Some((name, "style")) => self.set_style(name, &value, false)?,
                Some((name, "append style" | "prefix style")) => self.set_style(name, &value, true)?,
                None if value.is_empty() || key == "arrows" => self.set_style(INHERITED, option, true)?,
                None if key == "nodes" => self.set_style("every node", &value, true)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Reads the rest of a definition, if `command` starts one.
    pub fn define(&mut self, command: &str, cursor: &mut Cursor) -> Result<bool> {
        match command {
            "tikzset" => self.set(cursor.group().unwrap_or_default())?,
            "tikzstyle" => {
                let name = cursor.argument();
                let appends = cursor.take("+");
                cursor.take("=");
                self.set_style(name, cursor.options().unwrap_or_default(), appends)?;
            }
            "newcommand" | "renewcommand" | "providecommand" | "DeclareRobustCommand" => {
                cursor.take("*");
                let name = cursor.argument();
                let arguments = cursor.options().and_then(|count| count.trim().parse().ok()).unwrap_or(0);
                let default = cursor.options().map(String::from);
                self.add_macro(name, Macro { arguments, default, body: cursor.argument().into() });
            }
            "def" | "gdef" | "edef" => {
                let name = cursor.argument();
                let mut arguments = 0;
                while cursor.take("#") {
                    cursor.skip_character();
                    arguments += 1;
                }
                self.add_macro(name, Macro { arguments, default: None, body: cursor.argument().into() });
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn add_macro(&mut self, name: &str, definition: Macro) {
        let name = name.trim().trim_start_matches('\\');
        // However `\blank` or `\eps` is drawn, its name says what it is.
        let is_sign = matches!(Command::named(name), Some(Command::Sign(Sign::EmptyWord | Sign::Blank)));
        if !is_sign && definition.arguments <= 9 {
            self.macros.insert(name.into(), definition);
        }
    }

    /// What the macro `name` stands for, with the arguments that follow it.
    pub fn call(&self, name: &str, cursor: &mut Cursor, depth: usize) -> Result<Option<String>> {
        let Some(definition) = self.macros.get(name) else { return Ok(None) };
        let mut arguments = Vec::new();
        if let Some(default) = &definition.default {
            arguments.push(cursor.options().unwrap_or(default));
        }
        while arguments.len() < definition.arguments {
            arguments.push(cursor.argument());
        }
        self.spend(definition.body.len(), depth)?;
        let mut pieces = definition.body.split('#');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let number = piece.get(..1).and_then(|digit| digit.parse::<usize>().ok());
            match number.and_then(|number| arguments.get(number.checked_sub(1)?)) {
                Some(argument) => {
                    self.spend(argument.len(), depth)?;
                    text.extend([argument, &piece[1..]]);
                }
                None => text.extend(["#", piece]),
            }
        }
        Ok(Some(text))
    }

    /// `text` with the document's macros written out.
    pub fn expanded(&self, text: &str, depth: usize) -> Result<String> {
        let mut expanded = String::new();
        let mut cursor = Cursor::expansion(text, 0);
        let mut uncopied = text;
        while cursor.seek_command() {
            let before = &uncopied[..uncopied.len() - cursor.rest.len()];
            let name = cursor.command().unwrap_or_default();
            if let Some(body) = self.call(name, &mut cursor, depth)? {
                expanded.push_str(before);
                expanded.push_str(&kept_apart(&self.expanded(&body, depth + 1)?));
                uncopied = cursor.rest;
            }
        }
        Ok(expanded + uncopied)
    }

    /// The options of a list, each style followed by what it stands for.
    pub fn settings(&self, options: &str) -> Result<Vec<Setting>> {
        let mut settings = Vec::new();
        self.add_settings(options, &mut settings, 0)?;
        Ok(settings)
    }

    fn add_settings(&self, options: &str, settings: &mut Vec<Setting>, depth: usize) -> Result<()> {
        for option in items(options, ',').into_iter().filter(|option| !option.is_empty()) {
            let setting = Setting::of(option);
            let inner = match (setting.key.as_str(), self.styles.get(&setting.key)) {
                (_, Some(style)) => {
                    self.spend(style.len().saturating_mul(1 + setting.value.len()), depth)?;
                    style.replace("#1", &setting.value)
                }
                ("style", None) => {
                    self.spend(setting.value.len(), depth)?;
                    setting.value.clone()
                }
                ("state", None) => "every state".into(),
                _ => String::new(),
            };
            settings.push(setting);
            self.add_settings(&inner, settings, depth + 1)?;
        }
        Ok(())
    }

    /// Whether the macro `name` puts its arguments in a text that has `part`.
    pub fn wraps(&self, name: &str, part: &str) -> bool {
        self.macros.get(name).is_some_and(|known| known.arguments > 0 && known.body.contains(part))
    }

    /// Whether the document defines this style.
    pub fn has_style(&self, name: &str) -> bool {
        self.styles.contains_key(name)
    }
}

impl Setting {
    /// A label in quotes is the value of the key `"`.
    fn of(option: &str) -> Self {
        if let Some((label, _)) = option.strip_prefix('"').and_then(|rest| rest.rsplit_once('"')) {
            return Self { key: "\"".into(), value: label.into() };
        }
        match find_outside_braces(option, |character| character == '=') {
            Some(at) => Self { key: spaced_once(&option[..at]), value: unbraced(&option[at + 1..]).into() },
            None => Self { key: spaced_once(option), value: String::new() },
        }
    }
}

fn spaced_once(key: &str) -> String {
    key.trim().trim_start_matches("/tikz/").split_whitespace().collect::<Vec<_>>().join(" ")
}

/// So that a command at its end does not take in the letters that follow.
pub fn kept_apart(text: &str) -> String {
    let last_command = text.rfind('\\').and_then(|at| Some(at + 1 + latex::command_at(&text[at..])?.len()));
    if last_command == Some(text.len()) { format!("{{{text}}}") } else { text.into() }
}
