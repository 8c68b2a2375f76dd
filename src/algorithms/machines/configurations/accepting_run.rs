//! The run that the search found: the mountain of its stack, or else a table of its configurations.

use super::{Parts, Search};
use crate::engine::{Cell, Heading, Role, Scene, Sentence, cell, faint, say};
use crate::model::prose;

const RUN: Heading = Heading::new("run", "Accepting run");

/// A higher mountain would not fit a small screen.
const HIGHEST_MOUNTAIN: usize = 9;
const LONGEST_STATE: usize = 8;

impl Search<'_> {
    pub(super) fn draw_run(&self, scene: &mut Scene) {
        match self.peak {
            Some(peak) if peak <= HIGHEST_MOUNTAIN => self.draw_mountain(scene, peak),
            _ => self.draw_table(scene),
        }
    }

    fn role_after(&self, moves: usize) -> Role {
        Role::Current.when(moves + 1 == self.run.len())
    }

    fn explain_visit(&self, moves: usize) -> Sentence {
        let configuration = self.say_configuration(&self.run[moves].configuration);
        say!("After {moves} {moves:move|moves}, the run is in {configuration}.", moves, configuration)
    }

    fn draw_mountain(&self, scene: &mut Scene, peak: usize) {
        let states = self.system.machine().states();
        let state = |moves: usize| {
            let name = states.name(self.run[moves].configuration.state());
            cell(prose::clipped(&name, LONGEST_STATE)).role(self.role_after(moves))
        };
        let letter = |moves: usize| self.run[moves].rule.map(|rule| cell(self.system.link(rule)));
        let mut pane = scene.strips(RUN, self.run.len(), self.run.len() - 1);
        for level in (0..peak).rev() {
            let symbol = |moves: usize| self.system.stack_cell(&self.run[moves].configuration, level);
            pane = pane.strip(if level == 0 { self.system.stack_name() } else { "" }, symbol);
        }
        pane.strip("state", state)
            .strip("read", |moves| letter(moves).unwrap_or_default())
            .explain(|_, moves| self.explain_visit(moves));
    }

    fn draw_table(&self, scene: &mut Scene) {
        const HEADS: [&str; 2] = ["by", "configuration"];
        let row = |moves: usize| -> [Cell; HEADS.len()] {
            let visit = &self.run[moves];
            [
                cell(visit.rule.map(|rule| self.system.machine().label(rule)).unwrap_or_default()),
                cell(self.show(&visit.configuration)).role(self.role_after(moves)),
            ]
        };
        scene
            .table(RUN, (self.run.len(), HEADS.len()), (self.run.len() - 1, HEADS.len() - 1))
            .corner("move")
            .head(|column| faint(HEADS[column]))
            .stub(faint)
            .cells(|moves, column| row(moves)[column].clone())
            .explain(|moves, _| self.explain_visit(moves));
    }
}
