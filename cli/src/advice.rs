//! The libraries' messages in the words of the command line.

use tinz_formats::{Message, Setting};
use tinz_tools::ErrorKind;

/// The settings whose flag is not their own name with dashes.
const FLAGS: &[(Setting, &str)] = &[(Setting::CLASSES, "--class"), (Setting::named("output"), "-o")];

/// A message with its settings as flags.
pub fn spell(message: &Message) -> String {
    message.spell(|setting, value| {
        let own = FLAGS.iter().find(|flag| flag.0 == setting);
        let flag =
            own.map_or_else(|| format!("--{}", setting.name().replace('_', "-")), |flag| flag.1.into());
        value.map_or_else(|| flag.clone(), |value| format!("{flag} {value}"))
    })
}

/// One error, without its sources, with its settings as flags.
pub fn spell_error(error: &(dyn std::error::Error + 'static)) -> String {
    spell(&Message::of(error))
}

/// A job's error, with whatever way out only the command line has.
pub fn advise(error: &tinz_tools::Error) -> String {
    spell(error.message())
        + match error.kind() {
            ErrorKind::NotTinz => "; `tinz encode` makes one from elevation data",
            ErrorKind::NotTheSource => ", with the same flags",
            _ => "",
        }
}
