//! A table with a row for each transition, and its columns in any order.

use super::cells::{Row, Table};
use super::headings::{Role, is_remarks};
use super::marks::{FINAL_WORDS, INITIAL_WORDS, Marked, flag};
use super::states::Builder;
use super::{shapes, spelling, write};
use crate::model::notation::Doubt;
use crate::model::prose::clipped;
use crate::model::{Document, EPSILON, Error, Limits, Result, Rewrite, Rule, State, is_epsilon};

/// How far down a header is looked for, in lines, and how long it may be, in bytes.
const DEEPEST_HEADER: usize = 100;
const LONGEST_HEADER: usize = 300;
const MOST_TITLE_WORDS: usize = 3;

/// Which column holds what.
pub struct Header {
    row: usize,
    titles: Vec<String>,
    roles: Vec<Option<Role>>,
    from: usize,
    letter: usize,
    to: usize,
}

/// The titles of a header in which blanks part both words and columns.
fn phrases(mut words: &[String]) -> Vec<String> {
    let mut titles = Vec::new();
    while !words.is_empty() {
        // `Input Next` has a role too, but its words have two, and `State Input` names no state.
        let is_phrase = |&count: &usize| {
            let role = Role::of(&words[..count].join(" "));
            let agrees = |word: &String| match Role::of(word) {
                Some(Role::From) if word.to_lowercase().contains("tat") => role != Some(Role::Letter),
                other => other.is_none() || other == role,
            };
            let ends_well = Role::of(&words[count - 1]).is_some();
            let is_reversed = words[0].eq_ignore_ascii_case("state");
            role.is_some() && ends_well && !is_reversed && words[..count].iter().all(agrees)
        };
        let count = (2..=MOST_TITLE_WORDS.min(words.len())).rev().find(is_phrase).unwrap_or(1);
        titles.push(words[..count].join(" "));
        words = &words[count..];
    }
    titles
}

impl Header {
    fn titled(titles: Vec<String>, row: usize) -> Option<Self> {
        let roles: Vec<Option<Role>> = titles.iter().map(|title| Role::of(title)).collect();
        let columns =
            |role| (0..roles.len()).filter(|&column| roles[column] == Some(role)).collect::<Vec<_>>();
        let only = |role, otherwise| match (&columns(role)[..], &columns(otherwise)[..]) {
            (&[column], _) | (&[], &[column]) => Some(column),
            _ => None,
        };
        let from = only(Role::From, Role::Initial)?;
        let letter = only(Role::Letter, Role::Letter)?;
        // `Final state` is the target only beside `Initial state`.
        let to = only(Role::To, if roles[from] == Some(Role::Initial) { Role::Final } else { Role::To })?;
        Some(Self { row, titles, roles, from, letter, to })
    }

    /// None if the table is no list.
    pub fn of(table: &Table) -> Option<Self> {
        let header = |(index, row): (usize, &Row)| {
            let titles = if table.is_aligned { phrases(&row.cells) } else { row.cells.clone() };
            Self::titled(titles, index)
        };
        let is_grid_row = |row: &Row| Marked::of(row.cell(0)).has_marks();
        let rows = table.rows.iter().take(DEEPEST_HEADER).take_while(|row| !is_grid_row(row));
        rows.enumerate()
            .filter(|(_, row)| !table.is_literal && row.line.len() <= LONGEST_HEADER)
            .find_map(header)
    }

    /// A column with that role, other than the three of a transition.
    fn column(&self, role: Role) -> Option<usize> {
        let is_taken = |column| [self.from, self.letter, self.to].contains(&column);
        (0..self.roles.len()).find(|&column| self.roles[column] == Some(role) && !is_taken(column))
    }
}

/// Whether one of the first lines heads a list of transitions.
pub fn has_header(source: &str) -> bool {
    let is_header = |line: &str| {
        let cut = |delimiters: &[char]| line.split(delimiters).map(String::from).collect::<Vec<_>>();
        let words: Vec<String> = line.split_whitespace().map(Into::into).collect();
        let is_all_titles = |header: Header| header.roles.iter().all(Option::is_some);
        Header::titled(cut(&['|', '\t', ';', ',']), 0).is_some()
            || Header::titled(phrases(&words), 0).is_some_and(is_all_titles)
    };
    let may_be_header = |line: &&str| {
        line.len() <= LONGEST_HEADER
            && !line.starts_with([';', '#', '/', '%'])
            && !line.contains([':', '>', '='])
    };
    source.lines().take(DEEPEST_HEADER).filter(may_be_header).any(is_header)
}

/// The states that a line such as `Final states: p, q` names, with its mark.
fn declaration(line: &str) -> Option<Marked<'_>> {
    let (key, names) = line.split_once([':', '='])?;
    let key = key.to_lowercase();
    let words: Vec<&str> = key.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let says = |known: &[&str]| words.iter().any(|word| known.contains(&word.trim_end_matches('s')));
    let is_initial = says(&INITIAL_WORDS);
    let is_final = (says(&FINAL_WORDS) && !says(&["non"])) || words == ["f"];
    let name = names.trim_matches(|c: char| c.is_whitespace() || "*,;.\"".contains(c));
    let is_key = words.len() <= MOST_TITLE_WORDS && !key.contains(['|', ',', ';', '\t']);
    (is_key && (is_initial || is_final)).then_some(Marked { name, is_initial, is_final })
}

fn of_other_machine() -> Error {
    Error::bad("this is a list of moves of a machine that is no automaton, which is not read")
        .cure("give the machine as YAML or as a JFLAP file")
}

/// The rows that are transitions.
fn body<'a>(table: &Table<'a>, header: &Header) -> Result<Vec<Row<'a>>> {
    let mut body = Vec::new();
    for row in &table.rows[header.row + 1..] {
        let is_note = row.width() == 1 && Marked::of(row.cell(0)).name.contains(' ');
        if is_note || row.is_filler() || declaration(row.line).is_some() {
            continue;
        }
        let mut row = Row { line: row.line, cells: row.cells.clone() };
        let width = header.titles.len();
        if table.is_aligned && row.width() > width {
            shapes::join_marks(&mut row.cells, width);
        }
        if row.width() > width || (table.is_aligned && row.width() == 2) {
            let cause = format!("this row has {} cells, but the header has {width}", row.width());
            let cure = "give one cell for each column, with several states as {p,q}";
            return Err(table.placed(Error::bad(cause).cure(cure), row.line));
        }
        body.push(row);
    }
    Ok(body)
}

struct Reader<'a> {
    table: &'a Table<'a>,
    header: &'a Header,
    builder: Builder,
}

impl Reader<'_> {
    fn state(&mut self, cell: &str) -> State {
        let marked = Marked::of(cell);
        let q = self.builder.find(marked.name).unwrap_or_else(|| self.builder.add(marked.name));
        self.builder.mark(q, marked);
        q
    }

    /// A state that is only a target has no row to show that `Wake up` is one name.
    fn targets<'c>(&self, cell: &'c str) -> Vec<&'c str> {
        let names = self.builder.targets(cell);
        let is_mere_word = |name: &&str| {
            let name = Marked::of(name).name;
            name.chars().count() > 2
                && name.chars().all(char::is_alphabetic)
                && self.builder.find(name).is_none()
        };
        let is_phrase = names.iter().any(is_mere_word) && names.join(" ") == cell;
        if is_phrase { vec![cell] } else { names }
    }

    /// The source of each row. An empty cell repeats the one above it.
    fn sources(&mut self, body: &[Row]) -> Result<Vec<State>> {
        let mut sources = Vec::new();
        let flags = [Role::Initial, Role::Final].map(|role| self.header.column(role));
        for row in body {
            let cell = row.cell(self.header.from);
            let p = if Marked::of(cell).name.is_empty() {
                sources.last().copied()
            } else {
                Some(self.state(cell))
            };
            let lacking =
                || Error::bad("this row has no state").cure("name the state that the transition leaves");
            let p = p.ok_or_else(|| self.table.placed(lacking(), row.line))?;
            let [is_initial, is_final] =
                flags.map(|column| column.and_then(|column| flag(row.cell(column))) == Some(true));
            self.builder.mark(p, Marked { name: cell, is_initial, is_final });
            if self.header.titles[0].is_empty() {
                self.builder.mark(p, Marked::of(row.cell(0)));
            }
            sources.push(p);
        }
        Ok(sources)
    }

    fn rules(&mut self, body: &[Row], limits: &Limits) -> Result<Vec<Rule<Rewrite>>> {
        let is_export = self.header.titles == write::MOVES_HEADER;
        let outputs = self.header.column(Role::Output);
        let mut rules = Vec::new();
        for (row, from) in body.iter().zip(self.sources(body)?) {
            let label = row.cell(self.header.letter);
            let has_sides = label.chars().count() > 2 && (label.contains(['/', '→']) || label.contains("->"));
            if (has_sides && !label.starts_with(['\'', '"'])) || (is_export && label.contains([' ', ','])) {
                return Err(self.table.placed(of_other_machine(), row.line));
            }
            let output =
                outputs.map(|column| row.cell(column)).filter(|text| !is_epsilon(text) && *text != "-");
            let letters = self.builder.letters(label);
            for target in self.targets(row.cell(self.header.to)) {
                let to = self.state(target);
                for &a in &letters {
                    let input = if a == EPSILON { Vec::new() } else { vec![a] };
                    rules.push(Rule {
                        from,
                        label: Rewrite { input, output: output.unwrap_or("").into() },
                        to,
                    });
                }
                limits.check_bytes(size_of_val(&rules[..]), "the transitions")?;
            }
            limits.check_count(self.builder.machine.names.len(), "states")?;
        }
        Ok(rules)
    }

    fn take_declarations(&mut self) {
        for declared in self.table.source.lines().filter_map(declaration) {
            let names = spelling::markdown(declared.name);
            for name in self.builder.targets(&names) {
                match self.builder.find(name) {
                    Some(q) => self.builder.mark(q, declared),
                    None => {
                        self.builder.machine.warn(format!("no row has the state `{}`", clipped(name, 40)))
                    }
                }
            }
        }
    }
}

/// The automaton of the list, or its Mealy machine if a column has outputs.
pub fn read(table: &Table, header: &Header, limits: &Limits) -> Result<Document> {
    if header.column(Role::Memory).is_some() {
        return Err(table.placed(of_other_machine(), table.rows[header.row].line));
    }
    let body = body(table, header)?;
    let mut reader = Reader { table, header, builder: Builder::default() };
    let rules = reader.rules(&body, limits)?;
    reader.take_declarations();
    let mut builder = reader.builder;
    for (title, role) in header.titles.iter().zip(&header.roles) {
        if role.is_none() && !title.is_empty() && !is_remarks(title) {
            builder.machine.warn(format!("the column `{}` is skipped", clipped(title, 40)));
        }
    }
    if !rules.is_empty() && body.iter().all(|row| row.cell(header.letter).is_empty()) {
        let doubt = Doubt::new(&header.titles[header.letter], "a column of ε, as it is empty");
        builder.doubts.raise(doubt.confirmed_by("write ε"));
    }
    if let Some(first) = builder.machine.names.first().filter(|_| builder.machine.initial.is_empty()) {
        let doubt = Doubt::new(first, "the initial state, as it comes first");
        builder.doubts.raise(doubt.confirmed_by("put → before it"));
        builder.machine.initial.push(0);
    }
    if header.column(Role::Output).is_some() {
        return Ok(builder.finish().transducer(rules, None));
    }
    let transition =
        |rule: &Rule<Rewrite>| (rule.from, *rule.label.input.first().unwrap_or(&EPSILON), rule.to);
    Ok(builder.finish().automaton(&rules.iter().map(transition).collect::<Vec<_>>()))
}
