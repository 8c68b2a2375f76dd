//! Schützenberger's construction (Carton 1.149–1.153): in an aperiodic monoid, the words of an
//! element m ≠ 1 are (UΣ* ∩ Σ*V) less Σ*WΣ*, where U, V and W need only elements strictly J-above m.
//! Σ* is written ~∅. Subterms are shared, but the expression may be exponential when written out.

use super::green::{Green, J, L, R};
use super::monoid::{Element, Monoid, Side};
use super::star_free::Aperiodicity;
use crate::legacy::old_prelude::*;
use crate::model::expr::Term;
use crate::model::{Expr, Regex, Syntax};

pub const ENTRY: Entry = Entry {
    name: "star-free-expression",
    title: "Star-free expression",
    chapter: Chapter::Varieties,
    summary: "Write a star-free language with complements in place of stars",
    keywords: "expression sans étoile théorème de Schützenberger",
    examples: &["ab-star", "contains-bb", "counter-free"],
    run: |job, trace| {
        let monoid = Monoid::of(job, job.object(), true, trace)?;
        if trace.quietly(|trace| Aperiodicity::of(&monoid, trace))?.witness().is_some() {
            return Ok(Aperiodicity::of(&monoid, trace)?.outcome());
        }
        trace.phase("aperiodicity", "The construction needs an aperiodic monoid.", |trace| {
            Aperiodicity::of(&monoid, trace).map(drop)
        })?;
        Ok(Outcome::of(Object::Regex(construct(&monoid, trace)?)))
    },
    ..Entry::ON_A_LANGUAGE
};

/// A piece of U, V or W: the words of an element, between optional letters.
type Piece = (Option<Symbol>, Option<Element>, Option<Symbol>);

struct Induction<'a> {
    monoid: &'a Monoid,
    green: Green<'a>,
    regex: Regex,
    /// The elements done, in order, and the expression of each.
    done: Vec<Element>,
    expressions: Vec<Option<Expr>>,
    /// U, V and W of the element being done, as far as they are known.
    sets: Vec<Vec<Piece>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Set(Element),
    Built(Element),
    Done,
}

fn everything() -> Expr {
    Expr::empty().complement()
}

fn construct(monoid: &Monoid, trace: &mut Trace) -> Result<Regex> {
    let green = trace.quietly(|trace| Green::of(monoid, J, trace))?;
    let regex =
        Regex { expr: Expr::empty(), alphabet: monoid.automaton.alphabet.clone(), syntax: Syntax::Course };
    let mut state = Induction {
        monoid,
        green,
        regex,
        done: Vec::new(),
        expressions: vec![None; monoid.len()],
        sets: Vec::new(),
    };
    trace.step(Event::Start, &state)?;
    let accepting = (0..monoid.len()).filter(|&m| monoid.is_accepting(m));
    let expr = Expr::union(accepting.map(|m| state.words_of(m, 0, trace)).collect::<Result<Vec<_>>>()?);
    trace.limits().check_expression(&expr)?;
    state.regex.expr = expr;
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.regex)
}

impl Induction<'_> {
    /// U, V and W, as in lemma 1.151. Where m ∈ nM, "n ∉ mM" is "n is not R-related to m".
    fn pieces(&self, m: Element) -> [Vec<Piece>; 3] {
        let (green, graphs, letters) = (&self.green, &self.green.graphs, || 0..self.monoid.letters());
        let (above, pairs) =
            (green.above(m), || (0..self.monoid.len()).flat_map(move |n| letters().map(move |a| (n, a))));
        let enters = |relation, side, n, a| {
            green.first(relation, graphs.next(side, n, a)) == green.first(relation, m)
                && green.first(relation, n) != green.first(relation, m)
        };
        let u = pairs().filter(|&(n, a)| enters(R, Side::Right, n, a)).map(|(n, a)| (None, Some(n), Some(a)));
        let v = pairs().filter(|&(n, a)| enters(L, Side::Left, n, a)).map(|(n, a)| (Some(a), Some(n), None));
        let mut w: Vec<Piece> = letters()
            .filter(|&a| !above[graphs.next(Side::Right, 0, a)])
            .map(|a| (Some(a), None, None))
            .collect();
        for (n, a) in pairs().filter(|&(n, a)| above[graphs.next(Side::Left, n, a)]) {
            let is_fatal = |&b: &Symbol| {
                above[graphs.next(Side::Right, n, b)]
                    && !above[graphs.next(Side::Right, graphs.next(Side::Left, n, a), b)]
            };
            w.extend(letters().filter(is_fatal).map(|b| (Some(a), Some(n), Some(b))));
        }
        [u.collect(), v.collect(), w]
    }

    fn letter(&self, a: Symbol) -> Expr {
        Expr::new(Term::Letter(self.regex.alphabet.name(a).into()))
    }

    /// The words that have no letter whose element is not 1.
    fn words_of_identity(&self) -> Expr {
        let others: Vec<Expr> = (0..self.monoid.letters())
            .filter(|&a| self.green.graphs.next(Side::Right, 0, a) != 0)
            .map(|a| self.letter(a))
            .collect();
        if others.len() == self.monoid.letters() {
            Expr::epsilon()
        } else {
            Expr::concat([everything(), Expr::union(others), everything()]).complement()
        }
    }

    fn words_of(&mut self, m: Element, depth: usize, trace: &mut Trace) -> Result<Expr> {
        if let Some(known) = &self.expressions[m] {
            return Ok(known.clone());
        }
        trace.limits().check_result_depth(depth)?;
        trace.spend(self.monoid.len() * self.monoid.letters().pow(2))?;
        let (pieces, mut unions) = (if m == 0 { Vec::new() } else { self.pieces(m).into() }, Vec::new());
        for set in &pieces {
            let mut words = Vec::new();
            for &(a, n, b) in set {
                let middle = n.map(|n| self.words_of(n, depth + 1, trace)).transpose()?;
                words.push(Expr::concat(
                    [a.map(|a| self.letter(a)), middle, b.map(|b| self.letter(b))].into_iter().flatten(),
                ));
            }
            unions.push(Expr::union(words));
        }
        trace.round();
        self.sets.clear();
        for set in pieces {
            self.sets.push(set);
            trace.step(Event::Set(m), self)?;
        }
        let expr = match &unions[..] {
            [u, v, w] => {
                let [starts, ends, contains] = [
                    vec![u.clone(), everything()],
                    vec![everything(), v.clone()],
                    vec![everything(), w.clone(), everything()],
                ]
                .map(Expr::concat);
                Expr::intersection([starts, ends, contains.complement()])
            }
            _ => self.words_of_identity(),
        };
        trace.limits().check_expression(&expr)?;
        self.expressions[m] = Some(expr.clone());
        self.done.push(m);
        trace.step(Event::Built(m), self).map(|()| expr)
    }

    /// `⟨n⟩` stands for the words of the element n.
    fn show_set(&self, set: &[Piece]) -> String {
        let letter = |a: Option<Symbol>| a.map_or("", |a| self.regex.alphabet.name(a));
        let words = |n: Element| {
            if self.expressions[n].as_ref().is_some_and(Expr::is_epsilon) {
                String::new()
            } else {
                format!("⟨{}⟩", self.monoid.name(n))
            }
        };
        let piece =
            |&(a, n, b): &Piece| format!("{}{}{}", letter(a), n.map(words).unwrap_or_default(), letter(b));
        if set.is_empty() { "∅".into() } else { prose::joined(set.iter().map(piece), " + ") }
    }
}

impl Show for Induction<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for each element m needed, from the top down:",
            "    U ← the shortest prefixes that enter m's R-class",
            "    V ← the shortest suffixes that enter its L-class",
            "    W ← the shortest factors that rule m out",
            "    ⟨m⟩ ← UΣ* ∩ Σ*V, less Σ*WΣ*",
            "sum ⟨m⟩ over the accepting elements",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        match event {
            Event::Start => {
                let accepting = prose::set(
                    (0..self.monoid.len())
                        .filter(|&m| self.monoid.is_accepting(m))
                        .map(|m| self.monoid.name(m)),
                );
                (
                    1,
                    format!(
                        "Write ⟨m⟩ for the words whose element is m. The language is the sum of these over \
                         {accepting}. No star is needed for Σ*, which is ~∅."
                    ),
                )
            }
            Event::Set(m) => {
                let (name, set) = (
                    self.monoid.name(m),
                    prose::clipped(&self.show_set(&self.sets[self.sets.len() - 1]), 60),
                );
                (
                    1 + self.sets.len(),
                    match self.sets.len() {
                        1 => format!(
                            "Read from the left, a word of {name} first enters the R-class of {name} at the \
                             end of a prefix in U = {set}."
                        ),
                        2 => format!(
                            "Read from the right, it first enters the L-class of {name} at the start of a \
                             suffix in V = {set}."
                        ),
                        _ => format!(
                            "It has no factor in W = {set}: once such a factor is read, no product can come \
                             back up to {name}."
                        ),
                    },
                )
            }
            Event::Built(0) => (
                5,
                format!(
                    "In an aperiodic monoid nothing cancels out, so a word gives the identity only if each \
                     letter does: ⟨{}⟩ = {}.",
                    self.monoid.name(0),
                    self.regex.show(&self.words_of_identity())
                ),
            ),
            Event::Built(m) => (
                5,
                format!(
                    "These three conditions put a word in the H-class of {0}, and with no group that is {0} \
                     alone. So they define ⟨{0}⟩.",
                    self.monoid.name(m)
                ),
            ),
            Event::Done => (
                6,
                format!(
                    "The language has an expression with no star, of {}: {}.",
                    counted(self.regex.expr.size(), "node"),
                    self.regex.show(&self.regex.expr)
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        if event == Event::Done {
            scene
                .paragraphs(
                    "Expression",
                    vec![vec![
                        cell(self.regex.show_up_to(&self.regex.expr, 5000).replace('&', " & "))
                            .role(Role::Accepted),
                    ]],
                )
                .rank(Rank::Main)
                .note("~ complement   ~∅ any word");
        } else {
            let line = |index: usize| {
                let set = self.sets.get(index).map(|set| {
                    cell(self.show_set(set))
                        .role(Role::New.when(matches!(event, Event::Set(_)) && index + 1 == self.sets.len()))
                });
                vec![
                    faint(["starts with U = ", "ends with   V = ", "avoids      W = "][index]),
                    set.unwrap_or_default(),
                ]
            };
            let m = if let Event::Set(m) | Event::Built(m) = event { Some(m) } else { None };
            let subject = m.map(|m| vec![faint("a word of "), cell(self.monoid.name(m)).role(Role::Current)]);
            scene
                .paragraphs("U, V and W", subject.into_iter().chain((0..3).map(line)).collect())
                .rank(Rank::Main);
            let side = [(1, R), (2, L)]
                .into_iter()
                .find(|own| matches!(event, Event::Set(_)) && own.0 == self.sets.len());
            let is_along = |x| {
                m.zip(side)
                    .is_some_and(|(m, (_, side))| self.green.first(side, x) == self.green.first(side, m))
            };
            self.green
                .draw_eggs(scene, |_, x| Role::Current.when(m == Some(x)).or(Role::Used.when(is_along(x))));
        }
        let newest = self.done.len().saturating_sub(1);
        scene.list("Words of each element", self.done.len(), newest, |index| {
            let (m, role) =
                (self.done[index], Role::New.when(matches!(event, Event::Built(_)) && index == newest));
            let text = self.expressions[m].as_ref().map(|expr| self.regex.show(expr)).unwrap_or_default();
            vec![cell(format!("⟨{}⟩", self.monoid.name(m))).group(0).role(role), faint(" = "), cell(text)]
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn carton_examples_1_154_and_1_155() {
        assert_eq!(json_from("star-free-expression", &["(ab)*"], &[])["regex"], "ε+a~∅&~∅b&~(~∅(aa+bb)~∅)");
        let text = json_from("star-free-expression", &["(ab+ba)*"], &[]).to_string();
        assert!(decided(&outcome_from("equivalent", &[&text, "(ab+ba)*"], &[])).0);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn has_no_star_and_the_same_language(dfa in small_dfas()) {
            let input = || vec![Object::Automaton((*dfa).clone())];
            let outcome = outcome_of("star-free-expression", input(), &[]);
            prop_assert_eq!(outcome.object.is_some(), decided(&outcome_of("star-free", input(), &[])).0);
            if let Some(Object::Regex(regex)) = outcome.object {
                prop_assert!(!regex.text().contains(['*', '⁺']));
                prop_assert_eq!(language(&apply_to_expression("derivatives", &regex)), language(&dfa));
            }
        }
    }
}
