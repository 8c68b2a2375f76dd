//! Lines on the character grid, which join up where they meet.

use std::collections::BTreeMap;

use super::canvas::Canvas;
use super::geometry::{Point, path_through};
use crate::engine::Role;

/// Box-drawing characters, by the weights (none, light, heavy) of the arms up, right, down and left.
const JOINTS: &str = " ─━│╮┑┃┒┓──━╭┬┭┎┰┱━━━┍┮┯┏┲┳│╯┙│┤┥┃┧┪╰┴┵├┼┽┟╁╅┕┶┷┝┾┿┢╆╈┃┚┛┃┦┩┃┨┫┖┸┹┞╀╃┠╂╉┗┺┻┡╄╇┣╊╋";
const LIGHT: usize = 1;
const HEAVY: usize = 2;

#[derive(Default)]
pub struct Wires {
    joints: BTreeMap<Point, Joint>,
}

#[derive(Clone, Copy)]
struct Joint {
    arms: [usize; 4],
    /// The strongest among its lines.
    role: Role,
    /// Whether all its lines are.
    is_dashed: bool,
}

/// What four arms in one cell are.
#[derive(Clone, Copy, PartialEq)]
pub enum FourArms {
    Junction,
    /// The vertical line passes over, so that a crossing never looks like a junction.
    Crossing,
}

impl Wires {
    /// Draws through `path`, a run of neighbouring cells.
    pub fn add(&mut self, path: &[Point], role: Role) {
        self.add_line(path, role, false);
    }

    pub fn add_line(&mut self, path: &[Point], role: Role, is_dashed: bool) {
        let weight = if role >= Role::Accepted { HEAVY } else { LIGHT };
        for (from, to) in path.iter().zip(&path[1..]).flat_map(|(&p, &q)| [(p, q), (q, p)]) {
            let joint = self.joints.entry(from).or_insert(Joint { arms: [0; 4], role, is_dashed });
            let arm = &mut joint.arms[from.direction_to(to)];
            *arm = weight.max(*arm);
            joint.role = role.max(joint.role);
            joint.is_dashed &= is_dashed;
        }
    }

    /// Draws straight lines from corner to corner.
    pub fn add_corners(&mut self, corners: &[Point], role: Role) {
        self.add(&path_through(corners), role);
    }

    pub fn paint(&self, canvas: &mut Canvas, four_arms: FourArms) {
        for (at, &Joint { mut arms, mut role, is_dashed }) in &self.joints {
            if four_arms == FourArms::Crossing && !arms.contains(&0) {
                let [up, _, down, _] = arms;
                arms = [up, 0, down, 0];
                if up == LIGHT {
                    role = role.min(Role::Plain);
                }
            }
            let glyph = JOINTS.chars().nth(arms.iter().fold(0, |index, arm| 3 * index + arm)).unwrap_or(' ');
            let glyph = if is_dashed { dashed(glyph) } else { glyph };
            canvas.glyph(at.x, at.y, glyph, canvas.look.line_style(role, None));
        }
    }
}

/// Corners and junctions have no dashed form.
fn dashed(glyph: char) -> char {
    match glyph {
        '─' => '╌',
        '━' => '╍',
        '│' => '╎',
        '┃' => '╏',
        _ => glyph,
    }
}
