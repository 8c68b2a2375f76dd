//! The letters that automata treat alike, as scanner generators group them.
//!
//! A rule set over 256 bytes has a few dozen distinct columns, and `[a-z0-9]+` has one. A **folded**
//! automaton keeps one letter of each class, the first. It is an ordinary [`Automaton`], so any algorithm
//! runs on it as it is, once for each class. Its [`Alphabet`] spells words with the letters kept, and shows
//! each as its class. Those letters are in their old order, so a search in alphabet order finds the same
//! states in the same order, and the same first word.

use std::sync::Arc;

use super::expr::ExprKind;
use super::{Alphabet, Automaton, EPSILON, Regex, State, Symbol, Transitions};

/// A partition of an alphabet. Classes are numbered by their first letters.
#[derive(Debug, PartialEq, Eq)]
pub struct LetterClasses {
    letters: Alphabet,
    class_of: Vec<u32>,
    members: Vec<Vec<Symbol>>,
    labels: Vec<String>,
}

impl LetterClasses {
    /// The letters that have the same transitions in each of the automata, which share an alphabet. None if
    /// that alphabet is not wide, or if there would be nearly as many classes as letters.
    pub fn of<T: Transitions + ?Sized>(automata: &[&T]) -> Option<Arc<Self>> {
        let mut partition = Partition::whole(automata.first()?.alphabet())?;
        for automaton in automata {
            partition.cut_by_transitions(*automaton)?;
        }
        Some(partition.finish())
    }

    /// These classes, cut so that one more automaton treats each alike.
    pub fn refined(&self, automaton: &impl Transitions) -> Option<Arc<Self>> {
        let mut partition = Partition::of(self)?;
        partition.cut_by_transitions(automaton)?;
        Some(partition.finish())
    }

    /// These classes, but for some letters that each get their own.
    pub fn setting_apart(&self, is_apart: impl Fn(Symbol) -> bool) -> Option<Arc<Self>> {
        let mut partition = Partition::of(self)?;
        for a in self.letters.letters().filter(|&a| is_apart(a)) {
            partition.cut([a].into_iter())?;
        }
        Some(partition.finish())
    }

    /// The alphabet that they partition.
    pub fn letters(&self) -> &Alphabet {
        &self.letters
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn class_of(&self, letter: Symbol) -> usize {
        self.class_of[letter] as usize
    }

    /// In alphabet order.
    pub fn members(&self, class: usize) -> &[Symbol] {
        &self.members[class]
    }

    /// As [`Alphabet::show_letters`] gives its members.
    pub fn label(&self, class: usize) -> &str {
        &self.labels[class]
    }

    pub fn first(&self, class: usize) -> Symbol {
        self.members[class][0]
    }
}

/// Classes that are being cut. A cut costs the letters that it lists, and gives None once the classes are too
/// many to be of use, which in most automata that have none happens within a few rows.
struct Partition<'a> {
    letters: &'a Alphabet,
    class_of: Vec<u32>,
    classes: Vec<Class>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Class {
    size: u32,
    /// During a cut: how many of its letters are listed, and the class that those go to.
    listed: u32,
    destination: u32,
}

impl<'a> Partition<'a> {
    fn whole(letters: &'a Alphabet) -> Option<Self> {
        (letters.is_wide() && letters.classes().is_none()).then(|| Self {
            letters,
            class_of: vec![0; letters.len()],
            classes: vec![Class { size: letters.len() as u32, ..Class::default() }],
            touched: Vec::new(),
        })
    }

    fn of(classes: &'a LetterClasses) -> Option<Self> {
        let mut partition = Self::whole(&classes.letters)?;
        for members in &classes.members {
            partition.cut(members.iter().copied())?;
        }
        Some(partition)
    }

    /// Parts the `listed` letters, which do not repeat, from the others.
    fn cut(&mut self, listed: impl Iterator<Item = Symbol> + Clone) -> Option<()> {
        for a in listed.clone() {
            let class = &mut self.classes[self.class_of[a] as usize];
            if class.listed == 0 {
                self.touched.push(self.class_of[a]);
            }
            class.listed += 1;
        }
        let before = self.classes.len();
        for old in self.touched.drain(..) {
            let new = self.classes.len() as u32;
            let class = &mut self.classes[old as usize];
            let moved = std::mem::take(&mut class.listed);
            class.destination = old;
            if moved < class.size {
                class.size -= moved;
                class.destination = new;
                self.classes.push(Class { size: moved, ..Class::default() });
            }
        }
        if self.classes.len() > before {
            for a in listed {
                self.class_of[a] = self.classes[self.class_of[a] as usize].destination;
            }
        }
        // Folding must save a quarter of the columns.
        (4 * self.classes.len() <= 3 * self.letters.len()).then_some(())
    }

    /// By the letters of each edge of its diagram.
    fn cut_by_transitions<T: Transitions + ?Sized>(&mut self, automaton: &T) -> Option<()> {
        let mut row: Vec<(State, Symbol)> = Vec::new();
        for p in 0..automaton.len() {
            row.clear();
            row.extend(automaton.edges(p).filter(|&(a, _)| a != EPSILON).map(|(a, q)| (q, a)));
            row.sort();
            row.dedup();
            for edge in row.chunk_by(|(q, _), (other, _)| q == other) {
                self.cut(edge.iter().map(|&(_, a)| a))?;
            }
        }
        Some(())
    }

    fn finish(mut self) -> Arc<LetterClasses> {
        let mut numbers = vec![None; self.classes.len()];
        let mut members: Vec<Vec<Symbol>> = Vec::new();
        for (a, class) in self.class_of.iter_mut().enumerate() {
            let number = *numbers[*class as usize].get_or_insert(members.len());
            if number == members.len() {
                members.push(Vec::new());
            }
            members[number].push(a);
            *class = number as u32;
        }
        let labels = members.iter().map(|class| self.letters.show_letters(class)).collect();
        Arc::new(LetterClasses { letters: self.letters.clone(), class_of: self.class_of, members, labels })
    }
}

/// Automata over one alphabet, folded on the classes that they have in common, or else as they are.
pub fn folded_together<const N: usize>(automata: [&Automaton; N]) -> [Automaton; N] {
    match LetterClasses::of(&automata) {
        Some(classes) => automata.map(|automaton| automaton.folded_on(&classes)),
        None => automata.map(Automaton::clone),
    }
}

impl Regex {
    /// Over one letter for each class that its leaves treat alike, or else as it is.
    pub fn folded(&self) -> Self {
        let alphabet = self.classes().map_or_else(|| self.alphabet.clone(), Alphabet::of_classes);
        Self { alphabet, ..self.clone() }
    }

    fn classes(&self) -> Option<Arc<LetterClasses>> {
        let mut partition = Partition::whole(&self.alphabet)?;
        let mut seen = rustc_hash::FxHashSet::default();
        let mut pending = vec![&self.expr];
        while let Some(expr) = pending.pop() {
            let listed = match expr.kind() {
                ExprKind::Letter(name) => std::slice::from_ref(name),
                ExprKind::Class { listed, .. } => listed.as_slice(),
                _ => &[],
            };
            let letters: Vec<Symbol> = listed.iter().filter_map(|name| self.alphabet.find(name)).collect();
            partition.cut(super::sorted_set(letters).into_iter())?;
            pending.extend(expr.operands().iter().filter(|&operand| seen.insert(operand)));
        }
        Some(partition.finish())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn letters_share_a_class_exactly_if_their_columns_are_equal() {
        for_all((wide_nfas(), wide_nfas()), |(left, right)| {
            let column = |a: Symbol| {
                [&left, &right]
                    .map(|nfa| Vec::from_iter(nfa.states().map(|q| Vec::from_iter(nfa.targets(q, a)))))
            };
            let letters = left.alphabet.letters();
            let first_alike: Vec<Symbol> =
                letters.clone().map(|a| (0..a).find(|&b| column(b) == column(a)).unwrap_or(a)).collect();
            match LetterClasses::of(&[&left, &right]) {
                Some(classes) => assert!(letters.map(|a| classes.first(classes.class_of(a))).eq(first_alike)),
                None => assert!(4 * crate::model::sorted_set(first_alike).len() > 3 * letters.len()),
            }
        });
    }

    #[test]
    fn unfolding_gives_the_automaton_back() {
        for_all(wide_nfas(), |nfa| {
            let folded = nfa.folded();
            assert!(folded.alphabet.len() < nfa.alphabet.len());
            assert_eq!(folded.unfolded_transition_count(), nfa.transition_count());
            assert_eq!(format!("{:?}", folded.unfolded()), format!("{nfa:?}"));
        });
    }

    /// The same with each letter told from the others, by a state that no word reaches.
    fn without_classes(nfa: &Automaton) -> Automaton {
        let extra = nfa.alphabet.letters().map(|a| (nfa.len() + a, a, nfa.len() + a));
        let names = crate::model::Names::numbered(nfa.len() + nfa.alphabet.len());
        let transitions = nfa.transitions().chain(extra);
        Automaton::new(nfa.alphabet.clone(), names, nfa.initial.clone(), nfa.finals.ones(), transitions)
    }

    #[test]
    fn an_algorithm_gives_on_classes_what_it_gives_on_letters() {
        let is_determinised = |nfa: &Automaton| !nfa.is_deterministic() && !nfa.has_epsilon();
        let inputs = || wide_nfas().prop_filter("the extra states would stay", is_determinised);
        for_all((inputs(), inputs()), |(left, right)| {
            let minimisers = ["hopcroft", "moore", "table-filling", "residuals", "complement"];
            let runs = minimisers.map(|name| (name, vec![&left])).into_iter();
            for (name, inputs) in
                runs.chain(["intersect", "difference"].map(|name| (name, vec![&left, &right])))
            {
                let result = |form: fn(&Automaton) -> Automaton| {
                    let objects = inputs.iter().map(|nfa| Object::Automaton(form(nfa))).collect();
                    let outcome = outcome_of(name, objects, &[]);
                    format!("{:?} {:?}", outcome.sizes, automaton_in(outcome.clone()))
                };
                assert_eq!(result(Automaton::clone), result(without_classes), "{name}");
            }
        });
    }

    #[test]
    fn an_expression_keeps_its_language_on_classes() {
        let source = "[a-z]+@[^@x]+\\.(com|org)";
        for name in ["glushkov", "thompson", "derivatives", "antimirov"] {
            let automaton = automaton_from(name, &[source], &[]);
            assert!(automaton.alphabet.classes().is_none() && automaton.alphabet.len() == 28, "{name}");
            let verdicts =
                ["zoe@w.y.org", "x@q.com", "a@x.com", "a@b.con"].map(|word| accepts(&automaton, word));
            assert_eq!(verdicts, [true, true, false, false], "{name}");
        }
    }

    #[test]
    fn a_workbench_gives_all_the_letters_back() {
        for_all(wide_nfas(), |nfa| {
            for name in ["complete", "remove-epsilon"] {
                let result = apply(name, &nfa);
                assert_eq!(result.alphabet, nfa.alphabet);
                assert!(
                    words(nfa.alphabet.names(), 2)
                        .iter()
                        .all(|word| accepts(&result, word) == accepts(&nfa, word))
                );
            }
        });
    }

    #[test]
    fn a_small_alphabet_is_not_folded() {
        assert!(automaton_from("glushkov", &["[a-i]+"], &[]).classes().is_none());
        assert_eq!(automaton_from("glushkov", &["[a-j]+"], &[]).folded().alphabet.sign(0), "a-j");
    }
}
