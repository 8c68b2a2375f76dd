//! The LR(1) boxes, which fall together core by core, and the lookaheads of one core side by side.

use rustc_hash::FxHashSet;

use super::boxes::KERNELS;
use super::merge::{Clash, Event, Merging};
use super::{Event as Building, Item};
use crate::engine::{
    Diagram, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::{State, prose};
use crate::views;

const HEADS: [&str; 2] = ["kernel", "merged"];
const LONGEST_NAME: usize = 24;

pseudo_code!(mod line {
    FIND: "find states with one core",
    MERGE: "    unite their lookaheads",
    RETURN: "number the states afresh",
});

impl Merging<'_, '_> {
    fn origins(&self, q: State) -> &[State] {
        &self.merged.origins[q]
    }

    /// `3+6`.
    fn name(&self, q: State) -> String {
        prose::clipped(&prose::joined(self.origins(q).iter().take(LONGEST_NAME), "+"), LONGEST_NAME)
    }

    fn say_origins(&self, q: State) -> Value {
        Value::list(self.origins(q).iter().map(|&p| Value::state(p).group(q)))
    }

    fn say_core(&self, q: State) -> Value {
        Value::list(self.canonical.core(self.origins(q)[0]).map(|item| self.canonical.say_item(item)))
    }

    /// The place of the first item that has gained by the merging.
    fn grown_item(&self, q: State) -> usize {
        let differs = |&index: &usize| {
            let lookaheads = |p: State| self.canonical.items[p][index].lookaheads;
            self.origins(q).iter().any(|&p| lookaheads(p) != lookaheads(self.origins(q)[0]))
        };
        (0..self.merged.items[q].len()).find(differs).unwrap_or(0)
    }

    fn tell_found(&self, q: State) -> Sentence {
        say!(
            "States {states} have the same core, that of {core}. Only their lookaheads differ.",
            states = self.say_origins(q),
            core = self.say_core(q)
        )
    }

    fn tell_clash(&self, Clash { state, token, rules }: Clash) -> Sentence {
        say!(
            "Merging the LR(1) states {states} makes a conflict that none of them had: on {token}, both \
             {rules} can be reduced.",
            states = self.say_origins(state),
            token = Value::letter(self.merged.token(token)),
            rules = Value::list(rules.map(|rule| self.merged.grammar.say_rule(rule)))
        )
    }

    fn tell_merged(&self, q: State) -> Sentence {
        if let Some(clash) = self.clash(q) {
            return self.tell_clash(clash);
        }
        let item = self.merged.items[q][self.grown_item(q)];
        say!(
            "States {states} become one, where {item} has the lookaheads of them all: {tokens}.",
            states = self.say_origins(q),
            item = self.merged.say_item(item.core()),
            tokens = self.merged.say_lookaheads(item)
        )
    }

    fn tell_result(&self) -> Sentence {
        let before = self.canonical.items.len();
        let after = self.merged.items.len();
        if before == after {
            return say!(
                "No two of the {before} LR(1) states have one core, so LALR(1) has the same.",
                before
            );
        }
        let clash = self.first_clash.map(|clash| self.tell_clash(clash));
        say!("The {before} LR(1) states have become {after}, which are numbered afresh.", before, after)
            .then(clash.unwrap_or_else(|| say!("Merging has made no new conflict.")))
    }

    /// A merged state takes the place of its first origin.
    fn partly_merged(&self, current: State) -> Diagram {
        let is_merged = |p: State| self.images[p] < self.merged.items.len();
        let first = |p: State| self.origins(self.images[p])[0];
        let is_gone = |p: State| is_merged(p) && first(p) != p;
        let name = |p: State| if is_merged(p) { self.name(self.images[p]) } else { p.to_string() };
        let mut diagram = self.canonical.boxes(Building::Done, first(self.origins(current)[0]));
        diagram.nodes.retain(|node| !is_gone(node.id));
        for node in &mut diagram.nodes {
            let q = self.images[node.id];
            let lit = if is_merged(node.id) { Role::New } else { Role::Used }.when(q == current);
            let role = |item: Item| lit.when(item.is_in_kernel()).or(Role::Faint.when(!item.is_in_kernel()));
            let has_hue = q <= current && self.origins(q).len() > 1;
            node.label = cell(name(node.id)).role(lit).group(has_hue.then_some(q));
            node.lines = if is_merged(node.id) {
                self.merged.lines(q, &role)
            } else {
                self.canonical.lines(node.id, &role)
            };
        }
        for edge in &mut diagram.edges {
            if is_gone(edge.to) || edge.stub.is_some() {
                edge.stub = Some(cell(name(edge.to)));
            }
            [edge.from, edge.to] = [edge.from, edge.to].map(|p| if is_gone(p) { first(p) } else { p });
        }
        // Until its targets are merged too, a merged state has several moves on one symbol.
        let mut drawn = FxHashSet::default();
        diagram.edges.retain(|edge| drawn.insert((edge.from, edge.to)));
        diagram
    }

    /// A row for each item, and a column for each origin, then one for their union.
    fn draw_core(&self, scene: &mut Scene, q: State) {
        let origins = self.origins(q);
        let items = &self.canonical.items[origins[0]];
        let clash = self.merged.items.get(q).and_then(|_| self.clash(q));
        let entry = |row: usize, column: usize| match (origins.get(column), self.merged.items.get(q)) {
            (Some(&p), _) => cell(self.canonical.show_lookaheads(self.canonical.items[p][row])).group(q),
            (None, None) => faint("·"),
            (None, Some(united)) => {
                let is_complete = self.merged.after_dot(united[row]).is_none();
                let clashes =
                    is_complete && clash.is_some_and(|clash| clash.rules.contains(&united[row].rule));
                cell(self.merged.show_lookaheads(united[row]))
                    .role(Role::Rejected.when(clashes).or(Role::New))
            }
        };
        let heading = Heading::new("core", "Lookaheads of one core");
        scene
            .table(heading, (items.len(), origins.len() + 1), (0, origins.len()))
            .head(|column| {
                origins.get(column).map_or(cell("merged"), |p| cell(format!("state {p}")).group(q))
            })
            .stub(|row| cell(self.canonical.show(items[row].core())))
            .lead()
            .cells(entry);
    }

    /// The LR(1) states. Those of one core have one hue, once it is found.
    fn draw_kernels(&self, scene: &mut Scene, current: State) {
        let is_found = |q: State| q <= current && self.origins(q).len() > 1;
        let found = |p: State| Some(self.images[p]).filter(|&q| is_found(q));
        let entry = |p: State, column: usize| match (column, found(p)) {
            (0, Some(q)) if q == current => self.canonical.kernel_cell(p).role(Role::Current),
            (0, group) => self.canonical.kernel_cell(p).group(group),
            (_, Some(q)) if q < self.merged.items.len() => cell(self.name(q)).group(q),
            _ => cell(""),
        };
        scene
            .table(KERNELS, (self.canonical.items.len(), HEADS.len()), (self.origins(current)[0], 0))
            .head(|column| faint(HEADS[column]))
            .stub(|p| cell(p).group(found(p)))
            .cells(entry)
            .explain(|p, _| self.canonical.tell_items(p));
    }

    fn ask(&self, scene: &mut Scene, event: Event) {
        match event {
            Event::Found(q) => {
                let question = say!(
                    "Which states have the kernel {core}, whatever their lookaheads? Answer with a set.",
                    core = self.say_core(q)
                );
                scene
                    .ask(question, Value::set(self.origins(q).iter().map(Value::state)))
                    .hint(say!("Cover the lookaheads, and look for the same rules with the same dots."));
            }
            Event::Merged(q) => {
                let item = self.merged.items[q][self.grown_item(q)];
                let question = say!(
                    "States {states} are merged. Which set of lookaheads does {item} get?",
                    states = self.say_origins(q),
                    item = self.merged.say_item(item.core())
                );
                scene
                    .ask(question, self.merged.say_lookaheads(item))
                    .hint(say!("The merged state must allow whatever one of its parts allowed."));
            }
            Event::Done => scene
                .ask(say!("How many states has the LALR(1) automaton?"), self.merged.items.len())
                .hint(say!("It has one state for each core.")),
        }
    }
}

impl Show for Merging<'_, '_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Found(q) => (line::FIND, self.tell_found(q)),
            Event::Merged(q) => (line::MERGE, self.tell_merged(q)),
            Event::Done => (line::RETURN, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        if let Event::Found(q) | Event::Merged(q) = event {
            scene.diagram(views::AUTOMATON, self.partly_merged(q)).note("{ }: lookaheads");
            self.draw_kernels(scene, q);
            self.draw_core(scene, q);
            scene.summarise(|notes| {
                if event == Event::Merged(q) {
                    notes.quote();
                    notes.no_panes();
                }
            });
        } else {
            self.merged.draw_boxes(scene, Building::Done);
            scene.summarise(|notes| self.merged.summarise(Building::Done, notes));
        }
        self.ask(scene, event);
        views::rules(scene, views::GRAMMAR, self.merged.grammar, |_| Role::Plain).rank(Rank::Extra);
        let made = self.merged.items.len();
        scene.counter("states", made + self.images.iter().filter(|&&image| image >= made).count());
    }
}
