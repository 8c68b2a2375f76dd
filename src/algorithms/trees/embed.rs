//! Kruskal's order (Carton §1.4.3): one tree embeds in another if its nodes map to nodes with the same labels,
//! keeping their order and their common ancestors. Dynamic programming, in time O(|s| · |t|).

use fixedbitset::FixedBitSet;
use serde_json::json;

use super::view;
use crate::legacy::old_prelude::*;
use crate::model::Term;

pub const ENTRY: Entry = Entry {
    name: "embed",
    title: "Embedding a tree",
    summary: "Can one tree be had from another by removing nodes?",
    keywords: "plongement d'arbres théorème de Kruskal quasi-ordre homeomorphic embedding",
    inputs: &[],
    options: &[
        Opt::text("tree", "The tree to embed").random(|dice| dice.tree(3)),
        Opt::text("into", "The tree to embed it in").random(|dice| dice.tree(6)),
    ],
    examples: &["tree-in-tree"],
    run: |job, trace| {
        let (small, large) = (super::term(job, "tree")?, super::term(job, "into")?);
        let table = embed(&small, &large, trace)?;
        let mut ranks = vec![0; large.len()];
        large.top_down().enumerate().for_each(|(index, node)| ranks[node] = index + 1);
        let images = table
            .images
            .as_ref()
            .map(|images| small.top_down().map(|node| ranks[images[node]]).collect::<Vec<_>>());
        Ok(Outcome::stating(table.tell(None).1, json!({ "witness": images }))
            .old_verdict("holds", table.images.is_some()))
    },
    ..super::ON_ONE
};

struct Table<'a> {
    small: &'a Term,
    large: &'a Term,
    /// For each node of the small tree done so far, the subtrees of the large one that its own embeds in.
    within: Vec<FixedBitSet>,
    images: Option<Vec<usize>>,
}

fn embed<'a>(small: &'a Term, large: &'a Term, trace: &mut Trace) -> Result<Table<'a>> {
    trace.limits().check_bytes(small.len().saturating_mul(large.len()) / 8, "the table")?;
    let mut table = Table { small, large, within: Vec::new(), images: None };
    for u in 0..small.len() {
        let mut row = FixedBitSet::with_capacity(large.len());
        for v in 0..large.len() {
            row.set(v, large.children(v).iter().any(|&child| row[child]) || table.branches(u, v).is_some());
        }
        table.within.push(row);
        trace.spend(large.len() / 4)?;
        trace.step(Some(u), &table)?;
    }
    if table.within[small.root()][large.root()] {
        let mut images = vec![large.root(); small.len()];
        for u in small.top_down() {
            while table.branches(u, images[u]).is_none()
                && let Some(&child) = large.children(images[u]).iter().find(|&&child| table.within[u][child])
            {
                images[u] = child;
            }
            small
                .children(u)
                .iter()
                .zip(table.branches(u, images[u]).unwrap_or_default())
                .for_each(|(&child, branch)| images[child] = branch);
        }
        table.images = Some(images);
    }
    trace.conclude(None, &table)?;
    Ok(table)
}

impl Table<'_> {
    /// If `u` can go to `v` itself, the child of `v` that takes each of its own: each the first that will do.
    fn branches(&self, u: usize, v: usize) -> Option<Vec<usize>> {
        let mut free = self.large.children(v).iter().copied();
        let place = |&child: &usize| free.find(|&branch| self.within[child][branch]);
        (self.small.label(u) == self.large.label(v))
            .then(|| self.small.children(u).iter().map(place).collect())?
    }
}

impl Show for Table<'_> {
    /// The node of the small tree just dealt with.
    type Event = Option<usize>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "from the leaves up, a node can go where its label is,",
            "    if its children fit under different children, in order",
            "it embeds if the root can go somewhere",
        ]
    }

    fn tell(&self, event: Option<usize>) -> (usize, String) {
        let (small, large) = (self.small, self.large);
        let Some(u) = event else {
            return match self.images {
                Some(_) => (
                    3,
                    format!(
                        "{} embeds in the other tree: each node goes to the one with its number.",
                        small.show(small.root())
                    ),
                ),
                None => (
                    3,
                    format!(
                        "{} does not embed in the other tree: its root has nowhere to go.",
                        small.show(small.root())
                    ),
                ),
            };
        };
        let (label, places) =
            (small.label(u), (0..large.len()).filter(|&v| self.branches(u, v).is_some()).count());
        match small.children(u).len() {
            0 => (
                1,
                format!(
                    "The leaf {label} can go to any node labelled {label}: {}.",
                    counted(places, "place")
                ),
            ),
            _ => (
                2,
                format!(
                    "{} needs a node {label} with room for its children in separate branches, in order: {}.",
                    small.show(u),
                    counted(places, "place")
                ),
            ),
        }
    }

    fn draw(&self, event: Option<usize>, scene: &mut Scene) {
        let (small, large) = (self.small, self.large);
        let number = |u: usize| vec![cell(prose::subscript(u + 1)).group(u)];
        view::term(
            scene,
            "To embed",
            small,
            event,
            |u| (Role::Plain, if self.images.is_some() { number(u) } else { Vec::new() }),
            |u| format!("The subtree here is {}.", small.show(u)),
        );
        let paint = |v: usize| match (event, &self.images) {
            (Some(u), _) => (
                Role::Used.when(self.within[u][v]),
                Vec::from_iter(self.branches(u, v).map(|_| cell("✓").role(Role::New))),
            ),
            (None, Some(images)) => {
                let is_on_the_way = images.iter().take(500).any(|image| large.subtree(v).contains(image))
                    && large.subtree(images[small.root()]).contains(&(v + 1));
                (
                    Role::Used.when(is_on_the_way),
                    images.iter().position(|&image| image == v).map_or(Vec::new(), number),
                )
            }
            (None, None) => (Role::Plain, Vec::new()),
        };
        view::term(scene, "Into", large, None, paint, |v| format!("The subtree here is {}.", large.show(v)))
            .note("✓ it can go here");
        scene.verdict(self.images.is_some());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;
    use crate::model::Term;

    /// Tries every increasing choice of images, in prefix order, against the definition.
    fn embeds(small: &Term, large: &Term) -> bool {
        let meet = |tree: &Term, x: usize, y: usize| {
            (0..tree.len())
                .find(|&top| tree.subtree(top).contains(&x) && tree.subtree(top).contains(&y))
                .unwrap()
        };
        (0..1usize << large.len()).filter(|set| set.count_ones() as usize == small.len()).any(|set| {
            let mut images = vec![0; small.len()];
            small
                .top_down()
                .zip(large.top_down().filter(|v| set >> v & 1 == 1))
                .for_each(|(u, v)| images[u] = v);
            (0..small.len()).all(|x| {
                small.label(x) == large.label(images[x])
                    && (0..x).all(|y| images[meet(small, x, y)] == meet(large, images[x], images[y]))
            })
        })
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_the_definition(small in prop::sample::select(trees_over(&[("a", 0), ("b", 0), ("a", 1), ("a", 2)], 4)), large in prop::sample::select(trees_over(&[("a", 0), ("b", 0), ("a", 2), ("b", 2), ("a", 3)], 7))) {
            let found = json_from("embed", &[], &[("tree", &small), ("into", &large)]);
            prop_assert_eq!(&found["holds"], &json!(embeds(&Term::parse(&small).unwrap(), &Term::parse(&large).unwrap())));
        }
    }
}
