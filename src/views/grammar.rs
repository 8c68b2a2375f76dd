//! Rules, sentential forms and parse trees.

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::Outline;
use crate::engine::{
    Cell, Cells, Heading, PaneBuilder, Role, Scene, TreeStyle, Value, cell, faint, relation, remark, say,
    sign,
};
use crate::model::grammar::{ParseTree, Sym, Variable};
use crate::model::{Grammar, prose};

/// A left side's alternatives go on in a new line after so many characters.
const LINE_LENGTH: usize = 34;
/// Of a larger grammar, only the rules round the first lit one are listed.
const MOST_LISTED: usize = 600;
const MOST_SYMBOLS: usize = 60;
const OR: &str = " | ";
/// A longer side of a rule is one cell.
const MOST_TILES: usize = 12;

/// A terminal, or a variable in its hue.
pub fn symbol(grammar: &Grammar, sym: Sym) -> Cell {
    cell(grammar.name(sym)).group(grammar.group(sym))
}

/// In its hue.
pub fn variable(grammar: &Grammar, variable: Variable) -> Cell {
    symbol(grammar, Sym::Variable(variable))
}

/// A whole rule as one cell.
pub fn rule(grammar: &Grammar, rule: usize) -> Cell {
    let rule = &grammar.rules[rule];
    cell(grammar.show(&rule.right)).right_of(grammar.show(&rule.left), " → ")
}

/// A side of a rule: a tile for each symbol, or with a role one tile that is as wide as those.
fn side(grammar: &Grammar, symbols: &[Sym], role: Role) -> Cells {
    let is_short = (1..=MOST_TILES).contains(&symbols.len());
    let text = grammar.show(symbols);
    if is_short && role == Role::Plain && text.width() <= LINE_LENGTH {
        return form(grammar, symbols, 0..0, role);
    }
    let mut cells = vec![cell(if role == Role::Rejected { format!("✗{text}") } else { text }).role(role)];
    cells.resize(if is_short { symbols.len() } else { 1 }, cell(""));
    cells
}

/// The rules by their left sides, the start's first.
fn by_left_side(grammar: &Grammar, rules: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
    let start = [Sym::Variable(grammar.start)];
    let mut groups = vec![Vec::new()];
    let mut ranks: FxHashMap<&[Sym], usize> = FxHashMap::from_iter([(&start[..], 0)]);
    for rule in rules {
        let rank = *ranks.entry(&grammar.rules[rule].left).or_insert(groups.len());
        groups.resize(groups.len().max(rank + 1), Vec::new());
        groups[rank].push(rule);
    }
    groups
}

/// Blanks that take the room of a cell.
fn blanked(shown: &Cell) -> Cell {
    cell(" ".repeat(shown.text.width())).kind(shown.kind)
}

/// One line for each left side. A rejected rule is struck out.
pub fn rules<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    grammar: &Grammar,
    role: impl Fn(usize) -> Role,
) -> PaneBuilder<'s> {
    some_rules(scene, heading, grammar, |_| true, role)
}

/// The same for the rules that are listed. A line keeps its place when its first rules are not.
pub fn some_rules<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    grammar: &Grammar,
    is_listed: impl Fn(usize) -> bool,
    role: impl Fn(usize) -> Role,
) -> PaneBuilder<'s> {
    let count = grammar.rules.len();
    let lit = [Role::Current, Role::New]
        .into_iter()
        .find_map(|wanted| (0..count).find(|&rule| role(rule) == wanted));
    let lit = lit.or_else(|| (0..count).find(|&rule| matches!(role(rule), Role::Used | Role::Rejected)));
    let first = lit.unwrap_or(0).saturating_sub(MOST_LISTED / 2).min(count.saturating_sub(MOST_LISTED));
    let mut lines: Vec<Cells> = Vec::new();
    let mut focus = 0;
    let mut groups = by_left_side(grammar, (first..count).take(MOST_LISTED));
    for group in &mut groups {
        group.retain(|&rule| is_listed(rule));
    }
    for group in groups.iter().filter(|group| !group.is_empty()) {
        let is_faint = group.iter().all(|&rule| role(rule) == Role::Faint);
        let left = side(grammar, &grammar.rules[group[0]].left, Role::Faint.when(is_faint));
        let mut line = [&left[..], &[relation(" → ")]].concat();
        let mut length = 0;
        for (index, &rule) in group.iter().enumerate() {
            let right = &grammar.rules[rule].right;
            let width = grammar.show(right).width();
            if index > 0 {
                length += OR.len();
                if length + width > LINE_LENGTH {
                    lines.push(std::mem::replace(&mut line, left.iter().map(blanked).collect()));
                    length = 0;
                    line.push(relation(OR));
                } else {
                    line.push(sign(OR));
                }
            }
            length += width;
            focus = if lit == Some(rule) { lines.len() } else { focus };
            line.extend(side(grammar, right, role(rule)));
        }
        lines.push(line);
    }
    if lines.is_empty() {
        lines.push(vec![remark(" no rule")]);
    }
    let note = if count > MOST_LISTED {
        format!("{MOST_LISTED} of {}", prose::counted(count, "rule"))
    } else {
        String::new()
    };
    scene.list(heading, lines.len(), focus, |row| lines[row].clone()).tiles().note(note)
}

/// A sentential form, with the symbols in `lit` given a role.
pub fn form(grammar: &Grammar, form: &[Sym], lit: std::ops::Range<usize>, role: Role) -> Cells {
    let first = lit.start.saturating_sub(MOST_SYMBOLS / 2).min(form.len().saturating_sub(MOST_SYMBOLS));
    let mut line = Vec::from_iter((first > 0).then(|| remark("…")));
    for (at, &sym) in form.iter().enumerate().skip(first).take(MOST_SYMBOLS) {
        if at > first {
            line.push(sign(grammar.separator()));
        }
        line.push(symbol(grammar, sym).role(role.when(lit.contains(&at))));
    }
    if first + MOST_SYMBOLS < form.len() {
        line.push(remark("…"));
    }
    if form.is_empty() {
        line.push(cell("ε"));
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
        let label = vertex.sym.map_or(faint("ε"), |sym| symbol(grammar, sym));
        let role = Role::Current.when(focus == Some(node)).or(label.role);
        (cell("").role(Role::New.when(focus.is_some() && vertex.parent == focus)), vec![label.role(role)])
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

#[cfg(test)]
mod tests {
    use super::{rules, variable};
    use crate::engine::{Cells, Content, Frame, Role, Scene, Viewport};
    use crate::model::Grammar;
    use crate::views::GRAMMAR;

    fn parsed(text: &str) -> Grammar {
        Grammar::parse(text, Default::default()).unwrap().grammar
    }

    fn tiles(grammar: &Grammar, role: Role) -> Cells {
        let mut frame = Frame::default();
        rules(&mut Scene::new(&mut frame, &Viewport::default()), GRAMMAR, grammar, |_| role);
        let Content::List(list) = &frame.panes[0].content else { panic!("rules are a list") };
        list.lines.concat().into_iter().filter(|cell| cell.role != Role::Faint).collect()
    }

    #[test]
    fn a_new_rule_is_one_tile_in_the_room_of_its_symbols() {
        let grammar = parsed("S -> aSb");
        let texts = |role| tiles(&grammar, role).into_iter().map(|cell| cell.text).collect::<Vec<_>>();
        assert_eq!(texts(Role::Plain), ["S", "a", "S", "b"]);
        assert_eq!(texts(Role::New), ["S", "aSb", "", ""]);
    }

    #[test]
    fn a_variable_keeps_its_hue_when_another_goes() {
        let before = parsed("S -> AB\nA -> a\nB -> b");
        let after = parsed("S -> B\nB -> b");
        assert_eq!(variable(&before, 2), variable(&after, 1));
        assert_ne!(variable(&before, 1).group, variable(&before, 2).group);
    }
}
