//! Contour lines in pieces, each with its concavity.

use tinz::{Concavity, Contour};

use crate::error::{Result, refuse};
use crate::measure::round_step;

/// The attributes of a piece.
pub const FIELDS: [&str; 2] = ["secant", "disk"];
/// Of one line.
const MAX_PIECES: f64 = 1e6;

/// A part of a line, and its [`FIELDS`] if they are asked for.
pub type Piece = (Vec<[f64; 2]>, Vec<Option<f64>>);

/// Equal pieces about as long as the `window`, each measured at its middle. With no window, the whole line.
pub fn pieces(line: Contour, window: Option<f64>, scale: [f64; 2]) -> Result<Vec<Piece>> {
    let Some(window) = window else { return Ok(vec![(line.points, Vec::new())]) };
    let concavity = Concavity::of(&line, scale);
    let (length, count) = (concavity.length(), (concavity.length() / window).round().max(1.0));
    if count > MAX_PIECES {
        let least = round_step(length / MAX_PIECES);
        refuse!("that window cuts a line into over {MAX_PIECES} pieces; give " [concavity = least] " or more");
    }
    let piece = |k: u32| {
        let [from, middle, to] = [0.0, 0.5, 1.0].map(|share| length * ((f64::from(k) + share) / count));
        let measures = [concavity.secant(middle, window), concavity.disk(middle, window)];
        // Adding zero turns -0 into 0.
        let rounded = measures.map(|measure| Some((measure? * 1e4).round() / 1e4 + 0.0));
        Some((concavity.section(from, to)?, rounded.into()))
    };
    Ok((0..count as u32).filter_map(piece).collect())
}
