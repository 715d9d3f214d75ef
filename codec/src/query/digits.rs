//! Heights with no more digits than they need.

use crate::Header;

/// Those of a 32-bit float, in which nearly all elevation data comes.
const DIGITS: usize = 7;
/// No `f64` has more.
const MOST_DIGITS: usize = 17;

impl Header {
    /// A height of this terrain's surface, rounded to seven digits of its greatest height. It keeps more where
    /// it would otherwise leave the error that is stated for it.
    ///
    /// ```
    /// let file = tinz::encode(&tinz::Grid::new(2, &[100.0, 200.0, 300.0, 400.0]), &tinz::Options::within(2.0))?;
    /// let header = tinz::Header::parse(&file.bytes, &tinz::Limits::default())?.expect("the file is whole");
    /// assert_eq!(header.round_height(1000.0 / 3.0), 333.3333);
    /// # Ok::<(), tinz::Error>(())
    /// ```
    pub fn round_height(&self, height: f64) -> f64 {
        let peak = self.height_range().iter().fold(1.0f64, |most, z| most.max(z.abs()));
        // Errors are whole units from samples of whole units. So if a height is within one, so are the whole units
        // on either side of it, and everything between them.
        let (unit, offset) = (self.heights.span(1u32.into(), self.georef()), self.georef().z_offset);
        let units = (height - offset) / unit;
        // The arithmetic that gave the height may be this far off.
        let noise = 4.0 * f64::EPSILON * peak.max(offset.abs());
        let sound = units.floor() * unit + offset - noise..=units.ceil() * unit + offset + noise;
        let whole = format!("{:.0}", peak.floor()).len();
        let rounded = |digits: usize| format!("{height:.*}", digits.saturating_sub(whole)).parse().ok();
        // Adding zero turns -0 into 0.
        (DIGITS..MOST_DIGITS).filter_map(rounded).find(|z| sound.contains(z)).unwrap_or(height) + 0.0
    }
}
