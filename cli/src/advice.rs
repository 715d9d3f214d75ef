//! The libraries' messages in the words of the command line.

use tinz_formats::{Message, Setting};

/// The settings whose flag is not their own name with dashes.
const FLAGS: &[(Setting, &str)] = &[(Setting::CLASSES, "class")];

/// A message with its settings as flags.
pub fn spell(message: &Message) -> String {
    message.spell(|setting, value| {
        let name = FLAGS.iter().find(|flag| flag.0 == setting).map_or(setting.name(), |flag| flag.1);
        let flag = format!("--{}", name.replace('_', "-"));
        value.map_or_else(|| flag.clone(), |value| format!("{flag} {value}"))
    })
}

/// One error, without its sources, with its settings as flags.
pub fn spell_error(error: &(dyn std::error::Error + 'static)) -> String {
    spell(&Message::of(error))
}
