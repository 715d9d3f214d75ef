//! What a column's heading means, in the languages of European surveys.

use crate::crs::units;

// The words are in lower case and without accents, as `words` gives them.
const EAST: &str = "east easting eastings lon long lng longitude longitud longitudine este leste est abscisse \
    abscisa ascissa ost osten ostwert rechts rechtswert rw lange laenge langengrad oost lengtegraad oest \
    ostlig osting ita itainen wschod dlugosc vychod kelet istok vzhod dogu saga boylam восток схід долгота";
const NORTH: &str = "north northing northings lat latitude latitud latitudine norte nord ordonnee ordenada \
    ordinata norden nordwert hoch hochwert hw breite breitengrad noord breedtegraad norr nordlig nording \
    pohjoinen polnoc szerokosc sever sjever eszak kuzey yukari enlem север північ широта";
const HEIGHT: &str = "elevation elevations elev ele el elv height heights hgt ht altitude alt level lvl rl \
    contour zval cota kota elevacion elevacao altura altitud quota altezza altitudine elevazione cote \
    hauteur alti niveau hohe hoehe gelandehohe kote hoogte nap hojd hojde hoyde korkeus wysokosc rzedna vyska \
    magassag visina inaltime kot yukseklik высота отметка висота υψομετρο";
const DEPTH: &str = "depth depths sounding tiefe profondeur profundidad profundidade profondita diepte djup \
    dybde syvyys glebokosc hloubka глубина";
/// Times, and the names and numbers of points.
const LABELS: &str = "time timestamp gpstime datetime date epoch utc t sec seconds tiempo tempo temps heure hora \
    ora fecha zeit uhrzeit datum tijd tid aika czas cas ido время дата id fid oid gid objectid pid ptid pointid \
    pointno ptno index idx no nr num number numero nummer numer cislo name nom nome nombre naam matricule \
    punktnummer punktnr pnr pktnr puntnummer pt pnt pkt p point punto ponto punkt punt piste bod pont code \
    codigo codice kod номер точка";
/// These make a column one about a coordinate, or about something else that has a height.
const OTHERS: &str = "sd std stdev stddev sdev sigma dev rms rmse err error precision prec accuracy acc quality \
    qual qlty cq residual delta diff offset scale factor normal vel velocity speed ecef geocentric antenna ant \
    target instrument rod pole prism reflector geoid base origin min max";
/// These may stand beside a name without changing its meaning.
const FILLERS: &str = "m ft usft ftus us survey feet foot metre metres meter meters metros mm cm km in deg \
    degrees dd point pt punto punkt utm pos position value wert ortho orthometric";
/// "Coordinate", which is often joined to its axis, as in `XCOORD`.
const COORDINATE: &str = "coordinates coordinate coordinaat coordinata coordenada coordonnee koordinaatti \
    koordinate koordinat wspolrzedna souradnice координата coords coord koord coor";

/// How surely a heading names its axis.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// It has other words too, as `Ground level` has.
    Loose,
    /// It is a depth, which stands in only where no height is named.
    Depth,
    Exact,
}

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

fn without_accent(letter: char) -> char {
    let families = ["aàáâãäåăą", "cçćč", "dďđ", "eèéêëęě", "gğ", "iìíîïı", "lł", "nñńň", "oòóôõöøő", "rř"];
    let more = ["sśşšș", "tţťț", "uùúûüůű", "yý", "zźżž", "οό"];
    let family = families.iter().chain(&more).find(|family| family.contains(letter));
    family.and_then(|family| family.chars().next()).unwrap_or(letter)
}

/// The words of `PointX`, `ELEV_M` or `Höhe2`.
fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    // An accent may be a character of its own.
    for letter in text.chars().filter(|letter| !('\u{300}'..'\u{370}').contains(letter)) {
        if last.is_lowercase() && letter.is_uppercase() || last.is_numeric() != letter.is_numeric() {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase().filter(|&letter| letter != '\u{307}').map(without_accent));
        last = letter;
    }
    let bare = |word: &str| {
        let mut stems =
            COORDINATE.split(' ').filter_map(|affix| word.strip_prefix(affix).or(word.strip_suffix(affix)));
        match stems.next().unwrap_or(word) {
            // Cyrillic letters, which look the same.
            "х" => "x".to_owned(),
            "у" => "y".to_owned(),
            stem => stem.to_owned(),
        }
    };
    let words = spaced.split(|c: char| !c.is_alphanumeric()).map(bare).filter(|word| !word.is_empty());
    words.flat_map(unjoin).collect()
}

/// Parts a name from what capitals alone have joined to it, as in `UTMY` or `ELEVFT`.
fn unjoin(word: String) -> Vec<String> {
    let is_spelled = |word: &str| [EAST, NORTH, HEIGHT, DEPTH].iter().any(|list| is_in(list, word));
    let is_name = |stem: &&str| is_spelled(stem) || is_in("x y z", stem);
    let before = |affix| Some([affix, word.strip_prefix(affix).filter(is_name)?]);
    let after = |affix| Some([word.strip_suffix(affix).filter(is_name)?, affix]);
    let parts = "utm gps pos point grid local map".split(' ').find_map(before);
    match parts
        .or_else(|| "utm pos value m ft usft".split(' ').find_map(after))
        .filter(|_| !is_spelled(&word))
    {
        Some(parts) => parts.map(String::from).into(),
        None => vec![word],
    }
}

/// The words before any bracket, and those after.
fn parts(heading: &str) -> [Vec<String>; 2] {
    let (name, remark) = heading.split_once(['(', '[']).unwrap_or((heading, ""));
    [words(name), words(remark)]
}

/// The one axis that `meaning` finds among the words.
fn only<'a>(
    words: impl IntoIterator<Item = &'a String>,
    meaning: impl Fn(&str) -> Option<usize>,
) -> Option<usize> {
    let mut axes = words.into_iter().filter_map(|word| meaning(word));
    axes.next().filter(|&first| axes.all(|axis| axis == first))
}

/// The axis that a heading such as `Easting (m)`, `POINT_X` or `Höhe` names. Many countries call the northing
/// x, so a direction beside the letter counts for more, as in `X (North)`.
pub(super) fn axis(heading: &str) -> Option<(usize, Fit)> {
    let [mut name, remark] = parts(heading);
    if heading.contains(['°', 'º'])
        && name.len() == 1
        && name[0].starts_with('n')
        && name[0].chars().count() < 3
        || name.iter().any(|word| is_in(OTHERS, word))
        || matches!(&remark[..], [word] if is_in(OTHERS, word))
    {
        return None;
    }
    name.retain(|word| !is_in(FILLERS, word));
    let direction = |word: &str| [EAST, NORTH].iter().position(|list| is_in(list, word));
    let spelled = |word: &str| direction(word).or((is_in(HEIGHT, word) || is_in(DEPTH, word)).then_some(2));
    let letter = |word: &str| ["x", "y", "z"].iter().position(|&known| known == word);
    let initial = |word: &str| ["e", "n", "h"].iter().position(|&known| known == word);
    let is_known = |word: &String| spelled(word).or(letter(word)).or(initial(word)).is_some();
    let is_exact = name.iter().all(is_known);
    if !is_exact && name.iter().any(|word| is_in(LABELS, word)) {
        return None;
    }
    let hint = || {
        let short = if remark.len() == 1 { only(&remark, initial).filter(|&axis| axis < 2) } else { None };
        only(&remark, direction).or(short)
    };
    // An initial is too short to count among unknown words, unless those are numbers, as in `E_2056`.
    let is_plain =
        name.iter().all(|word| is_known(word) || word.starts_with(char::is_numeric) || word == "lv");
    let axis = only(&name, spelled).or_else(|| match only(&name, letter) {
        Some(2) => Some(2),
        Some(axis) => hint().or(only(&name, initial).filter(|&axis| is_exact && axis < 2)).or(Some(axis)),
        None => only(&name, initial).filter(|_| is_plain).or_else(|| only(&remark, direction)),
    })?;
    let fit = match is_exact {
        true if is_depth(heading) => Fit::Depth,
        true => Fit::Exact,
        false => Fit::Loose,
    };
    Some((axis, fit))
}

/// Whether a heading, or the name of an attribute, is that of a height.
pub(in crate::scattered) fn names_height(name: &str) -> bool {
    // Shapefiles cut names to ten letters, as in `CONTOURELE`.
    axis(name).is_some_and(|(axis, _)| axis == 2) || name.to_lowercase().starts_with("contourel")
}

pub(super) fn is_depth(heading: &str) -> bool {
    words(heading).iter().any(|word| is_in(DEPTH, word))
}

/// Whether a column is headed as something that is never a coordinate: a time, an id or an error.
pub(super) fn is_other(heading: &str) -> bool {
    let is_mark = ["", "#", "№", "n", "n°", "nº", "n."].contains(&&*heading.to_lowercase());
    is_mark || parts(heading)[0].iter().any(|word| is_in(LABELS, word) || is_in(OTHERS, word) || word == "n")
}

/// The metres in the unit that ends a heading, as in `Elevation (US ft)` or `z_mm`.
pub(super) fn unit(heading: &str) -> Option<f64> {
    let [name, remark] = parts(heading);
    let words = if remark.is_empty() { name.get(1..)? } else { &remark[..] };
    let has = |list| words.iter().any(|word| is_in(list, word));
    match words.last()?.as_str() {
        "usft" | "ftus" | "sft" => Some(units::SURVEY_FOOT),
        _ if has("ft feet foot") && has("us survey") => Some(units::SURVEY_FOOT),
        "in" | "mi" => None,
        last => {
            units::metres_in(last).or_else(|| units::metres_in(remark.first().filter(|word| *word != "in")?))
        }
    }
}
