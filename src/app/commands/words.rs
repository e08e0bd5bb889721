//! What each command is called, and what its tooltip says.

use super::{Command, SnapKind, Workspace};
use crate::app::App;
use crate::app::examples::EXAMPLES;
use crate::app::files::file_name;
use crate::app::tools::{Form, Method, ToolKind};
use crate::engine::curve::AnchorKind;
use crate::scene::Overlay;

impl Command {
    pub fn label(self, app: &App) -> String {
        let history = app.editor.history();
        let with_step = |verb: &str, step: Option<&str>| {
            step.map_or(verb.to_owned(), |step| format!("{verb} {}", step.to_lowercase()))
        };
        let is_closed = || {
            app.editor
                .active()
                .is_some_and(|node| node.parts.first().is_some_and(|part| part.curve.is_closed()))
        };
        match self {
            Self::Undo | Self::Redo if app.lessons.is_shown => self.words().0.into(),
            Self::Undo => with_step("Undo", history.undo_label()),
            Self::Redo => with_step("Redo", history.redo_label()),
            Self::Recent(index) => {
                app.preferences.recent.get(index).map(|path| file_name(path)).unwrap_or_default()
            }
            Self::Delete if app.editor.selected_edge().is_some() => "Delete edge".into(),
            Self::Delete if app.editor.only_point().is_some() => "Delete point".into(),
            Self::Delete if !app.editor.points.is_empty() => "Delete points".into(),
            Self::InsertKnot
                if app
                    .editor
                    .active()
                    .is_some_and(|node| node.is_path || node.through().is_some()) =>
            {
                "Insert point".into()
            }
            Self::ToggleClosed if is_closed() => "Open curve".into(),
            Self::Overlay(Overlay::Construction) if app.editor.settings.de_boor => "de Boor".into(),
            _ => self.words().0.into(),
        }
    }

    pub fn tooltip(self, app: &App) -> String {
        match self {
            Self::Recent(index) => app
                .preferences
                .recent
                .get(index)
                .map(|path| path.display().to_string())
                .unwrap_or_default(),
            _ => self.words().1.into(),
        }
    }

    #[rustfmt::skip]
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::New => ("New", "Start an empty document."),
            Self::Open => ("Open…", "Open a document, or an SVG, DXF, STEP, IGES, .bpt or point file. You can also drop one on the window."),
            Self::Recent(_) => ("Open recent", ""),
            Self::Example(index) => (EXAMPLES[index].title, EXAMPLES[index].about),
            Self::Save => ("Save", "Write the document to its file."),
            Self::Recover => ("Recover unsaved work…", "Look for changes that a crash left behind."),
            Self::SaveAs => ("Save as…", "Write the document to another file."),
            Self::Import => ("Import…", "Add any file that Open takes to this document."),
            Self::PlaceImage => ("Place a reference image…", "Put a PNG or JPEG behind the drawing, to trace over."),
            Self::Export => ("Export…", "Write SVG, DXF, PDF, PNG, STEP, IGES, OBJ or STL."),
            Self::SeventyTwo => ("Use 72 per inch", "Read the file again at the scale that Illustrator uses."),
            Self::Quit => ("Quit", "Close Loftsman."),

            Self::Undo => ("Undo", "Take back the last change."),
            Self::Redo => ("Redo", "Make the change again."),
            Self::Cut => ("Cut", "Copy the selection, and delete it."),
            Self::Copy => ("Copy", "Other programs get the selection as SVG."),
            Self::Paste => ("Paste", "Takes Loftsman's objects, SVG, or rows of points from a spreadsheet."),
            Self::Duplicate => ("Duplicate", "Copy the selected objects, a little to one side."),
            Self::Delete => ("Delete", "Delete the selected points, or with none the selected objects."),
            Self::SelectAll => ("Select all", "Select every object that is neither hidden nor locked."),
            Self::SelectNone => ("Select none", "Let go of the selection."),
            Self::Palette => ("Find a command…", "Type a few letters of any command."),

            Self::Tool(ToolKind::Select) => ("Select", "Pick objects, and drag their points, weights and knot intervals."),
            Self::Tool(ToolKind::Bspline) => ("Draw a B-spline", "Click its control points."),
            Self::Tool(ToolKind::Bezier) => ("Draw a Bézier curve", "Click its control points. Each one raises the degree."),
            Self::Tool(ToolKind::Transform) => ("Move, scale and rotate", "Drag the selection's handles, or type numbers under Place."),
            Self::Tool(ToolKind::Pen) => ("Pen", "Click for a corner, and drag for a smooth anchor."),
            Self::Tool(ToolKind::Freehand) => ("Freehand", "Draw, and a curve is fitted as you go."),
            Self::Tool(ToolKind::Through) => ("Curve through points", "Click points on the curve. They stay its handles."),
            Self::Tool(ToolKind::Shape(Form::Line)) => ("Line", "From two points."),
            Self::Tool(ToolKind::Shape(Form::Rectangle)) => ("Rectangle", "From two corners."),
            Self::Tool(ToolKind::Shape(Form::Circle)) => ("Circle", "From its centre and a point on it."),
            Self::Tool(ToolKind::Shape(Form::Ellipse)) => ("Ellipse", "From two corners of its box."),
            Self::Tool(ToolKind::Shape(Form::Arc)) => ("Arc", "From its ends and a point on it."),
            Self::Tool(ToolKind::Shape(Form::Conic)) => ("Conic", "From its ends, the meeting of their tangents, and its fullness."),
            Self::Tool(ToolKind::Trim) => ("Trim", "Click the stretch between two intersections to remove it."),
            Self::Tool(ToolKind::Joints) => ("Joints", "See the continuity where curves meet, mend a kink, match ends, or blend them."),
            Self::Tool(ToolKind::Measure) => ("Measure", "The distance between two points. It also sets the scale of a reference image."),
            Self::Tool(ToolKind::Reshape(Method::Fit)) => ("Fit…", "Few control points, within a tolerance of the curve or of the points that it runs through."),
            Self::Tool(ToolKind::Reshape(Method::Rebuild)) => ("Rebuild…", "The nearest curve with a chosen degree and number of points."),
            Self::Tool(ToolKind::Reshape(Method::Fair)) => ("Fair…", "Smooth the curvature, holding the ends and any pinned points."),
            Self::Tool(ToolKind::Points) => ("Add or delete points", "Click to add a control point to the selected curve, or click one to delete it."),
            Self::Tool(ToolKind::Pan) => ("Pan", "Drag the view. In any tool, hold Space or the middle button."),

            Self::Tool(ToolKind::Orbit) => ("Orbit", "Turn the view. In any tool, drag with the right button."),
            Self::Tool(ToolKind::Refine) => ("Refine", "Click a T-spline where it needs more control points. Any other surface becomes a T-spline first."),
            Self::Tool(ToolKind::Simplify) => ("Simplify…", "A T-spline with few control points, within a tolerance of the surface."),
            Self::Workspace(Workspace::Curves) => ("Curves", "Draw and edit in the plane."),
            Self::Lesson(command) => command.words(),
            Self::Workspace(Workspace::Lessons) => ("Lessons", "The course, as figures to drag and step through."),
            Self::Workspace(Workspace::Surfaces) => ("Surfaces", "See and edit the same document in space."),
            Self::Space(command) => command.words(),

            Self::Fit => ("Fit the drawing", "Zoom to show everything."),
            Self::ZoomIn => ("Zoom in", "The wheel zooms at the pointer."),
            Self::ZoomOut => ("Zoom out", "The wheel zooms at the pointer."),
            Self::Overlay(Overlay::Polygon) => ("Polygon", "The control polygon, with its knot intervals and the joints of the spans."),
            Self::Overlay(Overlay::Construction) => ("de Casteljau", "The construction of the point at t, and the two halves that it cuts its span into."),
            Self::Overlay(Overlay::Pieces) => ("Bézier pieces", "Each span's own control polygon."),
            Self::Overlay(Overlay::Comb) => ("Comb", "Curvature as teeth, with inflections and the osculating circle at t."),
            Self::Overlay(Overlay::Offset) => ("Offset", "The curve at a fixed distance. Drag it to change the distance."),
            Self::Overlay(Overlay::Intersections) => ("Intersections", "Where curves cross (a ring), touch (two rings) or overlap (a band)."),
            Self::Overlay(Overlay::Hull) => ("Hull", "The convex hull of the control points, and that of the span under t. Negative weights have none."),
            Self::Overlay(Overlay::Hodograph) => ("Hodograph", "The derivative as a curve, with the velocity at t."),
            Self::DeBoor => ("de Boor's construction", "Start from the B-spline's own control points, not from its Bézier piece."),
            Self::OsculatingCircle => ("Osculating circle", "With the comb, show the circle that fits the curve best at t."),
            Self::Play => ("Play", "Run t along the curve."),
            Self::Snap(SnapKind::Grid) => ("Snap to the grid", "Hold Alt to drag without snapping."),
            Self::Snap(SnapKind::Points) => ("Snap to points", "Control points that are shown, ends, corners and the centres of circles."),
            Self::Snap(SnapKind::Curves) => ("Snap to curves", "The nearest point of another curve."),
            Self::Snap(SnapKind::Intersections) => ("Snap to intersections", "Where other curves meet."),
            Self::Graphs => ("Graphs", "The basis functions and the curvature, under the knot ruler."),
            Self::Dark => ("Dark theme", "Light lines on a dark ground."),
            Self::Present => ("Presentation mode", "Thick lines and large type, for a projector."),

            Self::Definition => ("Control points and knot vector…", "Read, copy or type all the numbers of the selected curve, or with none selected of a new one."),
            Self::InsertKnot => ("Insert knot", "Add a knot at t. The shape stays, and gains a control point."),
            Self::RemoveKnot => ("Remove knot", "Take out the knot nearest to t, and keep the shape as far as can be."),
            Self::Halve => ("Halve intervals", "Add a knot in the middle of every span. The shape stays."),
            Self::Elevate => ("Raise degree", "Write the same shape with a degree one higher."),
            Self::Split => ("Split at t", "Cut the curve in two. A closed curve opens there."),
            Self::Reverse => ("Reverse", "Travel the same shape backward."),
            Self::ToggleClosed => ("Close curve", "Join the control polygon into a ring, or part it again. Ends that meet already are joined as they are."),
            Self::ToPieces => ("Break into Bézier pieces", "Make each span a curve of its own."),
            Self::ToBspline => ("Convert to a B-spline", "The same shape, as a curve that takes knots."),
            Self::ResetWeights => ("Reset weights", "Set the selected points' weights to 1, or with none selected all of them."),
            Self::TrimOffset => ("Trim loops", "Cut away the parts of the offset that come nearer than its distance. Untrimmed, its cusps are marked."),
            Self::KeepOffset => ("Keep offset", "Add the offset to the document. It goes on following its curve."),
            Self::Kerf => ("Allow for the kerf", "Offset the selected outlines outward and their holes inward, so that a cut part has its true size."),
            Self::Bake => ("Bake", "Give a live object, or all that a lattice deforms, control points of its own."),
            Self::Join => ("Join", "Make one B-spline of the selected curves whose ends look as if they meet."),
            Self::JoinAll => ("Join all touching pieces", "Chain the pieces of each layer and colour into contours, as after an import."),
            Self::Anchors(AnchorKind::Corner) => ("Corner anchor", "Draw the handles in. To part them instead, Ctrl-drag one."),
            Self::Anchors(AnchorKind::Smooth) => ("Smooth anchor", "Put the handles in line."),
            Self::Anchors(AnchorKind::Symmetric) => ("Symmetric anchor", "Put the handles in line, and make them equally long."),
            Self::FlipAcross => ("Flip left–right", "Mirror the selection in its own middle."),
            Self::FlipOver => ("Flip up–down", "Mirror the selection in its own middle."),
            Self::Align(alignment) => alignment.words(),
            Self::ToFront => ("Bring to front", "Paint the selection over everything else."),
            Self::ToBack => ("Send to back", "Paint the selection under everything else."),
            Self::Combine => ("Combine into one shape", "Fill the selected curves as one, so that a curve inside another is a hole."),
            Self::BreakApart => ("Break apart", "Make each outline and hole of a shape a shape of its own."),
            Self::Mirror => ("Live mirror", "Add a mirror image that follows the selection. Drag its axis by the two points."),
            Self::Deform => ("Deform", "Put a lattice around the selection, and drag its points."),
            Self::Rename => ("Rename", "Or double-click the name in the list."),
            Self::Hide => ("Hide", "Keep the selected objects out of sight."),
            Self::Lock => ("Lock", "Keep the selected objects from being picked or changed."),

            Self::Shortcuts => ("Gestures and shortcuts", "Everything that the mouse and the keys do."),
            Self::About => ("About Loftsman", "Version and licence."),
        }
    }
}
