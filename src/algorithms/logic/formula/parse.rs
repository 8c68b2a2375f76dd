//! Reads a formula by recursive descent. From the tightest: not, and, or, ->, <->. A quantifier with a dot
//! reaches as far right as it can; without one, it binds as tightly as `not`.

use std::ops::Range;

use super::tokens::{Kind, Relation, Token, tokens};
use super::{Atom, Connective, Formula, Node, Quantifier, Shape, Variable, names_a_set};
use crate::model::prose::{self, clipped};
use crate::model::{Alphabet, Error, Limits, Result, graphemes, nearest, sorted_set};

const LOOSEST_FIRST: [Connective; 4] =
    [Connective::Iff, Connective::Implies, Connective::Or, Connective::And];
const KEYWORDS: [&str; 9] = ["exists", "forall", "first", "last", "not", "and", "or", "true", "false"];
/// Books write the letter a at x as `Q_a(x)` or `P_a(x)` too.
const LETTER_PREFIXES: [&str; 2] = ["Q_", "P_"];
const LONGEST_QUOTED: usize = 30;
/// The automaton of `y = x + n` has more than n states.
const LONGEST_SHIFT: isize = 1_000_000;

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    next: usize,
    declared: &'a Alphabet,
    limits: &'a Limits,
    nesting: usize,
    formula: Formula,
}

/// One side of a relation: a variable, perhaps with a number added.
struct Side {
    variable: Variable,
    offset: isize,
    bytes: Range<usize>,
}

pub fn parse(text: &str, declared: &Alphabet, limits: &Limits) -> Result<Formula> {
    let formula = Formula::default();
    let mut parser = Parser { text, tokens: tokens(text)?, next: 0, declared, limits, nesting: 0, formula };
    parser.binary(0)?;
    match parser.peek() {
        Kind::End => Ok(parser.formula),
        Kind::Close => Err(parser.fault("this bracket closes nothing", "remove it, or open one before")),
        _ => Err(parser.missing_connective()),
    }
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Kind {
        self.tokens[self.next].kind
    }

    fn peek_second(&self) -> Kind {
        self.tokens.get(self.next + 1).map_or(Kind::End, |token| token.kind)
    }

    /// Those of the next token.
    fn bytes(&self) -> Range<usize> {
        self.tokens[self.next].bytes.clone()
    }

    fn word(&self) -> &'a str {
        self.text.get(self.bytes()).unwrap_or_default()
    }

    /// From a byte to the end of the last token taken.
    fn since(&self, start: usize) -> Range<usize> {
        start..self.tokens[self.next - 1].bytes.end
    }

    fn take(&mut self, kind: Kind) -> bool {
        let is_next = self.peek() == kind;
        self.next += usize::from(is_next);
        is_next
    }

    fn fault(&self, cause: impl Into<String>, cure: impl Into<String>) -> Error {
        Error::bad(cause).cure(cure).at(self.text, self.bytes())
    }

    fn missing_connective(&self) -> Error {
        let cause = format!("a connective is missing before `{}`", clipped(self.word(), LONGEST_QUOTED));
        match self.peek() {
            Kind::Relation(_) => self.fault(cause, "compare two at a time, as in x < y and y < z"),
            _ => self.fault(cause, "join formulas by and, or, -> or <->"),
        }
    }

    fn check_depth(&self, depth: usize) -> Result<()> {
        let checked = self.limits.check_nesting(depth, "the formula has", "levels");
        checked.map_err(|error| error.at(self.text, self.bytes()))
    }

    /// Parses one level further in.
    fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Result<usize>) -> Result<usize> {
        self.nesting += 1;
        self.check_depth(self.nesting)?;
        let node = parse(self)?;
        self.nesting -= 1;
        Ok(node)
    }

    /// Adds the node that was typed from `start` to here.
    fn add(&mut self, shape: Shape, start: usize) -> Result<usize> {
        let typed = self.since(start);
        let nodes = &mut self.formula.nodes;
        let node = nodes.len();
        let mut free = if let Shape::Atom { atom, .. } = &shape { atom.variables() } else { Vec::new() };
        let mut height = 1;
        for &operand in shape.operands() {
            nodes[operand].parent = Some(node);
            free.extend(&nodes[operand].free);
            height = height.max(nodes[operand].height + 1);
        }
        if let Shape::Quantified(_, bound, _) = shape {
            free.retain(|&variable| variable != bound);
        }
        nodes.push(Node { shape, parent: None, free: sorted_set(free), typed, printed: 0..0, height });
        self.check_depth(height)?;
        Ok(node)
    }

    /// A formula whose outer connectives are at this index of `LOOSEST_FIRST`, or later.
    fn binary(&mut self, level: usize) -> Result<usize> {
        let Some(&connective) = LOOSEST_FIRST.get(level) else { return self.unary() };
        let start = self.bytes().start;
        let mut left = self.binary(level + 1)?;
        while self.take(Kind::Connective(connective)) {
            let right = match connective {
                Connective::Implies => self.nested(|parser| parser.binary(level))?,
                _ => self.binary(level + 1)?,
            };
            left = self.add(Shape::Binary(connective, [left, right]), start)?;
        }
        Ok(left)
    }

    fn unary(&mut self) -> Result<usize> {
        let first = self.bytes();
        if self.take(Kind::Not) {
            let operand = self.nested(Self::unary)?;
            self.add(Shape::Not(operand), first.start)
        } else if self.take(Kind::Open) {
            let inside = self.nested(|parser| parser.binary(0))?;
            match self.peek() {
                Kind::Close => self.next += 1,
                Kind::End => {
                    return Err(self.fault("this bracket is never closed", "close it").at(self.text, first));
                }
                _ => return Err(self.missing_connective()),
            }
            Ok(inside)
        } else if let Kind::Quantifier(quantifier) = self.peek() {
            self.next += 1;
            self.nested(|parser| parser.quantified(quantifier, first.start))
        } else {
            let shape = self.atom()?;
            self.add(shape, first.start)
        }
    }

    /// What follows a quantifier's sign: `x, y. body`.
    fn quantified(&mut self, quantifier: Quantifier, start: usize) -> Result<usize> {
        let variable = self.variable()?;
        let has_comma = self.take(Kind::Comma);
        let is_listed = self.peek() == Kind::Name
            && (matches!(self.peek_second(), Kind::Comma | Kind::Dot | Kind::Name | Kind::Quantifier(_))
                || (has_comma && self.is_before_spaced_bracket()));
        let body = if is_listed {
            self.nested(|parser| parser.quantified(quantifier, start))?
        } else if has_comma || self.take(Kind::Dot) {
            self.binary(0)?
        } else {
            self.unary()?
        };
        self.add(Shape::Quantified(quantifier, variable, body), start)
    }

    /// Tells the `y (…)` of `∃x, y (…)` from the `a(x)` of `∃x, a(x)`.
    fn is_before_spaced_bracket(&self) -> bool {
        self.peek_second() == Kind::Open && self.tokens[self.next + 1].bytes.start > self.bytes().end
    }

    fn variable(&mut self) -> Result<Variable> {
        let name = self.word();
        if self.peek() != Kind::Name || !name.starts_with(char::is_alphabetic) {
            let cure = "name a position in lower case, as x, or a set in upper case, as X";
            return Err(self.fault("a variable is missing here", cure));
        }
        self.next += 1;
        Ok(self.formula.variables.intern(name))
    }

    fn atom(&mut self) -> Result<Shape> {
        match (self.peek(), self.peek_second()) {
            (Kind::Constant(holds), _) => {
                self.next += 1;
                Ok(Shape::Atom { atom: Atom::True, is_denied: !holds })
            }
            (Kind::Name | Kind::Quoted, Kind::Open) => {
                Ok(Shape::Atom { atom: self.predicate()?, is_denied: false })
            }
            (Kind::Name, _) => self.relation(),
            _ => {
                Err(self
                    .fault("a formula is missing here", "write one such as a(x), x < y or exists x. a(x)"))
            }
        }
    }

    /// `a(x)`, `first(x)`, `last(x)` or `X(x)`.
    fn predicate(&mut self) -> Result<Atom> {
        let name = self.word();
        let is_quoted = self.peek() == Kind::Quoted;
        let unprefixed = LETTER_PREFIXES.iter().find_map(|prefix| name.strip_prefix(prefix));
        let is_letter = is_quoted || unprefixed.is_some() || self.declared.find(name).is_some();
        let letter = if is_quoted { name.trim_matches('"') } else { unprefixed.unwrap_or(name) };
        match name {
            "first" => Ok(Atom::First(self.argument()?)),
            "last" => Ok(Atom::Last(self.argument()?)),
            _ if names_a_set(name) && !is_letter => {
                let set = self.formula.variables.intern(name);
                Ok(Atom::Within(self.argument()?, set))
            }
            _ => {
                self.check_letter(letter)?;
                Ok(Atom::Letter(letter.into(), self.argument()?))
            }
        }
    }

    /// A name of several characters is a letter only if it is declared, since it may be a misspelt keyword.
    fn check_letter(&self, letter: &str) -> Result<()> {
        let is_short = graphemes::is_one(letter);
        if self.declared.find(letter).is_some() || (is_short && self.declared.is_empty()) {
            return Ok(());
        }
        let cause = format!("`{}` is no letter of the alphabet", clipped(letter, LONGEST_QUOTED));
        Err(match nearest(letter, &KEYWORDS).filter(|_| !is_short) {
            Some(keyword) => self.fault(cause, format!("did you mean `{keyword}`?")),
            None if self.declared.is_empty() => self.fault(cause, "declare it in the alphabet"),
            None => self.fault(
                cause,
                format!("add it to the alphabet, which is {}", prose::set(self.declared.names())),
            ),
        })
    }

    /// Skips a predicate's name, and reads its `(x)`.
    fn argument(&mut self) -> Result<Variable> {
        self.next += 2;
        let bytes = self.bytes();
        let variable = self.variable()?;
        self.require_position(variable, bytes)?;
        if self.take(Kind::Close) {
            return Ok(variable);
        }
        let cure = "give one variable; for the next position, write exists y. (y = x + 1 and a(y))";
        Err(self.fault("a `)` is missing here", cure))
    }

    fn require_position(&self, variable: Variable, bytes: Range<usize>) -> Result<()> {
        if !self.formula.is_set(variable) {
            return Ok(());
        }
        let name = clipped(self.formula.name(variable), LONGEST_QUOTED);
        let cause = format!("`{name}` is a set, but a position is needed here");
        Err(self.fault(cause, "positions are in lower case").at(self.text, bytes))
    }

    fn require_set(&self, side: &Side) -> Result<()> {
        if self.formula.is_set(side.variable) {
            return Ok(());
        }
        let name = clipped(self.formula.name(side.variable), LONGEST_QUOTED);
        let cause = format!("`{name}` is a position, but a set is needed here");
        Err(self.fault(cause, "sets are in upper case").at(self.text, side.bytes.clone()))
    }

    fn side(&mut self) -> Result<Side> {
        let bytes = self.bytes();
        if self.word().starts_with(|character: char| character.is_ascii_digit()) {
            return Err(self.fault("a position has no number", "write first(x), last(x) or y = x + 1"));
        }
        let variable = self.variable()?;
        let sign = match self.peek() {
            Kind::Plus => 1,
            Kind::Minus => -1,
            _ => return Ok(Side { variable, offset: 0, bytes }),
        };
        self.require_position(variable, bytes.clone())?;
        self.next += 1;
        let Some(number) = self.word().parse::<isize>().ok().filter(|&number| number <= LONGEST_SHIFT) else {
            let cause = format!("a number up to {} is missing here", prose::grouped(LONGEST_SHIFT));
            return Err(self.fault(cause, "write y = x + 1"));
        };
        self.next += 1;
        Ok(Side { variable, offset: sign * number, bytes: self.since(bytes.start) })
    }

    fn relation(&mut self) -> Result<Shape> {
        let name = self.word();
        let left = self.side()?;
        let relation = match (self.peek(), self.peek_second()) {
            (Kind::Relation(relation), _) => relation,
            (Kind::Not, Kind::Relation(Relation::In)) => {
                self.next += 1;
                Relation::NotIn
            }
            _ => {
                let keyword = nearest(name, &KEYWORDS).filter(|&keyword| keyword != name);
                let cure = match keyword {
                    Some(keyword) if name.len() > 1 => format!("did you mean `{keyword}`?"),
                    _ => "write an atom such as a(x), first(x), x < y or x in X".into(),
                };
                let cause = format!("`{}` alone is no formula", clipped(name, LONGEST_QUOTED));
                return Err(self.fault(cause, cure).at(self.text, left.bytes));
            }
        };
        self.next += 1;
        let right = self.side()?;
        self.check_sides(relation, &left, &right)?;
        let is_denied = matches!(relation, Relation::Unequal | Relation::NotIn);
        Ok(Shape::Atom { atom: related(relation, &left, &right), is_denied })
    }

    fn check_sides(&self, relation: Relation, left: &Side, right: &Side) -> Result<()> {
        let is_equation = matches!(relation, Relation::Equal | Relation::Unequal);
        if let Some(side) = [left, right].into_iter().find(|side| side.offset != 0 && !is_equation) {
            let cure = "name that position first, as in exists z. (z = x + 1 and z < y)";
            return Err(self
                .fault("a sum can only stand in an equation", cure)
                .at(self.text, side.bytes.clone()));
        }
        let position = |side: &Side| self.require_position(side.variable, side.bytes.clone());
        match relation {
            Relation::In | Relation::NotIn => position(left).and(self.require_set(right)),
            Relation::Subset => self.require_set(left).and(self.require_set(right)),
            _ if is_equation && self.formula.is_set(left.variable) => self.require_set(right),
            _ => position(left).and(position(right)),
        }
    }
}

fn related(relation: Relation, left: &Side, right: &Side) -> Atom {
    let x = left.variable;
    let y = right.variable;
    match relation {
        Relation::Less => Atom::Less(x, y),
        Relation::AtMost => Atom::AtMost(x, y),
        Relation::Greater => Atom::Less(y, x),
        Relation::AtLeast => Atom::AtMost(y, x),
        Relation::In | Relation::NotIn | Relation::Subset => Atom::Within(x, y),
        Relation::Equal | Relation::Unequal => match right.offset - left.offset {
            0 => Atom::Equal(x, y),
            gap @ 1.. => Atom::Shift { from: y, to: x, distance: gap.unsigned_abs() },
            gap => Atom::Shift { from: x, to: y, distance: gap.unsigned_abs() },
        },
    }
}
