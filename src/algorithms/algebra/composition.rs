//! A product of two elements, shown as one map followed by the other.

use crate::engine::{Cell, Heading, PaneBuilder, Rank, Scene, cell};
use crate::model::State;

const COMPOSITION: Heading = Heading::new("composition", "The product, as maps");

/// `left · right = product`, each in its hue.
pub struct Equation {
    pub left: Cell,
    pub right: Cell,
    pub product: Cell,
}

/// Where a state is sent by the left factor, and from there by the right one.
pub struct Route {
    pub middle: String,
    pub end: Cell,
}

impl Equation {
    /// A row for each state.
    pub fn draw<'s>(
        &self,
        scene: &'s mut Scene,
        states: usize,
        name: impl Fn(State) -> String,
        route: impl Fn(State) -> Route,
    ) -> PaneBuilder<'s> {
        let heads = [self.left.clone(), self.right.clone().after("· "), self.product.clone().after("= ")];
        let leg = |q: State, column: usize| {
            let Route { middle, end } = route(q);
            match column {
                0 => cell(middle).after("─▶ ").group(self.left.group),
                1 => end.after("─▶ ").group(self.right.group),
                _ => end.after(format!("{} → ", name(q))).group(self.product.group),
            }
        };
        scene
            .table(COMPOSITION, (states, heads.len()), (0, 0))
            .head(|column| heads[column].clone())
            .stub(|q| cell(name(q)))
            .cells(leg)
            .rank(Rank::Extra)
    }
}
