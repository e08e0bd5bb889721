use glam::{DVec3, dvec2, dvec3};

use super::{read, write};
use crate::document::Units;
use crate::engine::testing::{assert_all_near, assert_near, bezier};
use crate::exchange::cad::tests::{curves, ends, holding, points_on, surfaces};
use crate::exchange::{ExportOptions, Imported, Outcome};

const MILLIMETRES: &str = ",,,,,,,,,,,,1.,2,2HMM;";

/// A flat sheet over [0, 4] × [0, 2], without its ranges.
const SHEET: &str = "128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1,0,0,0,4,0,0,0,2,0,4,2,0";

/// Each entity is its form, its matrix and its parameters. They are D1, D3, D5 and so on.
fn text(global: &str, entities: &[(u8, usize, &str)]) -> String {
    let (mut directory, mut parameters) = (String::new(), String::new());
    for (&(form, matrix, list), key) in entities.iter().zip((1..).step_by(2)) {
        let kind = &list[..3];
        directory += &format!("{kind:>8}{matrix:48}{:16}D{key:7}\n", "");
        directory += &format!("{kind:>8}{form:32}{:32}D{:7}\n", "", key + 1);
        for line in list.as_bytes().chunks(64) {
            parameters += &format!("{:64}{key:8}P      1\n", String::from_utf8_lossy(line));
        }
    }
    format!("{global:72}G      1\n{directory}{parameters}{:72}T      1\n", "")
}

fn file(entities: &[(u8, usize, &str)]) -> Outcome<Imported> {
    read(text(MILLIMETRES, entities).as_bytes())
}

#[test]
fn every_line_has_eighty_columns_and_the_last_counts_them() {
    let document = holding([bezier(&[[0.0, 0.0], [1.0, 2.0]]).into()]);
    let text =
        String::from_utf8(write(&document, &ExportOptions::default()).unwrap().bytes).unwrap();
    assert!(text.lines().all(|line| line.len() == 80));
    let count = |letter| {
        format!("{letter}{:7}", text.lines().filter(|line| &line[72..73] == letter).count())
    };
    assert!(text.lines().last().unwrap().starts_with(&["S", "G", "D", "P"].map(count).concat()));
    assert!(text.contains("126,1,1,1,0,1,0,0.0,0.0,1.0,1.0,1.0,1.0,0.0,0.0,0.0,1.0,2.0,0.0,"));
}

#[test]
fn delimiters_exponents_units_and_ranges_are_the_files() {
    let curve = "126/1/1/0/0/1/0/0/0/1/1/1/1/0/0/0/.8D1/0/4d0/2.5D-1/1#";
    let clean = text("1H//1H#/3Ha/#//////////1./3/2Hft#", &[(0, 0, curve)]);
    let untidy = format!("\u{FEFF}{}\x1A", clean.to_lowercase().replace('\n', "  \r\n\r\n"));
    for text in [clean.replace('\n', ""), untidy, clean] {
        let document = read(text.as_bytes()).unwrap().document;
        assert_eq!(document.units, Units::Feet);
        assert_eq!(ends(&curves(&document)[0]), [dvec3(2.0, 0.0, 1.0), dvec3(8.0, 0.0, 4.0)]);
    }
    let read = file(&[(0, 0, &format!("{SHEET},0.5,1,0,1;"))]).unwrap();
    let half = &surfaces(&read.document)[0];
    assert_eq!(
        (half.domain()[0], half.sample(dvec2(0.5, 1.0)).unwrap().point),
        ([0.5, 1.0], dvec3(2.0, 2.0, 0.0))
    );
}

#[test]
fn matrices_and_subfigures_apply_from_the_inside_out() {
    let read = file(&[
        (0, 3, "110,0,0,0,1,0,0;"),
        (0, 5, "124,1,0,0,5,0,1,0,0,0,0,1,0;"),
        (0, 0, "124,0,-1,0,0,1,0,0,0,0,0,1,0;"),
        (0, 0, "308,0,3Hpin,1,1;"),
        (0, 0, "408,7,0,0,1;"),
        (0, 5, "408,7,1,0,0,2;"),
    ]);
    let document = read.unwrap().document;
    let got: Vec<DVec3> = curves(&document).iter().flat_map(ends).collect();
    let want = [[0.0, 5.0, 1.0], [0.0, 6.0, 1.0], [-10.0, 1.0, 0.0], [-12.0, 1.0, 0.0]];
    assert_all_near(&got, &want.map(DVec3::from_array), 0.0);
    assert_eq!(document.objects()[1].title(), "pin");
}

#[test]
fn conics_and_composite_curves_are_exact() {
    let read = file(&[
        (1, 0, "104,1,1,1,0,0,-1,0,1,0,0,-1;"),
        (2, 0, "104,0,1,0,0,0,-4,0,1,4,8,0.5;"),
        (3, 0, "104,1,0,0,0,-1,0,0,-1,1,2,4;"),
        (0, 0, "100,0,0,0,1,0,-1,0;"),
        (0, 0, "110,-1,0,0,1,0,0;"),
        (0, 0, "102,2,7,9;"),
    ]);
    let [ellipse, hyperbola, parabola, half_disc] = &curves(&read.unwrap().document)[..] else {
        panic!()
    };
    points_on(ellipse).for_each(|at| assert_near(at.length_squared() + at.x * at.y, 1.0, 1e-14));
    assert!(points_on(ellipse).any(|at| at.x < -0.9));
    points_on(hyperbola).for_each(|at| assert_near(at.x * at.y, 4.0, 1e-13));
    points_on(parabola).for_each(|at| assert_near(at.x * at.x, at.y, 1e-14));
    assert!(half_disc.is_closed());
    assert_near(half_disc.length(1e-12).unwrap(), 2.0 + std::f64::consts::PI, 1e-11);
}

#[test]
fn only_a_face_that_leaves_its_borders_counts_as_trimmed() {
    let notes = |outline: &str| {
        let sheet = format!("{SHEET};");
        let entities =
            [(0, 0, &*sheet), (63, 0, outline), (0, 0, "142,0,1,0,3,2;"), (0, 0, "144,1,1,0,5;")];
        let read = file(&entities).unwrap();
        assert_eq!(read.document.objects().len(), 1);
        read.notes
    };
    assert_eq!(notes("106,1,5,0,0,0,4,0,4,2,0,2,0,0;"), [""; 0]);
    assert_eq!(
        notes("106,1,4,0,0,0,4,0,4,2,0,0;"),
        ["Trimmed faces came in untrimmed (1): B-spline surface."]
    );
}

#[test]
fn faults_name_their_entity() {
    let fault = |entities: &[(u8, usize, &str)]| file(entities).err().unwrap().to_string();
    assert!(
        fault(&[(0, 0, "308,0,,1,3;"), (0, 0, "408,1;")])
            .contains("D1 of type 308 on line 2: it is in a cycle")
    );
    assert!(
        fault(&[(0, 0, "126,4000000000,3,0,0,1,0,0;")]).contains("a number as parameter 8 of D1")
    );
    assert!(
        fault(&[(0, 3, "110,0,0,0,1,0,0;"), (0, 3, "124,1,0,0,0,0,1,0,0,0,0,1,0;")])
            .contains("cycle")
    );
    let doubling = (1..40).map(|n| format!("102,2,{0},{0};", 2 * n + 1));
    let doubling: Vec<String> = doubling.chain(["110,0,0,0,1,0,0;".into()]).collect();
    let entities: Vec<_> = doubling.iter().map(|list| (0, 0, list.as_str())).collect();
    assert!(fault(&entities).contains("more than 20000 pieces"));
    let read =
        file(&[(0, 0, "110,0,0,0,1,0,0;"), (0, 0, "110,0,0,x,1,0,0;"), (0, 0, "116,0,0,0;")])
            .unwrap();
    assert_eq!((read.document.objects().len(), read.notes.len()), (1, 2));
}

#[test]
fn a_surface_is_cut_where_it_has_a_gap() {
    let points = [0, 1].map(|y| format!("0,{y},0,1,{y},0,1,{y},5,2,{y},5")).join(",");
    let sheet = format!("128,3,1,1,1,0,0,1,0,0,0,0,1,1,2,2,0,0,1,1,{}{points};", "1,".repeat(8));
    let parts = surfaces(&file(&[(0, 0, &sheet)]).unwrap().document);
    let middle = |part: usize| parts[part].sample(dvec2(part as f64 + 0.5, 0.5)).unwrap().point;
    assert_eq!([0, 1].map(middle), [dvec3(0.5, 0.5, 0.0), dvec3(1.5, 0.5, 5.0)]);
}
