//! Goes through the tuples of states that a label can stand over.

use crate::model::Result;

/// Calls `visit` with each way to pick, for each place, a number below its count.
pub fn each_tuple(counts: &[usize], mut visit: impl FnMut(&[usize]) -> Result<()>) -> Result<()> {
    each_prefix(counts, |prefix| {
        if prefix.len() == counts.len() {
            visit(prefix)?;
        }
        Ok(true)
    })
}

/// The same, with the beginnings of each way first. `visit` says whether one is worth going on with.
pub fn each_prefix(counts: &[usize], mut visit: impl FnMut(&[usize]) -> Result<bool>) -> Result<()> {
    let mut prefix = Vec::new();
    while !counts.contains(&0) {
        if visit(&prefix)? && prefix.len() < counts.len() {
            prefix.push(0);
            continue;
        }
        let Some(place) = (0..prefix.len()).rfind(|&place| prefix[place] + 1 < counts[place]) else { break };
        prefix.truncate(place + 1);
        prefix[place] += 1;
    }
    Ok(())
}
