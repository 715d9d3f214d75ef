//! The tree of a CRS in well-known text, version 1 or 2.

use std::slice;

const GEOGRAPHIC: &[&str] = &["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS"];
const GEODETIC: &[&str] = &["GEODCRS", "GEODETICCRS"];
#[rustfmt::skip]
pub const HORIZONTAL: &[&str] = &[
    "PROJCS", "PROJCRS", "PROJECTEDCRS", "LOCAL_CS", "ENGCRS", "ENGINEERINGCRS",
    "GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS",
];
pub const VERTICAL: &[&str] = &["VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS"];
const UNITS: &[&str] = &["UNIT", "LENGTHUNIT", "ANGLEUNIT"];
/// Well above any real CRS, and well below the stack's limit.
const MAX_DEPTH: u32 = 32;

/// `KEYWORD[value, CHILD[..], ..]`.
#[derive(Default)]
pub struct Node<'a> {
    pub text: &'a str,
    pub children: Vec<Node<'a>>,
    keyword: &'a str,
    values: Vec<&'a str>,
}

/// The first node with one of these keywords, in reading order.
pub fn find<'n, 'a>(nodes: &'n [Node<'a>], keywords: &[&str]) -> Option<&'n Node<'a>> {
    nodes.iter().find_map(|node| if node.is(keywords) { Some(node) } else { find(&node.children, keywords) })
}

/// The first outermost node, if the whole text is well formed.
pub fn root(text: &str) -> Option<Node<'_>> {
    Node::parse(text)?.into_iter().next()
}

/// Whether the text is the WKT of a CRS of any kind, even one that nothing here can use.
pub fn is_crs(text: &str) -> bool {
    root(text).map(|node| node.keyword.to_ascii_uppercase()).is_some_and(|keyword| {
        let is_word = keyword.bytes().all(|b| b.is_ascii_alphabetic() || b == b'_');
        is_word && (keyword.ends_with("CS") || keyword.ends_with("CRS"))
    })
}

impl<'a> Node<'a> {
    /// The outermost nodes. Esri writes a vertical CRS as a second one.
    pub fn parse(text: &'a str) -> Option<Vec<Self>> {
        let (list, rest) = Self::list(text, 0)?;
        rest.is_empty().then_some(list.children)
    }

    /// Reads items up to a closing bracket or the end, and returns what follows them.
    fn list(mut rest: &'a str, depth: u32) -> Option<(Self, &'a str)> {
        let mut list = Self::default();
        loop {
            let start = rest.trim_start();
            let mut quoted = false;
            let end = start.find(|c| {
                quoted ^= c == '"';
                !quoted && "[](),".contains(c)
            });
            let word;
            (word, rest) = start.split_at(end.unwrap_or(start.len()));
            if let Some(body) = rest.strip_prefix(['[', '(']).filter(|_| depth < MAX_DEPTH) {
                let (node, after) = Self::list(body, depth + 1)?;
                rest = after.strip_prefix([']', ')'])?;
                let text = &start[..start.len() - rest.len()];
                list.children.push(Self { keyword: word.trim(), text, ..node });
            } else {
                list.values.push(word.trim().trim_matches('"'));
            }
            match rest.trim_start().strip_prefix(',') {
                Some(after) => rest = after,
                None => return Some((list, rest.trim_start())),
            }
        }
    }

    pub fn is(&self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(self.keyword))
    }

    pub fn child(&self, keywords: &[&str]) -> Option<&Self> {
        self.children.iter().find(|child| child.is(keywords))
    }

    pub fn value(&self, index: usize) -> Option<&'a str> {
        self.values.get(index).copied()
    }

    pub fn number(&self, index: usize) -> Option<f64> {
        self.value(index)?.parse().ok()
    }

    /// `None` for a geocentric CRS, which has no horizontal plane.
    pub fn is_geographic(&self) -> Option<bool> {
        if self.is(GEODETIC) {
            return self.child(&["CS"])?.value(0)?.eq_ignore_ascii_case("ellipsoidal").then_some(true);
        }
        Some(self.is(GEOGRAPHIC))
    }

    /// The size of this node's own unit, which version 2 may give on each axis.
    pub fn unit(&self) -> Option<f64> {
        self.child(UNITS).or_else(|| self.child(&["AXIS"])?.child(UNITS))?.number(1)
    }

    pub fn third_axis_unit(&self) -> Option<f64> {
        let axis = self.children.iter().filter(|child| child.is(&["AXIS"])).nth(2)?;
        find(slice::from_ref(axis), UNITS)?.number(1)
    }

    /// The semi-major axis and the inverse flattening.
    pub fn ellipsoid(&self) -> Option<[f64; 2]> {
        let node = find(&self.children, &["SPHEROID", "ELLIPSOID"])?;
        Some([node.number(1)? * node.unit().unwrap_or(1.0), node.number(2)?])
    }

    /// Whether a vertical CRS, or the third axis of another, counts depths.
    pub fn points_down(&self) -> bool {
        let has = |node: &Self, index, word| {
            node.value(index).is_some_and(|own: &str| own.eq_ignore_ascii_case(word))
        };
        self.children.iter().any(|node| {
            (node.is(&["AXIS"]) && has(node, 1, "down"))
                || (node.is(&["PARAMETER"]) && has(node, 0, "Direction") && node.number(1) == Some(-1.0))
        })
    }

    /// Whether a vertical CRS counts from an ellipsoid: by the datum type 2002, or in Esri's way.
    pub fn is_ellipsoidal(&self) -> bool {
        self.child(&["VERT_DATUM"]).is_some_and(|datum| datum.number(1) == Some(2002.0))
            || self.child(&["DATUM"]).is_some()
    }

    pub fn is_web_mercator(&self) -> bool {
        let names =
            ["pseudo-mercator", "pseudo mercator", "pseudo_mercator", "mercator_auxiliary_sphere", "@null"];
        let text = self.text.to_ascii_lowercase();
        names.iter().any(|name| text.contains(name)) && text.contains("mercator")
    }

    /// The first node whose keyword is no word or whose numbers are not in their places, as after decimal
    /// commas or a line break inside a word. It would otherwise count as absent, or as another number.
    #[cfg(feature = "projection")]
    pub fn garbled(&self) -> Option<&Self> {
        let count = self.values.len();
        let numbers = match () {
            () if self.is(&["PARAMETER", "PRIMEM"]) || self.is(UNITS) => 1..2,
            () if self.is(&["SPHEROID", "ELLIPSOID"]) => 1..3,
            () if self.is(&["TOWGS84"]) => 0..if count == 3 { 3 } else { 7 },
            () => count..count,
        };
        let is_sound = self.keyword.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_')
            && count == numbers.end
            && numbers.into_iter().all(|index| self.number(index).is_some());
        if is_sound { self.children.iter().find_map(Self::garbled) } else { Some(self) }
    }

    /// The shift to WGS 84 that is stated, as the seven numbers of `TOWGS84`.
    pub fn shift(&self) -> Option<[f64; 7]> {
        if let Some(node) = find(&self.children, &["TOWGS84"]) {
            return Some(std::array::from_fn(|k| node.number(k).unwrap_or(0.0)));
        }
        let bound = find(slice::from_ref(self), &["BOUNDCRS"])?;
        let steps = bound.child(&["ABRIDGEDTRANSFORMATION"])?;
        let get = |name: &str| {
            let is_named = |node: &&Self| node.value(0).is_some_and(|own| own.eq_ignore_ascii_case(name));
            steps.children.iter().find(is_named)?.number(1)
        };
        let method = steps.child(&["METHOD"])?.value(0)?.to_ascii_lowercase();
        let sign = if method.contains("coordinate frame") { -1.0 } else { 1.0 };
        let [dx, dy, dz] = ["X", "Y", "Z"].map(|axis| get(&format!("{axis}-axis translation")));
        let [rx, ry, rz] =
            ["X", "Y", "Z"].map(|axis| sign * get(&format!("{axis}-axis rotation")).unwrap_or(0.0));
        Some([dx?, dy?, dz?, rx, ry, rz, (get("Scale difference").unwrap_or(1.0) - 1.0) * 1e6])
    }

    pub fn epsg(&self) -> Option<u32> {
        let mut ids = self.children.iter().filter(|child| child.is(&["AUTHORITY", "ID"]));
        ids.find(|id| id.value(0).is_some_and(|name| name.eq_ignore_ascii_case("EPSG")))?
            .value(1)?
            .parse()
            .ok()
    }
}
