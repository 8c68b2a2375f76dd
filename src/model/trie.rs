//! A trie whose edges are factors of one text: plain, compressed, or a suffix tree.
//!
//! A node keeps only its depth and one place in the text where its word starts, so an edge takes
//! constant space, and cutting one changes no other. A suffix tree's leaves are not stored at all.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Letter, Limits, Result, Text};

/// A node holds this many children itself, so that on a small alphabet finding one reads nothing else.
const INLINE: usize = 4;
const LEAF: u32 = 1 << 31;

/// A stored node by its number, or a leaf by where its suffix starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Node(u32);

impl Node {
    pub const ROOT: Self = Self(0);

    pub fn numbered(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn leaf(suffix: usize) -> Self {
        Self(LEAF | suffix as u32)
    }

    #[inline]
    pub fn is_leaf(self) -> bool {
        self.0 & LEAF != 0
    }

    /// Its number, or the start of its suffix.
    #[inline]
    pub fn index(self) -> usize {
        (self.0 & !LEAF) as usize
    }
}

#[derive(Clone, Default)]
struct Stored {
    start: u32,
    depth: u32,
    parent: Node,
    link: Node,
    letters: [Letter; INLINE],
    /// The root is nobody's child, so it marks a free slot.
    children: [Node; INLINE],
    /// The letter of the newest further child, plus one, or 0.
    further: Letter,
}

/// A child that its node has no room for.
#[derive(Clone, Copy)]
struct FurtherChild {
    child: Node,
    /// The `further` that its node had before it.
    older: Letter,
}

/// A tree of factors of `text`, in which no two edges from a node start alike.
pub struct Trie<'a> {
    pub text: &'a Text,
    /// Where every leaf's word ends.
    pub end: usize,
    nodes: Vec<Stored>,

    overflow: FxHashMap<(Node, Letter), FurtherChild>,
    pub leaves: usize,
}

/// A place in a trie: the word of `node`, then so many letters of the edge to a child.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Locus {
    pub node: Node,
    pub inside: Option<(Node, usize)>,
}

impl Locus {
    pub fn at(node: Node) -> Self {
        Self { node, inside: None }
    }

    /// The first node at or under it.
    pub fn below(self) -> Node {
        self.inside.map_or(self.node, |(child, _)| child)
    }
}

impl<'a> Trie<'a> {
    pub fn new(text: &'a Text, limits: &Limits) -> Result<Self> {
        Limits { states: Limits::MOST_STATES, ..*limits }.check_count(text.len(), "letters")?;
        Ok(Self {
            text,
            end: text.len(),
            nodes: vec![Stored::default()],
            overflow: FxHashMap::default(),
            leaves: 0,
        })
    }

    /// The number of stored nodes.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn check_size(&self, limits: &Limits) -> Result<()> {
        limits.check_bytes(size_of_val(self.nodes.as_slice()) + 24 * self.overflow.len(), "the tree")
    }

    #[inline]
    pub fn depth(&self, node: Node) -> usize {
        if node.is_leaf() { self.end - node.index() } else { self.nodes[node.index()].depth as usize }
    }

    #[inline]
    fn start(&self, node: Node) -> usize {
        if node.is_leaf() { node.index() } else { self.nodes[node.index()].start as usize }
    }

    /// Where the text has the word that leads from the root to `node`.
    pub fn word(&self, node: Node) -> Range<usize> {
        self.start(node)..self.start(node) + self.depth(node)
    }

    pub fn word_at(&self, locus: Locus) -> Range<usize> {
        let start = self.start(locus.below());
        start..start + self.depth(locus.node) + locus.inside.map_or(0, |(_, letters)| letters)
    }

    pub fn show(&self, node: Node) -> String {
        self.text.show(self.word(node))
    }

    /// Where the text has the label of the edge from `parent` to `child`.
    #[inline]
    pub fn label(&self, parent: Node, child: Node) -> Range<usize> {
        self.start(child) + self.depth(parent)..self.start(child) + self.depth(child)
    }

    /// Of a stored node. The root is its own.
    pub fn parent(&self, node: Node) -> Node {
        self.nodes[node.index()].parent
    }

    /// A stored node's suffix link or failure link: the root until it is set.
    #[inline]
    pub fn link(&self, node: Node) -> Node {
        self.nodes[node.index()].link
    }

    pub fn set_link(&mut self, node: Node, target: Node) {
        self.nodes[node.index()].link = target;
    }

    #[inline]
    pub fn child(&self, node: Node, letter: Letter) -> Option<Node> {
        let stored = &self.nodes[node.index()];
        for (&first, &child) in stored.letters.iter().zip(&stored.children) {
            if child == Node::ROOT || first == letter {
                return (child != Node::ROOT).then_some(child);
            }
        }
        if stored.further == 0 {
            None
        } else {
            self.overflow.get(&(node, letter)).map(|further| further.child)
        }
    }

    /// In alphabet order.
    pub fn children(&self, node: Node) -> Vec<Node> {
        let Some(stored) = self.nodes.get(node.index()).filter(|_| !node.is_leaf()) else {
            return Vec::new();
        };
        let inline = stored.letters.into_iter().zip(stored.children);
        let mut edges: Vec<_> = inline.filter(|&(_, child)| child != Node::ROOT).collect();
        let mut further = stored.further;
        while let Some(letter) = further.checked_sub(1) {
            let FurtherChild { child, older } = self.overflow[&(node, letter)];
            edges.push((letter, child));
            further = older;
        }
        edges.sort_unstable_by_key(|&(letter, _)| letter);
        edges.into_iter().map(|(_, child)| child).collect()
    }

    /// Hangs `child` under `parent`, in the place of any child whose edge starts alike.
    #[inline]
    fn attach(&mut self, parent: Node, child: Node) {
        let letter = self.text[self.start(child) + self.depth(parent)];
        if !child.is_leaf() {
            self.nodes[child.index()].parent = parent;
        }
        let stored = &mut self.nodes[parent.index()];
        match (0..INLINE).find(|&slot| stored.children[slot] == Node::ROOT || stored.letters[slot] == letter)
        {
            Some(slot) => {
                stored.letters[slot] = letter;
                stored.children[slot] = child;
            }
            None => {
                let new =
                    || FurtherChild { child, older: std::mem::replace(&mut stored.further, letter + 1) };
                self.overflow.entry((parent, letter)).or_insert_with(new).child = child;
            }
        }
    }

    /// A stored node for `word`, of which the parent's word is a proper prefix.
    pub fn add(&mut self, parent: Node, word: Range<usize>) -> Node {
        let node = Node::numbered(self.len());
        self.nodes.push(Stored { start: word.start as u32, depth: word.len() as u32, ..Stored::default() });
        self.attach(parent, node);
        node
    }

    pub fn add_leaf(&mut self, parent: Node, suffix: usize) -> Node {
        self.leaves += 1;
        self.attach(parent, Node::leaf(suffix));
        Node::leaf(suffix)
    }

    /// The node at `locus`, made by cutting an edge if there is none.
    pub fn make_explicit(&mut self, locus: Locus) -> Node {
        let Some((child, _)) = locus.inside else { return locus.node };
        let middle = self.add(locus.node, self.word_at(locus));
        self.attach(middle, child);
        middle
    }

    /// The place `letters` along the edge from `parent` to `child`. A leaf's edge has no far end.
    #[inline]
    pub fn along(&self, parent: Node, child: Node, letters: usize) -> Locus {
        if !child.is_leaf() && letters == self.depth(child) - self.depth(parent) {
            Locus::at(child)
        } else {
            Locus { node: parent, inside: Some((child, letters)) }
        }
    }

    /// Where one more letter leads.
    #[inline]
    pub fn after(&self, Locus { node, inside }: Locus, letter: Letter) -> Option<Locus> {
        match inside {
            None => self.child(node, letter).map(|child| self.along(node, child, 1)),
            Some((child, letters)) => (self.text.get(self.label(node, child).start + letters)
                == Some(&letter))
            .then(|| self.along(node, child, letters + 1)),
        }
    }

    /// Follows `word` from `node` along one edge, letter by letter, as far as it can be.
    pub fn scan_edge(&self, node: Node, word: &[Letter]) -> Option<Locus> {
        let child = self.child(node, *word.first()?)?;
        let common = self.text[self.label(node, child)].iter().zip(word).take_while(|(x, y)| x == y).count();
        Some(self.along(node, child, common))
    }

    /// Each node under `top` with its parent, after all its children, which come in alphabet order.
    pub fn bottom_up(&self, top: Node) -> impl Iterator<Item = (Node, Node)> {
        let mut pending = vec![(top, Node::ROOT, false)];
        std::iter::from_fn(move || {
            loop {
                let (node, parent, is_expanded) = pending.pop()?;
                if is_expanded || node.is_leaf() {
                    return Some((node, parent));
                }
                pending.push((node, parent, true));
                pending.extend(self.children(node).into_iter().rev().map(|child| (child, node, false)));
            }
        })
    }
}
