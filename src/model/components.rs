//! Strongly connected components (Tarjan), with an explicit stack.

/// In place of a place on the stack. Both are higher than any real one.
const UNSEEN: u32 = u32::MAX;
const DONE: u32 = UNSEEN - 1;

/// A vertex that is being explored.
struct Visit {
    vertex: u32,
    edges_followed: u32,
    /// The lowest place on the stack that it reaches.
    low: u32,
}

/// Calls `found` with each component, after all those that it leads to. Every vertex is
/// reachable from vertex 0.
pub fn components(
    vertices: usize,
    degree: impl Fn(usize) -> usize,
    next: impl Fn(usize, usize) -> usize,
    mut found: impl FnMut(&[u32]),
) {
    // A vertex's place on the stack stands for its number, since the stack is in order of discovery.
    let mut place = vec![UNSEEN; vertices];
    let mut stack = vec![0];
    let mut path = vec![Visit { vertex: 0, edges_followed: 0, low: 0 }];
    place[0] = 0;
    while let Some(visit) = path.last_mut() {
        if (visit.edges_followed as usize) < degree(visit.vertex as usize) {
            let target = next(visit.vertex as usize, visit.edges_followed as usize);
            visit.edges_followed += 1;
            if place[target] == UNSEEN {
                place[target] = stack.len() as u32;
                stack.push(target as u32);
                path.push(Visit { vertex: target as u32, edges_followed: 0, low: place[target] });
            } else {
                visit.low = visit.low.min(place[target]);
            }
            continue;
        }
        let start = place[visit.vertex as usize];
        let low = visit.low;
        path.pop();
        if low == start {
            let component = &stack[start as usize..];
            for &member in component {
                place[member as usize] = DONE;
            }
            found(component);
            stack.truncate(start as usize);
        } else if let Some(parent) = path.last_mut() {
            parent.low = parent.low.min(low);
        }
    }
}
