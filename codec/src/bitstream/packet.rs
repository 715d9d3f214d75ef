//! Packets, which guard bytes with a CRC, and directories, which say whose bytes they are.

use super::varint::{Cursor, put};
use crate::error::Fault;

/// The length of every packet of a run but the last, its CRC included.
pub(crate) const PACKET: usize = 4096;
const CRC: usize = 4;
/// The most blocks that one directory entry skips, so that a file's size bounds its block count.
const MAX_SKIP: u64 = 64;

/// The CRC-32 of zlib. The tables of the fast way would be a sixth of the browser's download.
pub(crate) fn crc(bytes: &[u8]) -> u32 {
    if cfg!(target_arch = "wasm32") { small_crc(bytes) } else { crc32fast::hash(bytes) }
}

/// Half a byte at a time.
fn small_crc(bytes: &[u8]) -> u32 {
    const TABLE: [u32; 16] = {
        let (mut table, mut k) = ([0; 16], 0);
        while k < 4 * table.len() {
            let rest = if k % 4 == 0 { k as u32 / 4 } else { table[k / 4] };
            table[k / 4] = rest >> 1 ^ if rest & 1 == 1 { 0xedb8_8320 } else { 0 };
            k += 1;
        }
        table
    };
    let shift = |sum: u32| sum >> 4 ^ TABLE[sum as usize % 16];
    !bytes.iter().fold(!0, |sum, &byte| shift(shift(sum ^ u32::from(byte))))
}

/// Cuts bytes into packets.
pub(crate) fn frame(bytes: &[u8]) -> Vec<u8> {
    let mut packets = Vec::with_capacity(bytes.len() + bytes.len() / 1000 + CRC);
    for payload in bytes.chunks(PACKET - CRC) {
        packets.extend_from_slice(payload);
        packets.extend(crc(payload).to_le_bytes());
    }
    packets
}

/// The length of so many bytes once they are in packets.
pub(crate) fn framed_length(bytes: u64) -> u64 {
    bytes + CRC as u64 * bytes.div_ceil((PACKET - CRC) as u64)
}

/// The payload of one packet.
pub(crate) fn open_packet(packet: &[u8]) -> Result<&[u8], Fault> {
    match packet.split_last_chunk::<CRC>() {
        Some((payload, stated)) if !payload.is_empty() && crc(payload).to_le_bytes() == *stated => {
            Ok(payload)
        }
        _ => Err("the CRC does not match"),
    }
}

/// The framed directory of a level, given the length of every block's run.
pub(crate) fn write_directory(lengths: &[u64]) -> Vec<u8> {
    let mut entries = Vec::new();
    for group in lengths.chunk_by(|&a, &b| a == 0 && b == 0) {
        match group[0] {
            0 => {
                group.chunks(MAX_SKIP as usize).for_each(|skip| put(&mut entries, 2 * skip.len() as u64 - 1))
            }
            length => put(&mut entries, 2 * length),
        }
    }
    frame(&entries)
}

/// Each block that has a run, and the run's length. They must fill `total` bytes.
pub(crate) fn read_directory(packets: &[u8], blocks: usize, total: u64) -> Result<Vec<(usize, u64)>, Fault> {
    let entries = packets.chunks(PACKET).map(open_packet).collect::<Result<Vec<_>, _>>()?.concat();
    let (mut cursor, mut runs, mut block, mut sum) = (Cursor(&entries), Vec::new(), 0, 0u64);
    while !cursor.0.is_empty() && block < blocks {
        match cursor.number()? {
            length if length % 2 == 0 && length > 0 => {
                runs.push((block, length / 2));
                sum = sum.saturating_add(length / 2);
                block += 1;
            }
            skip if (1..2 * MAX_SKIP).contains(&skip) => block += skip as usize / 2 + 1,
            _ => return Err("a directory entry is out of range"),
        }
    }
    let adds_up = cursor.0.is_empty() && block == blocks && sum == total;
    if adds_up { Ok(runs) } else { Err("the directory does not add up") }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_small_crc_is_the_fast_one() {
        let bytes: Vec<u8> = (0..600u32).map(|k| (k.wrapping_mul(2_654_435_761) >> 24) as u8).collect();
        for length in 0..=bytes.len() {
            assert_eq!(super::small_crc(&bytes[..length]), crc32fast::hash(&bytes[..length]));
        }
    }
}
