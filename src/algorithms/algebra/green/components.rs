//! Strongly connected components (Tarjan), with an explicit stack.

use crate::model::Result;

pub const UNSEEN: u32 = u32::MAX;

/// Calls `found` with each component, after all those that it leads to. Every vertex has `degree`
/// edges, and is reachable from vertex 0.
pub fn components(
    vertices: usize,
    degree: usize,
    next: impl Fn(usize, usize) -> usize,
    mut found: impl FnMut(&[u32]) -> Result<()>,
) -> Result<()> {
    const DONE: u32 = UNSEEN - 1;
    // A vertex's place on the stack stands for its number, since the stack is in order of discovery.
    let (mut place, mut stack) = (vec![UNSEEN; vertices], vec![0]);
    // For each vertex being explored: its edges followed so far, and the lowest place that it reaches.
    let mut path: Vec<(u32, u32, u32)> = vec![(0, 0, 0)];
    place[0] = 0;
    while let Some((vertex, followed, low)) = path.last_mut() {
        if (*followed as usize) < degree {
            let target = next(*vertex as usize, *followed as usize);
            *followed += 1;
            if place[target] == UNSEEN {
                place[target] = stack.len() as u32;
                stack.push(target as u32);
                path.push((target as u32, 0, place[target]));
            } else {
                *low = place[target].min(*low);
            }
            continue;
        }
        let (start, low) = (place[*vertex as usize], *low);
        path.pop();
        if low == start {
            stack[start as usize..].iter().for_each(|&member| place[member as usize] = DONE);
            found(&stack[start as usize..])?;
            stack.truncate(start as usize);
        } else if let Some((.., above)) = path.last_mut() {
            *above = low.min(*above);
        }
    }
    Ok(())
}
