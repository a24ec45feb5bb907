//! What makes an arrangement of states look hand-placed, apart from how its wires run.

use kurbo::{Point, Rect, Vec2};

use crate::layout::geometry::length;
use crate::layout::graph::{Graph, NodeId};

/// The room for a figure on a handout, less its outer loops and arrows, between state centres.
const PAGE: Vec2 = Vec2::new(405.0, 225.0);
/// Symmetry is not looked for among more states than this.
const LARGEST_SYMMETRIC: usize = 14;
const ASYMMETRY: f64 = 1.2;

/// Two joined states, whichever way their edges run.
struct Pair {
    /// The one nearer the start.
    earlier: NodeId,
    later: NodeId,
    /// How much it matters that `later` is to the right.
    flow: f64,
    /// Whether it is the only way on from `earlier` and into `later`, so that it belongs in a row.
    is_chain: bool,
    /// A nudge that puts a first branch above its siblings.
    lift: f64,
    /// Less for an edge that only some frames of a sequence show, or that goes to a dead state.
    weight: f64,
}

pub struct Taste {
    step: Vec2,
    pairs: Vec<Pair>,
    joined: Vec<Vec<NodeId>>,
    starts: Vec<NodeId>,
    /// States with how much they tend to the right.
    ends: Vec<(NodeId, f64)>,
    dead: Vec<NodeId>,
    /// Whether some states cannot be reached, so that edges alone may not hold the figure together.
    is_scattered: bool,
    /// Two states that belong at the ends of one row.
    axis: Option<(NodeId, NodeId)>,
}

impl Taste {
    pub fn new(graph: &Graph, step: Vec2) -> Self {
        let (forest, joined, successors) =
            (graph.reading_order(), graph.neighbours(), graph.successors());
        let is_dead = |node: NodeId| {
            successors[node].is_empty() && !graph.nodes[node].accepting && joined[node].len() > 1
        };
        let (mut pairs, mut axis) = (Vec::new(), None);
        let rank = |one: NodeId, other: NodeId| {
            (forest.depth[one], !successors[one].contains(&other), one)
        };
        for earlier in graph.node_ids() {
            let onward = |&&later: &&NodeId| rank(earlier, later) < rank(later, earlier);
            let first_child = successors[earlier]
                .iter()
                .find(|&&next| forest.parent[next] == Some(earlier) && !is_dead(next));
            for &later in joined[earlier].iter().filter(onward) {
                let is_forward = successors[earlier].contains(&later);
                let is_branch = forest.parent[later] == Some(earlier);
                let dead = is_dead(later) || is_dead(earlier);
                let flow = match (
                    is_branch,
                    is_forward
                        && (forest.depth[earlier] < forest.depth[later]
                            || !successors[later].contains(&earlier)),
                ) {
                    _ if dead => 0.1,
                    (true, _) => 1.0,
                    (false, true) => 0.5,
                    (false, false) => 0.0,
                };
                let lift = if first_child == Some(&later) {
                    0.02
                } else if is_branch {
                    -0.08
                } else {
                    0.0
                };
                let is_early = graph.edges().any(|edge| {
                    edge.touches(earlier)
                        && edge.touches(later)
                        && edge.frames.meet(
                            graph.nodes[earlier].frames.earliest_with(graph.nodes[later].frames),
                        )
                });
                // The one edge that is left when every state between has been removed.
                let is_last = !is_early
                    && forest.depth[earlier] == 0
                    && graph.nodes[later].accepting
                    && successors[later].is_empty();
                axis = axis.or(is_last.then_some((earlier, later)));
                let weight = if dead { 0.5 } else { 1.0 } * if is_early { 1.0 } else { 0.2 };
                let ways_on = successors[earlier]
                    .iter()
                    .filter(|&&next| forest.depth[next] > forest.depth[earlier] && !is_dead(next));
                let ways_in = joined[later].iter().filter(|&&before| {
                    forest.depth[before] < forest.depth[later]
                        && successors[before].contains(&later)
                });
                let is_chain = is_branch && !dead && ways_on.count() == 1 && ways_in.count() == 1;
                pairs.push(Pair {
                    earlier,
                    later,
                    is_chain,
                    flow: if is_early { flow } else { 0.0 },
                    lift,
                    weight,
                });
            }
        }
        let starts = graph
            .node_ids()
            .filter(|&node| graph.nodes[node].initial && forest.depth[node] == 0)
            .collect();
        let accepting: Vec<_> = graph
            .node_ids()
            .filter(|&node| graph.nodes[node].accepting && forest.depth[node] > 0)
            .collect();
        let pull = |node: NodeId| match successors[node].is_empty() {
            true => 1.5 / (accepting.len() as f64).sqrt(),
            false => 0.5 / accepting.len() as f64,
        };
        Self {
            step,
            pairs,
            dead: graph.node_ids().filter(|&node| is_dead(node)).collect(),
            axis,
            is_scattered: graph
                .node_ids()
                .any(|node| forest.depth[node] == 0 && !graph.nodes[node].initial),
            joined,
            starts,
            ends: accepting.iter().map(|&node| (node, pull(node))).collect(),
        }
    }

    pub fn neighbours(&self, node: NodeId) -> &[NodeId] {
        &self.joined[node]
    }

    /// The cost of an arrangement, in steps of the grid, without its [`Self::asymmetry`].
    pub fn cost(&self, cells: &[Point]) -> f64 {
        let bounds = bounds(cells);
        let (width, height) = (bounds.width(), bounds.height());
        let overflow = (width * self.step.x / PAGE.x).max(height * self.step.y / PAGE.y) - 1.0;
        let mut cost = 0.05 * width
            + 0.55 * height
            + 2.2 * (height - 0.6 * width - 0.4).max(0.0)
            + 14.0 * overflow.max(0.0);
        cost += self
            .pairs
            .iter()
            .map(|pair| self.pair_cost(pair, cells[pair.later] - cells[pair.earlier]))
            .sum::<f64>();
        if self.is_scattered {
            cost += 0.6 * width + 0.3 * height;
        }
        for &start in &self.starts {
            let Point { x, y } = cells[start];
            let abreast =
                cells.iter().filter(|cell| cell.x == x).count().saturating_sub(self.starts.len());
            let indent = if x > bounds.x0 { 4.0 + 2.0 * (x - bounds.x0) } else { 0.0 };
            let sunk = (y - bounds.center().y).max(0.0);
            cost += (indent + 0.3 * abreast.pow(2).min(5) as f64 + 0.3 * sunk)
                / self.starts.len() as f64;
        }
        if let Some((first, last)) = self.axis {
            let ends = cells
                .iter()
                .filter(|cell| cell.x <= cells[first].x || cell.x >= cells[last].x)
                .count();
            cost += 3.0 * (cells[first].y - cells[last].y).abs().min(2.0)
                + 1.5 * ends.saturating_sub(2) as f64;
        }
        cost += self.dead.iter().map(|&node| in_the_way(cells[node], cells)).sum::<f64>();
        cost + self
            .ends
            .iter()
            .map(|&(node, pull)| pull * (bounds.x1 - cells[node].x).min(2.0))
            .sum::<f64>()
    }

    fn pair_cost(&self, pair: &Pair, offset: Vec2) -> f64 {
        let (across, down) = (offset.x.abs(), offset.y.abs());
        let (wide, high) = (across * self.step.x, down * self.step.y);
        let slant = if down == 0.0 {
            0.0
        } else if across == 0.0 {
            0.15
        } else if wide.min(high) < 0.2 * wide.max(high) {
            5.0
        } else if (across, down) == (1.0, 0.5) {
            0.17
        } else if across == down || across + down == 1.5 {
            0.3
        } else if across == 2.0 * down || down == 2.0 * across {
            0.5
        } else {
            0.8
        };
        let against_flow =
            if offset.x < 0.0 { 2.0 - 0.3 * offset.x } else { 0.8 * (1.0 - offset.x).max(0.0) };
        let excess = (length(offset) - 1.0).max(0.0);
        let kink = if pair.is_chain && down > 0.0 { 0.4 } else { 0.0 };
        pair.weight * (slant + kink + excess * (0.7 + 0.1 * excess))
            + pair.flow * against_flow
            + pair.lift * offset.y.clamp(-0.5, 0.5)
    }

    /// The cost of not being its own mirror image, top to bottom or left to right.
    pub fn asymmetry(&self, cells: &[Point]) -> f64 {
        if cells.len() > LARGEST_SYMMETRIC {
            return 0.0;
        }
        let twice_centre = bounds(cells).center().to_vec2() * 2.0;
        let mismatch = |mirror: &dyn Fn(Point) -> Point| {
            let mut images = [NodeId(0); LARGEST_SYMMETRIC];
            for (image, &cell) in images.iter_mut().zip(cells) {
                let mirrored = mirror(cell);
                let Some(twin) = cells.iter().position(|&other| other == mirrored) else {
                    return ASYMMETRY;
                };
                *image = NodeId(twin);
            }
            let is_lone =
                |pair: &&Pair| !self.joined[images[pair.earlier.0]].contains(&images[pair.later.0]);
            let lone = self.pairs.iter().filter(is_lone).map(|pair| {
                let is_stalk =
                    self.joined[pair.earlier].len().min(self.joined[pair.later].len()) == 1;
                if is_stalk { ASYMMETRY } else { 0.35 }
            });
            lone.sum::<f64>().min(ASYMMETRY)
        };
        let top_to_bottom = mismatch(&|cell| Point::new(cell.x, twice_centre.y - cell.y));
        top_to_bottom.min(0.2 + mismatch(&|cell| Point::new(twice_centre.x - cell.x, cell.y)))
    }
}

/// A dead state belongs below the others, or at the end of its row.
fn in_the_way(dead: Point, cells: &[Point]) -> f64 {
    let is_flanked = cells.iter().any(|cell| cell.y == dead.y && cell.x > dead.x);
    let lowest = cells.iter().map(|cell| cell.y).fold(dead.y, f64::max);
    0.4 * (lowest - dead.y).min(1.5) + if is_flanked { 1.5 } else { 0.0 }
}

fn bounds(cells: &[Point]) -> Rect {
    cells.iter().fold(Rect::from_points(cells[0], cells[0]), |bounds, &cell| bounds.union_pt(cell))
}
