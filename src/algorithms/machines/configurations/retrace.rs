//! The search as an itinerary: its accepting run, or the branch that gets furthest.

use super::{Fate, Parts, Search, System};
use crate::algorithms::itinerary::{Itinerary, Setback, Waypoint};
use crate::engine::Trace;
use crate::model::Result;

/// Takes the same steps as [`super::search`].
pub fn retrace(system: &mut dyn System, trace: &mut Trace) -> Result<Itinerary> {
    let start = trace.steps();
    let mut search = Search::new(system);
    search.decide(trace)?;
    let waypoint = |step: u64, configuration: &[u64]| Waypoint {
        step,
        state: configuration.state(),
        read: configuration.letters_read(),
        memory: search.system.show_decisive(configuration),
    };
    let expansion = |node: usize| waypoint(start + 1 + node as u64, search.nodes.get(node));
    if search.accepted == Some(true) {
        // The run's moves are the last steps, whether it was followed or was all that the search met.
        let before = trace.steps() - search.run.len() as u64;
        let step = |moves: usize| if moves == 0 { start } else { before + moves as u64 };
        let visits = search.run.iter().enumerate();
        let path: Vec<_> = visits.map(|(moves, visit)| waypoint(step(moves), &visit.configuration)).collect();
        return Ok(if path.is_empty() { Itinerary::Unknown } else { Itinerary::Accepts(path) });
    }
    let seen = (0..search.nodes.len()).filter(|&node| search.fates[node] != Fate::Waiting);
    if search.facts.is_some() {
        return Ok(Itinerary::Endless(seen.map(expansion).collect()));
    }
    let is_stuck = |node: usize| search.fates[node] == Fate::Stuck;
    let furthest = seen.max_by_key(|&node| (search.nodes.get(node).letters_read(), is_stuck(node)));
    let ends = search.fates.iter().filter(|&&fate| fate != Fate::Expanded).count();
    Ok(furthest.map_or(Itinerary::Unknown, |node| Itinerary::Fails {
        at: expansion(node),
        setback: if is_stuck(node) { Setback::Stuck } else { Setback::Circles },
        has_others: ends > 1,
    }))
}
