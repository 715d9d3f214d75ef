//! Heights written with few decimals become whole numbers, which the codec can keep exactly.

/// Together these keep a whole-number sample under 2^30, whichever tiles of a mosaic they come from.
const SCALES: [f64; 5] = [1.0, 10.0, 100.0, 1e3, 1e4];
const MAX_HEIGHT: f64 = 1e5;

/// The fewest decimals, from `least` up, that give `value` exactly, if they are few.
pub(crate) fn needed(value: f64, least: u32) -> Option<u32> {
    let suffices = |&places: &u32| (value * scale(places)).round() / scale(places) == value;
    (least..SCALES.len() as u32).find(suffices).filter(|_| value.abs() <= MAX_HEIGHT)
}

/// What turns a value with this many decimals into a whole number.
pub(crate) fn scale(places: u32) -> f64 {
    SCALES[places as usize]
}
