//! Checks a tree decomposition against a graph (Amarilli, Definition 9.3), in time linear in both but for
//! looking vertices up in bags. A vertex's bags are connected just if one alone has a parent without it.

use rustc_hash::FxHashMap;
use serde_json::json;

use super::rooted::Rooted;
use super::view;
use crate::legacy::old_prelude::*;
use crate::model::graph::{Decomposition, Graph, Vertex, show_bag};

pub const ENTRY: Entry = Entry {
    name: "check-decomposition",
    random_input: RandomInput::SpoiltDecomposition,
    title: "Checking a decomposition",
    summary: "Is this a tree decomposition of this graph?",
    keywords: "décomposition arborescente vérifier conditions sommets arêtes connexité sacs validate",
    inputs: &[Kind::Graph, Kind::Decomposition],
    examples: &["hexagon", "house"],
    run: |job, trace| {
        let check = check(super::graph(job), super::decomposition(job, 1), trace)?;
        let witness = match check.fault {
            Some(Fault::Missing(v) | Fault::Torn(v, ..)) => json!(check.graph.name(v)),
            Some(Fault::Uncovered(u, v)) => json!([check.graph.name(u), check.graph.name(v)]),
            Some(Fault::Cycle(x, y) | Fault::Apart(x, y)) => json!([x + 1, y + 1]),
            None => json!(null),
        };
        let fields = json!({ "width": check.width, "condition": check.fault.map(|fault| CONDITIONS[fault.condition()]), "witness": witness });
        Ok(Outcome::stating(check.tell(Event::Done).1, fields).old_verdict("holds", check.fault.is_none()))
    },
    ..super::ON_A_GRAPH
};

const CONDITIONS: [&str; 4] = ["tree", "vertices", "edges", "connected"];

/// The first two name bags.
#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    Cycle(usize, usize),
    Apart(usize, usize),
    Missing(Vertex),
    Uncovered(Vertex, Vertex),
    /// With two bags that hold it and are not joined through others that do.
    Torn(Vertex, usize, usize),
}

impl Fault {
    fn condition(self) -> usize {
        match self {
            Self::Cycle(..) | Self::Apart(..) => 0,
            Self::Missing(_) => 1,
            Self::Uncovered(..) => 2,
            Self::Torn(..) => 3,
        }
    }
}

pub struct Check<'a> {
    graph: &'a Graph,
    /// With the graph's numbers for the vertices.
    pub rooted: Rooted,
    width: i64,
    /// For each vertex, the bags that hold it.
    homes: Vec<Vec<usize>>,
    pub fault: Option<Fault>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Tree,
    Vertex(Vertex),
    Edge(Vertex, Vertex, usize),
    Connected(Vertex),
    Done,
}

/// Vertices are matched by name. If that fails and the bags hold the numbers from 1 to n, by position.
fn matched(graph: &Graph, decomposition: &Decomposition) -> Result<Decomposition> {
    let (own, known) = (decomposition.names.distinct(), graph.names.distinct());
    let ids: FxHashMap<&str, Vertex> = known.iter().enumerate().map(|(v, name)| (name.as_str(), v)).collect();
    let by_name: Option<Vec<Vertex>> = own.iter().map(|name| ids.get(name.as_str()).copied()).collect();
    let by_position = || {
        (own.len() == known.len() && own.iter().enumerate().all(|(v, name)| *name == (v + 1).to_string()))
            .then(|| (0..own.len()).collect())
    };
    let stray = || {
        let name = own.iter().find(|name| !ids.contains_key(name.as_str())).map_or("", String::as_str);
        Error::bad(format!(
            "the decomposition has a vertex `{}` that the graph lacks",
            prose::clipped(name, 40)
        ))
        .cure("give the graph first, then its own decomposition")
    };
    let new = by_name.or_else(by_position).ok_or_else(stray)?;
    let renamed = |bag: &Vec<Vertex>| {
        bag.iter().map(|&v| new[v]).collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    };
    Ok(Decomposition {
        names: graph.names.clone(),
        bags: decomposition.bags.iter().map(renamed).collect(),
        tree: decomposition.tree.clone(),
    })
}

pub fn check<'a>(graph: &'a Graph, decomposition: &Decomposition, trace: &mut Trace) -> Result<Check<'a>> {
    let ((rooted, cycle), mut homes) =
        (Rooted::of(&matched(graph, decomposition)?), vec![Vec::new(); graph.len()]);
    rooted.bags.iter().enumerate().for_each(|(index, bag)| bag.iter().for_each(|&v| homes[v].push(index)));
    let fault =
        cycle.map(|(x, y)| Fault::Cycle(x, y)).or(rooted.roots().nth(1).map(|other| Fault::Apart(0, other)));
    let mut check = Check { graph, rooted, width: decomposition.width(), homes, fault };
    if check.fault.is_none() {
        trace.step(Event::Tree, &check)?;
        check.fault = check.first_fault(trace)?;
    }
    trace.round();
    trace.conclude(Event::Done, &check)?;
    Ok(check)
}

impl Check<'_> {
    fn holds(&self, bag: usize, v: Vertex) -> bool {
        self.rooted.bags[bag].binary_search(&v).is_ok()
    }

    fn first_fault(&self, trace: &mut Trace) -> Result<Option<Fault>> {
        trace.round();
        for v in 0..self.graph.len() {
            if self.homes[v].is_empty() {
                return Ok(Some(Fault::Missing(v)));
            }
            trace.step(Event::Vertex(v), self)?;
        }
        trace.round();
        for (u, v) in self.graph.edges() {
            let (rarer, other) = if self.homes[u].len() <= self.homes[v].len() { (u, v) } else { (v, u) };
            let Some(&bag) = self.homes[rarer].iter().find(|&&bag| self.holds(bag, other)) else {
                return Ok(Some(Fault::Uncovered(u, v)));
            };
            trace.step(Event::Edge(u, v, bag), self)?;
        }
        trace.round();
        for v in 0..self.graph.len() {
            let mut tops = self.homes[v]
                .iter()
                .copied()
                .filter(|&bag| self.rooted.parents[bag].is_none_or(|parent| !self.holds(parent, v)));
            if let (Some(x), Some(y)) = (tops.next(), tops.next()) {
                return Ok(Some(Fault::Torn(v, x, y)));
            }
            trace.step(Event::Connected(v), self)?;
        }
        Ok(None)
    }

    fn show(&self, bag: usize) -> String {
        show_bag(&self.graph.names, &self.rooted.bags[bag])
    }

    pub fn complaint(&self, fault: Fault) -> String {
        let name = |v| self.graph.name(v);
        match fault {
            Fault::Cycle(x, y) => format!(
                "the link between bags {} and {} closes a cycle, so the bags form no tree",
                x + 1,
                y + 1
            ),
            Fault::Apart(x, y) => {
                format!("no path joins bags {} and {}, so the bags form no tree", x + 1, y + 1)
            }
            Fault::Missing(v) => format!("the vertex {} is in no bag", name(v)),
            Fault::Uncovered(u, v) => format!("no bag holds both ends of the edge {}–{}", name(u), name(v)),
            Fault::Torn(v, x, y) => format!(
                "{} is in {} and in {}, but not in every bag between them",
                name(v),
                self.show(x),
                self.show(y)
            ),
        }
    }
}

impl Show for Check<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "the bags form a tree",
            "each vertex is in some bag",
            "each edge lies within some bag",
            "each vertex's bags are connected",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let name = |v| self.graph.name(v);
        match (event, self.fault) {
            (Event::Tree, _) => (
                1,
                format!(
                    "The links join all {} with no cycle, so they form a tree.",
                    counted(self.rooted.len(), "bag")
                ),
            ),
            (Event::Vertex(v), _) => (
                2,
                format!(
                    "The vertex {} is in {}.",
                    name(v),
                    prose::clipped(&prose::and(self.homes[v].iter().map(|&bag| self.show(bag))), 100)
                ),
            ),
            (Event::Edge(u, v, bag), _) => {
                (3, format!("Both ends of the edge {}–{} are in {}.", name(u), name(v), self.show(bag)))
            }
            (Event::Connected(v), _) if self.homes[v].len() == 1 => {
                (4, format!("{} is in one bag only, which is a subtree by itself.", name(v)))
            }
            (Event::Connected(v), _) => (
                4,
                format!(
                    "The {} that hold {} form a subtree, with no gap.",
                    counted(self.homes[v].len(), "bag"),
                    name(v)
                ),
            ),
            (Event::Done, Some(fault)) => (
                fault.condition() + 1,
                format!("This is no tree decomposition of the graph: {}.", self.complaint(fault)),
            ),
            (Event::Done, None) => (
                4,
                format!(
                    "All three conditions hold. The largest bag has size {}, so the decomposition has width \
                     {}.",
                    self.width + 1,
                    self.width
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (vertices, bags, followed) = match (event, self.fault) {
            (Event::Vertex(v) | Event::Connected(v), _) => {
                (vec![v], self.homes[v].iter().copied().take(1).collect(), Some(v))
            }
            (Event::Edge(u, v, bag), _) => (vec![u, v], vec![bag], None),
            (_, Some(Fault::Cycle(x, y) | Fault::Apart(x, y))) => (Vec::new(), vec![x, y], None),
            (_, Some(Fault::Missing(v))) => (vec![v], Vec::new(), None),
            (_, Some(Fault::Uncovered(u, v))) => (vec![u, v], Vec::new(), None),
            (_, Some(Fault::Torn(v, x, _))) => (vec![v], vec![x], Some(v)),
            (_, None) => (Vec::new(), Vec::new(), None),
        };
        let selected = view::graph(scene, self.graph, &vertices, Role::Current, &self.rooted);
        view::bags(
            scene,
            &self.graph.names,
            &self.rooted,
            bags.first().copied(),
            selected.or(followed),
            |bag| Role::Current.when(bags.contains(&bag)),
        );
        scene.verdict(self.fault.is_none());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn each_condition_names_its_offender() {
        for (bags, tree, condition, witness) in [
            ("[a, b], [b, c]", "[1, 2]", json!(null), json!(null)),
            ("[a, b], [b, c]", "", json!("tree"), json!([1, 2])),
            ("[a, b], [b, c]", "[1, 2], [2, 1]", json!("tree"), json!([2, 1])),
            ("[a, b]", "", json!("vertices"), json!("c")),
            ("[a, b], [c]", "[1, 2]", json!("edges"), json!(["b", "c"])),
            ("[a, b], [a], [b, c]", "[1, 2], [2, 3]", json!("connected"), json!("b")),
        ] {
            let found = json_from(
                "check-decomposition",
                &["a b\nb c", &format!("bags: [{bags}]\ntree: [{tree}]")],
                &[],
            );
            assert_eq!((&found["condition"], &found["witness"]), (&condition, &witness));
        }
        assert!(error_from("check-decomposition", &["a b\nb c", "bags: [[x]]"], &[]).contains("`x`"));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_the_definition_on_paths_of_bags(graph in graphs(), sets in prop::collection::vec(any::<[u8; 2]>(), 1..4)) {
            let bags: Vec<Vec<usize>> = sets.iter().map(|[x, y]| (0..graph.len()).filter(|v| (x | y) >> v & 1 == 1).collect()).collect();
            let decomposition = crate::model::graph::Decomposition { names: graph.names.clone(), tree: (1..bags.len()).map(|bag| (bag - 1, bag)).collect(), bags };
            let outcome = outcome_of("check-decomposition", vec![Object::Graph(graph.clone()), Object::Decomposition(decomposition.clone())], &[]);
            prop_assert_eq!(outcome.answer(), Some(decomposes(&graph, &decomposition)));
        }
    }
}
