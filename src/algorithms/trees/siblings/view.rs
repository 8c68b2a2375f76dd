//! Both trees side by side. Siblings share a hue, so a row of one tree is seen as a branch of the other.

use super::{Event, Pairing, Way};
use crate::algorithms::trees::wording::{explain_subtree, say_tree};
use crate::engine::{
    Cell, Heading, Line, Role, Scene, Sentence, Show, TreeStyle, Value, cell, faint, pseudo_code, say,
};
use crate::model::{Term, prose};
use crate::views::Outline;

const TREE: Heading = Heading::new("tree", "Tree");
const BINARY: Heading = Heading::new("binary", "Binary tree");
const LEFT_AND_RIGHT: Heading = Heading::new("left-and-right", "Left and right of each node");
const LONGEST_LABEL: usize = 12;

pseudo_code!(mod encoding {
    ROOT: "the root stays the root",
    LINK: "left ← first child; right ← next sibling",
    DONE: "return the binary tree",
});

pseudo_code!(mod decoding {
    ROOT: "the root stays the root",
    LINK: "first child ← left; next sibling ← right",
    DONE: "return the tree",
});

impl Pairing<'_> {
    /// That of its row of siblings. Rows are told apart by their parents.
    fn hue(&self, node: usize) -> Option<usize> {
        self.tree.parent(node).map(|parent| self.tree.root() - parent)
    }

    fn say_node(&self, node: usize) -> Value {
        Value::letter(prose::clipped(self.tree.label(node), LONGEST_LABEL)).group(self.hue(node))
    }

    /// Its first child and its next sibling.
    fn links(&self, node: usize) -> [Option<usize>; 2] {
        let children = self.binary.children(self.twins[node]);
        [self.sources[children[0]], self.sources[children[1]]]
    }

    fn say_padding(&self) -> Value {
        // The first node from the leaves up is a leaf.
        Value::letter(self.binary.label(0))
    }

    fn tell_link(&self, node: usize) -> Sentence {
        let [child, sibling] = self.links(node).map(|link| link.map(|other| self.say_node(other)));
        let node = self.say_node(node);
        let padding = self.say_padding();
        let left = match (self.way, child) {
            (Way::Encode, Some(child)) => {
                say!("The first child of {node} is {child}, which goes on its left.", node, child)
            }
            (Way::Encode, None) => say!("{node} has no child, so {padding} goes on its left.", node, padding),
            (Way::Decode, Some(child)) => {
                say!("On the left of {node} is {child}: its first child.", node, child)
            }
            (Way::Decode, None) => {
                say!("On the left of {node} is {padding}, so it is a leaf.", node, padding)
            }
        };
        left.then(match (self.way, sibling) {
            (Way::Encode, Some(sibling)) => say!("Its next sibling, {sibling}, goes on its right.", sibling),
            (Way::Encode, None) => say!("It has no next sibling, so {padding} goes on its right.", padding),
            (Way::Decode, Some(sibling)) => say!("On its right is {sibling}: its next sibling.", sibling),
            (Way::Decode, None) => say!("On its right is {padding}, so no sibling follows it.", padding),
        })
    }

    fn tell_result(&self) -> Sentence {
        let count = self.tree.len();
        match self.way {
            Way::Encode => say!(
                "The encoding is {result}: {count} inner {count:node|nodes}, and {leaves} leaves of padding.",
                result = say_tree(self.binary),
                count,
                leaves = count + 1
            ),
            Way::Decode => say!(
                "The tree is {result}, with {count} {count:node|nodes}: each right branch has become a row \
                 of siblings.",
                result = say_tree(self.tree),
                count
            ),
        }
    }

    /// The link above a node of either tree, and its label. `twin` is that node in the binary tree.
    fn paint(&self, twin: usize, is_in_result: bool, event: Event) -> (Cell, Vec<Cell>) {
        if is_in_result && !self.is_placed[twin] {
            return (cell("").role(Role::Faint), vec![faint("?")]);
        }
        let current = self.focus(event).map(|node| self.twins[node]);
        let is_linked = event != Event::Root && current.is_some() && self.binary.parent(twin) == current;
        let of_link = if is_in_result { Role::New } else { Role::Used }.when(is_linked);
        let source = self.sources[twin];
        let role =
            Role::Current.when(current == Some(twin)).or(of_link).or(Role::Faint.when(source.is_none()));
        let label = cell(prose::clipped(self.binary.label(twin), LONGEST_LABEL));
        (cell("").role(of_link), vec![label.role(role).group(source.and_then(|node| self.hue(node)))])
    }

    fn focus(&self, event: Event) -> Option<usize> {
        match event {
            Event::Root => Some(self.tree.root()),
            Event::Link(node) => Some(node),
            Event::Done => None,
        }
    }

    /// `twin_of` takes the nodes of `term` to the binary tree.
    fn draw_term(
        &self,
        scene: &mut Scene,
        heading: Heading,
        term: &Term,
        twin_of: &dyn Fn(usize) -> usize,
        event: Event,
    ) {
        let is_binary = heading.id == BINARY.id;
        let is_result = is_binary == (self.way == Way::Encode);
        let outline = Outline {
            size: term.len(),
            roots: &[term.root()],
            parent: &|node| term.parent(node),
            children: &|node, most| term.children(node).iter().copied().take(most).collect(),
        };
        let focus = self.focus(event).map(|node| if is_binary { self.twins[node] } else { node });
        let (tree, drawn) =
            outline.tree(TreeStyle::Down, focus, |node| self.paint(twin_of(node), is_result, event));
        if is_result && event == Event::Done {
            scene.summarise(|notes| notes.result(heading.clone()));
        }
        let pane = scene.tree(heading, tree).explain(|index, _| explain_subtree(term, drawn[index]));
        if is_binary {
            pane.lead().note("left: first child, right: next sibling");
        }
    }

    fn ask(&self, scene: &mut Scene, node: usize) {
        let label = Value::letter(self.tree.label(node));
        let plain = |link: Option<usize>| link.map(|other| Value::letter(self.tree.label(other)));
        let [child, sibling] = self.links(node);
        match self.way {
            Way::Encode if child.is_some() && sibling.is_none() => scene
                .ask(
                    say!("In the binary tree, which label is on the left of {label}?", label),
                    Value::or_none(plain(child)),
                )
                .hint(say!("Of all its children, a node keeps a link to only one.")),
            Way::Encode => scene
                .ask(
                    say!(
                        "In the binary tree, which label is on the right of {label}? Say none for padding.",
                        label
                    ),
                    Value::or_none(plain(sibling)),
                )
                .or(sibling.is_none().then(|| self.say_padding().to_string()))
                .hint(say!("The right link does not go down the tree, but along a row of siblings.")),
            Way::Decode => {
                let children = self.tree.children(node).iter().filter_map(|&child| plain(Some(child)));
                scene
                    .ask(
                        say!(
                            "In the decoded tree, which are the children of {label}, in order? Say none for \
                             a leaf.",
                            label
                        ),
                        Value::or_none(child.map(|_| Value::joined(children, ", "))),
                    )
                    .hint(say!("Go left once, and then right for as long as you can."));
            }
        }
    }

    fn summarise(&self, scene: &mut Scene, node: usize) {
        scene.summarise(|notes| {
            let [child, sibling] =
                self.links(node).map(|link| cell(link.map_or("–", |other| self.tree.label(other))));
            let row =
                [("node", cell(self.tree.label(node))), ("first child", child), ("next sibling", sibling)];
            notes.row(LEFT_AND_RIGHT, row);
        });
    }
}

impl Show for Pairing<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let [root, link, done] = match self.way {
            Way::Encode => [encoding::ROOT, encoding::LINK, encoding::DONE],
            Way::Decode => [decoding::ROOT, decoding::LINK, decoding::DONE],
        };
        match event {
            Event::Root => {
                (root, say!("Both trees have the same root, {root}.", root = self.say_node(self.tree.root())))
            }
            Event::Link(node) => (link, self.tell_link(node)),
            Event::Done => (done, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.draw_term(scene, TREE, self.tree, &|node| self.twins[node], event);
        self.draw_term(scene, BINARY, self.binary, &|twin| twin, event);
        if let Event::Link(node) = event {
            self.summarise(scene, node);
            self.ask(scene, node);
        }
    }
}
