//! The treewidth itself. Heuristics give an upper bound and contractions a lower one; while they differ, a
//! search looks for an order of elimination that is better by one. If a limit stops it, the bounds are the answer.

mod search;

use serde_json::json;

use self::search::{MOST_VERTICES, Search};
use super::elimination::eliminate;
use super::lower_bound::minor_min_width;
use super::rooted::Rooted;
use super::view;
use crate::legacy::old_prelude::*;
use crate::model::graph::{Decomposition, Graph};

/// The dearer heuristic is tried too while its work, about the vertices times the width cubed, is below this.
const MOST_FOR_FILL: i64 = 10_000_000;

pub const ENTRY: Entry = Entry {
    name: "treewidth",
    title: "Treewidth",
    summary: "Find the least width of a tree decomposition, and prove it",
    keywords: "largeur arborescente exacte borne inférieure supérieure branch and bound",
    examples: &["petersen", "hexagon", "grid-4", "clique-4", "forest"],
    run: |job, trace| {
        let graph = super::graph(job);
        let best = trace.phase("upper bound", "A heuristic gives a first decomposition.", |trace| {
            heuristic(graph, trace)
        })?;
        let lower = if graph.len() == 0 { -1 } else { minor_min_width(graph, trace)? as i64 };
        let mut bounds = Bounds { graph, lower, best, is_searched: false };
        trace.step(false, &bounds)?;
        if graph.len() <= MOST_VERTICES {
            trace.within_limits(|trace| bounds.close(trace))?;
        }
        trace.conclude(true, &bounds)?;
        let (upper, text, object) =
            (bounds.best.width(), bounds.tell(true).1, Object::Decomposition(bounds.best));
        if bounds.lower == upper {
            return Ok(Outcome::of(object)
                .old_with("exact", true)
                .old_with("lower", upper)
                .old_with("upper", upper));
        }
        // With no `width`, and not printed as a file, it cannot be taken for the answer.
        let fields = json!({"width": null, "exact": false, "lower": bounds.lower, "upper": upper});
        let text = format!("{text} `--format td` prints it.");
        let outcome = Outcome::stating(text, fields)
            .old_verdict("width", None)
            .size("lower", bounds.lower as usize)
            .size("upper", upper as usize);
        Ok(Outcome { file: std::sync::Arc::new(move || Some(object.clone())), ..outcome })
    },
    ..super::ON_A_GRAPH
};

/// The better of the two heuristics, where both can be afforded.
pub fn heuristic(graph: &Graph, trace: &mut Trace) -> Result<Decomposition> {
    let mut width =
        |by_fill| trace.quietly(|trace| eliminate(graph, by_fill, &[], trace)).map(|own| own.width());
    let by_degree = width(false)?;
    let is_cheap = graph.len() <= 1000 && graph.len() as i64 * by_degree.pow(3) <= MOST_FOR_FILL;
    let by_fill = is_cheap && width(true)? < by_degree;
    eliminate(graph, by_fill, &[], trace)
}

struct Bounds<'a> {
    graph: &'a Graph,
    lower: i64,
    best: Decomposition,
    /// Whether the lower bound comes from a search that found nothing.
    is_searched: bool,
}

impl Bounds<'_> {
    fn close(&mut self, trace: &mut Trace) -> Result<()> {
        while self.lower < self.best.width() {
            let k = self.best.width() as usize - 1;
            match trace.part(&format!("width {k}?"), |trace| Search::run(self.graph, k, trace))? {
                Some(order) => {
                    self.best = trace.quietly(|trace| eliminate(self.graph, false, &order, trace))?
                }
                None => (self.lower, self.is_searched) = (self.best.width(), true),
            }
        }
        Ok(())
    }
}

impl Show for Bounds<'_> {
    /// Whether the search is over.
    type Event = bool;

    fn code(&self) -> &'static [&'static str] {
        &[
            "bound it from above by a heuristic, and from below by contractions",
            "while the bounds differ, search for an order that is better by one",
        ]
    }

    fn tell(&self, is_done: bool) -> (usize, String) {
        let (lower, upper) = (self.lower, self.best.width());
        let reason = if self.is_searched {
            format!("no order of elimination has width {}", upper - 1)
        } else {
            format!(
                "contracting edges gives a graph where every vertex has at least {}",
                counted(lower.max(0) as usize, "neighbour")
            )
        };
        match is_done {
            _ if self.graph.len() == 0 => {
                (1, "The graph has no vertex. Its one bag is empty, so its treewidth is −1.".into())
            }
            false => (
                1,
                format!(
                    "The treewidth is at most {upper}. It is at least {lower}, since {reason}, and \
                     contracting never raises it."
                ),
            ),
            true if lower == upper => {
                (2, format!("The treewidth is {upper}: this decomposition has that width, and {reason}."))
            }
            true if self.graph.len() > MOST_VERTICES => (
                2,
                format!(
                    "The treewidth is between {lower} and {upper}. The exact search takes at most \
                     {MOST_VERTICES} vertices, so this decomposition may not be the best."
                ),
            ),
            true => (
                2,
                format!(
                    "The treewidth is between {lower} and {upper}. A limit stopped the exact search, so \
                     this decomposition may not be the best."
                ),
            ),
        }
    }

    fn draw(&self, _: bool, scene: &mut Scene) {
        let rooted = Rooted::of(&self.best).0;
        let selected = view::graph(scene, self.graph, &[], Role::Plain, &rooted);
        let largest = self.best.largest_bag();
        view::bags(scene, &self.graph.names, &rooted, None, selected, |bag| {
            Role::Accepted.when(rooted.bags[bag].len() == largest)
        });
        scene.counter("at least", self.lower.max(0) as usize);
        scene.counter("at most", self.best.width().max(0) as usize);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;
    use crate::model::Names;
    use crate::model::graph::Graph;

    /// The best order, by dynamic programming over all the sets of vertices that can go first.
    fn by_all_sets(graph: &Graph) -> i64 {
        let mut best = vec![-1; 1 << graph.len()];
        for set in 1..best.len() {
            let last = |v: usize| {
                let (mut seen, mut pending) = (1usize << v, vec![v]);
                while let Some(u) = pending.pop() {
                    let fresh: Vec<usize> = graph.neighbours(u).filter(|w| seen >> w & 1 == 0).collect();
                    seen |= fresh.iter().map(|w| 1 << w).sum::<usize>();
                    pending.extend(fresh.into_iter().filter(|w| set >> w & 1 == 1));
                }
                i64::from((seen & !set).count_ones()).max(best[set ^ 1 << v])
            };
            best[set] = (0..graph.len()).filter(|v| set >> v & 1 == 1).map(last).min().unwrap();
        }
        best[best.len() - 1]
    }

    #[test]
    fn the_courses_graphs() {
        let width = |name| json_from("treewidth", &[&format!("example:{name}")], &[])["width"].clone();
        assert_eq!(
            ["forest", "hexagon", "clique-5", "grid-4", "grid-5", "petersen", "strip-200"].map(width),
            [1, 2, 4, 4, 5, 4, 3]
        );
    }

    #[test]
    fn beyond_its_limit_it_gives_bounds_and_no_width() {
        let too_large = outcome_of("treewidth", vec![documents(&["example:grid-12"]).remove(0).object], &[]);
        for outcome in [limited_outcome("treewidth", "example:grid-7", &[]), too_large] {
            let found = (outcome.fields)();
            assert!(
                outcome.is_undecided()
                    && outcome.object.is_none()
                    && found["width"].is_null()
                    && found["lower"].as_i64() < found["upper"].as_i64()
            );
        }
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_trying_all_sets(n in 0..12usize, density in 2..8u8, marks in prop::collection::vec(0..10u8, 55)) {
            let pairs = (0..n).flat_map(|v| (0..v).map(move |u| (u, v)));
            let graph = Graph::new(Names::numbered(n), pairs.zip(marks).filter(|own| own.1 < density).map(|own| own.0));
            let Some(Object::Decomposition(found)) = outcome_of("treewidth", vec![Object::Graph(graph.clone())], &[]).object else { panic!("not a decomposition") };
            let width = by_all_sets(&graph);
            prop_assert!(decomposes(&graph, &found));
            prop_assert_eq!(found.width(), width);
            // The heuristics are often right, so the search is also asked directly.
            for k in [width - 1, width].into_iter().filter(|&k| k >= 0) {
                prop_assert_eq!(super::Search::run(&graph, k as usize, &mut unwatched()).unwrap().is_some(), k == width);
            }
        }
    }
}
