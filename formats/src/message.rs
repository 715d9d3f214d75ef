//! Sentences that mention settings, which each front end spells in its own way.

use std::fmt::{self, Display};

/// Something that a user can set, by its name in the library, such as a field of [`ReadOptions`].
///
/// Other crates define their own with [`Setting::named`].
///
/// [`ReadOptions`]: crate::ReadOptions
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Setting(&'static str);

impl Setting {
    /// [`ReadOptions::band`](crate::ReadOptions::band).
    pub const BAND: Self = Self("band");
    /// [`ReadOptions::nodata`](crate::ReadOptions::nodata).
    pub const NODATA: Self = Self("nodata");
    /// [`ReadOptions::crs`](crate::ReadOptions::crs).
    pub const CRS: Self = Self("crs");
    /// [`ReadOptions::cell_size`](crate::ReadOptions::cell_size).
    pub const CELL_SIZE: Self = Self("cell_size");
    /// [`ReadOptions::z_scale`](crate::ReadOptions::z_scale).
    pub const Z_SCALE: Self = Self("z_scale");
    /// [`ReadOptions::z_offset`](crate::ReadOptions::z_offset).
    pub const Z_OFFSET: Self = Self("z_offset");
    /// [`ReadOptions::encoding`](crate::ReadOptions::encoding).
    pub const ENCODING: Self = Self("encoding");
    /// [`ReadOptions::classes`](crate::ReadOptions::classes).
    pub const CLASSES: Self = Self("classes");
    /// [`ReadOptions::bbox`](crate::ReadOptions::bbox).
    pub const BBOX: Self = Self("bbox");
    /// [`ReadOptions::columns`](crate::ReadOptions::columns).
    pub const COLUMNS: Self = Self("columns");
    /// [`ReadOptions::surface`](crate::ReadOptions::surface).
    pub const SURFACE: Self = Self("surface");
    /// [`ReadOptions::as_points`](crate::ReadOptions::as_points).
    pub const AS_POINTS: Self = Self("as_points");
    /// [`ReadOptions::height_field`](crate::ReadOptions::height_field).
    pub const HEIGHT_FIELD: Self = Self("height_field");

    /// The setting with this name, in snake case.
    pub const fn named(name: &'static str) -> Self {
        Self(name)
    }

    /// Its name, in snake case.
    pub const fn name(self) -> &'static str {
        self.0
    }
}

/// An error, warning or note, in which the settings are left for a front end to spell.
///
/// ```
/// use tinz_formats::{Message, Setting};
///
/// let message = Message::from("it is grey; give ").set_to(Setting::BAND, 1).text(" or ").setting(Setting::CRS);
/// assert_eq!(message.to_string(), "it is grey; give `band = 1` or `crs`");
///
/// let keyword = |setting: Setting, value: Option<&str>| format!("{}={}", setting.name(), value.unwrap_or(""));
/// assert_eq!(message.spell(keyword), "it is grey; give band=1 or crs=");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message(Vec<Part>);

/// Settings are kept apart from the text, so that a file's name or content is never taken for one.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    Setting(Setting, Option<String>),
}

impl Message {
    /// Adds words, or another message.
    pub fn text(mut self, more: impl Into<Message>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    /// Adds the name of a setting.
    pub fn setting(mut self, setting: Setting) -> Self {
        self.0.push(Part::Setting(setting, None));
        self
    }

    /// Adds a setting with the value to give it.
    pub fn set_to(mut self, setting: Setting, value: impl Display) -> Self {
        self.0.push(Part::Setting(setting, Some(value.to_string())));
        self
    }

    /// Replaces words in its text, such as the name of a temporary copy with that of the original.
    ///
    /// ```
    /// let message = tinz_formats::Message::from("copy.tif: it is empty").replace("copy.tif", "standard input");
    /// assert_eq!(message.to_string(), "standard input: it is empty");
    /// ```
    pub fn replace(mut self, from: &str, to: &str) -> Self {
        for part in &mut self.0 {
            if let Part::Text(text) = part {
                *text = text.replace(from, to);
            }
        }
        self
    }

    /// The settings that it mentions, in order.
    pub fn settings(&self) -> impl Iterator<Item = Setting> {
        self.0.iter().filter_map(|part| match part {
            Part::Text(_) => None,
            Part::Setting(setting, _) => Some(*setting),
        })
    }

    /// The sentence, with each setting, and the value to give it if there is one, as `spelling` writes it.
    pub fn spell(&self, spelling: impl Fn(Setting, Option<&str>) -> String) -> String {
        let spell = |part: &Part| match part {
            Part::Text(text) => text.clone(),
            Part::Setting(setting, value) => spelling(*setting, value.as_deref()),
        };
        self.0.iter().map(spell).collect()
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self(vec![Part::Text(text)])
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spell(|Setting(name), value| match value {
            Some(value) => format!("`{name} = {value}`"),
            None => format!("`{name}`"),
        }))
    }
}

impl std::error::Error for Message {}

/// The usual shape of a way out: words, a setting, and more words.
pub(crate) fn advise(before: &str, setting: Setting, after: &str) -> Message {
    Message::from(before).setting(setting).text(after)
}
