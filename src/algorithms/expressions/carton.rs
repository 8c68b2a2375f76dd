//! Kleene's theorem by normalised automata (Carton §1.5.2), with no ε-transition. Each subexpression
//! gets an automaton for its non-empty words, from a state i that nothing enters to a state f that
//! nothing leaves. Where the book adds a copy of a factor for the case that the other is empty, the
//! copy here shares all its states with the original, so the size stays quadratic.

use crate::engine::Diagram;
use crate::legacy::old_prelude::*;
use crate::model::Regex;
use crate::model::expr::Term;
use crate::views::{self, SyntaxTree};

pub const ENTRY: Entry = Entry {
    name: "carton",
    title: "Normalised automata",
    chapter: Chapter::Expressions,
    summary: "Build an NFA by merging the ends of normalised automata",
    keywords: "automates normalisés théorème de Kleene fusion construction",
    inputs: &[Kind::Expression],
    examples: &["a-or-b-then-a", "ab-or-ba", "nested-stars"],
    run: |job, trace| Ok(Outcome::automaton(carton(super::plain(job)?, trace)?)),
    ..Entry::ON_A_LANGUAGE
};

/// Inner states are numbered from 2, once for all fragments.
const I: State = 0;
const F: State = 1;

/// Its transitions, sorted by which ends they touch.
#[derive(Clone, Default)]
struct Fragment {
    /// From i to f, from i to an inner state, and from an inner state to f.
    across: Vec<Symbol>,
    first: Vec<(Symbol, State)>,
    last: Vec<(State, Symbol)>,
    inner: Vec<(State, Symbol, State)>,
}

impl Fragment {
    fn merge(&mut self, other: Self) {
        self.across.extend(other.across);
        self.first.extend(other.first);
        self.last.extend(other.last);
        self.inner.extend(other.inner);
    }

    /// Merges this fragment's f with the i of `next`, as the state `joint`.
    fn append(&mut self, next: Self, joint: State, [can_skip_self, can_skip_next]: [bool; 2]) {
        let (across, last) = (std::mem::take(&mut self.across), std::mem::take(&mut self.last));
        self.first.extend(across.iter().map(|&a| (a, joint)));
        self.inner.extend(last.iter().map(|&(p, a)| (p, a, joint)));
        self.inner.extend(next.first.iter().map(|&(a, q)| (joint, a, q)));
        self.last.extend(next.across.iter().map(|&a| (joint, a)));
        if can_skip_next {
            self.merge(Self { across, last, ..Self::default() });
        }
        self.merge(if can_skip_self { next } else { Self { across: Vec::new(), first: Vec::new(), ..next } });
    }

    /// Adds `joint`, a copy of f merged with a copy of i.
    fn repeat(&mut self, joint: State) {
        self.inner.extend(self.first.iter().map(|&(a, q)| (joint, a, q)));
        self.inner.extend(self.last.iter().map(|&(p, a)| (p, a, joint)));
        self.inner.extend(self.across.iter().map(|&a| (joint, a, joint)));
        self.first.extend(self.across.iter().map(|&a| (a, joint)));
        self.last.extend(self.across.iter().map(|&a| (joint, a)));
    }

    fn len(&self) -> usize {
        self.across.len() + self.first.len() + self.last.len() + self.inner.len()
    }

    fn transitions(&self) -> impl Iterator<Item = (State, Symbol, State)> {
        let ends = self.across.iter().map(|&a| (I, a, F)).chain(self.first.iter().map(|&(a, q)| (I, a, q)));
        ends.chain(self.last.iter().map(|&(p, a)| (p, a, F))).chain(self.inner.iter().copied())
    }
}

struct Carton<'a> {
    tree: SyntaxTree<'a>,
    /// Of the node being built, or of those of its operands that have been joined.
    fragment: Fragment,
    /// The fragments of the nodes whose parents are still to come.
    waiting: Vec<(usize, Fragment)>,
    states: usize,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Built(usize),
    /// At a product, this factor has been joined, and whether all before it can be empty.
    Joined(usize, usize, bool),
    Done(&'a Automaton),
}

fn carton(regex: &Regex, trace: &mut Trace) -> Result<Automaton> {
    let mut state =
        Carton { tree: SyntaxTree::of(regex), fragment: Fragment::default(), waiting: Vec::new(), states: 2 };
    for node in state.tree.bottom_up() {
        let expr = state.tree.expr(node);
        let mut operands =
            state.waiting.split_off(state.waiting.len() - expr.operands().len()).into_iter().map(|own| own.1);
        state.fragment = operands
            .next()
            .unwrap_or_else(|| Fragment { across: expr.letters(&regex.alphabet), ..Fragment::default() });
        if !expr.operands().is_empty() {
            trace.round();
        }
        if let Term::Concat(factors) = expr.term() {
            let mut can_be_empty = factors[0].is_nullable();
            for (factor, next) in state.tree.children(node).skip(1).zip(operands) {
                let is_nullable = state.tree.expr(factor).is_nullable();
                state.fragment.append(next, state.states, [can_be_empty, is_nullable]);
                state.states += 1;
                state.step(Event::Joined(node, factor, can_be_empty), trace)?;
                can_be_empty &= is_nullable;
            }
        } else {
            operands.for_each(|next| state.fragment.merge(next));
            if matches!(expr.term(), Term::Star(_) | Term::Plus(_)) {
                state.fragment.repeat(state.states);
                state.states += 1;
            }
            state.step(Event::Built(node), trace)?;
        }
        state.waiting.push((node, std::mem::take(&mut state.fragment)));
    }
    let for_epsilon = regex.expr.is_nullable().then_some(state.states);
    let names = Names::computed(state.states + for_epsilon.iter().len(), state_name);
    let (initial, finals) = ([I].into_iter().chain(for_epsilon), [F].into_iter().chain(for_epsilon));
    let result =
        Automaton::new(regex.alphabet.clone(), names, initial, finals, state.waiting[0].1.transitions());
    trace.round();
    trace.conclude(Event::Done(&result), &state)?;
    Ok(result)
}

fn state_name(q: State) -> String {
    ["i", "f"].get(q).map_or_else(|| (q - 1).to_string(), |name| name.to_string())
}

impl<'a> Carton<'a> {
    fn automaton(&self, fragment: &Fragment) -> Automaton {
        let whole = Automaton::new(
            self.tree.regex.alphabet.clone(),
            Names::computed(self.states, state_name),
            [I],
            [F],
            fragment.transitions(),
        );
        let mut own = whole.accessible();
        own.insert(F);
        whole.restricted(&own)
    }

    fn step(&self, event: Event<'a>, trace: &mut Trace) -> Result<()> {
        trace.limits().check_bytes(32 * self.fragment.len(), "the automaton")?;
        trace.step(event, self)
    }
}

impl<'a> Show for Carton<'a> {
    type Event = Event<'a>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "a letter: i ─x→ f",
            "e+f: merge the two i, and the two f",
            "e·f: merge e's f with f's i; bypass an empty one",
            "e*: add a state that is both a copy of i and of f",
            "if ε is in the language, add a state for it",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let joint = state_name(self.states - 1);
        match event {
            Event::Built(node) => match (self.tree.expr(node).term(), self.tree.show(node)) {
                (Term::Union(_), text) => (
                    2,
                    format!(
                        "For {text}, the branches share one i and one f. Nothing enters i or leaves f, so a \
                         run cannot change branch."
                    ),
                ),
                (Term::Star(_) | Term::Plus(_), text) => (
                    4,
                    format!(
                        "For {text}, the new state {joint} is entered as f is and left as i is: there one \
                         turn ends and the next begins."
                    ),
                ),
                (Term::Optional(_), text) => {
                    (4, format!("{text} adds only ε, which these automata leave aside until the end."))
                }
                (Term::Empty | Term::Epsilon, text) => {
                    (1, format!("{text} has no non-empty word, so nothing joins i to f."))
                }
                (_, text) => (1, format!("The leaf {text} is read by one step from i to f.")),
            },
            Event::Joined(_, factor, can_be_empty) => {
                let before = if can_be_empty {
                    format!(" What precedes can be empty, so i also does as {joint} does.")
                } else {
                    String::new()
                };
                let after = if self.tree.expr(factor).is_nullable() {
                    format!(" It can be empty, so what enters {joint} also enters f.")
                } else {
                    String::new()
                };
                (
                    3,
                    format!(
                        "The factor {} is joined on: the old f and its own i become the state \
                         {joint}.{before}{after}",
                        self.tree.show(factor)
                    ),
                )
            }
            Event::Done(result) if result.initial.len() > 1 => (
                5,
                format!(
                    "The language has ε, so the lone state {} is added, initial and final. That makes {}.",
                    result.name(self.states),
                    views::old_size(result)
                ),
            ),
            Event::Done(result) => (
                5,
                format!(
                    "ε is not in the language, so the root's automaton is the result: {}.",
                    views::old_size(result)
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (node, factor) = match event {
            Event::Built(node) => (node, None),
            Event::Joined(node, factor, _) => (node, Some(factor)),
            Event::Done(result) => return views::result(scene, "Automaton", result),
        };
        let role = |other| Role::Current.when(other == node).or(Role::Used.when(Some(other) == factor));
        self.tree.draw(
            scene,
            Some(node),
            |other| vec![cell(self.tree.sign(other)).role(role(other))],
            |other| self.tree.show(other),
        );
        let has_joint =
            factor.is_some() || matches!(self.tree.expr(node).term(), Term::Star(_) | Term::Plus(_));
        let joint = has_joint.then(|| state_name(self.states - 1));
        if let Some((earlier, fragment)) = self.waiting.last() {
            let graph = Picture::of(&self.automaton(fragment)).graph();
            let note = prose::clipped(&self.tree.show(*earlier), 20);
            scene.diagram("Waiting", Diagram { epoch: *earlier, ..graph }).rank(Rank::Side).note(note);
        }
        let fragment = self.automaton(&self.fragment);
        if has_joint {
            let question = format!(
                "How many transitions will the fragment have with its new state {}?",
                state_name(self.states - 1)
            );
            scene.old_ask(question, self.fragment.len());
        }
        let is_joint = |q| Some(fragment.name(q)) == joint;
        let picture = Picture::of(&fragment)
            .states(|q| Role::New.when(is_joint(q)))
            .edges(|p, _, q| Role::New.when(is_joint(p) || is_joint(q)));
        scene
            .diagram(
                "Fragment",
                Diagram {
                    epoch: factor.unwrap_or(node) + factor.map_or(0, |_| self.tree.len()),
                    ..picture.graph()
                },
            )
            .rank(Rank::Main);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn a_product_merges_and_a_star_adds_one_state() {
        assert_eq!(
            format!("{:?}", automaton_from("carton", &["(ab)⁺"], &[])),
            "\n→  i: a→1\n * f:\n   1: b→f b→2\n   2: a→1"
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn accepts_what_the_expression_denotes(regex in expressions(false)) {
            let result = apply_to_expression("carton", &regex);
            prop_assert!(result.transitions().all(|(p, _, q)| !result.is_final(p) && !result.is_initial(q)) && !result.has_epsilon());
            prop_assert_eq!(language(&result), denoted(&regex));
        }
    }
}
