//! A raster with what its sidecars or the user say in place of what its file does.

use tinz::{Georef, Window};

use crate::{Message, Raster, Result};

pub(super) struct Amended {
    raster: Box<dyn Raster>,
    pub georef: Georef,
    messages: Vec<Message>,
    /// The messages as text, since [`Raster::warnings`] lends them.
    warnings: Vec<String>,
    /// Turns decimal samples into whole numbers.
    factor: Option<f64>,
}

impl Amended {
    pub fn new(raster: Box<dyn Raster>) -> Self {
        let messages = raster.messages();
        let warnings = messages.iter().map(Message::to_string).collect();
        Self { georef: raster.georef().clone(), messages, warnings, raster, factor: None }
    }

    pub fn warn(&mut self, message: Message) {
        self.warnings.push(message.to_string());
        self.messages.push(message);
    }

    /// Makes samples that were written with few decimals whole numbers, with a scale to match.
    pub fn whole(mut self) -> Self {
        self.factor = self.raster.decimals().map(crate::raster::decimals::scale);
        self.georef.z_scale /= self.factor.unwrap_or(1.0);
        self
    }
}

impl Raster for Amended {
    fn width(&self) -> u32 {
        self.raster.width()
    }

    fn height(&self) -> u32 {
        self.raster.height()
    }

    fn georef(&self) -> &Georef {
        &self.georef
    }

    fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn messages(&self) -> Vec<Message> {
        self.messages.clone()
    }

    fn decimals(&self) -> Option<u32> {
        self.raster.decimals().filter(|_| self.factor.is_none())
    }

    fn read(&self, window: Window) -> Result<Vec<f64>> {
        let mut samples = self.raster.read(window)?;
        if let Some(factor) = self.factor.filter(|&factor| factor != 1.0) {
            samples.iter_mut().for_each(|sample| *sample = (*sample * factor).round());
        }
        Ok(samples)
    }
}
