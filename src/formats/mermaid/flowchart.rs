//! The syntax of `flowchart` and `graph`.

use super::drawing::{Arrow, Drawing, Heads, Shape};
use crate::model::Result;

struct Brackets {
    open: &'static str,
    close: &'static str,
    shape: Shape,
}

const fn brackets(open: &'static str, close: &'static str, shape: Shape) -> Brackets {
    Brackets { open, close, shape }
}

/// Longer openings come first.
const BRACKETS: [Brackets; 10] = [
    brackets("(((", ")))", Shape::DoubleCircle),
    brackets("((", "))", Shape::Circle),
    brackets("([", "])", Shape::Other),
    brackets("[[", "]]", Shape::Other),
    brackets("[(", ")]", Shape::Other),
    brackets("{{", "}}", Shape::Other),
    brackets("(", ")", Shape::Other),
    brackets("[", "]", Shape::Other),
    brackets("{", "}", Shape::Other),
    brackets(">", "]", Shape::Other),
];

fn shape_named(name: &str) -> Shape {
    match name {
        "circle" | "circ" => Shape::Circle,
        "dbl-circ" | "double-circle" | "doublecircle" => Shape::DoubleCircle,
        "sm-circ" | "small-circle" | "start" | "f-circ" | "filled-circle" | "junction" | "fr-circ"
        | "framed-circle" | "stop" | "text" => Shape::Point,
        _ => Shape::Other,
    }
}

struct Link<'a> {
    label: &'a str,
    heads: Heads,
    is_visible: bool,
}

struct Parser<'a, 'd> {
    /// What is left to read.
    rest: &'a str,
    drawing: &'d mut Drawing<'a>,
}

impl<'a> Parser<'a, '_> {
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.len() - self.rest.trim_start_matches(test).len())
    }

    fn skip_blanks(&mut self) {
        self.take_while(|c| c != '\n' && c.is_whitespace());
    }

    fn eat(&mut self, sign: &str) -> bool {
        let rest = self.rest.strip_prefix(sign);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    /// The text up to `close`, which is left to read. Only in quotes may it hold `close` or a line end.
    fn text_before(&mut self, close: &str) -> Result<&'a str> {
        let quoted =
            self.rest.trim_start_matches(' ').strip_prefix('"').and_then(|rest| rest.split_once('"'));
        let tail = quoted.map_or(self.rest, |(_, tail)| tail);
        match tail.find(close).filter(|&at| !tail[..at].contains('\n')) {
            Some(at) => Ok(self.take(self.rest.len() - tail.len() + at)),
            None => Err(self.drawing.expected(&format!("`{close}` after this"), self.rest)),
        }
    }

    fn enclosed(&mut self, close: &str) -> Result<&'a str> {
        let text = self.text_before(close)?;
        self.eat(close);
        Ok(text)
    }

    fn word(&mut self) -> &'a str {
        let is_inside = |c: char| !c.is_whitespace() && (!c.is_ascii_punctuation() || "_'*".contains(c));
        let joins = |at: usize| self.rest[at + 1..].starts_with(char::is_alphanumeric);
        let ends = |&(at, c): &(usize, char)| !(is_inside(c) || ("-.".contains(c) && at > 0 && joins(at)));
        self.take(self.rest.char_indices().find(ends).map_or(self.rest.len(), |(at, _)| at))
    }

    /// What follows `@{`.
    fn properties(&mut self, node: usize) -> Result<()> {
        loop {
            self.take_while(|c| c.is_whitespace() || c == ',');
            if self.eat("}") {
                return Ok(());
            }
            let key = self.enclosed(":")?.trim();
            self.skip_blanks();
            let value = if self.eat("\"") { self.enclosed("\"")? } else { self.word() };
            match key {
                "shape" => self.drawing.nodes[node].shape = shape_named(value),
                "label" => self.drawing.nodes[node].text = Some(value),
                _ => {}
            }
        }
    }

    fn node(&mut self) -> Result<usize> {
        self.skip_blanks();
        let id = self.word();
        if id.is_empty() {
            return Err(self.drawing.expected("a node", self.rest));
        }
        let node = self.drawing.node(id)?;
        self.skip_blanks();
        if let Some(brackets) = BRACKETS.iter().find(|brackets| self.eat(brackets.open)) {
            self.drawing.nodes[node].text = Some(self.enclosed(brackets.close)?);
            self.drawing.nodes[node].shape = brackets.shape;
        } else if self.eat("@{") {
            self.properties(node)?;
        }
        if self.eat(":::") {
            let class = self.word();
            self.drawing.nodes[node].classes.push(class);
        }
        self.skip_blanks();
        Ok(node)
    }

    /// `p & q`.
    fn nodes(&mut self) -> Result<Vec<usize>> {
        let mut nodes = vec![self.node()?];
        while self.eat("&") {
            nodes.push(self.node()?);
        }
        Ok(nodes)
    }

    fn link(&mut self) -> Result<Link<'a>> {
        let start = self.rest;
        let points_back = self.eat("<");
        let is_stroke = |c| "-=.~".contains(c);
        let stroke = self.take_while(is_stroke);
        let mut label = &start[..0];
        if stroke.len() < 2 {
            return Err(self.drawing.expected("an arrow such as `-->`", start));
        } else if stroke.len() == 2 && !self.rest.starts_with('>') {
            label = self.text_before(if stroke == "-." { ".-" } else { stroke })?;
            self.take_while(is_stroke);
        }
        let has_head = [">", "o ", "x ", "o|", "x|"].iter().any(|head| self.rest.starts_with(head));
        self.take(usize::from(has_head));
        self.skip_blanks();
        if self.eat("|") {
            label = self.enclosed("|")?;
        }
        let heads = match (points_back, has_head) {
            (true, true) => Heads::Both,
            (false, true) => Heads::One,
            (_, false) => Heads::None,
        };
        Ok(Link { label: label.trim(), heads, is_visible: !stroke.starts_with('~') })
    }

    fn chain(&mut self) -> Result<()> {
        let mut sources = self.nodes()?;
        while !(self.rest.is_empty() || self.rest.starts_with(['\n', ';', '%'])) {
            let Link { label, heads, is_visible } = self.link()?;
            let targets = self.nodes()?;
            let count = self.drawing.arrows.len() + sources.len() * targets.len();
            self.drawing.limits.check_bytes(count.saturating_mul(size_of::<Arrow>()), "the arrows")?;
            if is_visible {
                for &from in &sources {
                    self.drawing.arrows.extend(targets.iter().map(|&to| Arrow { from, to, label, heads }));
                }
            }
            sources = targets;
        }
        Ok(())
    }
}

/// Adds what the statements after the heading draw. A subgraph only frames its nodes.
pub fn parse<'a>(body: &'a str, drawing: &mut Drawing<'a>) -> Result<()> {
    drawing.is_flowchart = true;
    let mut parser = Parser { rest: body, drawing };
    loop {
        parser.take_while(|c| c.is_whitespace() || c == ';');
        let Some(statement) = parser.rest.split(['\n', ';']).next().filter(|text| !text.is_empty()) else {
            return Ok(());
        };
        let is_frame = statement.trim_end() == "end" || statement.starts_with("subgraph ");
        if statement.starts_with("%%") {
            parser.take_while(|c| c != '\n');
        } else if is_frame || parser.drawing.take_styling(statement)? {
            parser.take(statement.len());
        } else {
            parser.chain()?;
        }
    }
}
