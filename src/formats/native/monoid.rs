//! A monoid given by its table.

use super::{File, Roster};
use crate::formats::tree::{Node, Value};
use crate::model::prose::counted;
use crate::model::{Alphabet, Interned, MonoidTable, Result, is_epsilon};

impl File<'_> {
    /// The table's rows in the order of `elements`. They may be a list, or a map from each element.
    fn table_rows(&self, elements: &mut Roster) -> Result<Vec<&Node>> {
        let count = elements.names.names().len();
        let mut rows = vec![None; count];
        match self.field("table").map(|table| &table.value) {
            Some(Value::List(list)) if list.len() == count => rows = list.iter().map(Some).collect(),
            Some(Value::Map(map)) => {
                for (x, row) in map {
                    rows[self.state(elements, x)?] = Some(row);
                }
            }
            _ => {}
        }
        let incomplete = || {
            self.fault("table", format!("the table needs {}", counted(count, "row")))
                .cure("give one for each element: its products with all, in order")
        };
        rows.into_iter().collect::<Option<_>>().ok_or_else(incomplete)
    }

    pub(super) fn monoid(&self) -> Result<MonoidTable> {
        self.allow_only(&["elements", "table", "morphism", "accepting"])?;
        let mut elements = Roster { names: Interned::default(), closed_by: None };
        let listed = match self.field("table").map(|table| &table.value) {
            Some(Value::Map(rows)) if self.field("elements").is_none() => {
                rows.iter().map(|(x, _)| x).collect()
            }
            _ => self.items("elements")?,
        };
        for (index, node) in listed.iter().enumerate() {
            if self.state(&mut elements, node)? < index {
                return Err(self.tree.fault(node, "this element is listed twice").cure("remove one"));
            }
        }
        let count = listed.len();
        if !(1..=MonoidTable::LARGEST).contains(&count) {
            let error =
                self.fault("elements", format!("a table has from 1 to {} elements", MonoidTable::LARGEST));
            return Err(error.cure("list them under `elements`; give a larger monoid as an automaton"));
        }
        elements.closed_by = Some("elements");
        let rows = self.table_rows(&mut elements)?;
        let mut products = Vec::new();
        for row in &rows {
            let cells = self.tree.items(row)?;
            if cells.len() != count {
                return Err(self
                    .tree
                    .fault(row, format!("this row needs {}", counted(count, "product")))
                    .cure("give one for each element, in order"));
            }
            products.push(
                cells.into_iter().map(|cell| self.state(&mut elements, cell)).collect::<Result<Vec<_>>>()?,
            );
        }
        let no_identity = || {
            self.fault("table", "no element is an identity")
                .cure("add one: its row and its column repeat the elements")
        };
        let identity = (0..count)
            .find(|&e| (0..count).all(|x| products[e][x] == x && products[x][e] == x))
            .ok_or_else(no_identity)?;
        let mut monoid = MonoidTable::new(elements.names.names().to_vec(), identity, |x, y| products[x][y]);
        if let Some([x, y, z]) = monoid.non_associative_triple() {
            let [left, right, a, b, c] =
                [products[products[x][y]][z], products[x][products[y][z]], x, y, z].map(|x| monoid.name(x));
            let cause =
                format!("the table is not associative: ({a}·{b})·{c} = {left}, but {a}·({b}·{c}) = {right}");
            return Err(self.tree.fault(rows[x], cause).cure("correct one of these four products"));
        }
        for node in self.items("accepting")? {
            monoid.accepting.insert(self.state(&mut elements, node)?);
        }
        let Some(morphism) = self.field("morphism") else {
            return Ok(monoid.with_letters_for((0..count).filter(|&x| x != identity)));
        };
        let mut images = Vec::new();
        for (letter, image) in self.tree.entries(morphism, "morphism: {a: x}")? {
            if is_epsilon(self.tree.text(letter)?) {
                return Err(self
                    .tree
                    .fault(letter, "the empty word always goes to the identity")
                    .cure("map letters only"));
            }
            images.push((self.tree.text(letter)?, self.state(&mut elements, image)?));
        }
        monoid.alphabet = Alphabet::new(images.iter().map(|&(letter, _)| letter));
        images.sort_by_key(|(letter, _)| monoid.alphabet.find(letter));
        monoid.morphism = images.into_iter().map(|(_, x)| x).collect();
        Ok(monoid)
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::{FileFormat, Reading};

    #[test]
    fn a_table_that_is_no_monoid_is_refused_with_the_reason() {
        let cases = [
            (
                "table:\n  1: [1, x, y]\n  x: [x, y, x]\n  y: [y, y, y]",
                "line 4, column 6: the table is not associative: (x·x)·x = y, but x·(x·x) = x",
            ),
            ("table: {x: [x, x], y: [x, x]}", "no element is an identity"),
            ("table: {1: [1, x], x: [x]}", "this row needs 2 products"),
            ("elements: [1, x]\ntable: [[1, x], [x, z]]", "`z` is not listed in `elements`"),
        ];
        for (table, message) in cases {
            let error =
                Reading::default().text(&format!("kind: monoid\n{table}"), "").unwrap_err().one_line();
            assert!(error.contains(message), "{error}");
        }
    }

    #[test]
    fn a_table_reads_back() {
        use crate::model::Object;

        let document = Reading::default().example("flip-flop").unwrap().document;
        for format in [FileFormat::Yaml, FileFormat::Json] {
            let reread = Reading::default().text(&format.write(&document, false).unwrap().text, "").unwrap();
            let (Object::Monoid(after), Object::Monoid(before)) = (&reread.object, &document.object) else {
                panic!("not a monoid")
            };
            assert_eq!(after, before);
            assert_eq!(reread.description, document.description);
        }
    }
}
