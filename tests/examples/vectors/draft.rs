//! A file under construction, with every field open to tampering.

use tinz_conformance::Int;
use tinz_conformance::container::{Blocks, Entry, Header, Terrain, count_vertices};
use tinz_conformance::traversal::{Block, Point};

use crate::script::{Quirk, Run, Script};

pub struct Draft {
    pub header: Header,
    pub chunks: Vec<(Int, Vec<u8>)>,
    pub blocks: Blocks,
    /// `voids` and the four corners, for each block that starts.
    pub start: [Int; 5],
    /// The vertices of the terrain at the level before.
    pub counted: Int,
    /// All that follows the header.
    pub levels: Vec<u8>,
}

pub fn uints(numbers: &[Int]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for mut number in numbers.iter().copied() {
        while number >= 128 {
            bytes.push(number as u8 | 128);
            number >>= 7;
        }
        bytes.push(number as u8);
    }
    bytes
}

pub fn real(number: f64) -> Int {
    number.to_bits().swap_bytes().into()
}

pub fn sint(number: Int) -> Int {
    if number < 0 { -2 * number - 1 } else { 2 * number }
}

pub fn with_crc(bytes: &[u8]) -> Vec<u8> {
    [bytes, &crc32fast::hash(bytes).to_le_bytes()].concat()
}

pub fn header(body: &[u8]) -> Vec<u8> {
    with_crc(&[b"TINZ\x01", &uints(&[body.len() as Int])[..], body].concat())
}

pub fn packets(content: &[u8]) -> Vec<u8> {
    content.chunks(4092).flat_map(with_crc).collect()
}

impl Draft {
    pub fn grid(size: Point, pitch: Point, top: Int) -> Self {
        let t = [0.0, 1.0, 0.0, 0.0, 0.0, 1.0];
        let header = Header { size, pitch: Some(pitch), step: 1, top, t, ..Header::default() };
        Self {
            header,
            chunks: vec![],
            blocks: Blocks::new(),
            start: [0, 1, 1, 1, 1],
            counted: 0,
            levels: vec![],
        }
    }

    /// Points within four void corners.
    pub fn scattered(size: Point, margin: Int, top: Int) -> Self {
        let draft = Self::grid(size, size, top);
        let header = Header { flags: 1, pitch: None, margin, ..draft.header };
        Self { header, start: [0; 5], ..draft }
    }

    /// Adds a level with a run for block 0.
    pub fn run(self, run: Run) -> Self {
        self.level(&[(0, run)], |_| {})
    }

    /// Adds a level with runs for these blocks; `tamper` may change the content of each.
    pub fn level(mut self, runs: &[(Int, Run)], tamper: fn(&mut Vec<u8>)) -> Self {
        let (mut entries, mut bytes, mut next) = (Vec::new(), Vec::new(), 0);
        let skips = |blocks: Int| (0..blocks).step_by(64).map(move |done| 2 * (blocks - done).min(64) - 1);
        for (number, run) in runs {
            let mut content = self.code(*number, run);
            tamper(&mut content);
            let run = packets(&content);
            entries.extend(skips(number - next).chain([2 * run.len() as Int]));
            bytes.extend(run);
            next = number + 1;
        }
        entries.extend(skips(self.header.blocks() - next));
        let directory = if self.header.blocks() > 1 { packets(&uints(&entries)) } else { vec![] };
        self.end_level(directory.len(), bytes.len());
        self.levels.extend([directory, bytes].concat());
        self
    }

    /// Applies a run to a block, and gives its arithmetic code.
    pub fn code(&mut self, number: Int, run: &Run) -> Vec<u8> {
        let known = self.blocks.contains_key(&number);
        let mut script = Script::new(if known { &[] } else { &self.start }, run);
        let [low, high] = self.header.rectangle(number);
        let start = || Block::start(&mut script, low, high, self.header.top).unwrap();
        let result = self.blocks.entry(number).or_insert_with(start).run(&mut script);
        assert_eq!(
            result.is_err(),
            matches!(run.quirk, Some(Quirk::Claims(_) | Quirk::Past(_) | Quirk::Stops)),
            "{result:?}"
        );
        script.content()
    }

    /// Enters a level in the header, with the lengths of its directory and its runs.
    pub fn end_level(&mut self, directory: usize, runs: usize) {
        // The source is taken to be the last level, from which no other is further than `top`.
        let header = &mut self.header;
        header.levels.iter_mut().for_each(|level| level.error = header.top * header.step);
        let vertices = count_vertices(header, &self.blocks) - self.counted;
        self.counted += vertices;
        header.levels.push(Entry { vertices, error: 0, directory: directory as Int, runs: runs as Int });
        header.triangles = Terrain::of(header, &self.blocks).triangles.len() as Int;
    }

    pub fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        let h = &self.header;
        let mut fields = vec![h.flags, h.size[0], h.size[1]];
        let is_grid = h.flags & 1 == 0;
        fields.extend(h.pitch.filter(|_| is_grid).map_or(vec![h.margin], Vec::from));
        fields.extend([sint(h.exponent), sint(h.base), h.step, h.top]);
        fields.extend(h.t.map(real));
        fields.extend([h.triangles, h.levels.len() as Int]);
        for level in &h.levels {
            fields.extend([level.vertices, level.error]);
            fields.extend((is_grid && h.blocks() > 1).then_some(level.directory));
            fields.push(level.runs);
        }
        let mut body = uints(&fields);
        for (tag, bytes) in &self.chunks {
            body.extend(uints(&[*tag, bytes.len() as Int]).iter().chain(bytes));
        }
        [header(&body), self.levels.clone()].concat()
    }
}
