//! All that CAD programs demand around the entities: header, tables, blocks and objects.

use glam::DVec3;

use super::groups::{Groups, Handle};
use super::layers::LayerNames;
use crate::document::Units;
use crate::engine::bounds::Bounds;
use crate::exchange::dxf::{DEFAULT_LAYER, colour, units};

const NOBODY: Handle = Handle(0);
pub const MODEL_SPACE: Handle = Handle(1);
const PAPER_SPACE: Handle = Handle(2);
const ROOT: Handle = Handle(3);
const GROUPS: Handle = Handle(4);
const PLOT_STYLES: Handle = Handle(5);
const PLOT_STYLE: Handle = Handle(6);
const LAST_FIXED: Handle = PLOT_STYLE;

const SPACES: [(&str, Handle); 2] = [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)];

/// The first view is this much larger than the drawing.
const VIEW_MARGIN: f64 = 1.1;

/// Everything between the header and the first entity.
pub fn begin(layers: &LayerNames, bounds: Bounds<DVec3>) -> Groups {
    let mut out = Groups { last_handle: LAST_FIXED, ..Groups::default() };
    out.section("CLASSES").end_section();
    tables(out.section("TABLES"), layers, bounds);
    out.end_section().section("BLOCKS");
    for (name, owner) in SPACES {
        let entity = [(100, "AcDbEntity"), (8, DEFAULT_LAYER)];
        out.fresh_record("BLOCK", owner).put_all(entity).put(100, "AcDbBlockBegin");
        out.put(2, name).put(70, 0).point(10, DVec3::ZERO).put(3, name).put(1, "");
        out.fresh_record("ENDBLK", owner).put_all(entity).put(100, "AcDbBlockEnd");
    }
    out.end_section().section("ENTITIES");
    out
}

/// The header comes last, as it depends on what was written.
pub fn finish(mut body: Groups, units: Units, bounds: Bounds<DVec3>) -> Vec<u8> {
    objects(body.end_section().section("OBJECTS"));
    body.end_section().put(0, "EOF");
    // R2000 is the most widely read, but has neither true colours nor UTF-8.
    let version = if body.has_true_colour || !body.text.is_ascii() { "AC1021" } else { "AC1015" };
    let is_metric = !matches!(units, Units::Inches | Units::Feet);
    let mut out = Groups::default();
    out.section("HEADER").put(9, "$ACADVER").put(1, version);
    out.put(9, "$DWGCODEPAGE").put(3, "ANSI_1252");
    out.put(9, "$EXTMIN").point(10, bounds.min()).put(9, "$EXTMAX").point(10, bounds.max());
    out.put(9, "$HANDSEED").put(5, body.fresh_handle());
    out.put(9, "$MEASUREMENT").put(70, u8::from(is_metric));
    out.put(9, "$INSUNITS").put(70, units::code(units)).end_section();
    (out.text + &body.text).into_bytes()
}

struct Table<'a> {
    out: &'a mut Groups,
    kind: &'static str,
    class: &'static str,
    handle: Handle,
}

impl<'a> Table<'a> {
    fn begin(out: &'a mut Groups, kind: &'static str, class: &'static str, count: usize) -> Self {
        let handle = out.fresh_handle();
        out.put(0, "TABLE").put(2, kind).put(5, handle).put(330, NOBODY);
        out.put(100, "AcDbSymbolTable").put(70, count);
        Self { out, kind, class, handle }
    }

    fn entry(&mut self, name: &str) -> &mut Groups {
        let handle = self.out.fresh_handle();
        self.entry_with(handle, name).put(70, 0)
    }

    fn entry_with(&mut self, handle: Handle, name: &str) -> &mut Groups {
        self.out.record(self.kind, handle, self.handle).put(100, "AcDbSymbolTableRecord");
        self.out.put(100, format_args!("AcDb{}TableRecord", self.class)).put(2, name)
    }

    fn end(self) {
        self.out.put(0, "ENDTAB");
    }
}

fn tables(out: &mut Groups, layers: &LayerNames, bounds: Bounds<DVec3>) {
    let mut table = Table::begin(out, "VPORT", "Viewport", 1);
    let height = Some(VIEW_MARGIN * bounds.size()).filter(|&size| size > 0.0).unwrap_or(1.0);
    let view = table.entry("*Active").put_all([(10, 0), (20, 0), (11, 1), (21, 1)]);
    view.number(12, bounds.centre().x).number(22, bounds.centre().y);
    view.point(16, DVec3::Z).point(17, DVec3::ZERO).number(40, height).number(41, 1.0);
    table.end();

    let mut table = Table::begin(out, "LTYPE", "Linetype", 3);
    for name in ["ByBlock", "ByLayer", "Continuous"] {
        table.entry(name).put(3, "").put_all([(72, b'A'), (73, 0), (40, 0)]);
    }
    table.end();

    let mut table = Table::begin(out, "LAYER", "Layer", layers.table.len());
    for (name, colour) in &layers.table {
        let entry = match colour {
            Some(colour) => table.entry(name).colour(*colour),
            None => table.entry(name).put(62, colour::INK),
        };
        entry.put(6, "Continuous").put(370, -3).put(390, PLOT_STYLE);
    }
    table.end();

    let mut table = Table::begin(out, "STYLE", "TextStyle", 1);
    let style = table.entry("Standard").put_all([(40, 0), (41, 1), (50, 0), (71, 0), (42, 1)]);
    style.put(3, "txt").put(4, "");
    table.end();

    Table::begin(out, "VIEW", "View", 0).end();
    Table::begin(out, "UCS", "UCS", 0).end();

    let mut table = Table::begin(out, "APPID", "RegApp", 1);
    table.entry("ACAD");
    table.end();

    let mut table = Table::begin(out, "DIMSTYLE", "DimStyle", 1);
    table.out.put(100, "AcDbDimStyleTable");
    table.entry("Standard");
    table.end();

    let mut table = Table::begin(out, "BLOCK_RECORD", "Block", SPACES.len());
    for (name, handle) in SPACES {
        table.entry_with(handle, name);
    }
    table.end();
}

fn objects(out: &mut Groups) {
    let dictionary = [(100, "AcDbDictionary"), (281, "1")];
    out.record("DICTIONARY", ROOT, NOBODY).put_all(dictionary);
    out.put(3, "ACAD_GROUP").put(350, GROUPS).put(3, "ACAD_PLOTSTYLENAME").put(350, PLOT_STYLES);
    out.record("DICTIONARY", GROUPS, ROOT).put_all(dictionary);
    out.record("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT).put_all(dictionary);
    out.put(3, "Normal").put(350, PLOT_STYLE);
    out.put(100, "AcDbDictionaryWithDefault").put(340, PLOT_STYLE);
    out.record("ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLES);
}
