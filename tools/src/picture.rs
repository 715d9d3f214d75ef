//! An RGB picture with small text, written as a PNG.

use std::convert::Infallible;
use std::io::Write;

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle, ascii};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};

use crate::error::{Context, Result};
use crate::output::Output;

pub type Colour = [u8; 3];

pub const BLACK: Colour = [0; 3];
pub const WHITE: Colour = [255; 3];
/// White that stays where white is [cleared](Picture::clear_white). A GIS takes any channel of 255 for nodata.
pub const PAPER: Colour = [254; 3];

const FONT: MonoFont = ascii::FONT_8X13;

/// The width in pixels of a line of text.
pub fn text_width(text: &str) -> u32 {
    text.chars().count() as u32 * FONT.character_size.width
}

/// The colour at `position`, from 0 to 1, among two or more evenly spaced `stops`.
pub fn ramp(stops: &[Colour], position: f64) -> Colour {
    let along = position.clamp(0.0, 1.0) * (stops.len() - 1) as f64;
    let first = (along as usize).min(stops.len() - 2);
    [0, 1, 2].map(|k| {
        let [from, to] = [first, first + 1].map(|stop| f64::from(stops[stop][k]));
        (from + (to - from) * (along - first as f64)).round() as u8
    })
}

/// Positions are x and y from the top left corner. Whatever is drawn outside is cut off.
pub struct Picture {
    width: u32,
    height: u32,
    pixels: Vec<Colour>,
    is_white_clear: bool,
}

impl Picture {
    pub fn new([width, height]: [u32; 2], background: Colour) -> Self {
        Self {
            width,
            height,
            pixels: vec![background; width as usize * height as usize],
            is_white_clear: false,
        }
    }

    pub fn set(&mut self, [x, y]: [u32; 2], colour: Colour) {
        if x < self.width && y < self.height {
            self.pixels[y as usize * self.width as usize + x as usize] = colour;
        }
    }

    pub fn fill(&mut self, [left, top]: [u32; 2], [width, height]: [u32; 2], colour: Colour) {
        for y in top..top + height {
            (left..left + width).for_each(|x| self.set([x, y], colour));
        }
    }

    /// A line of ASCII, 13 pixels high, from its top left corner.
    pub fn text(&mut self, [x, y]: [u32; 2], text: &str, [red, green, blue]: Colour) {
        let style = MonoTextStyle::new(&FONT, Rgb888::new(red, green, blue));
        let Ok(_) =
            Text::with_baseline(text, Point::new(x as i32, y as i32), style, Baseline::Top).draw(self);
    }

    /// Lets what lies under the picture show wherever it is white. Such a key leaves the PNG with three channels.
    pub fn clear_white(&mut self) {
        self.is_white_clear = true;
    }

    /// The caller still has to [finish](Output::finish) the output.
    pub fn write_png(&self, output: &mut Output) -> Result<()> {
        self.encode(&mut output.file).context(output.failure())
    }

    pub fn to_png(&self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.encode(&mut bytes).context("cannot make a PNG").map(|()| bytes)
    }

    fn encode(&self, out: &mut dyn Write) -> Result<(), png::EncodingError> {
        let mut encoder = png::Encoder::new(out, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        if self.is_white_clear {
            encoder.set_trns(WHITE.map(|channel| [0, channel]).concat());
        }
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels.as_flattened())?;
        writer.finish()
    }
}

impl OriginDimensions for Picture {
    fn size(&self) -> Size {
        Size::new(self.width, self.height)
    }
}

impl DrawTarget for Picture {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for Pixel(point, colour) in pixels {
            if let Ok(position) = point.try_into() {
                self.set(position, [colour.r(), colour.g(), colour.b()]);
            }
        }
        Ok(())
    }
}
