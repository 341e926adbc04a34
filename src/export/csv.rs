//! CSV rows: numbers to every digit, nothing for what does not exist, and text that stays text.

use crate::report::{Cell, DataTable};

pub fn header(table: &DataTable) -> Vec<u8> {
    let mut bytes = Vec::new();
    row(table.column_names().map(Cell::Text), &mut bytes);
    bytes
}

pub fn rows(table: &DataTable, which: std::ops::Range<usize>) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(16 * which.len() * table.columns.len());
    which.for_each(|index| row((0..table.columns.len()).map(|column| table.cell(index, column)), &mut bytes));
    bytes
}

fn row<'a>(cells: impl Iterator<Item = Cell<'a>>, bytes: &mut Vec<u8>) {
    for cell in cells {
        match cell {
            Cell::Empty => {}
            Cell::Number(value) => {
                let mut buffer = ryu::Buffer::new();
                let digits = buffer.format_finite(value + 0.0);
                bytes.extend_from_slice(digits.strip_suffix(".0").unwrap_or(digits).as_bytes());
            }
            Cell::Text(words) => text(words, bytes),
        }
        bytes.push(b',');
    }
    bytes.pop();
    bytes.push(b'\n');
}

/// A leading apostrophe keeps a spreadsheet from running the text as a formula.
fn text(text: &str, bytes: &mut Vec<u8>) {
    let formula =
        text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) || text.starts_with(['\t', '\r']);
    let guard = if formula { "'" } else { "" };
    match text.contains([',', ';', '"', '\n', '\r', '\t']) {
        true => bytes.extend(format!("\"{guard}{}\"", text.replace('"', "\"\"")).bytes()),
        false => bytes.extend(guard.bytes().chain(text.bytes())),
    }
}
