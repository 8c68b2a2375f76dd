//! What Brzozowski's and Antimirov's constructions share: their states are expressions, and a letter leads
//! from one to what is left of it.

use crate::engine::{
    Cell, Heading, Rank, Role, Scene, Sentence, Trace, Tree, TreeStyle, Value, cell, faint, say,
};
use crate::loops::{Construction, explore};
use crate::model::expr::ExprKind;
use crate::model::{Alphabet, Automaton, Expr, Regex, Result, State, Symbol};

const DERIVATION: Heading = Heading::new("derivation", "Derivation");
const LEVELS_UNFOLDED: usize = 2;
const MOST_OPERANDS: usize = 6;
// How many characters of an expression are shown.
const LONGEST_IN_TREE: usize = 26;
const LONGEST_IN_TABLE: usize = 200;

/// One kind of derivative, and the words for it.
pub trait Derivation {
    /// As [`Construction::code`].
    const CODE: &'static [&'static str];
    /// The head of the column that says what each state is.
    const STATE_IS: &'static str;

    /// The states that `letter` leads to from `expr`.
    fn derive(&self, expr: &Expr, letter: &str) -> Vec<Expr>;
    /// About how much memory a state takes.
    fn weight(&self, expr: &Expr) -> usize;
    /// What `derive` gave, for the pane that works it out.
    fn cell(&self, regex: &Regex, derived: &[Expr]) -> Cell;
    /// What a state is.
    fn tell_idea(&self) -> Sentence;
    fn tell_move(&self, regex: &Regex, letter: Value, derived: &[Expr]) -> Sentence;
    fn tell_end(&self, size: Sentence) -> Sentence;
    /// The practice question whose answer is the union of what `derive` gives.
    fn question(&self, expression: Value, letter: Value) -> Sentence;
}

/// The automaton whose states are the derivatives of `regex`.
pub fn automaton_of(regex: &Regex, derivation: impl Derivation, trace: &mut Trace) -> Result<Automaton> {
    let (automaton, _) = explore(&Deriving { regex: &regex.folded(), derivation }, trace)?;
    Ok(automaton.unfolded())
}

struct Deriving<'a, D> {
    regex: &'a Regex,
    derivation: D,
}

impl<D: Derivation> Construction for Deriving<'_, D> {
    type Key = Expr;

    fn code(&self) -> &'static [&'static str] {
        D::CODE
    }

    fn alphabet(&self) -> &Alphabet {
        &self.regex.alphabet
    }

    fn starts(&self, _: &Trace) -> Result<Vec<Expr>> {
        Ok(vec![self.regex.expr.normalised()])
    }

    fn successors(&self, expr: &Expr, a: Symbol, trace: &mut Trace) -> Result<Vec<Expr>> {
        trace.limits().check_count(expr.size(), "symbols in one derivative")?;
        trace.spend(cost(expr))?;
        Ok(self.derivation.derive(expr, self.alphabet().name(a)))
    }

    fn is_final(&self, expr: &Expr) -> bool {
        expr.is_nullable()
    }

    fn weight(&self, expr: &Expr) -> usize {
        self.derivation.weight(expr)
    }

    fn name(&self, q: State, _: &Expr) -> String {
        format!("E{q}")
    }

    fn meaning(&self, expr: &Expr) -> Option<(&'static str, String)> {
        Some((D::STATE_IS, self.regex.show_up_to(expr, LONGEST_IN_TABLE)))
    }

    fn tell_start(&self) -> Sentence {
        let said = self.derivation.tell_idea().then(say!(
            "At the start that is all of {expression}, read {syntax}.",
            expression = self.regex.say(&self.regex.expr),
            syntax = Value::text(self.regex.syntax.reading())
        ));
        let simplified = self.regex.expr.normalised();
        // A change of brackets alone may not show.
        let written = |expr| self.regex.show_up_to(expr, LONGEST_IN_TABLE);
        if written(&simplified) == written(&self.regex.expr) {
            return said;
        }
        said.then(say!(
            "It is first simplified and sorted, to {simplified}.",
            simplified = self.regex.say(&simplified)
        ))
    }

    fn tell_move(&self, expr: &Expr, a: Symbol, found: &[Expr]) -> Sentence {
        let letter = self.alphabet().say_letter(a);
        let rule = if found.iter().all(Expr::is_empty) {
            say!("No word of {expression} starts with {letter}.", expression = self.regex.say(expr), letter)
        } else {
            tell_rule(expr, letter.clone())
        };
        rule.then(self.derivation.tell_move(self.regex, letter, found))
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        self.derivation.tell_end(size)
    }

    fn ask_move(&self, scene: &mut Scene, expr: &Expr, a: Symbol, found: &[Expr]) {
        if expr.is_empty() {
            return;
        }
        let letter = self.alphabet().say_letter(a);
        let hint = say!("Keep the words that start with {letter}, and take that letter off.", letter);
        let question = self.derivation.question(self.regex.say(expr), letter);
        scene.ask(question, self.regex.say(&Expr::union(found.iter().cloned()))).hint(hint);
    }

    fn ask_final(&self, scene: &mut Scene, expr: &Expr) {
        let question =
            say!("The next state found is {expression}. Is it final?", expression = self.regex.say(expr));
        let hint = say!("A state is what may still be read. May the word stop here?");
        scene.ask_whether(question, expr.is_nullable()).hint(hint);
    }

    fn table_leads(&self) -> bool {
        is_short(self.regex)
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Expr, Symbol)>) {
        draw_derivation(scene, self.regex, at, |expr, letter| {
            self.derivation.cell(self.regex, &self.derivation.derive(expr, letter))
        });
    }
}

/// A factor that can read a product's first letter.
pub struct Leading<'a> {
    pub factor: &'a Expr,
    /// The factors after it.
    pub rest: &'a [Expr],
}

/// The factors up to the first that cannot be empty.
pub fn leading(factors: &[Expr]) -> impl Iterator<Item = Leading<'_>> {
    let count =
        factors.iter().position(|factor| !factor.is_nullable()).map_or(factors.len(), |last| last + 1);
    (0..count).map(|index| Leading { factor: &factors[index], rest: &factors[index + 1..] })
}

/// Each leading factor copies the rest.
fn cost(expr: &Expr) -> usize {
    match expr.kind() {
        ExprKind::Concat(factors) => {
            leading(factors).map(|Leading { factor, rest }| cost(factor) + rest.len()).sum()
        }
        _ => 1 + expr.operands().iter().map(cost).sum::<usize>(),
    }
}

/// The rule that applies at the top of `expr`, where the letter leaves something.
fn tell_rule(expr: &Expr, letter: Value) -> Sentence {
    match expr.kind() {
        ExprKind::Union(_) => say!("Each branch of a union is derived on its own."),
        ExprKind::Optional(_) => say!("The optional part must be there, to read {letter}.", letter),
        ExprKind::Intersection(_) => say!("Each side of an intersection is derived on its own."),
        ExprKind::Complement(_) => say!("A complement is derived under its sign."),
        ExprKind::Star(_) | ExprKind::Plus(_) => {
            say!("One turn of the loop reads {letter}, and more turns may follow.", letter)
        }
        ExprKind::Concat(factors) if factors[0].is_nullable() => {
            say!("The first factor can be empty, so the next is derived too.")
        }
        ExprKind::Concat(_) => say!("The first factor must read {letter}, and the rest stays.", letter),
        ExprKind::Class { .. } => {
            say!("The expression is a choice of one letter, and allows {letter}.", letter)
        }
        _ => say!("The expression is a single letter, which is now read."),
    }
}

/// The first few operands that the rule at the top of `expr` derives.
fn derived_operands(expr: &Expr) -> Vec<&Expr> {
    match expr.kind() {
        ExprKind::Concat(factors) => leading(factors).take(MOST_OPERANDS).map(|first| first.factor).collect(),
        _ => expr.operands().iter().take(MOST_OPERANDS).collect(),
    }
}

/// The top of a derivation. `derive` gives the result for a subexpression.
fn draw_derivation(
    scene: &mut Scene,
    regex: &Regex,
    at: Option<(&Expr, Symbol)>,
    derive: impl Fn(&Expr, &str) -> Cell,
) {
    struct Pending<'a> {
        parent: Option<usize>,
        depth: usize,
        expr: &'a Expr,
    }
    let mut tree = Tree::new(TreeStyle::Outline);
    if let Some((expr, a)) = at {
        let letter = regex.alphabet.name(a);
        let arrow = format!(" ─{}→ ", regex.alphabet.say_letter(a));
        let mut pending = vec![Pending { parent: None, depth: 0, expr }];
        while let Some(Pending { parent, depth, expr }) = pending.pop() {
            let result = derive(expr, letter).role(Role::New.when(depth == 0));
            let label = vec![cell(regex.show_up_to(expr, LONGEST_IN_TREE)), faint(&arrow), result];
            let parent = Some(tree.add(parent, cell(""), label));
            if depth < LEVELS_UNFOLDED {
                let operands = derived_operands(expr).into_iter().rev();
                pending.extend(operands.map(|expr| Pending { parent, depth: depth + 1, expr }));
            }
        }
    }
    let pane = scene.tree(DERIVATION, tree).rank(Rank::Main);
    if !is_short(regex) {
        pane.lead();
    }
}

/// The table of a longer one would leave a small screen no room for the derivation.
fn is_short(regex: &Regex) -> bool {
    const MOST_NODES: usize = 14;
    regex.expr.size() <= MOST_NODES
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn a_letter_that_starts_no_turn_of_a_loop_is_not_said_to() {
        for name in ["derivatives", "antimirov"] {
            let said = sentences(name, &["(ab)*"], &[]);
            assert!(said[1].starts_with("One turn of the loop reads a"), "{}", said[1]);
            assert!(said[2].starts_with("No word of (ab)* starts with b."), "{}", said[2]);
        }
    }

    #[test]
    fn the_first_step_says_if_the_expression_is_simplified() {
        for name in ["derivatives", "antimirov"] {
            assert!(sentences(name, &["(a*)*+∅"], &[])[0].ends_with("simplified and sorted, to a*."));
            assert!(!sentences(name, &["a(ba)"], &[])[0].contains("simplified"));
        }
    }
}
