//! State names, kept aside from the transitions and computed only when someone reads one.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::State;

/// What states or vertices are called: a list, or a function that is asked only when a name is shown.
#[derive(Clone)]
pub struct Names {
    count: usize,
    name: Arc<dyn Fn(State) -> String + Send + Sync>,
}

impl Names {
    pub fn computed(count: usize, name: impl Fn(State) -> String + Send + Sync + 'static) -> Self {
        Self { count, name: Arc::new(name) }
    }

    pub fn numbered(count: usize) -> Self {
        Self::computed(count, |q| q.to_string())
    }

    pub fn listed(names: Vec<String>) -> Self {
        Self::computed(names.len(), move |q| names[q].clone())
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn get(&self, q: State) -> String {
        (self.name)(q)
    }

    /// These names and one more: `wanted`, primed until no other state has it.
    pub fn with_fresh(&self, wanted: &str) -> Self {
        let taken: FxHashSet<String> =
            (0..self.count).map(|q| self.get(q)).filter(|name| name.starts_with(wanted)).collect();
        let mut fresh = wanted.to_owned();
        while taken.contains(&fresh) {
            fresh.push('\'');
        }
        let old = self.clone();
        Self::computed(self.count + 1, move |q| if q < old.count { old.get(q) } else { fresh.clone() })
    }

    /// Gives these names followed by as many fresh numbers as make up a count.
    pub fn numbered_after(&self) -> impl Fn(usize) -> Self + use<> {
        let old = self.clone();
        let first = (0..old.count)
            .filter_map(|q| old.get(q).parse::<u64>().ok())
            .max()
            .map_or(1, |last| u128::from(last) + 1);
        move |count| {
            let old = old.clone();
            Self::computed(count, move |q| {
                q.checked_sub(old.count).map_or_else(|| old.get(q), |new| (first + new as u128).to_string())
            })
        }
    }

    /// Every name, all different. Composed names can collide: `{a,b}` is the set of `a` and `b`,
    /// and the set of the one state `a,b`. The later ones are primed.
    pub fn distinct(&self) -> Vec<String> {
        let mut names: Vec<String> = (0..self.count).map(|q| self.get(q)).collect();
        let mut seen = FxHashSet::default();
        let repeats: Vec<State> = (0..self.count).filter(|&q| !seen.insert(names[q].as_str())).collect();
        if !repeats.is_empty() {
            let mut taken: FxHashSet<String> = names.iter().cloned().collect();
            for q in repeats {
                let primed = format!("{}'", names[q]);
                names[q] = if taken.contains(&primed) { format!("{primed}{q}") } else { primed };
                while !taken.insert(names[q].clone()) {
                    names[q].push('\'');
                }
            }
        }
        names
    }
}

impl std::fmt::Debug for Names {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_list().entries((0..self.count).map(|q| self.get(q))).finish()
    }
}
