//! What an instance holds between calls.

use tinz::{Decoder, Error, Limits, Result, Tin};

use super::blocks::Blocks;

#[derive(Default)]
pub struct State {
    pub limits: Limits,
    pub input: Vec<u8>,
    pub text: String,
    pub numbers: Vec<f64>,
    pub indices: Vec<u32>,
    /// For a file read from the front.
    decoder: Option<Decoder>,
    /// For a file read block by block.
    blocks: Option<Blocks>,
    #[cfg(feature = "maps")]
    pub maps: super::maps::Maps,
}

impl State {
    pub fn decoder(&mut self) -> &mut Decoder {
        self.decoder.get_or_insert_with(|| Decoder::new(self.limits))
    }

    pub fn push(&mut self) -> Result<usize> {
        let input = std::mem::take(&mut self.input);
        self.decoder().push(&input)?;
        Ok(self.decoder().level().map_or(0, |level| level + 1))
    }

    pub fn mesh(&mut self, slack: f64) -> Result<usize> {
        let decoder = self.decoder();
        let tin = match decoder.surface().filter(|_| slack > 0.0 && decoder.level().is_some()) {
            Some(surface) if surface.header().mesh_levels() < surface.header().levels().len() => {
                let mut surface = surface.clone();
                surface.simplify(slack);
                surface.mesh()
            }
            _ => decoder.tin(),
        };
        tin.map(|tin| self.put_tin(tin))
    }

    /// The doubles are in the order that `readHeader` in `header.ts` takes them. The text is the CRS.
    pub fn open(&mut self) -> Result<usize> {
        // Blocks and cells take no memory until they are asked for.
        let mut limits = self.limits;
        (limits.max_blocks, limits.max_cells) = (u64::MAX, u64::MAX);
        let header = match Blocks::open(std::mem::take(&mut self.input), limits) {
            Err(Error::NoHeader) => return Ok(0),
            blocks => self.blocks.insert(blocks?).reader.header(),
        };
        let (window, georef) = (header.window(), header.georef());
        self.text = georef.crs.clone().unwrap_or_default();
        self.numbers = vec![window.width.into(), window.height.into()];
        self.numbers.extend(georef.transform);
        self.numbers.extend(header.height_range());
        self.numbers.extend([
            header.triangles() as f64,
            header.mesh_levels() as f64,
            georef.height_unit.unwrap_or(0.0),
            header.has_colors().into(),
        ]);
        self.numbers.push(header.tilings().len() as f64);
        for tiling in header.tilings() {
            self.numbers.extend(tiling.block_size().map(f64::from));
            self.numbers.extend([tiling.levels().start as f64, tiling.levels().end as f64]);
            self.numbers.push(tiling.blocks().start as f64);
        }
        for level in header.levels() {
            let counts = [level.directory.start, level.directory.end, level.end_byte, level.vertices];
            self.numbers.extend(counts.map(|count| count as f64));
            self.numbers.push(level.max_error);
        }
        Ok(1)
    }

    pub fn blocks(&mut self) -> Result<&mut Blocks> {
        self.blocks.as_mut().ok_or(Error::NoHeader)
    }

    #[cfg(feature = "maps")]
    pub fn reader(&self) -> Option<&tinz::Reader<super::cache::Cache>> {
        self.blocks.as_ref().map(|blocks| &blocks.reader)
    }

    pub fn feed(&mut self, start: u64, end: u64) -> Result<usize> {
        let bytes = std::mem::take(&mut self.input);
        let (reached, cache) = (start + bytes.len() as u64, self.blocks()?.reader.source());
        if reached < end {
            cache.length.set(cache.length.get().min(reached));
        }
        cache.add(start, bytes);
        Ok(0)
    }

    pub fn requests(&mut self, limit: usize) -> Result<usize> {
        let ranges = self.blocks()?.reader.source().next_round(limit);
        self.numbers.clear();
        ranges.iter().for_each(|range| self.numbers.extend([range.start as f64, range.end as f64]));
        Ok(0)
    }

    pub fn listing(&mut self, block: usize) -> Result<usize> {
        let blocks = self.blocks()?;
        let (listing, tiling) = (blocks.listing(block)?, blocks.reader.header().tiling_of(block));
        let levels = tiling.map_or(0..0, |tiling| tiling.levels());
        self.numbers = listing.height_range().into();
        for level in levels {
            let run = listing.run(level);
            self.numbers.extend([listing.max_error(level), (run.end - run.start) as f64]);
        }
        Ok(usize::from(!listing.is_empty()))
    }

    pub fn put_blocks(&mut self, choose: impl FnOnce(&Blocks) -> Vec<usize>) -> Result<usize> {
        self.numbers = choose(self.blocks()?).iter().map(|&block| block as f64).collect();
        Ok(0)
    }

    pub fn block_mesh(&mut self, block: usize) -> Result<usize> {
        let input = std::mem::take(&mut self.input);
        let neighbours = input.chunks_exact(4).map(|n| u32::from_le_bytes([n[0], n[1], n[2], n[3]]) as usize);
        self.blocks()?.tin(block, neighbours).map(|tin| self.put_tin(tin))
    }

    /// The doubles are the vertices and then the error. The indices are the triangles and then any colours, whose
    /// number it returns.
    pub fn put_tin(&mut self, tin: Tin) -> usize {
        self.numbers = tin.vertices.into_flattened();
        self.numbers.reserve_exact(1);
        self.numbers.push(tin.max_error);
        self.indices = tin.triangles.into_flattened();
        self.indices
            .extend(tin.colors.iter().map(|&[red, green, blue]| u32::from_le_bytes([red, green, blue, 255])));
        tin.colors.len()
    }
}
