//! The left and right Cayley graphs (Carton §1.11), read out an element at a time.

use serde_json::json;

use super::monoid::{Element, Graphs, Monoid, SYNTACTIC_FLAG, Side};
use crate::legacy::old_prelude::*;

pub const ENTRY: Entry = Entry {
    name: "cayley",
    title: "Cayley graphs",
    chapter: Chapter::Algebra,
    summary: "Draw how letters multiply each element, on the right and on the left",
    keywords: "graphe de Cayley à droite à gauche",
    options: &[SYNTACTIC_FLAG],
    examples: &["flip-flop", "contains-bb", "ab-star"],
    run: |job, trace| {
        let monoid = Monoid::of(job, job.object(), job.old_flag("syntactic"), trace)?;
        let state = Cayley { graphs: Graphs::of(&monoid), monoid };
        (0..state.monoid.len()).try_for_each(|x| trace.step(Some(x), &state))?;
        trace.conclude(None, &state)?;
        let (size, state) = (state.monoid.len(), std::sync::Arc::new(state));
        let shared = state.clone();
        let fields = move || json!({"elements": (0..size).map(|x| state.monoid.spell(x)).collect::<Vec<_>>(), "right": state.edges(Side::Right), "left": state.edges(Side::Left)});
        Ok(Outcome::lazy(
            move || (0..size).map(|x| shared.products(x, |all| all.join(", ")) + "\n").collect(),
            fields,
        )
        .size("size", size))
    },
    ..Entry::ON_A_LANGUAGE
};

struct Cayley {
    monoid: Monoid,
    graphs: Graphs,
}

impl Cayley {
    fn edges(&self, side: Side) -> Vec<[String; 3]> {
        let (monoid, alphabet) = (&self.monoid, &self.monoid.automaton.alphabet);
        let edge =
            |x, a| [monoid.spell(x), alphabet.name(a).into(), monoid.spell(self.graphs.next(side, x, a))];
        (0..monoid.len()).flat_map(|x| alphabet.letters().map(move |a| edge(x, a))).collect()
    }

    fn products(&self, x: Element, list: fn(Vec<String>) -> String) -> String {
        let (name, alphabet) = (self.monoid.name(x), &self.monoid.automaton.alphabet);
        let result = |side, a| self.monoid.name(self.graphs.next(side, x, a));
        let right = list(
            alphabet
                .letters()
                .map(|a| format!("{name}·{} = {}", alphabet.name(a), result(Side::Right, a)))
                .collect(),
        );
        let left = list(
            alphabet
                .letters()
                .map(|a| format!("{}·{name} = {}", alphabet.name(a), result(Side::Left, a)))
                .collect(),
        );
        format!("On the right, {right}; on the left, {left}.")
    }
}

impl Show for Cayley {
    /// The element whose edges are added, or none at the end.
    type Event = Option<Element>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for each element m and each letter x:",
            "    right: m ─x→ mx;  left: m ─x→ xm",
            "what m reaches is mM, and on the left Mm",
        ]
    }

    fn tell(&self, event: Option<Element>) -> (usize, String) {
        match event {
            Some(x) => (
                2,
                format!(
                    "Each letter gives {} one edge in each graph. {}",
                    self.monoid.name(x),
                    self.products(x, prose::and)
                ),
            ),
            None => (
                3,
                format!(
                    "Both graphs have {}. The right one is a DFA for the language, and the left one a DFA \
                     for its mirror.",
                    counted(self.monoid.len(), "element")
                ),
            ),
        }
    }

    fn draw(&self, event: Option<Element>, scene: &mut Scene) {
        let alphabet = &self.monoid.automaton.alphabet;
        if let Some(x) = event.filter(|_| !alphabet.is_empty()) {
            let a = x % alphabet.len();
            let question = format!(
                "On the left, {0} leads from {1} to {0}·{1}. Which element is that?",
                alphabet.name(a),
                self.monoid.name(x)
            );
            scene.old_ask(question, self.monoid.name(self.graphs.next(Side::Left, x, a)));
        }
        for (side, title) in [(Side::Right, "Right: m to mx"), (Side::Left, "Left: m to xm")] {
            let graph = self.graphs.drawn(&self.monoid, side, event.map_or(usize::MAX, |x| x + 1));
            let picture = Picture::named(&graph, |x| self.monoid.name(x))
                .states(|x| Role::Current.when(event == Some(x)))
                .cells(|x, _| Role::New.when(event == Some(x)));
            picture
                .focus(event.unwrap_or(0), 0)
                .diagram(scene, title)
                .rank(Rank::Main)
                .explain(|x, _| self.products(x, prose::and));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn edges_are_products_with_a_letter(dfa in small_dfas()) {
            let monoid = monoid_of(&dfa);
            let graphs = Graphs::of(&monoid);
            for (x, a) in (0..monoid.len()).flat_map(|x| [(x, 0), (x, 1)]) {
                let element = |word: Vec<usize>| monoid.read(0, &word).unwrap();
                prop_assert_eq!(graphs.next(Side::Right, x, a), element([monoid.word(x), vec![a]].concat()));
                prop_assert_eq!(graphs.next(Side::Left, x, a), element([vec![a], monoid.word(x)].concat()));
            }
        }
    }
}
