//! Splits a row into cells, and reads numbers as people write them.

use crate::scattered::finite;

/// In order of preference. A space stands for any run of white space.
pub(super) const SEPARATORS: [u8; 5] = *b"\t;|, ";

/// The cells of a line, trimmed and without their quotes.
pub(super) fn split(line: &str, separator: u8) -> impl Iterator<Item = &str> {
    split_raw(line, separator)
        .map(|cell| if cell.starts_with('"') { cell.trim_matches('"').trim() } else { cell })
}

/// The text of a cell from [`split_raw`]. Between quotes, two quotes stand for one.
pub(super) fn unquoted(cell: &str) -> String {
    let inner = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.map_or_else(|| cell.into(), |inner| inner.replace("\"\"", "\""))
}

/// The cells of a line, trimmed.
pub(super) fn split_raw(line: &str, separator: u8) -> impl Iterator<Item = &str> {
    let parts = move |byte: u8| byte == separator || (separator == b' ' && byte == b'\t');
    let mut rest = Some(line);
    std::iter::from_fn(move || {
        let text = rest?.trim_start_matches(|c: char| c.is_whitespace() && (c != '\t' || separator != b'\t'));
        if text.is_empty() && separator == b' ' {
            return None;
        }
        // A quote inside a cell is a mark for inches or seconds.
        let (opens, mut quoted) = (text.starts_with('"'), false);
        let end = text.bytes().position(|byte| {
            quoted ^= opens && byte == b'"';
            !quoted && parts(byte)
        });
        rest = end.map(|end| &text[end + 1..]);
        Some(text[..end.unwrap_or(text.len())].trim_end())
    })
}

/// Whether a line ends inside a quoted cell, which then goes on in the next.
pub(super) fn is_unfinished(line: &str, separator: u8) -> bool {
    let opens = |(at, _): (usize, &str)| line[..at].bytes().last().is_none_or(|byte| byte == separator);
    line.contains('"') && line.matches('"').count() % 2 == 1 && line.match_indices('"').step_by(2).all(opens)
}

/// What a number shows of its file's decimal mark.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mark {
    None,
    Point,
    Comma,
    /// Read as a decimal comma, though it may set off thousands, as in `1,234`.
    DoubtfulComma,
}

pub(super) fn number(cell: &str) -> Option<(f64, Mark)> {
    if let Some(value) = finite(cell) {
        return Some((value, if cell.contains('.') { Mark::Point } else { Mark::None }));
    }
    // Reports print a unit after each value. A whole number with one is more likely a description, as in `6' fence`.
    let bare = ["m", "ft", "'", "°"].iter().find_map(|unit| cell.strip_suffix(unit)).map(str::trim_end);
    let cell = bare.filter(|bare| bare.contains(['.', ','])).unwrap_or(cell);
    let sign = if cell.starts_with(['-', '\u{2212}']) { "-" } else { "" };
    let digits = cell.strip_prefix(['-', '\u{2212}', '+']).unwrap_or(cell);
    let decimal = digits.rfind(['.', ',']).filter(|&at| !digits[..at].contains(&digits[at..=at]));
    let (whole, fraction) = decimal.map_or((digits, "0"), |at| (&digits[..at], &digits[at + 1..]));
    let groups = || whole.split(['.', ',', ' ', '\'', '\u{2019}', '\u{a0}', '\u{202f}']);
    let leads = |group: &str| (1..=3).contains(&group.len()) && !group.starts_with('0');
    let grouped = groups().count() > 1;
    let regular = !grouped || (groups().take(1).all(leads) && groups().skip(1).all(|group| group.len() == 3));
    if !regular || digits.is_empty() || fraction.is_empty() || whole.starts_with(['-', '+']) {
        return None;
    }
    let value = finite(&[sign].into_iter().chain(groups()).chain([".", fraction]).collect::<String>())?;
    let mark = match decimal.map(|at| &digits[at..=at]) {
        Some(",") if !grouped && leads(whole) && fraction.len() == 3 => Mark::DoubtfulComma,
        Some(",") => Mark::Comma,
        Some(_) => Mark::Point,
        // Marks that repeat set off thousands, which leaves the other for decimals.
        None if whole.contains(',') => Mark::Point,
        None if whole.contains('.') => Mark::Comma,
        None => Mark::None,
    };
    Some((value, mark))
}

pub(super) fn is_number(cell: &str) -> bool {
    number(cell).is_some()
}

/// Whether a cell says that there is no value.
pub(super) fn is_missing(cell: &str) -> bool {
    let words = ["nan", "-nan", "na", "n/a", "n.a.", "#n/a", "#nv", "null", "<null>", "none", "nodata"];
    // Instruments print a row of dashes or stars, or a question mark.
    cell.chars().all(|mark| "-*?.–—".contains(mark))
        || words.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether a cell labels the row of figures that a spreadsheet puts under a table.
pub(super) fn is_total(cell: &str) -> bool {
    let labels = ["total", "totals", "subtotal", "grand total", "sum", "summe", "average", "mean"];
    labels.iter().any(|label| cell.trim_end_matches(':').eq_ignore_ascii_case(label))
}

/// A comment without its mark. `>` starts a segment in GMT's tables.
pub(super) fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start();
    ["#", "//", "%", ">"].iter().find_map(|mark| line.strip_prefix(mark)).filter(|_| !starts_with_error(line))
}

/// Whether a line starts with what a spreadsheet shows for a failed formula, such as `#REF!` or `#N/A`.
fn starts_with_error(line: &str) -> bool {
    let cell = line.split(SEPARATORS.map(char::from)).next().unwrap_or_default();
    let Some(word) = cell.strip_prefix('#') else { return false };
    let shouts =
        word.ends_with(['!', '?']) && word.contains(char::is_uppercase) && !word.contains(char::is_lowercase);
    shouts || ["N/A", "N/D", "N/B", "NV"].contains(&word)
}
