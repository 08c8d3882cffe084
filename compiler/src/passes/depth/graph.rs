//! Searches of a directed graph, given as each node's successors. None recurses, and none takes
//! more than `edges * log(nodes)` steps.

#![expect(clippy::indexing_slicing, reason = "every table has an element for each node")]

/// A depth-first search.
pub struct Search {
    pub preorder: Vec<usize>,
    pub postorder: Vec<usize>,
    /// The node from which each was first reached.
    pub parents: Vec<Option<usize>>,
}

pub fn search(edges: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Search {
    let (mut preorder, mut postorder) = (Vec::new(), Vec::new());
    let (mut parents, mut is_seen) = (vec![None; edges.len()], vec![false; edges.len()]);
    let mut roots = roots.into_iter();
    let mut path: Vec<(usize, std::slice::Iter<'_, usize>)> = Vec::new();
    loop {
        let (parent, next) = match path.last_mut() {
            Some((node, successors)) => (Some(*node), successors.next().copied()),
            None => (None, roots.next()),
        };
        match (parent, next) {
            (_, Some(next)) if is_seen[next] => {}
            (_, Some(next)) => {
                (is_seen[next], parents[next]) = (true, parent);
                preorder.push(next);
                path.push((next, edges[next].iter()));
            }
            (Some(finished), None) => {
                postorder.push(finished);
                path.pop();
            }
            (None, None) => return Search { preorder, postorder, parents },
        }
    }
}

/// The strongly connected components, each after all that it leads to. This is Kosaraju's method.
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let sinks_first = search(&reversed(edges), 0..edges.len()).postorder.into_iter().rev();
    let Search { preorder, parents, .. } = search(edges, sinks_first);
    preorder.chunk_by(|_, next| parents[*next].is_some()).map(<[usize]>::to_vec).collect()
}

/// A node dominates another if every path from the root to the other passes it.
pub struct Dominators {
    /// A search of the tree in which each node's parent is its nearest dominator.
    top_down: Vec<usize>,
    entered: Vec<usize>,
    left: Vec<usize>,
}

impl Dominators {
    /// The root must lead to every node. This is the simple method of Lengauer and Tarjan.
    pub fn of(edges: &[Vec<usize>], root: usize) -> Dominators {
        let Search { preorder, parents, .. } = search(edges, [root]);
        let (rank, predecessors) = (ranks(&preorder), reversed(edges));
        let mut forest = Forest {
            ancestors: vec![None; edges.len()],
            best: (0..edges.len()).collect(),
            semi: rank.clone(),
        };
        let mut waiting = vec![Vec::new(); edges.len()];
        let mut nearest = vec![root; edges.len()];
        for &node in preorder.iter().rev() {
            let Some(parent) = parents[node] else { continue };
            for &predecessor in &predecessors[node] {
                let best = forest.best_above(predecessor);
                forest.semi[node] = forest.semi[node].min(forest.semi[best]);
            }
            waiting[preorder[forest.semi[node]]].push(node);
            forest.ancestors[node] = Some(parent);
            for own in std::mem::take(&mut waiting[parent]) {
                let best = forest.best_above(own);
                nearest[own] = if forest.semi[best] < forest.semi[own] { best } else { parent };
            }
        }
        let mut children = vec![Vec::new(); edges.len()];
        for &node in preorder.iter().skip(1) {
            if rank[nearest[node]] != forest.semi[node] {
                nearest[node] = nearest[nearest[node]];
            }
            children[nearest[node]].push(node);
        }
        let Search { preorder, postorder, .. } = search(&children, [root]);
        Dominators { entered: ranks(&preorder), left: ranks(&postorder), top_down: preorder }
    }

    /// The root first, and each node after its dominators.
    pub fn top_down(&self) -> &[usize] {
        &self.top_down
    }

    pub fn dominates(&self, upper: usize, lower: usize) -> bool {
        self.entered[upper] <= self.entered[lower] && self.left[lower] <= self.left[upper]
    }
}

/// The part of the search's tree that has been dealt with, with its paths compressed.
struct Forest {
    ancestors: Vec<Option<usize>>,
    /// The node with the least `semi` on the way to the ancestor.
    best: Vec<usize>,
    /// The rank of each node's semidominator.
    semi: Vec<usize>,
}

impl Forest {
    fn best_above(&mut self, node: usize) -> usize {
        let links = std::iter::successors(Some(node), |own| self.ancestors[*own]);
        let path: Vec<usize> = links.take_while(|own| self.ancestors[*own].is_some()).collect();
        for pair in path.windows(2).rev() {
            let (own, above) = (pair[0], pair[1]);
            if self.semi[self.best[above]] < self.semi[self.best[own]] {
                self.best[own] = self.best[above];
            }
            self.ancestors[own] = self.ancestors[above];
        }
        self.best[node]
    }
}

fn reversed(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (node, successors) in edges.iter().enumerate() {
        successors.iter().for_each(|successor| reversed[*successor].push(node));
    }
    reversed
}

/// Each node's index in an order of all nodes.
fn ranks(order: &[usize]) -> Vec<usize> {
    let mut ranks = vec![0; order.len()];
    order.iter().enumerate().for_each(|(rank, node)| ranks[*node] = rank);
    ranks
}
