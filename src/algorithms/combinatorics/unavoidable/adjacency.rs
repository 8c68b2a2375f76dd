//! The graph of a pattern. Each variable has two vertices, its start and its end, and each factor xy joins
//! the end of x to the start of y. A set of variables is *free* if no path joins an end of one to a start
//! of one.

use crate::model::sorted_set;

pub type Variable = usize;

pub struct Adjacency {
    /// Those that the pattern has, in order.
    pub variables: Vec<Variable>,
    /// The pattern's factors of two letters.
    pub factors: Vec<[Variable; 2]>,
    /// For each vertex, the least one that a path joins it to.
    components: Vec<usize>,
}

pub fn end_vertex(x: Variable) -> usize {
    2 * x
}

pub fn start_vertex(x: Variable) -> usize {
    2 * x + 1
}

fn root(parents: &mut [usize], mut vertex: usize) -> usize {
    while parents[vertex] != vertex {
        parents[vertex] = parents[parents[vertex]];
        vertex = parents[vertex];
    }
    vertex
}

impl Adjacency {
    /// The variables are below `count`.
    pub fn of(pattern: &[Variable], count: usize) -> Self {
        let factors = sorted_set(pattern.windows(2).map(|pair| [pair[0], pair[1]]));
        let mut parents = Vec::from_iter(0..2 * count);
        for &[x, y] in &factors {
            let end = root(&mut parents, end_vertex(x));
            let start = root(&mut parents, start_vertex(y));
            parents[end.max(start)] = end.min(start);
        }
        let components = (0..2 * count).map(|vertex| root(&mut parents, vertex)).collect();
        Self { variables: sorted_set(pattern.iter().copied()), factors, components }
    }

    /// The component of a variable's end.
    pub fn end(&self, x: Variable) -> usize {
        self.components[end_vertex(x)]
    }

    /// The component of its start.
    pub fn start(&self, x: Variable) -> usize {
        self.components[start_vertex(x)]
    }

    /// Those that are free sets on their own.
    pub fn free_variables(&self) -> Vec<Variable> {
        self.variables.iter().copied().filter(|&x| self.end(x) != self.start(x)).collect()
    }

    /// Changes a free set to the next one: a set comes before its subsets. The empty set stands both before
    /// the first and after the last.
    pub fn advance(&self, set: &mut Vec<Variable>) {
        let dropped = set.pop();
        for x in self.free_variables().into_iter().filter(|&x| Some(x) > dropped) {
            if set.iter().all(|&y| self.end(x) != self.start(y) && self.end(y) != self.start(x)) {
                set.push(x);
            }
        }
    }
}
