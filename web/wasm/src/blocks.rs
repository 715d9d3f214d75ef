//! A file that is read block by block, and the blocks of it that are decoded.

use tinz::{Block, ByteRange, Error, Limits, Listing, Reader, Result, Tin};

use super::cache::Cache;

pub struct Blocks {
    pub reader: Reader<Cache>,
    /// In order of number.
    #[expect(clippy::vec_box, reason = "an insertion moves the rest, and a block is large")]
    held: Vec<Box<Block>>,
}

impl Blocks {
    /// `start` is the first bytes of the file.
    pub fn open(start: Vec<u8>, limits: Limits) -> Result<Self> {
        let cache = Cache::default();
        cache.length.set(start.len() as u64);
        cache.add(0, start);
        let reader = Reader::open(cache, limits)?;
        // The header is believed until a reply comes short.
        reader.source().length.set(reader.header().finest().end_byte);
        Ok(Self { reader, held: Vec::new() })
    }

    fn place(&self, number: usize) -> Result<usize, usize> {
        self.held.binary_search_by_key(&number, |block| block.number())
    }

    pub fn get(&self, number: usize) -> Option<&Block> {
        self.place(number).ok().map(|at| &*self.held[at])
    }

    pub fn listing(&self, number: usize) -> Result<Listing> {
        self.reader.prefetch_listings([number])?;
        self.reader.listing(number)
    }

    /// Brings a block to a level, finer or coarser. If that fails, it stays as it was.
    pub fn decode(&mut self, number: usize, level: usize) -> Result<()> {
        let (listing, held) =
            (self.listing(number)?, self.get(number).filter(|held| held.levels() <= level + 1));
        // The runs that are decoded may have left the cache, and are not needed again.
        let runs: Vec<_> = (held.map_or(0, Block::levels)..=level).map(|level| listing.run(level)).collect();
        self.reader.source().prefetch(&runs)?;
        let mut block = Box::new(held.map_or_else(|| self.reader.empty_block(number), Block::clone));
        self.reader.refine(&mut block, level + 1)?;
        match self.place(number) {
            Ok(at) => self.held[at] = block,
            Err(at) => self.held.insert(at, block),
        }
        Ok(())
    }

    pub fn simplify(&mut self, number: usize, slack: f64) -> Result<()> {
        let at = self.place(number).map_err(|_| Error::NoSelection)?;
        self.held[at].simplify(slack);
        Ok(())
    }

    pub fn forget(&mut self, number: usize) {
        if let Ok(at) = self.place(number) {
            self.held.remove(at);
        }
    }

    pub fn tin(&self, number: usize, neighbours: impl Iterator<Item = usize>) -> Result<Tin> {
        let neighbours: Vec<_> = neighbours.filter_map(|number| self.get(number)).collect();
        self.get(number).ok_or(Error::NoSelection)?.tin(&neighbours)
    }
}
