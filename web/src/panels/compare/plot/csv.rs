//! A plot's numbers as a file for a spreadsheet. Text from the model never becomes a formula there.

use yew::prelude::*;

use super::download::download_button;

/// The magnitudes at which a number is written without an exponent.
const PLAIN_MAGNITUDES: std::ops::Range<f64> = 1e-9..1e16;

/// One field of a table.
pub enum Cell {
    /// A number, or an empty field if it is not finite.
    Number(f64),
    Text(String),
    Empty,
}

/// Rows of cells under a row of headings.
pub struct Table {
    rows: Vec<Vec<Cell>>,
}

impl Table {
    /// A table that has only its headings.
    pub fn new(headings: &[&str]) -> Self {
        Self { rows: vec![headings.iter().map(|&heading| Cell::Text(heading.into())).collect()] }
    }

    /// Adds a row.
    pub fn push(&mut self, row: impl IntoIterator<Item = Cell>) {
        self.rows.push(row.into_iter().collect());
    }

    /// The table as RFC 4180 has it, with the byte-order mark by which a spreadsheet knows UTF-8.
    fn to_csv(&self) -> String {
        let mut csv = String::from('\u{feff}');
        for row in &self.rows {
            let fields: Vec<String> = row.iter().map(field).collect();
            csv += &fields.join(",");
            csv += "\r\n";
        }
        csv
    }
}

fn field(cell: &Cell) -> String {
    match cell {
        Cell::Number(number) if *number == 0.0 || PLAIN_MAGNITUDES.contains(&number.abs()) => number.to_string(),
        Cell::Number(number) if number.is_finite() => format!("{number:e}"),
        Cell::Number(_) | Cell::Empty => String::new(),
        Cell::Text(text) => {
            // A spreadsheet runs `=…` as a formula and reads `1/3` as a date, quoted or not. An apostrophe stops both.
            let guard = if text.starts_with(char::is_alphabetic) { "" } else { "'" };
            format!("\"{guard}{}\"", text.replace('"', "\"\""))
        }
    }
}

/// A button that saves `loopfold-NAME.csv`. The table is made only when it is clicked.
pub fn csv_button(name: &'static str, table: impl Fn() -> Table + 'static) -> Html {
    download_button(name, "csv", "text/csv", move || table().to_csv())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_and_numbers_stay_numbers() {
        let mut table = Table::new(&["=1+1", "@x", " -2", "1/3", "a,\"b\"\nc", "Ω"]);
        table.push([-2.5, 1e-12, f64::INFINITY, f64::NAN].map(Cell::Number));
        let expected = "\u{feff}\"'=1+1\",\"'@x\",\"' -2\",\"'1/3\",\"a,\"\"b\"\"\nc\",\"Ω\"\r\n-2.5,1e-12,,\r\n";
        assert_eq!(table.to_csv(), expected);
    }
}
