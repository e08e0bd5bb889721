//! The header's `$INSUNITS`, and line weights.

use crate::document::Units::{self, Centimetres, Feet, Inches, Metres, Millimetres};
use crate::exchange::NO_UNIT;

/// The US survey foot, in feet.
const SURVEY_FOOT: f64 = 1200.0 / 3937.0 / 0.3048;

/// The line weights that CAD programs accept, in hundredths of a millimetre.
const LINE_WEIGHTS: [u8; 24] = [
    0, 5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200,
    211,
];

pub fn code(units: Units) -> i64 {
    match units {
        Inches => 1,
        Feet => 2,
        Millimetres => 4,
        Centimetres => 5,
        Metres => 6,
    }
}

/// The document's unit, the factor for the file's numbers, and a note unless both are the file's.
pub fn of_code(wanted: i64) -> (Units, f64, Option<String>) {
    if let Some(units) = Units::ALL.into_iter().find(|&units| code(units) == wanted) {
        return (units, 1.0, None);
    }
    let (name, factor, units) = match wanted {
        3 => ("miles", 5280.0, Feet),
        7 => ("kilometres", 1e3, Metres),
        8 => ("microinches", 1e-6, Inches),
        9 => ("mils", 1e-3, Inches),
        10 => ("yards", 3.0, Feet),
        11 => ("ångströms", 1e-7, Millimetres),
        12 => ("nanometres", 1e-6, Millimetres),
        13 => ("micrometres", 1e-3, Millimetres),
        14 => ("decimetres", 10.0, Centimetres),
        15 => ("decametres", 10.0, Metres),
        16 => ("hectometres", 100.0, Metres),
        17 => ("gigametres", 1e9, Metres),
        18 => ("astronomical units", 149_597_870_700.0, Metres),
        19 => ("light years", 9_460_730_472_580_800.0, Metres),
        20 => ("parsecs", 3.085_677_581_491_367e16, Metres),
        21 => ("US survey feet", SURVEY_FOOT, Feet),
        22 => ("US survey inches", SURVEY_FOOT, Inches),
        23 => ("US survey yards", 3.0 * SURVEY_FOOT, Feet),
        24 => ("US survey miles", 5280.0 * SURVEY_FOOT, Feet),
        _ => return (Millimetres, 1.0, Some(NO_UNIT.into())),
    };
    (
        units,
        factor,
        Some(format!("The file is in {name}, and was converted to {}.", units.symbol())),
    )
}

/// `None` is a hairline.
pub fn width(line_weight: i64, units: Units) -> Option<f64> {
    (line_weight > 0).then(|| line_weight as f64 / (100.0 * units.millimetres()))
}

/// The nearest line weight, and whether it is this width to a hundredth of a millimetre.
pub fn line_weight(width: f64, units: Units) -> (u8, bool) {
    let wanted = (100.0 * units.millimetres() * width).round();
    let distance = |weight: &u8| weight.abs_diff(wanted as u8);
    let nearest = LINE_WEIGHTS.into_iter().min_by_key(distance).unwrap_or(0);
    (nearest, f64::from(nearest) == wanted)
}
