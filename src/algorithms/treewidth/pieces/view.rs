//! The input with the piece at hand marked on it, beside the pieces and the bags so far.

use super::bench::Reason;
use super::{Division, Event};
use crate::algorithms::treewidth::bounds::Bounds;
use crate::algorithms::treewidth::piece::Piece;
use crate::algorithms::treewidth::view::{self, GraphPicture, say_edge, say_vertex, say_vertices};
use crate::engine::{
    Cell, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::graph::{Graph, Vertex};
use crate::model::{prose, sorted_set};

const PIECES: Heading = Heading::new("pieces", "Pieces");
const REMOVED: Heading = Heading::new("removed", "Bags so far");
const REDUCTIONS: Heading = Heading::new("reductions", "Reductions");
/// Of a set in a pane, in characters.
const LONGEST_SET: usize = 23;

pseudo_code!(mod line {
    EACH: "for each piece:",
    REMOVE: "  remove each safe vertex",
    RAISE: "  raise the bound by a minor",
    CUT: "  cut at a safe separator,",
    KEEP: "  or else keep it as a core",
    SEARCH: "search the wide cores",
    GLUE: "glue the bags",
});

impl Division<'_> {
    /// The vertices of the piece at hand are numbered as in this graph.
    fn local(&self) -> &Graph {
        &self.bench.piece.graph
    }

    fn say_set(&self, vertices: &[Vertex]) -> Value {
        say_vertices(&self.local().names, vertices.iter().copied())
    }

    fn say_piece(&self, piece: &Piece) -> Value {
        say_vertices(&self.graph.names, piece.originals.iter().copied())
    }

    fn say_missing(&self) -> Value {
        Value::list(self.cut.missing.iter().map(|&[u, v]| say_edge(self.local(), u, v)))
    }

    fn tell_goes(&self, v: Vertex, reason: Reason, raises_bound: bool) -> Sentence {
        let vertex = say_vertex(self.local(), v);
        let degree = self.bench.adjacent.degree(v);
        let bag = self.say_set(&sorted_set(self.bench.adjacent.neighbours(v).chain([v])));
        let goes = match reason {
            Reason::Simplicial if degree == 0 => {
                say!("{vertex} has no neighbour left, so it goes, in a bag of its own.", vertex)
            }
            Reason::Simplicial => say!(
                "{vertex} is simplicial: with its {degree:neighbour|neighbours} it makes the clique {bag}, \
                 which some bag must hold. It goes, in that bag.",
                vertex,
                degree,
                bag
            ),
            Reason::AlmostSimplicial(host) => say!(
                "{vertex} is almost simplicial: but for {host}, its neighbours make a clique. Its bag {bag} \
                 is within the bound {lower}, so it is merged into {host}.",
                vertex,
                host = say_vertex(self.local(), host),
                bag,
                lower = self.lower
            ),
        };
        if raises_bound { goes.then(say!("So the treewidth is at least {degree}.", degree)) } else { goes }
    }

    fn tell_safe(&self) -> Sentence {
        say!(
            "The separator {separator} lacks {missing}. Merging the vertices of each hue, on either side, \
             makes it a clique: so it is safe to join it up.",
            separator = Value::set(
                self.cut.separator.iter().map(|&v| { Value::name(self.local().name(v)).group(self.hue(v)) })
            ),
            missing = self.say_missing()
        )
    }

    fn tell_cut(&self) -> Sentence {
        let parts =
            Value::list(self.cut.parts.iter().enumerate().map(|(hue, part)| self.say_set(part).group(hue)));
        if self.cut.separator.is_empty() {
            return say!("No edge joins {parts} to the rest, so each side is done by itself.", parts);
        }
        say!(
            "The clique {separator} cuts off {parts}. Each side keeps a copy of it, which some bag there \
             must hold: the sides can be glued at those bags.",
            separator = self.say_set(&self.cut.separator),
            parts
        )
    }

    fn tell_kept(&self) -> Sentence {
        let core = &self.cores[self.cores.len() - 1];
        let piece = self.say_piece(&core.piece);
        let number = self.cores.len();
        let width = core.width();
        let lower = self.lower;
        if width <= lower {
            return say!(
                "{piece} is core {number}. A heuristic gives it width {width}, within the bound {lower}, so \
                 it needs no search.",
                piece,
                number,
                width,
                lower
            );
        }
        say!(
            "No safe vertex or separator is found in {piece}, so it is core {number}. A heuristic gives it \
             width {width}, above the bound {lower}.",
            piece,
            number,
            width,
            lower
        )
    }

    /// The vertices of the separator that gain others each have a hue, which those share.
    fn hue(&self, v: Vertex) -> Option<usize> {
        let host = self.cut.hosts.get(&v)?;
        let gains = self.cut.hosts.iter().any(|(other, its_host)| its_host == host && other != host);
        self.cut.separator.binary_search(host).ok().filter(|_| gains)
    }

    fn is_in_separator(&self, v: Vertex) -> bool {
        self.cut.separator.binary_search(&v).is_ok()
    }

    /// Which of the parts that were cut off holds it.
    fn part_of(&self, v: Vertex) -> Option<usize> {
        self.cut.parts.iter().position(|part| part.binary_search(&v).is_ok())
    }

    /// Whether the piece that this part has become joins two vertices of the input.
    fn part_joins(&self, part: usize, ends: [Vertex; 2]) -> bool {
        let piece = &self.pending[self.pending.len() - self.cut.parts.len() + part];
        matches!(ends.map(|end| piece.find(end)), [Some(u), Some(v)] if piece.graph.are_adjacent(u, v))
    }

    /// Of a vertex of the input.
    fn label(&self, event: Event, original: Vertex) -> Cell {
        let name = cell(self.graph.name(original));
        if let Event::Searched(index) = event {
            return name.role(Role::Faint.when(self.cores[index].piece.find(original).is_none()));
        }
        let Some(v) = self.bench.piece.find(original) else { return name.role(Role::Faint) };
        match event {
            Event::Cut if self.part_of(v).is_some() => name.group(self.part_of(v)),
            _ if self.bench.is_gone[v] => name.role(Role::Faint),
            Event::Goes { vertex, .. } => name.role(
                Role::Current
                    .when(v == vertex)
                    .or(Role::Used.when(self.bench.adjacent.are_joined(v, vertex))),
            ),
            Event::Safe => {
                let hue = self.hue(v);
                name.group(hue).role(Role::Used.when(self.is_in_separator(v)))
            }
            Event::Cut => name.role(Role::Current.when(self.is_in_separator(v))),
            _ => name,
        }
    }

    /// Of two vertices of the input. Outside the piece, only the input's own edges are drawn, and faintly.
    fn edge(&self, event: Event, ends: [Vertex; 2]) -> Option<Cell> {
        let past = self.graph.are_adjacent(ends[0], ends[1]).then(|| view::line(Role::Faint));
        if let Event::Searched(index) = event {
            let piece = &self.cores[index].piece;
            let [Some(u), Some(v)] = ends.map(|end| piece.find(end)) else { return past };
            return piece.graph.are_adjacent(u, v).then(|| view::line(Role::Plain));
        }
        let [Some(u), Some(v)] = ends.map(|end| self.bench.piece.find(end)) else { return past };
        if event == Event::Cut
            && let Some(part) = self.part_of(u).or(self.part_of(v))
            && self.part_joins(part, ends)
        {
            return Some(view::line(Role::Plain).group(part));
        }
        let are_joined = |u, v| self.bench.adjacent.are_joined(u, v);
        let role = match event {
            Event::Goes { vertex, .. } if are_joined(u, vertex) && are_joined(v, vertex) => {
                if are_joined(u, v) { Role::Used } else { Role::New }
            }
            Event::Cut if self.cut.missing.contains(&[u, v]) => Role::New,
            _ if !are_joined(u, v) => return past,
            Event::Goes { vertex, .. } => Role::Used.when(u == vertex || v == vertex),
            Event::Safe => {
                return Some(
                    view::line(Role::Plain).group(self.hue(u).filter(|&hue| self.hue(v) == Some(hue))),
                );
            }
            _ => Role::Plain,
        };
        Some(view::line(role))
    }

    fn explain(&self, original: Vertex) -> Sentence {
        let vertex = say_vertex(self.graph, original);
        match self.bench.piece.find(original).filter(|&v| !self.bench.is_gone[v]) {
            Some(v) => say!(
                "In the latest piece, {vertex} has the neighbours {neighbours}.",
                vertex,
                neighbours = self.say_set(&self.bench.adjacent.sorted_neighbours(v))
            ),
            None => say!("{vertex} is not in the latest piece.", vertex),
        }
    }

    fn focus(&self, event: Event) -> Option<Vertex> {
        let v = match event {
            Event::Searched(index) => return self.cores[index].piece.originals.first().copied(),
            Event::Goes { vertex, .. } => Some(vertex),
            Event::Safe | Event::Cut => self.cut.separator.first().or(self.cut.parts[0].first()).copied(),
            Event::Start | Event::Raised | Event::Kept => self.bench.vertices().next(),
        };
        v.map(|v| self.bench.piece.originals[v])
    }

    /// Of vertices of the input.
    fn set_cell(&self, vertices: impl Iterator<Item = Vertex>) -> Cell {
        let names = vertices.take(LONGEST_SET).map(|v| self.graph.name(v));
        cell(prose::clipped(&prose::set(names), LONGEST_SET))
    }

    /// The cores, the piece at hand if there is one, and those that wait, the next first.
    fn draw_pieces(&self, scene: &mut Scene, event: Event) {
        let cores = self.cores.len();
        let (current, at_hand) = match event {
            Event::Searched(index) => (index, 0),
            Event::Kept => (cores - 1, 0),
            _ => (cores, 1),
        };
        let rows = cores + at_hand + self.pending.len();
        let vertices = |row: usize| match self.cores.get(row) {
            Some(core) => self.set_cell(core.piece.originals.iter().copied()),
            None if row < cores + at_hand => {
                self.set_cell(self.bench.vertices().map(|v| self.bench.piece.originals[v]))
            }
            None => self.set_cell(self.pending[rows - 1 - row].originals.iter().copied()).role(Role::Waiting),
        };
        let width = |row: usize| match self.cores.get(row) {
            Some(core) => cell(core.width()).role(Role::Accepted.when(core.width() <= self.lower)),
            None => cell(""),
        };
        let name = |row: usize| match row {
            _ if row < cores => format!("core {}", row + 1),
            _ if row == current => "now".to_owned(),
            _ => "later".to_owned(),
        };
        scene
            .table(PIECES, (rows, 2), (current, 0))
            .rank(Rank::Extra)
            .head(|column| faint(["vertices", "width"][column]))
            .stub(|row| cell(name(row)).role(if row == current { Role::Used } else { Role::Faint }))
            .cells(|row, column| if column == 0 { vertices(row) } else { width(row) });
    }

    fn ask(&self, scene: &mut Scene, event: Event) {
        if !view::is_small(self.graph) {
            return;
        }
        match event {
            Event::Goes { vertex, .. } if self.bench.adjacent.degree(vertex) > 1 => {
                let neighbours = self.bench.adjacent.sorted_neighbours(vertex);
                let question = say!(
                    "{vertex} goes next. How many edges does that add between its neighbours?",
                    vertex = say_vertex(self.local(), vertex)
                );
                scene.ask(question, self.bench.missing(&neighbours, usize::MAX).len()).hint(say!(
                    "Count the pairs of its neighbours that are not joined. Dashed edges count, and a \
                     vertex that has gone does not."
                ));
            }
            Event::Safe => {
                let question = say!(
                    "How many edges does the separator {separator} lack to be a clique?",
                    separator = self.say_set(&self.cut.separator)
                );
                scene.ask(question, self.cut.missing.len()).hint(say!(
                    "In a clique, every two vertices are joined, by a dashed edge or a solid one."
                ));
            }
            _ => {}
        }
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        match event {
            Event::Goes { vertex, reason, .. } => {
                let why = if reason == Reason::Simplicial { "simplicial" } else { "almost simplicial" };
                let bag = prose::set(self.bags[self.bags.len() - 1].iter().map(|&v| self.graph.name(v)));
                let row =
                    [("vertex", cell(self.local().name(vertex))), ("is", cell(why)), ("bag", cell(bag))];
                notes.row(REDUCTIONS, row);
            }
            Event::Start => notes.no_panes(),
            Event::Raised | Event::Safe | Event::Cut | Event::Kept | Event::Searched(_) => notes.quote(),
        }
    }
}

impl Show for Division<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let lower = self.lower;
        match event {
            Event::Start => (
                line::EACH,
                say!(
                    "A search takes exponential time, so the graph is first made smaller, in ways that keep \
                     its treewidth. The bound, a width that it is known to need, starts at {lower}.",
                    lower
                ),
            ),
            Event::Goes { vertex, reason, raises_bound } => {
                (line::REMOVE, self.tell_goes(vertex, reason, raises_bound))
            }
            Event::Raised => (
                line::RAISE,
                say!(
                    "No vertex is safe to remove. But in some minor of this piece, every vertex has at \
                     least {lower} {lower:neighbour|neighbours}: the bound rises to {lower}.",
                    lower
                ),
            ),
            Event::Safe => (line::CUT, self.tell_safe()),
            Event::Cut => (line::CUT, self.tell_cut()),
            Event::Kept => (line::KEEP, self.tell_kept()),
            Event::Searched(index) => (
                line::SEARCH,
                say!(
                    "Core {number} has a decomposition of width {width}, and the bound is {lower}. No core \
                     within the bound needs a search.",
                    number = index + 1,
                    width = self.cores[index].width(),
                    lower
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        let picture = GraphPicture {
            graph: self.graph,
            focus: self.focus(event),
            label: &|v| self.label(event, v),
            edge: &|u, v| self.edge(event, [u, v]),
        };
        picture.draw_with_legend(scene, "dashed: added", |v| self.explain(v));
        self.draw_pieces(scene, event);
        let count = self.bags.len();
        let is_new = |row: usize| row + 1 == count && matches!(event, Event::Goes { .. });
        let bag =
            |row: usize| self.set_cell(self.bags[row].iter().copied()).role(Role::New.when(is_new(row)));
        scene.list(REMOVED, count, count.saturating_sub(1), |row| vec![bag(row)]).rank(Rank::Extra);
        self.ask(scene, event);
        scene.counter("at least", self.lower);
    }
}

/// The last step.
pub struct Glued<'a> {
    pub graph: &'a Graph,
    pub bounds: &'a Bounds,
}

impl Show for Glued<'_> {
    type Event = ();

    fn tell(&self, (): ()) -> (Line, Sentence) {
        let lower = self.bounds.lower;
        let width = self.bounds.upper();
        let sentence = if self.graph.len() == 0 {
            view::tell_no_vertex()
        } else if self.bounds.are_equal() {
            say!(
                "Glued where they overlap, the bags make a decomposition of width {width}. That meets the \
                 bound, so the treewidth is {width}.",
                width
            )
        } else {
            say!(
                "Glued where they overlap, the bags make a decomposition of width {width}. The treewidth is \
                 at least {lower}.",
                width,
                lower
            )
        };
        (line::GLUE, sentence)
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        scene.summarise(|notes| notes.result(view::BAGS));
        view::widest_bags(scene, self.graph, &self.bounds.best);
        if self.bounds.are_equal() {
            scene
                .ask(say!("What is the treewidth?"), self.bounds.lower)
                .hint(say!("The whole graph needs what its widest core or bag needs, and no more."));
        }
        scene.counter("at least", self.bounds.lower.max(0) as usize);
    }
}
