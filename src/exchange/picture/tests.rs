use glam::DVec2;
use tiny_skia::Pixmap;

use super::{Format, Picture, pdf, png};
use crate::document::{Document, Object, Rgb, Stroke, Style, Units};
use crate::engine::curve::Ellipse;
use crate::engine::testing::{assert_near, bezier};
use crate::exchange::ExportOptions;
use crate::scene::{Overlay, Settings};

const FORMAT: Format = Format { has_conics: false, rounding: 0.0 };

fn circle(id: &str, radius: f64) -> Object {
    Object::new(id.into(), Ellipse::circle(DVec2::new(500.0, 20.0), radius).whole().unwrap())
}

fn holding(units: Units, objects: Vec<Object>) -> Document {
    Document::of(units, Vec::new(), objects).unwrap()
}

#[test]
fn a_png_shows_paper_through_a_hole() {
    let style = Style {
        stroke: Stroke::None,
        fill: Some(Rgb([200, 0, 0])),
        compound: Some("ring".into()),
        even_odd: true,
        width: None,
    };
    let ring =
        [circle("a", 2.0), circle("b", 1.0)].map(|part| Object { style: style.clone(), ..part });
    let written = png::write(&holding(Units::Metres, ring.into()), &ExportOptions::default());
    let pixmap = Pixmap::decode_png(&written.unwrap().bytes).unwrap();
    let green = |x| pixmap.pixel(x, 1000).unwrap().green();
    assert_eq!((pixmap.width(), [10, 300, 1000].map(green)), (2000, [255, 0, 255]));
}

#[test]
fn a_pdf_has_the_true_size_or_says_why_not() {
    let write = |units, tolerance| {
        let options = ExportOptions { tolerance, ..ExportOptions::default() };
        pdf::write(&holding(units, vec![circle("a", 10.0)]), &options)
    };
    let bytes = write(Units::Inches, None).unwrap().bytes;
    let text = String::from_utf8_lossy(&bytes);
    let width = text.split("/MediaBox [0 0 ").nth(1).unwrap().split(' ').next().unwrap();
    // Twenty inches, a hairline and two margins.
    assert_near(width.parse().unwrap(), 1440.0 + 0.2835 + 4.0, 1e-3);
    assert!(write(Units::Metres, None).unwrap().notes[0].contains("1:4"));
    assert!(write(Units::Inches, Some(1e-8)).is_err());
}

#[test]
fn what_is_hidden_or_infinite_gets_a_note() {
    let corner = bezier(&[[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]]);
    let hyperbola = Object::new("far".into(), corner.with_weights(&[1.0, -2.0, 1.0]).unwrap());
    let objects =
        vec![Object { hidden: true, ..circle("shy", 1.0) }, hyperbola, circle("a", 600.0)];
    let picture = Picture::of(&holding(Units::Millimetres, objects), &Default::default(), FORMAT);
    let Picture { items, notes, .. } = picture.unwrap();
    assert_eq!((items.len(), items[0].outlines.len()), (2, 3));
    assert!(notes[0].contains("hidden: \"shy\"") && notes[1].contains("\"far\""), "{notes:?}");
}

#[test]
fn a_figure_holds_the_control_polygon_of_the_first_curve() {
    let arch = Object::new("a".into(), bezier(&[[0.0, 0.0], [0.0, 8.0], [4.0, 8.0], [4.0, 0.0]]));
    let figure = Some(Settings { overlays: [Overlay::Polygon].into(), ..Settings::default() });
    let options = ExportOptions { figure, ..ExportOptions::default() };
    let picture = Picture::of(&holding(Units::Feet, vec![arch]), &options, FORMAT).unwrap();
    assert!(picture.page.contains(DVec2::new(4.1, 8.1)));
    assert_near(picture.page.extent().y * picture.millimetres, 254.0, 1e-9);
}

#[test]
fn nothing_and_a_single_point_still_have_a_page() {
    let point = Object::new("a".into(), bezier(&[[3.0, 3.0], [3.0, 3.0]]));
    for document in [Document::default(), holding(Units::Millimetres, vec![point])] {
        for figure in [None, Some(Settings::default())] {
            assert!(pdf::write(&document, &ExportOptions { figure, ..Default::default() }).is_ok());
        }
    }
}

#[test]
fn no_name_reaches_a_pdf() {
    let write = |name: &str| {
        let object =
            Object { name: Some(name.into()), layer: Some(name.into()), ..circle(name, 1.0) };
        pdf::write(&holding(Units::Millimetres, vec![object]), &ExportOptions::default())
            .unwrap()
            .bytes
    };
    assert_eq!(write(") Tj <b>\"\\\nendstream\n%%EOF"), write("a"));
}
