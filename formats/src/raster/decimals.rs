//! Heights written with few decimals become whole numbers, which the codec can keep exactly.

/// Together these keep a whole-number sample under the codec's 10^15, whichever tiles of a mosaic they come from.
const SCALES: [f64; 9] = [1.0, 10.0, 100.0, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];
const MAX_HEIGHT: f64 = 1e6;
/// More decimals than this may be those of a binary fraction, which the codec keeps as it is in fewer bits.
const FEW: u32 = 4;

/// How the heights seen so far were written.
pub(crate) struct Decimals {
    places: Option<u32>,
    /// Whether single precision holds every one.
    pub are_single: bool,
}

impl Default for Decimals {
    fn default() -> Self {
        Self { places: Some(0), are_single: true }
    }
}

impl Decimals {
    pub fn add(&mut self, value: f64) {
        let suffices = |&places: &u32| (value * scale(places)).round() / scale(places) == value;
        let least = self.places.filter(|_| value.abs() <= MAX_HEIGHT);
        self.places = least.and_then(|least| (least..SCALES.len() as u32).find(suffices));
        self.are_single &= f64::from(value as f32) == value;
    }

    /// The fewest decimals that give every height exactly, if they are few enough to be worth a scale.
    pub fn needed(&self) -> Option<u32> {
        self.places.filter(|&places| places <= FEW || !self.are_single)
    }
}

/// What turns a value with this many decimals into a whole number.
pub(crate) fn scale(places: u32) -> f64 {
    SCALES[places as usize]
}
