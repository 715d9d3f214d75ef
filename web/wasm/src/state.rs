//! What an instance holds between calls.

use tinz::{Decoder, Error, Header, Index, Limits, Result, Surface, Tin};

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
    index: Option<Index>,
    surface: Option<Surface>,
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

    /// The doubles are in the order that `readHeader` in `header.ts` takes them. The text is the CRS.
    pub fn open(&mut self) -> Result<usize> {
        let Some(header) = Header::parse(&self.input, &self.limits)? else { return Ok(0) };
        let (window, georef) = (header.window(), header.georef());
        self.text = georef.crs.clone().unwrap_or_default();
        self.numbers = vec![window.width.into(), window.height.into()];
        self.numbers.extend(header.block_size().map(f64::from));
        self.numbers.extend(georef.transform);
        self.numbers.extend(header.height_range());
        self.numbers.push(header.triangles() as f64);
        for level in header.levels() {
            let counts = [level.directory.start, level.directory.end, level.end_byte, level.vertices];
            self.numbers.extend(counts.map(|count| count as f64));
            self.numbers.push(level.max_error);
        }
        let index = self.index.insert(Index::new(header));
        self.surface = Some(Surface::new(index.header(), self.limits));
        Ok(1)
    }

    pub fn add_directory(&mut self) -> Result<usize> {
        let index = self.index.as_mut().ok_or(Error::NoHeader)?;
        index.add_level(&self.input)?;
        let runs = (0..index.header().blocks()).map(|block| index.run(index.levels() - 1, block));
        self.numbers = runs.flat_map(|run| [run.start as f64, run.end as f64]).collect();
        Ok(index.levels())
    }

    pub fn add_run(&mut self, number: usize) -> Result<usize> {
        self.surface.as_mut().ok_or(Error::NoHeader)?.add_level(number, &self.input)
    }

    pub fn surface(&mut self) -> Result<&mut Surface> {
        self.surface.as_mut().ok_or(Error::NoHeader)
    }

    /// The doubles are the vertices and then the error.
    pub fn put_tin(&mut self, tin: Tin) -> usize {
        self.numbers = tin.vertices.into_flattened();
        self.numbers.reserve_exact(1);
        self.numbers.push(tin.max_error);
        self.indices = tin.triangles.into_flattened();
        0
    }
}
