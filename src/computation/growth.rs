//! The growth class that fits measured figures. It describes the measurements, and proves nothing about longer inputs.

type Points = [(f64, f64)];
type Term = fn(f64) -> f64;

/// Each class with the terms that a member may have besides a constant, the leading one last.
const CLASSES: [(&str, &[Term]); 6] = [
    ("1", &[]),
    ("n", &[|n| n]),
    ("log n", &[f64::ln]),
    ("n²", &[|n| n, |n| n * n]),
    ("n log n", &[|n| n, |n| n * n.ln()]),
    ("n³", &[|n| n, |n| n * n, |n| n * n * n]),
];
const EXPONENTIAL: &str = "2^O(n)";
const FEWEST_POINTS: usize = 6;

/// The error of the least-squares fit, relative to the figures, by Gram–Schmidt; infinite if the leading term is
/// not positive.
fn misfit(points: &[(f64, f64)], terms: &[Term]) -> f64 {
    let dot = |one: &[f64], other: &[f64]| one.iter().zip(other).map(|(a, b)| a * b).sum::<f64>();
    let remove = |vector: &mut Vec<f64>, along: &[f64]| {
        let share = dot(vector, along) / dot(along, along);
        vector.iter_mut().zip(along).for_each(|(own, other)| *own -= share * other);
        share
    };
    let figures: Vec<f64> = points.iter().map(|point| point.1).collect();
    let (mut rest, mut basis, mut leading) = (figures.clone(), Vec::<Vec<f64>>::new(), 0.0);
    for term in [(|_| 1.0) as Term].iter().chain(terms) {
        let mut vector: Vec<f64> = points.iter().map(|point| term(point.0)).collect();
        basis.iter().for_each(|earlier| _ = remove(&mut vector, earlier));
        leading = remove(&mut rest, &vector);
        basis.push(vector);
    }
    if leading < 0.0 { f64::INFINITY } else { (dot(&rest, &rest) / dot(&figures, &figures).max(1.0)).sqrt() }
}

/// `figures[n]` is the cost at length n.
pub fn growth_class(figures: &[u64]) -> Option<&'static str> {
    let peak = (0..figures.len()).max_by_key(|&length| figures[length])?;
    // The worst case often needs a length of the right parity, so lengths are also taken at strides through the peak.
    let at_stride = |stride: usize| -> Vec<(f64, f64)> {
        (figures.len() / 5 + 1..figures.len())
            .filter(|length| length % stride == peak % stride)
            .map(|length| (length as f64, figures[length] as f64))
            .collect()
    };
    let samples: Vec<_> = (1..=3).map(at_stride).filter(|points| points.len() >= FEWEST_POINTS).collect();
    let least = |error: &dyn Fn(&Points) -> f64| samples.iter().map(|points| error(points)).reduce(f64::min);
    let mut fits: Vec<(&str, f64)> = Vec::new();
    for (name, terms) in CLASSES {
        // Each further term must earn its place.
        fits.push((name, least(&|points| misfit(points, terms))?.max(1e-7) * 4_f64.powi(terms.len().max(1) as i32)));
    }
    let logarithms = |points: &[(f64, f64)]| {
        points.iter().map(|&(length, figure)| (length, figure.max(1.0).ln())).collect::<Vec<_>>()
    };
    fits.push((EXPONENTIAL, least(&|points| misfit(&logarithms(points), &[|n| n]))?.max(1e-7) * 64.0));
    fits.into_iter().min_by(|one, other| one.1.total_cmp(&other.1)).map(|(name, _)| name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typical_costs_get_their_class() {
        type Shape = fn(u64) -> u64;
        let shapes: [(&str, Shape); 7] = [
            ("1", |n| n.min(3)),
            ("n", |n| 3 * n + n % 2),
            ("log n", |n| 2 * u64::from(n.max(1).ilog2()) + 1),
            ("n²", |n| if n % 2 == 1 { n * n / 2 + 9 * n } else { n }),
            ("n log n", |n| (9.0 * n as f64 * (n as f64 + 0.01).ln().max(0.0)) as u64),
            ("n³", |n| n * n * n + 5),
            (EXPONENTIAL, |n| (1 << n) + n),
        ];
        for (class, shape) in shapes {
            assert_eq!(growth_class(&(0..=24).map(shape).collect::<Vec<_>>()), Some(class));
        }
        assert_eq!(growth_class(&[1, 2, 3]), None);
    }
}
