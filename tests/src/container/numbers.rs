//! "Numbers" and "Packets".

use crate::{Fault, Int, Result, must, with_sign};

/// Bytes that are read from the front.
pub(crate) struct Bytes<'a> {
    pub rest: &'a [u8],
    /// What it means if they run out.
    pub at_end: Fault,
}

impl<'a> Bytes<'a> {
    pub fn take(&mut self, length: Int) -> Result<&'a [u8]> {
        let length = usize::try_from(length).map_err(|_| self.at_end)?;
        self.rest.split_off(..length).ok_or(self.at_end)
    }

    pub fn uint(&mut self) -> Result<Int> {
        let mut number = 0;
        for k in 0..10 {
            let byte = self.take(1)?[0];
            number += Int::from(byte & 127) << (7 * k);
            if byte < 128 {
                must(number < 1 << 64, "a uint is 2^64 or more")?;
                return Ok(number);
            }
        }
        Err(Fault::Corrupt("a uint has over ten bytes"))
    }

    pub fn sint(&mut self) -> Result<Int> {
        self.uint().map(with_sign)
    }

    pub fn real(&mut self) -> Result<f64> {
        self.uint().map(|u| f64::from_bits((u as u64).swap_bytes()))
    }

    /// Reads a `crc`, which must be that of `covered`.
    pub fn crc(&mut self, covered: &[u8]) -> Result<()> {
        must(self.take(4)? == crc32fast::hash(covered).to_le_bytes(), "a CRC does not match")
    }

    /// Reads `length` bytes of packets. Returns the content of those that have arrived whole, and the
    /// length of all the content.
    pub fn packets(&mut self, length: Int) -> Result<(Vec<u8>, Int)> {
        must(!(1..=4).contains(&(length % 4096)), "a packet has no payload")?;
        let (mut content, mut left) = (Vec::new(), length);
        while left > 0 && self.rest.len() as Int >= left.min(4096) {
            let payload = self.take(left.min(4096) - 4)?;
            self.crc(payload)?;
            content.extend(payload);
            left -= 4096;
        }
        Ok((content, length - 4 * ((length + 4095) / 4096)))
    }
}
