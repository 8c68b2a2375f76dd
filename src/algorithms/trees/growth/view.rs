//! The rule being built or the tree just found, once for each automaton or run, beside the items reached.

use super::sentences::LARGEST_SHOWN;
use super::{Application, Applied, Building, Event, Facet, Growth, Item, RunOnTree};
use crate::algorithms::trees::RULE;
use crate::algorithms::trees::wording::say_subtree;
use crate::engine::{Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, cell, faint};
use crate::model::prose;
use crate::views::tree::{NODES, STARS};
use crate::views::{self, Forest, RulePicture};

const REACHED: Heading = Heading::new("reached", "Reached");
const RESULT: Heading = Heading::new("result", "Result");
const ACCEPTED: Heading = Heading::new("accepted", "A smallest accepted tree");
// One pane, whose title follows the search.
const TRIED: Heading = Heading::new("smallest", "Tree");
const WITNESS: Heading = Heading::new("smallest", "Witness");
const ALL_FOUND: Heading = Heading::new("smallest", "Trees found");

/// Trees that are only examples have no more nodes in all.
const MOST_IN_EXAMPLES: usize = 9;
// In characters.
const LONGEST_NAME: usize = 24;
const LONGEST_IN_A_CELL: usize = 16;

impl Growth<'_> {
    pub(super) fn name(&self, building: &Building, item: usize) -> String {
        prose::clipped(&building.builder.name(self.item(item)), LONGEST_NAME)
    }

    pub(super) fn applied(&self, event: Event) -> Option<Applied<'_>> {
        match event {
            Event::Settle(item) | Event::Dominated { item, .. } => Some(self.best_root(item)),
            Event::Repeat { rule, item } => Some(Applied { rule, children: &self.repeated, target: item }),
            Event::Rule { rule, .. } => {
                let added = self.building.as_ref()?.rules.last()?;
                Some(Applied { rule, children: &added.children, target: added.to })
            }
            Event::Done => None,
        }
    }

    pub(super) fn with_application<T>(&self, applied: Applied, body: impl FnOnce(Application) -> T) -> T {
        let children: Vec<Item> = applied.children.iter().map(|&child| self.item(child)).collect();
        body(Application { rule: &self.leader.rules[applied.rule], children: &children })
    }

    /// A new state gives its hue to all its facets, so that the eye can match them.
    fn facet(&self, item: usize, index: usize) -> Facet {
        let mut facet = self.companion.facets(self.item(item)).swap_remove(index);
        if self.building.is_some() {
            facet.state.group = Some(item);
        }
        facet
    }

    fn role_in_table(&self, event: Event, item: usize) -> Role {
        match event {
            Event::Settle(new) => Role::New.when(item == new),
            Event::Rule { has_new_target, .. } => {
                Role::New.when(has_new_target && item + 1 == self.items.len())
            }
            Event::Repeat { item: known, .. } | Event::Dominated { by: known, .. } => {
                Role::Used.when(item == known)
            }
            Event::Done => Role::Plain,
        }
    }

    fn tree_cell(&self, item: usize) -> Cell {
        cell(prose::clipped(&self.say_smallest(item).to_string(), LONGEST_IN_A_CELL))
    }

    fn draw_states(&self, scene: &mut Scene, building: &Building, event: Event) {
        let count = self.items.len();
        scene
            .table(REACHED, (count, 1), (count.saturating_sub(1), 0))
            .rank(Rank::Extra)
            .note(self.companion.legend())
            .head(|_| faint("first by"))
            .margin(|item| self.companion.margin(self.item(item)).into())
            .stub(|item| cell(self.name(building, item)).group(item).role(self.role_in_table(event, item)))
            .cells(|item, _| self.tree_cell(item))
            .explain(|item, _| self.tell_smallest(item));
    }

    fn draw_result(&self, scene: &mut Scene, building: &Building, event: Event) {
        let newest = building.rules.len().checked_sub(1).filter(|_| event != Event::Done);
        let picture = RulePicture {
            alphabet: &self.leader.alphabet,
            rules: &building.rules,
            name: Box::new(|item| self.name(building, item)),
            is_starred: Box::new(|item| self.companion.is_goal(self.item(item))),
            group: Box::new(Some),
        };
        picture
            .list(scene, RESULT, newest, |rule| Role::New.when(newest == Some(rule)))
            .note(STARS)
            .rank(Rank::Main);
    }

    /// The last facet is the new rule, and the others are where it comes from.
    fn draw_rule(&self, scene: &mut Scene, building: &Building, applied: Applied) {
        let mut forest = Forest::default();
        self.with_application(applied, |at| building.builder.plant_sources(&mut forest, at));
        let label = self.leader.alphabet.name(self.leader.rules[applied.rule].label);
        let captions = self.companion.captions();
        for (index, caption) in captions.iter().enumerate() {
            let state = |item: usize| self.facet(item, index).state;
            let target = state(applied.target).role(Role::New.when(index + 1 == captions.len()));
            forest.add_rule(faint(caption), label, target, applied.children.iter().copied().map(state));
        }
        forest.draw(scene, RULE).lead().note(NODES);
    }

    /// The tree once for each facet.
    fn draw_runs(&self, scene: &mut Scene, heading: Heading, root: Applied) {
        let mut forest = Forest::default();
        if self.size_under(root) > LARGEST_SHOWN {
            forest.add_state(faint("too large to draw"), faint("…"));
            forest.draw(scene, heading).lead();
            return;
        }
        let RunOnTree { tree, items } = self.tree_under(root);
        let mut drawn = Vec::new();
        for (index, caption) in self.companion.captions().iter().enumerate() {
            drawn.extend(forest.add_term(faint(caption), &tree, None, |node| {
                let Facet { state, is_final } = self.facet(items[node], index);
                let link = state.role;
                let mut mark = views::state_mark(state);
                if is_final && node == tree.root() {
                    mark.push(cell(" *"));
                }
                (link, mark)
            }));
        }
        forest.draw(scene, heading).lead().note(NODES).note(STARS).explain(|index, _| {
            self.companion.tell_item(say_subtree(&tree, drawn[index]), self.item(items[drawn[index]]))
        });
    }

    fn draw_all_found(&self, scene: &mut Scene) {
        let mut forest = Forest::default();
        let mut nodes: usize = 0;
        for &item in &self.order {
            nodes = nodes.saturating_add(self.best[item].size);
            if nodes > MOST_IN_EXAMPLES {
                forest.add_state(faint(""), faint("…"));
                break;
            }
            let RunOnTree { tree, items } = self.smallest_tree(item);
            let paint = |node: usize| (Role::Plain, views::state_mark(self.facet(items[node], 0).state));
            forest.add_term(faint(""), &tree, None, paint);
        }
        forest.draw(scene, ALL_FOUND).lead().note(NODES);
    }

    /// A row for each tree found, and a column for each facet.
    fn draw_found(&self, scene: &mut Scene, event: Event) {
        let captions = self.companion.captions();
        let order = &self.order;
        scene
            .table(REACHED, (order.len(), captions.len()), (order.len().saturating_sub(1), 0))
            .rank(Rank::Main)
            .note(self.companion.legend())
            .head(|column| faint(&captions[column]))
            .margin(|row| self.companion.margin(self.item(order[row])).into())
            .stub(|row| self.tree_cell(order[row]).role(self.role_in_table(event, order[row])))
            .cells(|row, column| {
                let state = self.facet(order[row], column).state;
                cell(prose::clipped(&state.text, LONGEST_IN_A_CELL)).group(state.group)
            })
            .explain(|row, _| self.tell_smallest(order[row]));
    }

    fn draw_building(&self, scene: &mut Scene, building: &Building, event: Event) {
        let is_example = |&item: &usize| {
            self.companion.is_goal(self.item(item)) && self.best[item].size <= MOST_IN_EXAMPLES
        };
        if let Some(applied) = self.applied(event) {
            self.draw_rule(scene, building, applied);
        } else if let Some(item) = self.order.iter().copied().find(is_example) {
            self.draw_runs(scene, ACCEPTED, self.best_root(item));
        }
        self.draw_result(scene, building, event);
        self.draw_states(scene, building, event);
    }

    fn draw_search(&self, scene: &mut Scene, event: Event) {
        match (self.applied(event), self.goal) {
            (Some(applied), _) => self.draw_runs(scene, TRIED, applied),
            (None, Some(goal)) => self.draw_runs(scene, WITNESS, self.best_root(goal)),
            (None, None) => self.draw_all_found(scene),
        }
        self.draw_found(scene, event);
        scene.verdict(self.goal.is_none());
    }
}

impl Show for Growth<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        self.tell_step(event)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        match &self.building {
            Some(building) => self.draw_building(scene, building, event),
            None => self.draw_search(scene, event),
        }
        match self.applied(event) {
            Some(applied) => self.with_application(applied, |at| self.companion.draw(scene, Some(at))),
            None => self.companion.draw(scene, None),
        }
        self.ask(scene, event);
    }
}
