//! Decompresses a chunk that is too large to hold, a few rows at a time.

use std::io::{self, BufRead, Read};

use weezl::decode::{Configuration, Decoder};
use weezl::{BitOrder, LzwStatus};

pub(super) const LZW: u16 = 5;
pub(super) const ZSTD: u16 = 50000;

/// The plain bytes of `input`, which is LZW, Zstandard, or else Deflate.
pub(super) fn reader(compression: u16, input: impl BufRead + 'static) -> io::Result<Box<dyn Read>> {
    Ok(match compression {
        LZW => {
            let settings = Configuration::with_tiff_size_switch(BitOrder::Msb, 8);
            Box::new(Lzw { input, decoder: settings.with_yield_on_full_buffer(true).build() })
        }
        ZSTD => Box::new(ruzstd::decoding::StreamingDecoder::new(input).map_err(io::Error::other)?),
        _ => Box::new(flate2::bufread::ZlibDecoder::new(input)),
    })
}

struct Lzw<R> {
    input: R,
    decoder: Decoder,
}

impl<R: BufRead> Read for Lzw<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            let step = self.decoder.decode_bytes(self.input.fill_buf()?, out);
            self.input.consume(step.consumed_in);
            let done = matches!(step.status.map_err(io::Error::other)?, LzwStatus::Done);
            if done || step.consumed_out > 0 || step.consumed_in == 0 {
                return Ok(step.consumed_out);
            }
        }
    }
}
