//! Sums that can be gathered in parts and merged.

/// What one level turned out to hold, measured against the source.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    /// Its vertices.
    pub vertices: u64,
    /// The samples with a height on both sides, at which the errors are measured.
    pub samples: u64,
    /// The samples with a height on one side only.
    pub mismatched: u64,
    /// Those of them that have it in the source, and so are holes in the level's ground.
    pub missing: u64,
    /// The largest error.
    pub max_error: f64,
    sum: f64,
    squares: f64,
}

impl Tally {
    pub(super) fn measure(&mut self, decoded: f64, source: f64) {
        let error = (decoded - source).abs();
        if error.is_nan() {
            self.mismatched += u64::from(decoded.is_nan() != source.is_nan());
            self.missing += u64::from(decoded.is_nan() && !source.is_nan());
        } else {
            self.merge(&Self {
                samples: 1,
                max_error: error,
                sum: error,
                squares: error * error,
                ..Self::default()
            });
        }
    }

    pub(super) fn merge(&mut self, other: &Self) {
        self.vertices += other.vertices;
        self.samples += other.samples;
        self.mismatched += other.mismatched;
        self.missing += other.missing;
        self.max_error = self.max_error.max(other.max_error);
        self.sum += other.sum;
        self.squares += other.squares;
    }

    /// The mean of the errors' sizes.
    pub fn mean_error(&self) -> f64 {
        self.sum / self.samples.max(1) as f64
    }

    /// Their root mean square.
    pub fn rms_error(&self) -> f64 {
        (self.squares / self.samples.max(1) as f64).sqrt()
    }
}

/// The central moments of pairs. Unlike raw sums, they keep their digits on high, gentle ground.
#[derive(Clone, Copy, Default)]
pub struct Moments {
    count: f64,
    means: [f64; 2],
    squares: [f64; 2],
    products: f64,
}

impl Moments {
    /// A pair with a NaN is left out.
    pub fn add(&mut self, pair: [f64; 2]) {
        if pair.iter().all(|value| value.is_finite()) {
            self.merge(&Self { count: 1.0, means: pair, ..Self::default() });
        }
    }

    pub fn merge(&mut self, other: &Self) {
        let share = other.count / (self.count + other.count).max(1.0);
        let (apart, weight) = ([0, 1].map(|k| other.means[k] - self.means[k]), self.count * share);
        for (k, apart) in apart.into_iter().enumerate() {
            self.means[k] += apart * share;
            self.squares[k] += other.squares[k] + apart * apart * weight;
        }
        self.products += other.products + apart[0] * apart[1] * weight;
        self.count += other.count;
    }

    /// Pearson's coefficient; `None` if either side varies by no more than `noise`.
    pub fn correlation(&self, noise: f64) -> Option<f64> {
        let varies = self.squares.iter().all(|&squares| squares > self.count * noise * noise);
        varies.then(|| (self.products / self.squares[0].sqrt() / self.squares[1].sqrt()).clamp(-1.0, 1.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn merged_parts_give_the_known_coefficient_far_from_zero() {
        let mut parts = [Moments::default(); 3];
        let pairs = [[1.0, 2.0], [2.0, 1.0], [3.0, 4.0], [f64::NAN, 9.0], [4.0, 3.0], [5.0, 5.0]];
        for (k, pair) in pairs.into_iter().enumerate() {
            parts[k / 4].add(pair.map(|value| value + 1e9));
        }
        let mut all = Moments::default();
        parts.iter().rev().for_each(|part| all.merge(part));
        assert!((all.correlation(0.0).unwrap() - 0.8).abs() < 1e-6);
        assert_eq!(parts[2].correlation(0.0), None);
    }
}
