//! The graph of left corners: B is one of A if a rule of A has nothing before B but what can vanish. A
//! variable is left-recursive if it lies on a cycle.

use std::collections::{BTreeMap, VecDeque};

use crate::algorithms::grammars::marking::{Marks, Property, mark};
use crate::engine::{Diagram, Edge, Heading, Role, Scene, Trace, Vertex, cell};
use crate::model::grammar::{Sym, Variable};
use crate::model::{Grammar, Result, components, sorted_set};
use crate::views;

const CORNERS: Heading = Heading::new("corners", "Can begin with");
const MOST_DRAWN: usize = 24;

/// An edge of the graph.
#[derive(Clone, Copy)]
pub struct Corner {
    pub rule: usize,
    pub target: Variable,
    /// Whether something must vanish before it.
    pub is_hidden: bool,
    /// Whether all that follows it can vanish too.
    is_whole: bool,
}

pub struct Corners {
    edges: Vec<Vec<Corner>>,
    /// For each variable, the number of its strongly connected component.
    pub component: Vec<usize>,
}

impl Corners {
    pub fn of(grammar: &Grammar, trace: &mut Trace) -> Result<Self> {
        let nullable = trace.quietly(|trace| mark(grammar, Property::Nullable, trace))?;
        let mut edges = vec![Vec::new(); grammar.variables().len()];
        for (index, rule) in grammar.rules.iter().enumerate() {
            edges[rule.head()].extend(corners_of(index, &rule.right, &nullable));
        }
        Ok(Self::with_edges(edges))
    }

    fn with_edges(edges: Vec<Vec<Corner>>) -> Self {
        // Vertex 0 leads to all the others, which are the variables.
        let degree = |vertex: usize| vertex.checked_sub(1).map_or(edges.len(), |head| edges[head].len());
        let next =
            |vertex: usize, at: usize| 1 + vertex.checked_sub(1).map_or(at, |head| edges[head][at].target);
        let mut component = vec![0; edges.len() + 1];
        components(edges.len() + 1, degree, next, |members| {
            for &member in members {
                component[member as usize] = members[0] as usize;
            }
        });
        component.remove(0);
        Self { edges, component }
    }

    /// The edges that lie on a cycle, each with its source.
    pub fn recursive(&self) -> impl Iterator<Item = (Variable, Corner)> {
        let edges = self.edges.iter().enumerate();
        let all = edges.flat_map(|(head, corners)| corners.iter().map(move |&corner| (head, corner)));
        all.filter(|(head, corner)| self.component[*head] == self.component[corner.target])
    }

    pub fn recursive_variables(&self) -> Vec<Variable> {
        sorted_set(self.recursive().map(|(head, _)| head))
    }

    /// A variable that derives just itself.
    pub fn cyclic_variable(&self) -> Option<Variable> {
        let whole =
            |corners: &Vec<Corner>| corners.iter().copied().filter(|corner| corner.is_whole).collect();
        Self::with_edges(self.edges.iter().map(whole).collect()).recursive().next().map(|(head, _)| head)
    }

    /// The rules of a shortest cycle through a left-recursive variable.
    pub fn cycle(&self, variable: Variable) -> Vec<usize> {
        let mut arrivals: Vec<Option<(Variable, usize)>> = vec![None; self.edges.len()];
        let mut queue = VecDeque::from([variable]);
        while let Some(head) = queue.pop_front() {
            for corner in &self.edges[head] {
                if arrivals[corner.target].is_none() {
                    arrivals[corner.target] = Some((head, corner.rule));
                    queue.push_back(corner.target);
                }
            }
        }
        let back = |&(head, _): &(Variable, usize)| arrivals[head].filter(|_| head != variable);
        let mut rules: Vec<usize> =
            std::iter::successors(arrivals[variable], back).map(|(_, rule)| rule).collect();
        rules.reverse();
        rules
    }

    /// With the cycles marked, if the variables are few.
    pub fn draw(&self, scene: &mut Scene, grammar: &Grammar, shown: usize) {
        if shown > MOST_DRAWN {
            return;
        }
        let vertex = |id: Variable| Vertex { id, label: views::variable(grammar, id), ..Vertex::default() };
        let mut edges = BTreeMap::new();
        for (head, corners) in self.edges.iter().enumerate().take(shown) {
            for corner in corners.iter().filter(|corner| corner.target < shown) {
                let is_on_cycle = self.component[head] == self.component[corner.target];
                let label = cell("").role(Role::Rejected.when(is_on_cycle));
                let edge = Edge { is_dashed: corner.is_hidden, ..Edge::new(head, corner.target, label) };
                edges.entry((head, corner.target)).or_insert(edge);
            }
        }
        let nodes = (0..shown).map(vertex).collect();
        let diagram = Diagram { nodes, edges: edges.into_values().collect(), ..Diagram::default() };
        scene.diagram(CORNERS, diagram).note("a cycle is left recursion");
    }
}

fn corners_of(rule: usize, right: &[Sym], nullable: &Marks) -> Vec<Corner> {
    let first_solid = right.iter().position(|&sym| !nullable.covers(sym)).unwrap_or(right.len());
    let last_solid = right.iter().rposition(|&sym| !nullable.covers(sym));
    let corner = |(at, sym): (usize, &Sym)| {
        let is_whole = last_solid.is_none_or(|last| last <= at);
        Some(Corner { rule, target: sym.variable()?, is_hidden: at > 0, is_whole })
    };
    right.iter().enumerate().take(first_solid + 1).filter_map(corner).collect()
}
