//! Rules, sentential forms and parse trees.

use rustc_hash::FxHashMap;

use super::Outline;
use crate::engine::{Cells, Heading, PaneBuilder, Role, Scene, TreeStyle, Value, cell, faint, say};
use crate::model::grammar::{ParseTree, Sym};
use crate::model::{Grammar, prose};

/// A left side's alternatives go on in a new line after so many characters.
const LINE_LENGTH: usize = 34;
/// Of a larger grammar, only the rules round the first lit one are listed.
const MOST_LISTED: usize = 600;
const MOST_SYMBOLS: usize = 60;

/// One line for each left side. A rejected rule is struck out.
pub fn rules<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    grammar: &Grammar,
    role: impl Fn(usize) -> Role,
) -> PaneBuilder<'s> {
    let count = grammar.rules.len();
    let lit = [Role::Current, Role::New]
        .into_iter()
        .find_map(|wanted| (0..count).find(|&rule| role(rule) == wanted));
    let lit = lit.or_else(|| (0..count).find(|&rule| matches!(role(rule), Role::Used | Role::Rejected)));
    let first = lit.unwrap_or(0).saturating_sub(MOST_LISTED / 2).min(count.saturating_sub(MOST_LISTED));
    let start = [Sym::Variable(grammar.start)];
    let mut groups = vec![Vec::new()];
    let mut ranks: FxHashMap<&[Sym], usize> = FxHashMap::from_iter([(&start[..], 0)]);
    for rule in (first..count).take(MOST_LISTED) {
        let rank = *ranks.entry(&grammar.rules[rule].left).or_insert(groups.len());
        groups.resize(groups.len().max(rank + 1), Vec::new());
        groups[rank].push(rule);
    }
    let mut lines: Vec<Cells> = Vec::new();
    let mut focus = 0;
    for group in groups.iter().filter(|group| !group.is_empty()) {
        let left = grammar.show(&grammar.rules[group[0]].left);
        let mut length = 0;
        for (index, &rule) in group.iter().enumerate() {
            let right = format!(
                "{}{}",
                if role(rule) == Role::Rejected { "✗" } else { "" },
                grammar.show(&grammar.rules[rule].right)
            );
            length += right.chars().count() + 3;
            let lead = match index {
                0 => vec![
                    cell(&left).role(Role::Faint.when(group.iter().all(|&rule| role(rule) == Role::Faint))),
                    faint(" → "),
                ],
                _ if length > LINE_LENGTH => vec![cell(" ".repeat(left.chars().count())), faint(" | ")],
                _ => vec![faint(" | ")],
            };
            if lead.len() > 1 {
                lines.push(Vec::new());
                length = right.chars().count();
            }
            focus = if lit == Some(rule) { lines.len() - 1 } else { focus };
            let last = lines.len() - 1;
            lines[last].extend(lead.into_iter().chain([cell(right).role(role(rule))]));
        }
    }
    let note = if count > MOST_LISTED {
        format!("{MOST_LISTED} of {}", prose::counted(count, "rule"))
    } else {
        String::new()
    };
    scene.list(heading, lines.len(), focus, |row| lines[row].clone()).tiles().note(note)
}

/// A sentential form, with its terminals set off and the symbols in `lit` given a role.
pub fn form(grammar: &Grammar, form: &[Sym], lit: std::ops::Range<usize>, role: Role) -> Cells {
    let first = lit.start.saturating_sub(MOST_SYMBOLS / 2).min(form.len().saturating_sub(MOST_SYMBOLS));
    let mut line = Vec::from_iter((first > 0).then(|| faint("…")));
    for (at, &sym) in form.iter().enumerate().skip(first).take(MOST_SYMBOLS) {
        if at > first {
            line.push(cell(grammar.separator()));
        }
        line.push(
            cell(grammar.name(sym))
                .role(role.when(lit.contains(&at)).or(Role::Accepted.when(sym.terminal().is_some()))),
        );
    }
    if first + MOST_SYMBOLS < form.len() {
        line.push(faint("…"));
    }
    if form.is_empty() {
        line.push(cell("ε").role(Role::Accepted));
    }
    line
}

/// The trees under `roots`. The node `focus` is lit, and so are the links to its children.
pub fn parse_tree<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    grammar: &Grammar,
    tree: &ParseTree,
    roots: &[usize],
    focus: Option<usize>,
) -> PaneBuilder<'s> {
    let name = |node: usize| tree.nodes[node].sym.map_or("ε", |sym| grammar.name(sym));
    let paint = |node: usize| {
        let vertex = &tree.nodes[node];
        let kind = vertex.sym.map_or(Role::Faint, |sym| Role::Accepted.when(sym.terminal().is_some()));
        (
            cell("").role(Role::New.when(focus.is_some() && vertex.parent == focus)),
            vec![cell(name(node)).role(Role::Current.when(focus == Some(node)).or(kind))],
        )
    };
    let children = |node: usize, most| tree.nodes[node].children.iter().copied().take(most).collect();
    let outline = Outline {
        size: tree.nodes.len(),
        roots,
        parent: &|node| tree.nodes[node].parent,
        children: &children,
    };
    let (picture, drawn) = outline.tree(TreeStyle::Down, focus, paint);
    scene.tree(heading, picture).explain(|index, _| match &tree.nodes[drawn[index]].children[..] {
        [] => say!("{symbol} is a leaf.", symbol = Value::name(name(drawn[index]))),
        children => say!(
            "{variable} is rewritten as {right}.",
            variable = Value::name(name(drawn[index])),
            right = Value::joined(children.iter().map(|&child| Value::name(name(child))), " "),
        ),
    })
}
