//! A lifecycle as SVG. `layout-rs` places the boxes and the arrows, and this file draws them.

use std::fmt::Write;

use handlebars::html_escape;
use indexmap::IndexMap;
use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use crate::diagnostic::brief;
use crate::model::Feature;
use crate::plan::{Lifecycle, Verdict};

/// Past this many arrows a drawing says less than the table, and takes long to lay out.
const MOST_ARROWS: usize = 60;
const LETTER_WIDTH: f64 = 8.6;
const LINE_HEIGHT: f64 = 16.0;
const MARGIN: f64 = 12.0;
/// The library allows a square of this size for each letter, which leaves room between labels.
const LAYOUT_FONT: usize = 13;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Start,
    State(usize),
    Removed,
}

/// Nothing for a lifecycle that is too large to draw.
pub fn draw(feature: &Feature, lifecycle: &Lifecycle) -> Option<String> {
    let mut arrows: IndexMap<(Node, Node), Vec<String>> = IndexMap::new();
    for (index, state) in lifecycle.states.iter().enumerate() {
        for operation in &state.created_by {
            arrows.entry((Node::Start, Node::State(index))).or_default().push(brief(operation));
        }
        for (verdict, operation) in state.verdicts.iter().zip(&lifecycle.operations) {
            let to = match verdict {
                Verdict::Allowed(Some(next)) => {
                    lifecycle.states.iter().position(|state| state.name == *next).map(Node::State)
                }
                Verdict::Removes => Some(Node::Removed),
                _ => None,
            };
            if let Some(to) = to {
                arrows.entry((Node::State(index), to)).or_default().push(brief(&feature.operations[*operation].name));
            }
        }
    }
    if lifecycle.states.is_empty() || arrows.len().max(lifecycle.states.len()) > MOST_ARROWS {
        return None;
    }
    let mut graph = VisualGraph::new(Orientation::TopToBottom);
    let look = StyleAttr { font_size: LAYOUT_FONT, ..StyleAttr::simple() };
    let is_used = |node: &Node| arrows.keys().any(|(from, to)| from == node || to == node);
    let ends = [Node::Start, Node::Removed].into_iter().filter(is_used);
    let mut add = |node: Node| {
        let (shape, size) = match node {
            Node::State(index) => {
                let name = brief(&lifecycle.states[index].name);
                (ShapeKind::new_box(&name), Point::new(name.chars().count() as f64 * LETTER_WIDTH + 28.0, 36.0))
            }
            Node::Start => (ShapeKind::new_circle(""), Point::splat(16.0)),
            Node::Removed => (ShapeKind::new_box("(removed)"), Point::new(100.0, 36.0)),
        };
        (node, graph.add_node(Element::create(shape, look.clone(), Orientation::TopToBottom, size)))
    };
    let nodes: IndexMap<_, _> = ends.chain((0..lifecycle.states.len()).map(Node::State)).map(&mut add).collect();
    for ((from, to), operations) in &arrows {
        graph.add_edge(Arrow { look: look.clone(), ..Arrow::simple(&operations.join("\n")) }, nodes[from], nodes[to]);
    }
    let mut canvas = Canvas {
        shapes: String::new(),
        texts: String::new(),
        least: Point::splat(f64::MAX),
        most: Point::splat(f64::MIN),
    };
    graph.do_it(false, false, false, &mut canvas);
    Some(canvas.finish(&feature.models[lifecycle.model].name))
}

struct Canvas {
    shapes: String,
    /// Drawn last, so that no arrow runs over a label.
    texts: String,
    least: Point,
    most: Point,
}

impl Canvas {
    fn cover(&mut self, centre: Point, size: Point) {
        self.least = Point::new(self.least.x.min(centre.x - size.x / 2.0), self.least.y.min(centre.y - size.y / 2.0));
        self.most = Point::new(self.most.x.max(centre.x + size.x / 2.0), self.most.y.max(centre.y + size.y / 2.0));
    }

    fn finish(self, model: &str) -> String {
        let (x, y) = (self.least.x - MARGIN, self.least.y - MARGIN);
        let (width, height) = (self.most.x + MARGIN - x, self.most.y + MARGIN - y);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\" font-family=\"sans-serif\" font-size=\"13\">\n\
             <title>The lifecycle of {}</title>\n\
             <marker id=\"head\" viewBox=\"0 0 10 10\" refX=\"9\" refY=\"5\" markerWidth=\"7\" markerHeight=\"7\" \
             orient=\"auto-start-reverse\"><path d=\"M0 0L10 5L0 10z\" fill=\"#57606a\"/></marker>\n\
             <rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.0}\" height=\"{height:.0}\" fill=\"#fff\"/>\n{}\
             <g text-anchor=\"middle\" fill=\"#1f2328\" stroke=\"#fff\" stroke-width=\"4\" stroke-linejoin=\"round\" \
             paint-order=\"stroke\">\n{}</g>\n</svg>\n",
            html_escape(model),
            self.shapes,
            self.texts
        )
    }
}

impl RenderBackend for Canvas {
    fn draw_rect(&mut self, corner: Point, size: Point, _: &StyleAttr, _: Option<String>, _: Option<ClipHandle>) {
        self.cover(corner.add(size.scale(0.5)), size);
        let (Point { x, y }, Point { x: width, y: height }) = (corner, size);
        let _ = writeln!(
            self.shapes,
            r##"<rect x="{x:.0}" y="{y:.0}" width="{width:.0}" height="{height:.0}" rx="8" fill="#fff" stroke="#0969da" stroke-width="2"/>"##
        );
    }

    /// Only the library's debugging draws lines.
    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, centre: Point, size: Point, _: &StyleAttr, _: Option<String>) {
        self.cover(centre, size);
        let _ = writeln!(
            self.shapes,
            r##"<circle cx="{:.0}" cy="{:.0}" r="{:.0}" fill="#1f2328"/>"##,
            centre.x,
            centre.y,
            size.x / 2.0
        );
    }

    fn draw_text(&mut self, centre: Point, text: &str, _: &StyleAttr) {
        let top = centre.y - (text.lines().count() as f64 - 1.0) * LINE_HEIGHT / 2.0;
        for (index, line) in text.lines().enumerate() {
            let y = top + index as f64 * LINE_HEIGHT;
            self.cover(Point::new(centre.x, y), Point::new(line.chars().count() as f64 * LETTER_WIDTH, LINE_HEIGHT));
            let _ =
                writeln!(self.texts, r#"<text x="{:.0}" y="{y:.0}" dy=".35em">{}</text>"#, centre.x, html_escape(line));
        }
    }

    /// The path is a start and its control point, then a control point and a point for each curve.
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        heads: (bool, bool),
        look: &StyleAttr,
        _: Option<String>,
        text: &str,
    ) {
        let mut curve = String::new();
        for (index, (a, b)) in path.iter().enumerate() {
            self.cover(if index == 0 { *a } else { *b }, Point::splat(2.0 * MARGIN));
            let (first, second) = [("M", "C"), (" ", " "), ("S", " ")][index.min(2)];
            let _ = write!(curve, "{first}{:.0} {:.0}{second}{:.0} {:.0}", a.x, a.y, b.x, b.y);
        }
        let ends = [(heads.0, " marker-start=\"url(#head)\""), (heads.1, " marker-end=\"url(#head)\"")];
        let markers: String = ends.iter().filter(|(has_head, _)| *has_head).map(|(_, marker)| *marker).collect();
        let _ =
            writeln!(self.shapes, r##"<path d="{curve}" fill="none" stroke="#57606a" stroke-width="1.4"{markers}/>"##);
        self.draw_text(path[path.len() / 2].1, text, look);
    }

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
