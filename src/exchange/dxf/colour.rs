//! The AutoCAD colour index.

use std::sync::LazyLock;

use crate::document::Rgb;

/// Black on paper and white on a dark screen.
pub const INK: u8 = 7;

pub const BLACK: Rgb = Rgb([0; 3]);

/// `None` is plain ink. From 10 to 249, the tens give the hue and the last digit the shade.
pub fn of_index(index: u8) -> Option<Rgb> {
    let channels = match index {
        0 | INK => return None,
        1..=6 => hue(4 * (index - 1)).map(|share| (255.0 * share) as u8),
        8 => [128; 3],
        9 => [192; 3],
        10..=249 => {
            let value = [255.0, 165.0, 127.0, 76.0, 38.0][usize::from(index % 10 / 2)];
            let paled = |share: f64| if index % 2 == 1 { 0.5 + 0.5 * share } else { share };
            hue(index / 10 - 1).map(|share| (value * paled(share)) as u8)
        }
        250.. => [[51, 91, 132, 173, 214, 255][usize::from(index - 250)]; 3],
    };
    Some(Rgb(channels))
}

/// Red, green and blue at one of 24 steps around the colour wheel.
fn hue(step: u8) -> [f64; 3] {
    [0, 8, 16].map(|primary| {
        let apart = step.abs_diff(primary);
        (2.0 - f64::from(apart.min(24 - apart)) / 4.0).clamp(0.0, 1.0)
    })
}

pub fn nearest_index(Rgb(wanted): Rgb) -> u8 {
    static PALETTE: LazyLock<Vec<Rgb>> =
        LazyLock::new(|| (0..=u8::MAX).map(|index| of_index(index).unwrap_or(BLACK)).collect());
    let distance = |&index: &u8| -> u32 {
        let Rgb(own) = PALETTE[usize::from(index)];
        own.iter().zip(wanted).map(|(own, wanted)| u32::from(own.abs_diff(wanted)).pow(2)).sum()
    };
    (1..=u8::MAX).min_by_key(distance).unwrap_or(INK)
}

/// CAD programs draw on black, and some write their plain ink as white.
pub fn of_true_colour(value: i64) -> Option<Rgb> {
    let [.., red, green, blue] = value.to_be_bytes();
    Some(Rgb([red, green, blue])).filter(|&colour| colour != Rgb([u8::MAX; 3]))
}

pub fn true_colour(Rgb([red, green, blue]): Rgb) -> u32 {
    u32::from_be_bytes([0, red, green, blue])
}
