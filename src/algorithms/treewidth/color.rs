//! 3-colouring with given colours, over a normalised decomposition (Amarilli, Proposition 9.15). Each bag's table
//! holds its colourings that extend to everything below it. At width k that takes O(3ᵏ · k) a bag.

use std::sync::Arc;

use serde_json::{Value, json};

use super::check::check;
use super::exact::heuristic;
use super::normalize::normalize;
use super::rooted::Rooted;
use super::view::{self, GraphPicture};
use crate::legacy::old_prelude::*;
use crate::model::graph::{COLORS, Graph, Vertex, show_bag};

/// Two bits for each vertex of a bag, the first vertex lowest.
type Coloring = u64;
const LARGEST_BAG: usize = 32;

pub const ENTRY: Entry = Entry {
    name: "color",
    aliases: &["colour"],
    title: "3-colouring",
    summary: "Colour a graph with three colours, bag by bag",
    keywords: "3-coloriage avec contraintes programmation dynamique décomposition arborescente 3CC coloring",
    examples: &["house", "hexagon", "clique-4", "grid-3", "petersen"],
    run: |job, trace| {
        let graph = super::graph(job);
        let decomposition = trace
            .phase("decomposition", "The graph is decomposed first.", |trace| heuristic(graph, trace))?;
        color(graph, Rooted::of(&decomposition).0, trace)
    },
    ..super::ON_A_GRAPH
};

pub const OVER: Entry = Entry {
    name: "color-over",
    title: "3-colouring over given bags",
    summary: "Colour a graph over a decomposition of your own",
    inputs: &[Kind::Graph, Kind::Decomposition],
    aliases: &[],
    examples: &["hexagon"],
    run: |job, trace| {
        let graph = super::graph(job);
        let check = trace.phase("check", "The decomposition is checked first.", |trace| {
            check(graph, super::decomposition(job, 1), trace)
        })?;
        if let Some(fault) = check.fault {
            return Err(Error::bad(format!(
                "this is no decomposition of the graph: {}",
                check.complaint(fault)
            ))
            .cure("mend it, or let `color` find one"));
        }
        color(graph, check.rooted, trace)
    },
    ..ENTRY
};

struct Tables<'a> {
    graph: &'a Graph,
    rooted: Rooted,
    /// The tables end to end, and where each bag's lies, once it is made.
    rows: Vec<Coloring>,
    spans: Vec<Option<(u32, u32)>>,
    /// For the last bag: how many colourings were right within it, and those that its children ruled out.
    candidates: usize,
    refused: Vec<Coloring>,
    colors: Vec<Option<u8>>,
    /// The vertices that the last step coloured.
    painted: Vec<Vertex>,
    failure: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Up(usize),
    /// A bag, and the row taken from its table.
    Down(usize, usize),
    Done,
}

fn color_at(coloring: Coloring, place: usize) -> u8 {
    (coloring >> (2 * place) & 3) as u8
}

fn color(graph: &Graph, rooted: Rooted, trace: &mut Trace) -> Result<Outcome> {
    let rooted = trace
        .phase("normal form", "It is then made binary.", |trace| normalize(rooted, &graph.names, trace))?;
    let (order, spans, (rows, refused, painted)) =
        (rooted.top_down(), vec![None; rooted.len()], Default::default());
    let mut tables = Tables {
        graph,
        rooted,
        rows,
        spans,
        candidates: 0,
        refused,
        colors: vec![None; graph.len()],
        painted,
        failure: None,
    };
    for &bag in order.iter().rev() {
        tables.fill(bag, trace)?;
        trace.step(Event::Up(bag), &tables)?;
        if tables.table(bag).is_empty() {
            tables.failure = Some(bag);
            break;
        }
    }
    trace.round();
    for &bag in &order[..if tables.failure.is_some() { 0 } else { order.len() }] {
        if let Some(row) = tables.paint(bag) {
            trace.step(Event::Down(bag, row), &tables)?;
        }
    }
    trace.conclude(Event::Done, &tables)?;
    let (holds, sentence, names) =
        (tables.failure.is_none(), tables.tell(Event::Done).1, graph.names.clone());
    let found = tables.colors;
    let colors = Arc::new(move || named(&names, &found));
    let shared = colors.clone();
    let text = move || {
        shared().iter().fold(sentence.clone(), |text, (name, color)| text + "\n" + name + " " + color)
    };
    Ok(Outcome::lazy(
        text,
        move || json!({ "colors": holds.then(|| colors().into_iter().collect::<Value>()) }),
    )
    .old_verdict("holds", holds)
    .size("bags", order.len()))
}

fn named(names: &Names, colors: &[Option<u8>]) -> Vec<(String, &'static str)> {
    colors
        .iter()
        .enumerate()
        .filter_map(|(v, color)| Some((names.get(v), COLORS[usize::from((*color)?)])))
        .collect()
}

impl Tables<'_> {
    fn table(&self, bag: usize) -> &[Coloring] {
        self.spans[bag].map_or(&[], |(start, end)| &self.rows[start as usize..end as usize])
    }

    /// The colourings of a bag that respect its own edges and the given colours.
    fn proper(&self, bag: &[Vertex], trace: &mut Trace) -> Result<Vec<Coloring>> {
        let mut colorings = vec![0];
        for (place, &v) in bag.iter().enumerate() {
            let earlier: Vec<usize> =
                (0..place).filter(|&other| self.graph.are_adjacent(v, bag[other])).collect();
            let allowed = (0..3u8).filter(|&color| {
                self.graph.colors[v].is_none_or(|given| given == color)
                    && self.graph.loops.binary_search(&v).is_err()
            });
            let extended = |&coloring: &Coloring| {
                let earlier = &earlier;
                allowed
                    .clone()
                    .filter(move |&color| earlier.iter().all(|&other| color_at(coloring, other) != color))
                    .map(move |color| coloring | Coloring::from(color) << (2 * place))
            };
            colorings =
                if place < LARGEST_BAG { colorings.iter().flat_map(extended).collect() } else { colorings };
            trace.limits().check_bytes(8 * self.rows.len() + 48 * colorings.len(), "the tables")?;
        }
        if bag.len() > LARGEST_BAG && !colorings.is_empty() {
            return Err(Error::limit(
                format!("a bag has {} vertices, and a table takes at most {LARGEST_BAG}", bag.len()),
                "",
            )
            .cure("`color-over` takes a narrower decomposition"));
        }
        trace.spend(colorings.len() / 8).map(|()| colorings)
    }

    fn fill(&mut self, bag: usize, trace: &mut Trace) -> Result<()> {
        let own = &self.rooted.bags[bag];
        let mut colorings = self.proper(own, trace)?;
        self.candidates = colorings.len();
        self.refused.clear();
        for &child in self.rooted.children[bag].iter().filter(|_| self.candidates > 0) {
            let shared: Vec<(usize, usize)> = self.rooted.bags[child]
                .iter()
                .enumerate()
                .filter_map(|(below, v)| Some((below, own.binary_search(v).ok()?)))
                .collect();
            let mask = shared.iter().fold(0, |mask, &(_, place)| mask | 3 << (2 * place));
            let lifted = |&row: &Coloring| {
                shared
                    .iter()
                    .fold(0, |all, &(below, place)| all | Coloring::from(color_at(row, below)) << (2 * place))
            };
            let mut offers: Vec<Coloring> = self.table(child).iter().map(lifted).collect();
            offers.sort_unstable();
            self.refused.extend(
                colorings.extract_if(.., |coloring| offers.binary_search(&(*coloring & mask)).is_err()),
            );
        }
        self.spans[bag] = Some((self.rows.len() as u32, (self.rows.len() + colorings.len()) as u32));
        self.rows.extend(colorings);
        Ok(())
    }

    /// Colours a bag by its first row that agrees with the bags above. Returns that row, if it coloured any vertex.
    fn paint(&mut self, bag: usize) -> Option<usize> {
        let own = &self.rooted.bags[bag];
        self.painted = own.iter().copied().filter(|&v| self.colors[v].is_none()).collect();
        let agrees = |&row: &Coloring| {
            own.iter()
                .enumerate()
                .all(|(place, &v)| self.colors[v].is_none_or(|color| color == color_at(row, place)))
        };
        let row = self.painted.first().and_then(|_| self.table(bag).iter().position(agrees))?;
        let coloring = self.table(bag)[row];
        own.iter().enumerate().for_each(|(place, &v)| self.colors[v] = Some(color_at(coloring, place)));
        Some(row)
    }

    fn show(&self, bag: usize) -> String {
        show_bag(&self.graph.names, &self.rooted.bags[bag])
    }

    /// Why a bag has no proper colouring.
    fn obstacle(&self, bag: usize) -> String {
        let (graph, own) = (self.graph, &self.rooted.bags[bag]);
        if let Some(&v) = own.iter().find(|v| graph.loops.contains(v)) {
            return format!("{} has an edge to itself", graph.name(v));
        }
        let pairs = own.iter().flat_map(|&u| own.iter().map(move |&v| (u, v)));
        let clash = pairs
            .filter(|&(u, v)| graph.are_adjacent(u, v) && graph.colors[u] == graph.colors[v])
            .find_map(|(u, v)| {
                let color = COLORS[usize::from(graph.colors[u]?)];
                Some(format!("the neighbours {} and {} are both given {color}", graph.name(u), graph.name(v)))
            });
        let is_given = own.iter().any(|&v| graph.colors[v].is_some());
        clash.unwrap_or(format!(
            "its own edges{} leave none",
            if is_given { " and the given colours" } else { "" }
        ))
    }

    /// One colouring to a column, so that a table is as high as its bag is large.
    fn draw_table(&self, scene: &mut Scene, bag: usize, taken: Option<usize>) {
        let (own, rows) = (&self.rooted.bags[bag], self.table(bag));
        let refused = if taken.is_none() { &self.refused[..] } else { &[] };
        let mut pane = scene.strips("Table", (rows.len() + refused.len()).max(1), taken.unwrap_or(0));
        for (place, &v) in own.iter().enumerate().take(LARGEST_BAG) {
            pane = pane.strip(&self.graph.name(v), |column| {
                let Some(&row) = rows.iter().chain(refused).nth(column) else { return faint("–") };
                let color = color_at(row, place);
                cell(COLORS[usize::from(color)]).group(view::hue(color)).role(
                    Role::Current.when(taken == Some(column)).or(Role::Faint.when(column >= rows.len())),
                )
            });
        }
        pane.strip("", |column| {
            cell(if column < rows.len() { "✓ " } else { "✗ " }).role(Role::verdict(column < rows.len()))
        })
        .note(if refused.is_empty() { "a column is a colouring" } else { "✗ no child agrees" });
    }
}

impl Show for Tables<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "up: list a bag's proper colourings;",
            "  keep those both children extend",
            "down: take one that fits above",
            "no colouring if a table is empty",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        match (event, self.failure) {
            (Event::Up(bag), _) if self.candidates == 0 => {
                (1, format!("{} has no colouring: {}.", self.show(bag), self.obstacle(bag)))
            }
            (Event::Done, Some(bag)) if self.candidates == 0 => (
                4,
                format!(
                    "The graph has no colouring, since {} has none: {}.",
                    self.show(bag),
                    self.obstacle(bag)
                ),
            ),
            (Event::Up(bag), _) => {
                let start = format!(
                    "{} has {} in keeping with its edges and any given colours",
                    self.show(bag),
                    counted(self.candidates, "colouring")
                );
                match (self.rooted.children[bag].is_empty(), self.refused.len()) {
                    (true, _) => (1, format!("The leaf {start}.")),
                    (false, 0) => (2, format!("{start}. Its children rule none out.")),
                    (false, count) => (
                        2,
                        format!(
                            "{start}. For {count}, a child has no colouring that agrees on the shared \
                             vertices, which leaves {}.",
                            self.table(bag).len()
                        ),
                    ),
                }
            }
            (Event::Down(bag, _), _) => {
                let paint = prose::and(self.painted.iter().map(|&v| {
                    format!("{} is {}", self.graph.name(v), COLORS[usize::from(self.colors[v].unwrap_or(0))])
                }));
                let reason = if self.painted.len() == self.rooted.bags[bag].len() {
                    "Any of its colourings will do"
                } else {
                    "Its table has a colouring that agrees with the bags above"
                };
                (3, format!("On to {}. {reason}: {paint}.", self.show(bag)))
            }
            (Event::Done, Some(bag)) => (
                4,
                format!(
                    "The table of {} is empty, so the part of the graph below it has no colouring, and \
                     neither has the whole.",
                    self.show(bag)
                ),
            ),
            (Event::Done, None) => (
                3,
                "The graph is coloured: every edge lies in some bag, where its ends were given different \
                 colours."
                    .into(),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let graph = self.graph;
        let (bag, taken) = match event {
            Event::Up(bag) => (Some(bag), None),
            Event::Down(bag, row) => (Some(bag), Some(row)),
            Event::Done => (self.failure, None),
        };
        let own = bag.map_or(&[][..], |bag| &self.rooted.bags[bag]);
        let label = |v: Vertex| {
            view::vertex(graph, v, self.colors[v].or(graph.colors[v]))
                .role(Role::Current.when(own.contains(&v)))
        };
        let edge =
            |u, v| graph.are_adjacent(u, v).then(|| Role::Used.when(own.contains(&u) && own.contains(&v)));
        let selected = GraphPicture { graph, focus: own.first().copied(), label: &label, edge: &edge }
            .draw(scene, |v| view::whereabouts(graph, v, &self.rooted));
        let role = |other: usize| {
            Role::Current
                .when(bag == Some(other))
                .or(Role::Used.when(bag.is_some() && self.rooted.parents[other] == bag))
                .or(Role::Faint.when(self.spans[other].is_none()))
        };
        view::bags(scene, &graph.names, &self.rooted, bag, selected, role);
        bag.into_iter().for_each(|bag| self.draw_table(scene, bag, taken));
        if let Event::Up(bag) = event {
            let below =
                if self.rooted.children[bag].is_empty() { "" } else { ", that its children can extend" };
            scene.old_ask(
                format!("How many proper colourings has {}{below}?", self.show(bag)),
                self.table(bag).len(),
            );
        }
        scene.verdict(self.failure.is_none());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn amarilli_example_9_2() {
        let star = |colors: &str| {
            json_from(
                "color",
                &[&format!("kind: graph\nedges: [[c, x], [c, y], [c, z]]\ncolors: {{{colors}}}")],
                &[],
            )
        };
        assert_eq!(
            star("x: R, y: G, z: G"),
            json!({ "holds": true, "colors": { "c": "B", "x": "R", "y": "G", "z": "G" } })
        );
        assert_eq!(
            [
                star("x: R, y: G, z: B")["holds"].clone(),
                json_from("color", &["example:clique-4"], &[])["holds"].clone(),
                json_from("color", &["example:clique-40"], &[])["holds"].clone()
            ],
            [false; 3]
        );
    }

    #[test]
    fn the_steps_grow_linearly_at_fixed_width() {
        let steps = |length: usize| steps_from("color", &[&format!("example:strip-{length}")], &[]);
        assert!(steps(2000) <= 11 * steps(200));
    }

    #[test]
    fn the_obstacle_is_named() {
        let last = |source| (outcome_of("color", vec![documents(&[source]).remove(0).object], &[]).text)();
        assert!(last("a b\nb b").contains("b has an edge to itself"));
        assert!(
            last("kind: graph\nedges: [[a, b]]\ncolors: {a: R, b: R}").contains("a and b are both given R")
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_trying_every_colouring(graph in graphs()) {
            let is_right = |color: &dyn Fn(usize) -> u8| graph.edges().all(|(u, v)| color(u) != color(v)) && (0..graph.len()).all(|v| graph.colors[v].is_none_or(|given| given == color(v)));
            let found = json_of("color", Object::Graph(graph.clone()), &[]);
            prop_assert_eq!(&found["holds"], &json!((0..3u32.pow(graph.len() as u32)).any(|all| is_right(&|v| (all / 3u32.pow(v as u32) % 3) as u8))));
            prop_assert!(found["holds"] == false || is_right(&|v| "RGB".find(found["colors"][graph.name(v)].as_str().unwrap()).unwrap() as u8));
        }
    }
}
