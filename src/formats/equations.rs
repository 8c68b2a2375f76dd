//! A system of equations such as `X = aX + b`, one a line. Each right side is read as an expression in which
//! the unknowns are letters, and is then multiplied out.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Reading;
use super::source::{Claim, Source};
use crate::model::expr::{Context, ExprKind};
use crate::model::notation::{Doubt, Doubts};
use crate::model::prose::clipped;
use crate::model::{
    Alphabet, Document, Error, Expr, GeneralisedAutomaton, Names, Object, Passage, Regex, Result, State,
    Syntax,
};

pub const EXTENSION: &str = "equations";
const LONGEST_QUOTED: usize = 40;

/// Both sides are slices of the text.
struct Equation<'a> {
    unknown: &'a str,
    right: &'a str,
}

impl<'a> Equation<'a> {
    /// None unless `text` starts with a name that has a capital first, and `=`.
    fn of(text: &'a str) -> Option<Self> {
        let text = text.trim_start();
        let after = text.trim_start_matches(|sign: char| sign.is_alphanumeric() || "_'′{}".contains(sign));
        let right = after.trim_start().strip_prefix('=')?.trim();
        let unknown = &text[..text.len() - after.len()];
        unknown.starts_with(|first: char| first.is_ascii_uppercase()).then_some(Self { unknown, right })
    }
}

/// The lines that are no comments. One is cut at a semicolon or a comma that another equation follows.
fn statements(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("# "));
    lines.flat_map(|line| {
        let cuts = line.match_indices([';', ',']).map(|(at, _)| at);
        let cuts = cuts.filter(move |&at| Equation::of(&line[at + 1..]).is_some());
        let ends = cuts.chain([line.len()]);
        ends.scan(0, move |start, end| Some(&line[std::mem::replace(start, end + 1)..end]))
    })
}

/// Whether `text` starts with an equation, and the first unknown's capital or another's is on a right side.
/// `L = (ab)*` has no unknown there, and stays an expression.
pub fn recognises(text: &str) -> bool {
    let equations = || statements(text).map_while(Equation::of);
    let mut capitals: Vec<char> =
        equations().filter_map(|equation| equation.unknown.chars().next()).collect();
    capitals.sort_unstable();
    capitals.dedup();
    equations().any(|equation| equation.right.contains(&capitals[..]))
}

pub fn claim(source: &Source) -> Claim {
    Claim::Likely.when(source.extension == EXTENSION || recognises(source.text))
}

pub fn read(source: &Source) -> Result<Document> {
    let mut equations = Vec::new();
    let mut unknowns = FxHashMap::default();
    for statement in statements(source.text) {
        let Some(equation) = Equation::of(statement) else {
            let error = Error::bad("this line is no equation")
                .cure("write it as `X = aX + b`, where each unknown starts with a capital");
            return Err(source.place(error, statement));
        };
        if unknowns.insert(equation.unknown, equations.len()).is_some() {
            let cause = format!("`{}` has two equations", clipped(equation.unknown, LONGEST_QUOTED));
            return Err(source.place(Error::bad(cause).cure("join them with `+`"), equation.unknown));
        }
        equations.push(equation);
    }
    if equations.is_empty() {
        return Err(Error::bad("there is no equation here").cure("write one such as `X = aX + b`"));
    }
    source.reading.limits.check_count(equations.len(), "equations")?;
    Reader { source, unknowns, letters: Vec::new(), doubts: Doubts::default() }.system(&equations)
}

/// The system that `text` is, with `declared` letters, for a file that holds more than the equations.
pub fn read_within(text: &str, declared: &Alphabet, reading: &Reading) -> Result<Document> {
    let reading = Reading { alphabet: declared.union(&reading.alphabet), ..reading.clone() };
    read(&Source { text, extension: EXTENSION, reading: &reading })
}

/// A right side, multiplied out: the summands of each unknown's coefficient, and those of the constant.
#[derive(Default)]
struct Terms {
    coefficients: BTreeMap<State, Vec<Expr>>,
    constant: Vec<Expr>,
}

fn is_one(expr: &Expr) -> bool {
    matches!(expr.kind(), ExprKind::Letter(name) if &**name == "1")
}

struct Reader<'a> {
    source: &'a Source<'a>,
    unknowns: FxHashMap<&'a str, State>,
    letters: Vec<String>,
    doubts: Doubts,
}

impl Reader<'_> {
    fn system(mut self, equations: &[Equation]) -> Result<Document> {
        let mut passages = Vec::new();
        let mut exits = Vec::new();
        let mut has_bare_one = false;
        let longest = equations.iter().map(|equation| equation.unknown.chars().count()).max().unwrap_or(0);
        for (from, Equation { right, .. }) in equations.iter().enumerate() {
            let expr = self.right_side(right, longest)?;
            let mut terms = Terms::default();
            self.gather(&Expr::epsilon(), &expr, &mut terms)
                .map_err(|error| self.source.place(error, right))?;
            for (to, summands) in terms.coefficients {
                passages.push(Passage { from, label: Expr::union(summands), to });
            }
            has_bare_one |= terms.constant.iter().any(is_one);
            exits.push(Expr::union(terms.constant));
        }
        if has_bare_one {
            self.doubt_one();
        }
        let system = GeneralisedAutomaton {
            alphabet: Alphabet::new(self.letters).union(&self.source.reading.alphabet),
            names: Names::listed(equations.iter().map(|equation| equation.unknown.into()).collect()),
            initial: vec![0],
            passages,
            exits,
            is_system: true,
        };
        Ok(Document { warnings: self.doubts.into_warnings(), ..Document::of(Object::Generalised(system)) })
    }

    /// In `Y = 1`, only the letters of the other equations show that the 1 may be ε.
    fn doubt_one(&mut self) {
        let (digits, others): (Vec<&String>, Vec<&String>) =
            self.letters.iter().partition(|letter| letter.bytes().all(|byte| byte.is_ascii_digit()));
        if !digits.is_empty() && digits.iter().all(|digit| *digit == "1") && !others.is_empty() {
            let doubt = Doubt::new("1", "a letter").or("the empty word", "write ε or ()");
            self.doubts.raise(doubt.confirmed_by("give an --alphabet that has it"));
        }
    }

    /// The unknowns that occur in `text`. Declaring them all in each line would take quadratic time.
    fn unknowns_in(&self, text: &str, longest: usize) -> Alphabet {
        let starts = text.match_indices(|sign: char| sign.is_ascii_uppercase()).map(|(at, _)| &text[at..]);
        let prefixes = starts.flat_map(|rest| {
            rest.char_indices().take(longest).map(move |(at, sign)| &rest[..at + sign.len_utf8()])
        });
        Alphabet::new(prefixes.filter(|name| self.unknowns.contains_key(name)))
    }

    fn right_side(&mut self, right: &str, longest: usize) -> Result<Expr> {
        let source = self.source;
        if right.is_empty() {
            let error = Error::bad("this equation has no right side").cure("write ε or ∅, if one is meant");
            return Err(source.place(error, right));
        }
        let given = &source.reading.alphabet;
        let declared = self.unknowns_in(right, longest).union(given);
        let context = Context::new(&declared, Some(Syntax::Course));
        let parsed = Regex::read(right, &context, &source.reading.limits).map_err(|error| {
            let span = error.place.as_ref().and_then(|place| right.get(place.span.clone()));
            source.place(error, span.unwrap_or(right))
        })?;
        for letter in parsed.regex.alphabet.names().iter().filter(|name| declared.find(name).is_none()) {
            if letter.starts_with(|first: char| first.is_ascii_uppercase()) {
                return Err(self.undefined(right, letter));
            }
            self.letters.push(letter.clone());
        }
        for doubt in parsed.doubts {
            self.doubts.raise(doubt);
        }
        Ok(parsed.regex.expr)
    }

    /// The refusal of a capital that starts no unknown's name.
    fn undefined(&self, right: &str, capital: &str) -> Error {
        let names = right.match_indices(capital).map(|(at, _)| {
            let rest = &right[at..];
            rest.split(|sign: char| !sign.is_alphanumeric() && !"_'′".contains(sign)).next().unwrap_or(rest)
        });
        let name = names.into_iter().find(|name| !self.unknowns.contains_key(name));
        let quoted = clipped(name.unwrap_or(capital), LONGEST_QUOTED);
        let error = Error::bad(format!("`{quoted}` has no equation"))
            .cure(format!("give it one, or if `{capital}` is a letter, list it in the alphabet"));
        self.source.place(error, name.unwrap_or(right))
    }

    fn unknown(&self, expr: &Expr) -> Option<State> {
        let ExprKind::Letter(name) = expr.kind() else { return None };
        self.unknowns.get(&**name).copied()
    }

    fn is_constant(&self, expr: &Expr) -> bool {
        self.unknown(expr).is_none() && expr.operands().iter().all(|operand| self.is_constant(operand))
    }

    /// Adds the terms of the product of `prefix`, which is constant, and `expr`.
    fn gather(&self, prefix: &Expr, expr: &Expr, terms: &mut Terms) -> Result<()> {
        if let Some(unknown) = self.unknown(expr) {
            terms.coefficients.entry(unknown).or_default().push(prefix.clone());
            return Ok(());
        }
        if self.is_constant(expr) {
            terms.constant.push(Expr::concat([prefix.clone(), expr.clone()]));
            return Ok(());
        }
        match (expr.kind(), expr.operands()) {
            (ExprKind::Union(_), summands) => {
                summands.iter().try_for_each(|summand| self.gather(prefix, summand, terms))
            }
            (ExprKind::Concat(_), [factors @ .., last])
                if factors.iter().all(|factor| self.is_constant(factor)) =>
            {
                self.gather(&Expr::concat([prefix].into_iter().chain(factors).cloned()), last, terms)
            }
            _ => Err(Error::bad("an unknown may only stand at the end of a term").cure(
                "write terms such as `(a+b)X`; for any other shape, write a grammar, as in `S -> aSb | ε`",
            )),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::FileFormat;
    use crate::testing::*;

    fn equations(text: &str) -> Vec<String> {
        let Object::Generalised(system) = documents(&[text]).remove(0).object else { panic!("{text}") };
        (0..system.len()).map(|p| system.equation(p)).collect()
    }

    #[test]
    fn right_sides_are_multiplied_out_and_like_terms_gathered() {
        assert_eq!(equations("X = a(X + bY + c) + bX; Y = ∅"), ["X = (a+b)X + abY + ac", "Y = ∅"]);
        assert_eq!(
            equations("# parity\nX1 = 0X1 + 1X10\n\nX10 = X1 + ε"),
            ["X1 = 0X1 + 1X10", "X10 = X1 + ε"]
        );
        assert_eq!(equations("X₁=aX_{p}, X_{p}=a*X₁"), ["X₁ = aX_{p}", "X_{p} = a*X₁"]);
    }

    #[test]
    fn grammars_and_named_expressions_stay_what_they_were() {
        let [grammar, regex] = documents(&["S = aS | A\nA = b", "L = (ab)*"]).try_into().unwrap();
        assert!(matches!((grammar.object, regex.object), (Object::Grammar(_), Object::Regex(_))));
    }

    #[test]
    fn a_one_that_may_be_the_empty_word_gets_one_warning() {
        let warnings = |text| documents(&[text]).remove(0).warnings;
        for text in ["X₂ = aX₂ + 1", "X = aY\nY = 1", "X = aX + Y + 1\nY = X + 1", "(a+1)b"] {
            let [warning] = &warnings(text)[..] else { panic!("{text}") };
            assert!(warning.starts_with("`1` is read as a letter; for the empty word"), "{warning}");
        }
        for text in ["X = 0X + 1", "X = 1X + 1", "X = aX + b1", "(a+b+0+1)*"] {
            assert_eq!(warnings(text), [""; 0], "{text}");
        }
    }

    #[test]
    fn a_fault_has_its_place() {
        for (text, expected) in [
            ("X = aX\nY = aZ2 + b", "line 2, column 6: `Z2` has no equation"),
            ("X = aX\nX = b", "line 2, column 1: `X` has two equations"),
            ("X = aXb + ε", "line 1, column 5: an unknown may only stand at the end of a term"),
            ("X = aX\nb", "line 2, column 1: this line is no equation"),
            ("X = aX\nY = a)", "line 2, column 6: this `)` closes nothing"),
        ] {
            let fault = Reading::default().text(text, "").unwrap_err().one_line();
            assert!(fault.starts_with(expected), "{fault}");
        }
    }

    #[test]
    fn both_kinds_are_saved_and_reopened_whole() {
        for source in [
            "example:three-unknowns",
            "example:long-labels",
            "kind: equations\nalphabet: [coin, push, A]\nequations: [X = coin push X + A + (coin & Σ) Y, Y \
             = ε]",
            "kind: generalised\ninitial: []\nfinal: é\ntransitions: {é: {'~(a+b)': [é, f], ε: f}}",
        ] {
            let document = documents(&[source]).remove(0);
            for format in [FileFormat::Yaml, FileFormat::Json] {
                let text = format.write(&document, true).unwrap().text;
                let reread = documents(&[&text]).remove(0);
                assert_eq!(format!("{:?}", reread.object), format!("{:?}", document.object), "{text}");
            }
        }
    }
}
