//! Turns the measures of a stage's panes into claims on the screen.

use std::cmp::Reverse;

use super::claim::{Bid, Claim, Importance};
use super::geometry::{Size, size};
use super::list::ListForm;
use super::look::Look;
use super::measure::{Form, Offer};
use super::stages::{Stage, Tenant};
use crate::engine::Rank;

/// What a diagram asks for until it is laid out.
const PENDING: Size = size(30, 6);
const MODEST_PITCH: usize = 2;
/// The title of a longer pane may be cut.
const LONGEST_TITLE: usize = 34;
/// The columns beside a title, for the mark of the focus and an arrow.
const TITLE_MARKS: usize = 4;
/// Any text says more than a map, which is worth so many times less.
const MAP_DISCOUNT: i32 = 4;
/// A tree whose arrows cannot be followed loses as much as a side pane is worth.
const CRAMPED_PENALTY: i32 = 5000;
/// A pane that can use any width asks for so many hundredths of the screen's.
const STRETCHED_SHARE: usize = 55;

/// Says what sizes each pane can use on one terminal.
#[derive(Clone, Copy)]
pub struct Bidder {
    pub look: Look,
    pub is_zoomed: bool,
}

fn rank(slot: &[Tenant]) -> Option<Rank> {
    slot.iter().map(|tenant| tenant.rank).min()
}

/// The slot that a view has chosen, or else the largest of the first rank.
fn lead(stage: &Stage) -> Option<usize> {
    let chosen = stage.slots.iter().position(|slot| slot.iter().any(|tenant| tenant.is_lead));
    let precedence = |&index: &usize| {
        let slot = &stage.slots[index];
        let least = slot[0].measure.offers().first().map_or(PENDING, |offer| offer.size);
        (rank(slot), Reverse(least.area()))
    };
    chosen.or_else(|| (0..stage.slots.len()).min_by_key(precedence))
}

/// One claim for panes that take turns in a slot. Each of its sizes holds every pane at its smallest.
fn shared(claims: &[Claim], screen: Size) -> Claim {
    let least = |claim: &Claim| claim.bids.iter().map(|bid| bid.size).min_by_key(|size| size.area());
    let floor = |owner: usize| {
        let others = claims.iter().enumerate().filter(|&(index, _)| index != owner);
        others.filter_map(|(_, claim)| least(claim)).fold(Size::default(), Size::covering)
    };
    // Sizes far beyond the screen are all alike, and would each cost a new search.
    let ceiling = size(screen.width * 3 / 2, (screen.height + 1) * 2);
    let mut bids = Vec::new();
    for (owner, claim) in claims.iter().enumerate() {
        for bid in &claim.bids {
            let Size { width, height } = bid.size.covering(floor(owner));
            bids.push(Bid { size: size(width.min(ceiling.width), height.min(ceiling.height)), ..*bid });
        }
    }
    bids.dedup();
    Claim { bids, ..claims[0] }
}

impl Bidder {
    /// One for each slot of the stage.
    pub fn slot_claims(self, stage: &Stage, screen: Size) -> Vec<Claim> {
        let lead = lead(stage);
        let slot_claim = |(index, slot): (usize, &Vec<Tenant>)| {
            let importance = match rank(slot) {
                _ if Some(index) == lead => Importance::Lead,
                Some(Rank::Main) => Importance::Main,
                Some(Rank::Side) => Importance::Side,
                _ => Importance::Extra,
            };
            let claims: Vec<Claim> =
                slot.iter().map(|tenant| self.claim(tenant, importance, screen)).collect();
            shared(&claims, screen)
        };
        stage.slots.iter().enumerate().map(slot_claim).collect()
    }

    /// The forms that this terminal can draw. A side table or list stays modest, so that it never rivals the
    /// picture.
    pub fn offers(self, tenant: &Tenant) -> impl Iterator<Item = &Offer> {
        let has_maps = self.look.has_tints() && !self.look.ascii;
        let is_modest = tenant.rank != Rank::Main && !tenant.is_picture && !self.is_zoomed;
        tenant.measure.offers().iter().filter(move |offer| match offer.form {
            Form::Map(_) => has_maps,
            Form::Grid(scale) | Form::List(ListForm { scale, .. }) => {
                !is_modest || scale.pitch <= MODEST_PITCH
            }
            _ => true,
        })
    }

    /// With a bid for each of its offers, in their order, and then any more.
    pub fn claim(self, tenant: &Tenant, importance: Importance, screen: Size) -> Claim {
        let title_width = self.look.width(&tenant.title).min(LONGEST_TITLE) + TITLE_MARKS;
        let bid = |drawn: Size| {
            let bid = Bid::for_showing(drawn, importance, tenant.is_picture, screen);
            Bid { size: size(drawn.width.max(title_width), drawn.height.max(1) + 1), ..bid }
        };
        let mut bids: Vec<Bid> = Vec::new();
        for offer in self.offers(tenant) {
            let mut bid = bid(offer.size);
            if matches!(offer.form, Form::Map(_)) {
                bid.merit /= MAP_DISCOUNT;
            }
            if let Form::Tree(form) = offer.form {
                bid.merit /= 1 + form.drawbacks;
            }
            if tenant.measure.is_cramped(offer.form) {
                bid.merit -= CRAMPED_PENALTY;
            }
            bids.push(bid);
        }
        if tenant.measure.stretches() {
            let wide = size(screen.width * STRETCHED_SHARE / 100, 0);
            bids.extend(self.offers(tenant).map(|offer| bid(offer.size.covering(wide))));
        }
        if bids.is_empty() {
            bids.push(bid(PENDING));
        }
        Claim { importance, is_picture: tenant.is_picture, bids }
    }
}
