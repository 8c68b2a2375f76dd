//! The forms that one pane can take, and how large each gets over the steps that have been seen.

use std::collections::HashMap;
use std::sync::Arc;

use super::diagram::{self, Patience, Shape};
use super::drawing::{Drawing, Room};
use super::geometry::{Size, size};
use super::grid::{self, Extents, GridKind, MapScale};
use super::list::{self, ListForm};
use super::look::Look;
use super::tile::Scale;
use super::tree::{self, TreeForm, TreeLayout};
use crate::engine::{Content, Diagram, Grid, List, Tree, TreeStyle};

/// The rooms kept for the neighbourhood of a state, whose shape changes with every step.
const NEIGHBOURHOODS: [Size; 2] = [size(50, 13), size(80, 22)];
/// Of a diagram that changes shape, so many are laid out to learn its size.
const SHAPES_MEASURED: usize = 16;
/// With more rows or nodes, a roomy form fits no screen and is not worth measuring.
const MOST_ROOMY: usize = 60;

/// What drawing depends on, beside the content and the room.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub look: Look,
    pub hides_sinks: bool,
    pub patience: &'a Patience,
}

/// One way to draw a pane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Grid(Scale),
    Map(MapScale),
    List(ListForm),
    Tree(TreeForm),
    /// The diagram takes the largest layout that fits, so its forms are only sizes to ask for.
    Diagram(usize),
}

/// A form, and the most room that it takes in any step.
#[derive(Clone, Copy, Debug)]
pub struct Offer {
    pub form: Form,
    pub size: Size,
}

/// Why a pane has no drawing.
#[derive(Clone, Copy, PartialEq)]
pub enum Undrawn {
    LayingOut,
    TooDense,
}

impl Undrawn {
    pub fn excuse(self) -> &'static str {
        match self {
            Self::LayingOut => "laying out…",
            Self::TooDense => "too dense to draw: see the table",
        }
    }
}

#[derive(Clone, Default)]
pub struct Measure {
    /// The most compact comes first, unless it is cramped.
    offers: Vec<Offer>,
    /// Set once some step has been too large for any but the compact forms.
    is_large: bool,
    /// Set once some step's tree has had arrows.
    has_arrows: bool,
    extents: Extents,
    node_widths: Vec<usize>,
    /// For each epoch of a diagram, all that it will ever show.
    skeletons: HashMap<usize, Arc<Diagram>>,
    shapes: Vec<Shape>,
}

fn grid_of(content: &Content) -> Option<(&Grid, GridKind)> {
    match content {
        Content::Table(grid) if !grid.boxes.is_empty() => Some((grid, GridKind::Boxes)),
        Content::Table(grid) => Some((grid, GridKind::Table)),
        Content::Strips(grid) => Some((grid, GridKind::Strips)),
        _ => None,
    }
}

/// Whether it is several trees under captions. Those change with each step, so a node has no past.
fn is_gallery(tree: &Tree) -> bool {
    tree.nodes.iter().filter(|node| node.parent.is_none() && !node.link.text.is_empty()).nth(1).is_some()
}

impl Measure {
    /// Of one step alone.
    pub fn of(content: &Content, setting: Setting) -> Self {
        Self::default().including(content, setting)
    }

    /// Grown to hold one more step.
    pub fn including(mut self, content: &Content, setting: Setting) -> Self {
        self.shapes.clear();
        if setting.hides_sinks && matches!(content, Content::Diagram(_)) {
            self.offers.clear();
        }
        self.widen(content, setting.look);
        self.enlarge(content, setting);
        self
    }

    /// Empty while a diagram is being laid out.
    pub fn offers(&self) -> &[Offer] {
        &self.offers
    }

    /// Whether a form leaves too little room for the arrows of its tree.
    pub fn is_cramped(&self, form: Form) -> bool {
        self.has_arrows && matches!(form, Form::Tree(form) if !form.has_room_for_arrows())
    }

    /// Whether it uses any width that it is given.
    pub fn stretches(&self) -> bool {
        self.extents.stretches()
    }

    /// The first of two passes over a stage's steps: it finds how wide each part gets.
    pub fn widen(&mut self, content: &Content, look: Look) {
        if let Some((grid, kind)) = grid_of(content) {
            self.extents.widen(&Extents::of(grid, kind, look));
        }
        match content {
            Content::Diagram(diagram) if diagram.omitted == 0 => {
                diagram::merge(
                    Arc::make_mut(self.skeletons.entry(diagram.epoch).or_default()),
                    diagram,
                    look,
                );
            }
            Content::Tree(tree) if tree.style == TreeStyle::Down && !is_gallery(tree) => {
                self.node_widths = self.widths_of(tree, look)
            }
            _ => {}
        }
    }

    /// The second pass: it finds the size of each form.
    pub fn enlarge(&mut self, content: &Content, setting: Setting) {
        match content {
            Content::Table(_) | Content::Strips(_) => self.enlarge_grid(content),
            Content::List(list) => self.enlarge_list(list, setting.look),
            Content::Tree(tree) => self.enlarge_tree(tree, setting.look),
            Content::Diagram(diagram) => self.enlarge_diagram(diagram, setting),
        }
    }

    fn offer(&mut self, form: Form, size: Size) {
        match self.offers.iter_mut().find(|offer| offer.form == form) {
            Some(offer) => offer.size = offer.size.covering(size),
            None => self.offers.push(Offer { form, size }),
        }
    }

    fn enlarge_grid(&mut self, content: &Content) {
        let Some((grid, kind)) = grid_of(content) else { return };
        for scale in grid::SCALES {
            self.offer(Form::Grid(scale), self.extents.size(kind, scale));
        }
        for scale in [MapScale::Half, MapScale::Two].into_iter().filter(|_| grid.is_map) {
            self.offer(Form::Map(scale), self.extents.map_size(scale));
        }
    }

    fn enlarge_list(&mut self, list: &List, look: Look) {
        self.is_large |= list.lines.len() > MOST_ROOMY;
        let scales = &list::SCALES[..if self.is_large { 1 } else { list::SCALES.len() }];
        self.offers.retain(|offer| matches!(offer.form, Form::List(form) if scales.contains(&form.scale)));
        let folds: Vec<_> = if list.wraps { list::FOLDS.map(Some).into() } else { vec![None] };
        let widths = list::widths(list, look);
        for &scale in scales {
            for &fold in &folds {
                let form = ListForm { scale, fold };
                self.offer(Form::List(form), form.size(list, &widths, look));
            }
        }
    }

    /// In a tree that is drawn downwards, a label that grows later must not push its neighbours aside.
    fn widths_of(&self, tree: &Tree, look: Look) -> Vec<usize> {
        let mut widths = tree::widths(tree, look);
        if is_gallery(tree) {
            return widths;
        }
        widths.resize(widths.len().max(self.node_widths.len()), 0);
        for (width, &known) in widths.iter_mut().zip(&self.node_widths) {
            *width = known.max(*width);
        }
        widths
    }

    fn enlarge_tree(&mut self, tree: &Tree, look: Look) {
        self.is_large |= tree.nodes.len() > MOST_ROOMY;
        let is_large = self.is_large;
        let is_apt = |form: &TreeForm| !is_large || form.node.pitch == 1 && form.spread.width == 0;
        self.offers.retain(|offer| matches!(offer.form, Form::Tree(form) if is_apt(&form)));
        let widths = self.widths_of(tree, look);
        for form in TreeForm::all(tree).into_iter().filter(is_apt) {
            self.offer(Form::Tree(form), TreeLayout::of(tree, form, &widths, look).size);
        }
        self.has_arrows |= !tree.arrows.is_empty();
        if self.has_arrows {
            let mut offers = std::mem::take(&mut self.offers);
            offers.sort_by_key(|offer| (self.is_cramped(offer.form), offer.size.area()));
            self.offers = offers;
        }
    }

    fn shape(&self, diagram: &Diagram, setting: Setting) -> Shape {
        let whole =
            self.skeletons.get(&diagram.epoch).filter(|_| diagram.omitted == 0).map_or(diagram, Arc::as_ref);
        let is_sink = |id| whole.nodes.iter().any(|vertex| vertex.id == id && vertex.sink && !vertex.initial);
        Shape::of(whole, setting.look, |id| setting.hides_sinks && is_sink(id))
    }

    fn enlarge_diagram(&mut self, diagram: &Diagram, setting: Setting) {
        let shape = self.shape(diagram, setting);
        if self.shapes.len() >= SHAPES_MEASURED || self.shapes.contains(&shape) {
            return;
        }
        let sizes = if diagram.omitted > 0 {
            NEIGHBOURHOODS.into()
        } else {
            let Some(plan) = diagram::plan(&shape, setting.patience) else { return };
            self.shapes.push(shape);
            plan.sizes().unwrap_or(NEIGHBOURHOODS[..1].into())
        };
        for (index, size) in sizes.into_iter().enumerate() {
            self.offer(Form::Diagram(index), size);
        }
    }

    /// `offer` is one of its own, and the measure includes this content.
    pub fn draw(
        &self,
        content: &Content,
        offer: &Offer,
        room: Room,
        setting: Setting,
    ) -> Result<Drawing, Undrawn> {
        let look = setting.look;
        Ok(match (content, grid_of(content), offer.form) {
            (_, Some((grid, kind)), Form::Grid(scale)) => {
                grid::draw(grid, kind, &self.extents, scale, room, look)
            }
            (_, Some((grid, _)), Form::Map(scale)) => grid::draw_map(grid, &self.extents, scale, look),
            (Content::List(list), _, Form::List(form)) => {
                // Where even the narrowest fold has no room, the room decides.
                let fold = form.fold.map(|fold| fold.min(room.size.width));
                let fold = if offer.size.width <= room.size.width { form.fold } else { fold };
                list::draw(list, ListForm { fold, ..form }, offer.size, room, look)
            }
            (Content::Tree(tree), _, Form::Tree(form)) => {
                tree::draw(tree, form, &self.widths_of(tree, look), look)
            }
            (Content::Diagram(diagram), ..) => {
                let shape = self.shape(diagram, setting);
                let plan = diagram::plan(&shape, setting.patience).ok_or(Undrawn::LayingOut)?;
                plan.draw(diagram, &shape, room, look).ok_or(Undrawn::TooDense)?
            }
            _ => unreachable!("a measure is of one kind of content"),
        })
    }
}
