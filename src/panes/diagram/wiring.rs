//! Turns a placement into a layout.

use super::layout::{Layout, Outline, SCREEN};
use super::place::Placement;
use super::route::{Route, Router};
use super::spacing::Spacing;
use super::squeeze::squeezed;
use super::states::{Entry, name_in_border};
use super::{Link, Shape, spine};
use crate::panes::geometry::{Bounds, Size, point};

/// What a layout pays beside its lines: rows are scarcer than columns, and not fitting the screen is a fault
/// in itself.
const COST_OF_A_ROW: usize = 10;
const COST_OF_OVERFLOW: usize = 200;
/// Each level leaves more room between boxes, until every line finds a way.
const LEVELS: usize = 7;
/// The orders of the lines that are tried at each level.
const ORDERS: usize = 3;

/// With no more room between its boxes than its lines need. None if they find no way at all.
pub fn lay_out(shape: &Shape, placement: &Placement, is_compact: bool) -> Option<Layout> {
    let spacing = |level| Spacing { shape, placement, is_compact, level };
    let spine = spine::layout(&spacing(0)).map(finished);
    if spine.is_some() && shape.has_given_places() {
        return spine;
    }
    let routed = (first_level(shape)..LEVELS).find_map(|level| routed(&spacing(level))).map(finished);
    spine.into_iter().chain(routed).min_by_key(|layout| layout.untidiness)
}

/// Squeezed, and charged for its size.
fn finished(layout: Layout) -> Layout {
    let mut layout = squeezed(&layout);
    let Size { width, height } = layout.size;
    let excess = width.saturating_sub(SCREEN.width) + 4 * height.saturating_sub(SCREEN.height);
    let overflow = if excess > 0 { COST_OF_OVERFLOW + 4 * excess } else { 0 };
    layout.untidiness += width + COST_OF_A_ROW * height + overflow;
    layout
}

/// A dense graph fails at the tight levels, and a failure is dear.
fn first_level(shape: &Shape) -> usize {
    const EDGES_FOR_A_LEVEL: usize = 4;
    (shape.links.len() / (EDGES_FOR_A_LEVEL * shape.nodes.len().max(1))).min(LEVELS / 2)
}

/// On a grid with wide margins. None if some line finds no way.
fn routed(spacing: &Spacing) -> Option<Layout> {
    let shape = spacing.shape;
    let (boxes, grid) = spacing.boxes();
    let mut order = routing_order(spacing);
    for _ in 0..ORDERS {
        let mut router = Router::new(grid, &boxes, shape);
        add_furniture(&mut router, spacing, &boxes);
        let bare = router.bare();
        match order.iter().position(|&index| !add_line(&mut router, spacing, &boxes, index)) {
            // The edge that was walled in gets the first pick next time.
            Some(stuck) => order[..=stuck].rotate_right(1),
            None => {
                if !shape.has_given_places() && !shape.is_fleeting {
                    router.untangle(&bare);
                }
                return Some(Layout {
                    is_compact: spacing.is_compact,
                    size: grid,
                    entries: spacing.entries(),
                    outlines: Outline::all(shape, &boxes, &router.routes),
                    untidiness: router.cost(),
                    effort: router.effort,
                    routes: router.routes,
                    boxes: boxes.clone(),
                });
            }
        }
    }
    None
}

/// The indexes of the routes but the loops. Short forward edges go first, so that they are the straight ones;
/// an enclosure's edges go before those that pass round it.
fn routing_order(spacing: &Spacing) -> Vec<usize> {
    let Spacing { shape, placement, .. } = *spacing;
    let links = &shape.links;
    let mut order: Vec<usize> = (0..links.len()).filter(|&link| links[link].from != links[link].to).collect();
    order.sort_by_cached_key(|&index| {
        let link = &links[index];
        let [from, to] = [placement[link.from], placement[link.to]];
        let is_straight = shape.has_given_places() && spacing.is_straight(link);
        let enclosure = shape.enclosures.iter().take_while(|members| !link.is_among(members)).count();
        (!is_straight, enclosure, 2 * from.x.abs_diff(to.x) + 3 * from.y.abs_diff(to.y), to.x < from.x)
    });
    order.extend(links.len()..links.len() + shape.stubs.len());
    order
}

/// What has a fixed place: initial arrows, names in borders, and loops.
fn add_furniture(router: &mut Router, spacing: &Spacing, boxes: &[Bounds]) {
    for (index, (node, &bounds)) in spacing.shape.nodes.iter().zip(boxes).enumerate() {
        match spacing.entry(index) {
            Some(Entry::Left) => router.reserve(Entry::Left.bounds(bounds).grown(1, 0)),
            Some(Entry::Top) => router.reserve(Entry::Top.bounds(bounds).grown(0, 1)),
            Some(Entry::Shared) | None => {}
        }
        if let Some(name) = name_in_border(node, bounds, spacing.is_compact) {
            router.reserve(Bounds { y: name.y - 1, ..name });
        }
    }
    for (index, link) in spacing.shape.links.iter().enumerate().filter(|(_, link)| link.from == link.to) {
        router.routes[index] = add_loop(router, spacing, link, boxes[link.from]);
    }
}

fn add_loop(router: &mut Router, spacing: &Spacing, link: &Link, bounds: Bounds) -> Route {
    let node = link.from;
    let is_below = spacing.loops_below(node);
    let name = name_in_border(&spacing.shape.nodes[node], bounds, spacing.is_compact);
    let centre = (bounds.x + bounds.width / 2).max(name.map_or(0, |name| name.right() + 2));
    let route =
        spacing.loop_at(link, point(centre, if is_below { bounds.bottom() } else { bounds.y }), is_below);
    router.reserve(route.path.iter().copied().map(Bounds::of_cell).reduce(Bounds::union).unwrap_or(bounds));
    router.reserve_text(route.label.bounds());
    route
}

/// Returns false if the line has no way.
fn add_line(router: &mut Router, spacing: &Spacing, boxes: &[Bounds], index: usize) -> bool {
    let shape = spacing.shape;
    let Some(link) = shape.links.get(index) else { return router.add_stub(index - shape.links.len()) };
    for members in shape.enclosures.iter().take_while(|members| !link.is_among(members)) {
        if !spacing.joins_neighbours(link) {
            router.shun(Outline::hull(shape, members, boxes, &router.routes));
        }
    }
    // Where the places are free, another placement is the cure for a tangle.
    let is_bound = shape.has_given_places() || shape.nodes[link.to].lines.height > 1;
    router.connect(index, is_bound && !shape.undirected && shape.enclosures.is_empty())
}
