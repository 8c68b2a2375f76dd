//! Regular expressions, with complement and intersection. Subterms are shared, unions and products
//! have any number of operands (so depth comes from brackets only), and letters are held by name,
//! so that Σ means the whole of whichever alphabet the expression is later read over.

mod lex;
mod pairs;
mod parse;
mod print;
mod simplify;
#[cfg(test)]
mod tests;
mod tidy;

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

pub use self::pairs::{COMMA, WordPair};
pub use self::parse::{Context, Parsed};
use super::{Alphabet, Limits, Result, Symbol};

/// The two notations, which differ in `+` and `.`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// `+` is union, `.` is product.
    Course,
    /// `+` is one or more, `.` is any letter.
    Posix,
}

impl Syntax {
    /// As `--syntax` and files give them.
    pub const NAMES: [&str; 2] = ["course", "posix"];

    /// The notation with one of the [`Self::NAMES`].
    pub fn named(name: &str) -> Option<Self> {
        [Self::Course, Self::Posix].into_iter().find(|syntax| syntax.name() == name)
    }

    /// Its name in files.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// Says how an expression was read.
    pub fn reading(self) -> &'static str {
        match self {
            Self::Course => "the courses' way (+ is union)",
            Self::Posix => "the programmers' way (+ is one or more)",
        }
    }
}

impl Limits {
    /// Refuses an expression being built that could not be read back.
    pub fn check_expression(&self, expr: &Expr) -> Result<()> {
        self.check_count(expr.size(), "symbols in the expression")?;
        self.check_result_depth(expr.depth())
    }
}

/// An expression with the alphabet that Σ and complement refer to, and the notation to show it in.
#[derive(Clone, Debug)]
pub struct Regex {
    pub expr: Expr,
    pub alphabet: Alphabet,
    pub syntax: Syntax,
}

/// The outermost operator of an expression, with its operands.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ExprKind {
    Empty,
    Epsilon,
    Letter(Arc<str>),
    /// One letter among `listed`, or if `negated` outside it: Σ is the negated empty class.
    Class {
        listed: Vec<Arc<str>>,
        negated: bool,
    },
    Star(Expr),
    Plus(Expr),
    Optional(Expr),
    Complement(Expr),
    Concat(Vec<Expr>),
    Intersection(Vec<Expr>),
    Union(Vec<Expr>),
}

/// An expression, which is cheap to clone, hash and compare.
#[derive(Clone)]
pub struct Expr(Arc<Node>);

struct Node {
    kind: ExprKind,
    nullable: bool,
    extended: bool,
    size: usize,
    depth: usize,
    hash: u64,
}

impl ExprKind {
    fn operands(&self) -> &[Expr] {
        match self {
            Self::Empty | Self::Epsilon | Self::Letter(_) | Self::Class { .. } => &[],
            Self::Star(e) | Self::Plus(e) | Self::Optional(e) | Self::Complement(e) => {
                std::slice::from_ref(e)
            }
            Self::Concat(all) | Self::Intersection(all) | Self::Union(all) => all,
        }
    }
}

impl Expr {
    /// Exactly this term; see `simplify` for constructors that tidy.
    pub fn new(kind: ExprKind) -> Self {
        let operands = kind.operands();
        let nullable = match &kind {
            ExprKind::Empty | ExprKind::Letter(_) | ExprKind::Class { .. } => false,
            ExprKind::Epsilon | ExprKind::Star(_) | ExprKind::Optional(_) => true,
            ExprKind::Complement(e) => !e.is_nullable(),
            ExprKind::Plus(_) | ExprKind::Concat(_) | ExprKind::Intersection(_) => {
                operands.iter().all(Self::is_nullable)
            }
            ExprKind::Union(_) => operands.iter().any(Self::is_nullable),
        };
        let is_boolean = matches!(kind, ExprKind::Complement(_) | ExprKind::Intersection(_));
        Self(Arc::new(Node {
            nullable,
            extended: is_boolean || operands.iter().any(Self::is_extended),
            size: operands.iter().fold(1, |size, e| size.saturating_add(e.size())),
            depth: operands.iter().map(|e| e.depth() + 1).max().unwrap_or(0),
            hash: rustc_hash::FxBuildHasher.hash_one(&kind),
            kind,
        }))
    }

    /// Its outermost operator.
    pub fn kind(&self) -> &ExprKind {
        &self.0.kind
    }

    /// A leaf has none.
    pub fn operands(&self) -> &[Expr] {
        self.kind().operands()
    }

    /// Whether the language contains ε.
    pub fn is_nullable(&self) -> bool {
        self.0.nullable
    }

    /// Whether a complement or an intersection occurs.
    pub fn is_extended(&self) -> bool {
        self.0.extended
    }

    /// Nodes of the syntax tree, shared subterms counting each time that they occur.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// The height of the syntax tree: 0 for a leaf.
    pub fn depth(&self) -> usize {
        self.0.depth
    }

    /// Whether this is a letter or a class that matches `letter`.
    pub fn matches(&self, letter: &str) -> bool {
        match self.kind() {
            ExprKind::Letter(name) => **name == *letter,
            ExprKind::Class { listed, negated } => {
                listed.binary_search_by(|name| (**name).cmp(letter)).is_ok() != *negated
            }
            _ => false,
        }
    }

    /// The letters of `alphabet` that this leaf matches.
    pub fn letters(&self, alphabet: &Alphabet) -> Vec<Symbol> {
        match self.kind() {
            ExprKind::Letter(name) => alphabet.find(name).into_iter().collect(),
            _ => alphabet.letters().filter(|&a| self.matches(alphabet.name(a))).collect(),
        }
    }

    /// Whether this is a leaf that reads one letter.
    pub fn is_position(&self) -> bool {
        matches!(self.kind(), ExprKind::Letter(_) | ExprKind::Class { .. })
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.hash == other.0.hash && self.kind() == other.kind())
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.0.hash);
    }
}

/// Smaller first, which is also the order in which a sum reads best.
impl Ord for Expr {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        self.size().cmp(&other.size()).then_with(|| self.kind().cmp(other.kind()))
    }
}

impl PartialOrd for Expr {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl std::fmt::Debug for Expr {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(
            &Regex { expr: self.clone(), alphabet: Alphabet::default(), syntax: Syntax::Course }.text(),
        )
    }
}
