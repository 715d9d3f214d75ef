//! The numeric types of samples, and which values of them are missing.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SampleType {
    U8,
    I8,
    U16,
    I16,
    U32,
    I32,
    U64,
    I64,
    F16,
    F32,
    F64,
}

impl SampleType {
    pub fn bytes(self) -> usize {
        match self {
            Self::U8 | Self::I8 => 1,
            Self::U16 | Self::I16 | Self::F16 => 2,
            Self::U32 | Self::I32 | Self::F32 => 4,
            Self::U64 | Self::I64 | Self::F64 => 8,
        }
    }

    /// Converts samples in this machine's byte order.
    pub fn widen(self, bytes: &[u8], out: &mut [f64]) {
        fn each<const N: usize>(bytes: &[u8], out: &mut [f64], value: impl Fn([u8; N]) -> f64) {
            out.iter_mut().zip(bytes.as_chunks().0).for_each(|(out, &sample)| *out = value(sample));
        }
        match self {
            Self::U8 => each(bytes, out, |b| u8::from_ne_bytes(b).into()),
            Self::I8 => each(bytes, out, |b| i8::from_ne_bytes(b).into()),
            Self::U16 => each(bytes, out, |b| u16::from_ne_bytes(b).into()),
            Self::I16 => each(bytes, out, |b| i16::from_ne_bytes(b).into()),
            Self::U32 => each(bytes, out, |b| u32::from_ne_bytes(b).into()),
            Self::I32 => each(bytes, out, |b| i32::from_ne_bytes(b).into()),
            Self::U64 => each(bytes, out, |b| u64::from_ne_bytes(b) as f64),
            Self::I64 => each(bytes, out, |b| i64::from_ne_bytes(b) as f64),
            Self::F16 => each(bytes, out, |b| from_half(u16::from_ne_bytes(b))),
            Self::F32 => each(bytes, out, |b| f32::from_ne_bytes(b).into()),
            Self::F64 => each(bytes, out, f64::from_ne_bytes),
        }
    }

    /// The sample that a nodata value, which files give as decimal text, stands for.
    pub fn marker(self, nodata: f64) -> f64 {
        match self {
            Self::F32 if nodata.is_finite() => (nodata as f32).clamp(f32::MIN, f32::MAX).into(),
            Self::F16 if nodata.is_normal() => {
                let exponent = (nodata.abs().to_bits() >> 52) as i32 - 1023;
                let step = power_of_two(exponent.max(-14) - 10);
                (nodata / step).round_ties_even() * step
            }
            _ => nodata,
        }
    }

    /// Turns samples that are not finite, or equal the [`marker`](Self::marker), into NaN.
    pub fn clear_missing(self, marker: Option<f64>, samples: &mut [f64]) {
        let marker = marker.unwrap_or(f64::NAN);
        // Writers shorten the extreme of a type in print, as in -3.40282e38, while the cells hold it whole.
        let extreme = if self == Self::F32 || marker.abs() < 3.41e38 { f32::MAX.into() } else { f64::MAX };
        let twin = match self {
            _ if marker.abs() > extreme * 0.999 => extreme.copysign(marker),
            // Cells that were widened from 32 bits hold the marker as those rounded it.
            Self::F64 if (marker as f32).is_normal() => (marker as f32).into(),
            _ => marker,
        };
        for sample in samples {
            let valid = sample.is_finite() & (*sample != marker) & (*sample != twin);
            *sample = if valid { *sample } else { f64::NAN };
        }
    }
}

fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

fn from_half(bits: u16) -> f64 {
    let fraction = f64::from(bits & 0x3ff);
    let magnitude = match i32::from(bits >> 10 & 31) {
        0 => fraction * power_of_two(-24),
        31 => f64::NAN,
        exponent => (1024.0 + fraction) * power_of_two(exponent - 25),
    };
    if bits >> 15 == 1 { -magnitude } else { magnitude }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_and_their_markers() {
        assert_eq!([0x3c00, 0xc000, 0x7bff, 1].map(from_half), [1.0, -2.0, 65504.0, 1.0 / 16_777_216.0]);
        assert!(from_half(0x7c00).is_nan());
        assert_eq!(SampleType::F16.marker(-9999.0), -10000.0);
    }

    #[test]
    fn a_marker_that_was_widened_still_marks_nodata() {
        for (marker, cell) in [(-3.402_823_5e38, f32::MIN), (3.40282e38, f32::MAX), (-9999.9, -9999.9)] {
            let mut samples = [cell.into(), marker, -9999.899];
            SampleType::F64.clear_missing(Some(marker), &mut samples);
            assert_eq!(samples.map(f64::is_nan), [true, true, false]);
        }
    }

    #[test]
    fn a_shortened_extreme_still_marks_nodata() {
        let mut samples = [f32::MIN.into(), f64::INFINITY, -1e30];
        SampleType::F32.clear_missing(Some(SampleType::F32.marker(-3.40282e38)), &mut samples);
        assert_eq!(samples.map(f64::is_nan), [true, true, false]);
    }
}
