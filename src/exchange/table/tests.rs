use glam::{DVec3, dvec3};

use super::{Table, import, read};
use crate::document::Units;
use crate::engine::testing::for_seeds;

fn table(text: &str) -> Table {
    read(text.as_bytes()).unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

fn plane(points: &[[f64; 2]]) -> Vec<DVec3> {
    points.iter().map(|&[x, y]| dvec3(x, y, 0.0)).collect()
}

#[test]
fn many_spellings_give_the_same_points() {
    for text in [
        "1.5,-2\n1250,0.25",
        "\u{feff}X , Y\r\n1.5 , -2\r\n1250 , .25\r\n\r\n\x1a",
        "1,5;−2\r1.250,0;0,25\r",
        "sep=;\n1,5;-2;\n1 250;0,25;\n",
        "1,5 -2\n1250 0,25",
        "\"1,5\",\"-2\"\n\"1250\",\"0,25\"",
        "x,y\n1.5,-2\n\"1,250.0\",0.25",
        "  0.15D+01\t-2.\n\n  +1.25e3  2.5E-1",
        "Rib, 3, 4\n\nid,Y,X,note\n7,-2,1.5,\"a, b\"\n8,0.25,1250,",
        "# y x\n-2 1.5\n# checked\n0.25 1250",
        "y,x\n-2 1.5\n0.25 1250",
        "height,x\n-2,1.5\n0.25,1250",
        "A,1.5,-2\nB,1250,0.25",
        "1|1.5|-2|0\n2|1250|0.25|0",
        "CLARK Y\n1.5 -2\n1250 0.25\nfrom a drawing of 1922",
        "NACA 63 412\n-2.0 3.0 -2.5 3.5\n1.5 -2\n1250 0.25",
        "1.5\t\t-2\n1250\t0.25",
        "2\n1.5 -2\n1250 0.25",
    ] {
        let Table { runs, has_z, .. } = table(text);
        assert_eq!((runs, has_z), (vec![plane(&[[1.5, -2.0], [1250.0, 0.25]])], false), "{text:?}");
    }
}

#[test]
fn what_is_broken_or_ambiguous_is_named_with_its_line() {
    for (text, message) in [
        ("", "the file is empty"),
        ("x,y\n5,6", "line 2 holds the only point"),
        ("1,2\n3,4o\n5,6", "line 2: y is \"4o\", which is not a number"),
        ("1,\n3,4\n5,6", "line 1: y is missing"),
        ("1,2\nnan,nan\n5,6", "line 2: x is \"nan\""),
        ("1,2\n#N/A,4\n5,6", "line 2: x is \"#N/A\""),
        ("1;(2);3\n4;(5);6", "line 1: \"(2)\" is not a number"),
        ("1,2\n3,4\n5", "line 3: y is missing"),
        ("1,2\n3,4,5\n6,7", "line 2: it has 3 numbers, but most lines have 2"),
        ("Foil\n1.0 ....\n0.5 0.1\n0 0", "line 2: y is \"....\""),
        ("1,5,2,5\n3,5,4,5", "line 1 has 4 numbers"),
        ("x,y\n1,5,2,5\n3,5,4,5", "line 2: it has 4 cells, but the header has 2"),
        ("950\t1,200\n3\t4", "line 1: the comma in \"1,200\" could mark decimals or thousands"),
        ("1,5;2\n3.5;4", "line 1 has \"1,5\" and line 2 has \"3.5\""),
        ("x,y,x,y\n1,2,3,4\n5,6,7,8", "line 1: columns 1 and 3 are both x"),
        ("x [mm],y [in]\n1,2\n3,4", "line 1: the coordinates are in both mm and in"),
        ("1,2\n3,1e999", "line 2: \"1e999\" is not between"),
        ("Foil\n3. 3.\n\n0 0\n1 0.1\n\n0 0\n1 -0.1", "line 2 promises 3 + 3 points, but 4 follow"),
    ] {
        let error = read(text.as_bytes()).expect_err(text).to_string();
        assert!(error.starts_with(message), "{text:?}: {error}");
    }
}

#[test]
fn empty_rows_part_runs_of_three_points_or_more() {
    let two = table("5;0;1\n1;1;1\n2;0;1\n;;\n0;0;2\n1;1;2\n2;0;2");
    assert_eq!((two.runs.len(), two.has_z, two.notes.len()), (2, true, 1));
    assert_eq!(two.runs[1][2], dvec3(2.0, 0.0, 2.0));
    assert_eq!(table("0,0\n1,1\n2,0\n\n3,1\n4,0").runs.len(), 1);
    assert_eq!(table("Wing\n1 0\n0 0.1\n0.9 0\n999. 999.\n1.2 0\n1 0.1").runs.len(), 2);
}

#[test]
fn a_lednicer_file_is_one_run_in_selig_order() {
    let foil = table("Thin 12\n 3. 3.\n\n0 0\n0.3 0.06\n1 0.01\n\n0 0\n0.3 -0.04\n1 -0.01\n");
    assert_eq!(
        foil.runs,
        [plane(&[[1.0, 0.01], [0.3, 0.06], [0.0, 0.0], [0.3, -0.04], [1.0, -0.01]])]
    );
    assert_eq!(foil.title.as_deref(), Some("Thin 12"));
    assert_eq!(table("2 2\n3 5\n4 6\n5 5\n6 2").runs[0].len(), 5);
}

#[test]
fn the_title_names_the_curve_and_the_header_its_unit() {
    let document =
        import(b"Quille n\xb0 1;\nx;y\ncm;cm\n0;0\n1;2\n", false, None).unwrap().document;
    assert_eq!(document.objects()[0].name.as_deref(), Some("Quille n° 1"));
    assert_eq!(document.units, Units::Centimetres);
    assert_eq!(table("x (inches) y (inches)\n0 0\n1 2").units, Some(Units::Inches));
    assert_eq!(table("x in m,y in m\n0,0\n1,2").units, Some(Units::Metres));
}

#[test]
fn no_jumble_panics() {
    let pieces = [
        "1", "2", "2.5", "999", "-", ",", ",", ";", " ", "\t", "\n", "\n", "\"", "x", "y", "é", "#",
    ];
    for_seeds(1000, |rng| {
        let text: String =
            (0..rng.usize(..40)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        drop(import(text.as_bytes(), rng.bool(), None));
    });
}

#[test]
fn a_rule_or_a_fence_is_no_title() {
    let titles =
        ["Rib", "-----", "```csv"].map(|top| table(&format!("{top}\n0,0\n1,2\n3,1")).title);
    assert_eq!(titles, [Some("Rib".into()), None, None]);
}
