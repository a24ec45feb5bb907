//! Places states in columns, with the ranking and ordering of layout-rs.

use kurbo::Point;
use layout::adt::dag::{DAG, NodeHandle};
use layout::topo::optimizer::{EdgeCrossOptimizer, RankOptimizer};

use super::graph::{Graph, NodeId};

/// layout-rs orders a column in cubic time; past this much work our own sweeps do it alone.
const ORDERING_WORK: usize = 4_000;
const SWEEPS: usize = 8;

/// A cell for each node, in steps of the grid; rows are whole or half steps.
pub fn cells(graph: &Graph) -> Vec<Point> {
    if graph.nodes.is_empty() {
        return Vec::new();
    }
    let mut columns = columns(graph);
    let mut cells = vec![Point::ZERO; graph.nodes.len()];
    for (x, column) in columns.iter().enumerate() {
        for (y, &node) in column.iter().enumerate() {
            cells[node] = Point::new(x as f64, y as f64 - (column.len() - 1) as f64 / 2.0);
        }
    }
    let neighbours = graph.neighbours();
    for sweep in 0..=SWEEPS {
        // Each column lines up with those before it, or after it; the last sweep runs rightwards.
        let towards = if sweep % 2 == 0 { -1.0 } else { 1.0 };
        let count = columns.len();
        for index in (0..count).map(|index| if sweep % 2 == 0 { index } else { count - 1 - index })
        {
            let wish = |node: NodeId| {
                let guides = neighbours[node].iter().map(|&other| cells[other]);
                let guides = guides.filter(|guide| (guide.x - cells[node].x) * towards > 0.0);
                let (sum, count) =
                    guides.fold((0.0, 0.0), |(sum, count), guide| (sum + guide.y, count + 1.0));
                (node, if count > 0.0 { sum / count } else { cells[node].y })
            };
            let mut wishes: Vec<(NodeId, f64)> =
                columns[index].iter().map(|&node| wish(node)).collect();
            wishes.sort_by(|a, b| a.1.total_cmp(&b.1));
            columns[index] = wishes.iter().map(|&(node, _)| node).collect();
            for (&(node, _), row) in wishes.iter().zip(spread(&wishes)) {
                cells[node].y = row;
            }
        }
    }
    cells
}

/// Rows a step or more apart, in order, as near to the wishes as can be.
fn spread(wishes: &[(NodeId, f64)]) -> impl Iterator<Item = f64> {
    // Runs of states that press on each other: the sum of their wishes for row 0, and their number.
    let mut runs: Vec<(f64, usize)> = Vec::new();
    for (index, &(_, wish)) in wishes.iter().enumerate() {
        let mut run = (wish - index as f64, 1);
        while let Some(last) = runs.pop_if(|last| last.0 / last.1 as f64 > run.0 / run.1 as f64) {
            run = (run.0 + last.0, run.1 + last.1);
        }
        runs.push(run);
    }
    let offsets = runs.into_iter().flat_map(|(sum, count)| {
        std::iter::repeat_n((2.0 * sum / count as f64).round() / 2.0, count)
    });
    offsets.enumerate().map(|(index, offset)| offset + index as f64)
}

fn columns(graph: &Graph) -> Vec<Vec<NodeId>> {
    let mut dag = DAG::new();
    // Its validation is exponential at worst, and the edges given to it have no cycle.
    dag.set_validate(false);
    let handles: Vec<NodeHandle> = graph.node_ids().map(|_| dag.new_node()).collect();
    let is_sparse = 2 * graph.edges().count() <= 3 * graph.nodes.len();
    let level = if is_sparse { topological_order(graph) } else { graph.reading_order().depth };
    for edge in graph.edges().filter(|edge| level[edge.from] < level[edge.to]) {
        dag.add_edge(handles[edge.from], handles[edge.to]);
    }
    dag.recompute_node_ranks();
    if is_sparse && graph.nodes.len() > super::search::MOST_STATES {
        RankOptimizer::new(&mut dag).optimize();
    }
    if dag.ranks().iter().map(|rank| rank.len().pow(3)).sum::<usize>() <= ORDERING_WORK {
        EdgeCrossOptimizer::new(&mut dag).optimize();
    }
    let ranks = dag.ranks().iter().filter(|rank| !rank.is_empty());
    ranks.map(|rank| rank.iter().map(|handle| NodeId(handle.get_index())).collect()).collect()
}

/// A number for each node that rises along every edge but those that close a cycle.
fn topological_order(graph: &Graph) -> Vec<usize> {
    let successors = graph.successors();
    let mut order = vec![0; graph.nodes.len()];
    let mut seen = vec![false; graph.nodes.len()];
    let mut unfinished = graph.nodes.len();
    for root in graph.roots() {
        let mut path = Vec::from_iter(
            (!std::mem::replace(&mut seen[root], true)).then(|| (root, successors[root].iter())),
        );
        while let Some((node, onward)) = path.last_mut() {
            if let Some(&next) = onward.find(|&&next| !seen[next]) {
                seen[next] = true;
                path.push((next, successors[next].iter()));
            } else {
                unfinished -= 1;
                order[*node] = unfinished;
                path.pop();
            }
        }
    }
    order
}
