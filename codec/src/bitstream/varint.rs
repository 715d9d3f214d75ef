//! The numbers of the header and the directories.

use crate::error::Fault;

/// Appends a number, seven bits at a time, lowest first.
pub(crate) fn put(out: &mut Vec<u8>, mut value: u64) {
    while value >= 0x80 {
        out.push(value as u8 | 0x80);
        value >>= 7;
    }
    out.push(value as u8);
}

/// 0, -1, 1, -2 and so on, as 0, 1, 2, 3.
#[inline]
pub(super) fn fold(value: i64) -> u64 {
    (value << 1 ^ value >> 63) as u64
}

#[inline]
pub(super) fn unfold(folded: u64) -> i64 {
    (folded >> 1) as i64 ^ -((folded & 1) as i64)
}

pub(super) fn put_signed(out: &mut Vec<u8>, value: i64) {
    put(out, fold(value));
}

/// Round numbers end in zero bytes, which reversing turns into leading zeros.
pub(super) fn put_real(out: &mut Vec<u8>, value: f64) {
    put(out, value.to_bits().swap_bytes());
}

/// The bytes not yet read.
pub(crate) struct Cursor<'a>(pub &'a [u8]);

impl<'a> Cursor<'a> {
    pub fn bytes(&mut self, count: u64) -> Result<&'a [u8], Fault> {
        let count = usize::try_from(count).unwrap_or(usize::MAX);
        self.0.split_off(..count).ok_or("a field runs past the end")
    }

    pub fn number(&mut self) -> Result<u64, Fault> {
        let mut value = 0u128;
        for shift in (0..70).step_by(7) {
            let byte = self.bytes(1)?[0];
            value |= u128::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return u64::try_from(value).map_err(|_| "a number is too long");
            }
        }
        Err("a number is too long")
    }

    /// A number from `min` to `max`.
    pub fn within(&mut self, min: u32, max: u32) -> Result<u32, Fault> {
        let value = u32::try_from(self.number()?).ok();
        value.filter(|value| (min..=max).contains(value)).ok_or("a field is out of range")
    }

    pub fn signed(&mut self) -> Result<i64, Fault> {
        self.number().map(unfold)
    }

    pub fn real(&mut self) -> Result<f64, Fault> {
        self.number().map(|value| f64::from_bits(value.swap_bytes()))
    }
}
