//! The `Range` header, by section 14 of RFC 9110.

/// The one range to serve of a file of `length` bytes, in its plainest form. `None` means the whole file, which
/// is the answer to another unit, to several ranges and to nonsense.
pub fn plain(header: &str, length: u64) -> Option<String> {
    let (_, ranges) = header.split_once('=').filter(|(unit, _)| unit.eq_ignore_ascii_case("bytes"))?;
    let ranges: Vec<_> = ranges.split(',').map(str::trim).filter(|range| !range.is_empty()).collect();
    let ([range], Some(end)) = (&ranges[..], length.checked_sub(1)) else { return None };
    let number = |digits: &str| {
        let is_number = !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit());
        is_number.then(|| digits.parse().unwrap_or(u64::MAX))
    };
    let (first, last) = match range.split_once('-')? {
        ("", suffix) => (length.saturating_sub(number(suffix)?), end),
        (first, "") => (number(first)?, end),
        (first, last) => Some((number(first)?, number(last)?)).filter(|(first, last)| first <= last)?,
    };
    Some(if first > end { format!("bytes={length}-") } else { format!("bytes={first}-{}", last.min(end)) })
}
