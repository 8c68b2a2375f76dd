//! A normalised decomposition, in linear time and with the same width (Amarilli, Proposition 9.13): it is
//! rooted, and each inner bag has two children.

use super::rooted::Rooted;
use super::view;
use crate::legacy::old_prelude::*;
use crate::model::graph::show_bag;

pub const ENTRY: Entry = Entry {
    name: "normalize-decomposition",
    title: "Normalising a decomposition",
    summary: "Make a decomposition a full binary tree, by copying bags",
    keywords: "décomposition arborescente normalisée binaire enracinée nice",
    inputs: &[Kind::Decomposition],
    serves: &["normalize"],
    examples: &["star-of-bags", "hexagon-bags"],
    run: |job, trace| {
        let input = super::decomposition(job, 0);
        let (rooted, cycle) = Rooted::of(input);
        if cycle.is_some() || rooted.roots().nth(1).is_some() {
            return Err(
                Error::bad("the bags do not form a tree").cure("`check-decomposition` names the fault")
            );
        }
        Ok(Outcome::of(Object::Decomposition(
            normalize(rooted, &input.names, trace)?.finish(input.names.clone()),
        )))
    },
    ..super::ON_A_GRAPH
};

struct Normalisation<'a> {
    names: &'a Names,
    rooted: Rooted,
    /// The bags from here on are new in this step.
    first_new: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// A bag, and how many neighbours it had.
    Split(usize, usize),
    Root(usize),
    Pad(usize),
    Done,
}

pub fn normalize(mut rooted: Rooted, names: &Names, trace: &mut Trace) -> Result<Rooted> {
    if rooted.len() == 0 {
        rooted.add(Vec::new());
    }
    let mut state = Normalisation { names, first_new: rooted.len(), rooted };
    trace.step(Event::Start, &state)?;
    let mut held = 0;
    for bag in 0..state.rooted.len() {
        let degree = state.degree(bag);
        held += (1 + degree) * state.rooted.bags[bag].len();
        trace.limits().check_bytes(8 * held, "the bags")?;
        if degree > 3 {
            state.first_new = state.rooted.len();
            state.split(bag);
            trace.step(Event::Split(bag, degree), &state)?;
        }
    }
    let root =
        state.rooted.roots().chain(0..state.rooted.len()).find(|&bag| state.degree(bag) <= 1).unwrap_or(0);
    state.first_new = state.rooted.len();
    state.hang_from(root);
    trace.round();
    trace.step(Event::Root(root), &state)?;
    trace.round();
    for bag in 0..state.rooted.len() {
        state.first_new = state.rooted.len();
        while state.rooted.children[bag].len() == 1 || (bag == root && state.rooted.children[bag].is_empty())
        {
            state.copy_under(bag);
        }
        if state.first_new < state.rooted.len() {
            trace.step(Event::Pad(bag), &state)?;
        }
    }
    state.first_new = state.rooted.len();
    trace.conclude(Event::Done, &state)?;
    Ok(state.rooted)
}

impl Normalisation<'_> {
    fn degree(&self, bag: usize) -> usize {
        self.rooted.children[bag].len() + usize::from(self.rooted.parents[bag].is_some())
    }

    fn copy_under(&mut self, bag: usize) -> usize {
        let copy = self.rooted.add(self.rooted.bags[bag].clone());
        self.rooted.attach(copy, bag);
        copy
    }

    /// Spreads a bag's children along a chain of its copies.
    fn split(&mut self, mut bag: usize) {
        let children = std::mem::take(&mut self.rooted.children[bag]);
        for (index, &child) in children.iter().enumerate() {
            if self.degree(bag) == 2 && index + 1 < children.len() {
                bag = self.copy_under(bag);
            }
            self.rooted.attach(child, bag);
        }
    }

    fn hang_from(&mut self, root: usize) {
        let path: Vec<usize> = std::iter::successors(Some(root), |&bag| self.rooted.parents[bag]).collect();
        self.rooted.parents[root] = None;
        for pair in path.windows(2) {
            self.rooted.children[pair[1]].retain(|&child| child != pair[0]);
            self.rooted.attach(pair[1], pair[0]);
        }
    }
}

impl Show for Normalisation<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "a bag with over 3 neighbours becomes a chain of copies",
            "a leaf becomes the root",
            "a bag with one child gets a copy of itself as another",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let show = |bag: usize| show_bag(self.names, &self.rooted.bags[bag]);
        match event {
            Event::Start => (
                1,
                "Two equal bags side by side spoil none of the three conditions, so bags can be copied \
                 until the tree is binary."
                    .into(),
            ),
            Event::Split(bag, degree) => (
                1,
                format!(
                    "{} has {degree} neighbours. It becomes a chain of {} copies, which have three each.",
                    show(bag),
                    degree - 2
                ),
            ),
            Event::Root(bag) => (
                2,
                format!(
                    "No bag has more than three neighbours. With the leaf {} as the root, none has more \
                     than two children.",
                    show(bag)
                ),
            ),
            Event::Pad(bag) => {
                (3, format!("{} lacks a child, so it gets a copy of itself as a leaf.", show(bag)))
            }
            Event::Done => (
                3,
                format!(
                    "Each inner bag now has two children. There are {}, none larger than before.",
                    counted(self.rooted.len(), "bag")
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let focus = if let Event::Split(bag, _) | Event::Root(bag) | Event::Pad(bag) = event {
            Some(bag)
        } else {
            None
        };
        view::bags(scene, self.names, &self.rooted, focus, None, |bag| {
            Role::Current.when(focus == Some(bag)).or(Role::New.when(bag >= self.first_new))
        });
        scene.counter("bags", self.rooted.len());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn is_a_full_binary_decomposition_of_the_same_width(graph in graphs()) {
            let Some(Object::Decomposition(before)) = outcome_of("decompose", vec![Object::Graph(graph.clone())], &[]).object else { panic!("not a decomposition") };
            let Some(Object::Decomposition(after)) = outcome_of("normalize", vec![Object::Decomposition(before.clone())], &[]).object else { panic!("not a decomposition") };
            let degree = |bag| after.tree.iter().filter(|edge| edge.0 == bag || edge.1 == bag).count();
            prop_assert!(decomposes(&graph, &after) && after.width() == before.width() && after.bags.len() <= 4 * before.bags.len());
            prop_assert!(degree(0) == 2 && (1..after.bags.len()).all(|bag| [1, 3].contains(&degree(bag))));
        }
    }
}
