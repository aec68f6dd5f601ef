//! Searches on directed graphs given as lists of successors. None of them recurses.

pub type Successors = [Vec<usize>];

pub fn reachable(graph: &Successors, sources: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut seen = vec![false; graph.len()];
    let mut pending: Vec<usize> = sources.into_iter().collect();
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            pending.extend(&graph[node]);
        }
    }
    seen
}

/// For each node that the sources reach, in how few edges, and from which node.
pub fn layers(graph: &Successors, sources: impl IntoIterator<Item = usize>) -> Vec<Option<(usize, usize)>> {
    let mut found = vec![None; graph.len()];
    let mut queue: std::collections::VecDeque<_> = sources.into_iter().map(|source| (source, 0, source)).collect();
    while let Some((node, depth, parent)) = queue.pop_front() {
        if found[node].is_none() {
            found[node] = Some((depth, parent));
            queue.extend(graph[node].iter().map(|&next| (next, depth + 1, node)));
        }
    }
    found
}

pub fn reversed(graph: &Successors) -> Vec<Vec<usize>> {
    let mut predecessors = vec![Vec::new(); graph.len()];
    for (from, targets) in graph.iter().enumerate() {
        for &to in targets {
            predecessors[to].push(from);
        }
    }
    predecessors
}

/// Strongly connected components, numbered so that no edge leads to a higher number.
pub struct Components {
    pub of: Vec<usize>,
    pub members: Vec<Vec<usize>>,
}

/// Kosaraju's algorithm.
pub fn components(graph: &Successors) -> Components {
    let mut of = vec![usize::MAX; graph.len()];
    let mut members = Vec::new();
    for root in finishing_order(&reversed(graph)).into_iter().rev() {
        let mut component = Vec::new();
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            if of[node] == usize::MAX {
                of[node] = members.len();
                component.push(node);
                pending.extend(&graph[node]);
            }
        }
        if !component.is_empty() {
            component.sort_unstable();
            members.push(component);
        }
    }
    Components { of, members }
}

fn finishing_order(graph: &Successors) -> Vec<usize> {
    let mut seen = vec![false; graph.len()];
    let mut order = Vec::with_capacity(graph.len());
    let mut path = Vec::new();
    for root in 0..graph.len() {
        if !std::mem::replace(&mut seen[root], true) {
            path.push((root, graph[root].iter()));
        }
        while let Some((node, rest)) = path.last_mut() {
            match rest.find(|&&next| !seen[next]) {
                Some(&next) => {
                    seen[next] = true;
                    path.push((next, graph[next].iter()));
                }
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;

    use super::*;
    use crate::testing::for_all;

    #[test]
    fn components_are_the_classes_of_mutual_reachability() {
        for_all(300, vec(vec(0..6usize, 0..3), 6), |graph| {
            let found = components(&graph).of;
            let reach: Vec<_> = (0..6).map(|node| reachable(&graph, [node])).collect();
            for (from, to) in (0..6).flat_map(|from| (0..6).map(move |to| (from, to))) {
                assert_eq!(found[from] == found[to], reach[from][to] && reach[to][from]);
                assert!(!reach[from][to] || found[from] >= found[to]);
            }
        });
    }
}
