//! Writes a run by answering the reference decoder's questions, so that the model exists only once.

use std::collections::VecDeque;

use arithmetic_coding::Encoder;
use bitstream_io::{BigEndian, BitWrite, BitWriter};
use tinz_conformance::cells::{Cells, Counts};
use tinz_conformance::symbols::{Event, Interval, Source, Tally, WHOLE};
use tinz_conformance::traversal::{Axis, Mesh, Numbering, Vertex};
use tinz_conformance::{Fault, Int, Result};

use crate::draft::{sint, uints};

/// What one run is to hold.
#[derive(Clone, Default)]
pub struct Run {
    pub spread: Int,
    /// Inserted over as many phases as the rules make necessary. Those whose degree stays too high are
    /// left out.
    pub vertices: Vec<Vertex>,
    /// It is written only if there are `exceptions`.
    pub trail: Vec<Stride>,
    /// The numbers of the exceptions, from `flips` on.
    pub exceptions: Vec<Int>,
    pub quirk: Option<Quirk>,
}

/// What one pass over the cells is to hold.
#[derive(Clone)]
pub struct Pass {
    /// The weights, `shown` and the outliers, as they are coded.
    pub numbers: Vec<Int>,
    /// The results of `number`, over and over.
    pub residuals: Vec<Int>,
    /// May change the odd code, and the main one.
    pub tamper: fn(&mut [Vec<u8>; 2]),
}

impl Pass {
    /// A residual that stands for a value past every symbol. The code stops there.
    pub const NO_SYMBOL: Int = -1;

    /// Applies it to a block's cells, and gives its section.
    pub fn code(&self, cells: &mut Cells, pass: usize) -> Vec<u8> {
        let (numbers, residuals) = (self.numbers.clone().into(), self.residuals.clone().into());
        let mut script = Script { numbers, residuals, ..Script::default() };
        let mut odd = Script { residuals: script.residuals.clone(), ..Script::default() };
        let result = cells.pass(&mut script, &mut odd, pass);
        assert_eq!(result.is_err(), self.residuals.contains(&Self::NO_SYMBOL), "{result:?}");
        let mut codes = [odd.content(), script.content()];
        (self.tamper)(&mut codes);
        [uints(&[codes[0].len() as Int]), codes.concat()].concat()
    }
}

/// A point of a trail, and how it is to be reached.
#[derive(Clone, Copy)]
pub struct Stride {
    pub steps: Int,
    pub turn: bool,
    pub to: [Int; 3],
}

/// A way to break the rules.
#[derive(Clone, Copy, PartialEq)]
pub enum Quirk {
    AnyDegree,
    Neighbours,
    OneVertexPerPhase,
    EmptyPhase,
    /// The trail claims this many points, and the run stops after those that it has.
    Claims(Int),
    /// The number of this name gets symbols that stand for none, and the run stops there.
    Past(&'static str),
    /// The run has a fault past which the reference decoder cannot go.
    Stops,
}

#[derive(Default)]
pub struct Script {
    run: Run,
    /// The answers to the next numbers asked for.
    numbers: VecDeque<Int>,
    /// The values of the next symbols.
    values: VecDeque<Int>,
    residuals: VecDeque<Int>,
    z: Option<Int>,
    /// The points of the trail that have been begun.
    strides: usize,
    in_phase: usize,
    phases: Int,
    symbols: Vec<Interval>,
}

impl Script {
    /// `start` has the numbers of the block's start, if this is its first run.
    pub fn new(start: &[Int], run: &Run) -> Self {
        let numbers = start.iter().copied().chain([run.spread]).collect();
        Self { run: run.clone(), numbers, ..Self::default() }
    }

    /// One that only answers with these numbers.
    pub fn of(numbers: impl Iterator<Item = Int>) -> Self {
        Self { numbers: numbers.collect(), ..Self::default() }
    }

    pub fn content(self) -> Vec<u8> {
        let mut bits = BitWriter::endian(Vec::new(), BigEndian);
        let mut encoder = Encoder::with_precision(Interval(0, WHOLE), &mut bits, 32);
        for symbol in self.symbols {
            encoder = encoder.chain(symbol);
            encoder.encode(None).unwrap();
        }
        encoder.flush().unwrap();
        bits.byte_align().unwrap();
        bits.into_writer()
    }

    fn uniform(&mut self, number: Int, n: Int) {
        assert!((0..n).contains(&number), "{number} is not under {n}");
        if n > 1 << 16 {
            self.uniform(number / 256, (n + 255) / 256);
            self.uniform(number % 256, 256);
        } else {
            self.values.push_back(number * (WHOLE / n));
        }
    }

    fn golomb(&mut self, number: Int, k: Int) {
        let longer = number >= 1 << k;
        self.uniform(longer.into(), 2);
        if longer { self.golomb(number - (1 << k), k + 1) } else { self.uniform(number, 1 << k) }
    }

    fn natural(&mut self, number: Int, tally: &Tally) {
        let s = (0..64).find(|&s| Tally::numbers(s).contains(&number)).unwrap();
        let numbers = Tally::numbers(s);
        self.values.push_back(tally.interval(s).start);
        self.uniform(number - numbers.start, numbers.end - numbers.start);
    }

    fn residual(&mut self, counts: &Counts, context: Int) {
        let number = self.residuals[0];
        self.residuals.rotate_left(1);
        match (0..32).rfind(|&s| Counts::meaning(s, context).0 <= number) {
            Some(s) => {
                self.values.push_back(counts.interval(s).start);
                self.numbers.push_front(number - Counts::meaning(s, context).0);
            }
            None => self.symbols.push(Interval(WHOLE - 1, WHOLE)),
        }
    }

    fn stride(&mut self, tally: &Tally) {
        let Some(&Stride { steps, turn, .. }) = self.run.trail.get(self.strides) else { return };
        self.strides += 1;
        self.natural(steps, tally);
        if steps == 0 {
            self.numbers.push_front(turn.into());
        }
    }

    /// Answers with symbols that stand for no number, if the event asks for the number `wanted`.
    fn go_past(&mut self, wanted: &str, event: &Event) -> bool {
        match *event {
            Event::Uniform(name, n) if name == wanted && n > 1 << 16 => {
                self.uniform(n / 256, (n + 255) / 256);
                self.uniform(255, 256);
            }
            Event::Uniform(name, _) if name == wanted => self.symbols.push(Interval(WHOLE - 1, WHOLE)),
            Event::Golomb(name, k) if name == wanted => (k..40).for_each(|_| self.uniform(1, 2)),
            // A new tally's symbols take every value.
            Event::Tallied(name, tally) if name == wanted && tally.interval(63).end < WHOLE => {
                self.symbols.push(Interval(WHOLE - 1, WHOLE));
            }
            Event::Height(_) if wanted == "height" => self.symbols.push(Interval(0, 1)),
            _ => return false,
        }
        true
    }

    fn opening(&mut self) -> Int {
        self.phases += 1;
        if !self.run.vertices.is_empty() || self.run.quirk.take_if(|q| *q == Quirk::EmptyPhase).is_some() {
            return 2 + (self.phases * 7) % 30;
        }
        if self.run.exceptions.is_empty() {
            return 0;
        }
        self.numbers.push_back(match self.run.quirk {
            Some(Quirk::Claims(points)) => points,
            _ => self.run.trail.len() as Int,
        });
        self.numbers.extend(&self.run.exceptions);
        1
    }

    /// The index and the position's number of a vertex that may go in the slot.
    fn pick(&self, mesh: &Mesh, slot: usize) -> Option<(usize, Int)> {
        let quirk = self.run.quirk;
        if quirk == Some(Quirk::OneVertexPerPhase) && self.in_phase > 0 {
            return None;
        }
        let (numbering, first) = (Numbering::new(mesh, slot), mesh.vertices.len() - self.in_phase);
        self.run.vertices.iter().enumerate().find_map(|(index, vertex)| {
            let number = numbering.number(vertex.at)?;
            let outline = mesh.outline(slot, vertex.at);
            let small = outline.len() <= 10 || mesh.on_hull(vertex.at) || quirk == Some(Quirk::AnyDegree);
            let apart = outline.iter().flat_map(|side| side.ends).all(|end| end < first)
                || quirk == Some(Quirk::Neighbours);
            (small && apart).then_some((index, number))
        })
    }

    fn end_phase(&mut self, mesh: &Mesh) {
        self.in_phase = 0;
        if (0..mesh.slots.len()).all(|slot| self.pick(mesh, slot).is_none()) {
            self.run.vertices.clear();
        }
    }

    fn host(&mut self, mesh: &Mesh, slot: usize) -> Option<()> {
        let (index, number) = self.pick(mesh, slot)?;
        self.z = self.run.vertices.remove(index).z;
        self.numbers.push_back(number);
        self.in_phase += 1;
        Some(())
    }

    fn height(&mut self, axis: &Axis) {
        let z = self.z.expect("a void vertex needs `voids`");
        let first = axis.first(z >> axis.shift);
        self.values.push_back(axis.cumulative(first.unwrap_or(1 << 15)));
        let distance = z - (axis.prediction >> 4);
        match first {
            Some(_) => self.numbers.push_back(z.rem_euclid(1 << axis.shift)),
            None => self.numbers.extend([(distance < 0).into(), distance.abs()]),
        }
    }
}

impl Source for Script {
    fn tell(&mut self, event: Event) {
        if let Some(Quirk::Past(wanted)) = self.run.quirk
            && self.go_past(wanted, &event)
        {
            return;
        }
        let answer = |yes| VecDeque::from([if yes { WHOLE - 1 } else { 0 }]);
        match event {
            Event::Uniform(name, n) => {
                let number =
                    if name == "opening" { self.opening() } else { self.numbers.pop_front().unwrap() };
                self.uniform(number, n);
            }
            Event::Golomb(_, k) => {
                let number = self.numbers.pop_front().unwrap();
                self.golomb(number, k);
            }
            Event::Tallied("steps", tally) => self.stride(tally),
            Event::Guess(axis, guess) => {
                self.numbers.push_front(sint(self.run.trail[self.strides - 1].to[axis] - guess));
            }
            Event::Tallied(_, tally) => {
                let number = self.numbers.pop_front().unwrap();
                self.natural(number, tally);
            }
            Event::Counted(_, counts, context) => self.residual(counts, context),
            Event::Eligible(mesh, slot) => self.values = answer(self.host(mesh, slot).is_some()),
            Event::Void => self.values = answer(self.z.is_some()),
            Event::Height(axis) => self.height(axis),
            Event::Phase(mesh, _) => self.end_phase(mesh),
            _ => {}
        }
    }

    fn value(&mut self) -> Result<Int> {
        self.values.front().copied().ok_or(Fault::Cut)
    }

    fn take(&mut self, start: Int, end: Int) -> Result<()> {
        self.values.pop_front();
        self.symbols.push(Interval(start, end));
        Ok(())
    }

    fn must(&mut self, _holds: bool, _rule: &'static str) -> Result<()> {
        Ok(())
    }
}
