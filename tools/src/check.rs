//! Refuses options whose values make no sense. An option that is not given passes.

use tinz_formats::{Message, Setting};

use crate::error::{Result, refuse};

/// The mention of an option, by the name of its field.
pub fn setting(option: &'static str) -> Message {
    Message::default().setting(Setting::named(option))
}

/// `must` ends the sentence "the option must".
pub fn require(option: &'static str, holds: bool, must: &str) -> Result<()> {
    if holds {
        return Ok(());
    }
    refuse!((setting(option)) " must {must}")
}

pub fn finite(option: &'static str, values: impl IntoIterator<Item = f64>) -> Result<()> {
    require(option, values.into_iter().all(f64::is_finite), "be finite")
}

pub fn positive(option: &'static str, value: Option<f64>) -> Result<()> {
    require(option, value.is_none_or(|value| value > 0.0 && value.is_finite()), "be a number more than 0")
}

pub fn non_negative(option: &'static str, value: Option<f64>) -> Result<()> {
    require(option, value.is_none_or(|value| value >= 0.0 && value.is_finite()), "be a number from 0 up")
}
